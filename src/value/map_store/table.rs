//! Finding a key, and keeping the hash table of a large [`Map`](crate::Map) in step with its entries.

use super::{Member, Store, Value};
use crate::value::map::search;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
#[cfg(feature = "std")]
use std::hash::RandomState;

/// The most members that are searched linearly. Up to this size, that is as fast as a keyed hash.
pub(crate) const SMALL: usize = 48;

/// Hashing a key costs about as much as renumbering this many positions.
const HASH_COST: usize = 32;

/// A hash table of the positions of a map's members. The hash is keyed, so input cannot be chosen
/// to collide.
#[derive(Clone)]
pub(crate) struct Table {
    positions: HashTable<usize>,
    hasher: RandomState,
}

impl Table {
    #[inline]
    fn find<Q: Eq + Hash + ?Sized>(&self, entries: &[Member], key: &Q) -> Option<usize>
    where
        String: Borrow<Q>,
    {
        let has_key = |&position: &usize| entries[position].0.borrow() == key;
        self.positions.find(self.hasher.hash_one(key), has_key).copied()
    }

    fn link(&mut self, entries: &[Member], position: usize) {
        let hash = |&position: &usize| self.hasher.hash_one(&entries[position].0);
        self.positions.insert_unique(hash(&position), position, hash);
    }

    fn unlink(&mut self, entries: &[Member], position: usize) {
        let hash = self.hasher.hash_one(&entries[position].0);
        if let Ok(entry) = self.positions.find_entry(hash, |&other| other == position) {
            entry.remove();
        }
    }
}

impl Store {
    #[inline]
    pub(crate) fn position<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        String: Borrow<Q>,
    {
        match &self.large {
            None => search::linear(&self.entries, key),
            Some(table) => table.find(&self.entries, key),
        }
    }

    /// Adds a key that the map lacks.
    #[inline]
    pub(crate) fn push(&mut self, key: String, value: Value) -> &mut Value {
        let position = self.entries.len();
        self.entries.push((key, value));
        match &mut self.large {
            Some(table) => table.link(&self.entries, position),
            None => self.index_if_large(),
        }
        &mut self.entries[position].1
    }

    pub(crate) fn swap_remove_at(&mut self, position: usize) -> Member {
        if let Some(table) = &mut self.large {
            table.unlink(&self.entries, position);
            table.unlink(&self.entries, self.entries.len() - 1);
        }
        let member = self.entries.swap_remove(position);
        if let Some(table) = self.large.as_mut().filter(|_| position < self.entries.len()) {
            table.link(&self.entries, position);
        }
        member
    }

    pub(crate) fn shift_remove_at(&mut self, position: usize) -> Member {
        let last = self.entries.len() - 1;
        self.shift(position, last);
        self.swap_remove_at(last)
    }

    /// Moves the entry at `from` to `to`, and those between by one.
    pub(crate) fn shift(&mut self, from: usize, to: usize) {
        let moved = from.min(to)..from.max(to) + 1;
        let rotate = |entries: &mut [Member]| match from < to {
            true => entries[moved.clone()].rotate_left(1),
            false => entries[moved.clone()].rotate_right(1),
        };
        let Some(table) = &mut self.large else { return rotate(&mut self.entries) };
        if moved.len() < table.positions.capacity() / HASH_COST {
            moved.clone().for_each(|position| table.unlink(&self.entries, position));
            rotate(&mut self.entries);
            return moved.for_each(|position| table.link(&self.entries, position));
        }
        rotate(&mut self.entries);
        for position in table.positions.iter_mut().filter(|position| moved.contains(position)) {
            *position = match *position {
                at if at == from => to,
                at if from < to => at - 1,
                at => at + 1,
            };
        }
    }

    /// Lets `change` reorder or remove members. If it panics, the map stays valid, without a table.
    pub(crate) fn rearrange(&mut self, change: impl FnOnce(&mut Vec<Member>)) {
        self.large = None;
        change(&mut self.entries);
        self.index_if_large();
    }

    #[inline]
    pub(crate) fn index_if_large(&mut self) {
        if self.entries.len() > SMALL {
            self.build_table();
        }
    }

    /// Builds the hash table. Of members with equal keys, it keeps the last value at the first
    /// one's position.
    #[inline(never)]
    fn build_table(&mut self) {
        let entries = &mut self.entries;
        let mut positions = HashTable::with_capacity(entries.len());
        let hasher = RandomState::new();
        let mut kept = 0;
        for next in 0..entries.len() {
            let hash = |&position: &usize| hasher.hash_one(&entries[position].0);
            match positions.entry(hash(&next), |&at| entries[at].0 == entries[next].0, hash) {
                Entry::Occupied(first) => entries[*first.get()].1 = entries[next].1.take(),
                Entry::Vacant(place) => {
                    place.insert(kept);
                    entries.swap(kept, next);
                    kept += 1;
                }
            }
        }
        entries.truncate(kept);
        self.large = Some(Box::new(Table { positions, hasher }));
    }
}

/// With no source of randomness, the keys of the hash are addresses, which differ from run to run
/// where the platform randomizes its layout.
#[cfg(not(feature = "std"))]
#[derive(Clone)]
struct RandomState(u64, u64);

#[cfg(not(feature = "std"))]
impl RandomState {
    fn new() -> Self {
        static DATA: u8 = 0;
        let heap = Box::new(0_u8);
        let [data, heap, stack] =
            [(&raw const DATA).addr(), (&raw const *heap).addr(), (&raw const heap).addr()];
        Self(heap as u64 ^ (data as u64).rotate_left(32), stack as u64)
    }
}

#[cfg(not(feature = "std"))]
#[expect(deprecated, reason = "its successor is only in `std`")]
impl BuildHasher for RandomState {
    type Hasher = core::hash::SipHasher;

    fn build_hasher(&self) -> Self::Hasher {
        Self::Hasher::new_with_keys(self.0, self.1)
    }
}
