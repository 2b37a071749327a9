//! An array or an object, as a struct or a tagged enum under `#[usher]` reads it.

mod calls;
mod field;
mod tag;

use super::fast_path::{Current, SHUT};
use super::object::{Named, Object, Progress, Scope, level_bit};
use super::remaining::Claim;
use super::request::Shape;
use super::{Children, Names};
use crate::error::{Error, Result};
use serde::de::{Error as _, Visitor};

/// How many untagged enums and flattened `Option`s may be open before the order of reading is serde's own.
///
/// Reading as the text comes can go deep into a value and only then find that a field is missing or
/// a tag repeated, which serde finds first. Nested tries multiply that waste.
const HASTY_TRIES: u16 = 2;

/// Answers a request with the container that `children` is in.
#[inline]
pub(crate) fn answer<'de, C: Children<'de>, V: Visitor<'de>>(
    (children, is_array): (C, bool),
    shape: Shape,
    visitor: V,
) -> Result<V::Value> {
    let mut object = Object::new(children, is_array);
    let mut opened = Opened::new(&mut object, &Scope::NONE, shape, Claim::None);
    match visitor.visit_map(&mut opened) {
        Ok(value) => opened.close().map(|()| value),
        Err(error) => Err(opened.abandon(error)),
    }
}

pub(crate) struct Opened<'a, C, K> {
    object: &'a mut Object<C, K>,
    outer: &'a Scope<'a>,
    shape: Shape,
    names: Names,
    name_bits: u64,
    progress: Progress,
    /// None for a member that was asked for by its name, as that is read at once.
    current: Current,
    /// The bits of the keys that it may not take without a note.
    barred: u64,
    /// Its [gate](Object::gate).
    gate: u64,
    /// Whether each name that a quick step has come to was the one after the last.
    is_in_order: bool,
    /// How many elements of an array have been moved to.
    elements: usize,
    claim: Claim,
    /// Whether it has read its last flattened field, or has stopped before the object's end.
    has_finished: bool,
    /// How many `Option`s deep a flattened field is to be `None`, when it is asked for again.
    none_at: Option<u8>,
}

impl<'a, 'de, C: Children<'de>> Opened<'a, C, C::Child> {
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
            barred: if outer.rereads { SHUT } else { outer.bits },
            is_in_order: true,
            elements: 0,
            claim,
            has_finished: false,
            gate: SHUT,
            name_bits: 0,
            none_at: None,
        }
    }

    /// Ends a type that is inside another.
    #[inline]
    pub(super) fn leave(&mut self, error: Option<Error>) -> Result<()> {
        if error.is_none() && self.object.is_done() { Ok(()) } else { self.leave_unfinished(error) }
    }

    #[inline(never)]
    fn leave_unfinished(&mut self, error: Option<Error>) -> Result<()> {
        let result = match error {
            None => self.finish(),
            Some(error) => Err(self.place(error)),
        };
        if self.object.notes.len > 0 {
            let heir = if self.claims() { self.outer.level } else { 0 };
            self.object.leave(self.level(), heir, result.is_ok());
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

    /// An error between a key and its value is about that key.
    #[cold]
    fn place(&mut self, error: Error) -> Error {
        let level = self.level();
        match self.object.let_go(&mut self.current, &mut self.progress, level) {
            Some(slot) => self.object.blame(slot, error),
            None => error,
        }
    }

    #[inline]
    fn named(&self) -> Named {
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

    /// Whether a member that nothing in it reads is an error. The option leaves that to the
    /// outermost type, as only that one knows.
    #[inline]
    fn denies(&self) -> bool {
        self.shape.denies() && !self.claims()
            || self.object.rules.denies_unknown && self.level() == 1
    }

    /// Whether its members are all its own, so that each is known or not at once.
    #[inline]
    fn stands_alone(&self) -> bool {
        !self.shape.flattens() && (!self.shape.is_tagged() || self.shape.claims())
    }

    #[inline]
    fn is_hasty(&self) -> bool {
        self.object.children.trial().is_some_and(|trial| trial.speculative <= HASTY_TRIES)
    }

    #[inline]
    fn scope(&self, rereads: bool) -> Scope<'a> {
        let any = if self.object.rules.is_alike.is_some() { u64::MAX } else { self.outer.bits };
        Scope {
            outer: Some(self.outer),
            names: self.names,
            bits: any | self.name_bits,
            level: self.level(),
            rereads: rereads || self.outer.rereads,
            audits: self.outer.audits || self.denies(),
        }
    }

    #[inline]
    fn open_gate(&mut self) {
        self.gate = self.object.gate(&self.progress, self.barred);
    }

    /// Goes to the container's end, and checks what is left.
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
        let unknown = self.object.notes.position(|it| it.owner == 0 && it.used & bit == 0);
        unknown.map_or(Ok(()), |slot| Err(self.object.unknown(slot, None)))
    }
}

#[cold]
pub(super) fn wrong_length(found: usize, expected: usize) -> Error {
    let plural = if expected == 1 { "" } else { "s" };
    Error::invalid_length(found, &alloc::format!("{expected} element{plural}").as_str())
}
