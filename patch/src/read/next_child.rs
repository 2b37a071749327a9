//! Moving to the next element or key as serde_json does. Replaces the engine's `de::next_child`.
//!
//! serde_json parses a key straight from the text, as the type that the map asks for: a number or a
//! bool is parsed between the quotes, with no escapes, and bytes need not be UTF-8.

use super::locate::read_with_peek;
use crate::de::access::NULL;
use crate::de::deserializer::Deserializer;
use crate::de::keys::Keys;
use crate::de::map_key::visit_text;
use crate::error::{Code, Error, Fault, Result};
use crate::input::Read;
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::number::starts_number;
use crate::lex::string::Text;
use crate::markers::raw_passthrough;
use crate::token::ordinary;
use serde::de::{self, DeserializeSeed, Unexpected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Moves to the element at `index`. The end of the input after a comma is the array's error.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_element(&mut self, index: usize) -> Result<bool> {
        let has_element = index < NULL && self.cursor.has_element(index == 0)?;
        if has_element && self.cursor.is_at_end() && !self.cursor.is_stopped() {
            return Err(self.cursor.unexpected(Code::EofInValue, Code::EofInValue));
        }
        Ok(has_element)
    }

    /// Reads the next key with `seed`, or else moves to the closing brace.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn next_key<S: DeserializeSeed<'de>>(
        &mut self,
        keys: &mut Keys,
        seed: S,
    ) -> Result<Option<S::Value>> {
        let fast = self.try_key_fast(keys).map(|key| match key {
            Text::Borrowed(key) => FastKey::Borrowed(key),
            Text::Copied(key) => FastKey::InWindow(key.len()),
        });
        let fast = match fast {
            Some(fast) => fast,
            None if self.has_key(keys)? => FastKey::NotRead,
            None => return Ok(None),
        };
        keys.index += 1;
        seed.deserialize(KeyDeserializer { de: self, fast, offset: keys.offset }).map(Some)
    }
}

/// The key, if the fast path has read it together with its colon.
enum FastKey<'de> {
    Borrowed(&'de str),
    /// The key is in the reader's buffer, and has this length.
    InWindow(usize),
    NotRead,
}

/// The deserializer of one key, which starts at `offset`.
struct KeyDeserializer<'a, 'de, R> {
    de: &'a mut Deserializer<R>,
    fast: FastKey<'de>,
    offset: u64,
}

impl<'a, 'de, R: Read<'de>> KeyDeserializer<'a, 'de, R> {
    /// Rewinds the deserializer to `ahead` bytes after the start of the key.
    fn at(self, ahead: u64) -> &'a mut Deserializer<R> {
        self.de.cursor.rewind(self.offset + ahead);
        self.de.needs_colon = true;
        self.de
    }

    fn number<T>(self, read: impl FnOnce(&mut Deserializer<R>) -> Result<T>) -> Result<T> {
        let de = self.at(1);
        if !de.cursor.look_ahead(0).is_some_and(starts_number) {
            de.cursor.check_source()?;
            let read = read_with_peek::<R>(de.cursor.index());
            let fault = Fault::at(Code::ExpectedNumericKey, de.cursor.index()).noticed_at(read);
            let error = de.cursor.error(fault);
            // serde_json has peeked past the quote, which shows in the position of a later error.
            de.cursor.locator().beyond.has_peeked = Some(true);
            return Err(error);
        }
        // Reading cannot resume from the middle of a string.
        let value = read(de).map_err(|error| de.cursor.halt(error))?;
        if de.cursor.look_ahead(0) != Some(b'"') {
            return Err(de.cursor.unexpected(Code::ExpectedQuote, Code::ExpectedQuote));
        }
        de.cursor.advance(1);
        Ok(value)
    }
}

macro_rules! numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.number(|de| de.$method(visitor))
        }
    )*};
}

impl<'de, R: Read<'de>> de::Deserializer<'de> for KeyDeserializer<'_, 'de, R> {
    type Error = Error;

    numbers!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    numbers!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    numbers!(deserialize_f32 deserialize_f64);

    #[cfg_attr(optimized, inline(always))]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let cursor = &mut self.de.cursor;
        let text = match self.fast {
            FastKey::Borrowed(key) => Text::Borrowed(key),
            FastKey::InWindow(length) => {
                let start = (self.offset - cursor.source.base()) as usize + 1;
                let key = kernel::ascii_run_of(cursor.source.window(), start, length);
                Text::Copied(
                    key.unwrap_or_else(|| kernel::ascii_run(cursor.source.window(), start)),
                )
            }
            FastKey::NotRead => unusual_text(cursor)?,
        };
        visit_text(ordinary(text), visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let de = self.at(0);
        let first = de.cursor.look_ahead(1);
        de.cursor.advance(usize::from(matches!(first, None | Some(b't' | b'f'))));
        let result = match first {
            None => Err(de.cursor.unexpected(Code::EofInValue, Code::EofInValue)),
            Some(b't') => de.cursor.literal(b"true\"").and_then(|()| visitor.visit_bool(true)),
            Some(b'f') => de.cursor.literal(b"false\"").and_then(|()| visitor.visit_bool(false)),
            Some(_) => {
                Err(de::Error::invalid_type(Unexpected::Str(&de.cursor.string()?), &visitor))
            }
        };
        de.located(result)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match raw_passthrough::asks_for_text(name) {
            true => self.at(0).read_raw(name, visitor),
            false => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.at(0).deserialize_enum(name, variants, visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.at(0).deserialize_bytes(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_bytes(visitor)
    }

    serde::forward_to_deserialize_any! {
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

#[inline(never)]
fn unusual_text<'de, R: Read<'de>>(cursor: &mut Cursor<R>) -> Result<Text<'de, '_>> {
    cursor.string()
}
