//! [Unbuffered reading](crate::unbuffered) of a tree.
//!
//! A borrowed node can be read any number of times. An owned one moves its strings into the last
//! reading, and copies them for any earlier one.

use super::{Reader, Tree, View, as_text};
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::unbuffered::backtracking::HasBacktracking;
use crate::unbuffered::protocol::Shape;
use crate::unbuffered::{
    ChildCursor, KeyRules, Names, Rewindable, SeekContext, field_access, remaining,
};
use crate::value::document::Node;
use crate::value::{Map, Number, Value, map};
use alloc::borrow::Cow;
use alloc::string::String;
use core::{iter, slice};
use serde::de::{DeserializeSeed, Visitor};
use serde::{Serialize, Serializer};

/// A node that can be read without being consumed.
pub(crate) trait Reread<'de> {
    fn reread<S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value>;
}

macro_rules! reread {
    ($($type:ty => |$this:ident| $node:expr;)*) => {$(
        impl<'de> Reread<'de> for $type {
            #[inline]
            fn reread<S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value> {
                let $this = self;
                seed.deserialize(Reader($node))
            }
        }
    )*};
}

reread! {
    &'de Value => |value| *value;
    &'de Map => |map| *map;
    Node<'de> => |node| *node;
    Reborrowed<'_> => |node| *node;
    Value => |value| Reborrowed::Value(value);
    Map => |map| Reborrowed::Map(map);
    Number => |number| number.clone();
}

impl<'de, T: Tree<'de>> Reader<T> {
    pub(super) fn answer_fields<V: Visitor<'de>>(
        self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let branch = match self.0.view() {
            View::Array(elements) if shape.takes_array() => {
                Branch::<T>::Array(elements.enumerate())
            }
            View::Object(members) if shape.takes_object() => Branch::Object(members),
            other => return Err(other.mismatch(&visitor)),
        };
        let is_array = matches!(branch, Branch::Array(_));
        field_access::answer((branch, is_array), shape, visitor)
    }
}

impl<T> HasBacktracking for Reader<T> {}

impl<'de, T: Tree<'de>> Rewindable<'de> for Reader<T> {
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.0.reread(seed)
    }

    fn go_back(&mut self) -> bool {
        true
    }

    fn check(&mut self) -> Result<()> {
        Ok(())
    }

    fn refuse(&mut self, error: Error) -> Error {
        error
    }
}

/// The children that have not been reached yet.
enum Branch<'de, T: Tree<'de>> {
    Array(iter::Enumerate<T::Elements>),
    Object(T::Members),
}

/// A child that has been taken from its container.
struct TakenChild<'de, T> {
    key: Cow<'de, str>,
    index: usize,
    /// `None` after the last reading.
    value: Option<T>,
}

impl<T> Default for TakenChild<'_, T> {
    fn default() -> Self {
        Self { key: Cow::Borrowed(""), index: 0, value: None }
    }
}

impl<'de, T: Tree<'de>> HasBacktracking for Branch<'de, T> {}

impl<'de, T: Tree<'de>> ChildCursor<'de> for Branch<'de, T> {
    type Child = TakenChild<'de, T::Child>;

    #[inline]
    fn advance(&mut self, _expected: Names, child: &mut Self::Child) -> Result<bool> {
        let next = match self {
            Self::Array(elements) => {
                elements.next().map(|(index, value)| ("".into(), index, value))
            }
            Self::Object(members) => members.next().map(|(key, value)| (key.into(), 0, value)),
        };
        let Some((key, index, value)) = next else { return Ok(false) };
        *child = TakenChild { key, index, value: Some(value) };
        Ok(true)
    }

    fn skip_value(&mut self, _child: &Self::Child) -> Result<()> {
        Ok(())
    }

    fn is_at_container(&self) -> bool {
        false
    }

    #[inline]
    fn key<'s>(&'s mut self, child: &'s Self::Child) -> Text<'de, 's> {
        as_text(&child.key)
    }

    fn seek_to(&mut self, _child: &Self::Child, _visit: SeekContext) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        deferred: Option<(&mut Self::Child, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        let (child, is_kept) = deferred.ok_or_else(remaining::no_key)?;
        let result = match child.value.take_if(|_| !is_kept) {
            Some(value) => seed.deserialize(Reader(value)),
            None => child.value.as_ref().ok_or_else(remaining::no_key)?.reread(seed),
        };
        result.map_err(|error| match self {
            Self::Array(_) => error.in_element(child.index),
            Self::Object(_) => error.in_member(&child.key, names),
        })
    }

    fn locate_at_key(&mut self, _child: &Self::Child, error: Error) -> Error {
        error
    }

    fn close(&mut self) -> Result<()> {
        Ok(())
    }

    fn abandon(&mut self, error: Error, _is_at_value: bool) -> Error {
        error
    }

    fn is_halted(&self) -> bool {
        false
    }

    fn rules(&self) -> KeyRules {
        KeyRules::default()
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_plainly()
    }
}

/// A reference into an owned tree. The type that is read from it cannot borrow from it.
#[derive(Clone, Copy)]
enum Reborrowed<'a> {
    Value(&'a Value),
    Map(&'a Map),
}

impl Serialize for Reborrowed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        match self {
            Self::Value(value) => value.serialize(serializer),
            Self::Map(map) => map.serialize(serializer),
        }
    }
}

/// Converts a member for [`Reborrowed`].
type ReborrowMember<'a> = fn((&'a String, &'a Value)) -> (String, Reborrowed<'a>);

impl<'de, 'a> Tree<'de> for Reborrowed<'a> {
    type Child = Self;
    type Key = String;
    type Elements = iter::Map<slice::Iter<'a, Value>, fn(&'a Value) -> Self>;
    type Members = iter::Map<map::Iter<'a>, ReborrowMember<'a>>;

    fn view(self) -> View<'de, Self::Elements, Self::Members> {
        match self {
            Self::Value(Value::Null) => View::Null,
            Self::Value(Value::Bool(value)) => View::Bool(*value),
            Self::Value(Value::Number(number)) => number.clone().into_view(),
            Self::Value(Value::String(text)) => View::String(text.clone().into()),
            Self::Value(Value::Array(elements)) => View::Array(elements.iter().map(Self::Value)),
            Self::Value(Value::Object(members)) | Self::Map(members) => {
                View::Object(members.iter().map(|(key, value)| (key.clone(), Self::Value(value))))
            }
        }
    }

    fn is_null(&self) -> bool {
        matches!(self, Self::Value(Value::Null))
    }
}
