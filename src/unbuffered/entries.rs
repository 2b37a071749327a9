//! The children of a [`Rest`](super::remaining::Rest), for a visitor that knows nothing of `#[usher]`.

use super::fast_path::{Current, Glance, SHUT, passes};
use super::field_access::wrong_length;
use super::object::{Named, Object, Progress, Scope, key_bits, level_bit};
use super::remaining::{Claim, no_key};
use super::{Children, Names};
use crate::de::map_key::Key;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::markers::type_names::is_serde_read_buffer;
use alloc::format;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

pub(super) struct Entries<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    /// Those of a struct or an enum.
    names: Names,
    name_bits: u64,
    /// Whether it is a map, which has a use for any key.
    is_map: bool,
    claim: Claim,
    /// Whether what it reads may be read again.
    is_kept: bool,
    /// The bits of the keys that it may not take without a note.
    barred: u64,
    /// Its [gate](Object::gate).
    gate: u64,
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
        let barred = if is_kept { SHUT } else { scope.bits };
        Self {
            gate: object.gate(&Progress::default(), barred),
            name_bits: key_bits(names.unwrap_or_default()),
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
    fn named(&self) -> Named {
        (self.names, self.name_bits)
    }

    #[inline]
    fn let_go(&mut self) -> Option<usize> {
        let owner = if self.claim == Claim::None { 0 } else { self.scope.level };
        self.gate = SHUT;
        self.object.let_go(&mut self.current, &mut self.progress, owner)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes_guess(&mut self, name: &'static str) -> bool {
        let is_free = self.gate & self.name_bits == 0
            || passes(name, self.gate, self.scope, self.object.closed);
        let is_next = is_free && self.object.children.expect(name, false);
        if is_next {
            (self.current, self.count) = (Current::Quick, self.count + 1);
            self.progress.guess += 1;
        }
        is_next
    }

    /// Moves to the next member, if its key passes the gate and it has a use for that.
    #[inline(never)]
    fn takes_any(&mut self) -> bool {
        let (wanted, takes_others) = ((self.named(), self.gate, self.scope), self.takes_others());
        let glance = self.object.look(&mut self.progress, wanted, takes_others);
        let Glance::Taken(found) = glance else { return false };
        self.take(Current::Quick, found);
        true
    }

    #[inline]
    fn takes_others(&self) -> bool {
        self.is_map || self.claim == Claim::None && !self.scope.audits
    }

    /// Whether someone else may want a member that it has no use for.
    #[inline]
    fn leaves_others(&self) -> bool {
        self.scope.rereads || self.scope.audits
    }

    /// Whether it is a flattened struct that has had all its names, and may stop there.
    #[inline]
    fn stops(&mut self) -> bool {
        self.claim == Claim::MayStop
            && self.count == self.names.len()
            && self.object.close_names(self.named())
    }

    /// Moves to the next member, and says whether there is one.
    #[inline(never)]
    fn step(&mut self) -> Result<bool> {
        self.let_go();
        if !self.object.is_clear(&self.progress) {
            return self.step_by_notes();
        }
        if self.object.sees_end() || self.stops() {
            return Ok(false);
        }
        self.search()
    }

    #[inline(never)]
    fn search(&mut self) -> Result<bool> {
        let (wanted, takes_others) = ((self.named(), self.barred, self.scope), self.takes_others());
        loop {
            match self.object.glance(&mut self.progress, wanted, takes_others) {
                Glance::End => return Ok(false),
                Glance::Taken(found) => {
                    self.take(Current::Quick, found);
                    self.gate = self.object.gate(&self.progress, self.barred);
                    return Ok(true);
                }
                Glance::Left(member, bit) if self.claim != Claim::None && self.leaves_others() => {
                    self.object.set_aside(member, bit, &mut self.progress)?;
                }
                _ => return self.step_by_notes(),
            }
        }
    }

    #[inline(never)]
    fn step_by_notes(&mut self) -> Result<bool> {
        let (scope, named, claims) = (self.scope, self.named(), self.claim != Claim::None);
        self.gate = SHUT;
        while let Some((slot, found)) = self.object.next(&mut self.progress, (scope, 0), named)? {
            if found.is_some() || self.is_map {
                let note = &mut self.object.notes[slot];
                note.used |= level_bit(scope.level);
                note.owner = if claims { scope.level } else { 0 };
            } else if claims {
                let is_wanted = self.leaves_others();
                self.object.decline(slot, &mut self.progress, is_wanted)?;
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

    /// A member that a struct ignores must stay, to be found unknown.
    #[inline]
    fn keeps_current(&self) -> bool {
        self.is_kept || self.scope.audits && self.name.is_none() && !self.is_map
    }

    #[inline(never)]
    fn turn_to(&mut self, current: Current) -> Result<()> {
        let is_kept = self.keeps_current();
        self.object.turn_to(current, &mut self.progress, is_kept)?;
        self.gate = self.object.gate(&self.progress, self.barred);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let current = core::mem::replace(&mut self.current, Current::None);
        if current != Current::Quick {
            self.turn_to(current)?;
        }
        self.object.read((current, self.keeps_current()), &self.names, seed)
    }
}

// For the reference itself, as serde's forwarding to what it points to would not be inlined.
impl<'de, C: Children<'de>> de::MapAccess<'de> for &mut Entries<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        // A member that is left unread is in the way of the quick steps.
        let gate = if self.current == Current::None { self.gate } else { SHUT };
        let as_go = self.object.rules.has_go_integers;
        let key = match self.names.get(self.progress.guess) {
            Some(&name) if gate != SHUT && self.takes_guess(name) => Text::Borrowed(name),
            _ if self.object.is_at_brace(gate) => return Ok(None),
            None if gate != SHUT && self.stops() => return Ok(None),
            _ if gate != SHUT && self.takes_any() => match self.name {
                Some(name) => Text::Borrowed(name),
                None => self.object.children.front_key(),
            },
            _ if self.step()? => match self.name {
                Some(name) => Text::Borrowed(name),
                None => self.key()?,
            },
            _ => return Ok(None),
        };
        seed.deserialize(Key::new(key).with_go_integers(as_go))
            .map(Some)
            .map_err(|error| self.bad_key(error))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        if self.is_map && self.object.rules.denies_unknown && is_serde_read_buffer::<S::Value>() {
            return Err(self.object.break_off(Error::buffered_under_denial()));
        }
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
        let variant =
            seed.deserialize(Key::new(self.key()?)).map_err(|error| self.bad_key(error))?;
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
