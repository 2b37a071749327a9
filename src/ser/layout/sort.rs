//! Sorting a map's members by key, after they have been written as text.

use crate::kernel::Buffer;
use alloc::vec::Vec;
use core::ops::Range;

/// The members of all the open maps, the innermost last, so that a map needs no allocation of its own.
#[derive(Debug, Default)]
pub(crate) struct Sorter {
    keys: Buffer,
    members: Vec<MemberOffsets>,
}

/// One open map's range of a [`Sorter`]. The map's members are the last text in the output, with a
/// separator between them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sorting {
    first: usize,
    /// The index after the members that are kept.
    end: usize,
}

/// The offsets of one member: of its key in `Sorter::keys`, and of its text in the output.
#[derive(Debug)]
struct MemberOffsets {
    key: Range<usize>,
    text: Range<usize>,
    /// An offset within `text` that the caller needs after sorting, such as the end of the key.
    anchor: usize,
    /// Whether the member keeps its position. Each run of other members is sorted by itself.
    is_fixed: bool,
}

impl Sorter {
    #[inline]
    pub(crate) fn open(&self) -> Sorting {
        Sorting { first: self.members.len(), end: self.members.len() }
    }

    /// Records a member whose text starts at the offset `start`, after its separator.
    #[inline]
    pub(crate) fn begin(&mut self, map: Sorting, key: &str, start: usize, anchor: usize) {
        self.forget_from(map.end);
        let key_start = self.keys.len();
        self.keys.push_str(key);
        self.members.push(MemberOffsets {
            key: key_start..self.keys.len(),
            text: start..start,
            anchor,
            is_fixed: false,
        });
    }

    /// Sets whether the member last passed to `begin` keeps its position.
    pub(crate) fn fix(&mut self, map: Sorting, is_fixed: bool) {
        if let Some(member) = self.members.get_mut(map.end) {
            member.is_fixed = is_fixed;
        }
    }

    /// Records that the text of the member last passed to `begin` ends at the offset `end`.
    #[inline]
    pub(crate) fn keep(&mut self, map: &mut Sorting, end: usize) {
        if let Some(member) = self.members.get_mut(map.end) {
            member.text.end = end;
            map.end += 1;
        }
    }

    /// Returns the key of the member that has begun and has not ended.
    pub(crate) fn begun(&self, map: Sorting) -> &[u8] {
        self.members.get(map.end).map_or(&[], |member| &self.keys.as_bytes()[member.key.clone()])
    }

    /// Returns a key that `map` has twice, if there is one.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn repeated(&self, map: Sorting) -> Option<&[u8]> {
        let members = self.members.get(map.first..map.end)?.iter();
        let keys = members.map(|member| &self.keys.as_bytes()[member.key.clone()]);
        if keys.clone().is_sorted_by(|a, b| a < b) {
            return None;
        }
        let mut keys: Vec<_> = keys.collect();
        keys.sort_unstable();
        keys.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
    }

    /// Closes `map`: sorts its members by the bytes of their keys, stably, and keeps the first
    /// `most`. Returns the new offset of the last kept member's anchor.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn arrange(
        &mut self,
        map: Sorting,
        out: &mut Buffer,
        separator: &str,
        most: usize,
    ) -> Option<usize> {
        let members = self.members.get_mut(map.first..map.end)?;
        let (written, first_key) = (members.first()?.text.start..out.len(), members[0].key.start);
        let key = |member: &MemberOffsets| &self.keys.as_bytes()[member.key.clone()];
        let mut anchor = None;
        // Most keys differ in their first byte. Saving the call writes a `Value` 4% faster.
        let in_order = |a: &MemberOffsets, b: &MemberOffsets| {
            key(a).first() < key(b).first() || a.is_fixed || b.is_fixed || key(a) <= key(b)
        };
        if members.len() <= most && members.is_sorted_by(in_order) {
            anchor = members.last().map(|last| last.anchor);
        } else {
            members.split_mut(|member| member.is_fixed).for_each(|run| run.sort_by_key(key));
            for member in members.iter().take(most) {
                out.push_str(if anchor.is_some() { separator } else { "" });
                anchor = Some(out.len() - written.len() + (member.anchor - member.text.start));
                out.push_within(member.text.clone());
            }
            out.replace(written, "");
        }
        // Sorting has moved the first key, so `forget_from` would leave some behind.
        self.members.truncate(map.first);
        self.keys.truncate(first_key);
        anchor
    }

    /// Drops the members from `index` on: those that were rewound, and those of maps that failed
    /// before closing.
    #[inline]
    pub(crate) fn forget_from(&mut self, index: usize) {
        if let Some(member) = self.members.get(index) {
            self.keys.truncate(member.key.start);
            self.members.truncate(index);
        }
    }
}
