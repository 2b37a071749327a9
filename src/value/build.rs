//! Serializing any type into a [`Value`].

use super::append::append;
use super::{Map, Number, Value};
use crate::error::Result;
use crate::print::Shortest;
use crate::ser::output::{Handle, Output, Shape, Written};
use crate::ser::writer::{forward_to_writer, write};
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;
use serde::Serialize;

/// Serializes `value` into a [`Value`].
///
/// ```
/// use usher_json::{json, to_value};
///
/// assert_eq!(to_value(("a", Some(1.5), [true]))?, json!(["a", 1.5, [true]]));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the `Serialize` impl fails, or if a map key is not a string, number, bool or unit
/// variant.
pub fn to_value<T: Serialize>(value: T) -> Result<Value> {
    let mut builder = Builder(Value::Null);
    write(&mut builder, &value).map(|_| builder.0)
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
    forward_to_writer!(Builder<Value>, |_this| Builder(Value::Null));
}

/// The most children to reserve room for, because a `Serialize` impl may declare a wrong length.
const MOST_RESERVED: usize = 1 << 16;

/// The [`Output`] that builds a `Value`. It puts each value in the place `P` as soon as it is
/// complete.
#[derive(Debug)]
pub struct Builder<P>(P);

/// Where a [`Builder`] puts values. A member's value waits there until `keep` moves it into its
/// object.
pub trait Place {
    fn put(&mut self, value: impl Into<Value>);
    /// Removes and returns the value that was put last.
    fn take_latest(&mut self) -> Value;
    fn count(&self) -> usize;
    fn keep_first(&mut self, count: usize);
}

/// The root, in which each value replaces the one before.
impl Place for Value {
    #[inline]
    fn put(&mut self, value: impl Into<Value>) {
        match self.is_null() {
            // The old value is null and owns nothing. Assigning would call its destructor anyway.
            true => mem::forget(mem::replace(self, value.into())),
            false => *self = value.into(),
        }
    }

    #[inline]
    fn take_latest(&mut self) -> Value {
        self.take()
    }

    #[inline]
    fn count(&self) -> usize {
        0
    }

    #[inline]
    fn keep_first(&mut self, _count: usize) {}
}

/// The elements of an array.
impl Place for Vec<Value> {
    #[inline]
    fn put(&mut self, value: impl Into<Value>) {
        append(self, || value.into());
    }

    #[inline]
    fn take_latest(&mut self) -> Value {
        self.pop().unwrap_or_default()
    }

    #[inline]
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn keep_first(&mut self, count: usize) {
        self.truncate(count);
    }
}

/// A container that is being built.
#[derive(Debug)]
pub enum Partial {
    Array(Builder<Vec<Value>>),
    /// An object, and the key of the member that is being written.
    Object(Map, String),
}

impl Handle for Builder<Value> {
    type Output = Self;
    type Ok = Value;

    #[inline]
    fn output(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn finish(self, _written: Written) -> Result<Value> {
        Ok(self.0)
    }
}

impl<P: Place> Output for Builder<P> {
    type Frame = Partial;
    type Mark = usize;

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        self.0.put(value);
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        self.0.put(value);
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        self.0.put(value);
    }

    #[inline]
    fn float(&mut self, value: impl Shortest) -> Result<()> {
        match Number::from_float(value) {
            Some(number) => self.0.put(number),
            None => self.0.put(()),
        }
        Ok(())
    }

    fn number(&mut self, text: &str) {
        self.0.put(Number::from_serialized(text).ok());
    }

    fn try_number(&mut self, text: &str) -> Result<()> {
        self.0.put(Number::from_serialized(text)?);
        Ok(())
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        self.0.put(text);
        Ok(())
    }

    /// Parses the text instead of replaying it, so that the depth limit applies. Dropping a `Value`
    /// is recursive.
    #[cfg_attr(unoptimized, inline)]
    fn raw(&mut self, json: &str) -> Result<()> {
        self.0.put(json.parse::<Value>()?);
        Ok(())
    }

    #[inline]
    fn open(&mut self, shape: Shape, length: Option<usize>) -> Partial {
        let capacity = length.unwrap_or(0).min(MOST_RESERVED);
        match shape.is_array() {
            true => Partial::Array(Builder(Vec::with_capacity(capacity))),
            false => Partial::Object(Map::with_capacity(capacity), String::new()),
        }
    }

    #[inline]
    fn element(&mut self, _frame: &mut Partial, _index: usize) -> bool {
        true
    }

    #[inline]
    fn write_element<T>(&mut self, frame: &mut Partial, value: &T) -> Result<Written>
    where
        T: Serialize + ?Sized,
    {
        let Partial::Array(elements) = frame else { unreachable!("an object has no elements") };
        let mark = elements.mark();
        write(elements, value).inspect_err(|_| elements.rewind(mark))
    }

    #[inline]
    fn member(&mut self, frame: &mut Partial, _index: usize, key: &str) -> bool {
        if let Partial::Object(_, current) = frame {
            *current = key.into();
        }
        true
    }

    #[inline]
    fn keep(&mut self, frame: &mut Partial, _is_filled: bool) -> Result<()> {
        if let Partial::Object(members, key) = frame {
            insert(members, key, &mut self.0);
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, frame: Partial, _count: usize) -> Result<()> {
        self.0.put(match frame {
            Partial::Array(elements) => Value::Array(elements.0),
            Partial::Object(members, _) => Value::Object(members),
        });
        Ok(())
    }

    #[inline]
    fn mark(&self) -> usize {
        self.0.count()
    }

    #[inline]
    fn rewind(&mut self, mark: usize) {
        self.0.keep_first(mark);
    }
}

#[inline(never)]
fn insert(members: &mut Map, key: &mut String, place: &mut impl Place) {
    members.insert(mem::take(key), place.take_latest());
}
