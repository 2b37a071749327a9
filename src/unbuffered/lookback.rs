//! What a reader of text keeps for [direct reading](crate::unbuffered).

use super::Rules;
use super::extents::Extents;
use super::request::Shape;
use super::trial::Trial;
use crate::de::options::{TypeOptions, equal_in_any_case};
use crate::lex::dialect::Dialect;
use core::mem::swap;

#[derive(Debug, Default)]
pub(crate) struct Lookback {
    pub(crate) trial: Trial,
    pub(crate) extents: Extents,
    /// The options that make up a value for the type that asks, while the trial is literal.
    set_aside: [bool; 2],
}

impl Lookback {
    #[inline]
    pub(crate) fn set_trial(&mut self, trial: Trial, typing: &mut TypeOptions) {
        if trial.is_literal != self.trial.is_literal {
            swap(&mut typing.null_as_default, &mut self.set_aside[0]);
            swap(&mut typing.as_go, &mut self.set_aside[1]);
        }
        self.trial = trial;
    }
}

impl TypeOptions {
    #[inline]
    pub(crate) fn rules(&self, dialect: &Dialect) -> Rules {
        let is_alike = self.case_insensitive.then_some(equal_in_any_case as fn(&str, &str) -> bool);
        Rules {
            is_alike,
            denies_unknown: self.deny_unknown_fields,
            denies_duplicates: dialect.deny_duplicate_keys,
            has_go_integers: self.as_go,
        }
    }

    /// Whether a type of this shape is read from the container that starts with `first`.
    #[inline]
    pub(crate) fn opens(&self, shape: Shape, first: u8) -> bool {
        match first {
            b'{' => shape.takes_object(),
            b'[' => shape.takes_array() && !(shape.takes_object() && self.deny_array_for_struct),
            _ => false,
        }
    }

    /// Whether it reads a null as an object with no members.
    pub(crate) fn opens_null(&self, shape: Shape) -> bool {
        self.null_as_default && shape.takes_object() && !shape.is_tagged()
    }
}
