//! How an [`Error`] is made from serde's calls, and turned into other error types.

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
            return Relay::unpack(&format!("{message:#}"));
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
        Self::plain(ErrorKind::DuplicateKey, format!("duplicate field `{field}`"))
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    /// Gives back an I/O error as it was; any other becomes `UnexpectedEof` or `InvalidData`.
    fn from(error: Error) -> Self {
        match error.0.content {
            Content::Io(error) => error,
            _ if error.is_eof() => Self::new(std::io::ErrorKind::UnexpectedEof, error),
            _ => Self::new(std::io::ErrorKind::InvalidData, error),
        }
    }
}

impl Error {
    /// For a container with more children than its type took. `lengths` are how many it has and how
    /// many were taken, if that is known.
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

    /// For an object that stands for an enum and does not have exactly one member.
    #[cold]
    pub(crate) fn not_one_variant() -> Self {
        de::Error::invalid_value(Unexpected::Map, &"map with a single key")
    }

    /// For a stream that is asked for more after a `Deserialize` impl has panicked.
    #[cold]
    pub(crate) fn after_panic() -> Self {
        Self::plain(
            ErrorKind::Custom,
            "the stream cannot go on after a panic in `Deserialize`".into(),
        )
    }

    /// For a member that serde is about to buffer, where no one can tell whether it is unknown.
    #[cold]
    pub(crate) fn buffered_under_denial() -> Self {
        let text = "deny_unknown_fields cannot check an object that serde buffers; put #[usher] above \
                    the derive of the tagged or untagged enum or the struct with `flatten`, and read \
                    it with no adapter around the deserializer";
        Self::plain(ErrorKind::UnknownField, text.into())
    }

    /// This error as the error type of any serializer. If that type is ours, it keeps its kind and
    /// its redacted form; its path and position become part of its text.
    #[cold]
    pub(crate) fn into_ser<E: ser::Error>(self) -> E {
        E::custom(Relay(self))
    }

    /// As [`into_ser`](Self::into_ser), for any deserializer.
    #[cold]
    pub(crate) fn into_de<E: de::Error>(self) -> E {
        E::custom(Relay(self))
    }
}

/// Carries an error through `custom`, whose only view of it is `Display`. The alternate form packs
/// the kind and both texts; only our `custom` asks for it, and only of this private type.
struct Relay(Error);

impl Relay {
    fn unpack(packed: &str) -> Error {
        let parts = || {
            let (kind, rest) = packed.split_once(' ')?;
            let (length, rest) = rest.split_once(' ')?;
            let (redacted, text) = rest.split_at_checked(length.parse().ok()?)?;
            Some((*ErrorKind::OF_MESSAGES.get(kind.parse::<usize>().ok()?)?, text, redacted))
        };
        let (kind, text, redacted) = parts().unwrap_or((ErrorKind::Custom, packed, ""));
        Error::message(kind, text, String::from(redacted))
    }
}

impl Display for Relay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            let kind = ErrorKind::OF_MESSAGES.iter().position(|&kind| kind == self.0.kind());
            let redacted = self.0.redacted().to_string();
            write!(f, "{} {} {redacted}", kind.unwrap_or(0), redacted.len())?;
        }
        self.0.write(f, false)
    }
}

/// The fill character by which [`conceal`] asks an [`Error`] for its packed, redacted form. Generic
/// code can reach an error only through `Display`.
pub(super) const CONCEAL: char = '\0';

/// Removes every part of the input from `error`, which a deserializer of any format has returned.
///
/// An error about syntax or I/O quotes no input, and callers test for it, so it is returned as it
/// is. In another format, only serde_json's error for a truncated input is known to be one.
#[cold]
pub(crate) fn conceal<E: de::Error>(error: E) -> E {
    if typeid::of::<E>() == typeid::of::<Error>() {
        let packed = format!("{error:\0<}");
        return if packed.is_empty() { error } else { Relay::unpack(&packed).into_de() };
    }
    match error.to_string().starts_with("EOF while parsing") {
        true => error,
        false => E::custom("invalid value for a field whose content is hidden"),
    }
}

impl Error {
    /// Writes a data error as [`Relay`] packs it, with the redacted message for both texts.
    pub(super) fn write_concealed(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.without_position(true);
        match self.is_data() {
            true => write!(f, "{:#}", Relay(Self::plain(self.kind(), text))),
            false => Ok(()),
        }
    }
}

fn mismatch(kind: ErrorKind, what: &str, found: Unexpected<'_>, expected: &dyn Expected) -> Error {
    let mut text = String::with_capacity(USUAL_LENGTH) + what + ": ";
    let start = text.len();
    let _ = match found {
        Unexpected::Unit => text.write_str("null"),
        Unexpected::Float(float) => write!(text, "floating point `{}`", float_text(float)),
        _ => write!(text, "{found}"),
    };
    let end = text.len();
    let _ = write!(text, ", expected {expected}");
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
