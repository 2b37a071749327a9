//! The children of a [`Rest`](super::rest::Rest), for a visitor that knows nothing of `#[usher]`.

use super::object::{Object, Progress, Scope, level_bit};
use super::opened::wrong_length;
use super::quick::{Current, Glance};
use super::rest::{Claim, no_key};
use super::{Children, Names};
use crate::error::{Error, Result};
use crate::protocol::read::key::Key;
use crate::syntax::read::string::Text;
use alloc::format;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

pub(super) struct Entries<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    /// Those of a struct or an enum.
    names: Names,
    /// Whether it is a map, which has a use for any key.
    is_map: bool,
    claim: Claim,
    /// Whether what it reads may be read again.
    is_kept: bool,
    /// The bits of the keys that it may not take without a note.
    barred: u64,
    /// Those that keep it from guessing one of its names.
    bars: u64,
    progress: Progress,
    current: Current,
    /// The name that the current child has.
    name: Option<&'static str>,
    count: usize,
}

impl<'a, 'de, C: Children<'de>> Entries<'a, C, C::Child> {
    #[inline]
    pub(super) fn new(
        object: &'a mut Object<C, C::Child>,
        scope: &'a Scope<'a>,
        names: Option<Names>,
        claim: Claim,
    ) -> Self {
        let is_kept = match claim {
            Claim::None => scope.rereads,
            _ => scope.outer.is_some_and(|outer| outer.rereads),
        };
        let barred = if is_kept { u64::MAX } else { scope.bits };
        Self {
            bars: object.bars_on(names.unwrap_or_default(), barred),
            object,
            scope,
            names: names.unwrap_or_default(),
            is_map: names.is_none(),
            claim,
            is_kept,
            barred,
            progress: Progress::default(),
            current: Current::None,
            name: None,
            count: 0,
        }
    }

    /// Ends the visit. With `takes_all`, checks that the visitor has taken every child.
    #[inline]
    pub(super) fn end(&mut self, takes_all: bool) -> Result<()> {
        self.let_go();
        if !takes_all || self.object.is_done() {
            return Ok(());
        }
        match self.object.count(self.progress, self.scope)? {
            0 => Ok(()),
            more => Err(wrong_length(self.count + more, self.count)),
        }
    }

    /// Moves to the member whose key is a variant of the enum `name`: the first such if that is
    /// flattened, and else the only member.
    pub(super) fn move_to_variant(&mut self, name: &str) -> Result<()> {
        if self.object.is_array {
            return Err(Error::invalid_type(Unexpected::Seq, &"string or map"));
        }
        let has_one = self.step_by_notes()?;
        if self.claim != Claim::None {
            let none = || format!("no variant of enum {name} found in flattened data");
            return if has_one { Ok(()) } else { Err(Error::custom(none())) };
        }
        match has_one && self.object.next_any(&mut { self.progress }, self.scope)?.is_none() {
            true => Ok(()),
            false => Err(Error::not_one_variant()),
        }
    }

    #[inline]
    fn let_go(&mut self) -> Option<usize> {
        let owner = if self.claim == Claim::None { 0 } else { self.scope.level };
        self.object.let_go(&mut self.current, &mut self.progress, owner)
    }

    #[inline(never)]
    fn takes_guess<const ANY_LAYOUT: bool>(&mut self) -> Option<&'static str> {
        let name = *self.names.get(self.progress.guess)?;
        if self.current != Current::None
            || !self.object.expect::<ANY_LAYOUT>(&mut self.progress, (self.names, false), self.bars)
        {
            return None;
        }
        (self.current, self.count) = (Current::Quick, self.count + 1);
        Some(name)
    }

    /// Moves to the next member, and says whether there is one.
    #[inline(never)]
    fn step(&mut self) -> Result<bool> {
        self.let_go();
        let Self { object, progress, names, .. } = self;
        if object.is_clear(progress) {
            let has_all = self.count == names.len() && self.claim == Claim::MayStop;
            if object.sees_end() || has_all && object.close_names(names) {
                return Ok(false);
            }
        }
        self.search()
    }

    #[inline(never)]
    fn search(&mut self) -> Result<bool> {
        let takes_others = self.is_map || self.claim == Claim::None && !self.scope.audits;
        match self.object.glance(
            &mut self.progress,
            (self.names, self.barred, self.scope),
            takes_others,
        ) {
            Glance::Taken(found) => {
                self.take(Current::Quick, found);
                Ok(true)
            }
            _ => self.step_by_notes(),
        }
    }

    #[inline(never)]
    fn step_by_notes(&mut self) -> Result<bool> {
        let (scope, claims) = (self.scope, self.claim != Claim::None);
        while let Some((slot, found)) =
            self.object.next(&mut self.progress, (scope, 0), self.names)?
        {
            if found.is_some() || self.is_map {
                let note = &mut self.object.notes[slot];
                note.used |= level_bit(scope.level);
                note.owner = if claims { scope.level } else { 0 };
            } else if claims {
                self.object.decline(slot, &mut self.progress, scope.rereads || scope.audits)?;
                continue;
            }
            self.take(Current::Noted(slot), found);
            return Ok(true);
        }
        Ok(false)
    }

    #[inline]
    fn take(&mut self, current: Current, found: Option<usize>) {
        (self.current, self.count) = (current, self.count + 1);
        self.name = found.map(|found| self.names[found]);
    }

    #[inline(never)]
    fn key(&mut self) -> Result<Text<'de, '_>> {
        let Object { children, notes, .. } = &mut *self.object;
        Ok(match (self.name, self.current) {
            (_, Current::None) => return Err(no_key()),
            (Some(name), _) => Text::Borrowed(name),
            (None, Current::Quick) => children.front_key(),
            (None, Current::Noted(slot)) => children.key(&notes[slot].child),
        })
    }

    #[cold]
    #[inline(never)]
    fn bad_key(&mut self, error: Error) -> Error {
        match self.let_go() {
            Some(slot) => self.object.blame(slot, error),
            None => error,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        // A member that a struct ignores must stay, to be found unknown.
        let is_kept = self.is_kept || self.scope.audits && self.name.is_none() && !self.is_map;
        self.object.read((&mut self.current, &mut self.progress), (is_kept, self.names), seed)
    }
}

impl<'de, C: Children<'de>> de::MapAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let has_guess = self.progress.guess < self.names.len();
        let guessed =
            has_guess.then(|| self.takes_guess::<false>().or_else(|| self.takes_guess::<true>()));
        let key = match guessed.flatten() {
            Some(name) => Text::Borrowed(name),
            None if self.step()? => self.key()?,
            None => return Ok(None),
        };
        seed.deserialize(Key(key)).map(Some).map_err(|error| self.bad_key(error))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.value(seed)
    }
}

impl<'de, C: Children<'de>> de::SeqAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.step_by_notes()? { self.value(seed).map(Some) } else { Ok(None) }
    }
}

/// The member that [`move_to_variant`](Entries::move_to_variant) has moved to.
impl<'de, C: Children<'de>> de::EnumAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        let variant = seed.deserialize(Key(self.key()?)).map_err(|error| self.bad_key(error))?;
        Ok((variant, self))
    }
}

impl<'de, C: Children<'de>> de::VariantAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    fn unit_variant(mut self) -> Result<()> {
        self.value(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<S::Value> {
        self.value(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(mut self, length: usize, visitor: V) -> Result<V::Value> {
        self.value(AsTuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(mut self, fields: Names, visitor: V) -> Result<V::Value> {
        self.value(AsStruct(fields, visitor))
    }
}

struct AsTuple<V>(usize, V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for AsTuple<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(
        self,
        from: D,
    ) -> core::result::Result<V::Value, D::Error> {
        from.deserialize_tuple(self.0, self.1)
    }
}

struct AsStruct<V>(Names, V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for AsStruct<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(
        self,
        from: D,
    ) -> core::result::Result<V::Value, D::Error> {
        from.deserialize_struct("", self.0, self.1)
    }
}
