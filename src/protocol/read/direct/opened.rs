//! An array or an object, as a struct or a tagged enum under `#[usher]` reads it.
//!
//! The type has only serde's traits to speak through, so these stand for its steps:
//!
//! | Call | Does |
//! |---|---|
//! | `next_key_seed` | Moves to the next of the type's own fields, and gives its number |
//! | `next_value_seed` | Reads that field, or the tag |
//! | `next_entry_seed` | Lets its key make one of the calls below. `None` asks for the same again |
//! | `deserialize_struct` | Declares the type's names |
//! | `deserialize_u8` | Moves to the tag, and gives its [form](tag_form) |
//! | `deserialize_tuple` | Gives the [`Rest`] to `visit_some`. The length is 1 if no other is to follow |

use super::object::{Object, Progress, Scope, length_bit, level_bit};
use super::request::{Shape, tag_form};
use super::rest::{Rest, Role};
use super::{Children, Names};
use crate::error::{Error, Result};
use serde::de::{self, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

/// The number that asks a struct to read its first flattened field now.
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
    let mut opened = Opened::new(&mut object, &Scope::NONE, shape, false);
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
    progress: Progress,
    /// The child that has been moved to and not read.
    current: Option<usize>,
    /// How many elements of an array have been moved to.
    elements: usize,
    /// Whether it takes its members from the flattened fields that follow it.
    claims: bool,
    has_flattened: bool,
    /// How many `Option`s deep a flattened field is to be `None`, when it is asked for again.
    none_at: Option<u8>,
}

impl<'a, 'de, C: Children<'de>> Opened<'a, C, C::Child> {
    #[inline]
    pub(super) fn new(
        object: &'a mut Object<C, C::Child>,
        outer: &'a Scope<'a>,
        shape: Shape,
        claims: bool,
    ) -> Self {
        let (progress, names) = Default::default();
        Self {
            object,
            outer,
            shape,
            names,
            progress,
            current: None,
            elements: 0,
            claims,
            has_flattened: false,
            none_at: None,
        }
    }

    /// Ends a type that is inside another.
    #[inline(never)]
    pub(super) fn leave(&mut self, error: Option<Error>) -> Result<()> {
        let result = match error {
            None => self.finish(),
            Some(error) => Err(self.place(error)),
        };
        if self.object.notes.len > 0 {
            let heir = if self.claims { self.outer.level } else { 0 };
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
        match self.current.take() {
            Some(slot) => self.object.blame(slot, error),
            None => error,
        }
    }

    #[inline]
    fn level(&self) -> u32 {
        self.outer.level + 1
    }

    /// Whether a member that nothing in it reads is an error. The option leaves that to the
    /// outermost type, as only that one knows.
    #[inline]
    fn denies(&self) -> bool {
        self.shape.denies() && !self.claims || self.object.rules.denies_unknown && self.level() == 1
    }

    /// Whether its members are all its own, so that each is known or not at once.
    #[inline]
    fn stands_alone(&self) -> bool {
        !self.shape.flattens() && (!self.shape.is_tagged() || self.shape.claims())
    }

    fn is_hasty(&mut self) -> bool {
        self.object.children.trial().is_some_and(|trial| trial.open <= HASTY_TRIES)
    }

    #[inline]
    fn scope(&self, rereads: bool) -> Scope<'a> {
        let any = if self.object.rules.is_alike.is_some() { u64::MAX } else { self.outer.lengths };
        Scope {
            outer: Some(self.outer),
            names: self.names,
            lengths: self.names.iter().fold(any, |bits, name| bits | length_bit(name)),
            level: self.level(),
            rereads: rereads || self.outer.rereads,
            audits: self.outer.audits || self.denies(),
        }
    }

    #[inline(never)]
    fn next_field(&mut self) -> Result<Option<usize>> {
        if self.object.is_array {
            return self.next_element();
        }
        let level = self.level();
        loop {
            match self.object.next(&mut self.progress, (self.outer, level), self.names)? {
                None => return Ok(None),
                Some((slot, Some(number))) => return Ok(Some(self.take(slot, number))),
                Some((slot, None)) if self.meet_other(slot)? => return Ok(Some(FLATTENED)),
                Some(_) => {}
            }
        }
    }

    #[inline]
    fn take(&mut self, slot: usize, number: usize) -> usize {
        let (level, note) = (self.level(), &mut self.object.notes[slot]);
        (note.owner, self.current) = (level, Some(slot));
        note.used |= level_bit(level);
        number
    }

    /// At a member that is none of its own: whether the first flattened field is to read on from
    /// here. That spares this value a second pass, and costs one for any own field that follows.
    #[inline(never)]
    fn meet_other(&mut self, slot: usize) -> Result<bool> {
        if self.shape.flattens() {
            let hands_over = !self.has_flattened
                && self.object.is_at(slot)
                && (self.progress.guess >= self.shape.count()
                    || self.object.children.is_at_container())
                && self.is_hasty();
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

    #[inline(never)]
    fn find_tag(&mut self) -> Result<u8> {
        let (is_array, mut has_content) = (self.object.is_array, false);
        let slot = loop {
            self.progress.guess = 0;
            match self.object.next(&mut self.progress, (self.outer, 0), self.names)? {
                None => return Err(Error::missing_field(self.names[0])),
                Some((slot, found)) if found == Some(0) || is_array => break slot,
                Some((slot, Some(content))) => {
                    self.object.notes[slot].owner = self.level();
                    if core::mem::replace(&mut has_content, true) {
                        self.current = Some(slot);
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
        let is_buffered = self.level() > 1 && !self.shape.claims();
        Ok(match is_array {
            _ if is_buffered => tag_form::BUFFERED,
            true => tag_form::ELEMENT,
            false => tag_form::MEMBER,
        })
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

    fn check_tag_is_alone(&mut self) -> Result<()> {
        let (scope, bit) = (self.scope(true), level_bit(self.level()));
        self.hide_own(&scope);
        self.object.drain(&scope)?;
        let is_repeat = |owner, used| owner == scope.level && used & bit == 0;
        let repeat = self.object.notes.iter_mut().position(|note| is_repeat(note.owner, note.used));
        repeat.map_or(Ok(()), |slot| {
            Err(self.object.blame(slot, Error::duplicate_field(self.names[0])))
        })
    }

    /// Goes to the container's end, and checks what is left.
    #[inline]
    fn finish(&mut self) -> Result<()> {
        if self.object.is_done() { Ok(()) } else { self.check_what_is_left() }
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
        let unknown =
            self.object.notes.iter_mut().position(|it| it.owner == 0 && it.used & bit == 0);
        unknown.map_or(Ok(()), |slot| Err(self.object.unknown(slot, None)))
    }
}

#[cold]
pub(super) fn wrong_length(found: usize, expected: usize) -> Error {
    let plural = if expected == 1 { "" } else { "s" };
    Error::invalid_length(found, &alloc::format!("{expected} element{plural}").as_str())
}

impl<'de, C: Children<'de>> de::MapAccess<'de> for Opened<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.next_field()?.map(|number| seed.deserialize(number.into_deserializer())).transpose()
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let slot = self.current.take().ok_or_else(super::rest::no_key)?;
        self.object.read((slot, &mut self.progress), (self.outer.rereads, self.names), seed)
    }

    #[inline]
    fn next_entry_seed<K, V>(
        &mut self,
        order: K,
        nothing: V,
    ) -> Result<Option<(K::Value, V::Value)>>
    where
        K: DeserializeSeed<'de>,
        V: DeserializeSeed<'de>,
    {
        match order.deserialize(&mut *self) {
            Ok(answer) => Ok(Some((answer, nothing.deserialize(().into_deserializer())?))),
            Err(_) if self.none_at.is_some() => Ok(None),
            Err(error) => Err(error),
        }
    }
}

impl<'de, C: Children<'de>> de::Deserializer<'de> for &mut Opened<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        self.names = names;
        // An adjacent tag may have been found past its content.
        self.progress.slot = if self.object.is_array { self.progress.slot } else { 0 };
        visitor.visit_unit()
    }

    #[inline]
    fn deserialize_u8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u8(self.find_tag()?)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, is_last: usize, visitor: V) -> Result<V::Value> {
        let scope = self.scope(is_last == 0);
        if !self.shape.flattens() {
            self.hide_own(&scope);
            return visitor.visit_some(Rest::new(self.object, &scope, Role::Content));
        }
        let none_at = self.none_at.take();
        (self.has_flattened, self.object.failed_option) = (true, None);
        let role = Role::Flattened { options: 0, none_at };
        visitor.visit_some(Rest::new(self.object, &scope, role)).inspect_err(|_| {
            let failed_option = self.object.failed_option.take();
            self.none_at = failed_option.filter(|_| none_at.is_none() && !self.object.is_broken());
        })
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple_struct map enum identifier ignored_any
    }
}
