//! The members of a JSON object, in the order in which they were added.

mod entry;
mod gather;
mod iter;
mod table;

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use iter::{IntoIter, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};

pub(super) use gather::{Gathering, fingerprint};

use super::Value;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::{mem, ops};
use serde::{Serialize, Serializer};
use table::Table;

/// A JSON object: a map from strings to values that keeps the order of insertion.
///
/// A key is found in constant time, however the keys are chosen. Maps with the same members are
/// equal in any order.
///
/// ```
/// use usher_json::{Map, Value};
///
/// let mut map = Map::new();
/// map.insert("b".into(), 1.into());
/// map.entry("a").or_insert(Value::Null);
/// assert_eq!(map["b"], 1);
/// assert!(map.keys().eq(["b", "a"]));
/// ```
pub struct Map<K = String, V = Value> {
    entries: Vec<(K, V)>,
    /// Where there is one, it holds the position of every entry. A small map is searched in order.
    table: Option<Box<Table>>,
}

impl Map<String, Value> {
    /// An empty map. It does not allocate.
    #[inline]
    pub const fn new() -> Self {
        Self { entries: Vec::new(), table: None }
    }

    /// An empty map with room for `capacity` members.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(capacity), table: None }
    }

    /// How many members it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Removes every member.
    pub fn clear(&mut self) {
        self.table = None;
        self.entries.clear();
    }

    /// The value of `key`.
    #[inline]
    pub fn get<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> Option<&Value>
    where
        String: Borrow<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The value of `key`, to change it.
    #[inline]
    pub fn get_mut<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        self.position(key).map(|position| &mut self.entries[position].1)
    }

    /// The member whose key is `key`.
    #[inline]
    pub fn get_key_value<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
    where
        String: Borrow<Q>,
    {
        let (key, value) = &self.entries[self.position(key)?];
        Some((key, value))
    }

    /// Whether it has `key`.
    #[inline]
    pub fn contains_key<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        String: Borrow<Q>,
    {
        self.position(key).is_some()
    }

    /// Sets the value of `key`, and gives the one that it had. A new key goes last, and an old one
    /// keeps its place.
    #[inline]
    pub fn insert(&mut self, key: String, value: Value) -> Option<Value> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Some(entry.insert(value)),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }

    /// As [`insert`](Self::insert), but puts the member at `index` and shifts the others.
    ///
    /// # Panics
    ///
    /// If the map would then have no member at `index`.
    #[track_caller]
    pub fn shift_insert(&mut self, index: usize, key: String, value: Value) -> Option<Value> {
        let from = self.position(key.as_str()).unwrap_or(self.len());
        let length = self.len().max(from + 1);
        assert!(index < length, "index {index} is out of bounds for a map of length {length}");
        let old = self.insert(key, value);
        self.shift(from, index);
        old
    }

    /// The place of `key`, to read, set or remove it with one search.
    #[inline]
    pub fn entry<S: Into<String>>(&mut self, key: S) -> Entry<'_> {
        Entry::new(self, key.into())
    }

    /// Moves all the members of `other` into this map, as by [`insert`](Self::insert).
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }

    /// The same as [`swap_remove`](Self::swap_remove), so it changes the order.
    pub fn remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.swap_remove(key)
    }

    /// The same as [`swap_remove_entry`](Self::swap_remove_entry), so it changes the order.
    pub fn remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.swap_remove_entry(key)
    }

    /// Takes out the value of `key` in constant time, by moving the last member into its place.
    pub fn swap_remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.swap_remove_entry(key).map(|(_, value)| value)
    }

    /// As [`swap_remove`](Self::swap_remove), and gives the key too.
    pub fn swap_remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.position(key).map(|position| self.swap_remove_at(position))
    }

    /// Takes out the value of `key` and keeps the order, by shifting all the members after it.
    pub fn shift_remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.shift_remove_entry(key).map(|(_, value)| value)
    }

    /// As [`shift_remove`](Self::shift_remove), and gives the key too.
    pub fn shift_remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.position(key).map(|position| self.shift_remove_at(position))
    }

    /// Keeps, in their order, only the members for which `keep` is true.
    pub fn retain<F: FnMut(&String, &mut Value) -> bool>(&mut self, mut keep: F) {
        self.rearrange(|entries| entries.retain_mut(|(key, value)| keep(key, value)));
    }

    /// Sorts the members by the bytes of their keys. [`Value::sort_all_objects`] sorts nested ones.
    pub fn sort_keys(&mut self) {
        self.rearrange(|entries| entries.sort_unstable_by(|a, b| a.0.cmp(&b.0)));
    }
}

impl Default for Map<String, Value> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Map<String, Value> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), table: self.table.clone() }
    }
}

impl PartialEq for Map<String, Value> {
    fn eq(&self, other: &Self) -> bool {
        // Equal maps mostly have the same order, and then need no search.
        self.len() == other.len()
            && self.iter().zip(other).all(|((key, value), beside)| match key == beside.0 {
                true => value == beside.1,
                false => other.get(key) == Some(value),
            })
    }
}

impl Eq for Map<String, Value> {}

impl Hash for Map<String, Value> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut members: Vec<_> = self.iter().collect();
        members.sort_unstable_by_key(|&(key, _)| key);
        members.hash(state);
    }
}

impl Debug for Map<String, Value> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// # Panics
///
/// If the map lacks the key.
impl<Q: Ord + Hash + ?Sized> ops::Index<&Q> for Map<String, Value>
where
    String: Borrow<Q>,
{
    type Output = Value;

    #[track_caller]
    fn index(&self, key: &Q) -> &Value {
        self.get(key).expect(NO_ENTRY)
    }
}

/// # Panics
///
/// If the map lacks the key.
impl<Q: Ord + Hash + ?Sized> ops::IndexMut<&Q> for Map<String, Value>
where
    String: Borrow<Q>,
{
    #[track_caller]
    fn index_mut(&mut self, key: &Q) -> &mut Value {
        self.get_mut(key).expect(NO_ENTRY)
    }
}

const NO_ENTRY: &str = "no entry found for key";

impl Extend<(String, Value)> for Map<String, Value> {
    fn extend<I: IntoIterator<Item = (String, Value)>>(&mut self, members: I) {
        let members = members.into_iter();
        // The keys may be here already.
        self.entries.reserve(members.size_hint().0.saturating_sub(self.len()));
        members.for_each(|(key, value)| drop(self.insert(key, value)));
    }
}

impl FromIterator<(String, Value)> for Map<String, Value> {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(members: I) -> Self {
        let mut map = Self::new();
        map.extend(members);
        map
    }
}

impl Serialize for Map<String, Value> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}
