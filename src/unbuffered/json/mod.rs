//! [Unbuffered reading](crate::unbuffered) of JSON text, which returns to a member or a value by
//! its offset. A reader's window is pinned for as long as that may happen.

mod container;
mod known_key;

use super::backtracking::{Backtracking, HasBacktracking};
use super::lookahead::Lookahead;
use super::protocol::Shape;
use super::scan_ahead;
use super::{Rewindable, backtracker, field_access};
use crate::de::deserializer::Deserializer;
use crate::error::{Error, Result};
use crate::input::Read;
use crate::lex::recovery;
use container::{JsonContainer, NO_CLOSER};
use serde::de::{DeserializeSeed, Expected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    #[inline]
    pub(crate) fn answer_fields<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let closer = self.open_for(shape, &visitor)?;
        let container = JsonContainer::new(self, closer);
        field_access::answer((container, closer == b']'), shape, visitor)
    }

    #[inline]
    pub(crate) fn answer_variants<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let cursor = &mut self.cursor;
        cursor.peek();
        let is_missing = cursor.is_stopped();
        let at = if is_missing { cursor.reached() } else { cursor.index() };
        let (start, depth, pin) =
            (cursor.source.base() + at as u64, cursor.depth(), cursor.source.pinned());
        cursor.source.pin(pin.or(Some(start)));
        let result = backtracker::answer(
            RewindableValue { de: self, start, depth, is_missing },
            shape,
            visitor,
        );
        self.cursor.source.pin(pin);
        result
    }

    /// Opens the next value for a type of this shape, and returns its closing bracket.
    #[cfg_attr(optimized, inline(always))]
    fn open_for(&mut self, shape: Shape, expected: &dyn Expected) -> Result<u8> {
        if shape.takes_object() && self.cursor.sees(b'{') {
            return self.cursor.open().map(|()| b'}');
        }
        self.open_any_for(shape, expected)
    }

    #[inline(never)]
    fn open_any_for(&mut self, shape: Shape, expected: &dyn Expected) -> Result<u8> {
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
    fn set_backtracking(&mut self, backtracking: Backtracking) {
        self.unbuffered.set_backtracking(backtracking, &mut self.typing);
        self.cursor.discards_errors = backtracking.discards_errors;
    }
}

/// A JSON value whose variants are being tried.
struct RewindableValue<'a, R> {
    de: &'a mut Deserializer<R>,
    start: u64,
    depth: usize,
    /// Whether the value is an implicit null, which is not in the text.
    is_missing: bool,
}

impl<'de, R: Read<'de>> Rewindable<'de> for RewindableValue<'_, R> {
    #[inline]
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(&mut *self.de)
    }

    #[inline]
    fn lookahead(&mut self, with_keys: bool) -> Lookahead {
        let cursor = &self.de.cursor;
        let Some([first, rest @ ..]) = cursor.source.window().get(cursor.index()..) else {
            return Lookahead::default();
        };
        if *first == b'"' && self.de.typing.quoted_numbers {
            return Lookahead::default();
        }
        let looks = with_keys && *first == b'{' && !self.de.checks_keys && !cursor.dialect.comments;
        Lookahead::new(*first, if looks { scan_ahead::present_keys(rest) } else { None })
    }

    fn go_back(&mut self) -> bool {
        let cursor = &mut self.de.cursor;
        if cursor.is_halted() {
            return false;
        }
        cursor.return_to(self.start, self.depth);
        if self.is_missing {
            cursor.stop_before(recovery::Pending::ImplicitNull);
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
        // As for any value of the wrong type, the error is before a container and after anything
        // else.
        match cursor.peek() {
            b'[' | b'{' => {
                // Columns count from 1, so a bracket that starts its line is counted too.
                let (at, window) = (cursor.index(), cursor.source.window());
                let starts_line = at == cursor.source.start() || window[..at].ends_with(b"\n");
                let error = cursor.locate_at(error, at, at + usize::from(starts_line));
                cursor.stop_before(recovery::Pending::Value);
                return error;
            }
            _ => {
                if let Err(error) = cursor.skip_value() {
                    return error;
                }
            }
        }
        cursor.locate(error)
    }
}

macro_rules! has_backtracking {
    ($($type:ident)*) => {$(
        impl<'de, R: Read<'de>> HasBacktracking for $type<'_, R> {
            #[inline]
            fn backtracking(&self) -> Option<Backtracking> {
                Some(self.de.unbuffered.backtracking)
            }

            #[inline]
            fn set_backtracking(&mut self, backtracking: Backtracking) {
                self.de.set_backtracking(backtracking);
            }
        }
    )*};
}

has_backtracking!(JsonContainer RewindableValue);
