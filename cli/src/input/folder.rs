//! The files in a folder that the programs can read and git does not ignore.

use super::format::Format;
use crate::failure::{Failure, Result};
use crate::output::report::Report;
use ignore::{DirEntry, WalkBuilder};
use std::path::{Path, PathBuf};

/// In the order of their names. Hidden files count, and symbolic links are not followed.
pub(crate) fn files_in(folder: &Path, is_wanted: fn(Format) -> bool) -> Vec<Result<PathBuf>> {
    let is_repository = |folder: &Path| folder.join(".git").exists();
    let is_in_repository = folder.canonicalize().is_ok_and(|it| it.ancestors().any(is_repository));
    let walk = WalkBuilder::new(folder)
        .hidden(false)
        .ignore(false)
        // A `.gitignore` applies outside a repository too, but not one from above a repository.
        .require_git(is_in_repository)
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    let is_ours = |entry: &DirEntry| {
        entry.file_type().is_some_and(|it| it.is_file())
            && Format::of_path(entry.path()).is_some_and(is_wanted)
    };
    let name = folder.display().to_string();
    let files: Vec<_> = walk
        .filter(|entry| entry.as_ref().map_or(true, is_ours))
        .map(|entry| match entry {
            Ok(entry) => Ok(entry.path().strip_prefix(".").unwrap_or(entry.path()).into()),
            Err(error) => Err(Failure::file(&name, error)),
        })
        .collect();
    if files.is_empty() {
        Report::new(&name, "the folder has no file that this command takes").print_warning();
    }
    files
}
