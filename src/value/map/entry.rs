//! The entry API of a [`Map`](super::Map).

use super::Value;
use crate::value::map_store::{Occupied, Vacant};
use alloc::string::String;

/// One key of a map, which is either vacant or occupied. Created by
/// [`Map::entry`](super::Map::entry).
///
/// ```
/// let mut counts = usher_json::Map::new();
/// for word in ["a", "b", "a"] {
///     counts.entry(word).and_modify(|n| *n = (n.as_u64().unwrap() + 1).into()).or_insert(1.into());
/// }
/// assert_eq!(counts["a"], 2);
/// ```
#[derive(Debug)]
pub enum Entry<'a> {
    /// The map lacks the key.
    Vacant(VacantEntry<'a>),
    /// The map has the key.
    Occupied(OccupiedEntry<'a>),
}

/// An entry for a key that the map lacks.
#[derive(Debug)]
pub struct VacantEntry<'a>(pub(crate) Vacant<'a>);

/// An entry for a key that the map has.
#[derive(Debug)]
pub struct OccupiedEntry<'a>(pub(crate) Occupied<'a>);

impl<'a> Entry<'a> {
    /// Returns the key.
    pub fn key(&self) -> &String {
        match self {
            Self::Vacant(entry) => entry.key(),
            Self::Occupied(entry) => entry.key(),
        }
    }

    /// Inserts `default` if the entry is vacant, and returns the value.
    pub fn or_insert(self, default: Value) -> &'a mut Value {
        self.or_insert_with(|| default)
    }

    /// Inserts the result of `default` if the entry is vacant, and returns the value.
    pub fn or_insert_with<F: FnOnce() -> Value>(self, default: F) -> &'a mut Value {
        match self {
            Self::Vacant(entry) => entry.insert(default()),
            Self::Occupied(entry) => entry.into_mut(),
        }
    }

    /// Calls `change` on the value, if there is one.
    pub fn and_modify<F: FnOnce(&mut Value)>(mut self, change: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }
}

impl<'a> VacantEntry<'a> {
    /// Returns the key.
    pub fn key(&self) -> &String {
        self.0.key()
    }

    /// Adds the key with `value`, as the last member.
    #[inline]
    pub fn insert(self, value: Value) -> &'a mut Value {
        self.0.insert(value)
    }
}

impl<'a> OccupiedEntry<'a> {
    /// Returns the key.
    pub fn key(&self) -> &String {
        self.0.member().0
    }

    /// Returns the value.
    pub fn get(&self) -> &Value {
        self.0.member().1
    }

    /// Returns a mutable reference to the value.
    pub fn get_mut(&mut self) -> &mut Value {
        self.0.get_mut()
    }

    /// Converts the entry into a reference to the value, with the lifetime of the map.
    pub fn into_mut(self) -> &'a mut Value {
        self.0.into_mut()
    }

    /// Replaces the value, and returns the old one.
    pub fn insert(&mut self, value: Value) -> Value {
        core::mem::replace(self.get_mut(), value)
    }

    /// Removes the member and returns its value, like [`Map::remove`](super::Map::remove).
    pub fn remove(self) -> Value {
        self.remove_entry().1
    }

    /// Removes and returns the member, like [`Map::remove_entry`](super::Map::remove_entry).
    pub fn remove_entry(self) -> (String, Value) {
        self.0.remove()
    }
}
