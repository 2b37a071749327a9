//! Letting a variant's content read the enum's own tag.
//!
//! In `{"type": "Link", "href": "/"}` the enum reads `type` and hides it from the content. But a
//! struct `Link` may declare a field `type` too. So the enum records where its tag is, and a struct
//! that declares the key gets that member first, as a deferred child.

use super::ChildCursor;
use super::deferred::TAG_SLOT;
use super::fast_path::Current;
use super::object::{NamesWithBits, Object, key_bit, position};

/// The tag of the innermost enum whose content is being read.
#[derive(Clone, Copy)]
pub(super) struct SharedTag {
    key: &'static str,
    /// The [`key_bit`] of `key`, or 0 if no tag is shared.
    bit: u64,
    /// The tag's slot among the deferred children.
    pub(super) slot: usize,
}

impl SharedTag {
    pub(super) const NONE: Self = Self { key: "", bit: 0, slot: TAG_SLOT };

    #[inline]
    pub(super) fn is_none(self) -> bool {
        self.bit == 0
    }
}

impl<'de, C: ChildCursor<'de>> Object<C, C::Child> {
    /// Records that `current`, which is about to be read, is the tag.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn share_tag(&mut self, key: &'static str, current: Current) {
        let slot = match current {
            Current::Deferred(slot) => slot,
            _ => {
                self.deferred[TAG_SLOT].child = self.children.remember_current();
                TAG_SLOT
            }
        };
        self.tag = SharedTag { key, bit: key_bit(key), slot };
    }

    /// Saves the tag if reading it has removed it from the list, before its entry is reused.
    #[inline]
    pub(super) fn keep_tag(&mut self) {
        if (self.deferred.len..TAG_SLOT).contains(&self.tag.slot) {
            self.deferred[TAG_SLOT] = core::mem::take(&mut self.deferred[self.tag.slot]);
            self.tag.slot = TAG_SLOT;
        }
    }

    /// Returns the index of the tag's key among the names of a type, if it is one. Otherwise, if no
    /// other type reads the object after this one (`is_last`), the tag is forgotten.
    #[inline]
    pub(super) fn offer_tag(&mut self, named: NamesWithBits, is_last: bool) -> Option<usize> {
        if self.tag.is_none() {
            return None;
        }
        let (names, name_bits) = named;
        let found = (name_bits & self.tag.bit != 0).then(|| position(self.tag.key, names, 0));
        if is_last && found.flatten().is_none() {
            self.forget_tag();
        }
        found.flatten()
    }

    /// Stops sharing the tag, so that a reader need not hold its text.
    #[inline]
    pub(super) fn forget_tag(&mut self) {
        self.tag = SharedTag::NONE;
        if self.deferred.len == 0 {
            self.children.release();
        }
    }
}
