//! Skipping many tokens at once with the [bulk check](crate::bulk).

use super::{State, Tokenizer};
use crate::bulk::{StartState, partial};
use crate::error::Result;
use crate::input::Source;
use crate::kernel;
use crate::lex::cursor::Cursor;

/// The most bytes that the bulk check gets at once, so that a second pass finds them in the cache.
pub(crate) const MAX_BULK_LENGTH: usize = 1 << 16;

/// The bulk check works on blocks of this size, and is no faster for less.
const MIN_BULK_LENGTH: usize = 64;

impl Tokenizer {
    /// Between the children of a container: skips as much of it as the bulk check accepts within
    /// `most` bytes. Returns the state at the start of the skipped text and its length. The cursor
    /// is then before a comma, or after the container.
    #[inline]
    pub(crate) fn skip_in_bulk<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: usize,
    ) -> Result<Option<(StartState, usize)>> {
        let (State::AfterValue | State::AfterOpen | State::AfterComma, Some(is_object)) =
            (self.state, self.in_object())
        else {
            return Ok(None);
        };
        let mut byte = self.trivia.skip(cursor)?;
        if self.state == State::AfterValue && byte == b',' {
            cursor.at += 1;
            self.state = State::AfterComma;
            byte = self.trivia.skip(cursor)?;
        }
        let rest = cursor.source.window().get(cursor.at..).unwrap_or_default();
        if !is_for_bulk(rest, cursor)
            || self.state == State::AfterValue
            || matches!(byte, b']' | b'}')
            || cursor.offset() < self.no_bulk_before
        {
            return Ok(None);
        }
        let start = StartState::Within { is_object, after_comma: self.state == State::AfterComma };
        let prefix = partial::valid_prefix(
            &rest[..rest.len().min(most.max(MIN_BULK_LENGTH))],
            start,
            depth_left(cursor),
        );
        if prefix.closes_container() {
            self.nesting.pop();
            cursor.depth -= 1;
        } else {
            self.no_bulk_before = cursor.offset() + prefix.examined as u64;
            if prefix.length == 0 {
                return Ok(None);
            }
            for is_object in prefix.opened_containers() {
                self.nesting.push(is_object);
                cursor.depth += 1;
            }
        }
        cursor.at += prefix.length;
        self.state = State::AfterValue;
        Ok(Some((start, prefix.length)))
    }

    /// Right after an array's element: skips up to `most` more, of about `length` bytes each, and
    /// returns how many.
    pub(crate) fn skip_elements<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: u64,
        length: u64,
    ) -> u64 {
        let rest = cursor.source.window().get(cursor.at + 1..).unwrap_or_default();
        let rest = &rest
            [..rest.len().min(most.saturating_mul(length).min(MAX_BULK_LENGTH as u64) as usize)];
        if cursor.byte() != b','
            || !is_for_bulk(rest, cursor)
            || cursor.offset() < self.no_counting_before
        {
            return 0;
        }
        let Some((count, comma)) = partial::count_elements(rest, most, depth_left(cursor)) else {
            self.no_counting_before = cursor.offset() + rest.len() as u64;
            return 0;
        };
        cursor.at += 1 + comma;
        count
    }
}

#[inline]
fn is_for_bulk<R>(rest: &[u8], cursor: &Cursor<R>) -> bool {
    kernel::BLOCKS_ARE_FAST && rest.len() >= MIN_BULK_LENGTH && !cursor.dialect.deny_duplicate_keys
}

/// Returns how many containers may be open from the innermost one on.
#[inline]
fn depth_left<R>(cursor: &Cursor<R>) -> usize {
    cursor.dialect.max_depth.saturating_sub(cursor.depth) + 1
}
