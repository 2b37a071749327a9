//! The private names by which our types and our formats recognise each other.
//!
//! A marker is the name of a newtype struct. It is sent only where [`is_ours`] holds, so no other
//! format sees one, and it is never a key, so no input can spell one.

use crate::error::Error;
use serde::ser::{Serialize, Serializer};

/// Writing: holds a `str` that is one checked JSON value, with no white space around it. Where the
/// content is not a `str`, it is written as ordinary data.
/// Reading: asks for the next value's JSON text, as a [`handoff`](crate::protocol::read::handoff).
pub(crate) const RAW: &str = "$usher::Raw";

/// Writing: holds a `str` that is a checked JSON number.
/// Reading: asks for `deserialize_any`, except that a number whose text must be kept comes as a
/// [`handoff`](crate::protocol::read::handoff).
pub(crate) const NUMBER: &str = "$usher::Number";

/// Holds bytes to be written as a hex string.
pub(crate) const HEX: &str = "$usher::Hex";

/// Holds bytes to be written as a base64 string.
pub(crate) const BASE64: &str = "$usher::Base64";

/// Its field is left out. Anywhere else it is null.
pub(crate) const OMIT: &str = "$usher::Omit";

/// Holds a value whose field is left out if it is written empty or gives an empty error.
pub(crate) const OMIT_EMPTY: &str = "$usher::OmitEmpty";

/// Holds a value that becomes null if it is written empty or gives an empty error.
pub(crate) const NULL_EMPTY: &str = "$usher::NullEmpty";

/// serde_json's name for its `RawValue`, as a struct and as that struct's one field.
pub(crate) const SERDE_JSON_RAW: &str = "$serde_json::private::RawValue";

/// The same for its `Number` under `arbitrary_precision`.
pub(crate) const SERDE_JSON_NUMBER: &str = "$serde_json::private::Number";

/// Whether a serializer or deserializer with the error type `E` is one of ours. Unlike other tests,
/// this one holds through `flatten`, serde's buffers, and adapters that only forward.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_ours<E>() -> bool {
    typeid::of::<E>() == typeid::of::<Error>()
}

/// Serializes as bytes, which a plain slice does not.
pub(crate) struct AsBytes<'a>(pub(crate) &'a [u8]);

impl Serialize for AsBytes<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}
