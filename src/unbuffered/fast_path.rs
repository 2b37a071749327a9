//! Taking the member at the front with no note made, when the type that is reading wants it and no
//! one else can. Like the cursor's quick paths, this only says yes: whatever it leaves, the search
//! through the notes finds.

use super::deferred::Note;
use super::object::{Named, Object, Progress, Scope, key_bit, level_bit, position};
use super::{Children, Names, Peeked};
use crate::error::Result;

/// A [gate](Object::gate) that no key passes.
pub(super) const SHUT: u64 = u64::MAX;

/// The child that a type has moved to, and has yet to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Current {
    None,
    /// At the front, with no note.
    Quick,
    Noted(usize),
}

/// What a [glance](Object::glance) has found.
#[derive(Clone, Copy)]
pub(super) enum Glance {
    End,
    /// The front has moved to the value of the member with this name, or with none of them.
    Taken(Option<usize>),
    /// The front is before this member, which has none of the names, and a key with this bit.
    Left(Peeked, u64),
    Unsure,
}

impl<'de, C: Children<'de>> Object<C, C::Child> {
    /// Whether `progress` has come to the front, and that is between two children.
    #[inline]
    pub(super) fn is_clear(&self, progress: &Progress) -> bool {
        progress.slot == self.notes.len && !self.is_at_value
    }

    /// From between two children: whether there are sure to be no more.
    #[inline]
    pub(super) fn sees_end(&mut self) -> bool {
        self.is_at_end = self.is_at_end || self.children.sees_end();
        self.is_at_end
    }

    /// The [`key_bit`]s of the keys that a type may not simply take as they come: those that are
    /// `barred` to it, or all. It holds until the type takes a step that is not a quick one.
    #[inline]
    pub(super) fn gate(&self, progress: &Progress, barred: u64) -> u64 {
        let is_open = self.is_clear(progress) && self.children.is_quick();
        if is_open { barred | self.closed_bits } else { SHUT }
    }

    /// The quick form of [`sees_end`](Self::sees_end), for a type that has this `gate`.
    #[inline]
    pub(super) fn is_at_brace(&mut self, gate: u64) -> bool {
        let is_at_brace = gate != SHUT && self.children.is_at_brace();
        if is_at_brace {
            self.is_at_end = true;
        }
        is_at_brace
    }

    /// Moves to the value of the next member, if its key is one of `names`; and with `takes_others`,
    /// if it is any other that is no one else's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn glance(
        &mut self,
        progress: &mut Progress,
        (names, barred, scope): (Named, u64, &Scope<'_>),
        takes_others: bool,
    ) -> Glance {
        if !self.is_clear(progress) {
            return Glance::Unsure;
        }
        if self.sees_end() {
            return Glance::End;
        }
        self.look(progress, (names, barred | self.closed_bits, scope), takes_others)
    }

    /// The same for a type that has this `gate`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn look(
        &mut self,
        progress: &mut Progress,
        ((names, name_bits), gate, scope): (Named, u64, &Scope<'_>),
        takes_others: bool,
    ) -> Glance {
        let closed = self.closed;
        let peeked = if gate == SHUT { None } else { self.children.peek_member() };
        let Some((key, member)) = peeked.filter(|(key, _)| passes(key, gate, scope, closed)) else {
            return Glance::Unsure;
        };
        let bit = key_bit(key);
        let found = if bit & name_bits == 0 { None } else { position(key, names, progress.guess) };
        if found.is_none() && !takes_others {
            return Glance::Left(member, bit);
        }
        progress.guess = found.map_or(progress.guess, |found| found + 1);
        self.children.enter_member(member);
        Glance::Taken(found)
    }

    /// Notes the member that a glance has [left](Glance::Left), and steps over it.
    #[inline(never)]
    pub(super) fn set_aside(
        &mut self,
        member: Peeked,
        bit: u64,
        progress: &mut Progress,
    ) -> Result<()> {
        self.children.enter_member(member);
        let slot = self.note_front(progress, 0);
        self.notes[slot].bit = bit;
        self.pass()
    }

    /// Forgets `current`, and gives its slot. One that had no note gets one, as it is left unread;
    /// that belongs to the scope at the level `owner`, if any.
    #[inline]
    pub(super) fn let_go(
        &mut self,
        current: &mut Current,
        progress: &mut Progress,
        owner: u32,
    ) -> Option<usize> {
        match core::mem::replace(current, Current::None) {
            Current::None => None,
            Current::Noted(slot) => Some(slot),
            Current::Quick => Some(self.note_front(progress, owner)),
        }
    }

    fn note_front(&mut self, progress: &mut Progress, owner: u32) -> usize {
        let used = if owner == 0 { 0 } else { level_bit(owner) };
        *self.notes.blank() =
            Note { child: self.children.hold_front(), bit: u64::MAX, owner, used };
        self.notes.len += 1;
        (self.is_at_value, progress.slot) = (true, self.notes.len);
        self.notes.len - 1
    }
}

/// Whether `key` is no other type's, for one whose `gate` is not shut.
#[inline]
pub(super) fn passes(key: &str, gate: u64, scope: &Scope<'_>, closed: Names) -> bool {
    gate & key_bit(key) == 0 || !is_claimed(key, scope, closed)
}

/// Whether `key` is another type's, and does not just have the same bit as one that is.
#[inline(never)]
fn is_claimed(key: &str, scope: &Scope<'_>, closed: Names) -> bool {
    let has_key = |names: Names| position(key, names, 0).is_some();
    let mut scopes = core::iter::successors(Some(scope), |scope| scope.outer);
    has_key(closed) || scopes.any(|scope| has_key(scope.names))
}
