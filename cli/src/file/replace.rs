//! Replacing a file atomically, so that no failure leaves half of it, and nothing but its content
//! changes.

use super::system;
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::input::bytes::Saved;
use crate::output::report::Report;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use tempfile::TempPath;

/// How long to wait for another process that is changing the same file.
const LOCK_TIMEOUT: Duration = Duration::from_secs(10);

/// The file that an input's path resolves to, with its metadata from before it was read. The file
/// is locked until this is dropped.
#[derive(Debug)]
pub(crate) struct Target<'a> {
    name: &'a str,
    path: PathBuf,
    metadata: Metadata,
    _lock: system::Lock,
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
        let _lock = lock(&path).map_err(|error| Failure::file(name, error))?;
        let metadata = fs::metadata(&path).map_err(|error| Failure::file(name, error))?;
        Ok(Self { name, path, metadata, _lock })
    }

    /// Replaces the file by the text that `write` produces, in the encoding and compression that it
    /// was `saved` in.
    pub(crate) fn replace(
        &self,
        saved: Saved,
        write: impl FnOnce(&mut dyn Write) -> Result,
    ) -> Result {
        self.try_replace(saved, write).map_err(|failure| match failure {
            Failure::Output(why) => {
                Failure::Call(Report::new(self.name, format!("it is left as it is: {why}")))
            }
            other => other,
        })
    }

    fn try_replace(&self, saved: Saved, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        self.check_is_replaceable()?;
        // The new file has no name until it is complete, so a crash leaves nothing behind.
        let draft = tempfile::tempfile_in(self.folder())
            .map_err(because("its folder takes no new file"))?;
        self.copy_identity(&draft)?;
        let mut out = BufWriter::with_capacity(1 << 16, &draft);
        let write = |out: &mut dyn Write| {
            let mut encoded = saved.encoding.writer(out)?;
            write(&mut encoded).and_then(|()| Ok(encoded.flush()?))
        };
        if saved.is_gzip {
            let mut packed = BufWriter::new(GzEncoder::new(&mut out, Compression::default()));
            write(&mut packed)?;
            packed.into_inner().map_err(io::Error::from)?.finish()?;
        } else {
            write(&mut out)?;
        }
        out.flush()?;
        // Writing may have cleared some metadata, such as the set-user-ID bit.
        self.copy_identity(&draft)?;
        draft.sync_all()?;

        let _deferred = system::defer_signals()?;
        let named = system::link(&draft, self.folder()).or_else(|_| self.named_copy(&draft))?;
        let now = fs::metadata(&self.path)?;
        if (now.len(), now.modified().ok()) != (self.metadata.len(), self.metadata.modified().ok())
        {
            return Err(io::Error::other("another program has changed it meanwhile").into());
        }
        named.persist(&self.path).map_err(|failure| failure.error)?;
        system::sync_folder(self.folder());
        Ok(())
    }

    /// Returns the folder for the new file. A rename is atomic only within one file system.
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// A rename ignores the file's own permissions, so they are checked here.
    fn check_is_replaceable(&self) -> io::Result<()> {
        if self.metadata.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let file = File::options()
            .write(true)
            .open(&self.path)
            .map_err(because("you may not write to it"))?;
        match system::has_other_links(&file)? {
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

    /// Copies `draft` to a named temporary file, on a system that cannot link an open file.
    fn named_copy(&self, mut draft: &File) -> io::Result<TempPath> {
        let mut copy = drafts().tempfile_in(self.folder())?;
        draft.rewind()?;
        io::copy(&mut draft, copy.as_file_mut())?;
        self.copy_identity(copy.as_file())?;
        copy.as_file().sync_all()?;
        Ok(copy.into_temp_path())
    }
}

fn lock(path: &Path) -> io::Result<system::Lock> {
    let start = Instant::now();
    while start.elapsed() < LOCK_TIMEOUT {
        match system::try_lock(path)? {
            Some(lock) => return Ok(lock),
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    }
    Err(io::Error::other("another program has locked it"))
}

pub(super) fn drafts() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".usher");
    builder
}

fn because(what: &str) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::other(format!("{what}: {error}"))
}
