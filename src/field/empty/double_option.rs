//! `with = "usher_json::double_option"`: an `Option<Option<T>>` that tells a missing field from null.
//!
//! `None` is a field that is not there, `Some(None)` is null, and `Some(Some(value))` is the value.
//! Add `default`, so that the field may be missing. Another format cannot drop a field from here, so
//! writing `None` to one fails unless you also add `skip_serializing_if = "Option::is_none"`.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Change {
//!     #[serde(default, with = "usher_json::double_option")]
//!     age: Option<Option<u8>>,
//! }
//!
//! let rows = [("{}", None), (r#"{"age":null}"#, Some(None)), (r#"{"age":7}"#, Some(Some(7)))];
//! for (json, age) in rows {
//!     assert_eq!(usher_json::from_str::<Change>(json)?.age, age);
//!     assert_eq!(usher_json::to_string(&Change { age })?, json);
//! }
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::markers::{self, is_our_writer};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T> = crate::schema::forms::MayBeMissing<T>;

/// Leaves the field out for `None`, and writes the inner `Option` otherwise.
pub fn serialize<T, S>(value: &Option<Option<T>>, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize,
    S: Serializer,
{
    match value {
        Some(inner) => serialize_present(inner, serializer),
        None => serialize_absent(serializer),
    }
}

/// Reads a field that is present, so the outer `Option` is always `Some`.
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<Option<Option<T>>, D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    Option::deserialize(deserializer).map(Some)
}

/// Writes a field that is present. It is wrapped in `Some`, so that a null does not count as empty.
#[doc(hidden)]
pub fn serialize_present<S: Serializer>(form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
    match is_our_writer(&to) {
        true => to.serialize_some(form),
        false => form.serialize(to),
    }
}

/// Leaves the field out. Null would ask the reader to clear the value, so another format fails.
#[doc(hidden)]
pub fn serialize_absent<S: Serializer>(to: S) -> Result<S::Ok, S::Error> {
    match is_our_writer(&to) {
        true => to.serialize_newtype_struct(markers::ABSENT, &()),
        false => Err(S::Error::custom(
            "this format cannot leave out a `double_option` field that is `None`; \
             add `skip_serializing_if = \"Option::is_none\"` to the field",
        )),
    }
}

/// Fails for a `None` that cannot be left out, or would then read back as a `Some`.
#[doc(hidden)]
pub fn refuse_absent<S: Serializer>(_to: S) -> Result<S::Ok, S::Error> {
    Err(S::Error::custom(
        "a `double_option` can be `None` only in a field that may be missing, and whose default is `None`",
    ))
}
