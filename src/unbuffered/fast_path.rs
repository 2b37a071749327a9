//! Reading the next member directly, without deferring it, when the current type wants it and no
//! other type can.
//!
//! Most objects list their keys in the order of the struct's fields, so this is the usual case. A
//! 64-bit *key filter* turns it off for keys that another type has claimed: a key may take the fast
//! path if its [`key_bit`] is clear in the filter. The fast path can always decline, and
//! [`Object::next`] then finds the member.

use super::deferred::DeferredChild;
use super::object::{NamesWithBits, Object, Progress, Scope, key_bit, level_bit, position};
use super::{ChildCursor, Names, PeekedMember};
use crate::error::Result;

/// A [key filter](Object::key_filter) that blocks every key.
pub(super) const BLOCK_ALL: u64 = u64::MAX;

/// The child that a type has moved to and has not read yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Current {
    None,
    /// The child at the read position, which has not been deferred.
    AtPosition,
    /// The deferred child with this slot.
    Deferred(usize),
}

/// The result of [`try_member_fast`](Object::try_member_fast).
#[derive(Clone, Copy)]
pub(super) enum FastMatch {
    /// The object has no more members.
    End,
    /// The read position is at the member's value. Holds the index of its key among the names, if
    /// any.
    Taken(Option<usize>),
    /// The next member is not wanted, and nothing was consumed. Holds its layout and its key's bit.
    Foreign(PeekedMember, u64),
    /// The slow path must decide.
    Unsure,
}

impl<'de, C: ChildCursor<'de>> Object<C, C::Child> {
    /// Returns whether a type has seen every deferred child, and the read position is between two
    /// children.
    #[inline]
    pub(super) fn is_caught_up(&self, progress: &Progress) -> bool {
        progress.slot == self.deferred.len && !self.is_at_value
    }

    /// Returns whether there are surely no more children. The read position must be between two.
    #[inline]
    pub(super) fn sees_end(&mut self) -> bool {
        self.is_at_end = self.is_at_end || self.children.sees_end();
        self.is_at_end
    }

    /// Returns the key filter for a type: `blocked_keys`, or all keys if the fast path is
    /// unavailable. It is valid until the type next takes the slow path.
    #[inline]
    pub(super) fn key_filter(&self, progress: &Progress, blocked_keys: u64) -> u64 {
        let is_open = self.is_caught_up(progress) && self.children.has_fast_path();
        if is_open { blocked_keys | self.finished_bits } else { BLOCK_ALL }
    }

    /// A faster [`sees_end`](Self::sees_end), for a type that has this `key_filter`.
    #[inline]
    pub(super) fn is_at_brace(&mut self, key_filter: u64) -> bool {
        let is_at_brace = key_filter != BLOCK_ALL && self.children.is_at_brace();
        if is_at_brace {
            self.is_at_end = true;
        }
        is_at_brace
    }

    /// Moves to the value of the next member if its key is one of `names`. With `takes_others`,
    /// also moves there for any key that no other type has claimed.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn try_member_fast(
        &mut self,
        progress: &mut Progress,
        (names, blocked_keys, scope): (NamesWithBits, u64, &Scope<'_>),
        takes_others: bool,
    ) -> FastMatch {
        if !self.is_caught_up(progress) {
            return FastMatch::Unsure;
        }
        if self.sees_end() {
            return FastMatch::End;
        }
        self.match_member(progress, (names, blocked_keys | self.finished_bits, scope), takes_others)
    }

    /// Like `try_member_fast`, for a type whose `key_filter` is up to date.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn match_member(
        &mut self,
        progress: &mut Progress,
        ((names, name_bits), key_filter, scope): (NamesWithBits, u64, &Scope<'_>),
        takes_others: bool,
    ) -> FastMatch {
        let finished_names = self.finished_names;
        let peeked = if key_filter == BLOCK_ALL { None } else { self.children.peek_member() };
        let Some((key, member)) =
            peeked.filter(|(key, _)| passes(key, key_filter, scope, finished_names))
        else {
            return FastMatch::Unsure;
        };
        let bit = key_bit(key);
        let found = if bit & name_bits == 0 { None } else { position(key, names, progress.guess) };
        if found.is_none() && !takes_others {
            return FastMatch::Foreign(member, bit);
        }
        progress.guess = found.map_or(progress.guess, |found| found + 1);
        self.children.enter_member(member);
        FastMatch::Taken(found)
    }

    /// Defers and skips a [`Foreign`](FastMatch::Foreign) member.
    #[inline(never)]
    pub(super) fn defer(
        &mut self,
        member: PeekedMember,
        bit: u64,
        progress: &mut Progress,
    ) -> Result<()> {
        self.children.enter_member(member);
        let slot = self.defer_current_child(progress, 0);
        self.deferred[slot].bit = bit;
        self.skip_value()
    }

    /// Clears `current` without reading it, and returns its slot. A child at the read position is
    /// deferred first, owned by the scope at the level `owner`, or by none if that is 0.
    #[inline]
    pub(super) fn release_current(
        &mut self,
        current: &mut Current,
        progress: &mut Progress,
        owner: u32,
    ) -> Option<usize> {
        match core::mem::replace(current, Current::None) {
            Current::None => None,
            Current::Deferred(slot) => Some(slot),
            Current::AtPosition => Some(self.defer_current_child(progress, owner)),
        }
    }

    fn defer_current_child(&mut self, progress: &mut Progress, owner: u32) -> usize {
        let used = if owner == 0 { 0 } else { level_bit(owner) };
        *self.deferred.blank() =
            DeferredChild { child: self.children.remember_current(), bit: u64::MAX, owner, used };
        self.deferred.len += 1;
        (self.is_at_value, progress.slot) = (true, self.deferred.len);
        self.deferred.len - 1
    }
}

/// Returns whether no other type has claimed `key`. The filter must not be `BLOCK_ALL`.
#[inline]
pub(super) fn passes(key: &str, key_filter: u64, scope: &Scope<'_>, finished_names: Names) -> bool {
    key_filter & key_bit(key) == 0 || !is_claimed(key, scope, finished_names)
}

/// Returns whether another type has claimed `key`, and not just a key with the same bit.
#[inline(never)]
fn is_claimed(key: &str, scope: &Scope<'_>, finished_names: Names) -> bool {
    let has_key = |names: Names| position(key, names, 0).is_some();
    let mut scopes = core::iter::successors(Some(scope), |scope| scope.outer);
    has_key(finished_names) || scopes.any(|scope| has_key(scope.names))
}
