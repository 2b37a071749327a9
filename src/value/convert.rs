//! Converting Rust values and JSON text to a [`Value`].

use super::{Map, Number, Value};
use crate::error::{Error, Result};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

macro_rules! variants {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

variants! {
    Bool: bool;
    Number: Number, i8, i16, i32, i64, isize, u8, u16, u32, u64, usize;
    String: String, &str, Cow<'_, str>;
    Object: Map<String, Value>;
}

/// NaN and the infinities become null.
impl From<f64> for Value {
    #[inline]
    fn from(value: f64) -> Self {
        Number::from_f64(value).into()
    }
}

/// NaN and the infinities become null.
impl From<f32> for Value {
    #[inline]
    fn from(value: f32) -> Self {
        Number::from_float(value).into()
    }
}

impl From<()> for Value {
    #[inline]
    fn from((): ()) -> Self {
        Self::Null
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(elements: Vec<T>) -> Self {
        elements.into_iter().collect()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(elements: [T; N]) -> Self {
        elements.into_iter().collect()
    }
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(elements: &[T]) -> Self {
        elements.iter().cloned().collect()
    }
}

/// Collects an array.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        Self::Array(elements.into_iter().map(Into::into).collect())
    }
}

/// Collects an object.
impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Value {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(members: I) -> Self {
        Self::Object(members.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
    }
}

impl FromStr for Value {
    type Err = Error;

    #[cfg_attr(unoptimized, inline)]
    fn from_str(json: &str) -> Result<Self> {
        crate::from_str(json)
    }
}

impl FromStr for Map<String, Value> {
    type Err = Error;

    #[cfg_attr(unoptimized, inline)]
    fn from_str(json: &str) -> Result<Self> {
        crate::from_str(json)
    }
}
