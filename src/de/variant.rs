//! Reading an enum that is written as an object with one member.

use super::access::Members;
use super::deserializer::Deserializer;
use crate::error::{Error, Result};
use crate::input::Read;
use serde::de::{self, DeserializeSeed, Visitor};

/// The `EnumAccess` of `{"Variant": content}`.
pub(crate) struct Variant<'a, 'm, R>(&'a mut Members<'m, R>);

impl<'de, R: Read<'de>> Variant<'_, '_, R> {
    pub(crate) fn read<V: Visitor<'de>>(
        de: &mut Deserializer<R>,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de.cursor.open()?;
        let mut members = Members::new(de, 0, None);
        let result = visitor.visit_enum(Variant(&mut members));
        let Members { de, keys, .. } = members;
        let result = match result {
            Err(error) if keys.index == 2 => Err(de.cursor.in_member(error, keys.offset, variants)),
            result => result,
        };
        de.close_variant(result)
    }
}

impl<'a, 'de, R: Read<'de>> de::EnumAccess<'de> for Variant<'a, '_, R> {
    type Error = Error;
    type Variant = Content<'a, R>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Content<'a, R>)> {
        let variant = match de::MapAccess::next_key_seed(self.0, seed) {
            Ok(Some(variant)) => variant,
            Ok(None) => return Err(self.0.de.no_variant()),
            Err(error) => return Err(self.0.de.bad_variant(error)),
        };
        self.0.colon()?;
        // A count of 2 tells `read` that any failure from here on is inside the variant.
        self.0.keys.index += 1;
        Ok((variant, Content(self.0.de)))
    }
}

impl<'de, R: Read<'de>> Deserializer<R> {
    #[cold]
    fn bad_variant(&mut self, error: Error) -> Error {
        self.needs_colon = self.next_step() == crate::lex::recovery::Pending::Colon;
        self.cursor.locate(error)
    }
}

/// The value of the variant's member.
pub(crate) struct Content<'a, R>(&'a mut Deserializer<R>);

impl<'de, R: Read<'de>> de::VariantAccess<'de> for Content<'_, R> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        de::Deserialize::deserialize(self.0)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.0)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_tuple(self.0, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de::Deserializer::deserialize_struct(self.0, "", fields, visitor)
    }
}
