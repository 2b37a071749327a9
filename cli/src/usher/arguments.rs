//! The command line of `usher`, and its help.

use super::{convert, fmt, merge, peek};
use crate::format::Format;
use crate::input::Input;
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Format, check, convert, peek at and merge JSON, NDJSON and Hjson
#[derive(Debug, Parser)]
#[command(
    name = "usher",
    version,
    after_help = "\
Examples:
  usher fmt --write config.json
  usher check *.json
  usher convert --to json config.hjson
  usher peek --arrays 3 large.json
  usher merge defaults.json local.hjson

Exit status: 0, 1 for bad input or a failed --check, 2 for a wrong call or an I/O error."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Re-indent, keeping key order, duplicate keys and every digit
    #[command(after_help = "\
Examples:
  usher fmt --compact < data.json
  usher fmt --indent 4 --sort-keys --write a.json b.json
  usher fmt --check *.json")]
    Fmt(fmt::Arguments),

    /// Validate, and show where an input is wrong
    #[command(after_help = "\
Examples:
  usher check *.json events.ndjson
  usher check --from jsonc tsconfig.json")]
    Check(Files),

    /// Change the format: an array's elements become lines, and lines an array
    #[command(after_help = "\
Examples:
  usher convert --to hjson config.json
  usher convert --to ndjson users.json
  usher convert --from ndjson --to json --compact < events.log")]
    Convert(convert::Arguments),

    /// Show a truncated view of a large file, as valid JSON
    #[command(after_help = "\
Examples:
  usher peek large.json
  usher peek --depth 2 --strings 20 large.json
  usher peek --total-bytes 1000 events.ndjson")]
    Peek(peek::Arguments),

    /// Merge objects: a later key wins, in the first one's place
    #[command(after_help = "\
Examples:
  usher merge defaults.json local.hjson
  echo '{\"debug\": true}' | usher merge config.json -")]
    Merge(merge::Arguments),

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(usher completions bash)
  usher completions fish > ~/.config/fish/completions/usher.fish")]
    Completions {
        /// The shell that the script is for
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(super) struct Files {
    /// The files to read; standard input if there is none, and for `-`
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    source: Source,
}

#[derive(Debug, Args)]
pub(super) struct OneFile {
    /// The file to read; standard input if there is none, and for `-`
    file: Option<PathBuf>,

    #[command(flatten)]
    source: Source,
}

#[derive(Debug, Args)]
struct Source {
    /// The format of the input [default: by the extension, else json]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    from: Option<Format>,
}

impl Files {
    pub(super) fn inputs(&self) -> Vec<Input> {
        match &self.files[..] {
            [] => vec![Input::new(None, self.source.from)],
            files => files.iter().map(|file| Input::new(Some(file), self.source.from)).collect(),
        }
    }
}

impl OneFile {
    pub(super) fn input(&self) -> Input {
        Input::new(self.file.as_deref(), self.source.from)
    }
}
