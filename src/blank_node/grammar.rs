//! `BLANK_NODE_LABEL` of RDF 1.1 Turtle.

use super::IDENTIFIER_PREFIX;
use core::fmt::{self, Display};

/// Why a string is not a blank node identifier or label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// The string is empty.
    Empty,
    /// An identifier does not start with `_:`.
    MissingPrefix,
    /// An identifier has nothing after `_:`.
    EmptyLabel,
    /// The bytes are not UTF-8.
    InvalidUtf8,
    /// A label may not start with this character.
    NotAllowedFirst(char),
    /// A label may not have this character between its first and its last.
    NotAllowedInside(char),
    /// A label may not end with this character.
    NotAllowedLast(char),
}

impl Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (character, place) = match *self {
            Self::Empty => return f.write_str("the string is empty"),
            Self::MissingPrefix => return write!(f, "the prefix `{IDENTIFIER_PREFIX}` is missing"),
            Self::EmptyLabel => return write!(f, "the label after `{IDENTIFIER_PREFIX}` is empty"),
            Self::InvalidUtf8 => return f.write_str("the bytes are not UTF-8"),
            Self::NotAllowedFirst(character) => (character, "first in"),
            Self::NotAllowedInside(character) => (character, "inside"),
            Self::NotAllowedLast(character) => (character, "last in"),
        };
        let code = u32::from(character);
        write!(f, "the character {character:?} (U+{code:04X}) is not allowed {place} a label")
    }
}

impl core::error::Error for ParseError {}

pub(super) fn check_identifier(text: &str) -> Result<(), ParseError> {
    match text.strip_prefix(IDENTIFIER_PREFIX) {
        Some("") => Err(ParseError::EmptyLabel),
        Some(label) => check_label(label),
        None if text.is_empty() => Err(ParseError::Empty),
        None => Err(ParseError::MissingPrefix),
    }
}

pub(super) fn check_label(text: &str) -> Result<(), ParseError> {
    let mut characters = text.chars();
    let first = characters.next().ok_or(ParseError::Empty)?;
    let last = characters.next_back();
    if !may_start(first) {
        return Err(ParseError::NotAllowedFirst(first));
    }
    if let Some(inside) = characters.find(|&inside| inside != '.' && !may_end(inside)) {
        return Err(ParseError::NotAllowedInside(inside));
    }
    last.filter(|&last| !may_end(last)).map_or(Ok(()), |last| Err(ParseError::NotAllowedLast(last)))
}

/// `PN_CHARS_U` and the digits.
fn may_start(character: char) -> bool {
    matches!(character,
        '_' | '0'..='9' | 'A'..='Z' | 'a'..='z'
        | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}'
    )
}

/// `PN_CHARS`.
fn may_end(character: char) -> bool {
    may_start(character)
        || matches!(character, '-' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}
