//! The derived code's end of the [protocol](super): each method becomes a call of serde's traits.

use super::{FieldSource, REQUEST, Shape, TagForm, VariantSource, WantsFields, WantsVariants};
use crate::unbuffered::Names;
use crate::unbuffered::lookahead::Lookahead;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

/// Code that reads a value from a [`FieldSource`].
pub(crate) trait ReadFields<'de> {
    type Value;
    /// What an error says was expected.
    const EXPECTING: &'static str;

    fn read<S: FieldSource<'de>>(source: S) -> Result<Self::Value, S::Error>;
}

/// Code that reads a value from a [`VariantSource`].
pub(crate) trait ReadVariants<'de> {
    type Value;

    fn read<S: VariantSource<'de>>(source: S) -> Result<Self::Value, S::Error>;
}

/// Asks `from`, which must be one of our deserializers, to open its value for `T`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn request_fields<'de, T: ReadFields<'de>, D: Deserializer<'de>>(
    from: D,
    shape: Shape,
) -> Result<T::Value, D::Error> {
    from.deserialize_tuple_struct(REQUEST, shape.0, Request::<_, T>(WantsFields, PhantomData))
}

/// Asks `from`, which must be one of our deserializers, to let `T` read its value repeatedly.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn request_variants<'de, T: ReadVariants<'de>, D: Deserializer<'de>>(
    from: D,
    shape: Shape,
) -> Result<T::Value, D::Error> {
    from.deserialize_tuple_struct(REQUEST, shape.0, Request::<_, T>(WantsVariants, PhantomData))
}

/// The visitor of a request. It has no size, and the alignment of `Wants`.
struct Request<Wants, T>(Wants, PhantomData<T>);

impl<'de, T: ReadFields<'de>> Visitor<'de> for Request<WantsFields, T> {
    type Value = T::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::EXPECTING)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, decoder: A) -> Result<T::Value, A::Error> {
        T::read(Encoder(decoder))
    }
}

impl<'de, T: ReadVariants<'de>> Visitor<'de> for Request<WantsVariants, T> {
    type Value = T::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an untagged enum")
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, decoder: A) -> Result<T::Value, A::Error> {
        T::read(Encoder(decoder))
    }
}

/// Implements both sources on the `MapAccess` that a request was answered with.
struct Encoder<A>(A);

impl<'de, A: MapAccess<'de>> Encoder<A> {
    #[cfg_attr(optimized, inline(always))]
    fn call<S: DeserializeSeed<'de>>(&mut self, call: S) -> Result<Option<S::Value>, A::Error> {
        Ok(self.0.next_entry_seed(call, PhantomData)?.map(|(answer, ())| answer))
    }
}

impl<'de, A: MapAccess<'de>> FieldSource<'de> for Encoder<A> {
    type Error = A::Error;

    #[inline]
    fn declare(&mut self, names: Names) -> Result<(), A::Error> {
        self.call(Call::Names("", names)).map(drop)
    }

    #[inline]
    fn next_field(&mut self) -> Result<Option<usize>, A::Error> {
        self.0.next_key()
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_next(&mut self, number: usize, name: &'static str) -> bool {
        matches!(self.call(Call::IsNext(number, name)), Ok(Some(1)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn find_tag(&mut self, name: &'static str, tags: Names) -> Result<TagForm, A::Error> {
        Ok(match self.call(Call::FindTag(name, tags))? {
            Some(form) if form == TagForm::Member as u8 => TagForm::Member,
            Some(form) if form == TagForm::Element as u8 => TagForm::Element,
            Some(form) if form == TagForm::Missing as u8 => TagForm::Missing,
            _ => TagForm::Buffered,
        })
    }

    #[inline]
    fn compares_flattened_keys(&mut self) -> bool {
        matches!(self.call(FlatteningCall::ComparesKeys), Ok(Some(1)))
    }

    fn match_exactly(&mut self, name: &'static str) -> Result<(), A::Error> {
        self.call(FlatteningCall::MatchExactly(name)).map(drop)
    }

    fn hide(&mut self, name: &'static str) -> Result<(), A::Error> {
        self.call(FlatteningCall::Hide(name)).map(drop)
    }

    #[cold]
    fn unhide(&mut self) {
        drop(self.call(FlatteningCall::Unhide));
    }

    #[cfg_attr(optimized, inline(always))]
    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.next_value_seed(seed)
    }

    #[cfg_attr(optimized, inline(always))]
    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>, A::Error> {
        self.call(RemainingCall { seed, is_last })
    }
}

impl<'de, A: MapAccess<'de>> VariantSource<'de> for Encoder<A> {
    type Error = A::Error;

    #[inline]
    fn lookahead(&mut self) -> Result<Lookahead, A::Error> {
        self.0.next_value().map(Lookahead::unpack)
    }

    #[inline]
    fn try_variant<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_key_seed(seed)
    }

    #[inline]
    fn none_fits(&mut self, message: &'static str, names: Names) -> Result<(), A::Error> {
        self.0.next_value_seed(Call::Names(message, names)).map(drop)
    }
}

/// A call whose answer is one byte.
#[derive(Clone, Copy)]
enum Call {
    /// `declare` or `none_fits`.
    Names(&'static str, Names),
    IsNext(usize, &'static str),
    FindTag(&'static str, Names),
}

impl<'de> DeserializeSeed<'de> for Call {
    type Value = u8;

    #[cfg_attr(optimized, inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, decoder: D) -> Result<u8, D::Error> {
        match self {
            Self::Names(message, names) => decoder.deserialize_struct(message, names, Byte),
            Self::IsNext(number, name) => decoder.deserialize_tuple_struct(name, number, Byte),
            Self::FindTag(name, tags) => decoder.deserialize_enum(name, tags, Byte),
        }
    }
}

/// Like [`Call`], for the calls that only a struct with flattened fields makes. Other types
/// then compile none of their code.
enum FlatteningCall {
    ComparesKeys,
    MatchExactly(&'static str),
    Hide(&'static str),
    Unhide,
}

impl<'de> DeserializeSeed<'de> for FlatteningCall {
    type Value = u8;

    #[cfg_attr(optimized, inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, decoder: D) -> Result<u8, D::Error> {
        match self {
            Self::ComparesKeys => decoder.deserialize_bool(Byte),
            Self::MatchExactly(name) => decoder.deserialize_newtype_struct(name, Byte),
            Self::Hide(name) => decoder.deserialize_unit_struct(name, Byte),
            Self::Unhide => decoder.deserialize_unit(Byte),
        }
    }
}

/// Receives the answer to a call.
struct Byte;

impl Visitor<'_> for Byte {
    type Value = u8;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the answer to a call")
    }

    #[inline]
    fn visit_u8<E>(self, answer: u8) -> Result<u8, E> {
        Ok(answer)
    }
}

/// The call `try_remaining`, and the visitor of its answer.
struct RemainingCall<S> {
    seed: S,
    is_last: bool,
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for RemainingCall<S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, decoder: D) -> Result<S::Value, D::Error> {
        decoder.deserialize_tuple(self.is_last.into(), self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for RemainingCall<S> {
    type Value = S::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the rest of an object")
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, members: D) -> Result<S::Value, D::Error> {
        self.seed.deserialize(members)
    }
}
