//! Sorting a map's members by key, after they have been written as text.

use crate::kernel::Buffer;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// The members of one map. They are the last thing in the buffer, with a separator between them.
#[derive(Debug, Default)]
pub(crate) struct Sorter {
    keys: String,
    members: Vec<Member>,
    /// The member that has begun and is not kept yet.
    pending: Member,
}

#[derive(Clone, Debug, Default)]
struct Member {
    key: Range<usize>,
    text: Range<usize>,
    /// An index within `text` that the format wants back.
    anchor: usize,
}

impl Sorter {
    /// A member's text starts at the index `start`, after its separator.
    pub(crate) fn begin(&mut self, key: &str, start: usize, anchor: usize) {
        let key_start = self.keys.len();
        self.keys.push_str(key);
        self.pending = Member { key: key_start..self.keys.len(), text: start..start, anchor };
    }

    /// That member's text ends at the index `end`.
    pub(crate) fn keep(&mut self, end: usize) {
        self.pending.text.end = end;
        self.members.push(self.pending.clone());
    }

    /// Leaves the first `most` members, by the bytes of their keys; equal keys keep their order.
    /// Gives the new place of the last one's anchor.
    pub(crate) fn arrange(
        mut self,
        out: &mut Buffer,
        separator: &str,
        most: usize,
    ) -> Option<usize> {
        let written = self.members.first()?.text.start..out.len();
        let key = |member: &Member| &self.keys.as_bytes()[member.key.clone()];
        if self.members.len() <= most && self.members.is_sorted_by_key(key) {
            return self.members.last().map(|last| last.anchor);
        }
        self.members.sort_by_key(key);
        let mut anchor = None;
        for member in self.members.iter().take(most) {
            out.push_str(if anchor.is_some() { separator } else { "" });
            anchor = Some(out.len() - written.len() + (member.anchor - member.text.start));
            out.push_within(member.text.clone());
        }
        out.replace(written, "");
        anchor
    }
}
