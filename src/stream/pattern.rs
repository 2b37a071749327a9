//! The grammar of a pattern, and what its segments match.

use crate::error::{Error, ErrorKind, Result};
use alloc::string::String;

/// What one step of a pattern matches.
#[derive(Debug)]
pub(super) enum Segment {
    /// Every element or member.
    Any,
    /// The member with that key, or the element at the index that it spells.
    Named { key: String, index: Option<u64> },
}

/// Whether `*` and `~2` mean anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grammar {
    Pattern,
    Pointer,
}

impl Grammar {
    /// The segments of `text`.
    pub(super) fn segments(self, text: &str) -> Result<impl Iterator<Item = Result<Segment>>> {
        let mut tokens = text.split('/');
        if tokens.next() != Some("") {
            return Err(self.refusal(text, "it must be empty or start with `/`"));
        }
        Ok(tokens.map(move |token| {
            self.segment(token).ok_or_else(|| match self {
                Self::Pattern => self.refusal(text, "`~` must be followed by 0, 1 or 2"),
                Self::Pointer => self.refusal(text, "`~` must be followed by 0 or 1"),
            })
        }))
    }

    fn segment(self, token: &str) -> Option<Segment> {
        if token == "*" && self == Self::Pattern {
            return Some(Segment::Any);
        }
        let mut parts = token.split('~');
        let mut key = String::from(parts.next()?);
        for part in parts {
            key.push(match part.as_bytes().first()? {
                b'0' => '~',
                b'1' => '/',
                b'2' if self == Self::Pattern => '*',
                _ => return None,
            });
            key.push_str(&part[1..]);
        }
        // An index has no sign and no leading zero.
        let index = key.parse().ok().filter(|_| key == "0" || !key.starts_with(['0', '+']));
        Some(Segment::Named { key, index })
    }

    #[cold]
    fn refusal(self, text: &str, why: &str) -> Error {
        let (what, redacted) = match self {
            Self::Pattern => ("pattern", "invalid pattern"),
            Self::Pointer => ("JSON Pointer", "invalid JSON Pointer"),
        };
        let message = alloc::format!("invalid {what} {text:?}: {why}");
        Error::message(ErrorKind::InvalidValue, message, redacted)
    }
}

impl Segment {
    #[inline]
    pub(super) fn takes_index(&self, found: u64) -> bool {
        match self {
            Self::Any => true,
            Self::Named { index, .. } => *index == Some(found),
        }
    }

    /// How many of the elements after the one at `found` it passes over before it takes one.
    #[inline]
    pub(super) fn passes_after(&self, found: u64) -> u64 {
        match self {
            Self::Any => 0,
            Self::Named { index, .. } => {
                index.and_then(|index| index.checked_sub(found + 1)).unwrap_or(u64::MAX)
            }
        }
    }

    #[inline]
    pub(super) fn takes_key(&self, found: &str) -> bool {
        match self {
            Self::Any => true,
            Self::Named { key, .. } => key == found,
        }
    }

    /// The most bytes in which the text can spell a key that it takes, if there is a most.
    pub(super) fn longest_spelling(&self) -> Option<usize> {
        match self {
            Self::Any => None,
            Self::Named { key, .. } => Some(key.len().saturating_mul(r"\u0000".len()) + 2),
        }
    }
}
