//! Steering members to the right one of several flattened structs, as
//! [`derive::embedded`](super::derive) asks. The whole object is deferred first.

use super::ChildCursor;
use super::object::{Object, Scope, key_bit};
use crate::error::Result;

impl<'de, C: ChildCursor<'de>> Object<C, C::Child> {
    /// Keeps the members whose key is exactly `name` from matching a name in another letter case.
    pub(super) fn match_exactly(&mut self, name: &str, scope: &Scope<'_>) -> Result<()> {
        self.drain(scope)?;
        for slot in 0..self.deferred.len {
            if *self.children.key(&self.deferred[slot].child) == *name {
                self.deferred[slot].bit = key_bit(name);
            }
        }
        Ok(())
    }

    /// Hides the members that match `name` from the types inside `scope`. It gives them the owner
    /// `!scope.level`, a number that is no real scope's level, so every type passes over them.
    pub(super) fn hide(&mut self, name: &str, scope: &Scope<'_>) -> Result<()> {
        self.drain(scope)?;
        for slot in 0..self.deferred.len {
            if self.deferred[slot].owner == 0 && self.search(slot, &[name], 0).is_some() {
                self.deferred[slot].owner = !scope.level;
            }
        }
        Ok(())
    }

    /// Undoes [`hide`](Self::hide) for the scope at `level`.
    pub(super) fn unhide(&mut self, level: u32) {
        for slot in 0..self.deferred.len {
            if self.deferred[slot].owner == !level {
                self.deferred[slot].owner = 0;
            }
        }
    }
}
