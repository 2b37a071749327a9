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
mod display;
pub mod document;
mod index;
pub(crate) mod json_text;
mod literal;
pub mod map;
mod map_store;
mod merge;
pub(crate) mod number;
pub(crate) mod numeral;
mod parts;
mod raw;
mod read;
pub(crate) mod tree;

pub use build::{Serializer, to_value};
pub use de::from_value;
pub use document::Document;
pub use index::Index;
pub use map::Map;
pub use number::Number;
pub use raw::{RawValue, to_raw_value};

pub(crate) use json_text::{Digits, JsonText, read_json_text};

use alloc::string::String;
use alloc::vec::Vec;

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
