//! Finding a type's next field: by the expected name, by a look at the next key, or among the
//! deferred children.

use super::{FieldAccess, wrong_length};
use crate::error::Result;
use crate::unbuffered::fast_path::{BLOCK_ALL, Current, FastMatch};
use crate::unbuffered::object::{key_bit, level_bit};
use crate::unbuffered::protocol::FLATTENED;
use crate::unbuffered::remaining::Claim;
use crate::unbuffered::{ChildCursor, PeekedMember};

impl<'de, C: ChildCursor<'de>> FieldAccess<'_, C, C::Child> {
    /// Moves to this field if it is next in the text. Inlining makes `name` a constant.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn takes_name(&mut self, number: usize, name: &str) -> bool {
        let is_next =
            self.key_filter & key_bit(name) == 0 && self.object.children.expect(name, true);
        if is_next {
            self.progress.guess = number + 1;
        }
        is_next
    }

    #[inline(never)]
    pub(super) fn seek_to(&mut self, current: Current) -> Result<()> {
        self.object.seek_to(current, &mut self.progress, self.outer.rereads)?;
        self.update_filter();
        Ok(())
    }

    #[inline(never)]
    pub(super) fn find_field(&mut self) -> Result<Option<usize>> {
        let looks = self.key_filter != BLOCK_ALL && !self.has_had_all();
        match if looks { self.look_for_field()? } else { None } {
            None => self.search_for_field(),
            number => Ok(number),
        }
    }

    /// Returns whether all fields have come in their declared order, so that the next key is hardly the
    /// type's.
    #[inline]
    fn has_had_all(&self) -> bool {
        self.progress.guess == self.names.len() && self.is_in_order
    }

    /// Looks for the next field on the fast path. `None` leaves the search to the slow path.
    #[cfg_attr(optimized, inline(always))]
    fn look_for_field(&mut self) -> Result<Option<usize>> {
        loop {
            let (guess, wanted) =
                (self.progress.guess, (self.named(), self.key_filter, self.outer));
            match self.object.match_member(&mut self.progress, wanted, false) {
                FastMatch::Taken(number) => {
                    self.is_in_order &= number == Some(guess);
                    self.current = Current::AtPosition;
                    return Ok(number);
                }
                FastMatch::Foreign(member, _) if self.starts_flattened(member.is_container) => {
                    return Ok(Some(FLATTENED));
                }
                FastMatch::Foreign(member, bit) if self.skips_foreign(member, bit)? => {}
                _ => return Ok(None),
            }
        }
    }

    /// Skips a member that is not the type's. Returns false if the slow path must deal with it.
    #[inline(never)]
    fn skips_foreign(&mut self, member: PeekedMember, bit: u64) -> Result<bool> {
        if self.shape.flattens() {
            self.object.defer(member, bit, &mut self.progress)?;
        } else if self.claims() || self.outer.checks_unknown || self.denies() {
            return Ok(false);
        } else {
            self.object.children.enter_member(member);
            self.object.discard(Current::AtPosition, &mut self.progress)?;
        }
        Ok(true)
    }

    #[inline(never)]
    fn search_for_field(&mut self) -> Result<Option<usize>> {
        if self.object.is_array {
            return self.next_element();
        }
        if let Some(number) = self.tag_field.take() {
            self.current = Current::Deferred(self.object.tag.slot);
            self.progress.guess += usize::from(number == self.progress.guess);
            return Ok(Some(number));
        }
        loop {
            if self.object.is_caught_up(&self.progress) {
                if self.object.sees_end() || self.stops() {
                    return Ok(None);
                }
                // If the next key is the type's after all, the flattened field defers it.
                if self.has_had_all() && self.claim == Claim::None && self.starts_flattened(false) {
                    return Ok(Some(FLATTENED));
                }
                self.update_filter();
                if let Some(number) = self.look_for_field()? {
                    return Ok(Some(number));
                }
                if self.object.sees_end() {
                    return Ok(None);
                }
            }
            self.key_filter = BLOCK_ALL;
            let (scope, named) = ((self.outer, self.level()), self.named());
            match self.object.next(&mut self.progress, scope, named)? {
                None => return Ok(None),
                Some((slot, Some(number))) => return Ok(Some(self.take(slot, number))),
                Some((slot, None)) if self.handle_foreign(slot)? => return Ok(Some(FLATTENED)),
                Some(_) => {}
            }
        }
    }

    /// Returns whether the type is flattened, has all its fields, and can stop reading.
    #[inline]
    fn stops(&mut self) -> bool {
        let has_all = self.claim == Claim::MayStop && self.progress.guess == self.names.len();
        let stops = has_all && self.object.finish_names(self.named());
        self.has_finished |= stops;
        stops
    }

    /// At a member that is not the type's: whether to start the next flattened field now. That
    /// saves skipping this value, but may defer fields of the type's own that follow.
    #[inline]
    fn starts_flattened(&self, is_container: bool) -> bool {
        self.shape.flattens()
            && !self.has_finished
            && (is_container || self.progress.guess >= self.shape.least())
            && self.reads_in_text_order()
    }

    #[inline]
    pub(super) fn take(&mut self, slot: usize, number: usize) -> usize {
        let (level, entry) = (self.level(), &mut self.object.deferred[slot]);
        (entry.owner, self.current) = (level, Current::Deferred(slot));
        entry.used |= level_bit(level);
        number
    }

    /// Handles a deferred member that is not the type's. Returns whether a flattened field starts
    /// there.
    #[inline(never)]
    fn handle_foreign(&mut self, slot: usize) -> Result<bool> {
        if self.shape.flattens() {
            let starts_flattened = self.object.is_at(slot)
                && self.starts_flattened(self.object.children.is_at_container());
            self.progress.slot -= usize::from(starts_flattened);
            return Ok(starts_flattened);
        }
        if self.denies() {
            return Err(self.object.unknown(slot, Some(self.names)));
        }
        let is_wanted = self.outer.rereads || self.outer.checks_unknown;
        self.object.leave_unread(slot, &mut self.progress, is_wanted).map(|()| false)
    }

    #[inline(never)]
    fn next_element(&mut self) -> Result<Option<usize>> {
        let number = self.elements;
        if number == self.shape.count() {
            return Ok(None);
        }
        match self.object.next_any(&mut self.progress, self.outer)? {
            Some(slot) => {
                self.elements += 1;
                Ok(Some(self.take(slot, number)))
            }
            None if number < self.shape.least() => Err(wrong_length(number, self.shape.least())),
            None => Ok(None),
        }
    }
}
