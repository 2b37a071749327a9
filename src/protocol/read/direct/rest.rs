//! What is left of an object, for a flattened field or for the variant that a tag has named.
//!
//! Each method accepts what the same one of serde's buffer does.

use super::object::{Object, Progress, Scope, level_bit};
use super::opened::{Opened, wrong_length};
use super::request::{Shape, answer_request};
use super::trial::{OnTrial, Trial};
use super::{Children, Names, Subject, tries};
use crate::error::{Error, Result};
use crate::protocol::read::key::Key;
use crate::syntax::read::string::Text;
use alloc::format;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeSeed, Error as _, Expected, Unexpected, Visitor};

pub(crate) struct Rest<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A flattened field, inside so many `Option`s. The one at `none_at` is known to be `None`.
    Flattened { options: u8, none_at: Option<u8> },
    /// The content of an internally tagged variant.
    Content,
    /// An untagged variant.
    Tried,
}

impl<'a, 'de, C: Children<'de>> Rest<'a, C, C::Child> {
    #[inline]
    pub(super) fn new(
        object: &'a mut Object<C, C::Child>,
        scope: &'a Scope<'a>,
        role: Role,
    ) -> Self {
        Self { object, scope, role }
    }

    #[inline]
    fn is_flattened(&self) -> bool {
        matches!(self.role, Role::Flattened { .. })
    }

    #[cold]
    fn mismatch(&self, expected: &dyn Expected) -> Error {
        match self.object.is_array {
            _ if self.is_flattened() => Error::custom("can only flatten structs and maps"),
            true => Error::invalid_type(Unexpected::Seq, expected),
            false => Error::invalid_type(Unexpected::Map, expected),
        }
    }

    #[inline]
    fn entries(self, names: Option<Names>) -> Entries<'a, C, C::Child> {
        let claims = names.is_some() && self.is_flattened();
        let Self { object, scope, .. } = self;
        Entries {
            object,
            scope,
            names,
            claims,
            progress: Progress::default(),
            current: None,
            count: 0,
        }
    }

    #[inline]
    fn visit_members<V: Visitor<'de>>(self, names: Option<Names>, visitor: V) -> Result<V::Value> {
        let takes_all = !self.is_flattened();
        let mut entries = self.entries(names);
        let value = visitor.visit_map(&mut entries)?;
        if takes_all { entries.end().map(|()| value) } else { Ok(value) }
    }

    #[cold]
    fn visit_elements<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let mut entries = self.entries(None);
        let value = visitor.visit_seq(&mut entries)?;
        entries.end().map(|()| value)
    }

    fn is_empty(&mut self) -> Result<bool> {
        Ok(self.object.next_any(&mut Progress::default(), self.scope)?.is_none())
    }

    #[inline]
    fn answer_opened<V: Visitor<'de>>(self, shape: Shape, visitor: V) -> Result<V::Value> {
        if !if self.object.is_array { shape.takes_array() } else { shape.takes_object() } {
            return Err(self.mismatch(&visitor));
        }
        let claims = shape.claims() && self.is_flattened();
        let mut opened = Opened::new(self.object, self.scope, shape, claims);
        match visitor.visit_map(&mut opened) {
            Ok(value) => opened.leave(None).map(|()| value),
            Err(error) => opened.leave(Some(error)).and_then(|()| Err(no_key())),
        }
    }
}

/// Methods that an object or an array is no value for.
macro_rules! refuse {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            Err(self.mismatch(&visitor))
        }
    )*};
}

impl<'de, C: Children<'de>> de::Deserializer<'de> for Rest<'_, C, C::Child> {
    type Error = Error;

    refuse! {
        deserialize_bool deserialize_f32 deserialize_f64 deserialize_char deserialize_str
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_string deserialize_identifier
    }

    fn is_human_readable(&self) -> bool {
        self.object.children.is_human_readable()
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.object.is_array {
            self.visit_elements(visitor)
        } else {
            self.visit_members(None, visitor)
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.object.is_array {
            Err(self.mismatch(&visitor))
        } else {
            self.visit_members(None, visitor)
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        if self.object.is_array {
            self.visit_elements(visitor)
        } else {
            self.visit_members(Some(names), visitor)
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.object.is_array {
            self.visit_elements(visitor)
        } else {
            Err(self.mismatch(&visitor))
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        answer_request!(
            name,
            length,
            V,
            |shape| self.answer_opened(shape, visitor),
            tries::answer(self, shape, visitor)
        );
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    /// A flattened `Option` is `None` if its content fails. The visitor is spent by then, so the
    /// field is asked for again.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Role::Flattened { options, none_at } = self.role else {
            return visitor.visit_some(self);
        };
        if none_at == Some(options) {
            return visitor.visit_none();
        }
        let role = Role::Flattened { options: options.saturating_add(1), none_at };
        let result = visitor.visit_some(Rest::new(self.object, self.scope, role));
        if result.is_err() {
            self.object.failed_option.get_or_insert(options);
        }
        result
    }

    fn deserialize_unit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let is_content = self.role == Role::Content && !self.object.is_array;
        match self.is_flattened() || is_content && self.is_empty()? {
            true => visitor.visit_unit(),
            false => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(mut self, _: &str, visitor: V) -> Result<V::Value> {
        if self.role != Role::Content {
            return self.deserialize_unit(visitor);
        }
        if self.is_empty()? { visitor.visit_unit() } else { self.deserialize_any(visitor) }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        let mut entries = self.entries(Some(names));
        entries.move_to_variant(name)?;
        visitor.visit_enum(MapAccessDeserializer::new(Variant(entries)))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}

impl<'de, C: Children<'de>> Subject<'de> for Rest<'_, C, C::Child> {
    #[inline]
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let level = self.scope.level + 1;
        let scope =
            Scope { outer: Some(self.scope), names: &[], level, rereads: true, ..*self.scope };
        let result = seed.deserialize(Rest::new(self.object, &scope, Role::Tried));
        self.object.leave(level, 0, result.is_ok());
        result
    }

    fn go_back(&mut self) -> bool {
        !self.object.is_broken()
    }

    fn check(&mut self) -> Result<()> {
        self.object.drain(self.scope)
    }

    fn refuse(&mut self, error: Error) -> Error {
        error
    }
}

impl<C: OnTrial, K> OnTrial for Rest<'_, C, K> {
    #[inline]
    fn trial(&self) -> Option<Trial> {
        self.object.children.trial()
    }

    #[inline]
    fn set_trial(&mut self, trial: Trial) {
        self.object.children.set_trial(trial);
    }
}

/// The children of a [`Rest`], for a visitor that knows nothing of `#[usher]`.
struct Entries<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    /// Those of a struct or an enum.
    names: Option<Names>,
    /// Whether it sees only the members that it names, and takes them from later fields.
    claims: bool,
    progress: Progress,
    /// The child whose value is next, and which of the names it has.
    current: Option<(usize, Option<usize>)>,
    count: usize,
}

impl<'de, C: Children<'de>> Entries<'_, C, C::Child> {
    /// Moves to the next child, and says whether there is one.
    #[inline(never)]
    fn step(&mut self) -> Result<bool> {
        let Self { object, scope, progress, .. } = self;
        loop {
            self.current = object.next(progress, (scope, 0), self.names.unwrap_or_default())?;
            let Some((slot, found)) = self.current else { return Ok(false) };
            if found.is_some() || self.names.is_none() {
                let note = &mut object.notes[slot];
                note.used |= level_bit(scope.level);
                note.owner = if self.claims { scope.level } else { 0 };
            } else if self.claims {
                object.decline(slot, progress, scope.rereads || scope.audits)?;
                continue;
            }
            self.count += 1;
            return Ok(true);
        }
    }

    #[inline]
    fn key<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let (slot, found) = self.current.ok_or_else(no_key)?;
        let Object { children, notes, .. } = &mut *self.object;
        let key = match found.and_then(|found| self.names?.get(found)) {
            Some(name) => Text::Borrowed(*name),
            None => children.key(&notes[slot].child),
        };
        seed.deserialize(Key(key)).map_err(|error| self.object.blame(slot, error))
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let (slot, found) = self.current.take().ok_or_else(no_key)?;
        let scope = self.scope;
        let is_kept = match self.claims {
            true => scope.outer.is_some_and(|outer| outer.rereads),
            false => scope.rereads || scope.audits && found.is_none() && self.names.is_some(),
        };
        self.object.read(
            (slot, &mut self.progress),
            (is_kept, self.names.unwrap_or_default()),
            seed,
        )
    }

    /// Checks that the visitor has taken every child.
    #[inline]
    fn end(&mut self) -> Result<()> {
        if self.object.is_done() {
            return Ok(());
        }
        match self.object.count(self.progress, self.scope)? {
            0 => Ok(()),
            more => Err(wrong_length(self.count + more, self.count)),
        }
    }

    /// Moves to the member whose key is a variant of the enum `name`: the first such if that is
    /// flattened, and else the only member.
    fn move_to_variant(&mut self, name: &str) -> Result<()> {
        if self.object.is_array {
            return Err(Error::invalid_type(Unexpected::Seq, &"string or map"));
        }
        let has_one = self.step()?;
        if self.claims {
            let none = || format!("no variant of enum {name} found in flattened data");
            return if has_one { Ok(()) } else { Err(Error::custom(none())) };
        }
        match has_one && self.object.next_any(&mut { self.progress }, self.scope)?.is_none() {
            true => Ok(()),
            false => Err(Error::invalid_value(Unexpected::Map, &"map with a single key")),
        }
    }
}

#[cold]
pub(crate) fn no_key() -> Error {
    Error::custom("value is missing")
}

impl<'de, C: Children<'de>> de::MapAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.step()? { self.key(seed).map(Some) } else { Ok(None) }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.value(seed)
    }
}

impl<'de, C: Children<'de>> de::SeqAccess<'de> for Entries<'_, C, C::Child> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.step()? { self.value(seed).map(Some) } else { Ok(None) }
    }
}

/// The one member that has been moved to.
struct Variant<'a, C, K>(Entries<'a, C, K>);

impl<'de, C: Children<'de>> de::MapAccess<'de> for Variant<'_, C, C::Child> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.0.key(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.0.value(seed)
    }
}
