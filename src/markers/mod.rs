//! The private names by which our types and our formats recognise each other.
//!
//! A marker is the name of a newtype struct. It is sent only where [`is_our_writer`] or
//! [`is_our_reader`] holds, so no other format sees one. Any type can take such a name, so a name
//! alone vouches for nothing.

pub(crate) mod detect;
pub(crate) mod failure;
pub(crate) mod raw_passthrough;
pub(crate) mod read_options;
pub(crate) mod token_map;
pub(crate) mod token_struct;
pub(crate) mod type_names;

use crate::error::Error;
use crate::ser::leaf::Captured;
use crate::ser::output::Embedding;
use detect::Answer;
use serde::{Deserializer, Serialize, Serializer};

/// Writing: holds a `str` that is one JSON value. Where the content is not a `str`, it is written as
/// ordinary data.
/// Reading: asks for the next value's JSON text, as a [`handoff`](crate::markers::raw_passthrough).
pub(crate) const RAW: &str = "$usher::Raw";

/// Writing: holds a `str` that is a JSON number.
/// Reading: asks for `deserialize_any`, except that a number whose text must be kept comes as a
/// [`handoff`](crate::markers::raw_passthrough).
pub(crate) const NUMBER: &str = "$usher::Number";

/// Holds bytes to be written as a hex string.
pub(crate) const HEX: &str = "$usher::Hex";

/// Holds bytes to be written as a base64 string.
pub(crate) const BASE64: &str = "$usher::Base64";

/// Its field is left out. Anywhere else it is null.
pub(crate) const OMIT: &str = "$usher::Omit";

/// Like [`OMIT`], for a `double_option` that is `None`. Another format must not get null for it.
pub(crate) const ABSENT: &str = "$usher::Absent";

/// Holds an error, for the writer to [`fail`](crate::markers::failure::fail) with.
pub(crate) const FAILURE: &str = "$usher::Failure";

/// serde_json's name for its `RawValue`, as a struct and as that struct's one field.
pub(crate) const SERDE_JSON_RAW: &str = "$serde_json::private::RawValue";

/// The same for its `Number` under `arbitrary_precision`.
pub(crate) const SERDE_JSON_NUMBER: &str = "$serde_json::private::Number";

/// The markers that hold the value of a field with `omitempty` or `nullempty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IfEmpty(pub(crate) Fate, pub(crate) Test);

/// What becomes of a field that is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Omit,
    Null,
}

/// Which values count as empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    /// Those that are written empty or give an empty error, just as the field's default does. The
    /// marker's content serializes as the value the first time, and as the default after that.
    Default,
    /// Those that are written empty or give an empty error.
    Written,
    /// Only those that give an empty error.
    Error,
}

impl IfEmpty {
    const OMIT_DEFAULT: &str = "$usher::OmitDefault";
    const NULL_DEFAULT: &str = "$usher::NullDefault";
    const OMIT_WRITTEN: &str = "$usher::OmitEmpty";
    const OMIT_ERROR: &str = "$usher::OmitEmptyError";
    const NULL_WRITTEN: &str = "$usher::NullEmpty";
    const NULL_ERROR: &str = "$usher::NullEmptyError";

    #[inline]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self(Fate::Omit, Test::Default) => Self::OMIT_DEFAULT,
            Self(Fate::Null, Test::Default) => Self::NULL_DEFAULT,
            Self(Fate::Omit, Test::Written) => Self::OMIT_WRITTEN,
            Self(Fate::Omit, Test::Error) => Self::OMIT_ERROR,
            Self(Fate::Null, Test::Written) => Self::NULL_WRITTEN,
            Self(Fate::Null, Test::Error) => Self::NULL_ERROR,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            Self::OMIT_DEFAULT => Some(Self(Fate::Omit, Test::Default)),
            Self::NULL_DEFAULT => Some(Self(Fate::Null, Test::Default)),
            Self::OMIT_WRITTEN => Some(Self(Fate::Omit, Test::Written)),
            Self::OMIT_ERROR => Some(Self(Fate::Omit, Test::Error)),
            Self::NULL_WRITTEN => Some(Self(Fate::Null, Test::Written)),
            Self::NULL_ERROR => Some(Self(Fate::Null, Test::Error)),
            _ => None,
        }
    }
}

/// Whether `E` is our error type. This costs nothing, and holds through `flatten`, serde's buffers,
/// and adapters that only forward.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    typeid::of::<E>() == typeid::of::<Error>()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_our_writer<S: Serializer>(serializer: &S) -> bool {
    is_ours::<S::Error>() || detect::at_serializer(serializer).is_some()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_our_reader<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    is_ours::<D::Error>() || detect::at_deserializer(deserializer)
}

/// For a marker's content: whether the marker has been seen or will be. `flatten` and internal tags
/// drop it.
pub(crate) fn is_heeded<S: Serializer>(serializer: &S) -> bool {
    typeid::of::<S::Ok>() == typeid::of::<Captured>()
        || detect::at_serializer(serializer) == Some(Answer::Capture)
        || crate::markers::type_names::is_serde_write_buffer::<S>()
}

/// How `serializer` wants JSON that a field writes by itself.
#[inline]
pub(crate) fn embedding_of<S: Serializer>(serializer: &S) -> Embedding {
    match detect::at_serializer(serializer) {
        Some(Answer::Writer(embedding)) => embedding,
        _ => Embedding::PLAIN,
    }
}

/// Serializes as bytes, which a plain slice does not.
pub(crate) struct AsBytes<'a>(pub(crate) &'a [u8]);

impl Serialize for AsBytes<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}
