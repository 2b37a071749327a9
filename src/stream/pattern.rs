//! What the segments of a pattern match.

use crate::de::equal_in_any_case;
use crate::error::Result;
use crate::pointer::{self, Token};
use alloc::string::String;

pub(super) use crate::pointer::Grammar;

/// What one step of a pattern matches.
#[derive(Debug)]
pub(super) enum PatternSegment {
    /// Every element or member.
    Any,
    /// The member with that key, or the element at the index that it spells.
    Named { key: String, index: Option<u64> },
}

impl PatternSegment {
    /// Parses `text` into its segments.
    pub(super) fn parse_all(text: &str, grammar: Grammar) -> Result<impl Iterator<Item = Self>> {
        let tokens = grammar.tokens(text).map_err(|why| grammar.error(text, why))?;
        Ok(tokens.map(|token| match token {
            Token::Wildcard => Self::Any,
            Token::Key(key) => Self::Named { index: pointer::index(&key), key: key.into_owned() },
        }))
    }

    #[inline]
    pub(super) fn takes_index(&self, found: u64) -> bool {
        match self {
            Self::Any => true,
            Self::Named { index, .. } => *index == Some(found),
        }
    }

    /// Returns how many elements after the one at `found` do not match.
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
    pub(super) fn takes_key(&self, found: &str, ignores_case: bool) -> bool {
        match self {
            Self::Any => true,
            Self::Named { key, .. } => {
                key == found || ignores_case && equal_in_any_case(key, found)
            }
        }
    }

    /// Returns the greatest length that a matching key can have in the text, if there is one.
    pub(super) fn longest_spelling(&self) -> Option<usize> {
        match self {
            Self::Any => None,
            Self::Named { key, .. } => Some(key.len().saturating_mul(r"\u0000".len()) + 2),
        }
    }
}
