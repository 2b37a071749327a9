//! Failing a serializer with an error of ours, so that its kind and its redacted form get through.
//!
//! A wrapper that hides the error type keeps only an error's text, and serde's buffer would fail
//! before the `omitempty` around the value is reached. So the error travels as a marker.

use super::{is_heeded, is_our_writer};
use crate::error::{Error, ErrorKind};
use crate::markers;
use alloc::string::ToString;
use serde::ser::{Serialize, Serializer};

/// Ends a `Serialize` impl with `error`, whose path becomes part of its text.
#[cold]
pub(crate) fn fail<S: Serializer>(serializer: S, error: &Error) -> Result<S::Ok, S::Error> {
    match is_our_writer(&serializer) {
        true => serializer.serialize_newtype_struct(markers::FAILURE, &Failure(error)),
        false => Err(pathless(error).into_ser()),
    }
}

/// Returns whether `error` says that the value itself is empty, and not something deeper inside it.
pub(crate) fn is_own_empty_error(error: &Error) -> bool {
    error.is_empty_value() && error.path().is_root()
}

/// With its path gone, an empty error from deep inside would pass for the value's own.
fn pathless(error: &Error) -> Error {
    let is_deep = error.is_empty_value() && !is_own_empty_error(error);
    let kind = if is_deep { ErrorKind::Custom } else { error.kind() };
    Error::message(kind, error, error.redacted().to_string())
}

/// The content of the marker: the packed error.
struct Failure<'a>(&'a Error);

impl Serialize for Failure<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let error = pathless(self.0);
        if !is_heeded(&serializer) {
            return Err(error.into_ser());
        }
        serializer.serialize_str(&error.pack())
    }
}
