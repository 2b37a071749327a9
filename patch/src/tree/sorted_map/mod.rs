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
use crate::value::map::{Entry, Member, OccupiedEntry, VacantEntry};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, btree_map};
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::mem;

pub(crate) const MOST_LISTED: usize = 64;

/// The members of a map.
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) entries: List,
    /// Holds all the members once they outgrow `entries`.
    pub(crate) large: Option<Box<BTreeMap<String, Value>>>,
}

impl Store {
    /// `entries` must be empty.
    #[inline]
    pub(crate) const fn new(entries: Vec<Member>) -> Self {
        Self { entries: List(entries), large: None }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.large.as_ref().map_or(self.entries.len(), |tree| tree.len())
    }

    #[inline]
    pub(crate) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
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
    pub(crate) fn find_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.get_mut(key),
            None => position(&self.entries, key).map(|position| &mut self.entries[position].1),
        }
    }

    pub(crate) fn take_out<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<Member>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.remove_entry(key),
            None => position(&self.entries, key).map(|position| self.entries.remove(position)),
        }
    }

    #[inline]
    pub(crate) fn place(&mut self, key: String) -> Entry<'_> {
        if self.entries.len() >= MOST_LISTED {
            self.grow_into_tree();
        }
        let occupied = |place| Entry::Occupied(OccupiedEntry(place));
        let vacant = |place| Entry::Vacant(VacantEntry(place));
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

    pub(crate) fn keep_only(&mut self, mut keep: impl FnMut(&String, &mut Value) -> bool) {
        match &mut self.large {
            Some(tree) => tree.retain(keep),
            None => self.entries.retain_mut(|(key, value)| keep(key, value)),
        }
    }

    pub(crate) fn sort(&mut self) {}

    /// For maps of one length.
    pub(crate) fn has_members_of(&self, other: &Self) -> bool {
        self.members().eq(other.members())
    }

    /// The list need not be sorted for this. Of members with one key, the last is kept.
    #[inline(never)]
    pub(crate) fn grow_into_tree(&mut self) {
        self.large = Some(Box::new(mem::take(&mut self.entries).into_iter().collect()));
    }
}

/// A test of equality mostly ends at the lengths, so it beats a binary search of a list this short.
#[inline]
fn position<Q: Eq + ?Sized>(list: &[Member], key: &Q) -> Option<usize>
where
    String: Borrow<Q>,
{
    list.iter().position(|member| member.0.borrow() == key)
}

/// Where `key` is in `list`, or else where it belongs.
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
