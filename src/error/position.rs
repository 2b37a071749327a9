//! Lines and columns, which are computed only when something fails.

use core::ops::Range;

/// A position in the input. A number that does not fit a `usize` is `usize::MAX`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub(crate) offset: usize,
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The length of the byte-order mark that `offset` counts and `column` does not.
    pub(crate) mark: usize,
}

/// The line breaks in the input up to some offset.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lines {
    /// The offset up to which lines have been counted.
    counted: u64,
    breaks: u64,
    line_start: u64,
    mark: u32,
    /// Whether a CR with no LF after it is a line break too.
    takes_cr: bool,
}

/// The part of the input that is in memory.
#[derive(Clone, Copy, Debug)]
pub struct Window<'a> {
    pub(crate) bytes: &'a [u8],
    /// The offset of `bytes`.
    pub(crate) base: u64,
    /// Counted up to `base`, or to the end of a byte-order mark.
    pub(crate) lines: Lines,
}

/// Converts an offset or a count for the public API.
pub(crate) fn saturated(count: u64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

impl Lines {
    /// Returns the state for an input that starts with a byte-order mark of `mark` bytes.
    pub(crate) fn after_mark(mark: usize) -> Self {
        let (start, mark) = (mark as u64, mark as u32);
        Self { counted: start, breaks: 0, line_start: start, mark, takes_cr: false }
    }

    /// Makes a lone CR a line break too. The whole text must be in memory.
    pub(crate) fn taking_cr(self) -> Self {
        Self { takes_cr: true, ..self }
    }

    /// Counts up to the index `end` of `bytes`, which are the input from the offset `base` on.
    pub(crate) fn advance(&mut self, bytes: &[u8], base: u64, end: usize) {
        let start = (self.counted - base) as usize;
        let Some(fresh) = bytes.get(start..end) else { return };
        let breaks = self.count_breaks(bytes, start..end);
        if breaks > 0 {
            self.line_start = base + self.after_last_break(bytes, end).unwrap_or(0);
            self.breaks += breaks;
        }
        self.counted += fresh.len() as u64;
    }

    /// Returns the position with the offset of the index `at`, and the line and column of the index
    /// `read`. It counts from the previous call, in either direction, so many errors cost no more
    /// than one.
    #[inline]
    pub(crate) fn position(&mut self, window: Window<'_>, at: usize, read: usize) -> Position {
        let Window { bytes, base, .. } = window;
        let read = read.min(bytes.len());
        self.move_to(&window, read);
        Position {
            offset: saturated(base + at.min(bytes.len()) as u64),
            line: saturated(self.breaks + 1),
            column: saturated((base + read as u64).saturating_sub(self.line_start)),
            mark: self.mark as usize,
        }
    }

    #[inline]
    fn move_to(&mut self, window: &Window<'_>, read: usize) {
        let Window { bytes, base, lines } = *window;
        if self.counted <= lines.counted || base + (read as u64) < lines.counted {
            *self = lines;
        } else if self.counted > base + read as u64 {
            self.retreat(*window, read);
        }
        self.advance(bytes, base, read);
    }

    #[cold]
    fn retreat(&mut self, Window { bytes, base, lines }: Window<'_>, end: usize) {
        let passed = end..(self.counted - base) as usize;
        if passed.end > bytes.len() {
            return *self = lines;
        }
        let breaks = self.count_breaks(bytes, passed);
        if breaks > 0 {
            let start = self.after_last_break(bytes, end);
            self.line_start = start.map_or(lines.line_start, |start| base + start);
            self.breaks -= breaks;
        }
        self.counted = base + end as u64;
    }

    fn count_breaks(&self, bytes: &[u8], range: Range<usize>) -> u64 {
        if range.len() < 16 || self.takes_cr && bytes[range.clone()].contains(&b'\r') {
            return range.filter(|&at| self.is_break(bytes, at)).count() as u64;
        }
        // Sums that fit a byte let the compiler use its widest vectors.
        let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
        let (chunks, rest) = bytes[range].as_chunks::<224>();
        chunks.iter().map(|chunk| u64::from(in_chunk(chunk))).sum::<u64>()
            + u64::from(in_chunk(rest))
    }

    fn after_last_break(&self, bytes: &[u8], end: usize) -> Option<u64> {
        (0..end).rfind(|&at| self.is_break(bytes, at)).map(|last| last as u64 + 1)
    }

    fn is_break(&self, bytes: &[u8], at: usize) -> bool {
        bytes[at] == b'\n'
            || self.takes_cr && bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
    }
}

impl Window<'_> {
    /// Like [`Lines::position`], counting from the start of the window.
    pub(crate) fn position(self, at: usize, read: usize) -> Position {
        Lines::default().position(self, at, read)
    }
}
