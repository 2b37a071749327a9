//! Indexing a [`Value`] by key or by position.

use super::{Map, Value};
use crate::pointer;
use alloc::string::String;
use core::ops;

/// A type that can index a value: a string for an object, or a `usize` for an array. This trait is
/// sealed.
pub trait Index: Sealed {
    // These three methods are hidden in serde_json too, but some programs call them.

    #[doc(hidden)]
    fn index_into<'v>(&self, value: &'v Value) -> Option<&'v Value> {
        value.get(self)
    }

    #[doc(hidden)]
    fn index_into_mut<'v>(&self, value: &'v mut Value) -> Option<&'v mut Value> {
        value.get_mut(self)
    }

    #[doc(hidden)]
    fn index_or_insert<'v>(&self, value: &'v mut Value) -> &'v mut Value {
        &mut value[self]
    }
}

impl Index for usize {}
impl Index for str {}
impl Index for String {}
impl Index for Step<'_> {}
impl<T: Index + ?Sized> Index for &T {}

/// Returns null where [`Value::get`] returns `None`.
impl<I: Index> ops::Index<I> for Value {
    type Output = Value;

    #[inline]
    fn index(&self, index: I) -> &Value {
        self.get(index).unwrap_or_default()
    }
}

/// A key that is missing is added with the value null, and null itself becomes an object first.
///
/// # Panics
///
/// If a key is used on anything else, or a position on anything but an array that has it.
impl<I: Index> ops::IndexMut<I> for Value {
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut Value {
        let step = index.step();
        if let (Step::Key(_), Value::Null) = (step, &self) {
            *self = Value::Object(Map::new());
        }
        match (step, self) {
            (Step::Key(key), Value::Object(members)) => members.entry(key).or_insert(Value::Null),
            (Step::Key(key), other) => {
                panic!("cannot access key {key:?} in JSON {}", kind_name(other))
            }
            (Step::Position(position), Value::Array(elements)) => {
                let length = elements.len();
                assert!(
                    position < length,
                    "cannot access index {position} of JSON array of length {length}"
                );
                &mut elements[position]
            }
            (Step::Position(position), other) => {
                panic!("cannot access index {position} of JSON {}", kind_name(other))
            }
        }
    }
}

fn kind_name(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}

/// A key or an array index.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    Key(&'a str),
    Position(usize),
}

/// Seals [`Index`], and converts an index to a [`Step`].
pub trait Sealed {
    fn step(&self) -> Step<'_>;
}

impl Sealed for usize {
    #[inline]
    fn step(&self) -> Step<'_> {
        Step::Position(*self)
    }
}

impl Sealed for str {
    #[inline]
    fn step(&self) -> Step<'_> {
        Step::Key(self)
    }
}

impl Sealed for String {
    #[inline]
    fn step(&self) -> Step<'_> {
        Step::Key(self)
    }
}

impl Sealed for Step<'_> {
    #[inline]
    fn step(&self) -> Step<'_> {
        *self
    }
}

impl<T: Sealed + ?Sized> Sealed for &T {
    #[inline]
    fn step(&self) -> Step<'_> {
        T::step(self)
    }
}

impl<'a> Step<'a> {
    /// Returns the step that a key of a JSON Pointer names: a position in an array, or else a key.
    pub(super) fn in_pointer(key: &'a str, in_array: bool) -> Option<Self> {
        if in_array { pointer::index(key).map(Self::Position) } else { Some(Self::Key(key)) }
    }
}
