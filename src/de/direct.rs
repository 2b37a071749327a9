//! JSON's share of [direct reading](crate::protocol::read::direct): coming back to a member or to a
//! value by its offset. A reader's window is pinned for as long as that may happen.

use super::access::NULL;
use super::deserializer::Deserializer;
use super::keys::Keys;
use crate::error::{Error, Result};
use crate::kernel;
use crate::protocol::read::direct::extents::{Survey, Way};
use crate::protocol::read::direct::request::Shape;
use crate::protocol::read::direct::trial::{OnTrial, Trial};
use crate::protocol::read::direct::{Children, Names, Rules, Step, Subject, Visit};
use crate::protocol::read::direct::{is_same, opened, tries};
use crate::syntax::read::cursor::Cursor;
use crate::syntax::read::dialect::Dialect;
use crate::syntax::read::stop;
use crate::syntax::read::string::{self, Text, end_of_checked};
use crate::syntax::read::walk::Walker;
use crate::syntax::source::Read;
use alloc::vec::Vec;
use serde::de::{DeserializeSeed, Expected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    #[inline]
    pub(super) fn answer_opened<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let closer = self.open_for(shape, &visitor)?;
        let index = if closer == NO_CLOSER { NULL } else { 0 };
        let keys = Keys { index, fields: None, expected: &[], offset: 0 };
        let holds = self.cursor.source.pinned().is_none();
        let container =
            Container { de: self, closer, keys, front: None, holds, scratch: Vec::new() };
        opened::answer((container, closer == b']'), shape, visitor)
    }

    #[inline]
    pub(super) fn answer_tries<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let cursor = &mut self.cursor;
        cursor.peek();
        let is_missing = cursor.is_parked();
        let at = if is_missing { cursor.reached() } else { cursor.at };
        let (start, depth, pin) =
            (cursor.source.base() + at as u64, cursor.depth, cursor.source.pinned());
        cursor.source.pin(pin.or(Some(start)));
        let result = tries::answer(Whole { de: self, start, depth, is_missing }, shape, visitor);
        self.cursor.source.pin(pin);
        result
    }

    /// Opens the next value for a type of this shape, and gives what closes it.
    #[inline]
    fn open_for(&mut self, shape: Shape, expected: &dyn Expected) -> Result<u8> {
        match self.cursor.peek() {
            first if self.typing.opens(shape, first) => {
                self.cursor.open().map(|()| if first == b'[' { b']' } else { b'}' })
            }
            b'n' if self.typing.opens_null(shape) => {
                self.cursor.literal(b"null").map(|()| NO_CLOSER)
            }
            _ => Err(self.mismatch(expected)),
        }
    }

    #[inline]
    fn set_trial(&mut self, trial: Trial) {
        self.lookback.set_trial(trial, &mut self.typing);
        self.cursor.is_quiet = trial.is_quiet;
    }
}

/// That of a null which stands for an empty object.
const NO_CLOSER: u8 = 0;

struct Container<'a, R> {
    de: &'a mut Deserializer<R>,
    closer: u8,
    keys: Keys,
    /// The offset of the front, while the cursor is behind it.
    front: Option<u64>,
    /// Whether it must pin the window itself, as no one around it has.
    holds: bool,
    /// For a key that has escapes.
    scratch: Vec<u8>,
}

#[derive(Default)]
struct Child {
    /// The offset of a member's key, or the index of an element.
    key: u64,
    /// The length of that key's content.
    length: usize,
    value: u64,
}

impl<'de, R: Read<'de>> Container<'_, R> {
    /// Moves the cursor, and so forgets a value that failed; but not bad syntax.
    #[inline]
    fn go_to(&mut self, offset: u64) -> Result<()> {
        let cursor = &mut self.de.cursor;
        if cursor.is_parked() {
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
        cursor.return_to(offset, cursor.depth);
        Ok(())
    }

    #[inline]
    fn go_to_front(&mut self) -> Result<()> {
        self.front.take().map_or(Ok(()), |front| self.go_to(front))
    }

    /// Moves the cursor to the value of `child`.
    #[inline(never)]
    fn turn_to(&mut self, child: &Child, is_at_front: bool) -> Result<()> {
        if is_at_front {
            return self.go_to_front();
        }
        if self.front.is_none() {
            self.de.cursor.finish_value()?;
            self.front = Some(self.de.cursor.offset());
        }
        self.go_to(child.value)
    }

    #[inline]
    fn release(&mut self) {
        if self.holds {
            self.de.cursor.source.pin(None);
        }
    }

    #[inline(never)]
    fn any_member(&mut self, child: &mut Child) -> Result<Step> {
        let Some(key) = self.de.any_key(&mut self.keys)? else { return Ok(Step::End) };
        child.length = key.len();
        self.de.late_colon().map(|()| Step::Child)
    }

    #[inline(never)]
    fn element(&mut self) -> Result<Step> {
        self.keys.offset = self.keys.index as u64;
        Ok(if self.de.cursor.has_element(self.keys.index == 0)? { Step::Child } else { Step::End })
    }

    #[cold]
    #[inline(never)]
    fn in_child(&mut self, error: Error, child: &Child, names: Names) -> Error {
        match self.closer {
            b']' => self.de.cursor.in_element(error, child.key as usize),
            _ => self.de.cursor.in_member(error, child.key, names),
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, expected: Names, child: &mut Child) -> Result<Step> {
        self.go_to_front()?;
        if R::STREAMS && self.de.cursor.source.pinned().is_none() {
            self.de.cursor.finish_value()?;
            self.de.cursor.source.pin(Some(self.de.cursor.offset()));
        }
        self.keys.expected = expected;
        let step = if self.closer == b']' {
            self.element()?
        } else if self.de.cursor.byte() == b'}' {
            return Ok(Step::End);
        } else if let Some(key) = self.de.plain_key(&mut self.keys) {
            child.length = key.len();
            let is_guessed = expected.first().is_some_and(|name| is_same(name, &key));
            if is_guessed { Step::Guessed } else { Step::Child }
        } else {
            self.any_member(child)?
        };
        self.keys.index += 1;
        (child.key, child.value) = (self.keys.offset, self.de.cursor.offset());
        Ok(step)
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
        passed.map_err(|error| self.in_child(error, child, &[]))
    }

    #[inline]
    fn is_at_container(&self) -> bool {
        matches!(self.de.cursor.byte(), b'[' | b'{')
    }

    #[inline]
    fn key<'s>(&'s mut self, child: &'s Child) -> Text<'de, 's> {
        let Cursor { source, dialect, .. } = &self.de.cursor;
        let start = (child.key - source.base()) as usize + 1;
        let place = (start, child.length);
        match source.lend() {
            Some(bytes) => key_in(bytes, place, dialect, &mut self.scratch),
            None => match key_in(source.window(), place, dialect, &mut self.scratch) {
                Text::Borrowed(key) | Text::Copied(key) => Text::Copied(key),
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        child: &mut Child,
        visit: Visit,
        seed: S,
    ) -> Result<S::Value> {
        if !visit.is_at_front || self.front.is_some() {
            self.turn_to(child, visit.is_at_front)?;
        }
        if R::STREAMS && self.closer != b']' {
            self.de.cursor.source.keep_key(self.de.cursor.depth, child.key);
        }
        if visit.keeps_none {
            self.release();
        }
        seed.deserialize(&mut *self.de).map_err(|error| self.in_child(error, child, visit.names))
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
            self.de.cursor.park(stop::Step::Value);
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
        self.de.typing.rules()
    }

    fn is_human_readable(&self) -> bool {
        super::answer(self.de.cursor.dialect, self.de.typing)
    }
}

/// The key that has been read before at `start`, and has `length` bytes once decoded.
#[inline]
fn key_in<'b, 's>(
    bytes: &'b [u8],
    (start, length): (usize, usize),
    dialect: &Dialect,
    scratch: &'s mut Vec<u8>,
) -> Text<'b, 's> {
    match kernel::ascii_run_of(bytes, start, length) {
        Some(key) if bytes.get(start + length) == Some(&b'"') => Text::Borrowed(key),
        _ => string::decode_in(bytes, (start, start), dialect, scratch)
            .map_or(Text::Borrowed(""), |(key, _)| key),
    }
}

/// A value whose variants are being tried.
struct Whole<'a, R> {
    de: &'a mut Deserializer<R>,
    start: u64,
    depth: usize,
    /// Whether it is a null that stands in for an element, and is not in the text.
    is_missing: bool,
}

impl<'de, R: Read<'de>> Subject<'de> for Whole<'_, R> {
    #[inline]
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(&mut *self.de)
    }

    fn go_back(&mut self) -> bool {
        let cursor = &mut self.de.cursor;
        if cursor.is_halted() {
            return false;
        }
        cursor.return_to(self.start, self.depth);
        if self.is_missing {
            cursor.park(stop::Step::Missing);
        }
        self.de.needs_colon = false;
        true
    }

    fn check(&mut self) -> Result<()> {
        self.de.cursor.skip_value()?;
        self.go_back();
        Ok(())
    }

    fn refuse(&mut self, error: Error) -> Error {
        let cursor = &mut self.de.cursor;
        // As for any value of the wrong type: before a container, and after anything else.
        match cursor.peek() {
            b'[' | b'{' => cursor.park(stop::Step::Value),
            _ => {
                if let Err(error) = cursor.skip_value() {
                    return error;
                }
            }
        }
        cursor.locate(error)
    }
}

macro_rules! on_trial {
    ($($type:ident)*) => {$(
        impl<'de, R: Read<'de>> OnTrial for $type<'_, R> {
            #[inline]
            fn trial(&self) -> Option<Trial> {
                Some(self.de.lookback.trial)
            }

            #[inline]
            fn set_trial(&mut self, trial: Trial) {
                self.de.set_trial(trial);
            }
        }
    )*};
}

on_trial!(Container Whole);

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
