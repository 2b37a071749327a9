//! Deserializing types from a [`Value`], a [`Map`] or a [`Number`].

use super::parts::part;
use super::tree::{Reader, Tree, View, forward_deserializer, mismatch};
use super::{Map, Number, Value, map};
use crate::error::Result;
use crate::lex::number::Num;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use core::slice;
use serde::de::{DeserializeOwned, Expected};

/// Deserializes a `T` from a [`Value`]. To borrow from the value, use `T::deserialize(&value)`.
///
/// ```
/// use usher_json::{from_value, json};
///
/// assert_eq!(from_value::<Vec<u8>>(json!([1, 2]))?, [1, 2]);
/// let error = from_value::<Vec<u8>>(json!([1, "2"])).unwrap_err();
/// assert_eq!(error.to_string(), r#"[1]: invalid type: string "2", expected u8"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the value does not match `T`. The error has a path, but no line or column.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    T::deserialize(Reader(value))
}

/// Implements [`Tree`] and `Deserializer` for an owned or borrowed node type.
macro_rules! tree {
    (owned $($rest:tt)*) => {
        tree!([Value, String, vec::IntoIter<Value>, map::IntoIter] $($rest)*);
    };
    (borrowed $($rest:tt)*) => {
        tree!([&'de Value, &'de String, slice::Iter<'de, Value>, map::Iter<'de>] $($rest)*);
    };
    ([$child:ty, $key:ty, $elements:ty, $members:ty]
     $type:ty, by $reader:ident, |$this:ident| $view:expr, $is_null:expr $(, $more:item)?) => {
        impl<'de> Tree<'de> for $type {
            type Child = $child;
            type Key = $key;
            type Elements = $elements;
            type Members = $members;
            $($more)?

            #[inline]
            fn view(self) -> View<'de, $elements, $members> {
                let $this = self;
                $view
            }

            #[inline]
            fn is_null(&self) -> bool {
                $is_null(self)
            }
        }

        forward_deserializer!(['de] $type, |this| $reader(this));
    };
}

/// The [`Tree`] methods that a `Value`, owned or borrowed, implements faster than the defaults do.
macro_rules! fast_methods {
    () => {
        #[inline]
        fn string(self, expected: &dyn Expected) -> Result<Cow<'de, str>> {
            match self {
                Value::String(text) => Ok(text.into()),
                other => Err(mismatch(other, expected)),
            }
        }

        #[inline]
        fn elements(self, expected: &dyn Expected) -> Result<Self::Elements> {
            match self {
                Value::Array(elements) => Ok(IntoIterator::into_iter(elements)),
                other => Err(mismatch(other, expected)),
            }
        }

        #[inline]
        fn try_integer_fast(&self) -> Option<i64> {
            self.as_i64()
        }

        #[inline]
        fn try_float_fast(&self) -> Option<f64> {
            if let Num::Float(value) = self.as_plain_number()? { Some(value) } else { None }
        }
    };
}

tree!(owned Value, by Reader, |value| match value {
    Value::Null => View::Null,
    Value::Bool(value) => View::Bool(value),
    Value::Number(number) => number.into_view(),
    Value::String(text) => View::String(text.into()),
    Value::Array(elements) => View::Array(elements.into_iter()),
    Value::Object(members) => View::Object(members.into_iter()),
}, Value::is_null, fast_methods!(););

tree!(borrowed &'de Value, by Reader, |value| match value {
    Value::Null => View::Null,
    Value::Bool(value) => View::Bool(*value),
    Value::Number(number) => number.view(),
    Value::String(text) => View::String(text.into()),
    Value::Array(elements) => View::Array(elements.iter()),
    Value::Object(members) => View::Object(members.iter()),
}, Value::is_null, fast_methods!(););

tree!(owned Map<String, Value>, by part, |map| View::Object(map.into_iter()), |_| false);
tree!(borrowed &'de Map<String, Value>, by part, |map| View::Object(map.iter()), |_| false);
tree!(owned Number, by part, |number| number.into_view(), |_| false,
    const IS_NUMBER: bool = true;);

forward_deserializer!(['de] &Number, |this| part(this.clone()));
