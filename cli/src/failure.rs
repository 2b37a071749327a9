//! Why a program stops work on an input, and the exit status that follows.

use crate::output::report::{self, Report};
use crate::output::stdout;
use std::fmt::Display;
use std::io;
use std::process::ExitCode;

/// The result of a step of a command.
pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

/// Why a command stops work on an input.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, or a failed check.
    Input(Report),
    /// Input that ends before its value does.
    Cut(Report),
    /// A bad line after which no other may be read.
    Final(Report),
    /// A failure that has been reported already, or needs no message.
    Silent,
    /// A wrong call, or a file that cannot be read or replaced.
    Call(Report),
    /// The output cannot be written, so the remaining inputs are skipped.
    Output(io::Error),
}

impl Failure {
    /// Returns the failure for a file that cannot be read or replaced.
    pub(crate) fn file(name: &str, cause: impl Display) -> Self {
        Self::Call(Report::new(name, cause))
    }
}

/// Read errors get their file's name where they happen, so an `io::Error` that reaches `?` is a
/// write error.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<usher_json::Error> for Failure {
    fn from(error: usher_json::Error) -> Self {
        match error.is_io() {
            true => Self::Output(error.into()),
            false => Self::Input(Report::new("output", error)),
        }
    }
}

/// The exit status: the most severe outcome so far.
#[derive(Debug, Default)]
pub(crate) struct Status(u8);

impl Status {
    /// Runs `work` on each item, flushes its output and reports its failure. Stops early only if
    /// the output fails.
    pub(crate) fn of_each<T>(
        items: impl IntoIterator<Item = Result<T>>,
        mut work: impl FnMut(T) -> Result,
    ) -> Self {
        let mut worst = 0;
        for item in items {
            let result = item.and_then(&mut work);
            let sent = stdout::finish(result.is_ok());
            for failure in [result.err(), sent.err().map(Failure::Output)].into_iter().flatten() {
                let (report, status) = match failure {
                    Failure::Silent => (None, 1),
                    Failure::Input(report) | Failure::Cut(report) | Failure::Final(report) => {
                        (Some(report), 1)
                    }
                    Failure::Call(report) => (Some(report), 2),
                    // A closed pipe is not an error, but an earlier error still counts.
                    Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                        return Self(worst.max(report::has_printed_an_error().into()));
                    }
                    Failure::Output(error) => {
                        Report::new("standard output", error).print_error();
                        return Self(2);
                    }
                };
                report.iter().for_each(Report::print_error);
                worst = worst.max(status);
            }
        }
        Self(worst)
    }

    /// Reports the result of a command that has one input.
    pub(crate) fn of(result: Result) -> Self {
        Self::of_each([result], Ok)
    }

    pub(crate) fn is_success(&self) -> bool {
        self.0 == 0
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        status.0.into()
    }
}
