//! Lines and columns, which are worked out only when something fails.

/// A place in the input. A figure that a `usize` cannot hold is `usize::MAX`.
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
    counted: u64,
    breaks: u64,
    line_start: u64,
    mark: usize,
}

/// The part of the input that is at hand.
#[derive(Clone, Copy, Debug)]
pub struct Window<'a> {
    pub(crate) bytes: &'a [u8],
    /// The offset of `bytes`.
    pub(crate) base: u64,
    /// Counted up to `base`, or to the end of a byte-order mark.
    pub(crate) lines: Lines,
}

/// An offset or a count as the public API gives it.
pub(crate) fn saturated(count: u64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

impl Lines {
    /// For an input that starts with a byte-order mark of `mark` bytes.
    pub(crate) fn after_mark(mark: usize) -> Self {
        Self { counted: mark as u64, breaks: 0, line_start: mark as u64, mark }
    }

    /// Counts up to the index `end` of `bytes`, which are the input from the offset `base` on.
    pub(crate) fn advance(&mut self, bytes: &[u8], base: u64, end: usize) {
        let fresh = bytes.get((self.counted - base) as usize..end).unwrap_or_default();
        let breaks = count_breaks(fresh);
        if breaks > 0 {
            self.line_start = self.counted + after_last_break(fresh).unwrap_or(0);
            self.breaks += breaks;
        }
        self.counted += fresh.len() as u64;
    }

    /// The position of the index `at`, with the line and column reached at the index `read`. It
    /// counts from where it last did, in either direction, so many errors cost no more than one.
    pub(crate) fn position(&mut self, window: Window<'_>, at: usize, read: usize) -> Position {
        let Window { bytes, base, lines } = window;
        let read = read.min(bytes.len());
        if self.counted <= lines.counted || base + (read as u64) < lines.counted {
            *self = lines;
        } else if self.counted > base + read as u64 {
            self.retreat(window, read);
        }
        self.advance(bytes, base, read);
        Position {
            offset: saturated(base + at.min(bytes.len()) as u64),
            line: saturated(self.breaks + 1),
            column: saturated((base + read as u64).saturating_sub(self.line_start)),
            mark: self.mark,
        }
    }

    fn retreat(&mut self, Window { bytes, base, lines }: Window<'_>, end: usize) {
        let Some(passed) = bytes.get(end..(self.counted - base) as usize) else {
            return *self = lines;
        };
        let breaks = count_breaks(passed);
        if breaks > 0 {
            let start = after_last_break(&bytes[..end]);
            self.line_start = start.map_or(lines.line_start, |start| base + start);
            self.breaks -= breaks;
        }
        self.counted = base + end as u64;
    }
}

impl Window<'_> {
    /// As [`Lines::position`], for an error that has no others near it.
    pub(crate) fn position(self, at: usize, read: usize) -> Position {
        Lines::default().position(self, at, read)
    }
}

fn count_breaks(bytes: &[u8]) -> u64 {
    // Sums that fit a byte let the compiler use its widest vectors.
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    bytes.chunks(192).map(|chunk| u64::from(in_chunk(chunk))).sum()
}

fn after_last_break(bytes: &[u8]) -> Option<u64> {
    bytes.iter().rposition(|&byte| byte == b'\n').map(|last| last as u64 + 1)
}
