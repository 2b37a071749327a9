//! The `Deserializer` of JSON that is in memory as a tree: a `Value`, a `Map`, a `Number` or a
//! `Node`.

mod children;
#[cfg(feature = "macros")]
pub(crate) mod unbuffered;

use super::numeral::{is_long_integer, nearest};
use super::parts;
use crate::de::map_key::visit_number;
use crate::de::unit_variant::UnitVariant;
use crate::error::{Code, Error, Result};
use crate::lex::float::Float;
use crate::lex::number::Num;
use crate::lex::string::Text;
use crate::markers;
use crate::markers::raw_passthrough;
use crate::package::NUMBERS_ARE_TEXT;
use crate::type_names;
use alloc::borrow::Cow;
use children::Variant;
use serde::Serialize;
use serde::de::{Deserializer, Error as _, Expected, Unexpected, Visitor};
#[cfg(feature = "macros")]
use unbuffered::Reread;

/// A tree node that types can be deserialized from. An implementor also invokes
/// `forward_deserializer!(['de] Node<'de>, |this| Reader(this));`
pub(crate) trait Tree<'de>: Serialize + Reread<'de> + Sized {
    type Child: Tree<'de>;
    type Key: Into<Cow<'de, str>>;
    type Elements: ExactSizeIterator<Item = Self::Child>;
    type Members: ExactSizeIterator<Item = (Self::Key, Self::Child)>;

    /// Whether the node is a `Number` outside any `Value`.
    #[cfg_attr(not(stands_in_for_serde_json), allow(dead_code))]
    const IS_NUMBER: bool = false;

    fn view(self) -> View<'de, Self::Elements, Self::Members>;

    fn is_null(&self) -> bool;

    /// Returns the string, or fails with a type error. This method and the next three can be
    /// overridden where a node has a faster way than [`view`](Self::view).
    #[inline]
    fn string(self, expected: &dyn Expected) -> Result<Cow<'de, str>> {
        match self.view() {
            View::String(text) => Ok(text),
            other => Err(other.mismatch(expected)),
        }
    }

    /// Returns the elements of an array, or fails with a type error.
    #[inline]
    fn elements(self, expected: &dyn Expected) -> Result<Self::Elements> {
        match self.view() {
            View::Array(elements) => Ok(elements),
            other => Err(other.mismatch(expected)),
        }
    }

    /// The fast path for an integer. A node that returns `Some` must own no memory, because
    /// it is not dropped.
    #[inline]
    fn try_integer_fast(&self) -> Option<i64> {
        None
    }

    /// The fast path for a float. A node that returns `Some` must own no memory, because it
    /// is not dropped.
    #[inline]
    fn try_float_fast(&self) -> Option<f64> {
        None
    }

    /// Returns the text of a float, if known, so that an `f32` is rounded once and not through an
    /// `f64`.
    fn float_text(&self) -> Option<&'de str> {
        None
    }

    /// Returns the node as JSON text, for a `RawValue`.
    fn json(self) -> Result<Cow<'de, str>> {
        crate::to_string(&self).map(Cow::Owned)
    }
}

/// A placeholder: only unbuffered reading, which needs `macros`, reads a node twice.
#[cfg(not(feature = "macros"))]
pub(crate) trait Reread<'de> {}

#[cfg(not(feature = "macros"))]
impl<T> Reread<'_> for T {}

/// The type and content of a node.
pub(crate) enum View<'de, E, M> {
    Null,
    Bool(bool),
    Number(Num),
    /// A well-formed number, as text.
    Numeral(Cow<'de, str>),
    String(Cow<'de, str>),
    Array(E),
    Object(M),
}

/// The deserializer of a node.
pub(crate) struct Reader<T>(pub(crate) T);

/// Implements `Deserializer` and `IntoDeserializer` for a type, by way of another deserializer. The
/// generics in brackets include `'de`.
macro_rules! forward_deserializer {
    ([$de:lifetime $($generics:tt)*] $type:ty, |$this:ident| $make:expr) => {
        $crate::value::tree::forward_deserializer! {
            [$de $($generics)*] $type, |$this, read| read!($make), |_this| $crate::markers::detect::answer_plainly()
        }
    };
    // `$read!(deserializer)` forwards the call. The second closure is `is_human_readable`.
    ([$de:lifetime $($generics:tt)*] $type:ty, |$this:ident, $read:ident| $body:expr, |$asked:ident| $answer:expr) => {
        impl<$de $($generics)*> serde::de::IntoDeserializer<$de, $crate::Error> for $type {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }

        impl<$de $($generics)*> serde::Deserializer<$de> for $type {
            type Error = $crate::Error;

            $crate::value::tree::forward_deserializer! { @each $de |$this, $read| $body;
                deserialize_any() deserialize_bool() deserialize_f32() deserialize_f64()
                deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
                deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
                deserialize_i128() deserialize_u128() deserialize_char() deserialize_str()
                deserialize_string() deserialize_bytes() deserialize_byte_buf()
                deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
                deserialize_identifier() deserialize_ignored_any()
                deserialize_unit_struct(name: &'static str)
                deserialize_newtype_struct(name: &'static str)
                deserialize_tuple(length: usize)
                deserialize_tuple_struct(name: &'static str, length: usize)
                deserialize_struct(name: &'static str, fields: &'static [&'static str])
                deserialize_enum(name: &'static str, variants: &'static [&'static str])
            }

            fn is_human_readable(&self) -> bool {
                let $asked = self;
                $answer
            }
        }
    };
    (@each $de:lifetime |$this:ident, $read:ident| $body:expr;
     $($method:ident($($argument:ident: $type:ty),*))*) => {$(
        #[inline]
        fn $method<V>(self, $($argument: $type,)* visitor: V) -> $crate::Result<V::Value>
        where
            V: serde::de::Visitor<$de>,
        {
            let $this = self;
            macro_rules! $read {
                ($from:expr) => { serde::Deserializer::$method($from, $($argument,)* visitor) };
            }
            $body
        }
    )*};
}

pub(crate) use forward_deserializer;

impl<E, M> View<'_, E, M> {
    /// Returns the error for a node that is not of the type `expected`.
    #[cold]
    fn mismatch(&self, expected: &dyn Expected) -> Error {
        let number = |number| match number {
            Num::Unsigned(value) => Unexpected::Unsigned(value),
            Num::Negative(value) => Unexpected::Signed(value),
            Num::Float(value) => Unexpected::Float(value),
        };
        let found = match self {
            Self::Null => Unexpected::Unit,
            Self::Bool(value) => Unexpected::Bool(*value),
            Self::Number(value) => number(*value),
            Self::Numeral(_) if NUMBERS_ARE_TEXT => Unexpected::Other("number"),
            Self::Numeral(text) => nearest::<f64>(text).map_or(Unexpected::Other("number"), number),
            Self::String(text) => Unexpected::Str(text),
            Self::Array(_) => Unexpected::Seq,
            Self::Object(_) => Unexpected::Map,
        };
        Error::invalid_type(found, expected)
    }

    /// Returns the number, with text parsed as the nearest `F`, or fails with a type error.
    #[inline]
    fn number<F: Float>(self, expected: &dyn Expected) -> Result<Num> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Numeral(text) => nearest::<F>(&text).ok_or_else(out_of_range),
            other => Err(other.mismatch(expected)),
        }
    }
}

/// Returns the error for a node that is not of the type `expected`.
#[cold]
pub(super) fn mismatch<'de>(node: impl Tree<'de>, expected: &dyn Expected) -> Error {
    node.view().mismatch(expected)
}

#[cold]
fn out_of_range() -> Error {
    Error::code(Code::NumberOutOfRange)
}

#[inline]
pub(crate) fn as_text<'de, 's>(text: &'s Cow<'de, str>) -> Text<'de, 's> {
    match text {
        Cow::Borrowed(text) => Text::Borrowed(text),
        Cow::Owned(text) => Text::Copied(text),
    }
}

#[inline]
pub(crate) fn visit_string<'de, V: Visitor<'de>>(
    text: Cow<'de, str>,
    visitor: V,
) -> Result<V::Value> {
    match text {
        Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
        Cow::Owned(text) => visitor.visit_string(text),
    }
}

#[inline]
fn visit_integer<'de, V: Visitor<'de>>(visitor: V, value: i64) -> Result<V::Value> {
    match type_names::is_signed_visitor::<V>() || value < 0 {
        true => visitor.visit_i64(value),
        false => visitor.visit_u64(value.cast_unsigned()),
    }
}

impl<'de, T: Tree<'de>> Reader<T> {
    #[inline(never)]
    fn any_number(self, expected: &dyn Expected) -> Result<Num> {
        self.0.view().number::<f64>(expected)
    }

    #[inline]
    pub(crate) fn visit<V: Visitor<'de>>(
        view: View<'de, T::Elements, T::Members>,
        visitor: V,
    ) -> Result<V::Value> {
        match view {
            View::Null => visitor.visit_unit(),
            View::Bool(value) => visitor.visit_bool(value),
            View::String(text) => visit_string(text, visitor),
            View::Array(elements) => Self::visit_array(elements, visitor),
            View::Object(members) => Self::visit_object(members, &[], visitor),
            #[cfg(feature = "arbitrary_precision")]
            View::Numeral(text) => Self::visit_number_text(&text, visitor),
            number => visit_number(number.number::<f64>(&visitor)?, visitor),
        }
    }
}

/// Declares the methods for numbers. Only the expected kind of number is inlined, because matching
/// all kinds is an indirect jump.
macro_rules! numbers {
    ($plain:ident, $visit_plain:path; $($method:ident => $visit:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            #[cfg(feature = "arbitrary_precision")]
            if NUMBERS_ARE_TEXT {
                return self.parse(visitor, V::$visit);
            }
            let Some(value) = self.0.$plain() else {
                return visit_number(self.any_number(&visitor)?, visitor);
            };
            core::mem::forget(self);
            $visit_plain(visitor, value)
        }
    )*};
}

macro_rules! wide_integers {
    ($($method:ident => $visit:ident;)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            #[cfg(feature = "arbitrary_precision")]
            if NUMBERS_ARE_TEXT {
                return self.parse(visitor, V::$visit);
            }
            match self.0.view() {
                View::Numeral(text) if is_long_integer(&text) => {
                    let value = text.parse().map_err(|_| Error::too_wide(&visitor))?;
                    visitor.$visit(value)
                }
                other => visit_number(other.number::<f64>(&visitor)?, visitor),
            }
        }
    )*};
}

macro_rules! strings {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visit_string(self.0.string(&visitor)?, visitor)
        }
    )*};
}

/// Declares methods that accept some kinds of node, and fail for the rest.
macro_rules! accept {
    ($($($method:ident($($type:ty),*))|* => |$visitor:ident| $arms:tt)*) => {$($(
        accept!(@one $method($($type),*) $visitor $arms);
    )*)*};
    (@one $method:ident($($type:ty),*) $visitor:ident { $($view:pat => $result:expr),* }) => {
        #[inline]
        fn $method<V: Visitor<'de>>(self, $(_: $type,)* $visitor: V) -> Result<V::Value> {
            match self.0.view() {
                $($view => $result,)*
                other => Err(other.mismatch(&$visitor)),
            }
        }
    };
}

impl<'de, T: Tree<'de>> Deserializer<'de> for Reader<T> {
    type Error = Error;

    numbers! {
        try_integer_fast, visit_integer;
        deserialize_u8 => visit_u8; deserialize_u16 => visit_u16;
        deserialize_u32 => visit_u32; deserialize_u64 => visit_u64;
        deserialize_i8 => visit_i8; deserialize_i16 => visit_i16;
        deserialize_i32 => visit_i32; deserialize_i64 => visit_i64;
    }

    numbers!(try_float_fast, Visitor::visit_f64; deserialize_f64 => visit_f64;);

    wide_integers! {
        deserialize_i128 => visit_i128;
        deserialize_u128 => visit_u128;
    }

    accept! {
        deserialize_unit() | deserialize_unit_struct(&'static str) => |visitor| {
            View::Null => visitor.visit_unit()
        }
        deserialize_bool() => |visitor| {
            View::Bool(value) => visitor.visit_bool(value)
        }
        deserialize_bytes() | deserialize_byte_buf() => |visitor| {
            View::String(text) => visit_string(text, visitor),
            View::Array(elements) => Self::visit_array(elements, visitor)
        }
        deserialize_map() => |visitor| {
            View::Object(members) => Self::visit_object(members, &[], visitor)
        }
    }

    strings!(deserialize_char deserialize_str deserialize_string deserialize_identifier);

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        #[cfg(feature = "macros")]
        crate::unbuffered::protocol::decode::answer_request!(
            _name,
            length,
            V,
            |shape| self.answer_fields(shape, visitor),
            crate::unbuffered::backtracker::answer(self, shape, visitor)
        );
        self.deserialize_tuple(length, visitor)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Self::visit_array(self.0.elements(&visitor)?, visitor)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        #[cfg(feature = "arbitrary_precision")]
        if NUMBERS_ARE_TEXT {
            return self.parse(visitor, V::visit_f32);
        }
        let view = match self.0.float_text() {
            Some(text) => View::Numeral(text.into()),
            None => self.0.view(),
        };
        visit_number(view.number::<f32>(&visitor)?, visitor)
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Self::visit(self.0.view(), visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if raw_passthrough::asks_for_text(name) {
            return raw_passthrough::give(name, as_text(&self.0.json()?), visitor);
        }
        if !markers::is_marker(name) || name != markers::NUMBER {
            return visitor.visit_newtype_struct(self);
        }
        match self.0.view() {
            View::Numeral(text) => raw_passthrough::give(name, as_text(&text), visitor),
            other => Self::visit(other, visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.0.view() {
            View::Array(elements) => Self::visit_array(elements, visitor),
            View::Object(members) => Self::visit_object(members, fields, visitor),
            other => Err(other.mismatch(&visitor)),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.0.view() {
            View::String(mut name) => visitor.visit_enum(UnitVariant(parts::name(&mut name))),
            View::Object(mut members) => match (members.next(), members.len()) {
                (Some((name, content)), 0) => {
                    visitor.visit_enum(Variant { name: name.into(), variants, content })
                }
                _ => Err(Error::not_one_variant()),
            },
            other => Err(other.mismatch(&"string or map")),
        }
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_plainly()
    }
}
