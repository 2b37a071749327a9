//! `with = "usher_json::bare"`: a string whose content is written as JSON.
//!
//! Content that is not one JSON value is an error. Any value is read as its text, so a number keeps
//! every digit. In an `Option`, `None` is null.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Item {
//!     #[serde(with = "usher_json::bare")]
//!     price: String,
//! }
//!
//! let item: Item = usher_json::from_str(r#"{"price":1.10}"#)?;
//! assert_eq!(item.price, "1.10");
//! assert_eq!(usher_json::to_string(&item)?, r#"{"price":1.10}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

use super::{Modified, Step, embedded, failure};
use crate::de::ReadOptions;
use crate::error::Error;
use crate::lex::number::scan_whole;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The type to name in `#[schemars(with = "...")]`. It allows any value.
#[cfg(feature = "schemars")]
pub type Schema = crate::Value;

/// Writes the content of the string `value` as JSON.
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    Modified(&[Step::Bare], value).serialize(serializer)
}

/// Reads any value, and passes its text to `T` as a string.
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    Modified(&[Step::Bare], PhantomData).deserialize(deserializer)
}

/// Returns the modifier `"bare"`: the content of a JSON string, which must be one JSON value.
/// `null` stays.
///
/// ```
/// assert_eq!(usher_json::bare_modifier(br#""1.10""#)?, b"1.10");
/// assert!(usher_json::bare_modifier(br#""1,2""#).is_err());
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `json` is not a string or null, or its content is not one JSON value.
#[cfg_attr(unoptimized, inline)]
pub fn bare_modifier(json: &[u8]) -> crate::Result<Vec<u8>> {
    unquote(json).map(String::into_bytes)
}

#[cfg_attr(unoptimized, inline)]
pub(super) fn unquote(json: &[u8]) -> crate::Result<String> {
    let content =
        embedded::read(json, &ReadOptions::new(), |json| Option::<String>::deserialize(json))
            .map_err(|why| failure("bare", "needs a string", why))?;
    embedded::check(content.as_deref().unwrap_or("null").as_bytes())
        .map(String::from)
        .map_err(|why| failure("bare", "needs content that is one JSON value", why))
}

/// Returns the content of `json`, if that is a string that holds a number. Go's `json.Number` reads it.
#[cfg_attr(unoptimized, inline)]
pub(super) fn quoted_number(json: &str) -> Option<String> {
    let content = json.starts_with('"').then(|| crate::from_str::<String>(json))?.ok()?;
    scan_whole(content.as_bytes()).map(|_| content)
}

/// The deserializer that presents a value's text as a string, and `null` as `None` to an `Option`.
pub(super) struct BareText<'de>(pub(super) Cow<'de, str>);

impl<'de> Deserializer<'de> for BareText<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> crate::Result<V::Value> {
        match self.0 {
            Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
            Cow::Owned(text) => visitor.visit_string(text),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> crate::Result<V::Value> {
        if self.0 == "null" { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> crate::Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> crate::Result<V::Value> {
        visitor.visit_enum(serde::de::value::CowStrDeserializer::new(self.0))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
