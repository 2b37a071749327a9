//! The children of a container that someone may yet come back to.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

/// Most objects need no more notes than this, and so no allocation.
const NEAR: usize = 8;

#[derive(Default)]
pub(super) struct Note<K> {
    pub(super) child: K,
    /// The [bit](super::object::key_bit) of its key, or all bits if that is not known.
    pub(super) bit: u64,
    /// The level of the scope that the child belongs to, and that hides it from all inside; or 0.
    pub(super) owner: u32,
    /// The bit of each scope in which it has been put to use.
    pub(super) used: u32,
}

pub(super) struct Notes<K> {
    pub(super) len: usize,
    /// Nothing until the first note, as many objects need none.
    near: Option<[Note<K>; NEAR]>,
    far: Vec<Note<K>>,
}

impl<K: Default> Notes<K> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { len: 0, near: None, far: Vec::new() }
    }

    /// The place of the next note, with no marks. It becomes one when `len` is raised.
    #[inline]
    pub(super) fn blank(&mut self) -> &mut Note<K> {
        let note = match self.near.get_or_insert_default().get_mut(self.len) {
            Some(note) => note,
            None => far_blank(&mut self.far, self.len - NEAR),
        };
        (note.bit, note.owner, note.used) = (u64::MAX, 0, 0);
        note
    }

    /// The slot of the first note that passes `test`.
    pub(super) fn position(&self, test: impl Fn(&Note<K>) -> bool) -> Option<usize> {
        (0..self.len).find(|&slot| test(&self[slot]))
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
        match &self.near {
            Some(near) if slot < NEAR => &near[slot],
            _ => &self.far[slot - NEAR],
        }
    }
}

impl<K> IndexMut<usize> for Notes<K> {
    #[inline]
    fn index_mut(&mut self, slot: usize) -> &mut Note<K> {
        match &mut self.near {
            Some(near) if slot < NEAR => &mut near[slot],
            _ => &mut self.far[slot - NEAR],
        }
    }
}
