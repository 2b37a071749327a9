//! How the parts of a tree that are not values are read. The patch has a file in the place of this.

use super::{Reader, lend};
use crate::de::map_key::Key;
use alloc::borrow::Cow;

/// The deserializer of a `Map` or a `Number`: that of the `Value` that holds it.
#[inline]
pub(in crate::value) fn part<T>(part: T) -> Reader<T> {
    Reader(part)
}

/// The deserializer of a key, which stays for the path of an error.
#[inline]
pub(super) fn key<'de, 's>(key: &'s mut Cow<'de, str>) -> Key<'de, 's> {
    Key::new(lend(key))
}

/// The deserializer of a variant's name.
pub(super) use key as name;
