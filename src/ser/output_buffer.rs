//! Text on its way to memory or to a writer.

use crate::error::{Error, Result};
use crate::kernel::Buffer;

/// Where a [`OutputBuffer`] sends its text: an `io::Write`. This trait is sealed.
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
pub struct OutputBuffer<W> {
    pub(crate) out: Buffer,
    pub(crate) sink: W,
    /// While this is set, what is in the buffer may yet change, so nothing is sent.
    pub(crate) held: bool,
    /// How much has been sent, which may be more than a `usize` counts.
    sent: u64,
    /// Whether the sink has had text that should have been taken back, or has lost some.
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

    /// Forgets whatever a value that failed has left.
    #[cfg(feature = "std")]
    pub(crate) fn reset(&mut self) {
        self.out.truncate(0);
        (self.held, self.broken) = (false, false);
    }

    /// How much text there has been.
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

    /// Sends the text if enough has gathered.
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
