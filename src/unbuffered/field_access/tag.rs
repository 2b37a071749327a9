//! Finding an enum's tag, and checking that it is the only one.

use super::FieldAccess;
use crate::error::{Error, Result};
use crate::unbuffered::ChildCursor;
use crate::unbuffered::fast_path::{BLOCK_ALL, Current, FastMatch};
use crate::unbuffered::object::{Scope, key_bit, level_bit};
use crate::unbuffered::protocol::TagForm;
use serde::de::Error as _;

impl<'de, C: ChildCursor<'de>> FieldAccess<'_, C, C::Child> {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn move_to_tag(&mut self, name: &'static str) -> Result<TagForm> {
        let is_buffered = self.level() > 1 && !self.shape.claims();
        let is_next = self.reads_in_text_order() && self.takes_name(0, name);
        if !is_next && !self.look_for_tag(self.key_filter & key_bit(name) == 0)? {
            return Ok(TagForm::Missing);
        }
        if self.shape.shares_tag() && !self.object.is_array {
            self.object.share_tag(name, self.current);
        }
        Ok(match self.object.is_array {
            _ if is_buffered => TagForm::Buffered,
            true => TagForm::Element,
            false => TagForm::Member,
        })
    }

    /// Searches for a tag that is not the next member. `passes_filter` says that no other type
    /// claims it or will read the members again. Returns false if the tag is missing and may be.
    #[inline(never)]
    fn look_for_tag(&mut self, passes_filter: bool) -> Result<bool> {
        self.key_filter = BLOCK_ALL;
        // An enclosing enum has a tag with the same key.
        if self.tag_field.take().is_some() {
            self.current = Current::Deferred(self.object.tag.slot);
            return Ok(true);
        }
        if self.reads_in_text_order()
            && (passes_filter && self.object.children.find_ahead(self.names[0])
                || self.is_tag_next())
        {
            (self.current, self.progress.guess) = (Current::AtPosition, 1);
            return Ok(true);
        }
        self.search_for_tag()
    }

    #[inline(never)]
    fn is_tag_next(&mut self) -> bool {
        let wanted = ((&self.names[..1], self.name_bits), self.blocked_keys, self.outer);
        matches!(
            self.object.try_member_fast(&mut self.progress, wanted, false),
            FastMatch::Taken(_)
        )
    }

    #[inline(never)]
    fn search_for_tag(&mut self) -> Result<bool> {
        let (is_array, named, mut has_content) = (self.object.is_array, self.named(), false);
        let slot = loop {
            self.progress.guess = 0;
            match self.object.next(&mut self.progress, (self.outer, 0), named)? {
                None if self.shape.has_default_variant() => return Ok(false),
                None => return Err(Error::missing_field(self.names[0])),
                Some((slot, found)) if found == Some(0) || is_array => break slot,
                Some((slot, Some(content))) => {
                    self.object.deferred[slot].owner = self.level();
                    if core::mem::replace(&mut has_content, true) {
                        self.current = Current::Deferred(slot);
                        return Err(Error::duplicate_field(self.names[content]));
                    }
                }
                Some(_) => {}
            }
        };
        self.elements = 1;
        self.take(slot, 0);
        if !self.shape.claims() && !self.reads_in_text_order() {
            self.check_tag_is_alone()?;
        }
        Ok(true)
    }

    /// Returns to the read position after a tag that was found ahead, so that the content can use
    /// the fast path.
    #[inline(never)]
    pub(super) fn prepare_for_content(&mut self, scope: &Scope<'_>) {
        self.hide_own(scope);
        if self.object.is_caught_up(&self.progress) && !self.object.is_array {
            self.object.sees_end();
        }
    }

    /// Hides the enum's own deferred members from the types inside.
    #[inline]
    fn hide_own(&mut self, scope: &Scope<'_>) {
        for slot in self.progress.slot..self.object.deferred.len {
            if self.object.deferred[slot].owner == 0 {
                self.object.assign(slot, scope);
            }
        }
    }

    /// Reads to the end of the object, and fails if the tag is repeated.
    pub(super) fn check_tag_is_alone(&mut self) -> Result<()> {
        let (scope, bit) = (self.scope(true), level_bit(self.level()));
        self.hide_own(&scope);
        self.object.drain(&scope)?;
        let is_repeat = |owner, used| owner == scope.level && used & bit == 0;
        let repeat = self.object.deferred.position(|entry| is_repeat(entry.owner, entry.used));
        repeat.map_or(Ok(()), |slot| {
            Err(self.object.locate_at_key(slot, Error::duplicate_field(self.names[0])))
        })
    }
}
