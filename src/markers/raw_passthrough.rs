//! Passing validated JSON text from one of our deserializers to a type that asked for it by a
//! marker.
//!
//! The text arrives through `visit_enum`, as the content of a variant whose name is recognized by
//! its address. An adapter can present input as an enum, but no input has that address.

use super::serde_json_token::SerdeJsonType;
use crate::de::map_key::Key;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::markers;
use core::fmt;
use serde::de::{self, DeserializeSeed, EnumAccess, Unexpected, VariantAccess, Visitor};

/// Answers a request for [`markers::RAW`] or [`markers::NUMBER`], or for serde_json's `RawValue`.
pub(crate) fn give<'de, V: Visitor<'de>>(
    name: &str,
    json: Text<'de, '_>,
    visitor: V,
) -> Result<V::Value> {
    match name {
        markers::SERDE_JSON_RAW => SerdeJsonType::Raw.give(json, visitor),
        _ => visitor.visit_enum(Passthrough(json)),
    }
}

/// Returns whether `name` asks for the text of the next value.
#[inline]
pub(crate) fn asks_for_text(name: &str) -> bool {
    markers::is_marker(name) && name == markers::RAW
        || SerdeJsonType::named(name) == Some(SerdeJsonType::Raw)
}

/// Called in a `visit_enum`: passes the text to `seed` as a string. Fails for any other enum.
pub(crate) fn take<'de, A, S>(
    access: A,
    seed: S,
    expected: &dyn de::Expected,
) -> core::result::Result<S::Value, A::Error>
where
    A: EnumAccess<'de>,
    S: DeserializeSeed<'de>,
{
    if let (IsPassthrough(true), content) = access.variant()? {
        return content.newtype_variant_seed(seed);
    }
    Err(de::Error::invalid_type(Unexpected::Enum, expected))
}

/// The name of the variant. It is a `static` so that it has one address, which nothing else has.
static NAME: [u8; 11] = *b"passthrough";
static VARIANT: &str = match core::str::from_utf8(&NAME) {
    Ok(name) => name,
    Err(_) => unreachable!(),
};

/// The enum that carries the text.
struct Passthrough<'de, 's>(Text<'de, 's>);

impl<'de> EnumAccess<'de> for Passthrough<'de, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        Ok((seed.deserialize(Key::new(Text::Borrowed(VARIANT)))?, self))
    }
}

impl<'de> VariantAccess<'de> for Passthrough<'de, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(Key::new(self.0))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        Err(de::Error::invalid_type(Unexpected::NewtypeVariant, &visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.tuple_variant(0, visitor)
    }
}

/// Deserializes a variant's name as whether it has the address of [`VARIANT`].
struct IsPassthrough(bool);

impl<'de> de::Deserialize<'de> for IsPassthrough {
    fn deserialize<D: de::Deserializer<'de>>(
        deserializer: D,
    ) -> core::result::Result<Self, D::Error> {
        deserializer.deserialize_identifier(Self(false))
    }
}

impl Visitor<'_> for IsPassthrough {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a variant name")
    }

    fn visit_str<E>(self, name: &str) -> core::result::Result<Self, E> {
        Ok(Self(core::ptr::eq(name, VARIANT)))
    }
}
