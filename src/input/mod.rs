//! Where a cursor's bytes come from.

pub(crate) mod by_ref;
pub(crate) mod byte_source;
pub(crate) mod reader;
pub(crate) mod utf16;

use crate::error::{Error, Lines, Position, Window};
use crate::kernel;
use crate::package::READS_ANY_ENCODING;
use core::ops::Range;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The input of a [`Deserializer`](crate::Deserializer). This trait is sealed.
pub trait Read<'de>: Source<'de> {}

impl<'de, S: Source<'de>> Read<'de> for S {}

/// A window on the input. A slice is its own window; a reader's moves on as it is refilled.
///
/// An index is within the window and an offset is within the whole input.
pub trait Source<'de> {
    /// Whether the window can move.
    const STREAMS: bool = false;

    /// Whether it outlives its cursor, so that another cursor may go on from its [`mark`](Self::mark).
    const IS_LENT: bool = false;

    fn window(&self) -> &[u8];

    /// The window, and perhaps stale bytes after it. They spare a scan that is sure to stop within
    /// the window its slow way near the end.
    #[inline]
    fn padded(&self) -> &[u8] {
        self.window()
    }

    /// The offset at which the last cursor that it was lent to has stopped, if it can be lent.
    #[inline]
    fn mark(&mut self) -> Option<&mut u64> {
        None
    }

    /// The index at which a new cursor starts.
    #[inline]
    fn resume(&mut self) -> usize {
        match self.mark().copied() {
            None | Some(0) => self.start(),
            Some(mark) => mark.saturating_sub(self.base()) as usize,
        }
    }

    /// The window, if it lasts as long as the input.
    fn lend(&self) -> Option<&'de [u8]>;

    /// A span of what it lends, if that is UTF-8.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text_of(&mut self, span: Range<usize>) -> Option<&'de str> {
        kernel::utf8(self.lend()?.get(span)?)
    }

    /// The offset of the window.
    #[inline]
    fn base(&self) -> u64 {
        0
    }

    /// The index at which to start reading: after a byte-order mark.
    #[inline]
    fn start(&self) -> usize {
        let has_mark = READS_ANY_ENCODING && self.window().starts_with(BYTE_ORDER_MARK);
        if has_mark { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// The window, with the lines that are before it.
    fn at_hand(&self) -> Window<'_> {
        Window { bytes: self.window(), base: 0, lines: Lines::after_mark(self.start()) }
    }

    /// The position of index `at`, with the line and column reached at index `read`.
    fn position(&self, at: usize, read: usize) -> Position {
        self.at_hand().position(at, read)
    }

    /// Extends the window, perhaps dropping what is before `at`, which it then adjusts. False at the
    /// end of the input, and after a failure.
    #[inline]
    fn refill(&mut self, _at: &mut usize) -> bool {
        false
    }

    /// Whether a `refill` may take more bytes than the one that it must.
    #[inline]
    fn reads_ahead(&self) -> bool {
        true
    }

    /// Settles that.
    #[inline]
    fn read_ahead(&mut self, _wanted: bool) {}

    /// Says that the input will be read to its end, so that it reads ahead unless that is settled.
    #[inline]
    fn expect_to_read_all(&mut self) {}

    /// A shortcut for a source that does not read ahead, if `from` is the window's end: takes bytes
    /// up to the first that `goes_on` refuses, and gives the index of the last that it took.
    #[inline]
    fn pull_run(&mut self, _from: usize, _goes_on: impl FnMut(u8) -> bool) -> Option<usize> {
        None
    }

    /// The same for white space: moves `at` to the token after it, and gives its first byte.
    #[inline]
    fn pull_token(&mut self, _at: &mut usize) -> Option<u8> {
        None
    }

    /// All of the input from its first byte, if that is at hand.
    fn whole(&self) -> Option<&'de [u8]> {
        self.lend()
    }

    /// Makes the next `refill` ask the reader, even if that has said that it has no more.
    #[inline]
    fn forget_end(&mut self) {}

    /// Why the last `refill` failed, unless the input just ended.
    #[inline]
    fn take_failure(&mut self) -> Option<Error> {
        None
    }

    /// Whether a number that starts at `at` is sure to end within the window.
    #[inline]
    fn holds_number(&self, _at: usize) -> bool {
        true
    }

    /// The same for a string.
    #[inline]
    fn holds_string(&self, _at: usize) -> bool {
        true
    }

    /// Sets the most bytes that one root value may have, and what becomes of bad UTF-16.
    #[inline]
    fn configure(&mut self, _max_bytes: usize, _replace_invalid_utf16: bool) {}

    /// Starts counting against that limit at `at`, where a root value or the gap before one starts.
    #[inline]
    fn count_from(&mut self, _at: usize, _is_gap: bool) {}

    /// Lets half of a surrogate pair in UTF-16 through as bytes that are not UTF-8, unless it is
    /// replaced, so that the input can be read on from there.
    #[inline]
    fn pass_invalid_utf16(&mut self) {}

    /// Puts the size limit at the offset `end`, or lifts it. `count_from` does nothing after that.
    #[inline]
    fn limit(&mut self, _end: Option<u64>) {}

    /// Whether `count_from` must be told where each root value starts.
    #[inline]
    fn measures_roots(&self) -> bool {
        false
    }

    /// Keeps everything from `offset` on in the window, until it is called with `None`.
    #[inline]
    fn pin(&mut self, _offset: Option<u64>) {}

    /// The offset of the latest [`pin`](Self::pin).
    #[inline]
    fn pinned(&self) -> Option<u64> {
        None
    }

    /// Keeps the key at `offset` for [`key_at`](Self::key_at), until the next one at that depth.
    #[inline]
    fn keep_key(&mut self, _depth: usize, _offset: u64) {}

    /// Bytes that start with the opening quote of the key at `offset`.
    fn key_at(&self, offset: u64) -> &[u8] {
        self.window().get(offset as usize..).unwrap_or_default()
    }
}

/// Input that is a slice of bytes.
#[derive(Clone, Copy, Debug)]
pub struct SliceRead<'a> {
    bytes: &'a [u8],
    /// The latest part to be found UTF-8, and its index.
    checked: (&'a str, usize),
    /// Cleared by bytes that are not UTF-8, so that they are not looked at again for every string.
    checks_ahead: bool,
    /// Whether it is from within an input, and so tells nothing of that one's encoding.
    is_part: bool,
    mark: u64,
}

/// Input that is a `str`, and so needs no UTF-8 check.
#[derive(Clone, Copy, Debug)]
pub struct StrRead<'a> {
    text: &'a str,
    mark: u64,
}

impl<'a> SliceRead<'a> {
    /// Reads from `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, checked: ("", 0), checks_ahead: true, is_part: false, mark: 0 }
    }

    #[cfg_attr(stands_in_for_serde_json, expect(dead_code))]
    pub(crate) fn part(bytes: &'a [u8]) -> Self {
        Self { is_part: true, ..Self::new(bytes) }
    }

    /// Checks `span`, and what follows it too: one long check is far quicker than many short ones.
    /// It looks no further ahead than it has come, as the value may end long before the slice.
    #[inline(never)]
    fn check(&mut self, span: Range<usize>) -> Option<&'a str> {
        const MOST_AHEAD: usize = 8 << 10;
        if self.checks_ahead {
            let end = self.bytes.len().min(span.end + span.end.min(MOST_AHEAD));
            let is_inside_character = |byte: &&u8| **byte & 0xc0 == 0x80;
            let rest = self.bytes[end..].iter().take(3).take_while(is_inside_character).count();
            if let Some(text) = kernel::utf8(self.bytes.get(span.start..end + rest)?) {
                self.checked = (text, span.start);
                return text.get(..span.len());
            }
            self.checks_ahead = false;
        }
        kernel::utf8(self.bytes.get(span)?)
    }
}

impl<'a> StrRead<'a> {
    /// Reads from `text`.
    pub fn new(text: &'a str) -> Self {
        Self { text, mark: 0 }
    }
}

impl<'a> Source<'a> for SliceRead<'a> {
    #[inline]
    fn mark(&mut self) -> Option<&mut u64> {
        Some(&mut self.mark)
    }

    #[inline]
    fn window(&self) -> &[u8] {
        self.bytes
    }

    #[inline]
    fn lend(&self) -> Option<&'a [u8]> {
        Some(self.bytes)
    }

    fn whole(&self) -> Option<&'a [u8]> {
        (!self.is_part).then_some(self.bytes)
    }

    #[inline]
    fn text_of(&mut self, span: Range<usize>) -> Option<&'a str> {
        let (text, from) = self.checked;
        let within = span.start.wrapping_sub(from)..span.end.wrapping_sub(from);
        text.get(within).or_else(|| self.check(span))
    }
}

impl<'a> Source<'a> for StrRead<'a> {
    #[inline]
    fn mark(&mut self) -> Option<&mut u64> {
        Some(&mut self.mark)
    }

    #[inline]
    fn window(&self) -> &[u8] {
        self.text.as_bytes()
    }

    #[inline]
    fn lend(&self) -> Option<&'a [u8]> {
        Some(self.text.as_bytes())
    }

    #[inline]
    fn text_of(&mut self, span: Range<usize>) -> Option<&'a str> {
        self.text.get(span)
    }
}
