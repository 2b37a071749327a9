//! The members of an object that no enclosing type owns, as a `Deserializer` for a flattened field
//! or for the variant that a tag has named.
//!
//! Each method accepts what the same method of serde's buffer accepts.

use super::backtracking::{Backtracking, HasBacktracking};
use super::entries::Entries;
use super::field_access::FieldAccess;
use super::object::{Object, Progress, Scope};
use super::protocol::Shape;
use super::protocol::decode::answer_request;
use super::protocol::decode::visit_fields;
use super::{ChildCursor, Names, Rewindable, backtracker};
use crate::error::{Error, Result};
use serde::de::{self, DeserializeSeed, Error as _, Expected, Unexpected, Visitor};

/// The children of `object` that `scope` leaves.
pub(crate) struct RemainingMembers<'a, C, K> {
    object: &'a mut Object<C, K>,
    scope: &'a Scope<'a>,
    role: Role,
}

/// What the members are being read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A flattened field, inside `options` levels of `Option`. The one at the depth `none_at` has
    /// failed before, and reads as `None`.
    Flattened { options: u8, none_at: Option<u8> },
    /// The content of an internally tagged variant.
    VariantContent,
    /// An untagged variant.
    Tried,
}

/// Whether a flattened type sees only the members that it names, and hides them from later fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    /// It is not flattened, or takes any key.
    None,
    /// It does, and reads to the end to find a repeated key itself, because its failure may be
    /// ignored.
    ToTheEnd,
    /// It does, and can stop reading once it has all its members.
    MayStop,
}

impl<'a, 'de, C: ChildCursor<'de>> RemainingMembers<'a, C, C::Child> {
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

    /// Returns the claim of a type that names its members.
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
    fn answer_fields<V: Visitor<'de>>(self, shape: Shape, visitor: V) -> Result<V::Value> {
        if !if self.object.is_array { shape.takes_array() } else { shape.takes_object() } {
            return Err(self.mismatch(&visitor));
        }
        let claim = if shape.claims() { self.claim() } else { Claim::None };
        let mut access = FieldAccess::new(self.object, self.scope, shape, claim);
        match visit_fields(&mut access, visitor) {
            Ok(value) => access.leave(None).map(|()| value),
            Err(error) => access.leave(Some(error)).and_then(|()| Err(no_key())),
        }
    }
}

/// Implements the methods that fail for both an object and an array.
macro_rules! refuse {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            Err(self.mismatch(&visitor))
        }
    )*};
}

impl<'de, C: ChildCursor<'de>> de::Deserializer<'de> for RemainingMembers<'_, C, C::Child> {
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
            |shape| self.answer_fields(shape, visitor),
            backtracker::answer(self, shape, visitor)
        );
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    /// A flattened `Option` is `None` if its content fails. The visitor is used up by then, so the
    /// failure is recorded and the field is read again.
    fn deserialize_option<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let Role::Flattened { options, none_at } = self.role else {
            return visitor.visit_some(self);
        };
        if none_at == Some(options) {
            return visitor.visit_none();
        }
        let role = Role::Flattened { options: options.saturating_add(1), none_at };
        let outer = self.backtracking();
        if let Some(backtracking) = outer {
            self.set_backtracking(Backtracking {
                speculative: backtracking.speculative.saturating_add(1),
                ..backtracking
            });
        }
        let result = if self.scope.checks_unknown {
            // The content gets a scope of its own, so that if it fails its keys count as unknown.
            let scope = self.scope.tentative();
            let result = visitor.visit_some(RemainingMembers::new(self.object, &scope, role));
            let new_owner = if result.is_ok() { self.scope.level } else { 0 };
            self.object.leave(scope.level, new_owner, result.is_ok());
            result
        } else {
            visitor.visit_some(RemainingMembers::new(self.object, self.scope, role))
        };
        outer.into_iter().for_each(|backtracking| self.set_backtracking(backtracking));
        if result.as_ref().is_err_and(|error| !self.object.rules.demands(error)) {
            self.object.failed_option.get_or_insert(options);
        }
        result
    }

    fn deserialize_unit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let is_content = self.role == Role::VariantContent && !self.object.is_array;
        match self.is_flattened() || is_content && self.is_empty()? {
            true => visitor.visit_unit(),
            false => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(mut self, _: &str, visitor: V) -> Result<V::Value> {
        if self.role != Role::VariantContent {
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

impl<'de, C: ChildCursor<'de>> Rewindable<'de> for RemainingMembers<'_, C, C::Child> {
    #[inline]
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let scope = self.scope.tentative();
        let result = seed.deserialize(RemainingMembers::new(self.object, &scope, Role::Tried));
        self.object.leave(scope.level, 0, result.is_ok());
        result
    }

    fn go_back(&mut self) -> bool {
        !self.object.has_fatal_error()
    }

    fn check(&mut self) -> Result<()> {
        self.object.drain(self.scope)
    }

    fn refuse(&mut self, error: Error) -> Error {
        error
    }
}

impl<C: HasBacktracking, K> HasBacktracking for RemainingMembers<'_, C, K> {
    #[inline]
    fn backtracking(&self) -> Option<Backtracking> {
        self.object.children.backtracking()
    }

    #[inline]
    fn set_backtracking(&mut self, backtracking: Backtracking) {
        self.object.children.set_backtracking(backtracking);
    }
}

/// Returns the error for a visitor that asks for a value before its key.
#[cold]
pub(crate) fn no_key() -> Error {
    Error::custom("value is missing")
}
