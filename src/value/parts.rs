//! Deserializing from the parts of a tree that are not values: keys, variants, a `Map` or a
//! `Number`. The patch substitutes its own version, to match serde_json's errors.

use super::tree::{Reader, Tree, as_text};
use crate::de::map_key::Key;
use crate::error::Result;
use alloc::borrow::Cow;
use serde::de::Visitor;

/// Returns the deserializer of a `Map` or a `Number`, which behaves like that of a `Value` holding
/// it.
#[inline]
pub(super) fn part<T>(part: T) -> Reader<T> {
    Reader(part)
}

/// Returns the deserializer of a key. It borrows the key, which the path of an error needs later.
#[inline]
pub(super) fn key<'de, 's>(key: &'s mut Cow<'de, str>) -> Key<'de, 's> {
    Key::new(as_text(key))
}

/// The deserializer of a variant's name.
pub(super) use key as name;

/// Reads the content of a tuple variant.
pub(super) fn visit_tuple_variant<'de, T: Tree<'de>, V: Visitor<'de>>(
    elements: T::Elements,
    visitor: V,
) -> Result<V::Value> {
    Reader::<T>::visit_array(elements, visitor)
}
