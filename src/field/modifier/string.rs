//! `with = "usher_json::string"`: a value's JSON text, inside a string.
//!
//! `5` is written as `"5"` and `"a"` as `"\"a\""`; `None` stays null. It reads that back, and also a
//! number or a bool with no quotes, and a number with zeros in front. The options of the writer or
//! the reader apply inside the string too.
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

use super::quoting::with_json;
use super::unquoting::Unquoting;
use super::{embedded, failure};
use crate::kernel::Buffer;
use crate::markers::embedding_of;
use crate::markers::failure::fail;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T> = crate::schema::forms::QuotedSchema<T>;

/// Writes the JSON text of `value` as a string. With the default options, a number or a bool
/// takes no allocation.
#[inline]
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    with_json(value, embedding_of(&serializer), |json| match json {
        Ok(NULL) => serializer.serialize_none(),
        Ok(json) => serializer.serialize_str(json),
        Err(error) => fail(serializer, &error),
    })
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

/// Returns the modifier `"string"`: one JSON value's text, as a JSON string. `null` stays.
///
/// ```
/// assert_eq!(usher_json::string_modifier(br#"["a"]"#)?, br#""[\"a\"]""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `json` is not one JSON value.
#[cfg_attr(unoptimized, inline)]
pub fn string_modifier(json: &[u8]) -> crate::Result<Vec<u8>> {
    let json = embedded::check(json).map_err(|why| failure("string", "needs JSON", why))?;
    Ok(quote(json).into_bytes())
}

/// Serializes a reference, or deserializes with a seed, as JSON text in a string.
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
        self.0.deserialize(Unquoting::new(deserializer))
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
