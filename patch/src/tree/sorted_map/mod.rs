//! The store of a [`Map`](crate::Map) that is sorted by key, as serde_json's is without `preserve_order`.
//!
//! Nearly all objects are small, and those are one sorted list. A map that outgrows the list moves
//! all its members to a B-tree, so that no order of insertion or removal takes quadratic time.

mod builder;
mod members;

pub(crate) use builder::MapBuilder;
pub(crate) use members::{IntoMembers, Members, MembersMut};

use crate::value::Value;
use crate::value::map::list::List;
use crate::value::map::{Entry, Member, OccupiedEntry, VacantEntry, search::linear};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, btree_map};
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;
use core::mem;

/// The most members that are kept in the list.
pub(crate) const MOST_LISTED: usize = 64;

/// Whether the members are always in the order of their keys.
pub(crate) const IS_SORTED: bool = true;

/// The members of a map.
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) entries: List,
    /// Holds all the members once they outgrow `entries`.
    #[expect(clippy::box_collection, reason = "a pointer keeps `Value` as small as serde_json's")]
    pub(crate) large: Option<Box<BTreeMap<String, Value>>>,
}

impl Store {
    /// Creates an empty store that uses the allocation of `entries`, which must be empty.
    #[inline]
    pub(crate) const fn new(entries: Vec<Member>) -> Self {
        Self { entries: List(entries), large: None }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.large.as_ref().map_or(self.entries.len(), |tree| tree.len())
    }

    #[inline]
    pub(crate) fn find<Q: Ord + Hash + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
    where
        String: Borrow<Q>,
    {
        if let Some(tree) = &self.large {
            return tree.get_key_value(key);
        }
        let (key, value) = &self.entries[position(&self.entries, key)?];
        Some((key, value))
    }

    #[inline]
    pub(crate) fn find_mut<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.get_mut(key),
            None => position(&self.entries, key).map(|position| &mut self.entries[position].1),
        }
    }

    pub(crate) fn remove_member<Q: Ord + Hash + ?Sized>(&mut self, key: &Q) -> Option<Member>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.remove_entry(key),
            None => position(&self.entries, key).map(|position| self.entries.remove(position)),
        }
    }

    #[inline]
    pub(crate) fn entry(&mut self, key: String) -> Entry<'_> {
        if self.entries.len() >= MOST_LISTED {
            self.grow_into_tree();
        }
        let occupied = |entry| Entry::Occupied(OccupiedEntry(entry));
        let vacant = |entry| Entry::Vacant(VacantEntry(entry));
        let list = &mut self.entries;
        match &mut self.large {
            None => match search(list, &key) {
                Ok(position) => occupied(Occupied::Listed(list, position)),
                Err(position) => vacant(Vacant::Listed(list, position, key)),
            },
            Some(tree) => match tree.entry(key) {
                btree_map::Entry::Occupied(entry) => occupied(Occupied::InTree(entry)),
                btree_map::Entry::Vacant(entry) => vacant(Vacant::InTree(entry)),
            },
        }
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&String, &mut Value) -> bool) {
        match &mut self.large {
            Some(tree) => tree.retain(keep),
            None => self.entries.retain_mut(|(key, value)| keep(key, value)),
        }
    }

    pub(crate) fn sort(&mut self) {}

    /// Returns whether both stores have equal members, given that their lengths are equal.
    pub(crate) fn has_members_of(&self, other: &Self) -> bool {
        self.members().eq(other.members())
    }

    /// Moves the members to the tree. The list need not be sorted, and of duplicate keys the last
    /// is kept.
    #[inline(never)]
    pub(crate) fn grow_into_tree(&mut self) {
        self.large = Some(Box::new(mem::take(&mut self.entries).into_iter().collect()));
    }
}

/// Returns the position of `key` in `list`.
#[inline]
fn position<Q: Ord + Hash + ?Sized>(list: &[Member], key: &Q) -> Option<usize>
where
    String: Borrow<Q>,
{
    /// Up to this length, a linear search is faster than a binary one.
    const SHORT: usize = 16;

    let mut range = 0..list.len();
    while range.len() > SHORT {
        let middle = range.start + range.len() / 2;
        range = if key < list[middle].0.borrow() { range.start..middle } else { middle..range.end };
    }
    linear(&list[range.clone()], key).map(|position| range.start + position)
}

/// Returns where `key` is in `list`, or else where it belongs.
#[inline]
fn search(list: &[Member], key: &str) -> Result<usize, usize> {
    let order = |other: &Member| {
        let (other, key) = (other.0.as_bytes(), key.as_bytes());
        // Most keys differ in their first byte, which saves a call.
        other.first().cmp(&key.first()).then_with(|| other.cmp(key))
    };
    match list.split_last() {
        Some((last, _)) if order(last).is_ge() => list.binary_search_by(order),
        _ => Err(list.len()),
    }
}

/// The storage behind a [`VacantEntry`].
#[derive(Debug)]
pub(crate) enum Vacant<'a> {
    Listed(&'a mut Vec<Member>, usize, String),
    InTree(btree_map::VacantEntry<'a, String, Value>),
}

impl<'a> Vacant<'a> {
    pub(crate) fn key(&self) -> &String {
        match self {
            Self::Listed(_, _, key) => key,
            Self::InTree(entry) => entry.key(),
        }
    }

    #[inline]
    pub(crate) fn insert(self, value: Value) -> &'a mut Value {
        match self {
            Self::Listed(list, position, key) => {
                list.insert(position, (key, value));
                &mut list[position].1
            }
            Self::InTree(entry) => entry.insert(value),
        }
    }
}

/// The storage behind an [`OccupiedEntry`].
#[derive(Debug)]
pub(crate) enum Occupied<'a> {
    Listed(&'a mut Vec<Member>, usize),
    InTree(btree_map::OccupiedEntry<'a, String, Value>),
}

impl<'a> Occupied<'a> {
    pub(crate) fn member(&self) -> (&String, &Value) {
        match self {
            Self::Listed(list, position) => (&list[*position].0, &list[*position].1),
            Self::InTree(entry) => (entry.key(), entry.get()),
        }
    }

    pub(crate) fn get_mut(&mut self) -> &mut Value {
        match self {
            Self::Listed(list, position) => &mut list[*position].1,
            Self::InTree(entry) => entry.get_mut(),
        }
    }

    pub(crate) fn into_mut(self) -> &'a mut Value {
        match self {
            Self::Listed(list, position) => &mut list[position].1,
            Self::InTree(entry) => entry.into_mut(),
        }
    }

    pub(crate) fn remove(self) -> Member {
        match self {
            Self::Listed(list, position) => list.remove(position),
            Self::InTree(entry) => entry.remove_entry(),
        }
    }
}
