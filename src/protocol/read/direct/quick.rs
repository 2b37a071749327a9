//! Taking the member at the front with no note made, when the type that is reading wants it and no
//! one else can. Like the cursor's quick paths, this only says yes: whatever it leaves, the search
//! through the notes finds.

use super::notes::Note;
use super::object::{Object, Progress, Scope, key_bit, key_bits, level_bit, position};
use super::{Children, Names};

/// The child that a type has moved to, and has yet to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Current {
    None,
    /// At the front, with no note.
    Quick,
    Noted(usize),
}

/// What a [glance](Object::glance) has found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Glance {
    End,
    /// The front has moved to the value of the member with this name, or with none of them.
    Taken(Option<usize>),
    /// The front is before a member with none of the names; whether its value is a container.
    Left(bool),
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

    /// Whether no one has a claim on `key`, as far as the [`key_bit`]s in `barred` tell.
    #[inline]
    pub(super) fn is_free(&self, key: &str, barred: u64) -> bool {
        (barred | self.closed_bits) & key_bit(key) == 0
    }

    /// The bits that bar any of `names`. Mostly there are none, and then no key needs a test.
    #[inline]
    pub(super) fn bars_on(&self, names: Names, barred: u64) -> u64 {
        (barred | self.closed_bits) & key_bits(names)
    }

    /// Moves to the value of the next member, if its key is the name that `progress` guesses.
    /// `bars` are [those on the names](Self::bars_on).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn expect<const ANY_LAYOUT: bool>(
        &mut self,
        progress: &mut Progress,
        (names, is_plain): (Names, bool),
        bars: u64,
    ) -> bool {
        let is_next = self.is_clear(progress)
            && matches!(names.get(progress.guess), Some(name)
                if (bars == 0 || bars & key_bit(name) == 0)
                    && self.children.expect::<ANY_LAYOUT>(name, is_plain));
        progress.guess += usize::from(is_next);
        is_next
    }

    /// The same for any of `names`; and with `takes_others`, for any other key too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn glance(
        &mut self,
        progress: &mut Progress,
        (names, barred, scope): (Names, u64, &Scope<'_>),
        takes_others: bool,
    ) -> Glance {
        if !self.is_clear(progress) {
            return Glance::Unsure;
        }
        if self.sees_end() {
            return Glance::End;
        }
        if barred == u64::MAX {
            return Glance::Unsure;
        }
        let (guess, closed, mut glance) = (progress.guess, self.closed, Glance::Unsure);
        let barred = barred | self.closed_bits;
        let expected = names.get(guess..).unwrap_or_default();
        let left_container = self.children.glance(expected, |key| {
            if barred != 0 && barred & key_bit(key) != 0 && is_claimed(key, scope, closed) {
                return false;
            }
            let found = position(key, names, guess);
            let takes = found.is_some() || takes_others;
            progress.guess = found.map_or(guess, |found| found + 1);
            glance = if takes { Glance::Taken(found) } else { Glance::Left(false) };
            takes
        });
        if glance == Glance::Left(false) { Glance::Left(left_container) } else { glance }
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

    #[cold]
    fn note_front(&mut self, progress: &mut Progress, owner: u32) -> usize {
        let used = if owner == 0 { 0 } else { level_bit(owner) };
        *self.notes.blank() = Note { child: self.children.hold_front(), owner, used };
        self.notes.len += 1;
        (self.is_at_value, progress.slot) = (true, self.notes.len);
        self.notes.len - 1
    }
}

/// Whether `key` is another type's, and does not just have the same bit as one that is.
#[inline(never)]
fn is_claimed(key: &str, scope: &Scope<'_>, closed: Names) -> bool {
    let scopes = core::iter::successors(Some(scope), |scope| scope.outer);
    scopes.map(|scope| scope.names).chain([closed]).any(|names| position(key, names, 0).is_some())
}
