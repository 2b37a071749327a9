//! The files in a folder that the programs can read and git does not ignore.

use super::format::Format;
use crate::failure::{Failure, Result};
use crate::output::report::Report;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, WalkBuilder};
use std::path::{Path, PathBuf};

/// The pattern of an `--exclude`.
#[derive(Clone, Debug)]
pub(crate) struct Exclusion(Gitignore);

impl Exclusion {
    pub(crate) fn parse(glob: &str) -> std::result::Result<Self, ignore::Error> {
        let mut builder = GitignoreBuilder::new(std::env::current_dir()?);
        // In a `.gitignore`, a pattern is anchored by `/`, and `#` and `!` start something else.
        let line = match glob.strip_prefix("./") {
            Some(rest) => format!("/{rest}"),
            None if glob.starts_with(['#', '!']) => format!("\\{glob}"),
            None => glob.into(),
        };
        builder.add_line(None, &line)?.build().map(Self)
    }

    /// Returns whether the pattern matches `path`, or a folder in it below the working directory.
    pub(crate) fn covers(&self, path: &Path) -> bool {
        let path = path.strip_prefix(self.0.path()).unwrap_or(path);
        let folders =
            path.ancestors().skip(1).filter(|it| path.is_relative() && it.file_name().is_some());
        self.matches(path, path.is_dir()) || folders.into_iter().any(|it| self.matches(it, true))
    }

    fn matches(&self, path: &Path, is_folder: bool) -> bool {
        self.0.matched(path, is_folder).is_ignore()
    }
}

/// Returns the files in the order of their names. Hidden files count, and symbolic links are not
/// followed. An exclusion may be relative to `folder`, or to the working directory.
pub(crate) fn files_in(
    folder: &Path,
    is_wanted: fn(Format) -> bool,
    exclusions: Vec<Exclusion>,
) -> Vec<Result<PathBuf>> {
    let (root, warns) = (folder.to_owned(), exclusions.is_empty());
    let is_excluded = move |entry: &DirEntry| {
        let (path, is_folder) = (entry.path(), entry.file_type().is_some_and(|it| it.is_dir()));
        let paths = [path, path.strip_prefix(&root).unwrap_or(path)];
        exclusions.iter().any(|it| paths.iter().any(|path| it.matches(path, is_folder)))
    };
    let is_repository = |folder: &Path| folder.join(".git").exists();
    let is_in_repository = folder.canonicalize().is_ok_and(|it| it.ancestors().any(is_repository));
    let walk = WalkBuilder::new(folder)
        .hidden(false)
        .ignore(false)
        // A `.gitignore` applies outside a repository too, but not one from above a repository.
        .require_git(is_in_repository)
        .filter_entry(move |entry| entry.file_name() != ".git" && !is_excluded(entry))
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
    if files.is_empty() && warns {
        Report::new(&name, "the folder has no file that this command takes").print_warning();
    }
    files
}
