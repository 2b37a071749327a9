//! Reading null as a field's default, under `ReadOptions::go`.

use super::supports_unbuffered;
use crate::markers::{self, detect::options_of};
use core::fmt;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Visitor};

/// Reads a field with `seed`. Under Go's rules, null gives the result of `default` instead.
#[inline]
pub fn unless_null<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    from: D,
    seed: S,
    default: impl FnOnce() -> S::Value,
) -> Result<S::Value, D::Error> {
    // Our deserializers test the option themselves. Another format must not see the marker.
    match supports_unbuffered::<D>() || options_of(&from).typing.as_go {
        true => from.deserialize_newtype_struct(markers::UNLESS_NULL, UnlessNull { seed, default }),
        false => seed.deserialize(from),
    }
}

/// Returns `None` if `T` is an `Option` under another name, and else the result of `default`.
#[inline]
pub fn none_or<'de, T: Deserialize<'de>>(default: impl FnOnce() -> T) -> T {
    super::missing::<T, crate::Error>("").unwrap_or_else(|_| default())
}

/// The visitor of [`markers::UNLESS_NULL`].
struct UnlessNull<S, F> {
    seed: S,
    default: F,
}

impl<'de, S: DeserializeSeed<'de>, F: FnOnce() -> S::Value> Visitor<'de> for UnlessNull<S, F> {
    type Value = S::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value of a field")
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, from: D) -> Result<S::Value, D::Error> {
        self.seed.deserialize(from)
    }

    #[cold]
    fn visit_unit<E>(self) -> Result<S::Value, E> {
        Ok((self.default)())
    }
}
