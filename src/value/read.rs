//! Deserializing a [`Value`] or a [`Map`] from any format.
//!
//! Most of the time goes to allocating and moving. So each value is built in its final location,
//! and a container starts with the capacity that the last one at the same path needed.

use super::append::append;
use super::map::fingerprint;
use super::map_store::MapBuilder;
use super::numeral::{deserialize_keeping_text, too_wide};
use super::{Map, Number, Value};
use alloc::string::String;
use alloc::vec::Vec;
use core::{fmt, mem};
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::de::{Deserialize, DeserializeSeed, Deserializer};

impl<'de> Deserialize<'de> for Value {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut value = Value::Null;
        Fill { slot: &mut value, sizes: &mut Sizes::new(), path: 0 }.deserialize(deserializer)?;
        Ok(value)
    }
}

impl<'de> Deserialize<'de> for Map<String, Value> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(MapVisitor)
    }
}

/// The visitor that deserializes a [`Map`].
struct MapVisitor;

impl<'de> Visitor<'de> for MapVisitor {
    type Value = Map;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_unit<E>(self) -> Result<Map, E> {
        Ok(Map::new())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Map, A::Error> {
        read_members(access.next_key()?, access, &mut Sizes::new(), 0)
    }
}

/// A hash of the keys that lead to a value. All the elements of an array share one.
type Path = u8;

#[inline]
fn child_path(parent: Path, key: u8) -> Path {
    parent.wrapping_mul(5).wrapping_add(key)
}

/// For each path, the length of the last nonempty container there.
///
/// A guess that is too large follows a container that was that large, so the wasted capacity never
/// exceeds the used capacity.
struct Sizes([u8; 256]);

impl Sizes {
    const FIRST_GUESS: u8 = 4;

    #[inline]
    fn new() -> Self {
        Self([Self::FIRST_GUESS; 256])
    }

    /// Returns the guess and resets it, so that nested containers cannot all repeat one large
    /// guess.
    #[inline]
    fn guess(&mut self, path: Path) -> usize {
        mem::replace(&mut self.0[usize::from(path)], Self::FIRST_GUESS).into()
    }

    #[inline]
    fn note(&mut self, path: Path, length: usize) {
        if length > 0 {
            self.0[usize::from(path)] = length.try_into().unwrap_or(u8::MAX);
        }
    }
}

/// Reads a value into `slot`, which holds null.
struct Fill<'a> {
    slot: &'a mut Value,
    sizes: &'a mut Sizes,
    path: Path,
}

impl Fill<'_> {
    #[inline]
    fn put<E>(self, value: impl Into<Value>) -> Result<(), E> {
        // The old value is null and owns nothing. Assigning would call its destructor anyway.
        mem::forget(mem::replace(self.slot, value.into()));
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Fill<'_> {
    type Value = ();

    #[cfg_attr(optimized, inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserialize_keeping_text(deserializer, self)
    }
}

macro_rules! scalars {
    ($($method:ident($type:ty))*) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $method<E>(self, value: $type) -> Result<(), E> {
            self.put(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Fill<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    scalars! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64)
        visit_str(&str) visit_string(String)
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<(), E> {
        self.put(Number::from_i128(value).ok_or_else(too_wide)?)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<(), E> {
        self.put(Number::from_u128(value).ok_or_else(too_wide)?)
    }

    #[inline]
    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_none<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<(), D::Error> {
        self.deserialize(content)
    }

    #[cfg(not(stands_in_for_serde_json))]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<(), D::Error> {
        content.deserialize_any(self)
    }

    #[cfg(not(stands_in_for_serde_json))]
    #[inline(never)]
    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let number = super::number::take_numeral(access, &self)?;
        self.put(number)
    }

    #[inline(never)]
    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let mut array = Append { elements: Vec::new(), sizes: self.sizes, path: self.path };
        while access.next_element_seed(&mut array)?.is_some() {}
        let elements = array.elements;
        self.sizes.note(self.path, elements.len());
        self.put(Value::Array(elements))
    }

    #[inline(never)]
    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        #[cfg(not(stands_in_for_serde_json))]
        let first = access.next_key()?;
        // In the patch, a `RawValue` or a `Number` arrives as a map with a private key.
        #[cfg(stands_in_for_serde_json)]
        let first = match access.next_key_seed(super::FirstKey)?.transpose() {
            Ok(key) => key,
            Err(private_type) => return self.put(private_type.read_value(access)?),
        };
        let members = read_members(first, access, self.sizes, self.path)?;
        self.put(members)
    }
}

/// Reads a value onto the end of the array at `path`.
struct Append<'a> {
    elements: Vec<Value>,
    sizes: &'a mut Sizes,
    path: Path,
}

impl<'de> DeserializeSeed<'de> for &mut Append<'_> {
    type Value = ();

    #[cfg_attr(optimized, inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let index = self.elements.len();
        if index == 0 {
            self.elements = Vec::with_capacity(self.sizes.guess(self.path));
        }
        append(&mut self.elements, || Value::Null);
        let path = child_path(self.path, 1);
        Fill { slot: &mut self.elements[index], sizes: self.sizes, path }.deserialize(deserializer)
    }
}

#[cfg_attr(optimized, inline(always))]
fn read_members<'de, A: MapAccess<'de>>(
    first_key: Option<String>,
    mut access: A,
    sizes: &mut Sizes,
    path: Path,
) -> Result<Map, A::Error> {
    let Some(mut key) = first_key else { return Ok(Map::new()) };
    let mut members = MapBuilder::with_capacity(sizes.guess(path));
    loop {
        let print = fingerprint(&key);
        let slot = members.slot(key, print);
        access.next_value_seed(Fill { slot, sizes, path: child_path(path, print) })?;
        let Some(next) = access.next_key()? else { break };
        key = next;
    }
    let members = members.finish();
    sizes.note(path, members.len());
    Ok(members)
}
