//! How the patch's `RawValue` and `Number` pass through serde: as serde_json's do, as a struct or a
//! map with one entry whose key is a private name, the token.
//!
//! They accept a token from any format. So that they never take one from JSON input, a key there that
//! spells a token is passed on as a copy at a known address. serde's buffers and adapters keep a
//! borrowed string's address.

use crate::error::Result;
use crate::lex::string::Text;
use crate::markers::serde_json_token::SerdeJsonType;
use alloc::borrow::Cow;
use alloc::format;
use serde::de::Visitor;

impl SerdeJsonType {
    /// Returns the type that `key` announces, unless the key came from JSON input.
    #[inline]
    pub(crate) fn keyed(key: &str) -> Option<Self> {
        Self::named(key).filter(|found| !core::ptr::eq(key, found.ordinary_key()))
    }

    /// Returns whether `key` is this token as our deserializers pass it, with text that they have
    /// checked.
    #[inline]
    pub(crate) fn vouches(self, key: &str) -> bool {
        core::ptr::eq(key, self.checked_key())
    }

    /// Serializes `text` as serde_json's type does, to any format.
    #[cfg(any(feature = "arbitrary_precision", feature = "raw_value"))]
    #[inline]
    pub(crate) fn serialize<S: serde::Serializer>(
        self,
        text: &str,
        to: S,
    ) -> core::result::Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;
        let mut fields = to.serialize_struct(self.token(), 1)?;
        fields.serialize_field(self.token(), text)?;
        fields.end()
    }

    #[inline]
    fn ordinary_key(self) -> &'static str {
        // The final mark keeps a linker from sharing the address with another copy of a token.
        static KEYS: &str = "$serde_json::private::RawValue$serde_json::private::Number!";
        let start = if self == Self::Raw { 0 } else { Self::Raw.token().len() };
        &KEYS[start..start + self.token().len()]
    }
}

/// Returns a key of the input in a form that is never taken for a token.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn ordinary<'de, 's>(key: Text<'de, 's>) -> Text<'de, 's> {
    SerdeJsonType::named(&key).map_or(key, |found| Text::Borrowed(found.ordinary_key()))
}

/// Gives `visitor` the well-formed number `text`, as `arbitrary_precision` does.
#[inline(never)]
pub(crate) fn give_number<'de, V: Visitor<'de>>(text: &str, visitor: V) -> Result<V::Value> {
    SerdeJsonType::Number.give(Text::Copied(&respell(text)), visitor)
}

/// Returns the well-formed number `text`, with an exponent spelled as `e` and a sign.
pub(crate) fn respell(text: &str) -> Cow<'_, str> {
    let Some(e) = text.bytes().position(|byte| byte | 0x20 == b'e') else { return text.into() };
    let (significand, exponent) = (&text[..e], &text[e + 1..]);
    let sign = if exponent.starts_with(['+', '-']) { "" } else { "+" };
    format!("{significand}e{sign}{exponent}").into()
}
