//! Packing an [`Error`] into a string, to carry its kind and its redacted message through code that
//! is generic over the error type, and so passes only text.

use super::{Error, ErrorKind};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display};
use serde::{de, ser};

/// The kinds that survive packing. Any other becomes the first.
const KINDS: [ErrorKind; 15] = {
    use ErrorKind::*;
    [
        Custom,
        NumberOutOfRange,
        DepthLimit,
        SizeLimit,
        InvalidType,
        InvalidValue,
        InvalidLength,
        MissingField,
        UnknownField,
        UnknownVariant,
        DuplicateKey,
        Modifier,
        EmptyValue,
        NonFinite,
        KeyNotString,
    ]
};

/// The fill character by which [`conceal`] asks an [`Error`] for its packed, redacted form. Generic
/// code can reach an error only through `Display`.
pub(super) const CONCEAL: char = '\0';

impl Error {
    /// Returns `KIND LENGTH REDACTEDTEXT`, where `LENGTH` is that of the redacted message. The path
    /// and the position become part of both messages.
    pub(crate) fn pack(&self) -> String {
        let kind = KINDS.iter().position(|&kind| kind == self.kind()).unwrap_or(0);
        let redacted = self.redacted().to_string();
        format!("{kind} {} {redacted}{self}", redacted.len())
    }

    /// The inverse of [`pack`](Self::pack). Any other text becomes a custom error.
    #[cold]
    pub(crate) fn unpack(packed: &str) -> Self {
        let parts = || {
            let (kind, rest) = packed.split_once(' ')?;
            let (length, rest) = rest.split_once(' ')?;
            let (redacted, text) = rest.split_at_checked(length.parse().ok()?)?;
            Some((*KINDS.get(kind.parse::<usize>().ok()?)?, text, redacted))
        };
        let (kind, text, redacted) = parts().unwrap_or((ErrorKind::Custom, packed, ""));
        Self::message(kind, text, String::from(redacted))
    }

    /// Converts to the error type of any serializer. If that type is ours, the error keeps its kind
    /// and its redacted message.
    #[cold]
    pub(crate) fn into_ser<E: ser::Error>(self) -> E {
        E::custom(Relay(self))
    }

    /// Like [`into_ser`](Self::into_ser), for any deserializer.
    #[cold]
    pub(crate) fn into_de<E: de::Error>(self) -> E {
        E::custom(Relay(self))
    }

    /// Writes a data error packed, with the redacted message for both texts. Writes no other error.
    pub(super) fn write_concealed(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_data() {
            true => f.write_str(&Self::plain(self.kind(), self.without_position(true)).pack()),
            false => Ok(()),
        }
    }
}

/// Carries an error through `custom`. Our `custom` recognizes this type, and asks for the packed
/// error with `{:#}`. Any other gets the ordinary message.
pub(super) struct Relay(Error);

impl Display for Relay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() { f.write_str(&self.0.pack()) } else { self.0.write(f, false) }
    }
}

/// Removes every part of the input from `error`, which a deserializer of any format has returned.
///
/// An error about syntax or I/O quotes no input, and callers test for it, so it is returned as it
/// is. In another format, only serde_json's error for a truncated input is known to be one.
#[cold]
pub(crate) fn conceal<E: de::Error>(error: E) -> E {
    if typeid::of::<E>() == typeid::of::<Error>() {
        let packed = format!("{error:\0<}");
        return if packed.is_empty() { error } else { Error::unpack(&packed).into_de() };
    }
    match error.to_string().starts_with("EOF while parsing") {
        true => error,
        false => E::custom("invalid value for a field whose content is hidden"),
    }
}
