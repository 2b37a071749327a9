//! JSON of any shape: [`Value`], its parts, and [`RawValue`].
//!
//! ```
//! use usher_json::{Value, json};
//!
//! let mut order: Value = usher_json::from_str(r#"{"id": 7, "items": ["tea"]}"#)?;
//! assert_eq!(order["items"][0], "tea");
//! order["paid"] = json!(true);
//! assert_eq!(order.to_string(), r#"{"id":7,"items":["tea"],"paid":true}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

mod access;
mod append;
mod build;
mod compare;
mod convert;
mod de;
mod index;
mod literal;
#[cfg_attr(stands_in_for_serde_json, path = "../../patch/src/number/mod.rs")]
pub(crate) mod number;
mod numeral;
#[cfg(any(not(stands_in_for_serde_json), feature = "raw_value"))]
#[cfg_attr(stands_in_for_serde_json, path = "../../patch/src/raw.rs")]
mod raw;
mod read;
pub(crate) mod tree;

pub use build::{Serializer, to_value};
pub use de::from_value;
pub use index::Index;
pub use map::Map;
pub use number::Number;
#[cfg(any(not(stands_in_for_serde_json), feature = "raw_value"))]
pub use raw::{RawValue, to_raw_value};

#[cfg(not(stands_in_for_serde_json))]
pub mod document;
#[cfg(not(stands_in_for_serde_json))]
mod json_text;
#[cfg(stands_in_for_serde_json)]
pub(crate) mod map;
#[cfg(not(stands_in_for_serde_json))]
pub mod map;
#[cfg(not(stands_in_for_serde_json))]
mod merge;
#[cfg_attr(not(stands_in_for_serde_json), allow(dead_code))]
pub(crate) mod serde_json_token;

#[cfg(not(stands_in_for_serde_json))]
pub use document::Document;
#[cfg(not(stands_in_for_serde_json))]
pub(crate) use json_text::{Digits, JsonText, read_json_text};

use crate::lex::number::Num;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use serde::Serialize;

/// Any JSON value.
///
/// It displays as compact JSON, and with `{:#}` as indented JSON.
///
/// ```
/// use usher_json::{Value, json};
///
/// let value: Value = r#"{"sizes": [1, 2.5]}"#.parse()?;
/// assert_eq!(value, json!({"sizes": [1, 2.5]}));
/// assert_eq!(value["sizes"][1].as_f64(), Some(2.5));
/// assert!(value["no"]["such"][0].is_null());
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// `null`.
    #[default]
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer or a float.
    Number(Number),
    /// A string.
    String(String),
    /// An array.
    Array(Vec<Value>),
    /// An object, whose members keep their order.
    Object(Map<String, Value>),
}

impl Value {
    /// The number that it is, unless that is kept as text. Such a value has nothing to drop.
    #[inline]
    fn as_plain_number(&self) -> Option<Num> {
        self.as_number()?.as_plain()
    }
}

impl Default for &Value {
    fn default() -> Self {
        static NULL: Value = Value::Null;
        &NULL
    }
}

impl Serialize for Value {
    #[inline]
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(number) => number.serialize(serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::Array(elements) => serializer.collect_seq(elements),
            Self::Object(members) => members.serialize(serializer),
        }
    }
}

impl Display for Value {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_json(self, f)
    }
}

fn write_json(value: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let write = if f.alternate() { crate::to_string_pretty } else { crate::to_string };
    f.write_str(&write(value).map_err(|_| fmt::Error)?)
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, children): (_, &dyn Debug) = match self {
            Self::Null => return f.write_str("Null"),
            Self::Bool(value) => return write!(f, "Bool({value})"),
            Self::Number(number) => return write!(f, "{number:?}"),
            Self::String(text) => return write!(f, "String({text:?})"),
            Self::Array(elements) => ("Array ", elements),
            Self::Object(members) => ("Object ", members),
        };
        f.write_str(name)?;
        children.fmt(f)
    }
}
