//! An error's message, with and without the input's own text.
//!
//! serde's derive creates and drops an error for each untagged variant that does not fit. So the
//! common messages are formatted only when they are displayed.

use super::Code;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::{self, Write};
use core::ops::Range;
use serde::de::{self, Error as _};

/// An error's message.
pub(super) enum Content {
    /// A fixed message.
    Code(Code),
    /// The field that a struct lacks.
    Missing(&'static str),
    /// The field that a struct has twice.
    Repeated(&'static str),
    /// A key that is repeated, or else unknown where the known ones cannot be listed.
    Key { key: String, is_repeated: bool },
    /// A field or a variant that is none of those `expected`.
    Unknown { name: String, expected: &'static [&'static str], is_variant: bool },
    /// A message with nothing of the input in it.
    Plain(String),
    /// A message with one value of the input in it, and the sort of that value.
    Quoting { text: String, quoted: Range<usize>, sort: &'static str },
    /// A message that may quote the input, and a version that does not.
    Message { text: String, redacted: Cow<'static, str> },
    #[cfg(feature = "std")]
    Io(std::io::Error),
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, false)
    }
}

impl Content {
    pub(super) fn write(&self, f: &mut dyn Write, redact: bool) -> fmt::Result {
        match self {
            Self::Code(code) => f.write_str(code.message()),
            Self::Missing(field) => write!(f, "missing field `{field}`"),
            Self::Repeated(field) => write!(f, "duplicate field `{field}`"),
            Self::Key { is_repeated: true, .. } if redact => f.write_str("duplicate key"),
            Self::Key { key, is_repeated: true } => write!(f, "duplicate key {key:?}"),
            Self::Key { key, .. } => {
                write!(f, "unknown field `{}`", if redact { "*" } else { key })
            }
            Self::Unknown { name, expected, is_variant } => {
                let name = if redact { "*" } else { name };
                let serdes_wording = match is_variant {
                    true => de::value::Error::unknown_variant(name, expected),
                    false => de::value::Error::unknown_field(name, expected),
                };
                write!(f, "{serdes_wording}")
            }
            Self::Quoting { text, quoted, sort } if redact => {
                write!(f, "{}{sort}{}", &text[..quoted.start], &text[quoted.end..])
            }
            Self::Message { redacted, .. } if redact => f.write_str(redacted),
            Self::Plain(text) | Self::Quoting { text, .. } | Self::Message { text, .. } => {
                f.write_str(text)
            }
            #[cfg(feature = "std")]
            Self::Io(error) => write!(f, "{error}"),
        }
    }

    /// Returns a copy. The copy of an I/O error has only its kind and its text.
    pub(super) fn duplicate(&self) -> Self {
        match self {
            Self::Code(code) => Self::Code(*code),
            Self::Missing(field) => Self::Missing(field),
            Self::Repeated(field) => Self::Repeated(field),
            Self::Key { key, is_repeated } => {
                Self::Key { key: key.clone(), is_repeated: *is_repeated }
            }
            Self::Unknown { name, expected, is_variant } => {
                Self::Unknown { name: name.clone(), expected, is_variant: *is_variant }
            }
            Self::Plain(text) => Self::Plain(text.clone()),
            Self::Quoting { text, quoted, sort } => {
                Self::Quoting { text: text.clone(), quoted: quoted.clone(), sort }
            }
            Self::Message { text, redacted } => {
                Self::Message { text: text.clone(), redacted: redacted.clone() }
            }
            #[cfg(feature = "std")]
            Self::Io(error) => {
                Self::Io(std::io::Error::new(error.kind(), alloc::format!("{error}")))
            }
        }
    }
}
