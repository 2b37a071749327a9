//! Finding out whether a type has an `OmitAlways` anywhere in it, with no input.
//!
//! The type is deserialized from a [`Probe`], which enters one part of each container, such as a field
//! or a variant, and then fails. This is repeated until each part of each type has been entered once.
//! `OmitAlways` sets the thread-local `HAS_READ_SECRET` when it is reached.
//!
//! The probe cannot see JSON inside a string, or what serde reads from its own buffer, apart from the
//! fields of an internally [`tagged`] enum.

mod tagged;
#[cfg(feature = "macros")]
mod unbuffered;

use super::stand_in::StandIn;
use crate::error::{Code, Error, Result};
use crate::field::HAS_READ_SECRET;
use crate::type_names::{is_tagged_enum_visitor, names_omit_always};
use alloc::collections::BTreeMap;
use core::any::TypeId;
use core::cell::{Cell, RefCell};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

/// Returns whether some input makes `T` read an `OmitAlways`.
pub(super) fn has_secret<T: DeserializeOwned>() -> bool {
    let walk = Walk::default();
    HAS_READ_SECRET.set(false);
    loop {
        drop(T::deserialize(Probe(&walk)));
        if HAS_READ_SECRET.get() || !walk.has_advanced.take() {
            return HAS_READ_SECRET.take();
        }
    }
}

/// The state that lasts from one reading to the next.
#[derive(Default)]
struct Walk {
    /// The index of the part to enter next, by the type of each container's visitor.
    next_part: RefCell<BTreeMap<TypeId, usize>>,
    /// Whether the current reading has finished a part. Only the innermost part counts as finished.
    has_advanced: Cell<bool>,
    /// The key of the tag, by the type of the visitor of each internally tagged enum.
    tag_keys: RefCell<BTreeMap<TypeId, &'static str>>,
}

/// The index that is past every part. A container also has it while it is open, so that a recursive
/// type is not entered again.
const NO_PART: usize = usize::MAX;

/// The deserializer that walks through a type.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a>(&'a Walk);

/// Ends the reading, with the cheapest error.
fn stop<T>() -> Result<T> {
    Err(Error::code(Code::NoFit))
}

impl<'a> Probe<'a> {
    /// Calls `read` with the next part of the container that `V` visits, unless all `count` are
    /// finished.
    fn enter<V, T>(self, count: usize, read: impl FnOnce(&mut Part<'a>) -> Result<T>) -> Result<T> {
        let (Walk { next_part, has_advanced, .. }, visitor) = (self.0, typeid::of::<V>());
        let index = next_part.borrow_mut().insert(visitor, NO_PART).unwrap_or(0);
        if index >= count {
            return stop();
        }
        let mut part = Part { probe: self, index, count, name: "", passed: 0 };
        let result = read(&mut part);
        let next = index + usize::from(!has_advanced.replace(true));
        next_part.borrow_mut().insert(visitor, if next < part.count { next } else { NO_PART });
        result
    }
}

impl<'de> de::Deserializer<'de> for Probe<'_> {
    type Error = Error;

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.enter::<V, _>(1, |_| visitor.visit_some(self))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        self.enter::<V, _>(1, |_| visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(1, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        // The probe cannot reach an element if an earlier one refuses its made-up value, so the
        // tuple's type name is searched as well.
        HAS_READ_SECRET.set(HAS_READ_SECRET.get() || names_omit_always::<V::Value>());
        self.enter::<V, _>(length, |part| visitor.visit_seq(part))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        #[cfg(feature = "macros")]
        crate::unbuffered::protocol::decode::answer_request!(
            _name,
            length,
            V,
            |shape| self.answer_fields(shape, visitor),
            self.answer_variants(visitor)
        );
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.enter::<V, _>(1, |part| visitor.visit_map(part))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.enter::<V, _>(fields.len(), |part| visitor.visit_map(part.named(fields)))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.enter::<V, _>(variants.len(), |part| visitor.visit_enum(part.named(variants)))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if is_tagged_enum_visitor::<V>() { self.visit_tagged(visitor) } else { stop() }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct identifier ignored_any
    }
}

/// The serde access to a container, which presents only the field, element or variant at `index`.
struct Part<'a> {
    probe: Probe<'a>,
    index: usize,
    /// How many parts the container has. For a `#[usher]` type, it is set during the reading.
    count: usize,
    /// The name of the field or the variant. Empty for an entry of a map.
    name: &'static str,
    /// How many elements or keys have been given out.
    passed: usize,
}

impl Part<'_> {
    fn named(&mut self, names: &[&'static str]) -> &mut Self {
        self.name = names[self.index];
        self
    }

    /// Reads the part. It fails even if the type ignores the probe's error, so that no visitor loops.
    fn read<'de, S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.probe).and(stop())
    }
}

/// Supplies a value that comes before the part, such as an earlier element of a tuple.
fn made_up<'de, S: DeserializeSeed<'de>>(seed: S) -> Result<S::Value> {
    seed.deserialize(StandIn::new(0, "")).map_err(Error::custom)
}

impl<'de> de::SeqAccess<'de> for Part<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.passed += 1;
        if self.passed > self.index { self.read(seed) } else { made_up(seed) }.map(Some)
    }
}

impl<'de> de::MapAccess<'de> for Part<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.passed += 1;
        match self.name {
            _ if self.passed > 1 => stop(),
            "" => made_up(seed).map(Some),
            name => seed.deserialize(name.into_deserializer()).map(Some),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.read(seed)
    }

    /// Maps make this call. The key is left out, since its type may refuse a made-up one.
    fn next_entry_seed<K, V>(&mut self, key: K, value: V) -> Result<Option<(K::Value, V::Value)>>
    where
        K: DeserializeSeed<'de>,
        V: DeserializeSeed<'de>,
    {
        drop(key);
        self.read(value).and(stop())
    }
}

impl<'de> de::EnumAccess<'de> for &mut Part<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        seed.deserialize(self.name.into_deserializer()).map(|variant| (variant, self))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Part<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        stop()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_tuple(self.probe, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de::Deserializer::deserialize_struct(self.probe, "", fields, visitor)
    }
}
