//! What a deserializer of text keeps for [unbuffered reading](crate::unbuffered).

use super::KeyRules;
use super::backtracking::Backtracking;
use super::extents::Extents;
use super::protocol::Shape;
use crate::de::options::{TypeOptions, equal_in_any_case};
use crate::lex::dialect::Dialect;
use core::mem::swap;

/// The state that outlives any one request.
#[derive(Debug, Default)]
pub(crate) struct UnbufferedState {
    pub(crate) backtracking: Backtracking,
    pub(crate) extents: Extents,
    /// The values of `null_as_default` and `as_go`, while [`Backtracking::is_literal`] suspends
    /// them.
    suspended: [bool; 2],
}

impl UnbufferedState {
    #[inline]
    pub(crate) fn set_backtracking(
        &mut self,
        backtracking: Backtracking,
        typing: &mut TypeOptions,
    ) {
        if backtracking.is_literal != self.backtracking.is_literal {
            swap(&mut typing.null_as_default, &mut self.suspended[0]);
            swap(&mut typing.as_go, &mut self.suspended[1]);
        }
        self.backtracking = backtracking;
    }
}

impl TypeOptions {
    #[inline]
    pub(crate) fn rules(&self, dialect: &Dialect) -> KeyRules {
        let test = self.case_insensitive.then_some(equal_in_any_case as fn(&str, &str) -> bool);
        KeyRules {
            equal_in_any_case: test,
            denies_unknown: self.deny_unknown_fields,
            denies_duplicates: dialect.deny_duplicate_keys,
            has_go_integers: self.as_go,
            hides_deeper_fields: dialect.is_go,
        }
    }

    /// Returns whether a type of this shape can be read from a value that starts with `first`.
    #[inline]
    pub(crate) fn opens(&self, shape: Shape, first: u8) -> bool {
        match first {
            b'{' => shape.takes_object(),
            b'[' => shape.takes_array() && !(shape.takes_object() && self.deny_array_for_struct),
            _ => false,
        }
    }

    /// Returns whether a type of this shape reads `null` as an empty object.
    pub(crate) fn opens_null(&self, shape: Shape) -> bool {
        self.null_as_default && shape.takes_object() && !shape.is_tagged()
    }
}
