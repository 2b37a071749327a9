//! A number held in 64 bits. An integer that needs more is read as the nearest float.

use super::Number;
use crate::error::{Code, Error, Result};
use crate::lex::number::{Num, Numeral};
use crate::print::Shortest;
use crate::value::tree::View;
use core::fmt::{self, Display};
use core::hash::{Hash, Hasher};
use serde::{Serialize, Serializer};

/// The storage of a `Number`. A float here is finite.
#[derive(Clone)]
pub(super) struct Held(Num);

impl Number {
    /// Returns the number for a float, unless that is NaN or infinite.
    #[inline]
    pub fn from_f64(value: f64) -> Option<Number> {
        value.is_finite().then_some(Self(Held(Num::Float(value))))
    }

    /// Returns the number for an `i128`, if that fits 64 bits.
    pub fn from_i128(value: i128) -> Option<Number> {
        u64::try_from(value).map(Self::from).or_else(|_| i64::try_from(value).map(Self::from)).ok()
    }

    /// Returns the number for a `u128`, if that fits 64 bits.
    pub fn from_u128(value: u128) -> Option<Number> {
        u64::try_from(value).map(Self::from).ok()
    }

    /// Returns whether this is a float.
    #[inline]
    pub fn is_f64(&self) -> bool {
        matches!(self.0.0, Num::Float(_))
    }

    /// Returns the value if this is an integer that fits an `i64`.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_i128()?.try_into().ok()
    }

    /// Returns the value if this is an integer that fits a `u64`.
    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        if let Num::Unsigned(value) = self.0.0 { Some(value) } else { None }
    }

    /// Returns the value if this is an integer.
    #[inline]
    pub fn as_i128(&self) -> Option<i128> {
        match self.0.0 {
            Num::Negative(value) => Some(value.into()),
            _ => self.as_u64().map(Into::into),
        }
    }

    /// Returns the value if this is an integer that is not negative.
    pub fn as_u128(&self) -> Option<u128> {
        self.as_u64().map(Into::into)
    }

    /// Returns the nearest `f64`.
    #[inline]
    pub fn as_f64(&self) -> Option<f64> {
        Some(super::numeral::widen(self.0.0))
    }

    pub(crate) fn as_f32(&self) -> Option<f32> {
        super::numeral::narrow(self.0.0)
    }

    #[inline]
    pub(crate) fn from_float(value: impl Shortest) -> Option<Self> {
        Self::from_f64(value.into())
    }

    /// Returns the number for the digits of a 128-bit integer.
    pub(crate) fn from_serialized(digits: &str) -> Result<Self> {
        digits
            .parse()
            .ok()
            .and_then(Self::from_i128)
            .ok_or_else(|| Error::code(Code::NumberOutOfRange))
    }

    /// Converts `scanned`, which is all of `text`. The reader makes the error for one out of range.
    #[inline]
    pub(super) fn from_numeral(scanned: Numeral, text: &str) -> Result<Self> {
        let value = super::numeral::value_of::<f64>(scanned, text);
        value.map_or_else(|| crate::from_str(text), |value| Ok(Self(Held(value))))
    }

    /// Returns the value, which is never stored as text here.
    #[inline]
    pub(crate) fn as_plain(&self) -> Option<Num> {
        Some(self.0.0)
    }

    #[inline]
    pub(crate) fn view<'de, E, M>(&self) -> View<'de, E, M> {
        View::Number(self.0.0)
    }

    #[inline]
    pub(crate) fn into_view<'de, E, M>(self) -> View<'de, E, M> {
        self.view()
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Number {
            #[inline]
            fn from(value: $type) -> Self {
                #[allow(clippy::unnecessary_fallible_conversions, clippy::useless_conversion)]
                Self(Held(u64::try_from(value).map_or(Num::Negative(value as i64), Num::Unsigned)))
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl PartialEq for Held {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Held {}

/// Hashes the same bytes as serde_json does, because programs store such hashes.
impl Hash for Held {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.0 {
            Num::Unsigned(value) => state.write_u64(value),
            Num::Negative(value) => state.write_i64(value),
            // Adding zero turns -0 into 0, which it equals.
            Num::Float(value) => state.write_u64((value + 0.0).to_bits()),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::numeral::show(self.0.0, f)
    }
}

impl Serialize for Number {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        super::numeral::serialize_plain(self.0.0, serializer)
    }
}
