//! The sources that hold all of their input: a slice of bytes, and a `str`.

use super::{Source, never_refills};
use crate::kernel;
use core::ops::Range;

/// Input that is a slice of bytes.
#[derive(Clone, Copy, Debug)]
pub struct SliceRead<'a> {
    bytes: &'a [u8],
    /// The last part that was found to be UTF-8, and its index.
    checked: (&'a str, usize),
    /// Cleared by invalid UTF-8, so that the same bytes are not checked again for every string.
    checks_ahead: bool,
    /// Whether the bytes are from the middle of an input, and so say nothing about its encoding.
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

    /// Reads from `bytes`, which are from the middle of an input.
    pub(crate) fn part(bytes: &'a [u8]) -> Self {
        Self { is_part: true, ..Self::new(bytes) }
    }

    /// Checks `span` for UTF-8, and the bytes after it too, since one long check is far faster than
    /// many short ones. It looks no further ahead than it has come, as the value may end long
    /// before the slice.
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
    fn borrowed(&self) -> Option<&'a [u8]> {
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
    fn borrowed(&self) -> Option<&'a [u8]> {
        Some(self.text.as_bytes())
    }

    #[inline]
    fn text_of(&mut self, span: Range<usize>) -> Option<&'a str> {
        self.text.get(span)
    }
}

never_refills!(SliceRead<'_>);
never_refills!(StrRead<'_>);
