//! One JSON array or object, shared by all the Rust types that are read from it.
//!
//! With `flatten` or an internal tag, several nested types take their fields from the same object:
//!
//! ```text
//! {"size": 3, "id": 7, "type": "File"}
//!
//! Event { id, #[serde(flatten)] kind }    level 1, owns "id"
//!   Kind, tagged by "type"                level 2, owns "type"
//!     Kind::File { size }                 level 3, sees only "size"
//! ```
//!
//! The text is read once, from left to right, by a [`ChildCursor`]. A child that the current type
//! wants is read on the spot. Any other is *deferred*: it is skipped and added to a list, at an
//! index called its *slot*, to be read later from its offset. Each type sets up a [`Scope`] for the
//! types inside it, which see only the children that no enclosing scope owns.
//!
//! This file is the general path. [`fast_path`](super::fast_path) has the shortcuts that avoid
//! deferring. [`field_access`](super::field_access) decides what each type does with a child: it
//! sets `used`, and chooses which key to report as unknown.
//!
//! Each deferred child has an `owner`, the level of the scope whose names include its key (0 for
//! none), and a mask `used`, with a bit for each level that has read it. A type that denies unknown
//! fields ends by looking for a child with no owner that its level has not used.

use super::deferred::DeferredList;
use super::fast_path::Current;
use super::shared_tag::SharedTag;
use super::{ChildCursor, KeyRules, Names, SeekContext};
use crate::error::{Error, ErrorKind, Result};
use crate::lex::fast_key::is_same;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Error as _, IgnoredAny};

/// A type's keys, and the union of their [`key_bit`]s.
pub(super) type NamesWithBits = (Names, u64);

const NO_NAMES: Names = &[];

/// The reading state of one container. `C` is the format's cursor, and `K` is its `Child` type.
pub(super) struct Object<C, K> {
    pub(super) children: C,
    /// The children that were skipped, or that another type may read again.
    pub(super) deferred: DeferredList<K>,
    pub(super) rules: KeyRules,
    pub(super) is_array: bool,
    /// Whether the read position is at the value of the last deferred child, which is not yet
    /// skipped. [`halt`](Self::halt) sets it too, so that the next advance meets the fatal error.
    pub(super) is_at_value: bool,
    /// Whether the read position has reached the closing bracket.
    pub(super) is_at_end: bool,
    /// The keys of a flattened struct that has all its fields and has stopped reading. One of them
    /// coming again is a duplicate.
    pub(super) finished_names: Names,
    /// The [`key_bits`] of `finished_names`.
    pub(super) finished_bits: u64,
    /// Set when the content of a flattened `Option` fails: how many `Option`s are around that one.
    /// serde's `Option` gives no second chance, so `FieldAccess` deserializes the field again and
    /// answers `None` at that nesting.
    pub(super) failed_option: Option<u8>,
    pub(super) tag: SharedTag,
    /// The syntax or I/O error that stops the read position. No type can ignore it.
    fatal: Option<Error>,
}

/// What one type imposes on the types inside it. Scopes form a list on the stack.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) outer: Option<&'a Scope<'a>>,
    /// The keys that the type owns, which the types inside do not see.
    pub(super) names: Names,
    /// The [`key_bit`] of each key that this scope or an enclosing one owns.
    pub(super) bits: u64,
    /// The nesting depth: 1 for the scope of the outermost type.
    pub(super) level: u32,
    /// Whether a child that is read inside may be read again, as by the next untagged variant. It
    /// must then stay in the deferred list, which callers request with `is_kept`.
    pub(super) rereads: bool,
    /// Whether this scope or an enclosing one denies unknown fields, and so will ask which children
    /// were read.
    pub(super) checks_unknown: bool,
}

impl Scope<'_> {
    /// The empty scope around the outermost type.
    pub(super) const NONE: Self =
        Self { outer: None, names: &[], bits: 0, level: 0, rereads: false, checks_unknown: false };

    /// A scope inside this one for a type whose failure is not final, so its members are kept.
    #[inline]
    pub(super) fn tentative(&self) -> Scope<'_> {
        Scope { outer: Some(self), names: &[], level: self.level + 1, rereads: true, ..*self }
    }
}

/// Returns the bit that stands for the scope at `level` in a deferred child's `used` mask. Levels
/// from 31 up, all on one object, share a bit, which can affect only the check for unknown fields.
#[inline]
pub(super) fn level_bit(level: u32) -> u32 {
    1 << level.min(u32::BITS - 1)
}

/// Hashes a key to one of 64 bits. If a set of names lacks the bit, it lacks the key, which saves
/// comparing strings. A deferred child whose key is not hashed has all bits, and so has a scope
/// under `case_insensitive`.
#[inline]
pub(super) fn key_bit(key: &str) -> u64 {
    match *key.as_bytes() {
        [first, second, ..] => {
            1 << ((11 * key.len() + usize::from(first) + 5 * usize::from(second)) % 64)
        }
        _ => 1,
    }
}

/// Returns the union of the [`key_bit`]s of `names`.
#[inline]
pub(super) fn key_bits(names: Names) -> u64 {
    names.iter().fold(0, |bits, name| bits | key_bit(name))
}

/// How far one type has got in the object. Each type has its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The slot of the next deferred child to consider. At the end of the list, new text is read.
    pub(super) slot: usize,
    /// The index of the name that is expected next, since keys usually come in the declared order.
    pub(super) guess: usize,
}

impl<'de, C: ChildCursor<'de>> Object<C, C::Child> {
    #[inline]
    pub(super) fn new(children: C, is_array: bool) -> Self {
        Self {
            rules: children.rules(),
            children,
            deferred: DeferredList::new(),
            finished_names: &[],
            finished_bits: 0,
            is_array,
            is_at_value: false,
            is_at_end: false,
            failed_option: None,
            tag: SharedTag::NONE,
            fatal: None,
        }
    }

    /// Finds the next child for a type whose enclosing scope is `scope`: first among the deferred
    /// children, then in the text. Returns its slot and the index of its key in `names`, if it is
    /// one.
    ///
    /// A type that has set up its own scope already passes that level as `own`, and then also gets
    /// the deferred children that it owns and has not read. Other types pass 0.
    #[inline(never)]
    pub(super) fn next(
        &mut self,
        progress: &mut Progress,
        (scope, own): (&Scope<'_>, u32),
        (names, name_bits): NamesWithBits,
    ) -> Result<Option<(usize, Option<usize>)>> {
        loop {
            let (slot, guess) = (progress.slot, progress.guess);
            if slot < self.deferred.len {
                let entry = &self.deferred[slot];
                progress.slot += 1;
                if entry.owner != 0 && (entry.owner != own || entry.used & level_bit(own) != 0) {
                    continue;
                }
            } else {
                if !self.advance(names.get(guess..).unwrap_or_default())? {
                    return Ok(None);
                }
                progress.slot += 1;
                if scope.bits != 0 && self.assign(slot, scope) {
                    continue;
                }
            }
            let may_be_named = self.deferred[slot].bit & name_bits != 0;
            let found = if may_be_named { self.find(slot, names, guess) } else { None };
            progress.guess = found.map_or(guess, |found| found + 1);
            return Ok(Some((slot, found)));
        }
    }

    /// Like [`next`](Self::next), for a type that has no names.
    #[inline]
    pub(super) fn next_any(
        &mut self,
        progress: &mut Progress,
        scope: &Scope<'_>,
    ) -> Result<Option<usize>> {
        Ok(self.next(progress, (scope, 0), (&[], 0))?.map(|(slot, _)| slot))
    }

    /// Defers all the children that are left in the text.
    #[inline]
    pub(super) fn drain(&mut self, scope: &Scope<'_>) -> Result<()> {
        while !self.is_at_end {
            self.next_any(&mut Progress { slot: self.deferred.len, guess: 0 }, scope)?;
        }
        Ok(())
    }

    /// Skips and counts the children that `scope` leaves, from `progress` on.
    pub(super) fn count(&mut self, mut progress: Progress, scope: &Scope<'_>) -> Result<usize> {
        let mut count = 0;
        while let Some(slot) = self.next_any(&mut progress, scope)? {
            self.leave_unread(slot, &mut progress, scope.rereads || scope.checks_unknown)?;
            count += 1;
        }
        Ok(count)
    }

    /// Moves the read position to the next child's value and defers that child, or returns false at
    /// the end.
    #[cfg_attr(optimized, inline(always))]
    fn advance(&mut self, expected: Names) -> Result<bool> {
        if self.is_at_end {
            return Ok(false);
        }
        if self.is_at_value {
            self.skip_value()?;
        }
        match self.children.advance(expected, &mut self.deferred.blank().child) {
            Ok(false) => {
                self.is_at_end = true;
                Ok(false)
            }
            Ok(true) => {
                self.deferred.len += 1;
                self.is_at_value = true;
                if self.finished_names.is_empty() { Ok(true) } else { self.check_not_repeated() }
            }
            Err(error) => Err(self.halt(error)),
        }
    }

    /// Fails if the last deferred member is one of `finished_names`.
    #[inline(never)]
    fn check_not_repeated(&mut self) -> Result<bool> {
        let slot = self.deferred.len - 1;
        let Some(found) = self.find(slot, self.finished_names, 0) else { return Ok(true) };
        let error = self.locate_at_key(slot, Error::duplicate_field(self.finished_names[found]));
        Err(self.halt(error))
    }

    /// Records the keys of a flattened struct that has all its fields, so that it can stop reading.
    /// Returns false if another has done so, as only one set is kept.
    #[inline]
    pub(super) fn finish_names(&mut self, named: NamesWithBits) -> bool {
        let may = self.finished_names.is_empty();
        if may {
            (self.finished_names, self.finished_bits) = named;
        }
        may
    }

    /// Moves the read position past the value of the last deferred child.
    #[inline(never)]
    pub(super) fn skip_value(&mut self) -> Result<()> {
        if let Some(error) = &self.fatal {
            return Err(error.duplicate());
        }
        let skipped = self.children.skip_value(&self.deferred[self.deferred.len - 1].child);
        skipped.map_err(|error| self.halt(error))?;
        self.is_at_value = false;
        Ok(())
    }

    /// Records a fatal error. Every later advance then goes through
    /// [`skip_value`](Self::skip_value), which returns it.
    #[cold]
    pub(super) fn halt(&mut self, error: Error) -> Error {
        (self.fatal, self.is_at_value) = (Some(error.duplicate()), true);
        error
    }

    /// Returns whether the whole container has been read and no child is deferred.
    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.is_at_end && self.deferred.len == 0
    }

    pub(super) fn has_fatal_error(&self) -> bool {
        self.fatal.is_some() || self.children.is_halted()
    }

    /// Makes the outermost scope that names the child at `slot` its owner. Returns whether there is
    /// one.
    #[inline(never)]
    pub(super) fn assign(&mut self, slot: usize, scope: &Scope<'_>) -> bool {
        if self.is_array {
            return false;
        }
        let entry = &mut self.deferred[slot];
        let key = self.children.key(&entry.child);
        if scope.bits & key_bit(&key) == 0 {
            return false;
        }
        let scopes = core::iter::successors(Some(scope), |scope| scope.outer);
        let owners =
            scopes.filter(|scope| self.rules.position((&key, entry.bit), scope.names, 0).is_some());
        entry.owner = owners.last().map_or(0, |owner| owner.level);
        entry.owner != 0
    }

    /// Returns the index in `names` of the key at `slot`. The name at `guess` is tried first.
    #[inline]
    pub(super) fn find(&mut self, slot: usize, names: Names, guess: usize) -> Option<usize> {
        if names.is_empty() || self.is_array { None } else { self.search(slot, names, guess) }
    }

    #[inline]
    pub(super) fn search(&mut self, slot: usize, names: &[&str], guess: usize) -> Option<usize> {
        let entry = &self.deferred[slot];
        self.rules.position((&self.children.key(&entry.child), entry.bit), names, guess)
    }

    /// Returns whether the value at `slot` is at the read position.
    #[inline]
    pub(super) fn is_at(&self, slot: usize) -> bool {
        self.is_at_value && slot + 1 == self.deferred.len && self.fatal.is_none()
    }

    /// Reads the value that a fast path or [`seek_to`](Self::seek_to) has moved to. `is_kept` says
    /// that it may be read again. A format with `READS_BY_CHILD`, such as a tree, takes the value
    /// from the deferred child; a text format has moved its cursor there.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn read<S: DeserializeSeed<'de>>(
        &mut self,
        (current, is_kept): (Current, bool),
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        let deferred = match current {
            Current::Deferred(slot) if C::READS_BY_CHILD => {
                Some((&mut self.deferred[slot].child, is_kept || slot == self.tag.slot))
            }
            _ => None,
        };
        self.children.read(deferred, names, seed)
    }

    /// Prepares to read `current`, the child that `progress` last found. A child at the read
    /// position leaves the deferred list, unless `is_kept`. Its entry stays readable until the next
    /// advance overwrites it. After an earlier child, the next advance returns to the read
    /// position.
    #[inline(never)]
    pub(super) fn seek_to(
        &mut self,
        current: Current,
        progress: &mut Progress,
        is_kept: bool,
    ) -> Result<()> {
        let slot = match current {
            Current::None => return Err(super::remaining::no_key()),
            Current::AtPosition => return Ok(()),
            Current::Deferred(slot) => slot,
        };
        let is_at_position = self.is_at(slot);
        if is_at_position {
            self.is_at_value = false;
            if !is_kept {
                (self.deferred.len, progress.slot) = (slot, slot);
            }
        }
        let keeps_none = self.deferred.len == 0 && self.tag.is_none();
        let visit = SeekContext { is_at_position, keeps_none };
        self.children.seek_to(&self.deferred[slot].child, visit)
    }

    /// Declines the child at `slot`. If it is at the read position and no other type wants it, it
    /// is discarded.
    #[inline]
    pub(super) fn leave_unread(
        &mut self,
        slot: usize,
        progress: &mut Progress,
        is_wanted: bool,
    ) -> Result<()> {
        if is_wanted || !self.is_at(slot) {
            Ok(())
        } else {
            self.discard(Current::Deferred(slot), progress)
        }
    }

    /// Validates and skips `current`, and removes it from the deferred list.
    #[inline(never)]
    pub(super) fn discard(&mut self, current: Current, progress: &mut Progress) -> Result<()> {
        let turned = self.seek_to(current, progress, false);
        let ignored = turned.and_then(|()| self.read((current, false), &NO_NAMES, PhantomData));
        ignored.map(|IgnoredAny| ()).map_err(|error| self.halt(error))
    }

    /// Ends the nested scope at `level`. The children that it owned pass to the level `new_owner`,
    /// or to none if that is 0. If it `has_succeeded`, the children that it read count as read in
    /// the enclosing scope. So do children that get a new owner, since they are no longer unknown.
    pub(super) fn leave(&mut self, level: u32, new_owner: u32, has_succeeded: bool) {
        let (bit, outer_bit) = (level_bit(level), level_bit(level - 1));
        for slot in 0..self.deferred.len {
            let entry = &mut self.deferred[slot];
            let is_owned = entry.owner == level;
            let is_used = entry.used & bit != 0 && has_succeeded || is_owned && new_owner != 0;
            entry.used = entry.used & !bit | if is_used { outer_bit } else { 0 };
            if is_owned {
                entry.owner = new_owner;
            }
        }
    }

    /// Gives `error` the position of the key at `slot`.
    #[cold]
    pub(super) fn locate_at_key(&mut self, slot: usize, error: Error) -> Error {
        self.children.locate_at_key(&self.deferred[slot].child, error)
    }

    /// Returns the "unknown field" error for the member at `slot`. `names` is `None` for a type
    /// with flattened fields, which cannot list what it expects.
    #[cold]
    pub(super) fn unknown(&mut self, slot: usize, names: Option<Names>) -> Error {
        let key = self.children.key(&self.deferred[slot].child);
        let error = match names {
            Some(names) => Error::unknown_field(&key, names),
            None => Error::of_key(ErrorKind::UnknownField, &key),
        };
        self.locate_at_key(slot, error)
    }
}

/// Returns the index of `key` in `names`. The name at `guess` is tried first.
#[inline]
pub(super) fn position(key: &str, names: &[&str], guess: usize) -> Option<usize> {
    let is_key = |name: &&str| is_same(name.as_bytes(), key.as_bytes());
    if names.get(guess).is_some_and(is_key) {
        return Some(guess);
    }
    names.iter().position(is_key)
}

impl KeyRules {
    /// Returns whether `error` comes from `deny_duplicate_keys` or `deny_unknown_fields`, so that a
    /// flattened `Option` must not turn it into `None`.
    pub(super) fn demands(self, error: &Error) -> bool {
        match error.kind() {
            ErrorKind::DuplicateKey => self.denies_duplicates,
            ErrorKind::UnknownField => self.denies_unknown,
            _ => false,
        }
    }

    /// Returns the index in `names` of a deferred child's key, given with that child's `bit`.
    #[inline]
    fn position(self, (key, bit): (&str, u64), names: &[&str], guess: usize) -> Option<usize> {
        position(key, names, guess).or_else(|| {
            self.equal_in_any_case.filter(|_| bit == u64::MAX).and_then(|equal_in_any_case| {
                names.iter().position(|name| equal_in_any_case(name, key))
            })
        })
    }
}
