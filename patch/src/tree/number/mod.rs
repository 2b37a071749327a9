//! `Number` as serde_json has it: 64 bits, or with `arbitrary_precision` any text.

#[cfg_attr(feature = "arbitrary_precision", path = "text.rs")]
#[cfg_attr(not(feature = "arbitrary_precision"), path = "binary.rs")]
mod held;

#[cfg(feature = "arbitrary_precision")]
pub use held::NumberTestingExt;

use crate::error::{Code, Error, Fault};
use crate::markers::serde_json_token::SerdeJsonType;
use crate::value::numeral;
use core::fmt::{self, Debug};
use core::str::FromStr;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Unexpected, Visitor};

/// An integer or a finite float.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(held::Held);

impl Number {
    /// Returns whether this is an integer that fits an `i64`.
    #[inline]
    pub fn is_i64(&self) -> bool {
        self.as_i64().is_some()
    }

    /// Returns whether this is an integer that fits a `u64`.
    #[inline]
    pub fn is_u64(&self) -> bool {
        self.as_u64().is_some()
    }
}

/// Reads one JSON number, with no white space around it.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let fault = match numeral::check(text) {
            Ok(scanned) => return Self::from_numeral(scanned, text),
            Err(fault) => fault,
        };
        // Where a digit must follow a sign or an `e`, serde_json reports the byte after the bad
        // one.
        let is_after_sign = text.as_bytes()[..fault.at].last().is_some_and(|b| b"+-eE".contains(b));
        let fault = match is_after_sign && fault.at + 1 < text.len() {
            true => Fault::at(Code::InvalidNumber, fault.at + 1),
            false => fault,
        };
        Err(numeral::error_in(text, fault))
    }
}

impl Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self})")
    }
}

impl<'de> Deserialize<'de> for Number {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberVisitor)
    }
}

/// The visitor that deserializes a [`Number`].
struct NumberVisitor;

impl<'de> Visitor<'de> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON number")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Number, E> {
        Number::from_i128(value).ok_or_else(numeral::too_wide)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Number, E> {
        Number::from_u128(value).ok_or_else(numeral::too_wide)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        Number::from_f64(value).ok_or_else(|| E::custom("not a JSON number"))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Number, A::Error> {
        let token = super::token_maps::Token(SerdeJsonType::Number);
        match crate::package::NUMBER_TOKEN && access.next_key_seed(token)?.is_some() {
            true => access.next_value_seed(super::token_maps::NumberText),
            false => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
