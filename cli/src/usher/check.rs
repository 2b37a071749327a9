//! `usher check`.

use super::files::FilesOrFolders;
use crate::failure::Status;
use crate::input::Input;
use clap::Args;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: FilesOrFolders,

    /// Fail on Hjson that gets a warning
    #[arg(long)]
    strict: bool,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    Status::of_each(arguments.files.inputs(), |input| {
        let input = Input { is_strict: arguments.strict, passes_bad_lines: true, ..input };
        input.of_one_value().for_each(&mut |_| Ok(()))
    })
}
