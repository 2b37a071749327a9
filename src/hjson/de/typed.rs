//! The `serde::Deserializer` impl: which values each requested type accepts.
//!
//! The target type never changes where a value ends. It decides only whether a quoteless number or
//! bool is read as a string.

use super::Deserializer;
use super::access::ContainerAccess;
use crate::binary_text::Bytes;
use crate::de::map_key::{Key, visit_number, visit_text};
use crate::de::quoted_number;
use crate::de::unit_variant::UnitVariant;
use crate::error::{Code, Error, ErrorKind, Result};
use crate::hjson::syntax::extent::{self, Word};
use crate::input::StrRead;
use crate::kernel::Buffer;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::fast_number;
use crate::lex::float::Float;
use crate::lex::number::{Num, Numeral};
use crate::lex::string::Text;
use crate::markers;
use crate::markers::raw_passthrough;
use serde::de::{self, Expected, Unexpected, Visitor};

const QUOTELESS: &str = "a quoteless value is a string that runs to the end of its line, unless it \
                         is one JSON number, true, false or null";

impl<'de> Deserializer<'de> {
    #[inline]
    fn located<T>(&mut self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.fail(error))
    }

    /// Returns the error for a value that is not of the type `expected`.
    #[cold]
    #[inline(never)]
    fn mismatch(&mut self, expected: &dyn Expected) -> Error {
        /// A visitor that rejects every value, so that the message is serde's own.
        struct Refuse<'a>(&'a dyn Expected);

        impl Visitor<'_> for Refuse<'_> {
            type Value = core::convert::Infallible;

            fn expecting(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.0.fmt(f)
            }
        }

        let first = self.scanner.peek();
        let is_quoteless =
            !matches!(first, b'[' | b'{' | b'"' | b'\'') && self.scanner.word().is_none();
        let Err(error) = match first {
            b'[' => Err(de::Error::invalid_type(Unexpected::Seq, expected)),
            b'{' => Err(de::Error::invalid_type(Unexpected::Map, expected)),
            _ => self.read_any(false, Refuse(expected)),
        };
        if is_quoteless && error.is_data() { error.with_hint(QUOTELESS) } else { error }
    }

    /// Handles a value that is not of the type `expected`. Succeeds only for a null that reads as
    /// the default.
    #[cold]
    #[inline(never)]
    fn null_or_mismatch(&mut self, expected: &dyn Expected) -> Result<()> {
        if self.takes_null() { Ok(()) } else { Err(self.mismatch(expected)) }
    }

    #[inline]
    fn takes_null(&mut self) -> bool {
        self.options.typing.null_as_default && self.scanner.null()
    }

    #[inline]
    fn read_integer<const SIGNED: bool>(&mut self, expected: &dyn Expected) -> Result<Num> {
        let scanner = &mut self.scanner;
        if scanner.peek().is_ascii_digit()
            && let Some((value, end)) = fast_number::integer::<false>(scanner.bytes(), scanner.at)
            && extent::ends_word(scanner.bytes(), end)
        {
            scanner.at = end;
            return Ok(Num::Unsigned(value));
        }
        let number = self.read_number::<f64>(expected)?;
        Ok(self.options.typing.integer(number, SIGNED, &self.scanner.bytes()[..self.scanner.at]))
    }

    #[inline(never)]
    fn read_number<F: Float>(&mut self, expected: &dyn Expected) -> Result<Num> {
        match self.scanner.word() {
            Some((Word::Number(numeral), _)) => self.take_numeral::<F>(numeral),
            _ if self.is_at_quoted_number() => {
                quoted_number::parse::<F>(&self.scanner.string()?, expected)
            }
            _ => self.null_or_mismatch(expected).map(|()| Num::Unsigned(0)),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn take_numeral<F: Float>(&mut self, numeral: Numeral) -> Result<Num> {
        self.scanner.at = numeral.end;
        match numeral.value::<F>(self.scanner.bytes()) {
            Num::Float(float) if float.is_infinite() => Err(self.out_of_range(numeral.start)),
            number => Ok(number),
        }
    }

    #[cold]
    fn out_of_range(&mut self, start: usize) -> Error {
        self.place(Error::code(Code::NumberOutOfRange), start)
    }

    fn read_wide<T: core::str::FromStr + Default>(&mut self, expected: &dyn Expected) -> Result<T> {
        match self.scanner.word() {
            Some((Word::Number(numeral), end)) if numeral.is_integer => {
                self.scanner.at = end;
                let digits = self.scanner.since(numeral.start);
                digits.parse().map_err(|_| Error::too_wide(expected))
            }
            _ if self.is_at_quoted_number() => {
                quoted_number::parse_wide(&self.scanner.string()?, expected)
            }
            _ => self.null_or_mismatch(expected).map(|()| T::default()),
        }
    }

    fn is_at_quoted_number(&mut self) -> bool {
        self.options.typing.quoted_numbers && matches!(self.scanner.peek(), b'"' | b'\'')
    }

    #[inline(never)]
    fn read_bool(&mut self, expected: &dyn Expected) -> Result<bool> {
        let Some((Word::Literal(Some(value)), end)) = self.scanner.word() else {
            return self.null_or_mismatch(expected).map(|()| false);
        };
        self.scanner.at = end;
        Ok(value)
    }

    /// Checks that the next value can be read as a string. A number or a bool can, and null cannot.
    #[inline]
    fn check_is_text(&mut self, expected: &dyn Expected) -> Result<()> {
        match self.scanner.word() {
            None if matches!(self.scanner.peek(), b'[' | b'{') => Err(self.mismatch(expected)),
            None => Ok(()),
            Some(_) if self.is_literal() => Err(self.mismatch(expected)),
            Some((_, end)) if extent::starts_comment(self.scanner.bytes(), end) => {
                Err(self.cut_by_comment(end))
            }
            Some((Word::Literal(None), _)) => Err(self.mismatch(expected)),
            Some(_) => Ok(()),
        }
    }

    /// Returns the error for a string such as `1234#5678`, in which a comment starts at the index
    /// `comment`.
    #[cold]
    fn cut_by_comment(&mut self, comment: usize) -> Error {
        self.scanner.at = comment + 1;
        let text = "a comment cuts this string short, so it needs quotes";
        let error = Error::plain(ErrorKind::InvalidValue, text.into());
        self.fail(
            error.with_hint("put the whole value in quotes, or put a space before the comment"),
        )
    }

    /// Reads an enum's unit variant from a string.
    fn read_unit_variant<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.check_is_text(&visitor)?;
        let start = self.scanner.at;
        let name = self.scanner.string()?;
        visitor
            .visit_enum(UnitVariant(Key::new(name)))
            .map_err(|error| self.bad_variant(error, start))
    }

    /// Adds a hint if the variant name at `start` has taken the rest of its line, as in `Wing, x: 1 }`.
    #[cold]
    fn bad_variant(&self, error: Error, start: usize) -> Error {
        let name = self.scanner.since(start);
        let runs_on = !name.starts_with(['"', '\'']) && name.contains([',', ']', '}', '#', ' ']);
        if runs_on { error.with_hint(QUOTELESS) } else { error }
    }

    #[inline(never)]
    fn read_text(&mut self, expected: &dyn Expected) -> Result<Text<'de, '_>> {
        if self.takes_null() {
            return Ok(Text::Borrowed(""));
        }
        self.check_is_text(expected)?;
        self.scanner.string()
    }

    #[inline]
    fn open(&mut self, bracket: u8, expected: &dyn Expected) -> Result<ContainerAccess<'_, 'de>> {
        let closer = match self.scanner.peek() == bracket {
            true => self.scanner.open().map(Some),
            false => self.not_a_container(bracket, expected).map(|()| None),
        };
        let closer = self.located(closer)?;
        Ok(ContainerAccess::new(self, closer))
    }

    #[cold]
    #[inline(never)]
    fn not_a_container(&mut self, bracket: u8, expected: &dyn Expected) -> Result<()> {
        if self.takes_null() { Ok(()) } else { Err(self.no_container(bracket, expected)) }
    }

    /// Returns the error for a value that is not a container. A root string may be an object whose
    /// first key is malformed, and that is reported instead, unless another variant may still
    /// match.
    #[cold]
    pub(super) fn no_container(&mut self, bracket: u8, expected: &dyn Expected) -> Error {
        let error = self.mismatch(expected);
        match bracket {
            b'{' if !self.is_backtracking() => self.scanner.bad_first_key().unwrap_or(error),
            _ => error,
        }
    }

    /// Implements `deserialize_any`. With `keep_text`, a number that would lose digits is passed as
    /// text.
    fn read_any<V: Visitor<'de>>(&mut self, keep_text: bool, visitor: V) -> Result<V::Value> {
        let exact = self.options.typing.exact_numbers;
        let result = match (self.scanner.peek(), self.scanner.word()) {
            (b'[', _) => return de::Deserializer::deserialize_seq(self, visitor),
            (b'{', _) => return de::Deserializer::deserialize_map(self, visitor),
            (_, None) => self.scanner.string().and_then(|text| visit_text(text, visitor)),
            (_, Some((Word::Literal(value), end))) => {
                self.scanner.at = end;
                match value {
                    Some(value) => visitor.visit_bool(value),
                    None => visitor.visit_unit(),
                }
            }
            (_, Some((Word::Number(numeral), end))) => {
                if keep_text && numeral.needs_text(self.scanner.bytes(), exact) {
                    self.scanner.at = end;
                    raw_passthrough::give(
                        markers::NUMBER,
                        self.scanner.since(numeral.start),
                        visitor,
                    )
                } else {
                    self.take_numeral::<f64>(numeral).and_then(|it| visit_number(it, visitor))
                }
            }
        };
        self.located(result)
    }

    /// Responds to the marker `name`, which requests JSON text. A value that is valid JSON already
    /// keeps its text, and can be borrowed.
    fn read_raw<V: Visitor<'de>>(&mut self, name: &str, visitor: V) -> Result<V::Value> {
        let (start, mut rebuilt) = (self.scanner.at, Buffer::default());
        self.scanner.copy_as_json(&mut rebuilt).map_err(|error| self.fail(error))?;
        let (source, rebuilt) = (self.scanner.since(start), rebuilt.into_string());
        let mut cursor = Cursor::new(StrRead::new(&source), Dialect::CHECKED);
        let is_json = cursor.at == 0 && cursor.skip_value().is_ok() && cursor.is_at_end();
        let json = if is_json { source } else { Text::Copied(rebuilt.as_str()) };
        let result = raw_passthrough::give(name, json, visitor);
        self.located(result)
    }
}

/// Declares methods from the function that reads the value and the function that passes it to the
/// visitor.
macro_rules! scalars {
    ($($($method:ident)+ => $read:expr, $visit:expr;)*) => {$($(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let result = $read(self, &visitor).and_then(|value| $visit(value, visitor));
            self.located(result)
        }
    )+)*};
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    scalars! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
            => Deserializer::read_integer::<true>, visit_number;
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
            => Deserializer::read_integer::<false>, visit_number;
        deserialize_i128 => Deserializer::read_wide, |value, visitor: V| visitor.visit_i128(value);
        deserialize_u128 => Deserializer::read_wide, |value, visitor: V| visitor.visit_u128(value);
        deserialize_f32 => Deserializer::read_number::<f32>, visit_number;
        deserialize_f64 => Deserializer::read_number::<f64>, visit_number;
        deserialize_bool => Deserializer::read_bool, |value, visitor: V| visitor.visit_bool(value);
        deserialize_char deserialize_str deserialize_string deserialize_identifier
            => Deserializer::read_text, visit_text;
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.read_any(false, visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let result = match (self.scanner.peek(), self.options.typing.bytes) {
            (b'[', _) => return self.deserialize_seq(visitor),
            (_, form) => self.read_text(&visitor).and_then(|text| match form {
                Bytes::Array => Key::new(text).deserialize_bytes(visitor),
                _ => visitor.visit_byte_buf(form.decode(text.as_bytes())?),
            }),
        };
        self.located(result)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_bytes(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let result =
            if self.scanner.null() { visitor.visit_none() } else { visitor.visit_some(&mut *self) };
        self.located(result)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let result = match self.scanner.null() {
            true => visitor.visit_unit(),
            false => Err(self.mismatch(&visitor)),
        };
        self.located(result)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match name {
            markers::NUMBER => self.read_any(true, visitor),
            _ if raw_passthrough::asks_for_text(name) => self.read_raw(name, visitor),
            markers::UNLESS_NULL if self.options.typing.as_go && self.scanner.null() => {
                self.located(visitor.visit_unit())
            }
            _ => visitor.visit_newtype_struct(&mut *self).map_err(|error| self.fail(error)),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.open(b'[', &visitor)?.read(|elements| visitor.visit_seq(elements))
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.open(b'[', &visitor)?.of_tuple(length).read(|elements| visitor.visit_seq(elements))
    }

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
        self.deserialize_tuple(length, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.open(b'{', &visitor)?.read(|members| visitor.visit_map(members))
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.scanner.peek() == b'[' && !self.options.typing.deny_array_for_struct {
            return self.deserialize_tuple(0, visitor);
        }
        self.open(b'{', &visitor)?.of_struct(fields).read(|members| visitor.visit_map(members))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let result = match self.scanner.peek() {
            b'{' => self.open(b'{', &visitor)?.of_enum(variants).read(|it| visitor.visit_enum(it)),
            _ => self.read_unit_variant(visitor),
        };
        self.located(result)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.scanner.skip_value().map_err(|error| self.fail(error))?;
        visitor.visit_unit()
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.options.dialect, self.options.typing)
    }
}
