//! Deserializing from the parts of a tree that are not values: keys, variants, a `Map` or a `Number`.

use super::tree::{Reader, Tree, as_text};
use crate::de::map_key::Key;
use crate::error::Result;
use alloc::borrow::Cow;
use serde::de::Visitor;

/// The deserializer of a `Map` or a `Number`: that of the `Value` that holds it.
#[inline]
pub(super) fn part<T>(part: T) -> Reader<T> {
    Reader(part)
}

/// The deserializer of a key, which stays for the path of an error.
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
