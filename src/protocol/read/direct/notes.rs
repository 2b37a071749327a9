//! The children of a container that someone may yet come back to.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

/// Most objects need no more notes than this, and so no allocation.
const NEAR: usize = 8;

#[derive(Default)]
pub(super) struct Note<K> {
    pub(super) child: K,
    /// The level of the scope that the child belongs to, and that hides it from all inside; or 0.
    pub(super) owner: u32,
    /// The bit of each scope in which it has been put to use.
    pub(super) used: u32,
}

#[derive(Default)]
pub(super) struct Notes<K> {
    pub(super) len: usize,
    near: [Note<K>; NEAR],
    far: Vec<Note<K>>,
}

impl<K: Default> Notes<K> {
    /// The place of the next note, with no marks. It becomes one when `len` is raised.
    #[inline]
    pub(super) fn blank(&mut self) -> &mut Note<K> {
        let note = match self.near.get_mut(self.len) {
            Some(note) => note,
            None => far_blank(&mut self.far, self.len - NEAR),
        };
        (note.owner, note.used) = (0, 0);
        note
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Note<K>> {
        self.near.iter_mut().chain(&mut self.far).take(self.len)
    }
}

#[inline(never)]
fn far_blank<K: Default>(far: &mut Vec<Note<K>>, index: usize) -> &mut Note<K> {
    if index == far.len() {
        far.reserve(2 * NEAR);
        far.push(Note::default());
    }
    &mut far[index]
}

impl<K> Index<usize> for Notes<K> {
    type Output = Note<K>;

    #[inline]
    fn index(&self, slot: usize) -> &Note<K> {
        self.near.get(slot).unwrap_or_else(|| &self.far[slot - NEAR])
    }
}

impl<K> IndexMut<usize> for Notes<K> {
    #[inline]
    fn index_mut(&mut self, slot: usize) -> &mut Note<K> {
        self.near.get_mut(slot).unwrap_or_else(|| &mut self.far[slot - NEAR])
    }
}
