//! What is left of an object, for a flattened field or for the variant that a tag has named.
//!
//! Each method accepts what the same one of serde's buffer does.

use super::entries::Entries;
use super::field_access::Opened;
use super::object::{Object, Progress, Scope};
use super::request::{Shape, answer_request};
use super::trial::{OnTrial, Trial};
use super::{Children, Names, Subject, backtracker};
use crate::error::{Error, Result};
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

/// Whether a flattened type sees only the members that it names, and takes them from later fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    None,
    /// It does, and must find a repeated one itself, as its failure may be swallowed.
    ToTheEnd,
    /// It does, and need read no further once it has had them all.
    MayStop,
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

    /// What a type that names its members does with them.
    #[inline]
    fn claim(&self) -> Claim {
        match self.role {
            Role::Flattened { options: 0, .. } if self.scope.level == 1 => Claim::MayStop,
            Role::Flattened { .. } => Claim::ToTheEnd,
            _ => Claim::None,
        }
    }

    #[inline]
    fn entries(self, names: Option<Names>) -> Entries<'a, C, C::Child> {
        let claim = if names.is_some() { self.claim() } else { Claim::None };
        Entries::new(self.object, self.scope, names, claim)
    }

    #[inline]
    fn visit_members<V: Visitor<'de>>(self, names: Option<Names>, visitor: V) -> Result<V::Value> {
        let takes_all = !self.is_flattened();
        let mut entries = self.entries(names);
        let result = visitor.visit_map(&mut entries);
        entries.end(takes_all && result.is_ok()).and(result)
    }

    #[cold]
    fn visit_elements<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let mut entries = self.entries(None);
        let value = visitor.visit_seq(&mut entries)?;
        entries.end(true).map(|()| value)
    }

    fn is_empty(&mut self) -> Result<bool> {
        Ok(self.object.next_any(&mut Progress::default(), self.scope)?.is_none())
    }

    #[inline]
    fn answer_opened<V: Visitor<'de>>(self, shape: Shape, visitor: V) -> Result<V::Value> {
        if !if self.object.is_array { shape.takes_array() } else { shape.takes_object() } {
            return Err(self.mismatch(&visitor));
        }
        let claim = if shape.claims() { self.claim() } else { Claim::None };
        let mut opened = Opened::new(self.object, self.scope, shape, claim);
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
            backtracker::answer(self, shape, visitor)
        );
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    /// A flattened `Option` is `None` if its content fails. The visitor is spent by then, so the
    /// field is asked for again.
    fn deserialize_option<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let Role::Flattened { options, none_at } = self.role else {
            return visitor.visit_some(self);
        };
        if none_at == Some(options) {
            return visitor.visit_none();
        }
        let role = Role::Flattened { options: options.saturating_add(1), none_at };
        let outer_trial = self.trial();
        if let Some(trial) = outer_trial {
            self.set_trial(Trial { speculative: trial.speculative.saturating_add(1), ..trial });
        }
        let result = if self.scope.audits {
            // The content gets a scope of its own, so that if it fails its keys count as unknown.
            let scope = self.scope.tentative();
            let result = visitor.visit_some(Rest::new(self.object, &scope, role));
            let heir = if result.is_ok() { self.scope.level } else { 0 };
            self.object.leave(scope.level, heir, result.is_ok());
            result
        } else {
            visitor.visit_some(Rest::new(self.object, self.scope, role))
        };
        outer_trial.into_iter().for_each(|trial| self.set_trial(trial));
        if result.as_ref().is_err_and(|error| !self.object.rules.demands(error)) {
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
        visitor.visit_enum(entries)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}

impl<'de, C: Children<'de>> Subject<'de> for Rest<'_, C, C::Child> {
    #[inline]
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let scope = self.scope.tentative();
        let result = seed.deserialize(Rest::new(self.object, &scope, Role::Tried));
        self.object.leave(scope.level, 0, result.is_ok());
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

#[cold]
pub(crate) fn no_key() -> Error {
    Error::custom("value is missing")
}
