//! The store of a [`Map`] that is sorted by key, as serde_json's is without `preserve_order`.
//!
//! Nearly all objects are small, and those are one sorted list. A map that outgrows the list moves
//! all its members to a B-tree, so that no order of insertion or removal takes quadratic time.

mod builder;
mod members;

pub(crate) use builder::MapBuilder;
pub(super) use members::{IntoMembers, Members, MembersMut};

use super::{Entry, Map, Member, OccupiedEntry, VacantEntry, Value};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, btree_map};
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::mem;

pub(super) type Large = BTreeMap<String, Value>;

pub(super) const MOST_LISTED: usize = 64;

impl Map {
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.large.as_ref().map_or(self.entries.len(), |tree| tree.len())
    }

    #[inline]
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&String, &Value)>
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
    pub(super) fn find_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut Value>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.get_mut(key),
            None => position(&self.entries, key).map(|position| &mut self.entries[position].1),
        }
    }

    pub(super) fn take_out<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<Member>
    where
        String: Borrow<Q>,
    {
        match &mut self.large {
            Some(tree) => tree.remove_entry(key),
            None => position(&self.entries, key).map(|position| self.entries.remove(position)),
        }
    }

    #[inline]
    pub(super) fn place(&mut self, key: String) -> Entry<'_> {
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

    pub(super) fn keep_only(&mut self, mut keep: impl FnMut(&String, &mut Value) -> bool) {
        match &mut self.large {
            Some(tree) => tree.retain(keep),
            None => self.entries.retain_mut(|(key, value)| keep(key, value)),
        }
    }

    pub(super) fn sort(&mut self) {}

    /// For maps of one length.
    pub(super) fn has_members_of(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }

    /// The list need not be sorted for this. Of members with one key, the last is kept.
    #[inline(never)]
    fn grow_into_tree(&mut self) {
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
pub(super) enum Vacant<'a> {
    Listed(&'a mut Vec<Member>, usize, String),
    InTree(btree_map::VacantEntry<'a, String, Value>),
}

impl<'a> Vacant<'a> {
    pub(super) fn key(&self) -> &String {
        match self {
            Self::Listed(_, _, key) => key,
            Self::InTree(entry) => entry.key(),
        }
    }

    #[inline]
    pub(super) fn insert(self, value: Value) -> &'a mut Value {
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
pub(super) enum Occupied<'a> {
    Listed(&'a mut Vec<Member>, usize),
    InTree(btree_map::OccupiedEntry<'a, String, Value>),
}

impl<'a> Occupied<'a> {
    pub(super) fn member(&self) -> (&String, &Value) {
        match self {
            Self::Listed(list, position) => (&list[*position].0, &list[*position].1),
            Self::InTree(entry) => (entry.key(), entry.get()),
        }
    }

    pub(super) fn get_mut(&mut self) -> &mut Value {
        match self {
            Self::Listed(list, position) => &mut list[*position].1,
            Self::InTree(entry) => entry.get_mut(),
        }
    }

    pub(super) fn into_mut(self) -> &'a mut Value {
        match self {
            Self::Listed(list, position) => &mut list[position].1,
            Self::InTree(entry) => entry.into_mut(),
        }
    }

    pub(super) fn remove(self) -> Member {
        match self {
            Self::Listed(list, position) => list.remove(position),
            Self::InTree(entry) => entry.remove_entry(),
        }
    }
}
