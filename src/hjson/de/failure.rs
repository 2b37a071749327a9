//! Positioning errors, and recovering from one that a type has ignored.
//!
//! The whole text is in memory, so recovery is simple: go back to the start of the value that
//! failed, and skip it.

use super::Deserializer;
use crate::error::{Error, ErrorKind, Locator, Result, Segment};
use crate::hjson::syntax::scanner::Scanner;
use core::panic::AssertUnwindSafe;

/// The state that a deserializer needs only after a failure.
#[derive(Debug, Default)]
pub(super) struct Recovery {
    locator: Locator,
    /// An error that reading cannot recover from.
    fatal: AssertUnwindSafe<Option<Error>>,
}

impl Deserializer<'_> {
    /// Records that the current value has failed, and attaches a position to a data error. Every
    /// error passes through here or `fail_child`.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, error: Error) -> Error {
        self.fail_in(error, None)
    }

    /// Like [`fail`](Self::fail), and adds the child `step` to the error's path.
    #[cold]
    #[inline(never)]
    pub(super) fn fail_child(&mut self, error: Error, step: Segment) -> Error {
        let error = self.fail_in(error, Some(&step));
        if !error.is_located() {
            return error;
        }
        self.recovery.get_or_insert_default().locator.step_out(error, step)
    }

    /// Positions an error at the value that starts at the index `start` and has just been read.
    #[cold]
    pub(super) fn place(&mut self, error: Error, start: usize) -> Error {
        if self.discards_errors() {
            return error;
        }
        let locator = &mut self.recovery.get_or_insert_default().locator;
        locator.place(error, self.scanner.located_window(), (start, self.scanner.at))
    }

    /// Returns the fatal error, if there has been one.
    pub(super) fn check_not_halted(&self) -> Result<()> {
        let fatal = self.recovery.as_ref().and_then(|recovery| recovery.fatal.as_ref());
        fatal.map_or(Ok(()), |fatal| Err(fatal.duplicate()))
    }

    /// Skips the value that failed. `start` is its index, if that is known.
    #[cold]
    pub(super) fn finish_value(&mut self, start: Option<usize>) -> Result<()> {
        self.check_not_halted()?;
        if let Some(start) = start {
            self.scanner.at = start;
            self.scanner.skip_value().map_err(|error| self.fail(error))?;
        }
        self.has_failed = false;
        Ok(())
    }

    /// Skips a root value that failed, which may have no braces.
    #[cold]
    pub(super) fn finish_root(&mut self) -> Result<()> {
        self.check_not_halted()?;
        let dialect = self.scanner.dialect;
        let used = core::mem::replace(&mut self.scanner, Scanner::new("".into(), None, dialect));
        self.scanner = Scanner::new(used.into_text(), self.invalid, dialect);
        self.finish_value(Some(self.scanner.at))
    }

    fn fail_in(&mut self, error: Error, step: Option<&Segment>) -> Error {
        self.has_failed = true;
        let recovery = self.recovery.get_or_insert_default();
        let error = recovery.locator.recognize(error, step);
        if !error.is_located() {
            return self.place(error, self.scanner.at);
        }
        if error.is_data()
            || error.kind() == ErrorKind::NumberOutOfRange
            || recovery.fatal.is_some()
        {
            return error;
        }
        *recovery.fatal = Some(error.duplicate());
        recovery.locator.note(error)
    }
}
