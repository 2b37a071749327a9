//! The members of a JSON object.

mod entry;
pub(crate) mod iter;
pub(crate) mod list;
pub(crate) mod search;

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use iter::{IntoIter, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};

use super::Value;
use super::map_store::{self as store, MapBuilder, Store};
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::{mem, ops};
use serde::{Serialize, Serializer};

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
    pub(crate) store: Store,
    /// The type parameters exist only to match serde_json's `Map<String, Value>`.
    types: PhantomData<(K, V)>,
}

/// A key and its value.
pub(crate) type Member = (String, Value);

impl Map<String, Value> {
    /// Creates an empty map, without allocating.
    #[inline]
    pub const fn new() -> Self {
        Self::of(Store::new(Vec::new()))
    }

    #[inline]
    pub(crate) const fn of(store: Store) -> Self {
        Self { store, types: PhantomData }
    }

    /// Creates an empty map with room for `capacity` members.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::of(Store::new(Vec::with_capacity(listed(capacity))))
    }

    /// Returns the number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.store.count()
    }

    /// Returns whether the map has no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.store.count() == 0
    }

    /// Removes every member.
    pub fn clear(&mut self) {
        self.store.large = None;
        self.store.entries.clear();
    }

    /// Returns the value of `key`.
    #[inline]
    pub fn get<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> Option<&Value>
    where
        String: Borrow<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// Returns a mutable reference to the value of `key`.
    #[inline]
    pub fn get_mut<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        self.store.find_mut(key)
    }

    /// Returns the member whose key is `key`.
    #[inline]
    pub fn get_key_value<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
    where
        String: Borrow<Q>,
    {
        self.store.find(key)
    }

    /// Returns whether the map has `key`.
    #[inline]
    pub fn contains_key<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        String: Borrow<Q>,
    {
        self.store.find(key).is_some()
    }

    /// Sets the value of `key`, and returns the old one. A new key goes last, and an existing one
    /// keeps its position.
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

    /// Returns the entry for `key`, to read, set or remove it with one search.
    #[inline]
    pub fn entry<S: Into<String>>(&mut self, key: S) -> Entry<'_> {
        self.store.entry(key.into())
    }

    /// Moves all the members of `other` into this map, as by [`insert`](Self::insert).
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }

    /// Removes `key` and returns its value. Like [`swap_remove`](Self::swap_remove), this changes
    /// the order.
    pub fn remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes and returns the member. Like [`swap_remove_entry`](Self::swap_remove_entry), this
    /// changes the order.
    pub fn remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.store.remove_member(key)
    }

    /// Keeps, in their order, only the members for which `keep` is true.
    pub fn retain<F: FnMut(&String, &mut Value) -> bool>(&mut self, keep: F) {
        self.store.retain(keep);
    }

    /// Sorts the members by the bytes of their keys. [`Value::sort_all_objects`] sorts nested ones.
    pub fn sort_keys(&mut self) {
        self.store.sort();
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
        Self::of(self.store.clone())
    }
}

impl PartialEq for Map<String, Value> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.store.has_members_of(&other.store)
    }
}

impl Eq for Map<String, Value> {}

impl Hash for Map<String, Value> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        if store::IS_SORTED {
            return self.iter().for_each(|member| member.hash(state));
        }
        let mut members: Vec<_> = self.iter().collect();
        members.sort_unstable_by_key(|&(key, _)| key);
        members.iter().for_each(|member| member.hash(state));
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

/// Returns how many of `count` members the store keeps in its list.
#[inline]
fn listed(count: usize) -> usize {
    if count < store::MOST_LISTED { count } else { store::MOST_LISTED }
}

const NO_ENTRY: &str = "no entry found for key";

impl Extend<(String, Value)> for Map<String, Value> {
    fn extend<I: IntoIterator<Item = (String, Value)>>(&mut self, members: I) {
        let members = members.into_iter();
        // Some of the keys may be in the map already.
        let new = listed(members.size_hint().0).saturating_sub(self.len());
        self.store.entries.reserve(new);
        members.for_each(|(key, value)| drop(self.insert(key, value)));
    }
}

impl FromIterator<(String, Value)> for Map<String, Value> {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(members: I) -> Self {
        let members = members.into_iter();
        let mut map = MapBuilder::with_capacity(members.size_hint().0);
        for (key, value) in members {
            let print = fingerprint(&key);
            *map.slot(key, print) = value;
        }
        map.finish()
    }
}

impl Serialize for Map<String, Value> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        crate::ser::members::serialize_members(self.iter(), serializer)
    }
}

/// Returns a cheap one-byte hash of a key. A collision costs only a linear search of a small map.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn fingerprint(key: &str) -> u8 {
    let bytes = key.as_bytes();
    let Some(last) = bytes.len().checked_sub(1) else { return 0 };
    let sample = [bytes[0], bytes[last / 2], bytes[last.saturating_sub(1)], bytes[last]];
    let mixed = u64::from(u32::from_le_bytes(sample)) << 8 ^ last as u64;
    (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8
}
