//! Reading a tagged enum that has a variant with `#[usher(other)]`.
//!
//! The value is first read by its tag. If that is unknown, the rest is skipped, and the whole value
//! is read again as the content of that variant.

use super::variants::{Tagged, adjacently_tagged, internally_tagged};
use crate::field::members::TagLiteral;
use crate::unbuffered::Names;
use crate::unbuffered::protocol::encode::{ReadVariants, request_variants};
use crate::unbuffered::protocol::{Shape, VariantSource};
use crate::unbuffered::remaining::no_key;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny};

/// Reads an enum that has a variant for unknown tags. That variant's number is `T::COUNT`.
#[inline]
pub fn tagged_or_other<'de, T: Tagged<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    request_variants::<Whole<T>, D>(from, Shape::of(0).rereading())
}

/// The enum `T`, whose value is `None` if the tag is unknown. The `bool` says whether to read
/// it as adjacently tagged, and not as internally tagged.
struct Known<T>(bool, PhantomData<T>);

/// The variant of the enum `T` that has `#[usher(other)]`.
struct Whole<T>(PhantomData<T>);

impl<'de, T: Tagged<'de>> ReadVariants<'de> for Whole<T> {
    type Value = T::Value;

    #[inline]
    fn read<A: VariantSource<'de>>(mut from: A) -> Result<T::Value, A::Error> {
        let is_adjacent = T::KEYS.len() > 1;
        if let Some(value) = from.try_variant(Known::<T>(is_adjacent, PhantomData))?.flatten() {
            return Ok(value);
        }
        if is_adjacent {
            // With an unknown tag, only the internally tagged form checks that the tag is not repeated.
            from.try_variant(Known::<T>(false, PhantomData))?;
        }
        from.try_variant(Self(PhantomData))?.ok_or_else(|| no_key().into_de())
    }
}

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for Whole<T> {
    type Value = T::Value;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T::Value, D::Error> {
        T::read_other(from)
    }
}

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for Known<T> {
    type Value = Option<T::Value>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        match self.0 {
            true => adjacently_tagged::<Self, D>(from),
            false => internally_tagged::<Self, D>(from),
        }
    }
}

impl<'de, T: Tagged<'de>> Tagged<'de> for Known<T> {
    type Value = Option<T::Value>;
    const NAME: &'static str = T::NAME;
    const EXPECTING: &'static str = T::EXPECTING;
    const KEYS: Names = T::KEYS;
    const NAMES: Names = T::NAMES;
    const COUNT: usize = T::COUNT;
    const OTHER: Option<usize> = Some(T::COUNT);
    const DENIES_UNKNOWN: bool = T::DENIES_UNKNOWN;
    const DEFAULT: Option<usize> = T::DEFAULT;
    const TAKES_ANY_TAG: bool = true;
    const SHARES_TAG: bool = T::SHARES_TAG;

    #[inline]
    fn number_of(name: &str) -> Option<usize> {
        T::number_of(name)
    }

    #[inline]
    fn number_of_literal(tag: TagLiteral) -> Option<usize> {
        T::number_of_literal(tag)
    }

    #[inline]
    fn read<D: Deserializer<'de>>(number: usize, from: D) -> Result<Self::Value, D::Error> {
        match number < T::COUNT {
            true => T::read(number, from).map(Some),
            // Each remaining member must be visited, or `deny_unknown_fields` would refuse it.
            false => from.deserialize_any(IgnoredAny).map(|_| None),
        }
    }

    fn without_content<E: Error>(number: usize) -> Option<Result<Self::Value, E>> {
        T::without_content(number).map(|read| read.map(Some))
    }
}
