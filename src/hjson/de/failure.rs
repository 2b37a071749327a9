//! Placing errors, and going on after one that a type has swallowed.
//!
//! The whole text is at hand, so going on is simple: back to the start of the value that failed,
//! and over it.

use super::Deserializer;
use crate::error::{Error, ErrorKind, Locator, Result, Segment};
use crate::hjson::syntax::scanner::Scanner;
use core::panic::AssertUnwindSafe;

/// What a deserializer needs only once something has failed.
#[derive(Debug, Default)]
pub(super) struct Recovery {
    locator: Locator,
    /// An error that there is no going on from.
    fatal: AssertUnwindSafe<Option<Error>>,
}

impl Deserializer<'_> {
    /// Notes that the value being read has failed, and places a data error. Every error leaves by
    /// way of this.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, error: Error) -> Error {
        self.fail_in(error, None)
    }

    /// The same for a child, with `step` added to the path.
    #[cold]
    #[inline(never)]
    pub(super) fn fail_child(&mut self, error: Error, step: Segment) -> Error {
        let error = self.fail_in(error, Some(&step));
        if !error.is_located() {
            return error;
        }
        self.trouble.get_or_insert_default().locator.step_out(error, step)
    }

    /// Places the error of the value that starts at the index `start` and has just been read.
    #[cold]
    pub(super) fn place(&mut self, error: Error, start: usize) -> Error {
        if self.discards_errors() {
            return error;
        }
        let locator = &mut self.trouble.get_or_insert_default().locator;
        locator.place(error, self.scanner.located_window(), (start, self.scanner.at))
    }

    /// The error that has ended all reading.
    pub(super) fn check_not_halted(&self) -> Result<()> {
        let fatal = self.trouble.as_ref().and_then(|trouble| trouble.fatal.as_ref());
        fatal.map_or(Ok(()), |fatal| Err(fatal.duplicate()))
    }

    /// Steps over the value that failed, which starts at the index `start` if it is known.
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

    /// The same for the root, which may have no braces.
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
        let trouble = self.trouble.get_or_insert_default();
        let error = trouble.locator.recognize(error, step);
        if !error.is_located() {
            return self.place(error, self.scanner.at);
        }
        if error.is_data() || error.kind() == ErrorKind::NumberOutOfRange || trouble.fatal.is_some()
        {
            return error;
        }
        *trouble.fatal = Some(error.duplicate());
        trouble.locator.note(error)
    }
}
