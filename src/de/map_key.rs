//! Reading a map key, which is always a string, as whatever type the map has.

use super::unit_variant::UnitVariant;
use crate::error::{Error, Result};
use crate::lex::float::Float;
use crate::lex::number::{self, Num, Numeral};
use crate::lex::string::Text;
use serde::de::{self, Deserializer, Expected, Unexpected, Visitor};

/// Calls the visitor's method for a number.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn visit_number<'de, V: Visitor<'de>>(number: Num, visitor: V) -> Result<V::Value> {
    match number {
        Num::Unsigned(value) => visitor.visit_u64(value),
        Num::Negative(value) => visitor.visit_i64(value),
        Num::Float(value) => visitor.visit_f64(value),
    }
}

/// Calls the visitor's method for a string.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn visit_text<'de, V: Visitor<'de>>(
    text: Text<'de, '_>,
    visitor: V,
) -> Result<V::Value> {
    match text {
        Text::Borrowed(text) => visitor.visit_borrowed_str(text),
        Text::Copied(text) => visitor.visit_str(text),
    }
}

/// The deserializer of a key. The caller gives its errors a position.
pub(crate) struct Key<'de, 's> {
    text: Text<'de, 's>,
    /// Whether an integer may have leading zeros, and a signed one a `+`, as in Go.
    as_go: bool,
}

impl<'de, 's> Key<'de, 's> {
    #[inline]
    pub(crate) fn new(text: Text<'de, 's>) -> Self {
        Self { text, as_go: false }
    }

    #[inline]
    pub(crate) fn with_go_integers(self, as_go: bool) -> Self {
        Self { as_go, ..self }
    }

    #[inline(never)]
    fn signed(&self, expected: &dyn Expected) -> Result<Num> {
        match self.as_go.then(|| self.text.parse::<i64>()) {
            Some(Ok(value)) => Ok(u64::try_from(value).map_or(Num::Negative(value), Num::Unsigned)),
            _ => self.number::<f64>(expected),
        }
    }

    #[inline(never)]
    fn unsigned(&self, expected: &dyn Expected) -> Result<Num> {
        match (self.as_go && !self.text.starts_with('+')).then(|| self.text.parse()) {
            Some(Ok(value)) => Ok(Num::Unsigned(value)),
            _ => self.number::<f64>(expected),
        }
    }

    fn numeral(&self, expected: &dyn Expected) -> Result<Numeral> {
        number::scan_whole(self.text.as_bytes()).ok_or_else(|| self.not_a_number(expected))
    }

    #[cold]
    fn not_a_number(&self, expected: &dyn Expected) -> Error {
        de::Error::invalid_value(Unexpected::Str(&self.text), expected)
    }

    #[inline]
    fn number<F: Float>(&self, expected: &dyn Expected) -> Result<Num> {
        match self.numeral(expected)?.value::<F>(self.text.as_bytes()) {
            Num::Float(float) if float.is_infinite() => Err(self.not_a_number(expected)),
            number => Ok(number),
        }
    }

    fn wide<T: core::str::FromStr>(&self, expected: &dyn Expected) -> Result<T> {
        match self.numeral(expected)?.is_integer {
            true => self.text.parse().map_err(|_| Error::too_wide(expected)),
            false => Err(self.not_a_number(expected)),
        }
    }
}

macro_rules! numbers {
    ($read:path: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visit_number($read(&self, &visitor)?, visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Key<'de, '_> {
    type Error = Error;

    numbers!(Self::number::<f32>: deserialize_f32);
    numbers!(Self::number::<f64>: deserialize_f64);
    numbers!(Self::signed: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    numbers!(Self::unsigned: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);

    #[cfg_attr(optimized, inline(always))]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visit_text(self.text, visitor)
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.wide(&visitor)?;
        visitor.visit_i128(value)
    }

    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.wide(&visitor)?;
        visitor.visit_u128(value)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.text.parse() {
            Ok(value) => visitor.visit_bool(value),
            Err(_) => Err(de::Error::invalid_type(Unexpected::Str(&self.text), &visitor)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(UnitVariant(self))
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.text {
            Text::Borrowed(text) => visitor.visit_borrowed_bytes(text.as_bytes()),
            Text::Copied(text) => visitor.visit_bytes(text.as_bytes()),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_bytes(visitor)
    }

    serde::forward_to_deserialize_any! {
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
