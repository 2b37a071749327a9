//! The parts of replacing a file that are particular to Unix.

use nix::errno::Errno;
use nix::fcntl::{AT_FDCWD, AtFlags, Flock, FlockArg};
use nix::sys::signal::{SigSet, SigmaskHow};
use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;
use tempfile::TempPath;
use xattr::FileExt;

/// Keeps other `usher` processes from changing a file. `None` if its file system has no locks.
pub(super) type Lock = Option<Flock<File>>;

/// Locks the file at `path`, or returns `None` if another process has it.
pub(super) fn try_lock(path: &Path) -> io::Result<Option<Lock>> {
    match Flock::lock(File::open(path)?, FlockArg::LockExclusiveNonblock) {
        // The last holder may have replaced the file since it was opened.
        Ok(lock) => Ok((lock.metadata()?.ino() == path.metadata()?.ino()).then_some(Some(lock))),
        Err((_, Errno::EWOULDBLOCK)) => Ok(None),
        Err(_) => Ok(Some(None)),
    }
}

/// Makes a rename in `folder` survive a power failure, where the system can.
pub(super) fn sync_folder(folder: &Path) {
    // The file has been replaced by now, so a failure here must not be reported as if it had not.
    drop(File::open(folder).and_then(|folder| folder.sync_all()));
}

pub(super) fn has_other_links(file: &File) -> io::Result<bool> {
    Ok(file.metadata()?.nlink() > 1)
}

pub(super) fn copy_owner(from: &Metadata, to: &File) -> io::Result<()> {
    let now = to.metadata()?;
    match (now.uid(), now.gid()) == (from.uid(), from.gid()) {
        true => Ok(()),
        false => fchown(to, Some(from.uid()), Some(from.gid())),
    }
}

/// Copies the extended attributes. On Linux these include the access control list, and `to` may
/// have inherited a different one.
pub(super) fn copy_attributes(from: &Path, to: &File) -> io::Result<()> {
    let names = |list: io::Result<xattr::XAttrs>| match list {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        list => list.map(Iterator::collect::<Vec<OsString>>),
    };
    for name in [names(xattr::list(from))?, names(to.list_xattr())?].concat() {
        match xattr::get(from, &name)? {
            value if value == to.get_xattr(&name)? => {}
            Some(value) => to.set_xattr(&name, &value)?,
            // The system puts its own labels on a new file.
            None if !name.as_encoded_bytes().starts_with(b"system.") => {}
            None => to.remove_xattr(&name)?,
        }
    }
    Ok(())
}

/// Links an unnamed file into `folder` under a temporary name, as Linux can.
pub(super) fn link(file: &File, folder: &Path) -> io::Result<TempPath> {
    let open = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |path: &Path| {
        Ok(nix::unistd::linkat(AT_FDCWD, &*open, AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW)?)
    };
    Ok(super::replace::drafts().make_in(folder, link)?.into_temp_path())
}

/// Blocks signals such as Ctrl-C until the result is dropped.
pub(super) fn defer_signals() -> io::Result<Deferred> {
    Ok(Deferred(SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?))
}

/// Restores the signal mask on drop.
pub(super) struct Deferred(SigSet);

impl Drop for Deferred {
    fn drop(&mut self) {
        // It fails only for a set that is not valid.
        self.0.thread_set_mask().unwrap_or_default();
    }
}
