//! The parts of replacing a file that are particular to Windows.

use std::fs::{File, Metadata};
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;
use tempfile::TempPath;
use windows_permissions::constants::{SeObjectType, SecurityInformation};
use windows_permissions::wrappers;

const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
const ERROR_SHARING_VIOLATION: i32 = 32;

/// Keeps other `usher` processes from changing a file.
pub(super) type Lock = File;

/// Locks the file at `path`, or returns `None` if another process has it. An open file cannot be
/// replaced, so the lock is a second file, which goes when this process does.
pub(super) fn try_lock(path: &Path) -> io::Result<Option<Lock>> {
    let mut name = path.as_os_str().to_owned();
    name.push(".usher-lock");
    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    match options.open(name) {
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Ok(None),
        lock => lock.map(Some),
    }
}

pub(super) fn sync_folder(_: &Path) {}

pub(super) fn has_other_links(file: &File) -> io::Result<bool> {
    Ok(winapi_util::file::information(file)?.number_of_links() > 1)
}

pub(super) fn copy_owner(_: &Metadata, _: &File) -> io::Result<()> {
    Ok(())
}

/// Fails if `from` has another access control list than the one that `to` has inherited.
pub(super) fn copy_attributes(from: &Path, to: &File) -> io::Result<()> {
    let entries = |file: &File| {
        let part = SecurityInformation::Dacl;
        let descriptor = wrappers::GetSecurityInfo(file, SeObjectType::SE_FILE_OBJECT, part)?;
        let text =
            wrappers::ConvertSecurityDescriptorToStringSecurityDescriptor(&descriptor, part)?;
        // The flags before the first entry say only how the list came about.
        io::Result::Ok(text.to_string_lossy().trim_start_matches(|c| c != '(').to_owned())
    };
    match entries(&File::open(from)?)? == entries(to)? {
        true => Ok(()),
        false => Err(io::Error::other("it has an access control list of its own")),
    }
}

pub(super) fn link(_: &File, _: &Path) -> io::Result<TempPath> {
    Err(io::ErrorKind::Unsupported.into())
}

pub(super) fn defer_signals() -> io::Result<impl Sized> {
    Ok(())
}
