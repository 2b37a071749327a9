//! Reading a value once for each variant of an untagged enum, until one fits.
//!
//! Most failed attempts are never shown to anyone, so the first round [discards its
//! errors](Backtracking::discards_errors) and skips the variants that a [`Lookahead`] rules out. If
//! nothing fits, the outermost enum runs a second round to collect each variant's reason. Nested
//! enums do not start a round of their own, so the reasons at most double the work.

use super::backtracking::Backtracking;
use super::lookahead::Lookahead;
use super::protocol::Shape;
use super::protocol::VariantSource;
use super::protocol::decode::visit_variants;
use super::{Names, Rewindable};
use crate::error::{Code, Error, ErrorKind, Result};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;
use serde::de::{DeserializeSeed, Visitor};

/// The most bytes of one variant's reason. A reason may contain others, and so could double in size
/// with each level of nesting.
const LONGEST_REASON: usize = 600;

/// Answers a request for variants with `value`.
#[inline]
pub(crate) fn answer<'de, S: Rewindable<'de>, V: Visitor<'de>>(
    value: S,
    shape: Shape,
    visitor: V,
) -> Result<V::Value> {
    let before = value.backtracking();
    let discards_errors =
        before.is_some_and(|backtracking| backtracking.open == 0 || backtracking.discards_errors);
    visit_variants(
        Backtracker { value, before, discards_errors, shape, tried: 0, reasons: Vec::new() },
        visitor,
    )
}

/// The [`VariantSource`] of our deserializers.
pub(crate) struct Backtracker<S> {
    value: S,
    /// The deserializer's state outside this enum, restored after each attempt.
    before: Option<Backtracking>,
    /// Whether this is the first round.
    discards_errors: bool,
    shape: Shape,
    /// How many variants have failed in this round.
    tried: usize,
    /// Why each variant failed, in the second round.
    reasons: Vec<Error>,
}

impl<'de, S: Rewindable<'de>> Backtracker<S> {
    #[inline]
    fn set_backtracking(&mut self, change: impl FnOnce(Backtracking) -> Backtracking) {
        if let Some(before) = self.before {
            self.value.set_backtracking(change(before));
        }
    }

    #[inline(never)]
    fn record_failure(&mut self, error: Error) -> Result<()> {
        if !self.value.go_back() {
            return Err(error);
        }
        self.tried += 1;
        if !self.discards_errors {
            self.reasons.push(error);
        }
        Ok(())
    }
}

impl<'de, S: Rewindable<'de>> VariantSource<'de> for Backtracker<S> {
    type Error = Error;

    #[inline]
    fn try_variant<K: DeserializeSeed<'de>>(&mut self, variant: K) -> Result<Option<K::Value>> {
        if self.shape.only_rereads() {
            if core::mem::replace(&mut self.tried, 1) > 0 {
                self.value.go_back();
            }
            return self.value.attempt(variant).map(Some);
        }
        let (discards_errors, is_by_tag) =
            (self.discards_errors, self.shape.is_tagged() && self.tried == 0);
        self.set_backtracking(|before| Backtracking {
            open: before.open.saturating_add(1),
            speculative: before.speculative.saturating_add(1),
            discards_errors,
            is_literal: before.is_literal || !is_by_tag,
        });
        let result = self.value.attempt(variant);
        self.set_backtracking(|before| before);
        match result {
            Ok(value) => Ok(Some(value)),
            Err(error) => self.record_failure(error).map(|()| None),
        }
    }

    #[inline(never)]
    fn none_fits(&mut self, message: &'static str, names: Names) -> Result<()> {
        let is_outermost = self.before.is_some_and(|backtracking| backtracking.open == 0);
        let error = match self.discards_errors {
            true if is_outermost => {
                (self.discards_errors, self.tried) = (false, 0);
                return self.value.check();
            }
            true => Error::code(Code::NoFit),
            false => explain(message, names, &self.reasons),
        };
        Err(self.value.refuse(error))
    }

    #[inline]
    fn lookahead(&mut self) -> Result<Lookahead> {
        // The round that collects reasons must try every variant.
        Ok(match self.discards_errors {
            true => self.value.lookahead(self.shape.takes_object()),
            false => Lookahead::default(),
        })
    }
}

/// Builds the error that lists why each variant did not fit.
#[cold]
fn explain(message: &str, names: Names, reasons: &[Error]) -> Error {
    let [text, redacted] = [false, true].map(|redact| {
        let mut text = message.to_string();
        for (index, (name, reason)) in names.iter().zip(reasons).enumerate() {
            let opener = if index == 0 { " (" } else { "; " };
            let _ = write!(text, "{opener}{name}: {}", shortened(reason.without_position(redact)));
        }
        text + ")"
    });
    Error::message(ErrorKind::Custom, text, redacted)
}

/// Cuts the middle out of a long reason. The end is kept, because it is the innermost cause.
fn shortened(mut reason: String) -> String {
    if reason.len() > LONGEST_REASON {
        let boundary =
            |from: usize| (from..).find(|&at| reason.is_char_boundary(at)).unwrap_or(from);
        let middle = boundary(LONGEST_REASON / 2)..boundary(reason.len() - LONGEST_REASON / 2);
        reason.replace_range(middle, "...");
    }
    reason
}
