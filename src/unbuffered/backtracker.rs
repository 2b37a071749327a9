//! A value, as an untagged enum under `#[usher]` reads it: once for each variant, until one fits.
//!
//! `next_key_seed` makes a try, and gives `None` if that fails. When all have, `next_value_seed`
//! lets its seed call `deserialize_struct` with the enum's words and the names of its variants. That
//! gives the error, or succeeds to ask for all the tries again.
//!
//! Before a round, its seed may call `deserialize_u128` for a packed [`Glimpse`] of the value.
//!
//! Most failures are never seen, so the first round is [quiet](Trial::discards_errors). Only the outermost
//! enum goes round again, for the reasons; so nothing is read more than twice as often for them.

use super::lookahead::Glimpse;
use super::request::Shape;
use super::trial::Trial;
use super::{Names, Subject};
use crate::error::{Code, Error, ErrorKind, Result};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;
use serde::de::{self, DeserializeSeed, Visitor};

/// The most bytes of one reason. A reason may hold others, and so would double with each level.
const LONGEST_REASON: usize = 600;

/// Answers a request with `subject`.
#[inline]
pub(crate) fn answer<'de, S: Subject<'de>, V: Visitor<'de>>(
    subject: S,
    shape: Shape,
    visitor: V,
) -> Result<V::Value> {
    let before = subject.trial();
    let discards_errors = before.is_some_and(|trial| trial.open == 0 || trial.discards_errors);
    visitor.visit_map(Tries {
        subject,
        before,
        discards_errors,
        shape,
        tried: 0,
        reasons: Vec::new(),
    })
}

pub(crate) struct Tries<S> {
    subject: S,
    /// The reader's state outside the tries.
    before: Option<Trial>,
    discards_errors: bool,
    shape: Shape,
    /// How many have failed in this round.
    tried: usize,
    reasons: Vec<Error>,
}

impl<'de, S: Subject<'de>> Tries<S> {
    #[inline]
    fn set_trial(&mut self, change: impl FnOnce(Trial) -> Trial) {
        if let Some(before) = self.before {
            self.subject.set_trial(change(before));
        }
    }

    #[inline(never)]
    fn note_failure(&mut self, error: Error) -> Result<()> {
        if !self.subject.go_back() {
            return Err(error);
        }
        self.tried += 1;
        if !self.discards_errors {
            self.reasons.push(error);
        }
        Ok(())
    }

    #[inline(never)]
    fn none_fits(&mut self, refusal: &'static str, names: Names) -> Result<()> {
        let is_outermost = self.before.is_some_and(|trial| trial.open == 0);
        let error = match self.discards_errors {
            true if is_outermost => {
                (self.discards_errors, self.tried) = (false, 0);
                return self.subject.check();
            }
            true => Error::code(Code::NoFit),
            false => explain(refusal, names, &self.reasons),
        };
        Err(self.subject.refuse(error))
    }
}

impl<'de, S: Subject<'de>> de::MapAccess<'de> for Tries<S> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, variant: K) -> Result<Option<K::Value>> {
        let (discards_errors, is_by_tag) =
            (self.discards_errors, self.shape.is_tagged() && self.tried == 0);
        self.set_trial(|before| Trial {
            open: before.open.saturating_add(1),
            speculative: before.speculative.saturating_add(1),
            discards_errors,
            is_literal: before.is_literal || !is_by_tag,
        });
        let result = self.subject.attempt(variant);
        self.set_trial(|before| before);
        match result {
            Ok(value) => Ok(Some(value)),
            Err(error) => self.note_failure(error).map(|()| None),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, words: V) -> Result<V::Value> {
        words.deserialize(self)
    }
}

impl<'de, S: Subject<'de>> de::Deserializer<'de> for &mut Tries<S> {
    type Error = Error;

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        refusal: &'static str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        self.none_fits(refusal, names).and_then(|()| visitor.visit_unit())
    }

    /// For the reasons, every variant must be tried.
    #[inline]
    fn deserialize_u128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let with_keys = self.shape.takes_object();
        let glimpse =
            if self.discards_errors { self.subject.glimpse(with_keys) } else { Glimpse::default() };
        visitor.visit_u128(glimpse.packed())
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_struct("", &[], visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

/// The error that says why each variant did not fit.
#[cold]
fn explain(refusal: &str, names: Names, reasons: &[Error]) -> Error {
    let [text, redacted] = [false, true].map(|redact| {
        let mut text = refusal.to_string();
        for (index, (name, reason)) in names.iter().zip(reasons).enumerate() {
            let opener = if index == 0 { " (" } else { "; " };
            let _ = write!(text, "{opener}{name}: {}", shortened(reason.without_position(redact)));
        }
        text + ")"
    });
    Error::message(ErrorKind::Custom, text, redacted)
}

/// Cuts out the middle of a long reason: its end is the innermost cause.
fn shortened(mut reason: String) -> String {
    if reason.len() > LONGEST_REASON {
        let boundary =
            |from: usize| (from..).find(|&at| reason.is_char_boundary(at)).unwrap_or(from);
        let middle = boundary(LONGEST_REASON / 2)..boundary(reason.len() - LONGEST_REASON / 2);
        reason.replace_range(middle, "...");
    }
    reason
}
