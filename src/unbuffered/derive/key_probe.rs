//! Listing the keys of the structs that a struct flattens, at any depth, with no input.
//!
//! A struct names its keys only while it is being read. So the outer struct is read from a
//! [`KeyProbe`], once for each flattened field at each depth. Every such reading fails on purpose.
//! Maps and enums have no fixed keys, and are passed over.

use crate::error::{Code, Error, Result};
use crate::unbuffered::Names;
use crate::unbuffered::protocol::decode::{answer_request, visit_fields};
use crate::unbuffered::protocol::{FLATTENED, FieldSource, Shape};
use alloc::vec::Vec;
use serde::de::{DeserializeSeed, Deserializer, Visitor};

/// The depth at which a type that flattens itself is given up.
const MAX_DEPTH: usize = 12;

/// A field name or an alias of a flattened struct.
pub(super) struct Key {
    pub(super) name: &'static str,
    /// The index of the outer struct's flattened field that leads to it.
    pub(super) field: usize,
    /// 1 if the outer struct flattens its struct directly.
    pub(super) depth: usize,
}

/// Returns the keys of all that is flattened into the struct that `read` deserializes.
pub(super) fn flattened_keys(read: impl Fn(KeyProbe<'_>)) -> Vec<Key> {
    let mut found = Found { keys: Vec::new(), pending: alloc::vec![alloc::vec![0]] };
    while let Some(path) = found.pending.pop() {
        read(KeyProbe { found: &mut found, path: &path, depth: 0 });
    }
    found.keys
}

/// The results of the probes so far.
struct Found {
    keys: Vec<Key>,
    /// The paths that are still to be probed.
    pending: Vec<Vec<usize>>,
}

/// A deserializer that follows a path of flattened fields, records the keys of the struct at its end,
/// and fails.
pub(super) struct KeyProbe<'a> {
    found: &'a mut Found,
    /// The index of the flattened field to enter at each depth.
    path: &'a [usize],
    /// How many of those have been entered.
    depth: usize,
}

impl KeyProbe<'_> {
    fn record(&mut self, names: Names) {
        let (field, depth) = (self.path[0], self.depth);
        self.found.keys.extend(names.iter().map(|name| Key { name, field, depth }));
    }

    fn answer_fields<'de, V: Visitor<'de>>(mut self, shape: Shape, visitor: V) -> Result<V::Value> {
        if shape.is_tagged() {
            return stop();
        }
        if shape.flattens() && self.depth == self.path.len() && self.depth < MAX_DEPTH {
            self.found.pending.push([self.path, &[0]].concat());
        }
        visit_fields(&mut self, visitor)
    }
}

/// Ends the reading, with the cheapest error.
fn stop<T>() -> Result<T> {
    Err(Error::code(Code::NoFit))
}

/// How a `#[usher]` struct sees the probe. `next_field` picks one of its flattened fields, which it
/// then reads with `try_remaining`.
impl<'de> FieldSource<'de> for KeyProbe<'_> {
    type Error = Error;

    fn declare(&mut self, names: Names) -> Result<()> {
        if self.depth < self.path.len() {
            return Ok(());
        }
        self.record(names);
        stop()
    }

    fn next_field(&mut self) -> Result<Option<usize>> {
        Ok(Some(FLATTENED - self.path[self.depth]))
    }

    fn read_value<S: DeserializeSeed<'de>>(&mut self, _: S) -> Result<S::Value> {
        stop()
    }

    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>> {
        let (path, depth) = (self.path, self.depth + 1);
        if depth == path.len() && !is_last {
            self.found.pending.push([&path[..self.depth], &[path[self.depth] + 1]].concat());
        }
        seed.deserialize(KeyProbe { found: self.found, path, depth }).and(stop())
    }
}

/// A plain struct passes its keys to `deserialize_struct`. A `#[usher]` struct makes a request through
/// `deserialize_tuple_struct`, as the [protocol](crate::unbuffered::protocol) describes.
impl<'de> Deserializer<'de> for KeyProbe<'_> {
    type Error = Error;

    fn deserialize_struct<V: Visitor<'de>>(
        mut self,
        _: &str,
        names: Names,
        _: V,
    ) -> Result<V::Value> {
        self.record(names);
        stop()
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        answer_request!(name, length, V, |shape| self.answer_fields(shape, visitor), stop());
        stop()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value> {
        stop()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple map enum identifier ignored_any
    }
}
