//! The formats of input, and which of the library's readers takes each.

use clap::ValueEnum;
use serde::Deserialize;
use std::path::Path;
use usher_json::{ReadOptions, hjson};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Json,
    /// JSON with comments and trailing commas
    Jsonc,
    /// One JSON value a line
    #[value(alias = "jsonl")]
    Ndjson,
    Hjson,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }

    /// Reads one value: a whole text, or a line of NDJSON.
    pub(crate) fn read<'a, T: Deserialize<'a>>(
        self,
        text: &'a [u8],
        options: ReadOptions,
    ) -> usher_json::Result<T> {
        match self {
            Self::Json | Self::Ndjson => usher_json::from_slice_with_options(text, &options),
            Self::Jsonc => {
                let options = options.comments(true).trailing_commas(true);
                usher_json::from_slice_with_options(text, &options)
            }
            Self::Hjson => hjson::from_slice_with_options(text, &options),
        }
    }
}
