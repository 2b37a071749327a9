//! The input formats: detecting one from a file's name, and reading each.

use clap::ValueEnum;
use serde::Deserialize;
use std::ffi::OsStr;
use std::path::Path;
use usher_json::{ReadOptions, hjson};

/// The format of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Json,
    /// JSON with comments and trailing commas
    Jsonc,
    /// One JSON value a line
    #[value(alias = "jsonl")]
    Ndjson,
    /// Any number of JSON values, laid out in any way
    Stream,
    Hjson,
}

impl Format {
    /// Returns the format that a file's name tells, in any letter case and with or without `.gz`.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        let (stem, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        match Self::from_str(extension, false).ok()? {
            Self::Json if has_comments_by_convention(stem, path) => Some(Self::Jsonc),
            Self::Stream => None,
            format => Some(format),
        }
    }

    /// Returns whether it is for people to edit: it can have comments, and is read whole.
    pub(crate) fn has_comments(self) -> bool {
        matches!(self, Self::Jsonc | Self::Hjson)
    }

    /// `options`, with what the format allows beyond JSON.
    pub(crate) fn loosen(self, options: ReadOptions) -> ReadOptions {
        options.comments(self == Self::Jsonc).trailing_commas(self == Self::Jsonc)
    }

    /// Reads one value: a whole text, or a line of NDJSON.
    pub(crate) fn read<'a, T: Deserialize<'a>>(
        self,
        text: &'a [u8],
        options: ReadOptions,
    ) -> usher_json::Result<T> {
        match self {
            Self::Hjson => hjson::from_slice_with_options(text, &options),
            _ => usher_json::from_slice_with_options(text, &self.loosen(options)),
        }
    }
}

/// Returns whether the tool that owns the file `stem`.json allows comments in it.
fn has_comments_by_convention(stem: &str, path: &Path) -> bool {
    let is_in_vscode =
        |path: &Path| path.parent().and_then(Path::file_name) == Some(OsStr::new(".vscode"));
    stem.starts_with("tsconfig")
        || stem.starts_with("jsconfig")
        || ["devcontainer", ".devcontainer", ".eslintrc"].contains(&stem)
        || std::path::absolute(path).is_ok_and(|path| is_in_vscode(&path))
}
