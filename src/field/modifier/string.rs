//! `with = "usher_json::string"`: a value's JSON text, inside a string.
//!
//! `5` is written as `"5"` and `"a"` as `"\"a\""`; `None` stays null. It reads that back, and also a
//! number or a bool with no quotes.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Tweet {
//!     #[serde(with = "usher_json::string")]
//!     id: u64,
//! }
//!
//! let tweet: Tweet = usher_json::from_str(r#"{"id":9007199254740993}"#)?;
//! assert_eq!(usher_json::to_string(&tweet)?, r#"{"id":"9007199254740993"}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

use super::{embedded, failure, relay};
use crate::error::Error;
use crate::field::empty::probe::{self, Scalar};
use crate::kernel::Buffer;
use crate::syntax::read::number::{self, Num};
use crate::value::read_json_text;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes the JSON text of `value` as a string. A number or a bool takes no allocation.
#[inline]
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    // Whatever is not a scalar would be serialized twice, so only the likely ones are tried.
    let is_small = !core::mem::needs_drop::<T>() && size_of_val(value) <= size_of::<Option<u128>>();
    match is_small.then(|| probe::scalar(value)).flatten() {
        Some(Scalar::Unsigned(it)) => serializer.serialize_str(itoa::Buffer::new().format(it)),
        Some(Scalar::Signed(it)) => serializer.serialize_str(itoa::Buffer::new().format(it)),
        Some(Scalar::Number(text)) => serializer.serialize_str(text.as_str()),
        Some(Scalar::Literal(Some(true))) => serializer.serialize_str("true"),
        Some(Scalar::Literal(Some(false))) => serializer.serialize_str("false"),
        Some(Scalar::Literal(None)) => serializer.serialize_none(),
        None => match crate::to_string(value).map_err(relay)?.as_str() {
            NULL => serializer.serialize_none(),
            json => serializer.serialize_str(json),
        },
    }
}

/// Reads a `T` from the JSON text in a string, or from a number, a bool or null.
#[inline]
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    Quoted(PhantomData).deserialize(deserializer)
}

/// The modifier `"string"`: one JSON value's text, as a JSON string. `null` stays.
///
/// ```
/// assert_eq!(usher_json::string_modifier(br#"["a"]"#)?, br#""[\"a\"]""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn string_modifier(json: &[u8]) -> crate::Result<Vec<u8>> {
    let json = embedded::check(json).map_err(|why| failure("string", "needs JSON", why))?;
    Ok(quote(json).into_bytes())
}

/// This module's form of a field.
#[doc(hidden)]
#[derive(Debug)]
pub struct Quoted<X>(pub X);

impl<T: Serialize + ?Sized> Serialize for Quoted<&T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self.0, serializer)
    }
}

impl<'de, X: DeserializeSeed<'de>> DeserializeSeed<'de> for Quoted<X> {
    type Value = X::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<X::Value, D::Error> {
        self.0.deserialize(Unquoting(deserializer))
    }
}

const NULL: &str = "null";

pub(super) fn quote(json: &str) -> String {
    if json == NULL {
        return json.into();
    }
    let mut out = Buffer::with_capacity(json.len() + 2);
    out.push_quoted(json);
    out.into_string()
}

/// The JSON text that the checked value `json` stands for.
pub(super) fn unquote(json: &str) -> crate::Result<Cow<'_, str>> {
    let refuse = |found| Err(de::Error::invalid_type(found, &"JSON in a string"));
    match json.as_bytes() {
        [b'[', ..] => refuse(Unexpected::Seq),
        [b'{', ..] => refuse(Unexpected::Map),
        [b'"', inside @ .., b'"'] if !inside.contains(&b'\\') => Ok(json[1..=inside.len()].into()),
        [b'"', ..] => embedded::read(json, |json| String::deserialize(json)).map(Cow::Owned),
        _ => Ok(json.into()),
    }
}

type Inner<'a> = crate::Deserializer<embedded::Embedded<'a>>;

/// Reads the content of a string. The outer reader cannot count the depth in there, so a recursive
/// type could overflow the stack: each string within a string gets half the depth, and they end.
#[cfg(feature = "std")]
fn read_content<T>(
    json: &[u8],
    read: impl FnOnce(&mut Inner<'_>) -> crate::Result<T>,
) -> crate::Result<T> {
    use crate::{error::ErrorKind, field::scoped, syntax::read::dialect::Dialect};
    const MAX_NESTING: u32 = 32;
    const LEAST_DEPTH: usize = 4;
    std::thread_local! {
        static NESTING: core::cell::Cell<u32> = const { core::cell::Cell::new(0) };
    }

    let nesting = NESTING.get();
    if nesting == MAX_NESTING {
        let text = "JSON in strings is nested past the depth limit";
        return Err(Error::message(ErrorKind::DepthLimit, text, text));
    }
    let depth = (Dialect::JSON.max_depth >> nesting).max(LEAST_DEPTH);
    scoped::with(&NESTING, nesting + 1, || embedded::read_to_depth(json, depth, read))
}

#[cfg(not(feature = "std"))]
use embedded::read as read_content;

/// Lets the field's type say what it wants, so that the common types need no second reader.
struct Unquoting<D>(D);

impl<'de, D: Deserializer<'de>> Unquoting<D> {
    fn through_text<T>(
        self,
        read: impl FnOnce(&mut Inner<'_>) -> crate::Result<T>,
    ) -> Result<T, D::Error> {
        let json = read_json_text(self.0)?;
        unquote(&json).and_then(|json| read_content(json.as_bytes(), read)).map_err(Error::into_de)
    }
}

macro_rules! directly {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            self.0.deserialize_any(MaybeQuoted(visitor))
        }
    )*};
}

macro_rules! through_text {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, D::Error>
        where
            V: Visitor<'de>,
        {
            self.through_text(|json| json.$method($($argument,)* visitor))
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Unquoting<D> {
    type Error = D::Error;

    directly! {
        deserialize_bool deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    // `deserialize_any` would round an unquoted `f32` or 128-bit integer through `f64`.
    through_text! {
        deserialize_f32() deserialize_i128() deserialize_u128() deserialize_any()
        deserialize_char() deserialize_str() deserialize_string() deserialize_identifier()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_ignored_any()
        deserialize_tuple(length: usize)
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }
}

/// Gives its visitor a number or a bool, whether or not that is in quotes.
struct MaybeQuoted<V>(V);

macro_rules! unquoted {
    ($($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, value: $type) -> Result<V::Value, E> {
            self.0.$method(value)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for MaybeQuoted<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    unquoted!(visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64));
    unquoted!(visit_i128(i128) visit_u128(u128));

    #[inline]
    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        let json = text.trim_matches(is_space);
        match (number_in(json.as_bytes()), json) {
            (Some(Num::Unsigned(value)), _) => self.0.visit_u64(value),
            (Some(Num::Negative(value)), _) => self.0.visit_i64(value),
            (Some(Num::Float(value)), _) if value.is_finite() => self.0.visit_f64(value),
            (_, "true") => self.0.visit_bool(true),
            (_, "false") => self.0.visit_bool(false),
            _ => Err(E::invalid_value(Unexpected::Str(text), &self)),
        }
    }
}

fn number_in(bytes: &[u8]) -> Option<Num> {
    number::scan_whole(bytes).map(|numeral| numeral.value::<f64>(bytes))
}

fn is_space(character: char) -> bool {
    u8::try_from(character).is_ok_and(crate::kernel::is_whitespace)
}
