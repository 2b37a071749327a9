//! Blank nodes of RDF and JSON-LD: an [`Identifier`] such as `_:b0`, and its [`Label`], `b0`.
//!
//! Both follow `BLANK_NODE_LABEL` of RDF 1.1 Turtle. Both may hold no value, which is their default
//! and is called *nothing*, as in [`IsNothing`]. Serializing nothing is an [empty
//! error](crate::err_empty), and null reads as nothing.
//!
//! ```
//! use usher_json::blank_node::Identifier;
//!
//! #[derive(Default, serde::Serialize, serde::Deserialize)]
//! struct Node {
//!     #[serde(default, skip_serializing_if = "usher_json::is_nothing")]
//!     id: Identifier,
//! }
//!
//! let node: Node = usher_json::from_str(r#"{"id":"_:b0"}"#)?;
//! assert_eq!(node.id.get(), Some("_:b0"));
//! assert_eq!(usher_json::to_string(&Node::default())?, "{}");
//! # Ok::<(), usher_json::Error>(())
//! ```

mod grammar;

pub use grammar::ParseError;

use crate::error::{Error, ErrorKind};
use crate::field::{IsNothing, err_empty};
use crate::markers::is_our_reader;
use alloc::string::String;
use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What every identifier starts with.
pub const IDENTIFIER_PREFIX: &str = "_:";

/// Returns whether `text` starts with `_:`. What follows is not checked.
///
/// ```
/// use usher_json::blank_node::has_identifier_prefix;
///
/// assert!(has_identifier_prefix("_:b0"));
/// assert!(!has_identifier_prefix("https://example.com/b0"));
/// ```
pub fn has_identifier_prefix(text: &str) -> bool {
    text.starts_with(IDENTIFIER_PREFIX)
}

/// A blank node identifier, `_:` and a label; or nothing.
///
/// ```
/// use usher_json::blank_node::{Identifier, ParseError};
///
/// let id: Identifier = "_:b0".parse()?;
/// assert_eq!(id.label(), Some("b0".parse()?));
/// assert_eq!("b0".parse::<Identifier>(), Err(ParseError::MissingPrefix));
/// # Ok::<(), ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identifier(Option<String>);

/// A blank node label, which is an identifier without its `_:`; or nothing.
///
/// ```
/// use usher_json::blank_node::{Identifier, Label, ParseError};
///
/// let label: Label = "b0".parse()?;
/// assert_eq!(Identifier::from(label).to_string(), "_:b0");
/// assert_eq!("b0.".parse::<Label>(), Err(ParseError::NotAllowedLast('.')));
/// # Ok::<(), ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(Option<String>);

impl Identifier {
    /// Returns the part after `_:`, unless this is nothing.
    pub fn label(&self) -> Option<Label> {
        let label = self.get()?.strip_prefix(IDENTIFIER_PREFIX)?;
        Some(Label(Some(label.into())))
    }
}

impl From<Label> for Identifier {
    /// Nothing stays nothing.
    fn from(label: Label) -> Self {
        Self(label.get().map(|label| [IDENTIFIER_PREFIX, label].concat()))
    }
}

macro_rules! optional_text {
    ($type:ident, $check:path, $what:literal) => {
        impl $type {
            /// Returns the whole text, unless this is nothing.
            pub fn get(&self) -> Option<&str> {
                self.0.as_deref()
            }

            /// Returns whether this is nothing.
            pub fn is_nothing(&self) -> bool {
                self.0.is_none()
            }
        }

        impl IsNothing for $type {
            fn is_nothing(&self) -> bool {
                self.is_nothing()
            }
        }

        /// Nothing displays as the empty string.
        impl Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.get().unwrap_or_default())
            }
        }

        impl FromStr for $type {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                $check(text).map(|()| Self(Some(text.into())))
            }
        }

        impl TryFrom<&str> for $type {
            type Error = ParseError;

            fn try_from(text: &str) -> Result<Self, ParseError> {
                text.parse()
            }
        }

        impl TryFrom<&[u8]> for $type {
            type Error = ParseError;

            fn try_from(bytes: &[u8]) -> Result<Self, ParseError> {
                core::str::from_utf8(bytes).map_err(|_| ParseError::InvalidUtf8)?.parse()
            }
        }

        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self.get() {
                    Some(text) => serializer.serialize_str(text),
                    None => err_empty(serializer, concat!("the ", $what, " is nothing")),
                }
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                NodeVisitor($what, PhantomData).read(deserializer)
            }
        }
    };
}

optional_text!(Identifier, grammar::check_identifier, "blank node identifier");
optional_text!(Label, grammar::check_label, "blank node label");

/// The visitor that reads a string or null as `T`. The string is the name of `T` for error
/// messages.
struct NodeVisitor<T>(&'static str, PhantomData<T>);

impl<T: FromStr<Err = ParseError> + Default> NodeVisitor<T> {
    fn read<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        // Hjson must be told that a string is wanted. Another format may encode an `Option`
        // differently from the bare string that was written.
        if is_our_reader(&deserializer) {
            deserializer.deserialize_option(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de, T: FromStr<Err = ParseError> + Default> Visitor<'de> for NodeVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a {}", self.0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(|why| {
            let redacted = alloc::format!("invalid {}", self.0);
            let text = alloc::format!("{redacted}: {why}");
            Error::message(ErrorKind::InvalidValue, text, redacted).into_de()
        })
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_string(self)
    }

    fn visit_none<E>(self) -> Result<T, E> {
        Ok(T::default())
    }

    fn visit_unit<E>(self) -> Result<T, E> {
        Ok(T::default())
    }
}
