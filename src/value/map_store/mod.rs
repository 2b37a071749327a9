//! The storage of a [`Map`], in insertion order, and the methods that depend on that
//! order. The patch substitutes a sorted store with the same interface.

mod builder;
mod table;

pub(crate) use builder::MapBuilder;

use crate::Map;
use crate::value::Value;
use crate::value::map::list::List;
use crate::value::map::{Entry, Member, OccupiedEntry, VacantEntry};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::{self, Vec};
use core::borrow::Borrow;
use core::hash::Hash;
use core::slice;
use table::Table;

/// The list holds every member, however many there are.
pub(crate) const MOST_LISTED: usize = usize::MAX;

/// Whether the members are always in the order of their keys.
pub(crate) const IS_SORTED: bool = false;

/// An iterator over the members.
pub(crate) type Members<'a> = slice::Iter<'a, Member>;
/// A mutable iterator over the members.
pub(crate) type MembersMut<'a> = slice::IterMut<'a, Member>;
/// An owning iterator over the members.
pub(crate) type IntoMembers = vec::IntoIter<Member>;

impl Map<String, Value> {
    /// Like [`insert`](Self::insert), but puts the member at `index` and shifts the others.
    ///
    /// # Panics
    ///
    /// If the map would then have no member at `index`.
    #[track_caller]
    pub fn shift_insert(&mut self, index: usize, key: String, value: Value) -> Option<Value> {
        let from = self.store.position(key.as_str()).unwrap_or(self.len());
        let length = self.len().max(from + 1);
        assert!(index < length, "index {index} is out of bounds for a map of length {length}");
        let old = self.insert(key, value);
        self.store.shift(from, index);
        old
    }

    /// Removes `key` in constant time, by moving the last member into its position. Returns its
    /// value.
    pub fn swap_remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.swap_remove_entry(key).map(|(_, value)| value)
    }

    /// Like [`swap_remove`](Self::swap_remove), but returns the key too.
    pub fn swap_remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.store.remove_member(key)
    }

    /// Removes `key` and keeps the order, by shifting all the members after it. Returns its value.
    pub fn shift_remove<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Value>
    where
        String: Borrow<Q>,
    {
        self.shift_remove_entry(key).map(|(_, value)| value)
    }

    /// Like [`shift_remove`](Self::shift_remove), but returns the key too.
    pub fn shift_remove_entry<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<(String, Value)>
    where
        String: Borrow<Q>,
    {
        self.store.position(key).map(|position| self.store.shift_remove_at(position))
    }
}

impl OccupiedEntry<'_> {
    /// Removes the member, like [`Map::swap_remove`].
    pub fn swap_remove(self) -> Value {
        self.swap_remove_entry().1
    }

    /// Removes the member, like [`Map::swap_remove_entry`].
    pub fn swap_remove_entry(self) -> (String, Value) {
        self.0.remove()
    }

    /// Removes the member, like [`Map::shift_remove`].
    pub fn shift_remove(self) -> Value {
        self.shift_remove_entry().1
    }

    /// Removes the member, like [`Map::shift_remove_entry`].
    pub fn shift_remove_entry(self) -> (String, Value) {
        self.0.map.shift_remove_at(self.0.position)
    }
}

/// The members of a map.
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) entries: List,
    /// The index of a map that is too large for a linear search.
    pub(crate) large: Option<Box<Table>>,
}

impl Store {
    /// Creates an empty store that uses the allocation of `entries`, which must be empty.
    #[inline]
    pub(crate) const fn new(entries: Vec<Member>) -> Self {
        Self { entries: List(entries), large: None }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn find<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
    where
        String: Borrow<Q>,
    {
        let (key, value) = &self.entries[self.position(key)?];
        Some((key, value))
    }

    #[inline]
    pub(crate) fn find_mut<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        self.position(key).map(|position| &mut self.entries[position].1)
    }

    pub(crate) fn remove_member<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<Member>
    where
        String: Borrow<Q>,
    {
        self.position(key).map(|position| self.swap_remove_at(position))
    }

    #[inline]
    pub(crate) fn entry(&mut self, key: String) -> Entry<'_> {
        match self.position(key.as_str()) {
            Some(position) => Entry::Occupied(OccupiedEntry(Occupied { map: self, position })),
            None => Entry::Vacant(VacantEntry(Vacant { map: self, key })),
        }
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&String, &mut Value) -> bool) {
        self.rearrange(|entries| entries.retain_mut(|(key, value)| keep(key, value)));
    }

    pub(crate) fn sort(&mut self) {
        self.rearrange(|entries| entries.sort_unstable_by(|a, b| a.0.cmp(&b.0)));
    }

    /// Returns whether both stores have equal members, given that their lengths are equal.
    pub(crate) fn has_members_of(&self, other: &Self) -> bool {
        // Equal maps mostly have the same order, and then need no search.
        self.members().zip(other.members()).all(|((key, value), beside)| match *key == beside.0 {
            true => *value == beside.1,
            false => other.find(key).is_some_and(|found| found.1 == value),
        })
    }

    #[inline]
    pub(crate) fn members(&self) -> Members<'_> {
        self.entries.iter()
    }

    #[inline]
    pub(crate) fn members_mut(&mut self) -> MembersMut<'_> {
        self.entries.iter_mut()
    }

    #[inline]
    pub(crate) fn into_members(self) -> IntoMembers {
        self.entries.into_iter()
    }
}

/// The storage behind a [`VacantEntry`].
#[derive(Debug)]
pub(crate) struct Vacant<'a> {
    map: &'a mut Store,
    key: String,
}

impl<'a> Vacant<'a> {
    pub(crate) fn key(&self) -> &String {
        &self.key
    }

    #[inline]
    pub(crate) fn insert(self, value: Value) -> &'a mut Value {
        self.map.push(self.key, value)
    }
}

/// The storage behind an [`OccupiedEntry`].
#[derive(Debug)]
pub(crate) struct Occupied<'a> {
    map: &'a mut Store,
    position: usize,
}

impl<'a> Occupied<'a> {
    pub(crate) fn member(&self) -> (&String, &Value) {
        let (key, value) = &self.map.entries[self.position];
        (key, value)
    }

    pub(crate) fn get_mut(&mut self) -> &mut Value {
        &mut self.map.entries[self.position].1
    }

    pub(crate) fn into_mut(self) -> &'a mut Value {
        &mut self.map.entries[self.position].1
    }

    pub(crate) fn remove(self) -> Member {
        self.map.swap_remove_at(self.position)
    }
}

impl core::fmt::Debug for Store {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_map().entries(self.members().map(|(key, value)| (key, value))).finish()
    }
}
