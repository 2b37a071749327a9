//! A number held as its text, under `arbitrary_precision`. Numbers are equal if their texts are.

use super::Number;
use crate::error::Result;
use crate::lex::number::Num;
use crate::markers::serde_json_token::SerdeJsonType;
use crate::print::Shortest;
use crate::token::respell;
use crate::value::tree::View;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Display};
use serde::{Serialize, Serializer};

/// The storage of a `Number`.
pub(super) type Held = Box<str>;

impl Number {
    /// Returns the number for a float, unless that is NaN or infinite.
    pub fn from_f64(value: f64) -> Option<Number> {
        Self::from_float(value)
    }

    /// The number for an `i128`. It is always `Some`.
    pub fn from_i128(value: i128) -> Option<Number> {
        Some(value.into())
    }

    /// The number for a `u128`. It is always `Some`.
    pub fn from_u128(value: u128) -> Option<Number> {
        Some(value.into())
    }

    /// Returns whether it has a fraction or an exponent, and is within the range of an `f64`.
    pub fn is_f64(&self) -> bool {
        self.0.contains(['.', 'e', 'E']) && self.as_f64().is_some()
    }

    /// Returns the value if this is an integer that fits an `i64`.
    pub fn as_i64(&self) -> Option<i64> {
        self.0.parse().ok()
    }

    /// Returns the value if this is an integer that fits a `u64`.
    pub fn as_u64(&self) -> Option<u64> {
        self.0.parse().ok()
    }

    /// Returns the value if this is an integer that fits an `i128`.
    pub fn as_i128(&self) -> Option<i128> {
        self.0.parse().ok()
    }

    /// Returns the value if this is an integer that fits a `u128`.
    pub fn as_u128(&self) -> Option<u128> {
        self.0.parse().ok()
    }

    /// Returns the nearest `f64` if the number is within that type's range.
    pub fn as_f64(&self) -> Option<f64> {
        self.0.parse().ok().filter(|nearest: &f64| nearest.is_finite())
    }

    /// Returns the text. An exponent is spelled with `e` and a sign.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn as_f32(&self) -> Option<f32> {
        self.0.parse().ok().filter(|nearest: &f32| nearest.is_finite())
    }

    pub(crate) fn from_float(value: impl Shortest) -> Option<Self> {
        value.into().is_finite().then(|| value.with_text(|text| Self(text.into())))
    }

    /// Returns the number for the `text` that a type has serialized, which may be anything.
    pub(crate) fn from_serialized(text: &str) -> Result<Self> {
        text.parse()
    }

    /// Returns the number for the well-formed `text`.
    pub(super) fn from_numeral(_scanned: crate::lex::number::Numeral, text: &str) -> Result<Self> {
        Ok(Self(respell(text).into()))
    }

    /// Returns `None`, because every number is stored as text.
    #[inline]
    pub(crate) fn as_plain(&self) -> Option<Num> {
        None
    }

    pub(crate) fn view<E, M>(&self) -> View<'_, E, M> {
        View::Numeral(self.as_str().into())
    }

    pub(crate) fn into_view<'de, E, M>(self) -> View<'de, E, M> {
        View::Numeral(self.0.into_string().into())
    }
}

/// For tests, which compare what is read with a text that no parser has touched.
#[doc(hidden)]
pub trait NumberTestingExt {
    fn from_string_unchecked(text: String) -> Self;
}

impl NumberTestingExt for Number {
    fn from_string_unchecked(text: String) -> Self {
        Self(text.into())
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Number {
            #[inline]
            fn from(value: $type) -> Self {
                Self(itoa::Buffer::new().format(value).into())
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! wide_values {
    ($($type:ty)*) => {$(
        impl From<$type> for crate::Value {
            fn from(value: $type) -> Self {
                Self::Number(value.into())
            }
        }
    )*};
}

wide_values!(i128 u128);

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl Serialize for Number {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        SerdeJsonType::Number.serialize(&self.0, serializer)
    }
}
