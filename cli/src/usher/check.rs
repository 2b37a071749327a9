//! `usher check`.

use super::files::FilesOrFolders;
use crate::failure::Status;
use crate::input::{BadLines, Input};
use clap::Args;

/// The arguments of `usher check`.
#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: FilesOrFolders,

    /// Fail on a repeated key, and on Hjson that gets a warning
    #[arg(long)]
    strict: bool,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    Status::of_each(arguments.files.inputs(|_| true), |input| {
        let input = Input { is_strict: arguments.strict, bad_lines: BadLines::Report, ..input };
        input.of_one_value().render(&mut std::io::sink(), &|_, _| Ok(()))
    })
}
