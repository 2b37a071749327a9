//! Reading an enum in each of serde's four representations.

use super::fields::{Fields, fields};
use super::tag::{AnyTag, Name, UnitVariant};
use crate::field::members::TagLiteral;
use crate::unbuffered::Names;
use crate::unbuffered::lookahead::Lookahead;
use crate::unbuffered::protocol::encode::{ReadVariants, request_variants};
use crate::unbuffered::protocol::{FieldSource, Shape, TagForm, VariantSource};
use core::fmt;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, Error};
use serde::de::{VariantAccess, Visitor};

/// The variants of an enum that a tag names. Those that are skipped have no number.
pub trait Tagged<'de> {
    /// The enum.
    type Value;
    /// The enum's name.
    const NAME: &'static str;
    /// What an error says was expected.
    const EXPECTING: &'static str;
    /// The key of the tag, and then that of the content, if the enum has them.
    const KEYS: Names;
    /// Every accepted tag, with aliases. An integer or a bool is here as its text.
    const NAMES: Names;
    /// How many variants there are.
    const COUNT: usize;
    /// The variant with `#[serde(other)]`.
    const OTHER: Option<usize>;
    /// Whether the enum has `deny_unknown_fields`.
    const DENIES_UNKNOWN: bool;
    /// The variant with `#[usher(default)]`.
    const DEFAULT: Option<usize>;
    /// Whether a tag may be something other than a string.
    const TAKES_ANY_TAG: bool;
    /// Whether the content of a variant may have a field with the tag's key.
    const SHARES_TAG: bool;

    /// Returns the number of the variant that is called `name`.
    fn number_of(name: &str) -> Option<usize>;

    /// Returns the number of the variant that has this `#[usher(tag = ...)]`.
    fn number_of_literal(_tag: TagLiteral) -> Option<usize> {
        None
    }

    /// Reads a variant's content.
    fn read<D: Deserializer<'de>>(number: usize, from: D) -> Result<Self::Value, D::Error>;

    /// Reads the whole value as the variant with `#[usher(other)]`, which has no number.
    fn read_other<D: Deserializer<'de>>(_from: D) -> Result<Self::Value, D::Error> {
        Err(Error::custom("the enum has no variant for unknown tags"))
    }

    /// Builds a variant whose content is missing, if it needs none.
    fn without_content<E: Error>(_number: usize) -> Option<Result<Self::Value, E>> {
        None
    }
}

/// The variants of an enum that are tried in turn.
pub trait Untagged<'de> {
    /// The enum.
    type Value;
    /// The start of the error message if no variant fits.
    const MESSAGE: &'static str;
    /// The name of each variant.
    const NAMES: Names;
    /// Whether the first entry stands for all the enum's tagged variants.
    const FIRST_IS_TAGGED: bool;
    /// Whether an object's keys may rule out a variant.
    const MINDS_KEYS: bool;

    /// Returns whether a variant surely does not fit the value that `lookahead` describes.
    fn rules_out<E: Error>(number: usize, lookahead: Lookahead) -> bool;

    /// Reads the value as the variant with this number.
    fn read<D: Deserializer<'de>>(number: usize, from: D) -> Result<Self::Value, D::Error>;
}

/// Reads `{"tag": "Variant", ...}`.
#[inline]
pub fn internally_tagged<'de, T: Tagged<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    /// Reads the tag, and gives the variant the remaining members.
    struct Internal<T>(T);

    impl<'de, T: Tagged<'de>> Fields<'de, 0> for Internal<T> {
        type Value = T::Value;
        const EXPECTING: &'static str = T::EXPECTING;
        const NAMES: Names = T::KEYS.split_at(1).0;
        const SHAPE: Shape = {
            let shape = tagged_shape::<T>(1);
            if T::SHARES_TAG { shape.sharing() } else { shape }
        };

        #[inline]
        fn read<A: FieldSource<'de>>(mut from: A) -> Result<T::Value, A::Error> {
            let number = match (from.find_tag(T::KEYS[0], T::NAMES)?, T::DEFAULT) {
                (TagForm::Missing, Some(default)) => default,
                _ if T::TAKES_ANY_TAG => from.read_value(AnyTag::<T>(PhantomData))?,
                (form, _) => from.read_value(Name::<T>(form == TagForm::Buffered, PhantomData))?,
            };
            from.remaining(VariantContent::<T>(number, PhantomData), true)
        }
    }

    fields::<Internal<T>, 0, D>(from)
}

/// Reads `{"tag": "Variant", "content": ...}`.
#[inline]
pub fn adjacently_tagged<'de, T: Tagged<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    /// Reads the tag and then the content, in whichever order they are written.
    struct Adjacent<T>(T);

    impl<'de, T: Tagged<'de>> Fields<'de, 0> for Adjacent<T> {
        type Value = T::Value;
        const EXPECTING: &'static str = T::EXPECTING;
        const NAMES: Names = T::KEYS;
        const SHAPE: Shape = {
            let shape = tagged_shape::<T>(2).claiming();
            if T::DENIES_UNKNOWN { shape.denying() } else { shape }
        };

        #[inline]
        fn read<A: FieldSource<'de>>(mut from: A) -> Result<T::Value, A::Error> {
            let number = match (from.find_tag(T::KEYS[0], T::NAMES)?, T::DEFAULT) {
                (TagForm::Missing, Some(default)) => default,
                _ if T::TAKES_ANY_TAG => from.read_value(AnyTag::<T>(PhantomData))?,
                (TagForm::Member, _) => from.read_value(UnitVariant::<T>(PhantomData))?,
                _ => from.read_value(Name::<T>(false, PhantomData))?,
            };
            // The `#[usher(other)]` variant takes every member, so `deny_unknown_fields` must not see them.
            if T::OTHER == Some(T::COUNT) && number == T::COUNT {
                return from.remaining(VariantContent::<T>(number, PhantomData), true);
            }
            from.declare(T::KEYS)?;
            let mut value = None;
            loop {
                if value.is_some() || !from.is_next(1, T::KEYS[1]) {
                    match from.next_field()? {
                        None => break,
                        Some(0) => return Err(Error::duplicate_field(T::KEYS[0])),
                        Some(_) => {}
                    }
                }
                from.fill(&mut value, T::KEYS[1], VariantContent::<T>(number, PhantomData))?;
            }
            let value = value.map(Ok).or_else(|| T::without_content(number));
            value.unwrap_or_else(|| Err(Error::missing_field(T::KEYS[1])))
        }
    }

    fields::<Adjacent<T>, 0, D>(from)
}

/// Returns the shape of an enum that has `keys` keys of its own, the first of them its tag.
const fn tagged_shape<'de, T: Tagged<'de>>(keys: usize) -> Shape {
    let shape = Shape::of(keys).object().array(keys).tagged();
    if T::DEFAULT.is_some() { shape.defaulting() } else { shape }
}

/// Reads `{"Variant": ...}` or `"Variant"`.
#[inline]
pub fn externally_tagged<'de, T: Tagged<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    /// The visitor of an externally tagged enum.
    struct External<T>(PhantomData<T>);

    impl<'de, T: Tagged<'de>> Visitor<'de> for External<T> {
        type Value = T::Value;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(T::EXPECTING)
        }

        fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<T::Value, A::Error> {
            let (number, content) = access.variant_seed(Name::<T>(false, PhantomData))?;
            match T::without_content(number) {
                Some(unit) => content.unit_variant().and(unit),
                None => content.newtype_variant_seed(VariantContent::<T>(number, PhantomData)),
            }
        }
    }

    from.deserialize_enum(T::NAME, T::NAMES, External::<T>(PhantomData))
}

/// Reads the first variant that fits.
#[inline]
pub fn untagged<'de, T: Untagged<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    /// Tries the variants in order, in as many rounds as the source asks for.
    struct Rounds<T>(PhantomData<T>);
    /// The seed of the variant with this number.
    struct Try<T>(usize, PhantomData<T>);

    impl<'de, T: Untagged<'de>> ReadVariants<'de> for Rounds<T> {
        type Value = T::Value;

        #[inline]
        fn read<A: VariantSource<'de>>(mut from: A) -> Result<T::Value, A::Error> {
            loop {
                let lookahead = from.lookahead()?;
                for number in 0..T::NAMES.len() {
                    if T::rules_out::<A::Error>(number, lookahead) {
                        continue;
                    }
                    if let Some(value) = from.try_variant(Try::<T>(number, PhantomData))? {
                        return Ok(value);
                    }
                }
                from.none_fits(T::MESSAGE, T::NAMES)?;
            }
        }
    }

    impl<'de, T: Untagged<'de>> DeserializeSeed<'de> for Try<T> {
        type Value = T::Value;

        #[inline]
        fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T::Value, D::Error> {
            T::read(self.0, from)
        }
    }

    let shape = if T::FIRST_IS_TAGGED { Shape::of(0).tagged() } else { Shape::of(0) };
    let shape = if T::MINDS_KEYS { shape.object() } else { shape };
    request_variants::<Rounds<T>, D>(from, shape)
}

/// The seed of the content of the variant with this number.
struct VariantContent<T>(usize, PhantomData<T>);

impl<T> Clone for VariantContent<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for VariantContent<T> {}

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for VariantContent<T> {
    type Value = T::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T::Value, D::Error> {
        T::read(self.0, from)
    }
}
