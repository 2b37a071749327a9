//! A JSON array or object whose children can be read in any order.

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
use crate::unbuffered::extents::{ExtentTable, SkipMethod};
use crate::unbuffered::scan_ahead;
use crate::unbuffered::{ChildCursor, KeyRules, Names, PeekedMember, SeekContext};
use alloc::vec::Vec;
use core::ops::Range;
use serde::de::DeserializeSeed;

/// The `closer` of a `null` that is read as an empty object.
pub(super) const NO_CLOSER: u8 = 0;

/// The [`ChildCursor`] of JSON text.
pub(super) struct JsonContainer<'a, R> {
    pub(super) de: &'a mut Deserializer<R>,
    closer: u8,
    keys: Keys,
    /// The offset of the read position, while the cursor is elsewhere.
    saved_position: Option<u64>,
    /// Whether this is an object, no option checks its keys, and the cursor is at the read
    /// position.
    has_fast_path: bool,
    /// The offsets of the member that `find_ahead` found, with the comma before it. `0..0` if none.
    found_ahead: Range<u64>,
    /// The length of the current key, without its quotes.
    length: usize,
    /// Whether this container pins the window, because nothing around it does.
    owns_pin: bool,
    /// Holds a key that has escapes.
    scratch: Vec<u8>,
}

/// Where a child is in the text.
#[derive(Default)]
pub(super) struct JsonChild {
    /// The offset of a member's key, or the index of an element.
    key: u64,
    /// The length of the unescaped key.
    length: usize,
    /// The offset of the value.
    value: u64,
}

impl<'a, 'de, R: Read<'de>> JsonContainer<'a, R> {
    /// `de` must be just inside the container that `closer` ends.
    #[inline]
    pub(super) fn new(de: &'a mut Deserializer<R>, closer: u8) -> Self {
        let index = if closer == NO_CLOSER { NULL } else { 0 };
        Self {
            has_fast_path: closer == b'}' && !de.checks_keys,
            owns_pin: de.cursor.source.pinned().is_none(),
            de,
            closer,
            keys: Keys::new(index, None),
            saved_position: None,
            found_ahead: 0..0,
            length: 0,
            scratch: Vec::new(),
        }
    }

    /// Moves the cursor, which forgets a data error. A syntax error is returned again.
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
    fn return_to_position(&mut self) -> Result<()> {
        let Some(saved_position) = self.saved_position.take() else { return Ok(()) };
        self.has_fast_path = self.closer == b'}' && !self.de.checks_keys;
        self.go_to(saved_position)
    }

    /// Saves the read position before the cursor moves to an earlier child.
    #[inline]
    fn leave_position(&mut self) -> Result<()> {
        if self.saved_position.is_none() {
            self.de.cursor.finish_value()?;
            (self.saved_position, self.has_fast_path) = (Some(self.de.cursor.offset()), false);
        }
        Ok(())
    }

    #[inline]
    fn is_out_of_position(&self) -> bool {
        self.saved_position.is_some() || self.found_ahead.end != 0 || self.de.cursor.is_stopped()
    }

    /// Returns the cursor to the read position, and skips a member that was found ahead.
    #[inline(never)]
    fn sync_position(&mut self) -> Result<()> {
        self.return_to_position()?;
        let cursor = &mut self.de.cursor;
        cursor.finish_value()?;
        if cursor.offset() == self.found_ahead.start && self.keys.index > 0 {
            cursor.rewind(self.found_ahead.end);
            self.found_ahead = 0..0;
        }
        Ok(())
    }

    #[inline]
    fn pin_from(&mut self, offset: u64) {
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
    fn skip_container(&mut self) -> Result<()> {
        let Deserializer { cursor, unbuffered, .. } = &mut *self.de;
        match unbuffered.extents.skip_method(cursor.offset()) {
            SkipMethod::Plain(end) => cursor.skip_value().map(|()| *end = cursor.offset()),
            SkipMethod::ExtentTable(table) => cursor.walk(table),
            SkipMethod::Jump(end) => {
                cursor.rewind(end);
                Ok(())
            }
        }
    }
}

impl<'de, R: Read<'de>> ChildCursor<'de> for JsonContainer<'_, R> {
    type Child = JsonChild;

    const READS_BY_CHILD: bool = false;

    #[inline]
    fn advance(&mut self, expected: Names, child: &mut JsonChild) -> Result<bool> {
        if self.is_out_of_position() {
            self.sync_position()?;
        }
        self.pin_from(self.de.cursor.offset());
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
    fn skip_value(&mut self, child: &JsonChild) -> Result<()> {
        self.return_to_position()?;
        let cursor = &mut self.de.cursor;
        let skipped = match cursor.peek() {
            b'"' => cursor.skip_string(),
            b'0'..=b'9' => cursor.skip_number(),
            b'[' | b'{' => self.skip_container(),
            _ => cursor.skip_value(),
        };
        self.keys.offset = child.key;
        skipped.map_err(|error| self.in_child(error, &[]))
    }

    #[inline]
    fn is_at_container(&self) -> bool {
        matches!(self.de.cursor.byte(), b'[' | b'{')
    }

    #[inline]
    fn key<'s>(&'s mut self, child: &'s JsonChild) -> Text<'de, 's> {
        self.key_at(child.key, child.length)
    }

    #[inline]
    fn seek_to(&mut self, child: &JsonChild, visit: SeekContext) -> Result<()> {
        if visit.is_at_position {
            self.return_to_position()?;
        } else {
            self.leave_position()?;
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

    #[cfg_attr(optimized, inline(always))]
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        _noted: Option<(&mut JsonChild, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        seed.deserialize(&mut *self.de).map_err(|error| self.in_child(error, names))
    }

    #[cold]
    fn locate_at_key(&mut self, child: &JsonChild, error: Error) -> Error {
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
        self.return_to_position()?;
        if self.closer != NO_CLOSER {
            self.de.cursor.close();
        }
        Ok(())
    }

    #[cold]
    fn abandon(&mut self, error: Error, is_at_value: bool) -> Error {
        // A syntax error stays with the cursor, for whoever reads on.
        drop(self.return_to_position());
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
    fn rules(&self) -> KeyRules {
        self.de.typing.rules(&self.de.cursor.dialect)
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.de.cursor.dialect, self.de.typing)
    }

    #[inline]
    fn has_fast_path(&self) -> bool {
        self.has_fast_path
    }

    #[cfg_attr(optimized, inline(always))]
    fn expect(&mut self, name: &str, is_plain: bool) -> bool {
        let cursor = &self.de.cursor;
        if let Some(rest) = cursor.source.window().get(cursor.index()..)
            && let Some(gap) = self.keys.find_quote(rest)
            && let Some(text) = rest.get(gap + 1..)
            && let Some(colon) = colon_after(text, name, is_plain)
        {
            self.enter_member(PeekedMember { gap, length: name.len(), colon, is_container: false });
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
        // `advance` will report any error here.
        (!self.is_out_of_position() || self.sync_position().is_ok())
            && self.has_fast_path
            && self.de.cursor.byte() != b','
            && self.de.cursor.peek_closer() == b'}'
    }

    #[cfg_attr(optimized, inline(always))]
    fn peek_member(&mut self) -> Option<(&str, PeekedMember)> {
        let cursor = &self.de.cursor;
        let rest = cursor.source.window().get(cursor.index()..).filter(|_| self.has_fast_path)?;
        if cursor.offset() == self.found_ahead.start {
            return None;
        }
        let gap = self.keys.find_quote(rest)?;
        let key = kernel::ascii_run(rest, gap + 1);
        let after = rest.get(gap + 1 + key.len()..)?;
        let colon = colon_length(after)?;
        let is_container = matches!(after.get(colon), Some(b'[' | b'{'));
        Some((key, PeekedMember { gap, length: key.len(), colon, is_container }))
    }

    #[cfg_attr(optimized, inline(always))]
    fn enter_member(&mut self, PeekedMember { gap, length, colon, .. }: PeekedMember) {
        let cursor = &mut self.de.cursor;
        (self.keys.offset, self.length) = (cursor.offset() + gap as u64, length);
        cursor.advance(gap + 1 + length + colon);
        cursor.source.keep_key(cursor.depth(), self.keys.offset);
        self.keys.index += 1;
    }

    #[inline]
    fn find_ahead(&mut self, name: &str) -> bool {
        let cursor = &mut self.de.cursor;
        if self.found_ahead.end != 0 || cursor.dialect.comments {
            return false;
        }
        let (saved_position, rest) =
            (cursor.offset(), cursor.source.window().get(cursor.index()..));
        let Some(scan_ahead::TagMember { span, key: quote, value }) =
            rest.and_then(|rest| scan_ahead::find_tag_member(rest, name))
        else {
            return false;
        };
        self.found_ahead = saved_position + span.start as u64..saved_position + span.end as u64;
        (self.saved_position, self.has_fast_path, self.keys.offset) =
            (Some(saved_position), false, saved_position + quote as u64);
        cursor.advance(value);
        true
    }

    #[inline]
    fn current_key(&mut self) -> Text<'de, '_> {
        self.key_at(self.keys.offset, self.length)
    }

    #[inline]
    fn release(&mut self) {
        if self.owns_pin {
            self.de.cursor.source.pin(None);
        }
    }

    #[inline]
    fn remember_current(&mut self) -> JsonChild {
        self.pin_from(self.keys.offset);
        JsonChild { key: self.keys.offset, length: self.length, value: self.de.cursor.offset() }
    }
}

impl<'de, R: Read<'de>> Walker<'de, R> for ExtentTable {
    fn open(&mut self, cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        self.enter(cursor.offset() - 1);
        Ok(())
    }

    fn close(&mut self, cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        self.leave(cursor.offset());
        Ok(())
    }
}
