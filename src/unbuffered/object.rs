//! One array or object, shared by all the types that are read from it.
//!
//! Its text is gone through once. A child that is wanted when the front reaches it is read there
//! and forgotten; any other is noted and stepped over, to be read from its place. Each type has a
//! [`Scope`], and sees the children that no scope around it owns.

use super::deferred::Notes;
use super::fast_path::Current;
use super::{Children, Names, Rules, Visit};
use crate::error::{Error, ErrorKind, Result};
use crate::lex::fast_key::is_same;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Error as _, IgnoredAny};

/// Some names, and their [`key_bits`].
pub(super) type Named = (Names, u64);

const NO_NAMES: Names = &[];

pub(super) struct Object<C, K> {
    pub(super) children: C,
    pub(super) notes: Notes<K>,
    pub(super) rules: Rules,
    pub(super) is_array: bool,
    /// Whether the value of the last note is at the front.
    pub(super) is_at_value: bool,
    pub(super) is_at_end: bool,
    /// The names of a flattened field that has had them all and read no further, and their bits.
    pub(super) closed: Names,
    pub(super) closed_bits: u64,
    /// How many `Option`s deep the flattened field is whose content has just failed.
    pub(super) failed_option: Option<u8>,
    /// Why the front cannot move. No type can swallow that.
    broken: Option<Error>,
}

/// What one type leaves for those inside it.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) outer: Option<&'a Scope<'a>>,
    /// The keys that it owns.
    pub(super) names: Names,
    /// The [`key_bit`] of each key that it or a scope around it owns.
    pub(super) bits: u64,
    /// How many scopes are open, with this one.
    pub(super) level: u32,
    /// Whether what is read inside it may be read again.
    pub(super) rereads: bool,
    /// Whether it, or a scope around it, will ask which children were put to use.
    pub(super) audits: bool,
}

impl Scope<'_> {
    /// Around the outermost type.
    pub(super) const NONE: Self =
        Self { outer: None, names: &[], bits: 0, level: 0, rereads: false, audits: false };

    /// A scope inside this one for a type whose failure is not final, so its members are kept.
    #[inline]
    pub(super) fn tentative(&self) -> Scope<'_> {
        Scope { outer: Some(self), names: &[], level: self.level + 1, rereads: true, ..*self }
    }
}

/// The bit in [`Note::used`](super::deferred::Note::used) of the scope at `level`.
#[inline]
pub(super) fn level_bit(level: u32) -> u32 {
    1 << level.min(u32::BITS - 1)
}

/// One of 64 bits, such that few keys of an object have the same.
#[inline]
pub(super) fn key_bit(key: &str) -> u64 {
    match *key.as_bytes() {
        [first, second, ..] => {
            1 << ((11 * key.len() + usize::from(first) + 5 * usize::from(second)) % 64)
        }
        _ => 1,
    }
}

#[inline]
pub(super) fn key_bits(names: Names) -> u64 {
    names.iter().fold(0, |bits, name| bits | key_bit(name))
}

/// How far one type has come through the children, and through its own names.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The next note to look at.
    pub(super) slot: usize,
    /// The name that comes next, if they come in order.
    pub(super) guess: usize,
}

impl<'de, C: Children<'de>> Object<C, C::Child> {
    #[inline]
    pub(super) fn new(children: C, is_array: bool) -> Self {
        Self {
            rules: children.rules(),
            children,
            notes: Notes::new(),
            closed: &[],
            closed_bits: 0,
            is_array,
            is_at_value: false,
            is_at_end: false,
            failed_option: None,
            broken: None,
        }
    }

    /// The slot of the next child that `scope` leaves to a type inside it, or that is owned at the
    /// level `own` and not yet read; and which of `names` its key is.
    #[inline(never)]
    pub(super) fn next(
        &mut self,
        progress: &mut Progress,
        (scope, own): (&Scope<'_>, u32),
        (names, name_bits): Named,
    ) -> Result<Option<(usize, Option<usize>)>> {
        loop {
            let (slot, guess) = (progress.slot, progress.guess);
            if slot < self.notes.len {
                let note = &self.notes[slot];
                progress.slot += 1;
                if note.owner != 0 && (note.owner != own || note.used & level_bit(own) != 0) {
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
            let may_be_named = self.notes[slot].bit & name_bits != 0;
            let found = if may_be_named { self.find(slot, names, guess) } else { None };
            progress.guess = found.map_or(guess, |found| found + 1);
            return Ok(Some((slot, found)));
        }
    }

    /// As [`next`](Self::next), for a type that has no names.
    #[inline]
    pub(super) fn next_any(
        &mut self,
        progress: &mut Progress,
        scope: &Scope<'_>,
    ) -> Result<Option<usize>> {
        Ok(self.next(progress, (scope, 0), (&[], 0))?.map(|(slot, _)| slot))
    }

    /// Notes every child that is left.
    #[inline]
    pub(super) fn drain(&mut self, scope: &Scope<'_>) -> Result<()> {
        while !self.is_at_end {
            self.next_any(&mut Progress { slot: self.notes.len, guess: 0 }, scope)?;
        }
        Ok(())
    }

    /// How many children `scope` leaves, from `progress` on.
    pub(super) fn count(&mut self, mut progress: Progress, scope: &Scope<'_>) -> Result<usize> {
        let mut count = 0;
        while let Some(slot) = self.next_any(&mut progress, scope)? {
            self.decline(slot, &mut progress, scope.rereads || scope.audits)?;
            count += 1;
        }
        Ok(count)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, expected: Names) -> Result<bool> {
        if self.is_at_end {
            return Ok(false);
        }
        if self.is_at_value {
            self.pass()?;
        }
        match self.children.advance(expected, &mut self.notes.blank().child) {
            Ok(false) => {
                self.is_at_end = true;
                Ok(false)
            }
            Ok(true) => {
                self.notes.len += 1;
                self.is_at_value = true;
                if self.closed.is_empty() { Ok(true) } else { self.check_not_closed() }
            }
            Err(error) => Err(self.break_off(error)),
        }
    }

    /// Refuses the latest member if it repeats one that a flattened field has had.
    #[inline(never)]
    fn check_not_closed(&mut self) -> Result<bool> {
        let slot = self.notes.len - 1;
        let Some(found) = self.find(slot, self.closed, 0) else { return Ok(true) };
        let error = self.blame(slot, Error::duplicate_field(self.closed[found]));
        Err(self.break_off(error))
    }

    /// Lets a flattened field that has had all its names stop there, if no other has.
    #[inline]
    pub(super) fn close_names(&mut self, named: Named) -> bool {
        let may = self.closed.is_empty();
        if may {
            (self.closed, self.closed_bits) = named;
        }
        may
    }

    #[inline(never)]
    pub(super) fn pass(&mut self) -> Result<()> {
        if let Some(error) = &self.broken {
            return Err(error.duplicate());
        }
        let passed = self.children.pass(&self.notes[self.notes.len - 1].child);
        passed.map_err(|error| self.break_off(error))?;
        self.is_at_value = false;
        Ok(())
    }

    /// From now on every step of the front comes to [`pass`](Self::pass), which fails.
    #[cold]
    pub(super) fn break_off(&mut self, error: Error) -> Error {
        (self.broken, self.is_at_value) = (Some(error.duplicate()), true);
        error
    }

    /// Whether every child has been read, and none noted.
    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.is_at_end && self.notes.len == 0
    }

    pub(super) fn is_broken(&self) -> bool {
        self.broken.is_some() || self.children.is_halted()
    }

    /// Gives the child at `slot` to the outermost scope that names it, and says whether one does.
    #[inline(never)]
    pub(super) fn assign(&mut self, slot: usize, scope: &Scope<'_>) -> bool {
        if self.is_array {
            return false;
        }
        let note = &mut self.notes[slot];
        let key = self.children.key(&note.child);
        if scope.bits & key_bit(&key) == 0 {
            return false;
        }
        let scopes = core::iter::successors(Some(scope), |scope| scope.outer);
        let owners = scopes.filter(|scope| self.rules.position(&key, scope.names, 0).is_some());
        note.owner = owners.last().map_or(0, |owner| owner.level);
        note.owner != 0
    }

    /// Which of `names` the key at `slot` is. The search starts at `guess`.
    #[inline]
    pub(super) fn find(&mut self, slot: usize, names: Names, guess: usize) -> Option<usize> {
        if names.is_empty() || self.is_array { None } else { self.search(slot, names, guess) }
    }

    #[inline]
    fn search(&mut self, slot: usize, names: Names, guess: usize) -> Option<usize> {
        self.rules.position(&self.children.key(&self.notes[slot].child), names, guess)
    }

    /// Whether the value at `slot` is at the front.
    #[inline]
    pub(super) fn is_at(&self, slot: usize) -> bool {
        self.is_at_value && slot + 1 == self.notes.len && self.broken.is_none()
    }

    /// Reads the value that the front has been moved or [turned](Self::turn_to) to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read<S: DeserializeSeed<'de>>(
        &mut self,
        (current, is_kept): (Current, bool),
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        let noted = match current {
            Current::Noted(slot) if C::READS_BY_CHILD => {
                Some((&mut self.notes[slot].child, is_kept))
            }
            _ => None,
        };
        self.children.read(noted, names, seed)
    }

    /// Makes `current`, which is the latest child that `progress` has come to, the one to read.
    #[inline(never)]
    pub(super) fn turn_to(
        &mut self,
        current: Current,
        progress: &mut Progress,
        is_kept: bool,
    ) -> Result<()> {
        let slot = match current {
            Current::None => return Err(super::remaining::no_key()),
            Current::Quick => return Ok(()),
            Current::Noted(slot) => slot,
        };
        let is_at_front = self.is_at(slot);
        if is_at_front {
            self.is_at_value = false;
            if !is_kept {
                (self.notes.len, progress.slot) = (slot, slot);
            }
        }
        let visit = Visit { is_at_front, keeps_none: self.notes.len == 0 };
        self.children.turn_to(&self.notes[slot].child, visit)
    }

    /// Leaves the value at `slot` unread. Unless it `is_wanted` by another, it needs no note.
    #[inline]
    pub(super) fn decline(
        &mut self,
        slot: usize,
        progress: &mut Progress,
        is_wanted: bool,
    ) -> Result<()> {
        if is_wanted || !self.is_at(slot) {
            Ok(())
        } else {
            self.discard(Current::Noted(slot), progress)
        }
    }

    #[inline(never)]
    pub(super) fn discard(&mut self, current: Current, progress: &mut Progress) -> Result<()> {
        let turned = self.turn_to(current, progress, false);
        let ignored = turned.and_then(|()| self.read((current, false), &NO_NAMES, PhantomData));
        ignored.map(|IgnoredAny| ()).map_err(|error| self.break_off(error))
    }

    /// Ends the scope at `level`, which is inside another. What it owned passes to any `heir`, and
    /// what it has used counts for the one around it if it `has_succeeded`.
    pub(super) fn leave(&mut self, level: u32, heir: u32, has_succeeded: bool) {
        let (bit, outer_bit) = (level_bit(level), level_bit(level - 1));
        for slot in 0..self.notes.len {
            let note = &mut self.notes[slot];
            let is_owned = note.owner == level;
            let is_used = note.used & bit != 0 && has_succeeded || is_owned && heir != 0;
            note.used = note.used & !bit | if is_used { outer_bit } else { 0 };
            if is_owned {
                note.owner = heir;
            }
        }
    }

    /// Places `error` at the key at `slot`.
    #[cold]
    pub(super) fn blame(&mut self, slot: usize, error: Error) -> Error {
        self.children.blame(&self.notes[slot].child, error)
    }

    /// The error for a member that is not among `names`, or that nothing has read.
    #[cold]
    pub(super) fn unknown(&mut self, slot: usize, names: Option<Names>) -> Error {
        let key = self.children.key(&self.notes[slot].child);
        let error = match names {
            Some(names) => Error::unknown_field(&key, names),
            None => Error::message(
                ErrorKind::UnknownField,
                format_args!("unknown field `{}`", &*key),
                "unknown field `*`",
            ),
        };
        self.blame(slot, error)
    }
}

/// Which of `names` is exactly `key`. The search starts at `guess`.
#[inline]
pub(super) fn position(key: &str, names: Names, guess: usize) -> Option<usize> {
    let is_key = |name: &&str| is_same(name.as_bytes(), key.as_bytes());
    if names.get(guess).is_some_and(is_key) {
        return Some(guess);
    }
    names.iter().position(is_key)
}

impl Rules {
    /// Whether `error` comes from a safety option, so that a flattened `Option` must not swallow it.
    pub(super) fn demands(self, error: &Error) -> bool {
        match error.kind() {
            ErrorKind::DuplicateKey => self.denies_duplicates,
            ErrorKind::UnknownField => self.denies_unknown,
            _ => false,
        }
    }

    #[inline]
    fn position(self, key: &str, names: Names, guess: usize) -> Option<usize> {
        position(key, names, guess).or_else(|| {
            self.is_alike.and_then(|is_alike| names.iter().position(|name| is_alike(name, key)))
        })
    }
}
