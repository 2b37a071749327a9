//! An open array or object, as a struct or a tagged enum under `#[usher]` reads it.
//!
//! [`source`] has the methods that the derived code calls, [`field`] finds the next field, and
//! [`tag`] finds an enum's tag. This file starts and ends the access.

mod field;
mod source;
mod tag;

use super::fast_path::{BLOCK_ALL, Current};
use super::object::{NamesWithBits, Object, Progress, Scope, level_bit};
use super::protocol::Shape;
use super::protocol::decode::visit_fields;
use super::remaining::Claim;
use super::{ChildCursor, Names};
use crate::error::{Error, Result};
use serde::de::{Error as _, Visitor};

/// With more untagged enums and flattened `Option`s open than this, members are read in serde's
/// order and not in the text's.
///
/// Reading in text order can go deep into a value before finding that a field is missing or a tag
/// repeated, which serde finds first. Nested attempts multiply that wasted work.
const MAX_SPECULATION_IN_TEXT_ORDER: u16 = 2;

/// Answers a request for fields with the container that `children` has opened.
#[inline]
pub(crate) fn answer<'de, C: ChildCursor<'de>, V: Visitor<'de>>(
    (children, is_array): (C, bool),
    shape: Shape,
    visitor: V,
) -> Result<V::Value> {
    let mut object = Object::new(children, is_array);
    let mut access = FieldAccess::new(&mut object, &Scope::NONE, shape, Claim::None);
    match visit_fields(&mut access, visitor) {
        Ok(value) => access.close().map(|()| value),
        Err(error) => Err(access.abandon(error)),
    }
}

/// One derived type's access to an object, which it may share with the types around it.
pub(crate) struct FieldAccess<'a, C, K> {
    object: &'a mut Object<C, K>,
    /// The scope of the enclosing type.
    outer: &'a Scope<'a>,
    shape: Shape,
    names: Names,
    /// The `key_bits` of `names`.
    name_bits: u64,
    progress: Progress,
    /// Stays `None` after `is_next`, because that member is read at once.
    current: Current,
    /// The bits of the keys that must not take the fast path.
    blocked_keys: u64,
    /// See [`Object::key_filter`].
    key_filter: u64,
    /// Whether the fields on the fast path have come in their declared order so far.
    is_in_order: bool,
    /// How many elements of an array have been moved to.
    elements: usize,
    claim: Claim,
    /// Whether the type has read its last flattened field, or has stopped before the object's end.
    has_finished: bool,
    /// When a flattened field is read again: the nesting depth of the `Option` that must be `None`.
    none_at: Option<u8>,
    /// The number of the field that is to read an enclosing enum's tag, until it has.
    tag_field: Option<usize>,
}

impl<'a, 'de, C: ChildCursor<'de>> FieldAccess<'a, C, C::Child> {
    #[inline]
    pub(super) fn new(
        object: &'a mut Object<C, C::Child>,
        outer: &'a Scope<'a>,
        shape: Shape,
        claim: Claim,
    ) -> Self {
        let (progress, names) = Default::default();
        Self {
            object,
            outer,
            shape,
            names,
            progress,
            current: Current::None,
            blocked_keys: if outer.rereads { BLOCK_ALL } else { outer.bits },
            is_in_order: true,
            elements: 0,
            claim,
            has_finished: false,
            key_filter: BLOCK_ALL,
            name_bits: 0,
            none_at: None,
            tag_field: None,
        }
    }

    /// Ends the access of a type that is nested in another on the same object.
    #[inline]
    pub(super) fn leave(&mut self, error: Option<Error>) -> Result<()> {
        if self.shape.shares_tag() {
            self.object.forget_tag();
        }
        if error.is_none() && self.object.is_done() { Ok(()) } else { self.leave_unfinished(error) }
    }

    #[inline(never)]
    fn leave_unfinished(&mut self, error: Option<Error>) -> Result<()> {
        let result = match error {
            None => self.finish(),
            Some(error) => Err(self.place(error)),
        };
        if self.object.deferred.len > 0 {
            let new_owner = if self.claims() { self.outer.level } else { 0 };
            self.object.leave(self.level(), new_owner, result.is_ok());
        }
        result
    }

    #[inline(never)]
    fn close(&mut self) -> Result<()> {
        match self.finish() {
            Ok(()) => self.object.children.close(),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[cold]
    #[inline(never)]
    fn abandon(&mut self, error: Error) -> Error {
        let error = self.place(error);
        self.object.children.abandon(error, self.object.is_at_value)
    }

    /// Positions an error that comes between a key and its value at that key.
    #[cold]
    fn place(&mut self, error: Error) -> Error {
        let level = self.level();
        match self.object.release_current(&mut self.current, &mut self.progress, level) {
            Some(slot) => self.object.locate_at_key(slot, error),
            None => error,
        }
    }

    #[inline]
    fn named(&self) -> NamesWithBits {
        (self.names, self.name_bits)
    }

    #[inline]
    fn claims(&self) -> bool {
        self.claim != Claim::None
    }

    #[inline]
    fn level(&self) -> u32 {
        self.outer.level + 1
    }

    /// Returns whether a member that nothing reads is an error. Under the option `deny_unknown_fields`,
    /// only the outermost type can tell.
    #[inline]
    fn denies(&self) -> bool {
        self.shape.denies() && !self.claims()
            || self.object.rules.denies_unknown && self.level() == 1
    }

    /// Returns whether no other type reads from inside this one, so that each key is known or
    /// unknown at once.
    #[inline]
    fn stands_alone(&self) -> bool {
        !self.shape.flattens() && (!self.shape.is_tagged() || self.shape.claims())
    }

    #[inline]
    fn reads_in_text_order(&self) -> bool {
        self.object
            .children
            .backtracking()
            .is_some_and(|backtracking| backtracking.speculative <= MAX_SPECULATION_IN_TEXT_ORDER)
    }

    /// Returns the scope that this type sets up for a flattened field or a variant's content.
    #[inline]
    fn scope(&self, rereads: bool) -> Scope<'a> {
        let any =
            if self.object.rules.equal_in_any_case.is_some() { u64::MAX } else { self.outer.bits };
        Scope {
            outer: Some(self.outer),
            names: self.names,
            bits: any | self.name_bits,
            level: self.level(),
            rereads: rereads || self.outer.rereads,
            checks_unknown: self.outer.checks_unknown || self.denies(),
        }
    }

    #[inline]
    fn update_filter(&mut self) {
        self.key_filter = self.object.key_filter(&self.progress, self.blocked_keys);
    }

    /// Reads to the end of the container, and fails on leftover members if they are denied.
    #[inline]
    fn finish(&mut self) -> Result<()> {
        if self.object.is_done() || self.has_finished && self.claims() {
            Ok(())
        } else {
            self.check_what_is_left()
        }
    }

    #[inline(never)]
    fn check_what_is_left(&mut self) -> Result<()> {
        if self.stands_alone() {
            return match self.object.is_array {
                true => match self.object.count(self.progress, self.outer)? {
                    0 => Ok(()),
                    more => Err(wrong_length(self.elements + more, self.shape.count())),
                },
                false => self.object.drain(self.outer),
            };
        }
        match self.shape.is_tagged() {
            true => self.check_tag_is_alone()?,
            false => self.object.drain(self.outer)?,
        }
        if !self.denies() || self.object.is_array {
            return Ok(());
        }
        let bit = level_bit(self.level());
        let unknown = self.object.deferred.position(|it| it.owner == 0 && it.used & bit == 0);
        unknown.map_or(Ok(()), |slot| Err(self.object.unknown(slot, None)))
    }
}

#[cold]
pub(super) fn wrong_length(found: usize, expected: usize) -> Error {
    let plural = if expected == 1 { "" } else { "s" };
    Error::invalid_length(found, &alloc::format!("{expected} element{plural}").as_str())
}
