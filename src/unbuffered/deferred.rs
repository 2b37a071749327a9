//! Members and elements that were skipped and may be read later.
//!
//! In `{"x": 1, "type": "Point"}`, `x` cannot be read until the tag is known. It is recorded here,
//! and the variant reads it from its offset afterwards. An entry's index is called its *slot*.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

/// Most objects defer no more children than this, and so need no allocation.
const INLINE: usize = 8;

/// The slot of an enum's tag that was read without being deferred, and that the variant's content
/// may read again. It is outside the list.
pub(super) const TAG_SLOT: usize = usize::MAX - 1;

/// One skipped child.
#[derive(Default)]
pub(super) struct DeferredChild<K> {
    /// What the format needs to find the child again.
    pub(super) child: K,
    /// The [bit](super::object::key_bit) of its key, or all bits if that is not known. A key with
    /// one bit matches only exactly, also under `case_insensitive`.
    pub(super) bit: u64,
    /// The level of the [scope](super::object::Scope) that owns the child and hides it from the
    /// types inside, or 0.
    pub(super) owner: u32,
    /// One [bit](super::object::level_bit) for each scope in which the child has been read.
    pub(super) used: u32,
}

/// The skipped children of one container, in the order of the text.
pub(super) struct DeferredList<K> {
    /// Lowering this forgets the last entries.
    pub(super) len: usize,
    /// The first entries. `None` until one is needed, because many objects need none.
    inline: Option<[DeferredChild<K>; INLINE]>,
    overflow: Vec<DeferredChild<K>>,
    /// The entry at [`TAG_SLOT`].
    tag: DeferredChild<K>,
}

impl<K: Default> DeferredList<K> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { len: 0, inline: None, overflow: Vec::new(), tag: DeferredChild::default() }
    }

    /// Resets and returns the entry after the last. It joins the list when `len` is raised.
    #[inline]
    pub(super) fn blank(&mut self) -> &mut DeferredChild<K> {
        let entry = match self.inline.get_or_insert_default().get_mut(self.len) {
            Some(entry) => entry,
            None => overflow_blank(&mut self.overflow, self.len - INLINE),
        };
        (entry.bit, entry.owner, entry.used) = (u64::MAX, 0, 0);
        entry
    }

    /// Returns the slot of the first entry that passes `test`.
    pub(super) fn position(&self, test: impl Fn(&DeferredChild<K>) -> bool) -> Option<usize> {
        (0..self.len).find(|&slot| test(&self[slot]))
    }
}

#[inline(never)]
fn overflow_blank<K: Default>(
    overflow: &mut Vec<DeferredChild<K>>,
    index: usize,
) -> &mut DeferredChild<K> {
    if index == overflow.len() {
        overflow.reserve(2 * INLINE);
        overflow.push(DeferredChild::default());
    }
    &mut overflow[index]
}

impl<K> Index<usize> for DeferredList<K> {
    type Output = DeferredChild<K>;

    #[inline]
    fn index(&self, slot: usize) -> &DeferredChild<K> {
        match &self.inline {
            Some(inline) if slot < INLINE => &inline[slot],
            _ if slot == TAG_SLOT => &self.tag,
            _ => &self.overflow[slot - INLINE],
        }
    }
}

impl<K> IndexMut<usize> for DeferredList<K> {
    #[inline]
    fn index_mut(&mut self, slot: usize) -> &mut DeferredChild<K> {
        match &mut self.inline {
            Some(inline) if slot < INLINE => &mut inline[slot],
            _ if slot == TAG_SLOT => &mut self.tag,
            _ => &mut self.overflow[slot - INLINE],
        }
    }
}
