//! Deserializing each match of a pattern: applying its size limit, and continuing after it fails.

use super::pattern::Grammar;
use super::selector::Selector;
use crate::de::Deserializer;
use crate::error::{Code, Error, Result};
use crate::input::Source;
use crate::lex::cursor::Cursor;
use serde::Deserialize;

/// The matches of a pattern in the input of a deserializer.
#[derive(Debug)]
pub(super) struct Items<R> {
    pub(super) de: Deserializer<R>,
    pub(super) selector: Selector,
    /// The offset of the latest match.
    pub(super) start: u64,
    pub(super) state: ItemState,
}

/// Whether the iteration can continue.
#[derive(Debug)]
pub(super) enum ItemState {
    Reading,
    /// The last item did not fit its type, and the rest of it must still be skipped.
    Unfinished,
    /// The next item is this error, and is the last.
    Failing(Error),
    Ended,
}

impl<'de, R: Source<'de>> Items<R> {
    pub(super) fn new(mut de: Deserializer<R>, pattern: &str, grammar: Grammar) -> Self {
        de.cursor.source.expect_to_read_all();
        let (selector, state) = match Selector::new(pattern, grammar) {
            Ok(selector) => (selector, ItemState::Reading),
            Err(error) => (Selector::default(), ItemState::Failing(error)),
        };
        Self { de, selector, start: 0, state }
    }

    /// Moves to the next match, if there is one. The caller ends the items after an error.
    #[inline]
    pub(super) fn advance(&mut self) -> Result<bool> {
        if self.selector.next_sibling_fast(&mut self.de.cursor) { Ok(true) } else { self.search() }
    }

    /// Reads the match at the cursor.
    #[inline]
    pub(super) fn read<T: Deserialize<'de>>(&mut self) -> Result<T> {
        self.start = self.de.cursor.offset();
        self.limit();
        let guard = EndOnPanic { state: &mut self.state, selector: &mut self.selector };
        let result = self.de.read();
        core::mem::forget(guard);
        let cursor = &self.de.cursor;
        let is_usual = (cursor.offset() - self.start).wrapping_sub(1) < self.de.max_bytes as u64
            && (cursor.depth() > 0 && cursor.byte() == b','
                || matches!(cursor.byte_before(cursor.index()), b'"' | b']' | b'}'));
        match result {
            Ok(value) if is_usual => {
                self.selector.pass_match();
                Ok(value)
            }
            Ok(value) => self.finish().map(|()| value),
            Err(error) => Err(self.fail(error)),
        }
    }

    /// Reads the value at the cursor, with a reader stopped just past its size limit.
    #[inline]
    pub(super) fn read_value<T: Deserialize<'de>>(&mut self) -> Result<T> {
        self.start = self.de.cursor.offset();
        self.limit();
        self.de.read()
    }

    /// Limits a reader to one byte more than the current match may have, so that a number is seen
    /// to end.
    #[inline]
    pub(super) fn limit(&mut self) {
        let end = self.end().saturating_add(1);
        self.de.cursor.source.limit(Some(end));
    }

    /// Skips whatever the type has left unread of the current match.
    #[inline(never)]
    pub(super) fn finish(&mut self) -> Result<()> {
        // An item is one error, however many of its keys are repeated.
        let dialect = self.de.cursor.dialect;
        self.de.cursor.dialect.deny_duplicate_keys &= !matches!(self.state, ItemState::Unfinished);
        let result = self.finish_value();
        self.de.cursor.dialect = dialect;
        self.state = if result.is_ok() { ItemState::Reading } else { ItemState::Ended };
        self.selector.leave_siblings();
        match result.map_err(|error| self.selector.in_match(error))? {
            true => self.selector.pass_match(),
            false => self.selector.leave_match(),
        }
        Ok(())
    }

    /// Skips whatever a type has left unread of the current value. Returns whether it has read any.
    pub(super) fn finish_value(&mut self) -> Result<bool> {
        self.de.cursor.finish_value().map_err(|error| self.or_too_long(error))?;
        if self.reached() > self.end() {
            return Err(self.too_long());
        }
        let cursor = &mut self.de.cursor;
        cursor.source.limit(None);
        let has_read = cursor.offset() > self.start;
        if has_read && cursor.depth() == 0 {
            cursor.check_delimiter()?;
        } else if has_read {
            self.selector.tokenizer.check_number_is_whole(cursor)?;
        }
        Ok(has_read)
    }

    /// Returns `error`, or the size error if the current value passed its limit before that.
    #[cold]
    pub(super) fn or_too_long(&mut self, error: Error) -> Error {
        let is_cut_off = error.has_code(Code::TooLong);
        if is_cut_off || self.reached() > self.end() { self.too_long() } else { error }
    }

    #[inline(never)]
    fn search(&mut self) -> Result<bool> {
        match core::mem::replace(&mut self.state, ItemState::Ended) {
            ItemState::Reading => self.state = ItemState::Reading,
            ItemState::Unfinished => {
                self.state = ItemState::Unfinished;
                self.finish()?;
            }
            ItemState::Failing(error) => return Err(error),
            ItemState::Ended => return Ok(false),
        }
        self.selector.tokenizer.max_bytes = self.de.max_bytes;
        self.selector.ignores_case = self.de.typing.case_insensitive;
        let is_found = self.selector.next(&mut self.de.cursor)?;
        if !is_found {
            self.de.cursor.source.forget_end();
        }
        Ok(is_found)
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        let error = if self.is_within_limit(&error) { error } else { self.or_too_long(error) };
        let goes_on = error.is_data() && !self.de.cursor.is_halted();
        self.state = if goes_on { ItemState::Unfinished } else { ItemState::Ended };
        self.selector.leave_siblings();
        self.selector.in_match(error)
    }

    /// Returns whether a data error is within the size limit, and only closing brackets were
    /// consumed after it. Those are consumed only if they have arrived, so they must not affect the
    /// result.
    fn is_within_limit(&self, error: &Error) -> bool {
        let (cursor, offset) = (&self.de.cursor, error.offset() as u64);
        let from = offset.checked_sub(cursor.source.base()).filter(|_| offset <= self.end());
        let after =
            from.and_then(|from| cursor.source.window().get(from as usize..cursor.reached()));
        error.is_data() && after.is_some_and(|after| after.iter().all(|byte| b"]}".contains(byte)))
    }

    #[cold]
    pub(super) fn too_long(&mut self) -> Error {
        let end = self.end();
        too_long(&mut self.de.cursor, end)
    }

    /// Returns the offset of the first byte that the latest value may not have.
    #[inline]
    fn end(&self) -> u64 {
        // `usize::MAX` means no limit, on a 32-bit target too.
        let most =
            if self.de.max_bytes == usize::MAX { u64::MAX } else { self.de.max_bytes as u64 };
        self.start.saturating_add(most)
    }

    pub(super) fn reached(&self) -> u64 {
        self.de.cursor.source.base() + self.de.cursor.reached() as u64
    }
}

/// Ends the items if a `Deserialize` impl panics, because the cursor is then somewhere inside its value.
struct EndOnPanic<'a> {
    state: &'a mut ItemState,
    selector: &'a mut Selector,
}

impl Drop for EndOnPanic<'_> {
    #[cold]
    fn drop(&mut self) {
        self.selector.leave_siblings();
        *self.state = ItemState::Failing(Error::after_panic());
    }
}

/// Returns the error for a value that goes on past the offset `end`. That byte may just have left
/// the window.
#[cold]
pub(super) fn too_long<'de>(cursor: &mut Cursor<impl Source<'de>>, end: u64) -> Error {
    let after = (end + 1).saturating_sub(cursor.source.base()) as usize;
    let mut position = cursor.position(after, after);
    position.offset = crate::error::saturated(end);
    Error::code(Code::TooLong).located(position)
}
