//! serde_json reads a key as the map's type asks, straight from the text: a number or a bool is
//! parsed between the quotes, with no escapes, and bytes need not be UTF-8.

use super::super::deserializer::Deserializer;
use super::super::keys::Keys;
use crate::de::map_key::visit_text;
use crate::error::{Code, Error, Fault, Result};
use crate::input::Read;
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::number::starts_number;
use crate::lex::string::Text;
use crate::markers::raw_passthrough;
use crate::markers::token_map::ordinary;
use serde::de::{self, DeserializeSeed, Unexpected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in super::super) fn key_as_serde_json<S: DeserializeSeed<'de>>(
        &mut self,
        keys: &mut Keys,
        seed: S,
    ) -> Result<Option<S::Value>> {
        let plain = self.plain_key(keys).map(|key| match key {
            Text::Borrowed(key) => Plain::Lent(key),
            Text::Copied(key) => Plain::InWindow(key.len()),
        });
        let plain = match plain {
            Some(plain) => plain,
            None if self.has_key(keys)? => Plain::No,
            None => return Ok(None),
        };
        keys.index += 1;
        seed.deserialize(Unread { de: self, plain, offset: keys.offset }).map(Some)
    }
}

/// The key, if it has been read at a glance with its colon.
enum Plain<'de> {
    Lent(&'de str),
    /// With its length.
    InWindow(usize),
    No,
}

struct Unread<'a, 'de, R> {
    de: &'a mut Deserializer<R>,
    plain: Plain<'de>,
    offset: u64,
}

impl<'a, 'de, R: Read<'de>> Unread<'a, 'de, R> {
    /// The deserializer, `ahead` bytes after the start of the key.
    fn at(self, ahead: u64) -> &'a mut Deserializer<R> {
        self.de.cursor.rewind(self.offset + ahead);
        self.de.needs_colon = true;
        self.de
    }

    fn number<T>(self, read: impl FnOnce(&mut Deserializer<R>) -> Result<T>) -> Result<T> {
        let de = self.at(1);
        if !de.cursor.look_ahead(0).is_some_and(starts_number) {
            de.cursor.check_source()?;
            let read = Cursor::<R>::read_with_peek(de.cursor.at);
            let fault = Fault::at(Code::ExpectedNumericKey, de.cursor.at).noticed_at(read);
            return Err(de.cursor.error(fault));
        }
        // There is no going on from the middle of a string.
        let value = read(de).map_err(|error| de.cursor.halt(error))?;
        if de.cursor.look_ahead(0) != Some(b'"') {
            return Err(de.cursor.unexpected(Code::ExpectedQuote, Code::ExpectedQuote));
        }
        de.cursor.at += 1;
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

impl<'de, R: Read<'de>> de::Deserializer<'de> for Unread<'_, 'de, R> {
    type Error = Error;

    numbers!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    numbers!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    numbers!(deserialize_f32 deserialize_f64);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let cursor = &mut self.de.cursor;
        let text = match self.plain {
            Plain::Lent(key) => Text::Borrowed(key),
            Plain::InWindow(length) => {
                let start = (self.offset - cursor.source.base()) as usize + 1;
                let key = kernel::ascii_run_of(cursor.source.window(), start, length);
                Text::Copied(
                    key.unwrap_or_else(|| kernel::ascii_run(cursor.source.window(), start)),
                )
            }
            Plain::No => unusual_text(cursor)?,
        };
        visit_text(ordinary(text), visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let de = self.at(0);
        let first = de.cursor.look_ahead(1);
        de.cursor.at += usize::from(matches!(first, None | Some(b't' | b'f')));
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
