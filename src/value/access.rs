//! The accessors of a [`Value`].

use super::index::{Index, Step};
use super::{Map, Number, Value};
use crate::lex::number::Num;
use crate::pointer;
use alloc::string::String;
use alloc::vec::Vec;

impl Value {
    /// Returns the member with a key, or the element at an index, if there is one.
    ///
    /// ```
    /// let value = usher_json::json!({"sizes": [4, 5]});
    /// assert_eq!(value.get("sizes").and_then(|sizes| sizes.get(1)).unwrap(), 5);
    /// assert_eq!(value.get(0), None);
    /// ```
    #[inline]
    pub fn get<I: Index>(&self, index: I) -> Option<&Value> {
        match index.step() {
            Step::Key(key) => self.as_object()?.get(key),
            Step::Position(position) => self.as_array()?.get(position),
        }
    }

    /// Like [`get`](Self::get), but returns a mutable reference.
    #[inline]
    pub fn get_mut<I: Index>(&mut self, index: I) -> Option<&mut Value> {
        match index.step() {
            Step::Key(key) => self.as_object_mut()?.get_mut(key),
            Step::Position(position) => self.as_array_mut()?.get_mut(position),
        }
    }

    /// Looks up a JSON Pointer (RFC 6901). Returns `None` if there is no such value, or the pointer
    /// is malformed.
    ///
    /// ```
    /// let value = usher_json::json!({"a/b": [4, 5]});
    /// assert_eq!(value.pointer("/a~1b/1").unwrap(), 5);
    /// assert_eq!(value.pointer("/a~1b/2"), None);
    /// ```
    pub fn pointer(&self, pointer: &str) -> Option<&Value> {
        pointer::keys(pointer)
            .ok()?
            .try_fold(self, |value, token| value.get(Step::in_pointer(&token, value.is_array())?))
    }

    /// Like [`pointer`](Self::pointer), but returns a mutable reference.
    pub fn pointer_mut(&mut self, pointer: &str) -> Option<&mut Value> {
        pointer::keys(pointer).ok()?.try_fold(self, |value, token| {
            value.get_mut(Step::in_pointer(&token, value.is_array())?)
        })
    }

    /// Takes the value, and leaves null in its place.
    #[inline]
    pub fn take(&mut self) -> Value {
        core::mem::take(self)
    }

    /// Sorts the members of this object and all nested ones by the bytes of their keys.
    pub fn sort_all_objects(&mut self) {
        match self {
            Self::Array(elements) => elements.iter_mut().for_each(Self::sort_all_objects),
            Self::Object(members) => {
                members.sort_keys();
                members.values_mut().for_each(Self::sort_all_objects);
            }
            _ => {}
        }
    }

    /// Returns `Some(())` if this is null.
    #[inline]
    pub fn as_null(&self) -> Option<()> {
        matches!(self, Self::Null).then_some(())
    }

    /// Returns the value if this is `true` or `false`.
    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(value) = self { Some(*value) } else { None }
    }

    /// Returns the number if this is one.
    #[inline]
    pub fn as_number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// Returns the value if this is an integer that fits an `i64`.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.as_i64()
    }

    /// Returns the value if this is an integer that fits a `u64`.
    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        self.as_number()?.as_u64()
    }

    /// Returns the nearest `f64` if this is a number within that type's range.
    #[inline]
    pub fn as_f64(&self) -> Option<f64> {
        self.as_number()?.as_f64()
    }

    /// Returns the text if this is a string.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// Returns the elements if this is an array.
    #[inline]
    pub fn as_array(&self) -> Option<&Vec<Value>> {
        if let Self::Array(elements) = self { Some(elements) } else { None }
    }

    /// Like [`as_array`](Self::as_array), but returns a mutable reference.
    #[inline]
    pub fn as_array_mut(&mut self) -> Option<&mut Vec<Value>> {
        if let Self::Array(elements) = self { Some(elements) } else { None }
    }

    /// Returns the members if this is an object.
    #[inline]
    pub fn as_object(&self) -> Option<&Map<String, Value>> {
        if let Self::Object(members) = self { Some(members) } else { None }
    }

    /// Like [`as_object`](Self::as_object), but returns a mutable reference.
    #[inline]
    pub fn as_object_mut(&mut self) -> Option<&mut Map<String, Value>> {
        if let Self::Object(members) = self { Some(members) } else { None }
    }

    /// Returns whether this is null.
    #[inline]
    pub fn is_null(&self) -> bool {
        self.as_null().is_some()
    }

    /// Returns whether this is `true` or `false`.
    #[inline]
    pub fn is_boolean(&self) -> bool {
        self.as_bool().is_some()
    }

    /// Returns whether this is a number.
    #[inline]
    pub fn is_number(&self) -> bool {
        self.as_number().is_some()
    }

    /// Returns whether this is an integer that fits an `i64`.
    #[inline]
    pub fn is_i64(&self) -> bool {
        self.as_i64().is_some()
    }

    /// Returns whether this is an integer that fits a `u64`.
    #[inline]
    pub fn is_u64(&self) -> bool {
        self.as_u64().is_some()
    }

    /// Returns whether this is a number for which [`Number::is_f64`] holds.
    #[inline]
    pub fn is_f64(&self) -> bool {
        self.as_number().is_some_and(Number::is_f64)
    }

    /// Returns whether this is a string.
    #[inline]
    pub fn is_string(&self) -> bool {
        self.as_str().is_some()
    }

    /// Returns whether this is an array.
    #[inline]
    pub fn is_array(&self) -> bool {
        self.as_array().is_some()
    }

    /// Returns whether this is an object.
    #[inline]
    pub fn is_object(&self) -> bool {
        self.as_object().is_some()
    }
}

impl Value {
    /// Returns the number, unless it is stored as text. If this returns `Some`, the value owns no
    /// memory.
    #[inline]
    pub(super) fn as_plain_number(&self) -> Option<Num> {
        self.as_number()?.as_plain()
    }
}

impl Default for &Value {
    fn default() -> Self {
        static NULL: Value = Value::Null;
        &NULL
    }
}
