//! The editor's output buffer, which tracks the current line.

use super::tree::Tree;
use super::trivia::{self, TriviaToken};
use crate::hjson::syntax::extent;
use crate::input::encoding::wide_encoding;
use crate::kernel::Buffer;
use alloc::string::String;
use core::ops::Range;

/// The text written so far, and the state of its last line.
pub(super) struct EditOutput {
    pub(super) out: Buffer,
    pub(super) eol: &'static str,
    /// Whether the line ends in a line comment or a quoteless string, which would absorb any
    /// further text.
    pub(super) is_line_closed: bool,
    /// How many bytes `line_start` and `column` account for, so that a long line is scanned only
    /// once.
    counted: usize,
    line_start: usize,
    column: usize,
}

impl EditOutput {
    pub(super) fn new(eol: &'static str, capacity: usize) -> Self {
        let out = Buffer::with_capacity(capacity);
        Self { out, eol, is_line_closed: false, counted: 0, line_start: 0, column: 0 }
    }

    pub(super) fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub(super) fn break_line(&mut self) {
        self.push(self.eol);
        self.is_line_closed = false;
    }

    /// Shortens the text to `length` bytes.
    pub(super) fn rewind(&mut self, length: usize) {
        self.out.truncate(length);
        if length < self.counted {
            (self.counted, self.line_start, self.column) = (0, 0, 0);
        }
    }

    /// Returns how many characters the current line has.
    pub(super) fn column(&mut self) -> usize {
        let mut fresh = &self.out.as_bytes()[self.counted..];
        if let Some(last) = fresh.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            (self.line_start, self.column) = (self.counted + last + 1, 0);
            fresh = &fresh[last + 1..];
        }
        self.column += characters(fresh);
        self.counted = self.out.len();
        self.column
    }

    /// Returns the current line's indent, with a space in place of a leading comma.
    pub(super) fn indent(&mut self) -> String {
        self.column();
        let line = self.out.as_bytes()[self.line_start..].iter();
        let indent = line.take_while(|byte| matches!(byte, b' ' | b'\t' | b','));
        indent.map(|&byte| if byte == b'\t' { '\t' } else { ' ' }).collect()
    }

    /// Returns whether the line has the quotes of a multi-line string in it.
    pub(super) fn follows_block(&mut self) -> bool {
        self.column();
        self.out.as_bytes()[self.line_start..].windows(3).any(|bytes| bytes == b"'''")
    }

    /// Returns the blanks that bring another line to the current column.
    pub(super) fn margin(&mut self) -> String {
        let mut margin = self.indent();
        margin.extend(core::iter::repeat_n(' ', self.column - margin.len()));
        margin
    }

    /// Copies whole tokens and the gaps between them. A `'''` string that lands in another column
    /// has its lines moved with it.
    pub(super) fn copy(&mut self, tree: &Tree, range: Range<usize>) {
        let first = tree.blocks.partition_point(|block| block.start < range.start);
        let mut at = range.start;
        for block in tree.blocks[first..].iter().take_while(|block| block.start < range.end) {
            self.push(&tree.text[at..block.start]);
            let (column, source) = (extent::column(&tree.text, block.start), block.clone());
            match self.column() == column {
                true => self.push(&tree.text[source]),
                false => self.shift_block(&tree.text[source], column),
            }
            at = block.end;
        }
        self.push(&tree.text[at..range.end]);
    }

    /// Copies part of a gap, without the comma at `dropped`.
    pub(super) fn copy_gap(&mut self, text: &str, range: Range<usize>, dropped: Option<usize>) {
        // In a text with mixed line endings, a CR and an LF must not fuse into one break.
        if self.out.as_bytes().ends_with(b"\r") && text[range.clone()].starts_with('\n') {
            self.push("\r");
        }
        let comma = dropped.filter(|at| range.contains(at));
        self.push(&text[range.start..comma.unwrap_or(range.end)]);
        self.push(comma.map_or("", |at| &text[at + 1..range.end]));
        for (piece, span) in trivia::pieces(text, range) {
            match piece {
                TriviaToken::Break => self.is_line_closed = false,
                TriviaToken::Comment => self.is_line_closed |= trivia::ends_line(&text[span]),
                TriviaToken::Mark => {}
            }
        }
    }

    fn shift_block(&mut self, block: &str, old_column: usize) {
        let (column, first_indent) = (self.column(), self.indent());
        let (starts_line, mut margin) = (first_indent.len() == column, None);
        let mut lines = block.split_inclusive(extent::block_line_break(block));
        self.push(lines.next().unwrap_or_default());
        for line in lines {
            // A line with less indent than both columns reads the same unmoved. Moving it would
            // push the next such string further still.
            let indent = extent::blanks_end(line.as_bytes(), 0);
            if !starts_line && indent < old_column && indent <= column {
                self.push(line);
                continue;
            }
            let line = extent::unindented(line, old_column);
            if !matches!(line, "\n" | "\r\n" | "\r") {
                self.push(margin.get_or_insert_with(|| {
                    first_indent.clone() + &" ".repeat(column - first_indent.len())
                }));
            }
            self.push(line);
        }
    }

    /// Returns the text from `start` on, preceded by `mark`, which is a byte-order mark or empty.
    pub(super) fn finish(self, start: usize, mark: &str) -> String {
        let mut text = self.out.into_string();
        // A first key or comment with U+FEFF or a NUL in it must not be mistaken for a sign of the
        // encoding.
        let misleads =
            |text: &str| text.starts_with('\u{feff}') || wide_encoding(text.as_bytes()).is_some();
        let needs_lead = mark.is_empty() && misleads(&text[start..]);
        text.replace_range(..start, if needs_lead { self.eol } else { mark });
        text
    }
}

/// Returns how many characters start in `bytes`.
pub(super) fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}
