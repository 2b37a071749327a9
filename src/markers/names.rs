//! The names of the markers, and what each one holds.

use serde::{Serialize, Serializer};

/// Writing: holds a `str` that is one JSON value. Content that is not a `str` is written as
/// ordinary data.
///
/// Reading: asks for the next value's JSON text, by [`raw_passthrough`](super::raw_passthrough).
pub(crate) const RAW: &str = "$usher::Raw";

/// Writing: holds a `str` that is a JSON number.
///
/// Reading: like `deserialize_any`, but a number whose text must be kept comes by
/// [`raw_passthrough`](super::raw_passthrough).
pub(crate) const NUMBER: &str = "$usher::Number";

/// Holds bytes to be written as a hex string.
pub(crate) const HEX: &str = "$usher::Hex";

/// Holds bytes to be written as a base64 string.
pub(crate) const BASE64: &str = "$usher::Base64";

/// Asks for the enclosing member to be left out. Anywhere else it is written as null.
pub(crate) const OMIT: &str = "$usher::Omit";

/// Like [`OMIT`], for a `double_option` that is `None`. Another format must not get null for it.
pub(crate) const ABSENT: &str = "$usher::Absent";

/// Holds the value of a struct's field that reaches the writer as an entry of a map, as under
/// `flatten`. The entry keeps its position when the map is sorted.
pub(crate) const FIELD: &str = "$usher::Field";

/// Holds the value of an entry of a flattened map, and cancels a [`FIELD`] around it.
pub(crate) const ENTRY: &str = "$usher::Entry";

/// Reading: an ordinary newtype, except that under Go's rules a null comes by `visit_unit`.
pub(crate) const UNLESS_NULL: &str = "$usher::UnlessNull";

/// Holds an error, for the writer to [`fail`](crate::markers::failure::fail) with.
pub(crate) const FAILURE: &str = "$usher::Failure";

/// serde_json's name for its `RawValue`, as a struct and as that struct's one field.
pub(crate) const SERDE_JSON_RAW: &str = "$serde_json::private::RawValue";

/// serde_json's name for its `Number` under `arbitrary_precision`.
pub(crate) const SERDE_JSON_NUMBER: &str = "$serde_json::private::Number";

/// The markers that hold the value of a field with `omitempty` or `nullempty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IfEmpty(pub(crate) Action, pub(crate) Test);

/// What becomes of a field that is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Omit,
    Null,
}

/// Which values count as empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    /// Values that are written empty or return an empty error, if the field's default does exactly
    /// the same. The marker's content serializes as the value the first time, and as the default
    /// after that.
    Default,
    /// Values that are written empty or return an empty error.
    Written,
    /// Only values that return an empty error.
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
            Self(Action::Omit, Test::Default) => Self::OMIT_DEFAULT,
            Self(Action::Null, Test::Default) => Self::NULL_DEFAULT,
            Self(Action::Omit, Test::Written) => Self::OMIT_WRITTEN,
            Self(Action::Omit, Test::Error) => Self::OMIT_ERROR,
            Self(Action::Null, Test::Written) => Self::NULL_WRITTEN,
            Self(Action::Null, Test::Error) => Self::NULL_ERROR,
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            Self::OMIT_DEFAULT => Some(Self(Action::Omit, Test::Default)),
            Self::NULL_DEFAULT => Some(Self(Action::Null, Test::Default)),
            Self::OMIT_WRITTEN => Some(Self(Action::Omit, Test::Written)),
            Self::OMIT_ERROR => Some(Self(Action::Omit, Test::Error)),
            Self::NULL_WRITTEN => Some(Self(Action::Null, Test::Written)),
            Self::NULL_ERROR => Some(Self(Action::Null, Test::Error)),
            _ => None,
        }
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
