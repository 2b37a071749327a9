//! Presenting the [remaining members](super::remaining) as an ordinary `MapAccess`, `SeqAccess` or
//! `EnumAccess`, for a type that does not have `#[usher]`.

use super::fast_path::{BLOCK_ALL, Current, FastMatch, passes};
use super::field_access::wrong_length;
use super::object::{NamesWithBits, Object, Progress, Scope, key_bits, level_bit};
use super::remaining::{Claim, no_key};
use super::{ChildCursor, Names};
use crate::de::map_key::Key;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::type_names::is_serde_read_buffer;
use alloc::format;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

/// One visitor's pass over the children that `scope` leaves to it.
pub(super) struct Entries<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    /// A struct's fields or an enum's variants. Empty for a map.
    names: Names,
    name_bits: u64,
    /// Whether the visitor is a map, which takes every key.
    is_map: bool,
    claim: Claim,
    /// Whether another type may read the same members again.
    is_kept: bool,
    /// The bits of the keys that must not take the fast path.
    blocked_keys: u64,
    /// See [`Object::key_filter`].
    key_filter: u64,
    progress: Progress,
    current: Current,
    /// Which of `names` the current child has, if any.
    name: Option<&'static str>,
    /// How many children the visitor has been given.
    count: usize,
    /// The index of the name that is to read an enclosing enum's tag, until it has.
    tag_field: Option<usize>,
}

impl<'a, 'de, C: ChildCursor<'de>> Entries<'a, C, C::Child> {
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
        let blocked_keys = if is_kept { BLOCK_ALL } else { scope.bits };
        let name_bits = key_bits(names.unwrap_or_default());
        let is_last = claim == Claim::None && !is_kept;
        let tag_field = object.offer_tag((names.unwrap_or_default(), name_bits), is_last);
        Self {
            key_filter: match tag_field {
                Some(_) => BLOCK_ALL,
                None => object.key_filter(&Progress::default(), blocked_keys),
            },
            name_bits,
            tag_field,
            object,
            scope,
            names: names.unwrap_or_default(),
            is_map: names.is_none(),
            claim,
            is_kept,
            blocked_keys,
            progress: Progress::default(),
            current: Current::None,
            name: None,
            count: 0,
        }
    }

    /// Ends the pass. With `takes_all`, fails if the visitor has left a child.
    #[inline]
    pub(super) fn end(&mut self, takes_all: bool) -> Result<()> {
        self.release_current();
        if !takes_all || self.object.is_done() {
            return Ok(());
        }
        match self.object.count(self.progress, self.scope)? {
            0 => Ok(()),
            more => Err(wrong_length(self.count + more, self.count)),
        }
    }

    /// Moves to the member that holds a variant of the enum `name`. For a flattened enum that is
    /// the first such member. Otherwise it must be the only member.
    pub(super) fn move_to_variant(&mut self, name: &str) -> Result<()> {
        if self.object.is_array {
            return Err(Error::invalid_type(Unexpected::Seq, &"string or map"));
        }
        let has_one = self.step_slow()?;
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
    fn named(&self) -> NamesWithBits {
        (self.names, self.name_bits)
    }

    #[inline]
    fn release_current(&mut self) -> Option<usize> {
        let owner = if self.claim == Claim::None { 0 } else { self.scope.level };
        self.key_filter = BLOCK_ALL;
        self.object.release_current(&mut self.current, &mut self.progress, owner)
    }

    /// Moves to the next member if its key is `name`, the field that is expected next.
    #[cfg_attr(optimized, inline(always))]
    fn takes_guess(&mut self, name: &'static str) -> bool {
        let is_free = self.key_filter & self.name_bits == 0
            || passes(name, self.key_filter, self.scope, self.object.finished_names);
        let is_next = is_free && self.object.children.expect(name, false);
        if is_next {
            (self.current, self.count) = (Current::AtPosition, self.count + 1);
            self.progress.guess += 1;
        }
        is_next
    }

    /// Moves to the next member if the key filter allows it and the visitor wants it.
    #[inline(never)]
    fn takes_any(&mut self) -> bool {
        let (wanted, takes_others) =
            ((self.named(), self.key_filter, self.scope), self.takes_others());
        let try_member_fast = self.object.match_member(&mut self.progress, wanted, takes_others);
        let FastMatch::Taken(found) = try_member_fast else { return false };
        self.take(Current::AtPosition, found);
        true
    }

    #[inline]
    fn takes_others(&self) -> bool {
        self.is_map || self.claim == Claim::None && !self.scope.checks_unknown
    }

    /// Returns whether another type may want a member that this visitor does not.
    #[inline]
    fn leaves_others(&self) -> bool {
        self.scope.rereads || self.scope.checks_unknown
    }

    /// Returns whether the visitor is a flattened struct that has all its fields, and can stop reading.
    #[inline]
    fn stops(&mut self) -> bool {
        self.claim == Claim::MayStop
            && self.count == self.names.len()
            && self.object.finish_names(self.named())
    }

    /// Moves to the next member, or returns false at the end.
    #[inline(never)]
    fn step(&mut self) -> Result<bool> {
        self.release_current();
        if let Some(number) = self.tag_field.take() {
            self.take(Current::Deferred(self.object.tag.slot), Some(number));
            self.progress.guess += usize::from(number == self.progress.guess);
            return Ok(true);
        }
        if !self.object.is_caught_up(&self.progress) {
            return self.step_slow();
        }
        if self.object.sees_end() || self.stops() {
            return Ok(false);
        }
        self.search()
    }

    #[inline(never)]
    fn search(&mut self) -> Result<bool> {
        let (wanted, takes_others) =
            ((self.named(), self.blocked_keys, self.scope), self.takes_others());
        loop {
            match self.object.try_member_fast(&mut self.progress, wanted, takes_others) {
                FastMatch::End => return Ok(false),
                FastMatch::Taken(found) => {
                    self.take(Current::AtPosition, found);
                    self.key_filter = self.object.key_filter(&self.progress, self.blocked_keys);
                    return Ok(true);
                }
                FastMatch::Foreign(member, bit)
                    if self.claim != Claim::None && self.leaves_others() =>
                {
                    self.object.defer(member, bit, &mut self.progress)?;
                }
                _ => return self.step_slow(),
            }
        }
    }

    /// Like `step`, through the deferred children. This handles every case.
    #[inline(never)]
    fn step_slow(&mut self) -> Result<bool> {
        let (scope, named, claims) = (self.scope, self.named(), self.claim != Claim::None);
        self.key_filter = BLOCK_ALL;
        while let Some((slot, found)) = self.object.next(&mut self.progress, (scope, 0), named)? {
            if found.is_some() || self.is_map {
                let entry = &mut self.object.deferred[slot];
                entry.used |= level_bit(scope.level);
                entry.owner = if claims { scope.level } else { 0 };
            } else if claims {
                let is_wanted = self.leaves_others();
                self.object.leave_unread(slot, &mut self.progress, is_wanted)?;
                continue;
            }
            self.take(Current::Deferred(slot), found);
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
        let Object { children, deferred, .. } = &mut *self.object;
        Ok(match (self.name, self.current) {
            (_, Current::None) => return Err(no_key()),
            (Some(name), _) => Text::Borrowed(name),
            (None, Current::AtPosition) => children.current_key(),
            (None, Current::Deferred(slot)) => children.key(&deferred[slot].child),
        })
    }

    #[cold]
    #[inline(never)]
    fn bad_key(&mut self, error: Error) -> Error {
        match self.release_current() {
            Some(slot) => self.object.locate_at_key(slot, error),
            None => error,
        }
    }

    /// Whether the current member must stay deferred. One that a struct ignores must, so that it
    /// can be reported as unknown.
    #[inline]
    fn keeps_current(&self) -> bool {
        self.is_kept || self.scope.checks_unknown && self.name.is_none() && !self.is_map
    }

    #[inline(never)]
    fn seek_to(&mut self, current: Current) -> Result<()> {
        let is_kept = self.keeps_current();
        self.object.seek_to(current, &mut self.progress, is_kept)?;
        self.key_filter = self.object.key_filter(&self.progress, self.blocked_keys);
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let current = core::mem::replace(&mut self.current, Current::None);
        if current != Current::AtPosition {
            self.seek_to(current)?;
        }
        self.object.read((current, self.keeps_current()), &self.names, seed)
    }
}

// Implemented for the reference, because serde's own impl for `&mut A` would not be inlined.
impl<'de, C: ChildCursor<'de>> de::MapAccess<'de> for &mut Entries<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        // A member whose value was not read blocks the fast path.
        let key_filter = if self.current == Current::None { self.key_filter } else { BLOCK_ALL };
        let as_go = self.object.rules.has_go_integers;
        let key = match self.names.get(self.progress.guess) {
            Some(&name) if key_filter != BLOCK_ALL && self.takes_guess(name) => {
                Text::Borrowed(name)
            }
            _ if self.object.is_at_brace(key_filter) => return Ok(None),
            None if key_filter != BLOCK_ALL && self.stops() => return Ok(None),
            _ if key_filter != BLOCK_ALL && self.takes_any() => match self.name {
                Some(name) => Text::Borrowed(name),
                None => self.object.children.current_key(),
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
            return Err(self.object.halt(Error::buffered_under_denial()));
        }
        self.value(seed)
    }
}

impl<'de, C: ChildCursor<'de>> de::SeqAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.step_slow()? { self.value(seed).map(Some) } else { Ok(None) }
    }
}

/// The enum is the member that [`move_to_variant`](Entries::move_to_variant) has moved to.
impl<'de, C: ChildCursor<'de>> de::EnumAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        let variant =
            seed.deserialize(Key::new(self.key()?)).map_err(|error| self.bad_key(error))?;
        Ok((variant, self))
    }
}

impl<'de, C: ChildCursor<'de>> de::VariantAccess<'de> for Entries<'_, C, C::Child> {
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

/// A seed that reads a tuple variant's content.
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

/// A seed that reads a struct variant's content.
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
