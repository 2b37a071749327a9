//! An array or an object whose children are read in any order.

use super::known_key::{colon_after, key_in};
use crate::de::access::NULL;
use crate::de::deserializer::Deserializer;
use crate::de::keys::Keys;
use crate::error::{Error, Result};
use crate::input::Read;
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::fast_key::colon_length;
use crate::lex::recovery;
use crate::lex::string::{Text, end_of_checked};
use crate::lex::walk::Walker;
use crate::unbuffered::extents::{Survey, Way};
use crate::unbuffered::scan_ahead;
use crate::unbuffered::{Children, Names, Peeked, Rules, Visit};
use alloc::vec::Vec;
use core::ops::Range;
use serde::de::DeserializeSeed;

/// That of a null which stands for an empty object.
pub(super) const NO_CLOSER: u8 = 0;

pub(super) struct Container<'a, R> {
    pub(super) de: &'a mut Deserializer<R>,
    closer: u8,
    keys: Keys,
    /// The offset of the front, while the cursor is behind it.
    front: Option<u64>,
    /// Whether it is an object whose keys need no second look, and the cursor is at the front.
    is_quick: bool,
    /// The offsets of a member that has been read ahead of the front, with the comma before it.
    spotted: Range<u64>,
    /// The length of the latest key's content.
    length: usize,
    /// Whether it must pin the window itself, as no one around it has.
    holds: bool,
    /// For a key that has escapes.
    scratch: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Child {
    /// The offset of a member's key, or the index of an element.
    key: u64,
    /// The length of that key's content.
    length: usize,
    value: u64,
}

impl<'a, 'de, R: Read<'de>> Container<'a, R> {
    /// Just inside the container that `closer` ends.
    #[inline]
    pub(super) fn new(de: &'a mut Deserializer<R>, closer: u8) -> Self {
        let index = if closer == NO_CLOSER { NULL } else { 0 };
        Self {
            is_quick: closer == b'}' && !de.checks_keys,
            holds: de.cursor.source.pinned().is_none(),
            de,
            closer,
            keys: Keys::new(index, None),
            front: None,
            spotted: 0..0,
            length: 0,
            scratch: Vec::new(),
        }
    }

    /// Moves the cursor, and so forgets a value that failed; but not bad syntax.
    #[inline]
    fn go_to(&mut self, offset: u64) -> Result<()> {
        let cursor = &mut self.de.cursor;
        if cursor.is_stopped() {
            return self.recover_at(offset);
        }
        cursor.rewind(offset);
        Ok(())
    }

    #[cold]
    fn recover_at(&mut self, offset: u64) -> Result<()> {
        let cursor = &mut self.de.cursor;
        if cursor.is_halted() {
            return cursor.finish_value();
        }
        cursor.return_to(offset, cursor.depth());
        Ok(())
    }

    #[inline]
    fn go_to_front(&mut self) -> Result<()> {
        let Some(front) = self.front.take() else { return Ok(()) };
        self.is_quick = self.closer == b'}' && !self.de.checks_keys;
        self.go_to(front)
    }

    /// Leaves the front, to read something else.
    #[inline]
    fn leave_front(&mut self) -> Result<()> {
        if self.front.is_none() {
            self.de.cursor.finish_value()?;
            (self.front, self.is_quick) = (Some(self.de.cursor.offset()), false);
        }
        Ok(())
    }

    #[inline]
    fn is_unsettled(&self) -> bool {
        self.front.is_some() || self.spotted.end != 0 || self.de.cursor.is_stopped()
    }

    /// Moves the cursor to the front, between two members, and past one that has been read.
    #[inline(never)]
    fn settle(&mut self) -> Result<()> {
        self.go_to_front()?;
        let cursor = &mut self.de.cursor;
        cursor.finish_value()?;
        if cursor.offset() == self.spotted.start && self.keys.index > 0 {
            cursor.rewind(self.spotted.end);
            self.spotted = 0..0;
        }
        Ok(())
    }

    #[inline]
    fn hold(&mut self, offset: u64) {
        let source = &mut self.de.cursor.source;
        source.pin(source.pinned().or(Some(offset)));
    }

    #[inline]
    fn key_at(&mut self, offset: u64, length: usize) -> Text<'de, '_> {
        let Cursor { source, dialect, .. } = &self.de.cursor;
        let place = ((offset - source.base()) as usize + 1, length);
        match source.borrowed() {
            Some(bytes) => key_in(bytes, place, dialect, &mut self.scratch),
            None => match key_in(source.window(), place, dialect, &mut self.scratch) {
                Text::Borrowed(key) | Text::Copied(key) => Text::Copied(key),
            },
        }
    }

    #[inline]
    fn release(&mut self) {
        if self.holds {
            self.de.cursor.source.pin(None);
        }
    }

    /// Adds the child whose key, or index, is `keys.offset` to the path of `error`.
    #[cold]
    #[inline(never)]
    fn in_child(&mut self, error: Error, names: Names) -> Error {
        match self.closer {
            b']' => self.de.cursor.in_element(error, self.keys.offset as usize),
            _ => self.de.cursor.in_member(error, self.keys.offset, names),
        }
    }

    #[inline(never)]
    fn pass_container(&mut self) -> Result<()> {
        let Deserializer { cursor, lookback, .. } = &mut *self.de;
        match lookback.extents.way(cursor.offset()) {
            Way::Plain(end) => cursor.skip_value().map(|()| *end = cursor.offset()),
            Way::Survey(survey) => cursor.walk(survey),
            Way::Jump(end) => {
                cursor.rewind(end);
                Ok(())
            }
        }
    }
}

impl<'de, R: Read<'de>> Children<'de> for Container<'_, R> {
    type Child = Child;

    const READS_BY_CHILD: bool = false;

    #[inline]
    fn advance(&mut self, expected: Names, child: &mut Child) -> Result<bool> {
        if self.is_unsettled() {
            self.settle()?;
        }
        self.hold(self.de.cursor.offset());
        self.keys.expected = expected;
        if self.closer == b']' {
            if !self.de.cursor.has_element(self.keys.index == 0)? {
                return Ok(false);
            }
            self.keys.offset = self.keys.index as u64;
        } else if let Some(key) = self.de.try_key_fast(&mut self.keys) {
            child.length = key.len();
        } else {
            let Some(key) = self.de.any_key(&mut self.keys)? else { return Ok(false) };
            child.length = key.len();
            self.de.late_colon()?;
        }
        self.keys.index += 1;
        (child.key, child.value) = (self.keys.offset, self.de.cursor.offset());
        Ok(true)
    }

    #[inline]
    fn pass(&mut self, child: &Child) -> Result<()> {
        self.go_to_front()?;
        let cursor = &mut self.de.cursor;
        let passed = match cursor.peek() {
            b'"' => cursor.skip_string(),
            b'0'..=b'9' => cursor.skip_number(),
            b'[' | b'{' => self.pass_container(),
            _ => cursor.skip_value(),
        };
        self.keys.offset = child.key;
        passed.map_err(|error| self.in_child(error, &[]))
    }

    #[inline]
    fn is_at_container(&self) -> bool {
        matches!(self.de.cursor.byte(), b'[' | b'{')
    }

    #[inline]
    fn key<'s>(&'s mut self, child: &'s Child) -> Text<'de, 's> {
        self.key_at(child.key, child.length)
    }

    #[inline]
    fn turn_to(&mut self, child: &Child, visit: Visit) -> Result<()> {
        if visit.is_at_front {
            self.go_to_front()?;
        } else {
            self.leave_front()?;
            self.go_to(child.value)?;
        }
        self.keys.offset = child.key;
        if self.closer != b']' {
            self.de.cursor.source.keep_key(self.de.cursor.depth(), child.key);
        }
        if visit.keeps_none {
            self.release();
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        _noted: Option<(&mut Child, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        seed.deserialize(&mut *self.de).map_err(|error| self.in_child(error, names))
    }

    #[cold]
    fn blame(&mut self, child: &Child, error: Error) -> Error {
        let cursor = &mut self.de.cursor;
        if error.is_located() || error.is_io() || self.closer == b']' {
            return error;
        }
        let start = (child.key - cursor.source.base()) as usize + 1;
        let end = end_of_checked(cursor.source.window(), start);
        cursor.locate_at(error, end, end)
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        self.release();
        self.go_to_front()?;
        if self.closer != NO_CLOSER {
            self.de.cursor.close();
        }
        Ok(())
    }

    #[cold]
    fn abandon(&mut self, error: Error, is_at_value: bool) -> Error {
        // Bad syntax stays where it is, for whoever reads on.
        drop(self.go_to_front());
        if is_at_value && !self.de.needs_colon {
            self.de.cursor.stop_before(recovery::Pending::Value);
        }
        let error = match self.closer {
            NO_CLOSER => self.de.cursor.locate(error),
            closer => self.de.abandon(closer, error),
        };
        self.release();
        error
    }

    fn is_halted(&self) -> bool {
        self.de.cursor.is_halted()
    }

    #[inline]
    fn rules(&self) -> Rules {
        self.de.typing.rules(&self.de.cursor.dialect)
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.de.cursor.dialect, self.de.typing)
    }

    #[inline]
    fn is_quick(&self) -> bool {
        self.is_quick
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect(&mut self, name: &str, is_plain: bool) -> bool {
        let cursor = &self.de.cursor;
        if let Some(rest) = cursor.source.window().get(cursor.index()..)
            && let Some(gap) = self.keys.find_quote(rest)
            && let Some(text) = rest.get(gap + 1..)
            && let Some(colon) = colon_after(text, name, is_plain)
        {
            self.enter_member(Peeked { gap, length: name.len(), colon, is_container: false });
            return true;
        }
        false
    }

    #[inline]
    fn is_at_brace(&self) -> bool {
        self.de.cursor.byte() == b'}'
    }

    #[inline]
    fn sees_end(&mut self) -> bool {
        // An error here is met again by `advance`.
        (!self.is_unsettled() || self.settle().is_ok())
            && self.is_quick
            && self.de.cursor.byte() != b','
            && self.de.cursor.peek_closer() == b'}'
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_member(&mut self) -> Option<(&str, Peeked)> {
        let cursor = &self.de.cursor;
        let rest = cursor.source.window().get(cursor.index()..).filter(|_| self.is_quick)?;
        if cursor.offset() == self.spotted.start {
            return None;
        }
        let gap = self.keys.find_quote(rest)?;
        let key = kernel::ascii_run(rest, gap + 1);
        let after = rest.get(gap + 1 + key.len()..)?;
        let colon = colon_length(after)?;
        let is_container = matches!(after.get(colon), Some(b'[' | b'{'));
        Some((key, Peeked { gap, length: key.len(), colon, is_container }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_member(&mut self, Peeked { gap, length, colon, .. }: Peeked) {
        let cursor = &mut self.de.cursor;
        (self.keys.offset, self.length) = (cursor.offset() + gap as u64, length);
        cursor.advance(gap + 1 + length + colon);
        cursor.source.keep_key(cursor.depth(), self.keys.offset);
        self.keys.index += 1;
    }

    #[inline]
    fn spot(&mut self, name: &str) -> bool {
        let cursor = &mut self.de.cursor;
        if self.spotted.end != 0 || cursor.dialect.comments {
            return false;
        }
        let (front, rest) = (cursor.offset(), cursor.source.window().get(cursor.index()..));
        let Some(scan_ahead::StringMember { span, key: quote, value }) =
            rest.and_then(|rest| scan_ahead::find_string_member(rest, name))
        else {
            return false;
        };
        self.spotted = front + span.start as u64..front + span.end as u64;
        (self.front, self.is_quick, self.keys.offset) = (Some(front), false, front + quote as u64);
        cursor.advance(value);
        true
    }

    #[inline]
    fn front_key(&mut self) -> Text<'de, '_> {
        self.key_at(self.keys.offset, self.length)
    }

    fn hold_front(&mut self) -> Child {
        self.hold(self.keys.offset);
        Child { key: self.keys.offset, length: self.length, value: self.de.cursor.offset() }
    }
}

impl<'de, R: Read<'de>> Walker<'de, R> for Survey {
    fn open(&mut self, cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        self.enter(cursor.offset() - 1);
        Ok(())
    }

    fn close(&mut self, cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        self.leave(cursor.offset());
        Ok(())
    }
}
