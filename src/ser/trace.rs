//! Comparing an empty value with its default, for `omitempty` and `nullempty`.
//!
//! An omitted field reads back as its default, so it may be omitted only if it equals that default.
//! Being empty is not enough: a `Value` can be `0`, `""` or `{}`, and its default is null. There is
//! no `PartialEq` bound and a value may be serialized only once, so the value's tokens are hashed
//! while it is written, and compared with the hash of the default.

use super::output::{Embedding, Output, Shape, Written, do_nothing};
use crate::binary_text::Bytes;
use crate::error::{Error, Result};
use crate::markers::failure::is_own_empty_error;
use crate::print::Shortest;
use alloc::string::String;
use core::fmt::Display;
use serde::Serialize;

/// A hash of the tokens of an empty value, including those of the fields that it omits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trace(u64);

impl Trace {
    /// The trace of a value that fails with an empty error.
    const EMPTY_ERROR: Self = Self(u64::MAX);

    /// Serializes `value` without output, and returns its trace if it is empty. It stops at the
    /// first part that is not empty.
    pub fn of<T: Serialize + ?Sized>(value: &T) -> Option<Self> {
        Self::with_options(value, Embedding::PLAIN)
    }

    /// Like [`of`](Self::of), for comparison with a value that is written with these options.
    pub(super) fn with_options<T: Serialize + ?Sized>(
        value: &T,
        options: Embedding,
    ) -> Option<Self> {
        let (written, trace) = Probe { is_filled: false, options }.write_traced(value);
        trace.if_empty(&written)
    }

    /// Like [`of`](Self::of), for the result of recording a value.
    pub(crate) fn of_recorded(recorded: &Result<impl Serialize>) -> Option<Self> {
        match recorded {
            Ok(value) => Self::of(value),
            Err(error) => is_own_empty_error(error).then_some(Self::EMPTY_ERROR),
        }
    }

    /// Returns the trace to compare, or `None` if the value was not empty.
    #[inline]
    pub(super) fn if_empty(self, written: &Result<Written>) -> Option<Self> {
        match written {
            Ok(Written::Filled) => None,
            Ok(_) => Some(self),
            Err(error) => is_own_empty_error(error).then_some(Self::EMPTY_ERROR),
        }
    }

    #[inline]
    fn add(&mut self, token: impl Into<u64>) {
        self.0 = (self.0.rotate_left(23) ^ token.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}

/// Forwards to another output, and hashes the kind of each token until a part is not empty.
pub(super) struct Traced<'a, O> {
    out: &'a mut O,
    pub(super) trace: Trace,
    is_filled: bool,
}

impl<'a, O> Traced<'a, O> {
    #[inline]
    pub(super) fn new(out: &'a mut O) -> Self {
        Self { out, trace: Trace::default(), is_filled: false }
    }

    #[inline]
    fn token(&mut self, kind: u8) -> &mut O {
        self.trace.add(kind);
        self.out
    }

    #[inline]
    fn key(&mut self, key: &str) -> &mut O {
        if !self.is_filled {
            key.bytes().for_each(|byte| self.trace.add(byte));
        }
        self.token(b':')
    }
}

fn kind_of_number(text: &str) -> u8 {
    if text.contains(['.', 'e', 'E']) { b'.' } else { b'0' }
}

impl<O: Output> Output for Traced<'_, O> {
    type Frame = O::Frame;
    type Mark = O::Mark;

    const DISCARDS: bool = O::DISCARDS;
    const MASKS: bool = O::MASKS;
    const RECALLS_KEYS: bool = O::RECALLS_KEYS;
    const CHECKS_DEFAULTS: bool = O::CHECKS_DEFAULTS;

    /// Traces a nested field on the inner output, so that a recursive type does not instantiate
    /// `Traced<Traced<...>>` without end.
    #[inline]
    fn write_traced<T: Serialize + ?Sized>(&mut self, value: &T) -> (Result<Written>, Trace) {
        let (written, trace) = self.out.write_traced(value);
        self.trace.add(trace.0);
        (written, trace)
    }

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        self.token(if value.is_some() { b'f' } else { b'n' }).literal(value);
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        self.token(b'0').unsigned(value);
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        self.token(b'0').signed(value);
    }

    #[inline]
    fn float(&mut self, value: impl Shortest) -> Result<()> {
        self.token(b'.').float(value)
    }

    fn hidden(&mut self) -> Written {
        self.token(b'n').hidden()
    }

    fn fix_position(&mut self, is_fixed: bool) {
        self.out.fix_position(is_fixed);
    }

    fn number(&mut self, text: &str) {
        self.token(kind_of_number(text)).number(text);
    }

    fn try_number(&mut self, text: &str) -> Result<()> {
        self.token(kind_of_number(text)).try_number(text)
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        self.token(b'"').string(text)
    }

    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        self.token(b'"').display(value)
    }

    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        self.token(b'"').encoded(bytes, form)
    }

    fn raw(&mut self, json: &str) -> Result<()> {
        self.token(json.bytes().next().unwrap_or(0)).raw(json)
    }

    #[inline]
    fn open(&mut self, shape: Shape, length: Option<usize>) -> O::Frame {
        self.token(if shape.is_array() { b'[' } else { b'{' }).open(shape, length)
    }

    #[inline]
    fn close(&mut self, frame: O::Frame, count: usize) -> Result<()> {
        self.token(b'}').close(frame, count)
    }

    #[inline]
    fn element(&mut self, frame: &mut O::Frame, index: usize) -> bool {
        self.out.element(frame, index)
    }

    /// An array that has an element is not empty, so the element needs no trace.
    #[inline]
    fn write_element<T>(&mut self, frame: &mut O::Frame, value: &T) -> Result<Written>
    where
        T: Serialize + ?Sized,
    {
        self.out.write_element(frame, value)
    }

    #[inline]
    fn member(&mut self, frame: &mut O::Frame, index: usize, key: &str) -> bool {
        self.key(key).member(frame, index, key)
    }

    #[inline]
    fn field(&mut self, frame: &mut O::Frame, index: usize, key: &'static str) -> bool {
        self.key(key).field(frame, index, key)
    }

    #[inline]
    fn is_masking(&self, frame: &O::Frame) -> bool {
        self.out.is_masking(frame)
    }

    #[inline]
    fn keep(&mut self, frame: &mut O::Frame, is_filled: bool) -> Result<()> {
        self.is_filled |= is_filled;
        self.out.keep(frame, is_filled)
    }

    fn skip(&mut self, frame: &mut O::Frame, count: usize) {
        self.out.skip(frame, count);
    }

    fn bad_key(&mut self, frame: &mut O::Frame, error: Error) -> Result<()> {
        self.out.bad_key(frame, error)
    }

    #[inline]
    fn mark(&self) -> O::Mark {
        self.out.mark()
    }

    #[inline]
    fn rewind(&mut self, mark: O::Mark) {
        self.out.rewind(mark);
    }

    fn recall_key(&self, frame: &O::Frame, mark: O::Mark) -> Option<String> {
        self.out.recall_key(frame, mark)
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        O::embedding(self.out)
    }

    #[inline]
    fn drops_empty_field(&mut self) -> bool {
        self.out.drops_empty_field()
    }
}

/// An output that writes nothing, and skips every child once the value is known not to be empty.
struct Probe {
    is_filled: bool,
    options: Embedding,
}

impl Output for Probe {
    type Frame = ();
    type Mark = ();

    const CHECKS_DEFAULTS: bool = false;

    do_nothing! {
        literal(Option<bool>);
        unsigned(u64);
        signed(i64);
        float(impl Shortest) -> Result<()> = Ok(());
        number(&str);
        string(&str) -> Result<()> = Ok(());
        encoded(&[u8], Bytes) -> Result<()> = Ok(());
        raw(&str) -> Result<()> = Ok(());
        open(Shape, Option<usize>);
        close((), usize) -> Result<()> = Ok(());
        rewind(());
    }

    fn element(&mut self, (): &mut (), _index: usize) -> bool {
        self.is_filled = true;
        false
    }

    fn member(&mut self, (): &mut (), _index: usize, _key: &str) -> bool {
        !self.is_filled
    }

    fn keep(&mut self, (): &mut (), is_filled: bool) -> Result<()> {
        self.is_filled |= is_filled;
        Ok(())
    }

    fn mark(&self) {}

    fn embedding(&self) -> Embedding {
        self.options
    }
}
