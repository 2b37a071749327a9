//! The containers of a [`Serializer`].

use super::key::KeySerializer;
use super::marked::MemberSerializer;
use super::{Serializer, call};
use crate::error::{Error, Result};
use crate::markers::serde_json_token::SerdeJsonType;
use crate::package::MARKERS;
use crate::ser::formatter::Formatter;
use crate::ser::leaf;
use serde::ser::{self, Serialize};
use std::io::Write;

/// Whether a container has had a child yet.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// The container declared a length of 0, and is closed already.
    Empty,
    First,
    Rest,
}

/// An open container. Some programs construct serde_json's type of this name, so the variants and
/// fields are serde_json's.
#[doc(hidden)]
#[derive(Debug)]
pub enum Compound<'a, W, F> {
    Map {
        ser: &'a mut Serializer<W, F>,
        state: State,
    },
    #[cfg(any(not(stands_in_for_serde_json), feature = "arbitrary_precision"))]
    Number {
        ser: &'a mut Serializer<W, F>,
    },
    #[cfg(any(not(stands_in_for_serde_json), feature = "raw_value"))]
    RawValue {
        ser: &'a mut Serializer<W, F>,
    },
}

impl State {
    /// Records that a child starts, and returns whether it is the first.
    #[inline]
    fn advance(&mut self) -> bool {
        core::mem::replace(self, Self::Rest) == Self::First
    }
}

impl<W: Write, F: Formatter> Serializer<W, F> {
    #[inline]
    pub(super) fn key<K: Serialize + ?Sized>(&mut self, state: &mut State, key: &K) -> Result<()> {
        call!(self, begin_object_key, state.advance())?;
        key.serialize(KeySerializer(self))?;
        call!(self, end_object_key)
    }

    #[inline]
    fn value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        call!(self, begin_object_value)?;
        self.child(value)?;
        call!(self, end_object_value)
    }

    /// Writes a member whose value may ask to be omitted. The key is held back until the value is
    /// known to stay.
    fn marked_member<K, V>(&mut self, state: &mut State, key: &K, value: &V) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        let (outer, mut is_kept) = (self.open, false);
        let result = value.serialize(MemberSerializer {
            ser: self,
            state,
            key,
            is_kept: &mut is_kept,
            is_wrapped: false,
        });
        self.open = outer;
        result?;
        if is_kept { call!(self, end_object_value) } else { Ok(()) }
    }

    #[cold]
    fn in_variant(&self, error: Error) -> Error {
        self.open.variant.into_iter().fold(error, Error::in_field)
    }
}

#[allow(irrefutable_let_patterns, unreachable_patterns, reason = "two variants need features")]
impl<W: Write, F: Formatter> Compound<'_, W, F> {
    /// Runs `step` on an array or object, as [`Serializer::step`] does.
    #[inline]
    fn step(
        &mut self,
        step: impl FnOnce(&mut Serializer<W, F>, &mut State) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Map { ser, state } => ser.step(|ser| step(ser, state)),
            _ => Err(ser::Error::custom("a number or a raw value has only its one field")),
        }
    }

    #[inline]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.step(|ser, state| {
            let index = ser.open.children;
            call!(ser, begin_array_value, state.advance())?;
            ser.child(value).map_err(|error| ser.in_variant(error.in_element(index)))?;
            ser.open.children = index + 1;
            call!(ser, end_array_value)
        })
    }

    #[inline]
    fn member<K, V>(
        &mut self,
        key: &K,
        value: &V,
        add_path: impl FnOnce(Error) -> Error,
    ) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        self.step(|ser, state| {
            let result = match MARKERS {
                true => ser.marked_member(state, key, value),
                false => ser.key(state, key).and_then(|()| ser.value(value)),
            };
            result.map_err(|error| ser.in_variant(add_path(error)))
        })
    }

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Result<()> {
        match self {
            Self::Map { .. } => self.member(key, value, |error| error.in_field(key)),
            #[cfg(any(not(stands_in_for_serde_json), feature = "arbitrary_precision"))]
            Self::Number { ser } => SerdeJsonType::Number
                .with_text(key, value, |text| ser.step(|ser| call!(ser, write_number_str, text))),
            #[cfg(any(not(stands_in_for_serde_json), feature = "raw_value"))]
            Self::RawValue { ser } => SerdeJsonType::Raw
                .with_text(key, value, |text| ser.step(|ser| call!(ser, write_raw_fragment, text))),
        }
    }

    #[inline]
    fn close(self, is_array: bool, is_variant: bool) -> Result<()> {
        let Self::Map { ser, state } = self else { return Ok(()) };
        ser.step(|ser| {
            if state != State::Empty {
                ser.close(is_array)?;
            }
            if is_variant { ser.close_variant() } else { Ok(()) }
        })
    }
}

macro_rules! containers {
    ($($trait:ident::$method:ident($($key:ident)?) => $child:ident, close $ends:tt;)*) => {$(
        impl<W: Write, F: Formatter> ser::$trait for Compound<'_, W, F> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn $method<T>(&mut self, $($key: &'static str,)? value: &T) -> Result<()>
            where
                T: Serialize + ?Sized,
            {
                self.$child($($key,)? value)
            }

            #[inline]
            fn end(self) -> Result<()> {
                self.close $ends
            }
        }
    )*};
}

containers! {
    SerializeSeq::serialize_element() => element, close(true, false);
    SerializeTuple::serialize_element() => element, close(true, false);
    SerializeTupleStruct::serialize_field() => element, close(true, false);
    SerializeTupleVariant::serialize_field() => element, close(true, true);
    SerializeStruct::serialize_field(key) => field, close(false, false);
    SerializeStructVariant::serialize_field(key) => field, close(false, true);
}

impl<W: Write, F: Formatter> ser::SerializeMap for Compound<'_, W, F> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        self.step(|ser, state| ser.key(state, key))
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        self.step(|ser, _| ser.value(value))
    }

    #[inline]
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        // A key that cannot be written is no part of the path.
        self.member(key, value, |error| match MARKERS.then(|| leaf::text_of(key)) {
            Some(Ok(key)) => error.in_member(key.as_str(), &[]),
            _ => error,
        })
    }

    #[inline]
    fn end(self) -> Result<()> {
        self.close(false, false)
    }
}
