//! Writing any type as a [`Value`].

use super::{Map, Number, Value};
use crate::error::Result;
use crate::protocol::write::output::{Handle, Output, Shape, Written};
use crate::protocol::write::writer::{forward_to_writer, write};
use crate::syntax::print::Shortest;
use alloc::string::String;
use alloc::vec::Vec;
use serde::Serialize;

/// Turns `value` into a `Value`.
///
/// ```
/// use usher_json::{json, to_value};
///
/// assert_eq!(to_value(("a", Some(1.5), [true]))?, json!(["a", 1.5, [true]]));
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn to_value<T: Serialize>(value: T) -> Result<Value> {
    let mut builder = Builder::default();
    write(&mut builder, &value).map(|_| builder.latest)
}

/// The serializer behind [`to_value`], whose output is a [`Value`].
///
/// ```
/// use serde::Serialize;
///
/// assert_eq!([1, 2].serialize(usher_json::value::Serializer)?, usher_json::json!([1, 2]));
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Serializer;

impl serde::Serializer for Serializer {
    forward_to_writer!(Builder, |_this| Builder::default());
}

/// A length is only what a value says of itself, so no more than this is reserved for one.
const MOST_RESERVED: usize = 1 << 16;

/// A child joins its container only when it is kept, so there is never anything to take back.
#[derive(Debug, Default)]
pub struct Builder {
    /// The value that was completed last.
    latest: Value,
}

/// A container that is being built.
#[derive(Debug)]
pub enum Partial {
    Array(Vec<Value>),
    /// With the key of the member that is being written.
    Object(Map, String),
}

impl Builder {
    /// The value before it is null once it has been kept. With no call to drop that, the compiler
    /// can store a scalar straight in its container.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, value: impl Into<Value>) {
        if !self.latest.is_null() {
            self.drop_latest();
        }
        core::mem::forget(core::mem::replace(&mut self.latest, value.into()));
    }

    #[cold]
    fn drop_latest(&mut self) {
        self.latest = Value::Null;
    }
}

impl Handle for Builder {
    type Output = Self;
    type Ok = Value;

    #[inline]
    fn output(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn finish(self, _written: Written) -> Result<Value> {
        Ok(self.latest)
    }
}

impl Output for Builder {
    type Frame = Partial;
    type Mark = ();

    const TAKES_OPTIONAL_KEYS: bool = crate::package::TREES_TAKE_OPTIONAL_KEYS;

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        self.put(value);
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        self.put(value);
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        self.put(value);
    }

    #[inline]
    fn float(&mut self, value: impl Shortest) -> Result<()> {
        self.put(Number::from_float(value));
        Ok(())
    }

    fn number(&mut self, text: &str) {
        self.put(Number::from_serialized(text).ok());
    }

    fn try_number(&mut self, text: &str) -> Result<()> {
        self.put(Number::from_serialized(text)?);
        Ok(())
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        self.put(text);
        Ok(())
    }

    /// Read, and not replayed, so that the depth limit protects whoever drops the result.
    #[cfg_attr(unoptimized, inline)]
    fn raw(&mut self, json: &str) -> Result<()> {
        self.put(json.parse::<Value>()?);
        Ok(())
    }

    #[inline]
    fn open(&mut self, shape: Shape, length: Option<usize>) -> Partial {
        let capacity = length.unwrap_or(0).min(MOST_RESERVED);
        match shape.is_array() {
            true => Partial::Array(Vec::with_capacity(capacity)),
            false => Partial::Object(Map::with_capacity(capacity), String::new()),
        }
    }

    #[inline]
    fn element(&mut self, _frame: &mut Partial, _index: usize) -> bool {
        true
    }

    #[inline]
    fn member(&mut self, frame: &mut Partial, _index: usize, key: &str) -> bool {
        if let Partial::Object(_, current) = frame {
            *current = key.into();
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(&mut self, frame: &mut Partial, _settled: bool) -> Result<()> {
        let child = self.latest.take();
        match frame {
            Partial::Array(elements) => elements.push(child),
            Partial::Object(members, key) => insert(members, key, child),
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, frame: Partial, _count: usize) -> Result<()> {
        self.put(match frame {
            Partial::Array(elements) => Value::Array(elements),
            Partial::Object(members, _) => Value::Object(members),
        });
        Ok(())
    }

    #[inline]
    fn mark(&self) {}

    #[inline]
    fn rewind(&mut self, (): ()) {}
}

#[inline(never)]
fn insert(members: &mut Map, key: &mut String, child: Value) {
    members.insert(core::mem::take(key), child);
}
