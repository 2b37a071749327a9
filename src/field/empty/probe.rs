//! Learning how a value would be written, without writing it.
//!
//! The probe is one more [`Output`], so it shares the writer's rule of what is empty. A field inside
//! the value sees one of our serializers, sends its marker, and starts no probe of its own.

use crate::error::{Error, Result};
use crate::protocol::bytes::Bytes;
use crate::protocol::write::output::{Output, Shape, Written};
use crate::protocol::write::small_text::SmallText;
use crate::protocol::write::writer::write;
use crate::syntax::print::Shortest;
use serde::Serialize;

/// Whether `value` is written empty or gives an empty error. It stops at the first part that is not
/// empty. Any other error is left for the real write to report.
pub(super) fn is_written_empty<T: Serialize + ?Sized>(value: &T) -> bool {
    match write(&mut Probe { is_done: false, last: None }, value) {
        Ok(written) => written != Written::Filled,
        Err(error) => is_own_empty_error(&error),
    }
}

/// Whether `value` gives an empty error. It looks inside no container.
pub(super) fn gives_empty_error<T: Serialize + ?Sized>(value: &T) -> bool {
    write(&mut Probe::shallow(), value).is_err_and(|error| is_own_empty_error(&error))
}

/// The scalar that `value` is, if it is one. It looks inside no container.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn scalar<T: Serialize + ?Sized>(value: &T) -> Option<Scalar> {
    let mut probe = Probe::shallow();
    write(&mut probe, value).ok().and(probe.last)
}

pub(crate) enum Scalar {
    Literal(Option<bool>),
    Unsigned(u64),
    Signed(i64),
    /// A finite float or a wide integer.
    Number(SmallText),
}

fn is_own_empty_error(error: &Error) -> bool {
    error.is_empty_value() && error.path().is_root()
}

struct Probe {
    /// Whether to skip every child from here on.
    is_done: bool,
    /// The latest value to end, if it was a scalar.
    last: Option<Scalar>,
}

impl Probe {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shallow() -> Self {
        Self { is_done: true, last: None }
    }

    fn not_scalar(&mut self) -> Result<()> {
        self.last = None;
        Ok(())
    }
}

impl Output for Probe {
    type Frame = ();
    type Mark = ();

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        self.last = Some(Scalar::Literal(value));
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        self.last = Some(Scalar::Unsigned(value));
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        self.last = Some(Scalar::Signed(value));
    }

    fn float(&mut self, value: impl Shortest) -> Result<()> {
        if !value.into().is_finite() {
            return self.not_scalar();
        }
        value.with_text(|text| self.number(text));
        Ok(())
    }

    fn number(&mut self, text: &str) {
        let mut number = SmallText::default();
        number.push(text);
        self.last = Some(Scalar::Number(number));
    }

    fn string(&mut self, _text: &str) -> Result<()> {
        self.not_scalar()
    }

    fn encoded(&mut self, _bytes: &[u8], _form: Bytes) -> Result<()> {
        self.not_scalar()
    }

    fn raw(&mut self, _json: &str) -> Result<()> {
        self.not_scalar()
    }

    fn open(&mut self, _shape: Shape, _length: Option<usize>) {}

    fn element(&mut self, (): &mut (), _index: usize) -> bool {
        self.is_done = true;
        false
    }

    fn member(&mut self, (): &mut (), _index: usize, _key: &str) -> bool {
        !self.is_done
    }

    fn keep(&mut self, (): &mut (), settled: bool) -> Result<()> {
        self.is_done |= settled;
        Ok(())
    }

    fn close(&mut self, (): (), _count: usize) -> Result<()> {
        self.not_scalar()
    }

    fn mark(&self) {}

    fn rewind(&mut self, (): ()) {}
}
