//! serde_json's `RawValue` and `Number`, as our formats recognize and deserialize them.
//!
//! They serialize as a struct with one field that holds their text, and deserialize from a map with
//! one entry. The struct, the field and the key have the same private name, called the token.

use super::{SERDE_JSON_NUMBER, SERDE_JSON_RAW};
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::package::{NUMBER_TOKEN, RAW_TOKEN};
use serde::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

/// One of serde_json's two types that have a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SerdeJsonType {
    Raw,
    Number,
}

impl SerdeJsonType {
    /// Returns the type whose token is `name`, if any.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            _ if !matches!(name.as_bytes(), [b'$', ..]) => None,
            SERDE_JSON_RAW if RAW_TOKEN => Some(Self::Raw),
            SERDE_JSON_NUMBER if NUMBER_TOKEN => Some(Self::Number),
            _ => None,
        }
    }

    /// Returns the name of the struct, and of its field.
    #[inline]
    pub(crate) fn token(self) -> &'static str {
        match self {
            Self::Raw => SERDE_JSON_RAW,
            Self::Number => SERDE_JSON_NUMBER,
        }
    }

    /// Passes `text`, which must be valid, to the visitor of this type.
    pub(crate) fn give<'de, V: Visitor<'de>>(
        self,
        text: Text<'de, '_>,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_map(OneEntry(self, Some(text)))
    }

    /// Returns the token as [`give`](Self::give) passes it. Its address shows that the text is valid.
    #[inline]
    pub(crate) fn checked_key(self) -> &'static str {
        // The final dot keeps a linker from sharing the address with another copy of a token.
        static KEYS: &str = "$serde_json::private::RawValue$serde_json::private::Number.";
        let start = if self == Self::Raw { 0 } else { SERDE_JSON_RAW.len() };
        &KEYS[start..start + self.token().len()]
    }
}

/// A map whose only key is a token, and whose value is the text until that has been read.
struct OneEntry<'de, 's>(SerdeJsonType, Option<Text<'de, 's>>);

impl<'de> MapAccess<'de> for OneEntry<'de, '_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let key = Token(self.0);
        self.1.is_some().then(|| seed.deserialize(key)).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        match self.1.take().unwrap_or(Text::Borrowed("")) {
            Text::Borrowed(text) => seed.deserialize(BorrowedStrDeserializer::new(text)),
            Text::Copied(text) => seed.deserialize(StrDeserializer::new(text)),
        }
    }
}

/// The deserializer of the one key, which is a string whatever is asked for.
struct Token(SerdeJsonType);

impl<'de> Deserializer<'de> for Token {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.0.checked_key())
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
