//! Creating an [`Error`] from serde's calls, and converting it to an I/O error.

use super::packed::Relay;
use super::{Content, Error, ErrorKind};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};
use serde::de::{self, Expected, Unexpected};
use serde::ser;

/// Room for most messages.
const USUAL_LENGTH: usize = 96;

impl ser::Error for Error {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        if typeid::of::<T>() == typeid::of::<Relay>() {
            return Self::unpack(&format!("{message:#}"));
        }
        let mut error = Self::custom_text(message.to_string());
        error.0.wraps_error =
            [typeid::of::<Self>(), typeid::of::<&Self>()].contains(&typeid::of::<T>());
        error
    }
}

impl de::Error for Error {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        ser::Error::custom(message)
    }

    #[cold]
    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        mismatch(ErrorKind::InvalidType, "invalid type", found, expected)
    }

    #[cold]
    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        mismatch(ErrorKind::InvalidValue, "invalid value", found, expected)
    }

    #[cold]
    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        let mut text = String::with_capacity(USUAL_LENGTH);
        let _ = write!(text, "invalid length {length}, expected {expected}");
        Self::plain(ErrorKind::InvalidLength, text)
    }

    #[cold]
    fn unknown_variant(variant: &str, expected: &'static [&'static str]) -> Self {
        let content = Content::Unknown { name: variant.into(), expected, is_variant: true };
        Self::new(ErrorKind::UnknownVariant, content)
    }

    #[cold]
    fn unknown_field(field: &str, expected: &'static [&'static str]) -> Self {
        let content = Content::Unknown { name: field.into(), expected, is_variant: false };
        Self::new(ErrorKind::UnknownField, content)
    }

    #[cold]
    fn missing_field(field: &'static str) -> Self {
        Self::new(ErrorKind::MissingField, Content::Missing(field))
    }

    #[cold]
    fn duplicate_field(field: &'static str) -> Self {
        Self::new(ErrorKind::DuplicateKey, Content::Repeated(field))
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    /// Returns an I/O error unchanged. Any other becomes `UnexpectedEof` or `InvalidData`.
    fn from(error: Error) -> Self {
        match error.0.content {
            Content::Io(error) => error,
            _ if error.is_eof() => Self::new(std::io::ErrorKind::UnexpectedEof, error),
            _ => Self::new(std::io::ErrorKind::InvalidData, error),
        }
    }
}

impl Error {
    /// The error for a container with more children than its type took. `lengths` are how many it
    /// has and how many were taken, if known.
    #[cold]
    pub(crate) fn too_many(closer: u8, lengths: Option<(usize, usize)>) -> Self {
        let text = match lengths {
            Some((length, 1)) => format!("invalid length {length}, expected an array of 1 element"),
            Some((length, taken)) => {
                format!("invalid length {length}, expected an array of {taken} elements")
            }
            None if closer == b']' => "invalid length, expected fewer elements in array".into(),
            None => "invalid length, expected fewer elements in map".into(),
        };
        Self::plain(ErrorKind::InvalidLength, text)
    }

    /// Returns the error for a `key` whose `kind` is `DuplicateKey` or `UnknownField`.
    #[cold]
    pub(crate) fn of_key(kind: ErrorKind, key: &str) -> Self {
        Self::new(
            kind,
            Content::Key { key: key.into(), is_repeated: kind == ErrorKind::DuplicateKey },
        )
    }

    /// Returns the error for an enum's object that does not have exactly one member.
    #[cold]
    pub(crate) fn not_one_variant() -> Self {
        de::Error::invalid_value(Unexpected::Map, &"map with a single key")
    }

    /// Returns the error for a stream that is used after a `Deserialize` impl has panicked.
    #[cold]
    pub(crate) fn after_panic() -> Self {
        Self::plain(
            ErrorKind::Custom,
            "the stream cannot go on after a panic in `Deserialize`".into(),
        )
    }

    /// Returns the error for a member that serde is about to buffer, where nothing can check that it is
    /// known.
    #[cold]
    pub(crate) fn buffered_under_denial() -> Self {
        let text = "deny_unknown_fields cannot check an object that serde buffers; put #[usher] above \
                    the derive of the tagged or untagged enum or the struct with `flatten`, and read \
                    it with no adapter around the deserializer";
        Self::plain(ErrorKind::UnknownField, text.into())
    }
}

fn mismatch(kind: ErrorKind, what: &str, found: Unexpected<'_>, expected: &dyn Expected) -> Error {
    let mut text = String::with_capacity(USUAL_LENGTH) + what + ": ";
    let start = text.len();
    let _ = write!(text, "{}", Found(found));
    let end = text.len();
    text.push_str(", expected ");
    let _ = write!(text, "{expected}");
    let sort = match found {
        Unexpected::Float(_) => "floating point",
        Unexpected::Bool(_) => "boolean",
        Unexpected::Unsigned(_) | Unexpected::Signed(_) => "integer",
        Unexpected::Char(_) => "character",
        Unexpected::Str(_) => "string",
        Unexpected::Other(_) => "value",
        _ => return Error::plain(kind, text),
    };
    Error::new(kind, Content::Quoting { text, quoted: start..end, sort })
}

/// Displays an unexpected value in the terms of JSON.
struct Found<'a>(Unexpected<'a>);

impl Display for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Unexpected::Unit => f.write_str("null"),
            Unexpected::Float(float) => write!(f, "floating point `{}`", float_text(float)),
            // `Debug` would write such a string unchanged, but a character at a time.
            Unexpected::Str(text) if text.bytes().all(needs_no_escape) => {
                ["string \"", text, "\""].into_iter().try_for_each(|part| f.write_str(part))
            }
            Unexpected::Str(text) => write!(f, "string {text:?}"),
            // A direct call lets the compiler drop the standard library's float printing, 20 kB.
            other => other.fmt(f),
        }
    }
}

fn needs_no_escape(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\'
}

/// A float as it is written in JSON; or `NaN`, `inf` or `-inf`.
#[cfg(feature = "fast")]
fn float_text(float: f64) -> String {
    zmij::Buffer::new().format(float).into()
}

#[cfg(not(feature = "fast"))]
fn float_text(float: f64) -> String {
    let text = String::from(ryu::Buffer::new().format(float));
    if text.contains("e-") { text } else { text.replace('e', "e+") }
}
