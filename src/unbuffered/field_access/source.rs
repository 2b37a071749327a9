//! The methods that derived code calls on a [`FieldAccess`].

use super::FieldAccess;
use crate::error::{Error, Result};
use crate::unbuffered::fast_path::{BLOCK_ALL, Current};
use crate::unbuffered::object::key_bits;
use crate::unbuffered::protocol::{FieldSource, TagForm};
use crate::unbuffered::remaining::{RemainingMembers, Role};
use crate::unbuffered::{ChildCursor, Names};
use serde::de::DeserializeSeed;

impl<'de, C: ChildCursor<'de>> FieldSource<'de> for FieldAccess<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn declare(&mut self, names: Names) -> Result<()> {
        (self.names, self.name_bits) = (names, key_bits(names));
        if self.shape.has_odd_names() {
            self.blocked_keys |= self.name_bits;
        }
        // The content of an adjacently tagged enum may have been deferred while finding the tag.
        self.progress.slot = if self.object.is_array { self.progress.slot } else { 0 };
        self.update_filter();
        // An adjacently tagged enum declares its names twice, and has no use for another's tag.
        if !self.shape.claims() {
            let is_last = self.stands_alone() && !self.outer.rereads;
            self.tag_field = self.object.offer_tag(self.named(), is_last);
            self.key_filter |= if self.tag_field.is_some() { BLOCK_ALL } else { 0 };
        }
        Ok(())
    }

    #[inline]
    fn next_field(&mut self) -> Result<Option<usize>> {
        if self.object.is_at_brace(self.key_filter) { Ok(None) } else { self.find_field() }
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_next(&mut self, number: usize, name: &'static str) -> bool {
        self.takes_name(number, name)
    }

    #[cfg_attr(optimized, inline(always))]
    fn find_tag(&mut self, name: &'static str, _tags: Names) -> Result<TagForm> {
        self.move_to_tag(name)
    }

    #[inline]
    fn compares_flattened_keys(&mut self) -> bool {
        self.object.rules.hides_deeper_fields || self.object.rules.equal_in_any_case.is_some()
    }

    fn match_exactly(&mut self, name: &'static str) -> Result<()> {
        self.key_filter = BLOCK_ALL;
        self.object.match_exactly(name, self.outer)
    }

    fn hide(&mut self, name: &'static str) -> Result<()> {
        if !self.object.rules.hides_deeper_fields {
            return Ok(());
        }
        self.object.hide(name, &self.scope(true))
    }

    fn unhide(&mut self) {
        self.object.unhide(self.level());
    }

    #[cfg_attr(optimized, inline(always))]
    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let current = core::mem::replace(&mut self.current, Current::None);
        if let Current::Deferred(_) = current {
            self.seek_to(current)?;
        }
        self.object.read((current, self.outer.rereads), &self.names, seed)
    }

    #[inline]
    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>> {
        let scope = self.scope(
            !is_last || self.shape.flattens() && (self.outer.checks_unknown || self.denies()),
        );
        if !self.shape.flattens() {
            if self.shape.shares_tag() {
                self.object.keep_tag();
            }
            if self.key_filter == BLOCK_ALL {
                self.prepare_for_content(&scope);
            }
            return seed
                .deserialize(RemainingMembers::new(self.object, &scope, Role::VariantContent))
                .map(Some);
        }
        let none_at = self.none_at.take();
        (self.has_finished, self.object.failed_option) = (is_last, None);
        let role = Role::Flattened { options: 0, none_at };
        let result = seed.deserialize(RemainingMembers::new(self.object, &scope, role));
        if result.is_err() {
            let failed_option = self.object.failed_option.take();
            self.none_at =
                failed_option.filter(|_| none_at.is_none() && !self.object.has_fatal_error());
        }
        self.update_filter();
        match result {
            Err(_) if self.none_at.is_some() => Ok(None),
            result => result.map(Some),
        }
    }
}
