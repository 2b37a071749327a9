//! Replacing a file in one step, so that no failure leaves half of it.

use crate::failure::Result;
use std::fs;
use std::io::{BufWriter, Write};
use std::path::Path;

/// Gives the file that `path` leads to the content that `write` makes, and keeps its permissions.
pub(super) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    // A rename is one step only within a file system.
    let folder = target.parent().unwrap_or(&target);
    let draft = tempfile::Builder::new().prefix(".usher").tempfile_in(folder)?;
    let file = draft.as_file();

    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()?;
    drop(out);

    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Few users may give a file away, though more may set its group; either is kept if it can be.
        drop(fchown(file, None, Some(metadata.gid())));
        drop(fchown(file, Some(metadata.uid()), None));
    }
    file.set_permissions(metadata.permissions())?;
    file.sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}
