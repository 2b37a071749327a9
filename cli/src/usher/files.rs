//! The arguments that name a command's inputs.

use crate::failure::Result;
use crate::input::folder::Exclusion;
use crate::input::format::Format;
use crate::input::{Input, folder};
use clap::Args;
use std::path::{Path, PathBuf};

/// Any number of files.
#[derive(Debug, Args)]
pub(super) struct Files {
    /// The files to read; standard input if there is none, and for `-`
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    source: Source,
}

/// Any number of files and folders.
#[derive(Debug, Args)]
pub(super) struct FilesOrFolders {
    /// The files to read, or folders with files that git does not ignore; standard input if there
    /// is none, and for `-`
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Leave out the files and folders that match, as a line of .gitignore would; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = Exclusion::parse)]
    exclude: Vec<Exclusion>,

    #[command(flatten)]
    source: Source,
}

/// At most one file.
#[derive(Debug, Args)]
pub(super) struct OneFile {
    /// The file to read; standard input if there is none, and for `-`
    file: Option<PathBuf>,

    #[command(flatten)]
    source: Source,
}

/// The flag `--from`.
#[derive(Debug, Args)]
struct Source {
    /// The format of the input [default: by the file's name, else json]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    from: Option<Format>,
}

impl Files {
    pub(super) fn inputs(&self) -> impl Iterator<Item = Result<Input>> {
        or_standard_input(&self.files).map(|file| Ok(Input::new(Some(file), self.source.from)))
    }
}

impl FilesOrFolders {
    /// Returns the named files, and those in the named folders whose format `is_wanted`.
    pub(super) fn inputs(
        &self,
        is_wanted: fn(Format) -> bool,
    ) -> impl Iterator<Item = Result<Input>> {
        let files = move |path: &Path| match path != Path::new("-") && path.is_dir() {
            _ if self.exclude.iter().any(|it| it.covers(path)) => Vec::new(),
            true => folder::files_in(path, is_wanted, self.exclude.clone()),
            false => vec![Ok(path.into())],
        };
        let input = |file: Result<PathBuf>| Ok(Input::new(Some(&file?), self.source.from));
        or_standard_input(&self.paths).flat_map(files).map(input)
    }
}

impl OneFile {
    pub(super) fn input(&self) -> Input {
        Input::new(self.file.as_deref(), self.source.from)
    }
}

fn or_standard_input(paths: &[PathBuf]) -> impl Iterator<Item = &Path> {
    paths.iter().map(PathBuf::as_path).chain(paths.is_empty().then(|| Path::new("-")))
}
