//! `with = "usher_json::omitempty"`: leaves the field out if it is written empty.
//!
//! A value is *written empty* if it serializes as none, unit, false, zero, an empty string, sequence
//! or map, or a struct whose fields all do. `Some(0)` is not. An [empty error](crate::err_empty)
//! counts too. Add `default`, so that the field reads back.
//!
//! Another format cannot drop a field from here: it gets the empty value, or null for an empty error.
//!
//! ```
//! #[derive(Default, serde::Serialize)]
//! struct Size { width: u32, height: u32 }
//!
//! #[derive(Default, serde::Serialize)]
//! struct Image {
//!     #[serde(default, with = "usher_json::omitempty")]
//!     size: Size,
//! }
//!
//! assert_eq!(usher_json::to_string(&Image::default())?, "{}");
//! # Ok::<(), usher_json::Error>(())
//! ```

use super::settle;
use crate::protocol::marker::{Fate, IfEmpty, Test};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes `value`, and takes its field back if it was empty.
#[inline]
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    settle(value, IfEmpty(Fate::Omit, Test::Written), serializer)
}

/// Reads a `T` as it is read without this module.
#[inline]
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    T::deserialize(deserializer)
}
