//! Finding an enum's tag, and checking that it is the only one.

use super::Opened;
use crate::error::{Error, Result};
use crate::unbuffered::Children;
use crate::unbuffered::fast_path::{Current, Glance, SHUT};
use crate::unbuffered::object::{Scope, key_bit, level_bit};
use crate::unbuffered::request::tag_form;
use serde::de::Error as _;

impl<'de, C: Children<'de>> Opened<'_, C, C::Child> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_tag(&mut self, name: &str) -> Result<u8> {
        let is_buffered = self.level() > 1 && !self.shape.claims();
        if !(self.is_hasty() && self.takes_name(0, name)) {
            self.look_for_tag(self.gate & key_bit(name) == 0)?;
        }
        Ok(match self.object.is_array {
            _ if is_buffered => tag_form::BUFFERED,
            true => tag_form::ELEMENT,
            false => tag_form::MEMBER,
        })
    }

    /// With `passes_gate`, no one else has a claim on the tag, or will read the members again.
    #[inline(never)]
    fn look_for_tag(&mut self, passes_gate: bool) -> Result<()> {
        self.gate = SHUT;
        if self.is_hasty()
            && (passes_gate && self.object.children.spot(self.names[0]) || self.glances_at_tag())
        {
            (self.current, self.progress.guess) = (Current::Quick, 1);
            return Ok(());
        }
        self.search_for_tag()
    }

    #[inline(never)]
    fn glances_at_tag(&mut self) -> bool {
        let wanted = ((&self.names[..1], self.name_bits), self.barred, self.outer);
        matches!(self.object.glance(&mut self.progress, wanted, false), Glance::Taken(_))
    }

    #[inline(never)]
    fn search_for_tag(&mut self) -> Result<()> {
        let (is_array, named, mut has_content) = (self.object.is_array, self.named(), false);
        let slot = loop {
            self.progress.guess = 0;
            match self.object.next(&mut self.progress, (self.outer, 0), named)? {
                None => return Err(Error::missing_field(self.names[0])),
                Some((slot, found)) if found == Some(0) || is_array => break slot,
                Some((slot, Some(content))) => {
                    self.object.notes[slot].owner = self.level();
                    if core::mem::replace(&mut has_content, true) {
                        self.current = Current::Noted(slot);
                        return Err(Error::duplicate_field(self.names[content]));
                    }
                }
                Some(_) => {}
            }
        };
        self.elements = 1;
        self.take(slot, 0);
        if !self.shape.claims() && !self.is_hasty() {
            self.check_tag_is_alone()?;
        }
        Ok(())
    }

    /// Brings the reader back from a tag that was not next, for the content's first guess.
    #[inline(never)]
    pub(super) fn make_way_for_content(&mut self, scope: &Scope<'_>) {
        self.hide_own(scope);
        if self.object.is_clear(&self.progress) && !self.object.is_array {
            self.object.sees_end();
        }
    }

    /// Hides its own members from the types inside, as far as they have been noted.
    #[inline]
    fn hide_own(&mut self, scope: &Scope<'_>) {
        for slot in self.progress.slot..self.object.notes.len {
            if self.object.notes[slot].owner == 0 {
                self.object.assign(slot, scope);
            }
        }
    }

    pub(super) fn check_tag_is_alone(&mut self) -> Result<()> {
        let (scope, bit) = (self.scope(true), level_bit(self.level()));
        self.hide_own(&scope);
        self.object.drain(&scope)?;
        let is_repeat = |owner, used| owner == scope.level && used & bit == 0;
        let repeat = self.object.notes.position(|note| is_repeat(note.owner, note.used));
        repeat.map_or(Ok(()), |slot| {
            Err(self.object.blame(slot, Error::duplicate_field(self.names[0])))
        })
    }
}
