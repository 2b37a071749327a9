//! Reading the one-entry maps that serde_json's `RawValue` and `Number` are deserialized from. The
//! error messages are serde_json's.

use crate::error::Error;
use crate::markers::serde_json_token::SerdeJsonType;
use crate::package::{NUMBER_TOKEN, RAW_TOKEN};
use crate::{Number, Value};
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess};
use serde::de::{Unexpected, Visitor};

impl SerdeJsonType {
    /// Reads the rest of a map whose first key was this type's token, and returns the value that it
    /// stands for.
    #[inline(never)]
    pub(crate) fn read_value<'de, A: MapAccess<'de>>(
        self,
        mut access: A,
    ) -> Result<Value, A::Error> {
        // Without its feature a token is an ordinary key, and testing that here removes the code.
        if NUMBER_TOKEN && self == SerdeJsonType::Number {
            return access.next_value_seed(NumberText).map(Value::Number);
        }
        if !RAW_TOKEN {
            unreachable!("only an enabled token is recognized");
        }
        let json = access.next_value_seed(RawText { is_checked: false, must_borrow: false })?;
        json.parse().map_err(de::Error::custom)
    }
}

/// Checks that `json` is one JSON value, with no white space around it.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn check_raw(json: &str) -> Result<(), Error> {
    if json.trim_matches([' ', '\t', '\n', '\r']).len() < json.len() {
        return Err(de::Error::custom("RawValue has leading or trailing whitespace"));
    }
    let mut deserializer = crate::Deserializer::from_str(json);
    deserializer.cursor.dialect.max_depth = usize::MAX;
    IgnoredAny::deserialize(&mut deserializer).and_then(|_| deserializer.end())
}

/// Makes each visitor a seed, which asks for its value by the method named.
macro_rules! seeds {
    ($($visitor:ident by $method:ident;)*) => {$(
        impl<'de> DeserializeSeed<'de> for $visitor {
            type Value = <Self as Visitor<'de>>::Value;

            #[inline]
            fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
                from.$method(self)
            }
        }
    )*};
}

seeds! {
    FirstKey by deserialize_str;
    Token by deserialize_identifier;
    NumberText by deserialize_str;
    RawText by deserialize_str;
}

/// The first key of a map that is read as a `Value`, or else what the map stands for.
pub(crate) struct FirstKey;

impl Visitor<'_> for FirstKey {
    type Value = Result<String, SerdeJsonType>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string key")
    }

    #[inline]
    fn visit_str<E>(self, key: &str) -> Result<Self::Value, E> {
        Ok(SerdeJsonType::keyed(key).map_or_else(|| Ok(key.into()), Err))
    }

    fn visit_string<E>(self, key: String) -> Result<Self::Value, E> {
        Ok(SerdeJsonType::keyed(&key).map_or(Ok(key), Err))
    }
}

/// The visitor of a key that must be this token. It returns whether the text after the key has been
/// validated.
pub(crate) struct Token(pub(crate) SerdeJsonType);

impl Token {
    /// Returns what is expected, and the message for another key.
    fn words(&self) -> (&'static str, &'static str) {
        match self.0 {
            SerdeJsonType::Raw => ("raw value", "unexpected raw value"),
            SerdeJsonType::Number => ("a valid number field", "expected field with custom name"),
        }
    }
}

impl Visitor<'_> for Token {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.words().0)
    }

    #[inline]
    fn visit_str<E: de::Error>(self, key: &str) -> Result<bool, E> {
        match self.0.vouches(key) {
            false if SerdeJsonType::keyed(key) != Some(self.0) => Err(E::custom(self.words().1)),
            is_checked => Ok(is_checked),
        }
    }
}

/// The visitor of a number's text.
pub(crate) struct NumberText;

impl Visitor<'_> for NumberText {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("string containing a number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        text.parse().map_err(E::custom)
    }
}

/// The visitor of a raw value's text.
pub(crate) struct RawText {
    pub(crate) is_checked: bool,
    pub(crate) must_borrow: bool,
}

impl RawText {
    fn take<'de, E: de::Error>(self, json: Cow<'de, str>) -> Result<Cow<'de, str>, E> {
        if self.must_borrow && matches!(json, Cow::Owned(_)) {
            return Err(E::invalid_type(Unexpected::Str(&json), &self));
        }
        if !self.is_checked {
            check_raw(&json).map_err(E::custom)?;
        }
        Ok(json)
    }
}

impl<'de> Visitor<'de> for RawText {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("raw value")
    }

    fn visit_borrowed_str<E: de::Error>(self, json: &'de str) -> Result<Self::Value, E> {
        self.take(json.into())
    }

    fn visit_str<E: de::Error>(self, json: &str) -> Result<Self::Value, E> {
        self.visit_string(json.into())
    }

    fn visit_string<E: de::Error>(self, json: String) -> Result<Self::Value, E> {
        self.take(json.into())
    }
}
