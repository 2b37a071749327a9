//! `SeqAccess`, `MapAccess` and `EnumAccess` for the children of a node.

use super::{Reader, Tree, View};
use crate::error::{Error, Result};
use crate::value::parts;
use alloc::borrow::Cow;
use serde::de::{self, DeserializeSeed, Error as _, Visitor};

impl<'de, T: Tree<'de>> Reader<T> {
    #[inline]
    pub(crate) fn visit_array<V: Visitor<'de>>(
        elements: T::Elements,
        visitor: V,
    ) -> Result<V::Value> {
        let length = elements.len();
        let mut access = ArrayAccess { rest: elements, length };
        let value = visitor.visit_seq(&mut access)?;
        match access.rest.len() {
            0 => Ok(value),
            _ => Err(Error::invalid_length(length, &"fewer elements in array")),
        }
    }

    pub(super) fn visit_object<V: Visitor<'de>>(
        members: T::Members,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let length = members.len();
        let mut access = ObjectAccess::<T> { rest: members, current: None, names };
        let value = visitor.visit_map(&mut access)?;
        match access.rest.len() {
            0 => Ok(value),
            _ => Err(Error::invalid_length(length, &"fewer elements in map")),
        }
    }
}

/// The `SeqAccess` of an array.
struct ArrayAccess<I> {
    rest: I,
    /// The original number of elements.
    length: usize,
}

// Implemented on the reference, because serde's forwarding impl for `&mut A` would not be inlined.
impl<'de, I: ExactSizeIterator<Item: Tree<'de>>> de::SeqAccess<'de> for &mut ArrayAccess<I> {
    type Error = Error;

    #[cfg_attr(optimized, inline(always))]
    fn next_element<T: de::Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        self.next_element_seed(core::marker::PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(element) = self.rest.next() else { return Ok(None) };
        let read = seed.deserialize(Reader(element));
        read.map(Some).map_err(|error| error.in_element(self.length - self.rest.len() - 1))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The `MapAccess` of an object.
struct ObjectAccess<'de, T: Tree<'de>> {
    rest: T::Members,
    /// The member whose key has been read. The key is kept for the path of an error.
    current: Option<(Cow<'de, str>, T::Child)>,
    /// The names that a struct declares.
    names: &'static [&'static str],
}

impl<'de, T: Tree<'de>> de::MapAccess<'de> for &mut ObjectAccess<'de, T> {
    type Error = Error;

    #[cfg_attr(optimized, inline(always))]
    fn next_value<V: de::Deserialize<'de>>(&mut self) -> Result<V> {
        self.next_value_seed(core::marker::PhantomData)
    }

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.rest.next().map(|(key, value)| (key.into(), value));
        self.current.as_mut().map(|(key, _)| seed.deserialize(parts::key(key))).transpose()
    }

    #[cfg_attr(optimized, inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let (key, value) = self.current.take().ok_or_else(|| Error::custom("value is missing"))?;
        seed.deserialize(Reader(value)).map_err(|error| error.in_member(&key, self.names))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The `EnumAccess` of an object with one member.
pub(super) struct Variant<'de, T> {
    pub(super) name: Cow<'de, str>,
    pub(super) variants: &'static [&'static str],
    pub(super) content: T,
}

impl<T> Variant<'_, T> {
    fn read<U>(self, read: impl FnOnce(T) -> Result<U>) -> Result<U> {
        read(self.content).map_err(|error| error.in_member(&self.name, self.variants))
    }
}

impl<'de, T: Tree<'de>> de::EnumAccess<'de> for Variant<'de, T> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        Ok((seed.deserialize(parts::name(&mut self.name))?, self))
    }
}

impl<'de, T: Tree<'de>> de::VariantAccess<'de> for Variant<'de, T> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.newtype_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read(|content| seed.deserialize(Reader(content)))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        self.read(|content| match content.view() {
            View::Array(elements) => parts::visit_tuple_variant::<T, V>(elements, visitor),
            other => Err(other.mismatch(&"tuple variant")),
        })
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.read(|content| match content.view() {
            View::Object(members) => Reader::<T>::visit_object(members, fields, visitor),
            other => Err(other.mismatch(&"struct variant")),
        })
    }
}
