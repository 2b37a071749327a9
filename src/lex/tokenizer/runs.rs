//! The steps that the bulk checker takes, each over many tokens.

use super::{Due, Steps};
use crate::bulk::{StartState, partial};
use crate::error::Result;
use crate::input::Source;
use crate::kernel;
use crate::lex::cursor::Cursor;

/// The most that is given to the bulk checker at once, so that its second look finds it in the cache.
pub(crate) const LONGEST_RUN: usize = 1 << 16;

/// The bulk checker looks at this many bytes at a time, and is no quicker for fewer.
const SHORTEST_RUN: usize = 64;

impl Steps {
    /// Between the children of a container: passes as much of it as the bulk checker is sure of
    /// within `most` bytes, and gives the start and the length of that. It then stands before a
    /// comma, or after the container.
    #[inline]
    pub(crate) fn run<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: usize,
    ) -> Result<Option<(StartState, usize)>> {
        let (Due::Comma | Due::First | Due::Next, Some(is_object)) = (self.due, self.in_object())
        else {
            return Ok(None);
        };
        let mut byte = self.gap.pass(cursor)?;
        if self.due == Due::Comma && byte == b',' {
            cursor.at += 1;
            self.due = Due::Next;
            byte = self.gap.pass(cursor)?;
        }
        let rest = cursor.source.window().get(cursor.at..).unwrap_or_default();
        if !is_for_bulk(rest, cursor)
            || self.due == Due::Comma
            || matches!(byte, b']' | b'}')
            || cursor.offset() < self.bulk_from
        {
            return Ok(None);
        }
        let start = StartState::Within { is_object, after_comma: self.due == Due::Next };
        let run = partial::valid_prefix(
            &rest[..rest.len().min(most.max(SHORTEST_RUN))],
            start,
            depth_left(cursor),
        );
        if run.closes_container() {
            self.nesting.pop();
            cursor.depth -= 1;
        } else {
            self.bulk_from = cursor.offset() + run.examined as u64;
            if run.length == 0 {
                return Ok(None);
            }
            for is_object in run.opened_containers() {
                self.nesting.push(is_object);
                cursor.depth += 1;
            }
        }
        cursor.at += run.length;
        self.due = Due::Comma;
        Ok(Some((start, run.length)))
    }

    /// Right after an element of an array: passes up to `most` more of them, of about `length` bytes
    /// each, and says how many.
    pub(crate) fn pass_elements<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: u64,
        length: u64,
    ) -> u64 {
        let rest = cursor.source.window().get(cursor.at + 1..).unwrap_or_default();
        let rest =
            &rest[..rest.len().min(most.saturating_mul(length).min(LONGEST_RUN as u64) as usize)];
        if cursor.byte() != b',' || !is_for_bulk(rest, cursor) || cursor.offset() < self.count_from
        {
            return 0;
        }
        let Some((count, comma)) = partial::count_elements(rest, most, depth_left(cursor)) else {
            self.count_from = cursor.offset() + rest.len() as u64;
            return 0;
        };
        cursor.at += 1 + comma;
        count
    }
}

#[inline]
fn is_for_bulk<R>(rest: &[u8], cursor: &Cursor<R>) -> bool {
    kernel::BLOCKS_ARE_FAST && rest.len() >= SHORTEST_RUN && !cursor.dialect.deny_duplicate_keys
}

/// How many containers may be open from the innermost one on.
#[inline]
fn depth_left<R>(cursor: &Cursor<R>) -> usize {
    cursor.dialect.max_depth.saturating_sub(cursor.depth) + 1
}
