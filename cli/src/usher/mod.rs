//! The program `usher`: one module a command, and those that the commands share.

mod check;
mod convert;
mod edit;
mod fmt;
mod get;
mod keep_layout;
mod merge;
mod peek;

mod arguments;
mod array;
mod files;
mod spelling;
mod style;

use crate::failure::Status;
use crate::output::stdout::Stdout;
use crate::output::{self, colour};
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use std::io::Write;
use std::process::ExitCode;

/// Runs with the arguments of this process.
pub fn main() -> ExitCode {
    let Arguments { command, color, quiet } = Arguments::parse();
    colour::choose(color);
    output::set_quiet(quiet);
    let status = match command {
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Get(arguments) => get::run(&arguments),
        Command::Set(arguments) => Status::of(edit::set(&arguments)),
        Command::Remove(arguments) => Status::of(edit::remove(&arguments)),
        Command::Convert(arguments) => Status::of(convert::run(&arguments)),
        Command::Peek(arguments) => Status::of(peek::run(&arguments)),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Completions { shell } => {
            // The generator panics if its writer fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "usher", &mut script);
            Status::of(Stdout.write_all(&script).map_err(Into::into))
        }
    };
    status.into()
}
