//! One API over two engines, chosen at build time: this crate, or serde_json with the feature
//! `backend-serde-json`. A service can try one against the other with no change to its source.
//!
//! ```
//! use usher_json::backend;
//!
//! let text = backend::to_string(&[1, 2])?;
//! assert_eq!(backend::from_str::<Vec<u8>>(&text)?, [1, 2]);
//! assert!(["usher-json", "serde_json"].contains(&backend::NAME));
//! # Ok::<(), backend::Error>(())
//! ```

#[cfg(not(feature = "backend-serde-json"))]
use crate as engine;
#[cfg(feature = "backend-serde-json")]
use serde_json as engine;

use crate::error::Category;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use serde::{Deserialize, Serialize};

/// The engine in use: `"usher-json"` or `"serde_json"`.
pub const NAME: &str =
    if cfg!(feature = "backend-serde-json") { "serde_json" } else { "usher-json" };

/// An error of either engine. It offers only what both have, so that turning the feature on cannot
/// break a build.
pub struct Error(engine::Error);

impl Error {
    /// Returns the line, from 1; 0 if no text was being read.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// Returns the column in bytes, from 1; 0 if no text was being read.
    pub fn column(&self) -> usize {
        self.0.column()
    }

    /// Returns what category of failure this is.
    pub fn classify(&self) -> Category {
        match self.0.classify() {
            engine::error::Category::Io => Category::Io,
            engine::error::Category::Syntax => Category::Syntax,
            engine::error::Category::Data => Category::Data,
            engine::error::Category::Eof => Category::Eof,
        }
    }

    /// Returns whether the input is not well formed.
    pub fn is_syntax(&self) -> bool {
        self.0.is_syntax()
    }

    /// Returns whether well-formed data does not fit its type.
    pub fn is_data(&self) -> bool {
        self.0.is_data()
    }

    /// Returns whether the input ended too early.
    pub fn is_eof(&self) -> bool {
        self.0.is_eof()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl core::error::Error for Error {}

/// Writes `value` as compact JSON.
///
/// # Errors
///
/// Fails if the `Serialize` impl fails, or if a map key is not a string or number.
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>, Error> {
    engine::to_vec(value).map_err(Error)
}

/// Writes `value` as compact JSON, into a `String`.
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, Error> {
    engine::to_string(value).map_err(Error)
}

/// Writes `value` with one element a line, as [`indent`](crate::indent) lays it out.
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
pub fn to_string_indent<T: Serialize + ?Sized>(
    value: &T,
    prefix: &str,
    indent: &str,
) -> Result<String, Error> {
    let options = crate::Options::new().prefix(prefix).indent(indent);
    #[cfg(not(feature = "backend-serde-json"))]
    let text = crate::to_string_with_options(value, &options);
    // serde_json has no prefix, so its compact text is laid out afterwards.
    #[cfg(feature = "backend-serde-json")]
    let text = crate::to_string_with_options(&crate::value::JsonText(&to_string(value)?), &options)
        .map_err(serde::ser::Error::custom);
    text.map_err(Error)
}

/// Reads a `T` from UTF-8 JSON.
///
/// # Errors
///
/// Fails if `input` is not JSON, or does not match `T`.
pub fn from_slice<'a, T: Deserialize<'a>>(input: &'a [u8]) -> Result<T, Error> {
    engine::from_slice(input).map_err(Error)
}

/// Reads a `T` from a `str`.
///
/// # Errors
///
/// Fails if `input` is not JSON, or does not match `T`.
pub fn from_str<'a, T: Deserialize<'a>>(input: &'a str) -> Result<T, Error> {
    engine::from_str(input).map_err(Error)
}
