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
    /// Where the map's keys start in `Sorter::keys`.
    first_key: usize,
    /// Whether the map has a field of an embedded struct.
    has_embedded: bool,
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
    /// How many `FIELD` and `ENTRY` markers the member's value has. Each level of `flatten` adds two,
    /// except that the innermost adds one if its struct flattens nothing.
    markers: u32,
}

impl MemberOffsets {
    /// Returns how many levels of embedded structs a field is in.
    fn depth(&self) -> u32 {
        self.markers / 2
    }
}

impl Sorter {
    #[inline]
    pub(crate) fn open(&self) -> Sorting {
        let (first, first_key) = (self.members.len(), self.keys.len());
        Sorting { first, end: first, first_key, has_embedded: false }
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
            markers: 0,
        });
    }

    /// Sets whether the member last passed to `begin` keeps its position.
    pub(crate) fn fix(&mut self, map: &mut Sorting, is_fixed: bool) {
        if let Some(member) = self.members.get_mut(map.end) {
            member.is_fixed = is_fixed;
            member.markers += 1;
            map.has_embedded |= is_fixed && member.depth() > 0;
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

    /// Applies Go's rule for embedded structs to JSON text: of fields with the same key, the least
    /// deep one stays, and none if there are several. Returns how many members are removed.
    #[inline]
    pub(crate) fn remove_hidden_fields(&mut self, map: &mut Sorting, out: &mut Buffer) -> usize {
        if !map.has_embedded {
            return 0;
        }
        let key = |&index: &usize| &self.keys.as_bytes()[self.members[index].key.clone()];
        let depth = |&index: &usize| self.members[index].depth();
        let mut fields =
            Vec::from_iter((map.first..map.end).filter(|&it| self.members[it].is_fixed));
        fields.sort_unstable_by_key(|it| (key(it).len(), key(it), depth(it)));
        let mut hidden = Vec::new();
        for rivals in fields.chunk_by(|a, b| key(a) == key(b)) {
            let first_stays = rivals.get(1).is_none_or(|second| depth(&rivals[0]) < depth(second));
            hidden.extend_from_slice(&rivals[usize::from(first_stays)..]);
        }
        hidden.sort_unstable();
        hidden.iter().rev().for_each(|&index| self.remove(map, index, out));
        hidden.len()
    }

    /// Removes a member from JSON text, with the `{` or `,` before it.
    #[cold]
    fn remove(&mut self, map: &mut Sorting, index: usize, out: &mut Buffer) {
        let text = self.members.remove(index).text;
        map.end -= 1;
        // The next member, if there is one, takes over the byte before this one.
        let removed =
            if index < map.end { text.start..text.end + 1 } else { text.start - 1..text.end };
        for later in &mut self.members[index..map.end] {
            later.text = later.text.start - removed.len()..later.text.end - removed.len();
            later.anchor -= removed.len();
        }
        out.replace(removed, "");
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
        let written = members.first().map_or(0, |first| first.text.start)..out.len();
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
        self.keys.truncate(map.first_key);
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
