//! Finding a type's next field: by its name, by a look at the next key, or through the notes.

use super::{Opened, wrong_length};
use crate::error::Result;
use crate::unbuffered::fast_path::{Current, Glance, SHUT};
use crate::unbuffered::object::{key_bit, level_bit};
use crate::unbuffered::remaining::Claim;
use crate::unbuffered::{Children, Peeked};

/// The number that asks a struct to read its next flattened field now.
const FLATTENED: usize = usize::MAX;

impl<'de, C: Children<'de>> Opened<'_, C, C::Child> {
    /// Moves to the field with this `number` and `name`, if that is plainly next. It is inlined, so
    /// that the name is a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn takes_name(&mut self, number: usize, name: &str) -> bool {
        let is_next = self.gate & key_bit(name) == 0 && self.object.children.expect(name, true);
        if is_next {
            self.progress.guess = number + 1;
        }
        is_next
    }

    #[inline(never)]
    pub(super) fn turn_to(&mut self, current: Current) -> Result<()> {
        self.object.turn_to(current, &mut self.progress, self.outer.rereads)?;
        self.open_gate();
        Ok(())
    }

    #[inline(never)]
    pub(super) fn next_field(&mut self) -> Result<Option<usize>> {
        let looks = self.gate != SHUT && !self.has_had_all();
        match if looks { self.look_for_field()? } else { None } {
            None => self.search_for_field(),
            number => Ok(number),
        }
    }

    /// Whether its names have all come, in their order. The next key is then hardly its own.
    #[inline]
    fn has_had_all(&self) -> bool {
        self.progress.guess == self.names.len() && self.is_in_order
    }

    /// Goes on by quick steps, for as far as its gate lets it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_for_field(&mut self) -> Result<Option<usize>> {
        loop {
            let (guess, wanted) = (self.progress.guess, (self.named(), self.gate, self.outer));
            match self.object.look(&mut self.progress, wanted, false) {
                Glance::Taken(number) => {
                    self.is_in_order &= number == Some(guess);
                    self.current = Current::Quick;
                    return Ok(number);
                }
                Glance::Left(member, _) if self.hands_over(member.is_container) => {
                    return Ok(Some(FLATTENED));
                }
                Glance::Left(member, bit) if self.passes_over(member, bit)? => {}
                _ => return Ok(None),
            }
        }
    }

    /// Steps over a member that is none of its own, unless that takes more thought.
    #[inline(never)]
    fn passes_over(&mut self, member: Peeked, bit: u64) -> Result<bool> {
        if self.shape.flattens() {
            self.object.set_aside(member, bit, &mut self.progress)?;
        } else if self.claims() || self.outer.audits || self.denies() {
            return Ok(false);
        } else {
            self.object.children.enter_member(member);
            self.object.discard(Current::Quick, &mut self.progress)?;
        }
        Ok(true)
    }

    #[inline(never)]
    fn search_for_field(&mut self) -> Result<Option<usize>> {
        if self.object.is_array {
            return self.next_element();
        }
        loop {
            if self.object.is_clear(&self.progress) {
                if self.object.sees_end() || self.stops() {
                    return Ok(None);
                }
                // If the next key is its own after all, it is noted for it.
                if self.has_had_all() && self.claim == Claim::None && self.hands_over(false) {
                    return Ok(Some(FLATTENED));
                }
                self.open_gate();
                if let Some(number) = self.look_for_field()? {
                    return Ok(Some(number));
                }
                if self.object.sees_end() {
                    return Ok(None);
                }
            }
            self.gate = SHUT;
            let (scope, named) = ((self.outer, self.level()), self.named());
            match self.object.next(&mut self.progress, scope, named)? {
                None => return Ok(None),
                Some((slot, Some(number))) => return Ok(Some(self.take(slot, number))),
                Some((slot, None)) if self.meet_other(slot)? => return Ok(Some(FLATTENED)),
                Some(_) => {}
            }
        }
    }

    /// From between two members: whether it has had all its names, and may stop there.
    #[inline]
    fn stops(&mut self) -> bool {
        let has_all = self.claim == Claim::MayStop && self.progress.guess == self.names.len();
        let stops = has_all && self.object.close_names(self.named());
        self.has_finished |= stops;
        stops
    }

    /// At a member that is none of its own: whether the next flattened field is to read on from
    /// here. That spares this value a second pass, and may cost one for own fields that follow.
    #[inline]
    fn hands_over(&self, is_container: bool) -> bool {
        self.shape.flattens()
            && !self.has_finished
            && (is_container || self.progress.guess >= self.shape.least())
            && self.is_hasty()
    }

    #[inline]
    pub(super) fn take(&mut self, slot: usize, number: usize) -> usize {
        let (level, note) = (self.level(), &mut self.object.notes[slot]);
        (note.owner, self.current) = (level, Current::Noted(slot));
        note.used |= level_bit(level);
        number
    }

    /// Deals with a noted member that is none of its own, and says whether it hands over there.
    #[inline(never)]
    fn meet_other(&mut self, slot: usize) -> Result<bool> {
        if self.shape.flattens() {
            let hands_over =
                self.object.is_at(slot) && self.hands_over(self.object.children.is_at_container());
            self.progress.slot -= usize::from(hands_over);
            return Ok(hands_over);
        }
        if self.denies() {
            return Err(self.object.unknown(slot, Some(self.names)));
        }
        let is_wanted = self.outer.rereads || self.outer.audits;
        self.object.decline(slot, &mut self.progress, is_wanted).map(|()| false)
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
