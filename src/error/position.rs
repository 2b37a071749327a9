//! Lines and columns, which are worked out only when something fails.

/// A place in the input.
#[derive(Clone, Copy, Debug)]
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
    counted: usize,
    breaks: usize,
    line_start: usize,
    mark: usize,
}

impl Lines {
    /// For an input that starts with a byte-order mark of `mark` bytes.
    pub(crate) fn after_mark(mark: usize) -> Self {
        Self { counted: mark, breaks: 0, line_start: mark, mark }
    }

    /// Counts up to the offset `end`. `window` is the input from the offset `base` on.
    pub(crate) fn advance(&mut self, window: &[u8], base: usize, end: usize) {
        let fresh = window.get(self.counted - base..end - base).unwrap_or_default();
        // Sums that fit a byte let the compiler use its widest vectors.
        let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
        let breaks: usize = fresh.chunks(192).map(|chunk| usize::from(in_chunk(chunk))).sum();
        if breaks > 0 {
            let last = fresh.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
            self.line_start = self.counted + last + 1;
            self.breaks += breaks;
        }
        self.counted += fresh.len();
    }

    /// The position of `window[at]`, with the line and column reached after `window[..read]`.
    pub(crate) fn position(
        mut self,
        window: &[u8],
        base: usize,
        at: usize,
        read: usize,
    ) -> Position {
        let read = base + read.min(window.len());
        self.advance(window, base, read);
        Position {
            offset: base + at.min(window.len()),
            line: self.breaks + 1,
            column: read.saturating_sub(self.line_start),
            mark: self.mark,
        }
    }
}
