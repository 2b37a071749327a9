//! A flat, borrowed, read-only tree: the fast way to read JSON of unknown shape.

mod build;
mod children;
mod node;
mod serde_impls;
mod tape;
mod with_options;

pub use children::{Elements, Members};
pub use node::Node;

use super::Value;
use crate::de::ReadOptions;
use crate::error::Result;
use crate::input::StrRead;
use crate::kernel;
use crate::lex::cursor::Cursor;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use serde::{Serialize, Serializer};
use tape::Slot;
use with_options::TypedReading;

/// A validated and indexed JSON text. It borrows its strings from the input, takes 16 bytes for
/// each key or value, and makes only a few allocations.
///
/// It has the checks, limits and errors of reading a [`Value`]. Unlike one, it keeps duplicate keys.
///
/// ```
/// use serde::Deserialize;
/// use usher_json::Document;
///
/// #[derive(Deserialize, Debug, PartialEq)]
/// struct User<'a> { name: &'a str }
///
/// let document = Document::parse(br#"{"total": 2, "users": [{"name": "Ada"}, {"name": "Bo"}]}"#)?;
/// let root = document.root();
/// assert_eq!(root.get("total").and_then(|total| total.as_u64()), Some(2));
/// assert_eq!(User::deserialize(root.pointer("/users/1").unwrap())?, User { name: "Bo" });
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone)]
pub struct Document<'a> {
    /// The input. It is owned only if invalid UTF-8 had to be replaced.
    source: Cow<'a, str>,
    unescaped: String,
    slots: Vec<Slot>,
    /// Present if the options change how types are read.
    options: Option<Box<TypedReading>>,
}

impl<'a> Document<'a> {
    /// Validates and indexes all of `input`.
    ///
    /// # Errors
    ///
    /// Fails if `input` is not one JSON value, or is nested too deeply.
    #[cfg_attr(unoptimized, inline)]
    pub fn parse(input: &'a [u8]) -> Result<Self> {
        Self::parse_with_options(input, &ReadOptions::new())
    }

    /// Like [`parse`](Self::parse), with options. They also apply when a node is read into a type.
    ///
    /// # Errors
    ///
    /// Fails if `input` is not one JSON value under `options`.
    #[cfg_attr(unoptimized, inline)]
    pub fn parse_with_options(input: &'a [u8], options: &ReadOptions) -> Result<Self> {
        // Reading a `Value` fails at the same position, and its error has a path.
        let check = || crate::from_slice_with_options::<Value>(input, options).map(drop);
        let source = match kernel::utf8(input) {
            Some(text) => Cow::Borrowed(text),
            None if options.dialect.replace_invalid_unicode => options.dialect.lossy(input),
            None => check().map(|()| String::from_utf8_lossy(input))?,
        };
        let mut cursor = Cursor::new(StrRead::new(&source), options.dialect);
        let built = build::build(&mut cursor, options.typing.exact_numbers);
        match built.and_then(|built| cursor.end().map(|()| built)) {
            Ok((slots, unescaped)) => {
                let options = TypedReading::new(&source, &slots, options)?;
                Ok(Self { source, unescaped, slots, options })
            }
            // Reading a `Value` is recursive, so it could overflow the stack under a raised depth
            // limit.
            Err(error) if options.dialect.max_depth > ReadOptions::new().dialect.max_depth => {
                Err(error)
            }
            Err(error) => Err(check().err().unwrap_or(error)),
        }
    }

    /// Returns the outermost value.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }
}

impl Serialize for Document<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

impl fmt::Debug for Document<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Document({})", self.root())
    }
}
