//! Text on its way to memory or to a writer.

use crate::error::{Error, Result};
use crate::kernel::Buffer;

/// Where a [`Spool`] sends its text: an `io::Write`. This trait is sealed.
pub trait Sink {
    /// Whether text leaves the buffer at all.
    const STREAMS: bool;
    fn take(&mut self, bytes: &[u8]) -> Result<()>;
}

/// The text stays in the buffer.
#[derive(Debug)]
pub struct Memory;

impl Sink for Memory {
    const STREAMS: bool = false;

    fn take(&mut self, _bytes: &[u8]) -> Result<()> {
        Ok(())
    }
}

#[cfg(feature = "std")]
impl<W: std::io::Write> Sink for W {
    const STREAMS: bool = true;

    fn take(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).map_err(Error::io)
    }
}

/// How much text gathers before it is sent.
pub(crate) const SPILL_SIZE: usize = 32 << 10;

/// Enough for a short message, so that it takes one allocation.
const FIRST_CAPACITY: usize = 256;

/// A buffer in front of a sink. It has no `Drop`, which would keep a borrowed writer borrowed; the
/// root value's end sends what is left.
#[derive(Debug)]
pub struct Spool<W> {
    pub(crate) out: Buffer,
    pub(crate) sink: W,
    /// While this is set, what is in the buffer may yet change, so nothing is sent.
    pub(crate) held: bool,
    sent: usize,
    /// Whether the sink has had text that should have been taken back, or has lost some.
    broken: bool,
}

impl<W: Sink> Spool<W> {
    #[inline]
    pub(crate) fn new(sink: W) -> Self {
        Self::over(Buffer::with_capacity(FIRST_CAPACITY), sink)
    }

    #[inline]
    pub(crate) fn over(out: Buffer, sink: W) -> Self {
        Self { out, sink, held: false, sent: 0, broken: false }
    }

    /// Forgets whatever a value that failed has left.
    #[cfg(feature = "std")]
    pub(crate) fn reset(&mut self) {
        self.out.truncate(0);
        (self.held, self.broken) = (false, false);
    }

    /// How much text there has been.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mark(&self) -> usize {
        if W::STREAMS { self.sent + self.out.len() } else { self.out.len() }
    }

    #[inline]
    pub(crate) fn rewind(&mut self, mark: usize) {
        match mark.checked_sub(if W::STREAMS { self.sent } else { 0 }) {
            Some(length) => self.out.truncate(length),
            None => self.broken = true,
        }
    }

    /// Sends the text if enough has gathered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn spill(&mut self) -> Result<()> {
        if W::STREAMS && self.out.len() >= SPILL_SIZE && !self.held { self.flush() } else { Ok(()) }
    }

    /// Sends all the text.
    #[inline(never)]
    pub(crate) fn flush(&mut self) -> Result<()> {
        if !W::STREAMS {
            return Ok(());
        }
        if self.broken {
            return Err(<Error as serde::ser::Error>::custom(
                "a Serialize implementation went on after a failure that had reached the writer",
            ));
        }
        let result = self.sink.take(self.out.as_bytes());
        self.sent += self.out.len();
        self.out.truncate(0);
        self.broken = result.is_err();
        result
    }
}
