//! Reading an enum's variant that is written as a plain string.

use crate::error::{Error, Result};
use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, Unexpected, VariantAccess, Visitor,
};

/// A variant with no content, whose name comes from the deserializer `D`.
pub(crate) struct UnitVariant<D>(pub(crate) D);

/// The content of such a variant, which only `unit_variant` accepts.
pub(crate) struct NoContent;

impl<'de, D: Deserializer<'de, Error = Error>> EnumAccess<'de> for UnitVariant<D> {
    type Error = Error;
    type Variant = NoContent;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, NoContent)> {
        seed.deserialize(self.0).map(|variant| (variant, NoContent))
    }
}

impl<'de> VariantAccess<'de> for NoContent {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, _seed: S) -> Result<S::Value> {
        Err(expected("newtype variant"))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, _visitor: V) -> Result<V::Value> {
        Err(expected("tuple variant"))
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &'static [&'static str], _: V) -> Result<V::Value> {
        Err(expected("struct variant"))
    }
}

#[cold]
fn expected(variant: &str) -> Error {
    de::Error::invalid_type(Unexpected::UnitVariant, &variant)
}
