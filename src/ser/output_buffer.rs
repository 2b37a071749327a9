//! The buffer between an output and its destination, which is memory or a writer.

use crate::error::{Error, Result};
use crate::kernel::Buffer;

/// Where an [`OutputBuffer`] sends its text: an `io::Write`, or [`Memory`].
pub trait Sink {
    /// Whether text leaves the buffer at all.
    const STREAMS: bool;
    fn take(&mut self, bytes: &[u8]) -> Result<()>;
}

/// The sink that leaves all text in the buffer.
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

/// The buffer is flushed once it holds this many bytes.
pub(crate) const SPILL_SIZE: usize = 32 << 10;

/// Enough for a short message, so that it takes one allocation.
const FIRST_CAPACITY: usize = 256;

/// A buffer in front of a sink. It has no `Drop`, which would keep a borrowed writer borrowed; the
/// root value's end sends what is left.
#[derive(Debug)]
pub struct OutputBuffer<W> {
    pub(crate) out: Buffer,
    pub(crate) sink: W,
    /// While this is set, the buffered text may still be rewritten, so it is not flushed.
    pub(crate) held: bool,
    /// How many bytes have been flushed. This can exceed a 32-bit `usize`.
    sent: u64,
    /// Whether the sink has received text that was later rewound, or has failed.
    broken: bool,
}

impl<W: Sink> OutputBuffer<W> {
    #[inline]
    pub(crate) fn new(sink: W) -> Self {
        Self::over(Buffer::with_capacity(FIRST_CAPACITY), sink)
    }

    #[inline]
    pub(crate) fn over(out: Buffer, sink: W) -> Self {
        Self { out, sink, held: false, sent: 0, broken: false }
    }

    /// Discards what a failed value left in the buffer.
    #[cfg(feature = "std")]
    pub(crate) fn reset(&mut self) {
        self.out.truncate(0);
        (self.held, self.broken) = (false, false);
    }

    /// Returns the total length of the text so far.
    #[inline]
    pub(crate) fn mark(&self) -> u64 {
        self.out.len() as u64 + if W::STREAMS { self.sent } else { 0 }
    }

    #[inline]
    pub(crate) fn rewind(&mut self, mark: u64) {
        match mark.checked_sub(if W::STREAMS { self.sent } else { 0 }) {
            Some(length) => self.out.truncate(length as usize),
            None => self.broken = true,
        }
    }

    /// Flushes the buffer if it is full and not held.
    #[inline]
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
        self.sent += self.out.len() as u64;
        self.out.truncate(0);
        self.broken = result.is_err();
        result
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::OutputBuffer;
    use alloc::vec::Vec;

    #[test]
    fn text_is_taken_back_after_more_than_32_bits_of_it() {
        let mut buffer = OutputBuffer::new(Vec::new());
        buffer.sent = u64::from(u32::MAX) - 1;
        for _ in 0..3 {
            buffer.out.push_str("kept");
            let mark = buffer.mark();
            buffer.out.push_str("dropped");
            buffer.rewind(mark);
            buffer.flush().unwrap();
        }
        assert_eq!(buffer.sink, b"keptkeptkept");
    }
}
