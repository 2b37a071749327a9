//! The program `usher`: one module a command.

mod arguments;
mod compare;
mod convert;
mod fmt;
mod merge;
mod peek;
mod replace;
mod style;

use crate::failure::Status;
use crate::output::print;
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Runs with the arguments of this process.
pub fn main() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Check(files) => Status::of_each(files.inputs(), |input| {
            input.for_each(|record| record.json().map(drop))
        }),
        Command::Convert(arguments) => Status::of(print(|out| convert::run(&arguments, out))),
        Command::Peek(arguments) => Status::of(print(|out| peek::run(&arguments, out))),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Completions { shell } => {
            // The generator panics if its writer fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "usher", &mut script);
            Status::of(print(|out| Ok(out.write_all(&script)?)))
        }
    };
    status.into()
}
