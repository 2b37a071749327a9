//! Where a cursor's bytes come from: a slice, a `str`, or a [`reader`] in UTF-8 or UTF-16.

pub(crate) mod by_ref;
pub(crate) mod byte_source;
pub(crate) mod encoding;
pub(crate) mod reader;
mod slice;
mod streaming;

pub use slice::{SliceRead, StrRead};
pub(crate) use streaming::{ReadAhead, Refill, Retain, SizeLimit, never_refills};

use crate::error::{Lines, Position, Window};
use crate::kernel;
use core::ops::Range;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The input of a [`Deserializer`](crate::Deserializer). This trait is sealed.
pub trait Read<'de>: Source<'de> {}

impl<'de, S: Source<'de>> Read<'de> for S {}

/// A window on the input. A slice is its own window, and a reader's window moves as it is refilled.
///
/// Throughout the crate, an *index* counts from the start of the window, and an *offset* from the
/// start of the input.
pub trait Source<'de>: Refill + ReadAhead + SizeLimit + Retain {
    /// Whether the window can move.
    const STREAMS: bool = false;

    /// Whether the source outlives its cursor, so that another cursor may continue from its
    /// [`mark`](Self::mark).
    const IS_BORROWED: bool = false;

    fn window(&self) -> &[u8];

    /// Returns the window, perhaps followed by stale bytes. They let a vector scan that is sure to stop
    /// within the window avoid its slow path near the end.
    #[inline]
    fn padded(&self) -> &[u8] {
        self.window()
    }

    /// Returns the offset at which the last cursor stopped, if the source can be reused.
    #[inline]
    fn mark(&mut self) -> Option<&mut u64> {
        None
    }

    /// Returns the index at which a new cursor starts.
    #[inline]
    fn resume(&mut self) -> usize {
        match self.mark().copied() {
            None | Some(0) => self.start(),
            Some(mark) => mark.saturating_sub(self.base()) as usize,
        }
    }

    /// Returns the window, if deserialized values can borrow from it.
    fn borrowed(&self) -> Option<&'de [u8]>;

    /// Returns a span of the [`borrowed`](Self::borrowed) window, if it is UTF-8.
    #[cfg_attr(optimized, inline(always))]
    fn text_of(&mut self, span: Range<usize>) -> Option<&'de str> {
        kernel::utf8(self.borrowed()?.get(span)?)
    }

    /// Returns the offset of the window.
    #[inline]
    fn base(&self) -> u64 {
        0
    }

    /// Returns the index at which to start reading: after a byte-order mark.
    #[inline]
    fn start(&self) -> usize {
        encoding::mark_length(self.window())
    }

    /// Returns the window, with its offset and the count of lines before it.
    fn located_window(&self) -> Window<'_> {
        Window { bytes: self.window(), base: 0, lines: Lines::after_mark(self.start()) }
    }

    /// Returns the position of index `at`, with the line and column reached at index `read`.
    fn position(&self, at: usize, read: usize) -> Position {
        self.located_window().position(at, read)
    }

    /// All of the input from its first byte, if that is in memory.
    fn whole(&self) -> Option<&'de [u8]> {
        self.borrowed()
    }

    /// Returns the text from the opening quote of the key at `offset`, which is in the window or was
    /// [kept](Retain::keep_key).
    fn key_at(&self, offset: u64) -> &[u8] {
        self.window().get(offset as usize..).unwrap_or_default()
    }
}
