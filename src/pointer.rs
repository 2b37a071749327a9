//! Parsing JSON Pointers (RFC 6901), and the patterns that extend them with a wildcard.

use crate::error::{Error, ErrorKind};
use alloc::borrow::Cow;
use core::str::FromStr;

/// The syntax of a path into a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grammar {
    /// A JSON Pointer. In a key, `~0` stands for `~` and `~1` for `/`.
    Pointer,
    /// A JSON Pointer in which the token `*` is a wildcard, and `~2` stands for a real `*`.
    Pattern,
}

/// The part of a pointer or pattern between two slashes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// An unescaped key, which may also be an array index. See [`index`].
    Key(Cow<'a, str>),
    /// Every element or member. Only a pattern has this token.
    Wildcard,
}

/// Why a text is not a pointer or pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Malformed {
    NoLeadingSlash,
    UnknownEscape,
}

/// Returns the unescaped keys of a JSON Pointer. The whole pointer is checked first.
pub(crate) fn keys(pointer: &str) -> Result<impl Iterator<Item = Cow<'_, str>>, Malformed> {
    Ok(Grammar::Pointer.split(pointer)?.map(|token| Grammar::Pointer.unescape(token)))
}

/// Returns the array index that `key` spells. An index has no sign and no leading zero.
pub(crate) fn index<T: FromStr>(key: &str) -> Option<T> {
    match key.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => key.parse().ok(),
        _ => None,
    }
}

impl Grammar {
    /// Returns the tokens of `text`. The whole text is checked first.
    pub(crate) fn tokens(self, text: &str) -> Result<impl Iterator<Item = Token<'_>>, Malformed> {
        Ok(self.split(text)?.map(move |token| match (self, token) {
            (Self::Pattern, "*") => Token::Wildcard,
            _ => Token::Key(self.unescape(token)),
        }))
    }

    /// Returns the error that explains why `text` was rejected.
    #[cold]
    pub(crate) fn error(self, text: &str, malformed: Malformed) -> Error {
        let what = match self {
            Self::Pointer => "invalid JSON Pointer",
            Self::Pattern => "invalid pattern",
        };
        let why = match (malformed, self) {
            (Malformed::NoLeadingSlash, _) => "it must be empty or start with `/`",
            (Malformed::UnknownEscape, Self::Pointer) => "`~` must be followed by 0 or 1",
            (Malformed::UnknownEscape, Self::Pattern) => "`~` must be followed by 0, 1 or 2",
        };
        Error::message(ErrorKind::InvalidValue, format_args!("{what} {text:?}: {why}"), what)
    }

    /// Checks `text`, and returns its tokens with their escapes.
    fn split(self, text: &str) -> Result<impl Iterator<Item = &str>, Malformed> {
        let mut tokens = text.split('/');
        if tokens.next() != Some("") {
            return Err(Malformed::NoLeadingSlash);
        }
        let is_escape = |after_tilde: &str| match after_tilde.as_bytes() {
            [b'0' | b'1', ..] => true,
            [b'2', ..] => self == Self::Pattern,
            _ => false,
        };
        if !text.split('~').skip(1).all(is_escape) {
            return Err(Malformed::UnknownEscape);
        }
        Ok(tokens)
    }

    fn unescape(self, token: &str) -> Cow<'_, str> {
        if !token.contains('~') {
            return token.into();
        }
        let mut key = token.replace("~1", "/");
        if self == Self::Pattern {
            key = key.replace("~2", "*");
        }
        // `~0` comes last, so that `~01` becomes `~1` and not `/`.
        key.replace("~0", "~").into()
    }
}
