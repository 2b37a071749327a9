//! The deserializer's end of the [protocol](super): each call of serde's traits becomes a method.

use super::{FieldSource, VariantSource};
use crate::error::{Code, Error, Result};
use crate::unbuffered::Names;
use serde::de::{DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};

/// In a `deserialize_tuple_struct`: if the call is a request, returns `$fields` or `$variants`, as
/// the visitor asks, with `$shape` bound to the request's shape.
macro_rules! answer_request {
    ($name:ident, $length:ident, $visitor:ty, |$shape:ident| $fields:expr, $variants:expr) => {{
        use $crate::unbuffered::protocol::{
            REQUEST, Shape, WantsFields, WantsVariants, decode::holds,
        };
        let $shape = Shape($length);
        if const { holds::<$visitor, WantsFields>() } && $name == REQUEST {
            return $fields;
        }
        if const { holds::<$visitor, WantsVariants>() } && $name == REQUEST {
            return $variants;
        }
    }};
}

pub(crate) use answer_request;

/// Returns whether the visitor `V` has the layout of one that holds a `Wants`.
pub(crate) const fn holds<V, Wants>() -> bool {
    size_of::<V>() == 0 && align_of::<V>() == align_of::<Wants>()
}

/// Answers a request for fields with `source`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn visit_fields<'de, V: Visitor<'de>>(
    source: &mut impl FieldSource<'de, Error = Error>,
    visitor: V,
) -> Result<V::Value> {
    visitor.visit_map(FieldDecoder(source))
}

/// Answers a request for variants with `source`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn visit_variants<'de, V: Visitor<'de>>(
    source: impl VariantSource<'de, Error = Error>,
    visitor: V,
) -> Result<V::Value> {
    visitor.visit_map(VariantDecoder(source))
}

/// Passes serde's calls on to a [`FieldSource`].
struct FieldDecoder<'a, S>(&'a mut S);

impl<'de, S: FieldSource<'de, Error = Error>> MapAccess<'de> for FieldDecoder<'_, S> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.0.next_field()?.map(|number| seed.deserialize(number.into_deserializer())).transpose()
    }

    #[cfg_attr(optimized, inline(always))]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        self.0.read_value(seed)
    }

    #[cfg_attr(optimized, inline(always))]
    fn next_entry_seed<K, V>(&mut self, call: K, unit: V) -> Result<Option<(K::Value, V::Value)>>
    where
        K: DeserializeSeed<'de>,
        V: DeserializeSeed<'de>,
    {
        match call.deserialize(FieldDecoder(self.0)) {
            Ok(answer) => Ok(Some((answer, unit.deserialize(().into_deserializer())?))),
            Err(error) if error.has_code(Code::Retry) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

impl<'de, S: FieldSource<'de, Error = Error>> Deserializer<'de> for FieldDecoder<'_, S> {
    type Error = Error;

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        self.0.declare(names).and_then(|()| visitor.visit_u8(0))
    }

    #[cfg_attr(optimized, inline(always))]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        number: usize,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_u8(self.0.is_next(number, name).into())
    }

    #[cfg_attr(optimized, inline(always))]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        tags: Names,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_u8(self.0.find_tag(name, tags)? as u8)
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u8(self.0.compares_flattened_keys().into())
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.0.match_exactly(name).and_then(|()| visitor.visit_u8(0))
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.0.hide(name).and_then(|()| visitor.visit_u8(0))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.0.unhide();
        visitor.visit_u8(0)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, is_last: usize, visitor: V) -> Result<V::Value> {
        self.0
            .try_remaining(VisitSome(visitor), is_last != 0)?
            .ok_or_else(|| Error::code(Code::Retry))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        seq map identifier ignored_any
    }
}

/// A seed that passes its deserializer to the visitor's `visit_some`.
struct VisitSome<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for VisitSome<V> {
    type Value = V::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(
        self,
        from: D,
    ) -> core::result::Result<V::Value, D::Error> {
        self.0.visit_some(from)
    }
}

/// Passes serde's calls on to a [`VariantSource`].
struct VariantDecoder<S>(S);

impl<'de, S: VariantSource<'de, Error = Error>> MapAccess<'de> for VariantDecoder<S> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.0.try_variant(seed)
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, call: V) -> Result<V::Value> {
        call.deserialize(self)
    }
}

impl<'de, S: VariantSource<'de, Error = Error>> Deserializer<'de> for &mut VariantDecoder<S> {
    type Error = Error;

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        message: &'static str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        self.0.none_fits(message, names).and_then(|()| visitor.visit_u8(0))
    }

    #[inline]
    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u128(self.0.lookahead()?.packed())
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
