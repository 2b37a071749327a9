//! Finding an enum's tag, and checking that it is the only one.

use super::Opened;
use crate::error::{Error, Result};
use crate::protocol::read::direct::Children;
use crate::protocol::read::direct::object::{Scope, level_bit};
use crate::protocol::read::direct::quick::{Current, Glance};
use crate::protocol::read::direct::request::tag_form;
use crate::protocol::read::direct::rest::Claim;
use serde::de::Error as _;

impl<'de, C: Children<'de>> Opened<'_, C, C::Child> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_tag(&mut self) -> Result<u8> {
        let is_buffered = self.level() > 1 && !self.shape.claims();
        if !(self.is_hasty() && self.takes_name(0, self.names[0])) {
            self.look_for_tag()?;
        }
        Ok(match self.object.is_array {
            _ if is_buffered => tag_form::BUFFERED,
            true => tag_form::ELEMENT,
            false => tag_form::MEMBER,
        })
    }

    #[inline(never)]
    fn look_for_tag(&mut self) -> Result<()> {
        let is_near = self.is_hasty() && self.takes_tag_ahead();
        if is_near { Ok(()) } else { self.search_for_tag() }
    }

    /// Moves to a tag that is next or is near, and leaves the members before it where they are.
    #[inline(never)]
    fn takes_tag_ahead(&mut self) -> bool {
        let Self { object, progress, barred, names, .. } = self;
        let is_taken = match object.glance(progress, (&names[..1], *barred, self.outer), false) {
            Glance::Taken(_) => true,
            // What a flattened field has claimed when it fails depends on the order.
            Glance::Left(_) if self.claim == Claim::None => {
                object.is_free(names[0], *barred) && object.children.spot(names[0])
            }
            _ => false,
        };
        if is_taken {
            (self.current, progress.guess) = (Current::Quick, 1);
        }
        is_taken
    }

    #[inline(never)]
    fn search_for_tag(&mut self) -> Result<()> {
        let (is_array, mut has_content) = (self.object.is_array, false);
        let slot = loop {
            self.progress.guess = 0;
            match self.object.next(&mut self.progress, (self.outer, 0), self.names)? {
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

    /// Hides its own members from the types inside, as far as they have been noted.
    #[inline]
    pub(super) fn hide_own(&mut self, scope: &Scope<'_>) {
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
