//! Presenting text to serde_json's `RawValue` and `Number`: as a map of one entry, whose key is a
//! private name, the token.
//!
//! The patch's own types take a token from any format, as serde_json's do. So that they never take
//! one from JSON input, a key there that spells a token is passed on as a copy at a known address.
//! serde's buffers and adapters keep a borrowed string's address.

use super::token_struct::Posed;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::package::SPEAKS_TOKENS;
use alloc::borrow::Cow;
use alloc::format;
use serde::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

/// Each token twice: as an ordinary key, and as the key of text that has been checked. They are one
/// string, with an end of its own, so that no linker finds another string to share an address with.
static COPIES: &str = "$serde_json::private::RawValue$serde_json::private::Number\
                       $serde_json::private::RawValue$serde_json::private::Number.";

impl Posed {
    /// What the key `key` stands for, unless it has come from JSON input.
    #[inline]
    pub(crate) fn keyed(key: &str) -> Option<Self> {
        Self::named(key).filter(|posed| !core::ptr::eq(key, posed.copy(false)))
    }

    /// Whether `key` is this token as our deserializers give it, with text that they have checked.
    #[inline]
    pub(crate) fn vouches(self, key: &str) -> bool {
        core::ptr::eq(key, self.copy(true))
    }

    /// Gives `visitor` the checked `text`.
    pub(crate) fn give<'de, V: Visitor<'de>>(
        self,
        text: Text<'de, '_>,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_map(OneEntry(self, Some(text)))
    }

    #[inline]
    fn copy(self, is_checked: bool) -> &'static str {
        let pair = if is_checked { COPIES.len() / 2 } else { 0 };
        let start = pair + if self == Self::Raw { 0 } else { Self::Raw.token().len() };
        &COPIES[start..start + self.token().len()]
    }
}

/// A key of the input, in a form that is never taken for a token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn ordinary<'de, 's>(key: Text<'de, 's>) -> Text<'de, 's> {
    match SPEAKS_TOKENS.then(|| Posed::named(&key)).flatten() {
        Some(posed) => Text::Borrowed(posed.copy(false)),
        None => key,
    }
}

/// Gives `visitor` the well-formed number `text`, as `arbitrary_precision` does.
#[inline(never)]
pub(crate) fn give_number<'de, V: Visitor<'de>>(text: &str, visitor: V) -> Result<V::Value> {
    Posed::Number.give(Text::Copied(&respell(text)), visitor)
}

/// The well-formed number `text`, with an exponent spelled as `e` and a sign.
pub(crate) fn respell(text: &str) -> Cow<'_, str> {
    let Some(e) = text.bytes().position(|byte| byte | 0x20 == b'e') else { return text.into() };
    let (significand, exponent) = (&text[..e], &text[e + 1..]);
    let sign = if exponent.starts_with(['+', '-']) { "" } else { "+" };
    format!("{significand}e{sign}{exponent}").into()
}

struct OneEntry<'de, 's>(Posed, Option<Text<'de, 's>>);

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
struct Token(Posed);

impl<'de> Deserializer<'de> for Token {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.0.copy(true))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
