//! `with = "usher_json::nullempty"`: null for a value that is [written empty](crate::omitempty).
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Post {
//!     #[serde(with = "usher_json::nullempty")]
//!     note: String,
//! }
//!
//! let post: Post = usher_json::from_str(r#"{"note":null}"#)?;
//! assert_eq!(post.note, "");
//! assert_eq!(usher_json::to_string(&post)?, r#"{"note":null}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

use super::default::Field;
use super::write_unless_default;
use crate::markers::Action;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T> = crate::schema::forms::OrNull<T>;

/// Writes `value`, or null if it is empty and is the default.
#[inline]
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + Default,
    S: Serializer,
{
    write_unless_default(Field::with_type_default(value), Action::Null, serializer)
}

/// Reads a `T`, and null as its default.
#[inline]
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de> + Default,
    D: Deserializer<'de>,
{
    OrDefault(PhantomData).deserialize(deserializer)
}

/// Reads null as the default, and anything else with its seed.
#[doc(hidden)]
#[derive(Debug)]
pub struct OrDefault<X>(pub X);

impl<'de, X: DeserializeSeed<'de, Value: Default>> DeserializeSeed<'de> for OrDefault<X> {
    type Value = X::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<X::Value, D::Error> {
        deserializer.deserialize_option(self)
    }
}

impl<'de, X: DeserializeSeed<'de, Value: Default>> Visitor<'de> for OrDefault<X> {
    type Value = X::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E>(self) -> Result<X::Value, E> {
        Ok(Default::default())
    }

    fn visit_unit<E>(self) -> Result<X::Value, E> {
        Ok(Default::default())
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<X::Value, D::Error> {
        self.0.deserialize(deserializer)
    }
}
