//! An array or an object, as a struct or a tagged enum under `#[usher]` reads it.

mod calls;
mod tag;

use super::object::{Object, Progress, Scope, key_bit, level_bit};
use super::quick::{Current, Glance, SHUT};
use super::request::Shape;
use super::rest::Claim;
use super::{Children, Names};
use crate::error::{Error, Result};
use serde::de::{Error as _, Visitor};

/// The number that asks a struct to read its next flattened field now.
const FLATTENED: usize = usize::MAX;

/// How many enums may be trying variants before the order of reading is serde's own.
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
            barred: if outer.rereads { u64::MAX } else { outer.bits },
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
        self.object.children.trial().is_some_and(|trial| trial.open <= HASTY_TRIES)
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
        let barred = if self.shape.has_odd_names() { SHUT } else { self.barred };
        self.gate = self.object.gate(&self.progress, barred);
    }

    /// Moves to the field with this `number` and `name`, if that is plainly next. It is inlined, so
    /// that the name is a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes_name(&mut self, number: usize, name: &str) -> bool {
        let is_next = self.gate & key_bit(name) == 0 && self.object.children.expect(name, true);
        if is_next {
            self.progress.guess = number + 1;
        }
        is_next
    }

    #[inline(never)]
    fn turn_to_current(&mut self) -> Result<()> {
        let current = core::mem::replace(&mut self.current, Current::None);
        self.object.turn_to(current, &mut self.progress, self.outer.rereads)?;
        self.open_gate();
        Ok(())
    }

    #[inline(never)]
    fn next_field(&mut self) -> Result<Option<usize>> {
        self.gate = SHUT;
        if !self.object.is_array && self.object.is_clear(&self.progress) {
            if self.object.sees_end() || self.stops() {
                return Ok(None);
            }
            // After its last name, the next key is hardly its own, and is noted for it if it is.
            if self.progress.guess == self.names.len()
                && self.claim == Claim::None
                && self.hands_over(false)
            {
                return Ok(Some(FLATTENED));
            }
        }
        self.search_for_field()
    }

    #[inline(never)]
    fn search_for_field(&mut self) -> Result<Option<usize>> {
        if self.object.is_array {
            return self.next_element();
        }
        let ignores =
            !(self.shape.flattens() || self.claims() || self.outer.audits || self.denies());
        loop {
            if self.object.is_clear(&self.progress) && self.stops() {
                return Ok(None);
            }
            match self.object.glance(
                &mut self.progress,
                (self.names, self.barred, self.outer),
                ignores,
            ) {
                Glance::End => return Ok(None),
                Glance::Taken(None) => {
                    self.object.discard(Current::Quick, &mut self.progress)?;
                    continue;
                }
                Glance::Taken(number) => {
                    self.current = Current::Quick;
                    return Ok(number);
                }
                Glance::Left(is_container) if self.hands_over(is_container) => {
                    return Ok(Some(FLATTENED));
                }
                _ => {}
            }
            let scope = (self.outer, self.level());
            match self.object.next(&mut self.progress, scope, self.names)? {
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
        let stops = has_all && self.object.close_names(self.names, self.name_bits);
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
    fn take(&mut self, slot: usize, number: usize) -> usize {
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
