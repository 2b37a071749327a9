//! Replacing a file in one step, so that no failure leaves half of it, and so that nothing but its
//! content changes.

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::report::Report;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// The file that an input's path leads to, as it was before it was read.
#[derive(Debug)]
pub(crate) struct Target<'a> {
    name: &'a str,
    path: PathBuf,
    metadata: Metadata,
}

impl<'a> Target<'a> {
    pub(crate) fn of(input: &'a Input) -> Result<Self> {
        let name = &input.name;
        let irregular = || Failure::file(name, "--write needs a regular file");
        let path = input.path.as_deref().ok_or_else(irregular)?;
        let metadata = fs::metadata(path).map_err(|error| Failure::file(name, error))?;
        if !metadata.is_file() {
            return Err(irregular());
        }
        let path = fs::canonicalize(path).map_err(|error| Failure::file(name, error))?;
        Ok(Self { name, path, metadata })
    }

    /// Gives it the content that `write` makes.
    pub(crate) fn replace(
        &self,
        as_gzip: bool,
        write: impl FnOnce(&mut dyn Write) -> Result,
    ) -> Result {
        self.try_replace(as_gzip, write).map_err(|failure| match failure {
            Failure::Output(why) => {
                Failure::Call(Report::new(self.name, format!("it is left as it is: {why}")))
            }
            other => other,
        })
    }

    fn try_replace(&self, as_gzip: bool, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        self.check_is_replaceable()?;
        // It has no name until it is whole, so nothing stays however this process ends.
        let draft = tempfile::tempfile_in(self.folder())
            .map_err(because("its folder takes no new file"))?;
        self.copy_identity(&draft)?;
        let mut out = BufWriter::with_capacity(1 << 16, &draft);
        if as_gzip {
            let mut packed = BufWriter::new(GzEncoder::new(&mut out, Compression::default()));
            write(&mut packed)?;
            packed.into_inner().map_err(io::Error::from)?.finish()?;
        } else {
            write(&mut out)?;
        }
        out.flush()?;
        // Writing may have cleared some of it, such as the set-user-ID bit.
        self.copy_identity(&draft)?;
        draft.sync_all()?;

        let _deferred = system::defer_signals()?;
        let named = system::link(&draft, self.folder()).or_else(|_| self.named_copy(&draft))?;
        let now = fs::metadata(&self.path)?;
        if (now.len(), now.modified().ok()) != (self.metadata.len(), self.metadata.modified().ok())
        {
            return Err(io::Error::other("another program has changed it meanwhile").into());
        }
        Ok(named.persist(&self.path).map_err(|failure| failure.error)?)
    }

    /// A rename is one step only within a file system.
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// A rename needs no right to the file itself, so the right is tested here.
    fn check_is_replaceable(&self) -> io::Result<()> {
        if self.metadata.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        File::options().write(true).open(&self.path).map_err(because("you may not write to it"))?;
        match system::has_other_links(&self.metadata) {
            true => {
                Err(io::Error::other("it has another hard link, which would keep the old text"))
            }
            false => Ok(()),
        }
    }

    fn copy_identity(&self, draft: &File) -> io::Result<()> {
        system::copy_owner(&self.metadata, draft)
            .map_err(because("its owner and group cannot be kept"))?;
        system::copy_attributes(&self.path, draft)
            .map_err(because("its extended attributes cannot be kept"))?;
        draft.set_permissions(self.metadata.permissions())
    }

    /// For a system that cannot name an open file.
    fn named_copy(&self, mut draft: &File) -> io::Result<TempPath> {
        let mut copy = drafts().tempfile_in(self.folder())?;
        draft.rewind()?;
        io::copy(&mut draft, copy.as_file_mut())?;
        self.copy_identity(copy.as_file())?;
        copy.as_file().sync_all()?;
        Ok(copy.into_temp_path())
    }
}

fn drafts() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".usher");
    builder
}

fn because(what: &str) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::other(format!("{what}: {error}"))
}

#[cfg(unix)]
mod system {
    use nix::fcntl::{AT_FDCWD, AtFlags};
    use nix::sys::signal::{SigSet, SigmaskHow};
    use std::ffi::OsString;
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;
    use tempfile::TempPath;
    use xattr::FileExt;

    pub(super) fn has_other_links(metadata: &Metadata) -> bool {
        metadata.nlink() > 1
    }

    pub(super) fn copy_owner(from: &Metadata, to: &File) -> io::Result<()> {
        let now = to.metadata()?;
        match (now.uid(), now.gid()) == (from.uid(), from.gid()) {
            true => Ok(()),
            false => fchown(to, Some(from.uid()), Some(from.gid())),
        }
    }

    /// On Linux these include the access control list, of which `to` may have inherited another.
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

    /// Gives a name in `folder` to a file that has none, as Linux can.
    pub(super) fn link(file: &File, folder: &Path) -> io::Result<TempPath> {
        let open = format!("/proc/self/fd/{}", file.as_raw_fd());
        let link = |path: &Path| {
            Ok(nix::unistd::linkat(AT_FDCWD, &*open, AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW)?)
        };
        Ok(super::drafts().make_in(folder, link)?.into_temp_path())
    }

    /// Ctrl-C and its like take effect only once the result is dropped.
    pub(super) fn defer_signals() -> io::Result<Deferred> {
        Ok(Deferred(SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?))
    }

    pub(super) struct Deferred(SigSet);

    impl Drop for Deferred {
        fn drop(&mut self) {
            // It fails only for a set that is not valid.
            self.0.thread_set_mask().unwrap_or_default();
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata};
    use std::io;
    use std::path::Path;
    use tempfile::TempPath;

    pub(super) fn has_other_links(_: &Metadata) -> bool {
        false
    }

    pub(super) fn copy_owner(_: &Metadata, _: &File) -> io::Result<()> {
        Ok(())
    }

    pub(super) fn copy_attributes(_: &Path, _: &File) -> io::Result<()> {
        Ok(())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<TempPath> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn defer_signals() -> io::Result<impl Sized> {
        Ok(())
    }
}
