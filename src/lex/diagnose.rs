//! Creating errors at the cursor, and adding positions and paths to them.

use super::cursor::Cursor;
use super::locate::Locator;
use super::recovery::Recovery;
use crate::error::{Cause, Code, Error, Fault, Position, Result, Saved, Segment, SyntaxError};
use crate::input::Source;

/// The fields of a cursor that a syntax error needs. A string's content may borrow the others.
pub(crate) struct FaultSite<'c, R> {
    pub(crate) source: &'c R,
    pub(crate) at: &'c mut usize,
    pub(crate) depth: &'c usize,
    pub(crate) recovery: &'c mut Option<Recovery>,
}

impl<'de, R: Source<'de>> FaultSite<'_, R> {
    /// Returns the error for `fault`, and halts the cursor.
    #[inline]
    pub(crate) fn fail(self, fault: Fault, cause: Option<Cause>) -> Error {
        let Self { source, at, depth, recovery } = self;
        let recovery = recovery.get_or_insert_default();
        let position = recovery.locator.position(source.located_window(), fault.at, fault.read);
        let error = SyntaxError { code: fault.code, cause, position };
        recovery.locator.set_latest(|| Saved::Syntax(error));
        // A number that is out of range is well formed and has been consumed, so reading can go on.
        if fault.code != Code::NumberOutOfRange {
            recovery.halt(at, source.base(), *depth, || Saved::Syntax(error));
        }
        error.into_error()
    }
}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Returns the error for the byte at the cursor: `code`, or `at_end` at the end of the input.
    /// Use it only between tokens, because it takes `/*` for an unclosed comment.
    #[cold]
    #[inline(never)]
    pub(crate) fn unexpected(&mut self, code: Code, at_end: Code) -> Error {
        if let Some(fatal) = self.fatal() {
            return fatal;
        }
        // A comment stops at a byte that is not UTF-8.
        let is_not_utf8 = self.dialect.comments && self.is_at_broken_character();
        let rest = self.source.window().get(self.at..).unwrap_or_default();
        let in_comment = self.dialect.comments && (rest == b"/" || rest.starts_with(b"/*"));
        let code = match rest {
            [] => at_end,
            _ if in_comment => Code::UnclosedComment,
            _ if is_not_utf8 => Code::NotUtf8,
            _ => code,
        };
        if (rest.is_empty() || in_comment || is_not_utf8)
            && let Err(failure) = self.check_source()
        {
            return failure;
        }
        self.error(Fault::at(code, self.at))
    }

    fn is_at_broken_character(&mut self) -> bool {
        let mut length = 1;
        while let Some(Err(error)) =
            self.source.window().get(self.at..self.at + length).map(str::from_utf8)
        {
            if error.error_len().is_some() || self.look_ahead(length).is_none() {
                return true;
            }
            length += 1;
        }
        false
    }

    /// Fails if the source stopped because of an error, and not at the end of the input.
    pub(crate) fn check_source(&mut self) -> Result<()> {
        let Some(failure) = self.source.take_failure() else { return Ok(()) };
        let failure = self.locator().note(failure);
        Err(self.halt(failure))
    }

    /// Returns the state that is kept between errors, created on first use.
    pub(crate) fn locator(&mut self) -> &mut Locator {
        &mut self.recovery.get_or_insert_default().locator
    }

    /// Whether a data error will be thrown away, so that it needs no message, path or position.
    #[inline]
    pub(crate) fn discards_errors(&self) -> bool {
        #[cfg(feature = "macros")]
        return self.discards_errors && !self.is_halted();
        #[cfg(not(feature = "macros"))]
        false
    }

    /// Positions a data error at the cursor, unless it has a position.
    #[cold]
    #[inline(never)]
    pub(crate) fn locate(&mut self, error: Error) -> Error {
        self.locate_in(error, None)
    }

    /// Positions a data error: the offset of the index `at`, and the line and column of the index
    /// `read`.
    #[cold]
    pub(crate) fn locate_at(&mut self, error: Error, at: usize, read: usize) -> Error {
        if self.discards_errors() {
            return error;
        }
        self.recovery.get_or_insert_default().locator.place(
            error,
            self.source.located_window(),
            (at, read),
        )
    }

    /// Returns the position with the offset of the index `at`, and the line and column of the index
    /// `read`. Lines are counted from the previous such call, so many errors stay linear.
    #[cold]
    pub(crate) fn position(&mut self, at: usize, read: usize) -> Position {
        self.recovery.get_or_insert_default().locator.position(
            self.source.located_window(),
            at,
            read,
        )
    }

    /// Calls [`in_child`](Self::in_child) for the element at `index`.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_element(&mut self, error: Error, index: usize) -> Error {
        self.in_child(error, Segment::Index(index))
    }
}
