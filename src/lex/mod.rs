//! Reading JSON tokens. Nothing here depends on serde.
//!
//! A [`cursor`] is a position in the input. [`tokens`] reads strings, numbers and literals there,
//! with the grammar in [`string`] and [`number`], and shortcuts for the usual cases in [`fast_key`]
//! and [`fast_number`]. A fast path never reports an error: it declines, and the full grammar reads
//! the same bytes. So options and errors cost nothing until they are used.
//!
//! [`walk`] passes over a whole value, and [`tokenizer`] does so one token at a time, for input
//! that arrives in pieces. [`diagnose`] makes errors, and [`recovery`] continues after one.

pub(crate) mod cursor;
pub(crate) mod decimal;
mod diagnose;
pub(crate) mod dialect;
pub(crate) mod fast_key;
pub(crate) mod fast_number;
mod fetch;
pub(crate) mod float;
mod locate;
pub(crate) mod mistakes;
pub(crate) mod number;
pub(crate) mod recovery;
mod resume;
pub(crate) mod seen_keys;
pub(crate) mod string;
pub(crate) mod tokenizer;
mod tokens;
pub(crate) mod walk;
