//! serde's `Deserializer` trait for JSON text: what each requested type accepts.
//!
//! The generic methods are short, because they are compiled for every visitor. Whatever does not
//! need the visitor's type is a separate method.

use super::access::{Elements, Members, NULL};
use super::deserializer::Deserializer;
use super::edge_cases::visit_number_text;
use super::ending::Taken;
use super::map_key::{visit_number, visit_text};
use crate::binary_text::Bytes;
use crate::error::{Code, Error, Result};
use crate::input::Read;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::NonFinite;
use crate::lex::float::Float;
use crate::lex::number::{Num, NumberOrText, starts_number};
use crate::lex::string::Text;
use crate::markers;
use crate::markers::raw_passthrough;
use crate::package::NUMBERS_ARE_TEXT;
use crate::type_names;
use serde::de::{self, Expected, Unexpected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn located<T>(&mut self, result: Result<T>) -> Result<T> {
        self.cursor.save_position();
        result.map_err(|error| self.cursor.locate(error))
    }

    /// Finishes a call whose visitor got the deserializer itself, and may have failed without
    /// reading.
    #[inline]
    fn handed_over<T>(&mut self, result: Result<T>) -> Result<T> {
        result.inspect_err(|_| self.cursor.stop_if_unread())
    }

    /// Returns the error for a value that is not of the type `expected`.
    #[cold]
    #[inline(never)]
    pub(crate) fn mismatch(&mut self, expected: &dyn Expected) -> Error {
        let discards_errors = self.cursor.discards_errors();
        let invalid = |found: Unexpected<'_>| invalid_type(found, expected, discards_errors);
        let cursor = &mut self.cursor;
        let error = match cursor.peek() {
            b'n' => cursor.literal(b"null").map(|()| invalid(Unexpected::Unit)),
            b't' => cursor.literal(b"true").map(|()| invalid(Unexpected::Bool(true))),
            b'f' => cursor.literal(b"false").map(|()| invalid(Unexpected::Bool(false))),
            b'"' => cursor.string().map(|text| invalid(Unexpected::Str(&text))),
            bracket @ (b'[' | b'{') => {
                self.leave_container_unread();
                Ok(invalid(if bracket == b'[' { Unexpected::Seq } else { Unexpected::Map }))
            }
            byte if !starts_number(byte) => {
                cursor.not_a_numeral().map(|float| invalid(Unexpected::Float(float)))
            }
            _ => cursor.any_number_or_text(NUMBERS_ARE_TEXT, NUMBERS_ARE_TEXT).map(|number| {
                invalid(match number {
                    NumberOrText::Number(Num::Unsigned(value)) => Unexpected::Unsigned(value),
                    NumberOrText::Number(Num::Negative(value)) => Unexpected::Signed(value),
                    NumberOrText::Number(Num::Float(value)) => Unexpected::Float(value),
                    NumberOrText::Text(_) => Unexpected::Other("number"),
                })
            }),
        };
        self.cursor.save_position();
        // A syntax error has its position already.
        error.map_or_else(|located| located, |error| self.cursor.locate(error))
    }

    /// Handles a value that is not of the type `expected`. Succeeds only for a null under
    /// `null_as_default`.
    #[cold]
    #[inline(never)]
    pub(super) fn default_or_mismatch(&mut self, expected: &dyn Expected) -> Result<()> {
        if self.typing.null_as_default && self.cursor.peek() == b'n' {
            return self.cursor.literal(b"null");
        }
        Err(self.mismatch(expected))
    }

    #[inline(never)]
    pub(super) fn read_integer(&mut self, signed: bool, expected: &dyn Expected) -> Result<Num> {
        match self.cursor.try_last_integer_fast() {
            Some(value) => Ok(Num::Unsigned(value)),
            None => self.read_any_integer(signed, expected),
        }
    }

    #[inline(never)]
    fn read_any_integer(&mut self, signed: bool, expected: &dyn Expected) -> Result<Num> {
        if starts_number(self.cursor.peek()) {
            let number = self.cursor.number::<f64>()?;
            let read = &self.cursor.source.window()[..self.cursor.index()];
            return Ok(self.typing.integer(number, signed, read));
        }
        self.not_a_number::<f64>(expected, Num::Unsigned(0))
    }

    #[inline(never)]
    fn read_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<Num> {
        if let Some(value) = self.cursor.try_integer_fast::<false>() {
            Ok(Num::Unsigned(value))
        } else if starts_number(self.cursor.peek()) {
            self.read_any_float::<F>()
        } else {
            self.unusual_float::<F>(expected)
        }
    }

    #[cold]
    fn unusual_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<Num> {
        let float = match (self.cursor.byte(), self.cursor.dialect.non_finite) {
            (b'N' | b'I', _) => self.cursor.not_a_numeral(),
            (b'n', NonFinite::Overflow) => self.cursor.literal(b"null").map(|()| f64::NAN),
            _ => return self.not_a_number::<F>(expected, Num::Float(0.0)),
        };
        float.map(Num::Float)
    }

    #[inline]
    fn read_bool(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.cursor.try_bool_fast().map_or_else(|| self.read_any_bool(expected), Ok)
    }

    #[inline(never)]
    fn read_any_bool(&mut self, expected: &dyn Expected) -> Result<bool> {
        match self.cursor.peek() {
            b't' => self.cursor.literal(b"true").map(|()| true),
            b'f' => self.cursor.literal(b"false").map(|()| false),
            _ => self.default_or_mismatch(expected).map(|()| false),
        }
    }

    #[inline(never)]
    fn read_text(&mut self, expected: &dyn Expected) -> Result<Text<'de, '_>> {
        if self.cursor.sees(b'"') {
            return self.cursor.string();
        }
        self.default_or_mismatch(expected).map(|()| Text::Borrowed(""))
    }

    /// Opens a container, and gives the index that its access starts from.
    #[cfg_attr(optimized, inline(always))]
    fn open(&mut self, bracket: u8, expected: &dyn Expected) -> Result<usize> {
        if self.cursor.sees(bracket) {
            return self.cursor.open().map(|()| 0);
        }
        self.open_null(expected).map(|()| NULL)
    }

    #[cold]
    #[inline(never)]
    fn open_null(&mut self, expected: &dyn Expected) -> Result<()> {
        self.default_or_mismatch(expected)?;
        let nulls = self.nulls.checked_add(1);
        self.nulls = nulls.ok_or_else(|| self.cursor.locate(Error::code(Code::TooDeep)))?;
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn read_array<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let index = self.open(b'[', &visitor)?;
        let result = visitor.visit_seq(Elements { de: self, index, length: () });
        self.close(b']', Taken::Any, result)
    }

    /// Reads an array of a fixed length. One that is shorter may be filled up to `length`.
    #[cfg_attr(optimized, inline(always))]
    fn read_tuple<V: Visitor<'de>>(&mut self, length: usize, visitor: V) -> Result<V::Value> {
        let index = self.open(b'[', &visitor)?;
        let result = visitor.visit_seq(Elements { de: self, index, length });
        self.close(b']', Taken::Elements(length), result)
    }

    /// Reads a struct from an array. The field names include aliases, so they do not give its
    /// length.
    #[cold]
    fn read_fields_in_order<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let index = self.open(b'[', &visitor)?;
        let mut elements = Elements { de: self, index, length: () };
        let result = visitor.visit_seq(&mut elements);
        let taken = Taken::Elements(elements.index);
        self.close(b']', taken, result)
    }

    #[cfg_attr(optimized, inline(always))]
    fn read_object<V>(
        &mut self,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value>
    where
        V: Visitor<'de>,
    {
        let is_buffered = type_names::is_tagged_enum_visitor::<V>();
        let index = self.open(b'{', &visitor)?;
        if self.typing.refuses_buffer::<V::Value>()
            || is_buffered && self.typing.deny_unknown_fields
        {
            return Err(self.abandon(b'}', Error::buffered_under_denial()));
        }
        let result =
            visitor.visit_map(Members { is_buffered, ..Members::new(self, index, fields) });
        self.close(b'}', Taken::Any, result)
    }

    /// Implements `deserialize_any`. With `keep_text`, a number that would lose digits is passed as
    /// text.
    #[cfg_attr(optimized, inline(always))]
    fn read_any<V: Visitor<'de>>(&mut self, keep_text: bool, visitor: V) -> Result<V::Value> {
        let cursor = &mut self.cursor;
        let result = match cursor.peek() {
            b'"' => visit_text(cursor.string()?, visitor),
            b'[' => return self.read_array(visitor),
            b'{' => return self.read_object(None, visitor),
            b'n' => cursor.literal(b"null").and_then(|()| visitor.visit_unit()),
            b't' => cursor.literal(b"true").and_then(|()| visitor.visit_bool(true)),
            b'f' => cursor.literal(b"false").and_then(|()| visitor.visit_bool(false)),
            _ => match self.any_number(keep_text)? {
                NumberOrText::Number(number) => visit_number(number, visitor),
                NumberOrText::Text(text) => visit_number_text(text, visitor),
            },
        };
        self.located(result)
    }
}

macro_rules! integers {
    ($signed:literal, $plain:expr; $($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let result = match $plain(&mut self.cursor) {
                Some(bits) if $signed && (type_names::is_signed_visitor::<V>() || (bits as i64) < 0) => {
                    visitor.visit_i64(bits as i64)
                }
                Some(value) => visitor.visit_u64(value),
                None => visit_number(self.read_integer($signed, &visitor)?, visitor),
            };
            self.located(result)
        }
    )*};
}

macro_rules! floats {
    ($($method:ident($float:ty))*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let result = match self.cursor.try_decimal_outlined::<$float>() {
                Some(value) => visitor.visit_f64(value),
                None => visit_number(self.read_float::<$float>(&visitor)?, visitor),
            };
            self.located(result)
        }
    )*};
}

macro_rules! forward {
    ($($method:ident($($type:ty),*) => $to:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $(_: $type,)* visitor: V) -> Result<V::Value> {
            self.$to(visitor)
        }
    )*};
}

impl<'de, R: Read<'de>> de::Deserializer<'de> for &mut Deserializer<R> {
    type Error = Error;

    floats!(deserialize_f32(f32) deserialize_f64(f64));
    integers!(true, Cursor::try_integer_fast::<true>; deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    integers!(false, Cursor::try_byte_fast; deserialize_u8);
    integers!(false, Cursor::try_integer_fast::<false>; deserialize_u16 deserialize_u32 deserialize_u64);

    forward! {
        deserialize_char() => deserialize_str;
        deserialize_string() => deserialize_str;
        deserialize_identifier() => deserialize_str;
        deserialize_byte_buf() => deserialize_bytes;
        deserialize_unit_struct(&'static str) => deserialize_unit;
        deserialize_seq() => read_array;
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.read_tuple(length, visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        #[cfg(feature = "macros")]
        crate::unbuffered::protocol::decode::answer_request!(
            _name,
            length,
            V,
            |shape| self.answer_fields(shape, visitor),
            self.answer_variants(shape, visitor)
        );
        self.read_tuple(length, visitor)
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if type_names::is_any_tag_visitor::<V>()
            && let Some(tag) = self.cursor.try_short_tag()
        {
            return self.located(visitor.visit_u64(tag));
        }
        self.read_any(false, visitor)
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_bool(&visitor)?;
        self.located(visitor.visit_bool(value))
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_wide(&visitor)?;
        self.located(visitor.visit_i128(value))
    }

    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_wide(&visitor)?;
        self.located(visitor.visit_u128(value))
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let text = match self.cursor.try_string_fast() {
            Some(text) => text,
            None => self.read_text(&visitor)?,
        };
        let result = visit_text(text, visitor);
        self.located(result)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let result = match (self.cursor.peek(), self.typing.bytes) {
            (b'[', _) => return self.read_array(visitor),
            (b'"', Bytes::Array) => match self.cursor.byte_string()? {
                Text::Borrowed(bytes) => visitor.visit_borrowed_bytes(bytes),
                Text::Copied(bytes) => visitor.visit_bytes(bytes),
            },
            (b'"', form) => form
                .decode(self.cursor.string()?.as_bytes())
                .and_then(|bytes| visitor.visit_byte_buf(bytes)),
            _ => {
                self.default_or_mismatch(&visitor).and_then(|()| visitor.visit_borrowed_bytes(&[]))
            }
        };
        self.located(result)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.cursor.peek() != b'n' {
            let result = visitor.visit_some(&mut *self);
            return self.handed_over(result);
        }
        self.cursor.literal(b"null")?;
        self.cursor.save_position();
        visitor.visit_none()
    }

    #[inline]
    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if !self.cursor.sees(b'n') {
            return Err(self.mismatch(&visitor));
        }
        self.cursor.literal(b"null")?;
        self.located(visitor.visit_unit())
    }

    #[cfg_attr(optimized, inline(always))]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if markers::is_marker(name) && name == markers::NUMBER {
            self.read_any(true, visitor)
        } else if raw_passthrough::asks_for_text(name) {
            self.read_raw(name, visitor)
        } else if name == markers::UNLESS_NULL && self.typing.as_go && self.cursor.peek() == b'n' {
            self.deserialize_unit(visitor)
        } else {
            let result = visitor.visit_newtype_struct(&mut *self);
            self.handed_over(result)
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.read_object(None, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.cursor.peek() == b'[' && !self.typing.deny_array_for_struct {
            return self.read_fields_in_order(visitor);
        }
        self.read_object(Some(fields), visitor)
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.read_enum(variants, visitor)
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip()?;
        visitor.visit_unit()
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.cursor.dialect, self.typing)
    }
}

/// Returns serde's error for a value of the wrong type, or a cheaper one if it `is_discarded`.
#[inline(never)]
fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected, is_discarded: bool) -> Error {
    if is_discarded { Error::code(Code::NoFit) } else { de::Error::invalid_type(found, expected) }
}
