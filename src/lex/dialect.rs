//! The ways in which the grammar can be loosened or tightened.

use crate::limits::MAX_DEPTH;
use alloc::borrow::Cow;
use alloc::string::String;

/// How NaN and the infinities, which JSON lacks, are written and read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NonFinite {
    /// They are written as `null`, and no extra spelling is read.
    #[default]
    Null,
    /// Writing one is an error, and no extra spelling is read.
    Error,
    /// `null`, `1e999` and `-1e999`, which are valid JSON. A float reads those three, and any other
    /// number past its range as an infinity.
    Overflow,
    /// `NaN`, `Infinity` and `-Infinity`, as in Python. A float reads those three.
    Literal,
}

/// What a [`Cursor`](super::cursor::Cursor) accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub(crate) comments: bool,
    pub(crate) trailing_commas: bool,
    pub(crate) control_characters: bool,
    pub(crate) replace_invalid_unicode: bool,
    /// Whether the options started as Go's. Each byte of an invalid sequence is then replaced, and not
    /// the whole sequence. Unlike `TypeOptions::as_go`, it also holds inside an untagged enum.
    pub(crate) is_go: bool,
    pub(crate) deny_duplicate_keys: bool,
    pub(crate) non_finite: NonFinite,
    pub(crate) max_depth: usize,
}

impl Dialect {
    /// RFC 8259, to the default depth.
    pub(crate) const JSON: Self = Self {
        comments: false,
        trailing_commas: false,
        control_characters: false,
        replace_invalid_unicode: false,
        is_go: false,
        deny_duplicate_keys: false,
        non_finite: NonFinite::Null,
        max_depth: MAX_DEPTH,
    };

    /// For text that has been validated already, under whatever depth limit applied then.
    pub(crate) const CHECKED: Self = Self { max_depth: usize::MAX, ..Self::JSON };

    /// Returns `bytes` with U+FFFD in place of invalid UTF-8.
    pub(crate) fn lossy<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        if !self.is_go || str::from_utf8(bytes).is_ok() {
            return String::from_utf8_lossy(bytes);
        }
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
        }
        text.into()
    }

    /// Returns whether this dialect accepts some text that is not JSON.
    pub(crate) fn is_loose(&self) -> bool {
        self.comments
            || self.trailing_commas
            || self.control_characters
            || self.replace_invalid_unicode
            || self.non_finite == NonFinite::Literal
    }
}
