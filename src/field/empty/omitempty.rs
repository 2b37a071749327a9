//! `with = "usher_json::omitempty"`: leaves the field out if it is written empty.
//!
//! A value is *written empty* if it serializes as none, unit, false, zero, an empty string, sequence
//! or map, or a struct whose fields all do. `Some(0)` is not. An [empty error](crate::err_empty)
//! counts too. Add `default`, so that the field reads back.
//!
//! The field is left out only if its type's `Default` is written the same way, as that is what it
//! reads back as. This module cannot see `default = "function"` or the container's `default`: with
//! those, use the tag `omitempty` of `#[usher]`.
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

use super::default::Field;
use super::write_unless_default;
use crate::markers::Action;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T> = crate::schema::forms::MayBeMissing<T>;

/// Writes `value`, and removes its field if it is empty and is the default.
#[inline]
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + Default,
    S: Serializer,
{
    write_unless_default(Field::with_type_default(value), Action::Omit, serializer)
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
