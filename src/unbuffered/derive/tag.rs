//! Reading an enum's tag as the number of its variant.

use super::variants::Tagged;
use crate::field::members::TagLiteral;
use alloc::string::ToString;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess};
use serde::de::{SeqAccess, Unexpected, VariantAccess, Visitor};

/// The seed that reads a tag as its variant's number. With `true`, the tag may be that number.
pub(super) struct Name<T>(pub(super) bool, pub(super) PhantomData<T>);

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for Name<T> {
    type Value = usize;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<usize, D::Error> {
        if self.0 { from.deserialize_any(self) } else { from.deserialize_identifier(self) }
    }
}

impl<'de, T: Tagged<'de>> Visitor<'de> for Name<T> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("variant identifier")
    }

    #[inline]
    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        T::number_of(name).or(T::OTHER).ok_or_else(|| E::unknown_variant(name, T::NAMES))
    }

    fn visit_u64<E: Error>(self, tag: u64) -> Result<usize, E> {
        let number = usize::try_from(tag).ok().filter(|&number| number < T::COUNT);
        number.or(T::OTHER).ok_or_else(|| E::invalid_type(Unexpected::Unsigned(tag), &self))
    }
}

/// The seed of an adjacent tag, which serde treats as a unit variant.
pub(super) struct UnitVariant<T>(pub(super) PhantomData<T>);

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for UnitVariant<T> {
    type Value = usize;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<usize, D::Error> {
        from.deserialize_enum(T::NAME, T::NAMES, self)
    }
}

impl<'de, T: Tagged<'de>> Visitor<'de> for UnitVariant<T> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "variant of enum {}", T::NAME)
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<usize, A::Error> {
        let (number, content) = access.variant_seed(Name::<T>(false, PhantomData))?;
        content.unit_variant().map(|()| number)
    }
}

/// The seed of a tag that may be any value: in an enum with integer or bool tags, or with
/// `#[usher(other)]`.
pub(super) struct AnyTag<T>(pub(super) PhantomData<T>);

impl<'de, T: Tagged<'de>> AnyTag<T> {
    #[cfg_attr(optimized, inline(always))]
    fn literal<E: Error>(tag: TagLiteral, text: impl fmt::Display) -> Result<usize, E> {
        T::number_of_literal(tag).or(T::OTHER).ok_or_else(|| Self::unknown(text))
    }

    #[cold]
    #[inline(never)]
    fn unknown<E: Error>(tag: impl fmt::Display) -> E {
        E::unknown_variant(&tag.to_string(), T::NAMES)
    }

    /// Handles a value of a type that none of the tags has.
    fn foreign<E: Error>(self, found: Unexpected<'_>) -> Result<usize, E> {
        T::OTHER.ok_or_else(|| E::invalid_type(found, &self))
    }
}

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for AnyTag<T> {
    type Value = usize;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<usize, D::Error> {
        from.deserialize_any(self)
    }
}

impl<'de, T: Tagged<'de>> Visitor<'de> for AnyTag<T> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a tag of {}", T::NAME)
    }

    #[inline]
    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        match T::number_of(name).or(T::OTHER) {
            Some(number) => Ok(number),
            // `"10"` is not the tag `10`.
            None if T::NAMES.contains(&name) => {
                Err(E::invalid_type(Unexpected::Str(name), &"the tag without quotes"))
            }
            None => Err(E::unknown_variant(name, T::NAMES)),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn visit_u64<E: Error>(self, tag: u64) -> Result<usize, E> {
        Self::literal(TagLiteral::Integer(tag.into()), tag)
    }

    #[inline]
    fn visit_i64<E: Error>(self, tag: i64) -> Result<usize, E> {
        Self::literal(TagLiteral::Integer(tag.into()), tag)
    }

    #[inline]
    fn visit_bool<E: Error>(self, tag: bool) -> Result<usize, E> {
        Self::literal(TagLiteral::Bool(tag), tag)
    }

    fn visit_f64<E: Error>(self, tag: f64) -> Result<usize, E> {
        self.foreign(Unexpected::Float(tag))
    }

    fn visit_unit<E: Error>(self) -> Result<usize, E> {
        self.foreign(Unexpected::Unit)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<usize, A::Error> {
        let number = self.foreign(Unexpected::Seq)?;
        IgnoredAny.visit_seq(elements).map(|_| number)
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<usize, A::Error> {
        let number = self.foreign(Unexpected::Map)?;
        IgnoredAny.visit_map(members).map(|_| number)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_reader_recognizes_the_visitor_of_any_tag() {
        assert!(crate::type_names::is_any_tag_visitor::<super::AnyTag<()>>());
    }
}
