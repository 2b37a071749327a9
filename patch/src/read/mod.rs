//! Reading JSON text wherever serde_json differs from the engine, and the entry points.

pub(crate) mod edge_cases;
pub(crate) mod locate;
mod next_child;
pub(crate) mod stream;
mod unfinished;

use crate::{Deserializer, Result};
use serde::Deserialize;

/// Reads a `T` from UTF-8 JSON.
#[inline]
pub fn from_slice<'a, T: Deserialize<'a>>(input: &'a [u8]) -> Result<T> {
    Deserializer::from_slice(input).read_whole()
}

/// Reads a `T` from JSON in a `str`.
#[inline]
pub fn from_str<'a, T: Deserialize<'a>>(input: &'a str) -> Result<T> {
    Deserializer::from_str(input).read_whole()
}

/// Reads a `T` from all the bytes of `reader`, which needs no buffer of its own.
#[cfg(feature = "std")]
pub fn from_reader<R: std::io::Read, T: serde::de::DeserializeOwned>(mut reader: R) -> Result<T> {
    // With a trait object, a type's `Deserialize` is compiled once for all readers.
    let reader: &mut dyn std::io::Read = &mut reader;
    Deserializer::from_reader(reader).read_whole()
}
