//! Two other ways to show an error: beside its line of the source, and with the data left out.

use super::Error;
use super::cause::{Cause, invisible_name};
use alloc::string::String;
use core::fmt::{self, Display, Write};
use core::ops::Range;

/// An error beside its line of the source. Made by [`Error::render`].
#[derive(Debug)]
pub struct Rendered<'a> {
    error: &'a Error,
    source: &'a str,
    /// The offset and the line at which `source` starts.
    start: (usize, usize),
}

/// An error with no value from the input in it. Made by [`Error::redacted`].
pub struct Redacted<'a>(&'a Error);

/// How many characters of a long line are shown on each side of the caret.
const REACH: usize = 48;

impl<'a> Rendered<'a> {
    pub(super) fn new(error: &'a Error, source: &'a str) -> Self {
        Self { error, source, start: (0, 1) }
    }

    /// Declares that the source is only the part of the input from the byte `offset` on, which is
    /// in the line `line`, counted from 1. If the error is before that part, no line is shown.
    ///
    /// ```
    /// let error = usher_json::validate(b"[\n1,\n2 3]").unwrap_err();
    /// let shown = error.render("2 3]").starting_at(5, 3);
    /// assert_eq!(shown.caret(), Some((3, 3)));
    /// assert!(shown.to_string().contains("\n3 | 2 3]\n  |   ^"));
    /// ```
    #[must_use]
    pub fn starting_at(self, offset: usize, line: usize) -> Self {
        Self { start: (offset, line.max(1)), ..self }
    }

    /// Returns the line of the caret, and its column in bytes within the source, both from 1.
    ///
    /// This is where an editor should go. It differs from the error's own line and column for a
    /// trailing comma on an earlier line, at the end of the input, and in lines that end in CR.
    pub fn caret(&self) -> Option<(usize, usize)> {
        self.excerpt().map(|excerpt| (excerpt.line, excerpt.before.len() + 1))
    }

    /// Returns the index of the caret in the source, or 0 if there is none.
    #[cfg(feature = "config")]
    pub(crate) fn caret_offset(&self) -> usize {
        self.find_caret().map_or(0, |(source, at)| self.source.len() - source.len() + at)
    }

    fn excerpt(&self) -> Option<Excerpt<'a>> {
        self.find_caret().map(|(source, at)| Excerpt::new(source, self.start.1, at..at))
    }

    /// Returns the source without a byte-order mark, and the index of the caret in that.
    fn find_caret(&self) -> Option<(&'a str, usize)> {
        let position = self.error.0.position?;
        let (source, offset) = match self.start.0 {
            0 => (self.source.strip_prefix('\u{feff}').unwrap_or(self.source), position.mark),
            offset => (self.source, offset),
        };
        let at = position.offset.checked_sub(offset).or((self.start.0 == 0).then_some(0))?;
        Some((source, self.caret_index(source, at.min(source.len()))))
    }

    /// Returns the index in `source` of the character to point at, for an error at the index `at`.
    fn caret_index(&self, source: &str, mut at: usize) -> usize {
        // A data error stops before a container of the wrong type, and just past any other value.
        if self.error.is_data() && !matches!(source.as_bytes().get(at), Some(b'[' | b'{')) {
            at = at.saturating_sub(1);
        }
        while !source.is_char_boundary(at) {
            at -= 1;
        }
        match source[..at].trim_ascii_end().strip_suffix(',') {
            _ if at == source.len() => source.trim_end_matches(['\n', '\r']).len(),
            Some(before)
                if self.error.likely_cause() == Some(Cause::TrailingComma)
                    && source[before.len()..at].contains(['\n', '\r']) =>
            {
                before.len()
            }
            _ => at,
        }
    }
}

/// A line of a source, which displays with a part of it underlined.
#[derive(Clone, Copy)]
pub(crate) struct Excerpt<'a> {
    /// The number of the line.
    pub(crate) line: usize,
    /// The line's text before the part, and from it on.
    pub(crate) before: &'a str,
    after: &'a str,
    /// The bytes in the part.
    length: usize,
}

impl<'a> Excerpt<'a> {
    /// Returns the line in which `span` starts. `source` starts in the line `first_line`.
    pub(crate) fn new(source: &'a str, first_line: usize, span: Range<usize>) -> Self {
        let (before, after) = source.split_at(span.start);
        let ending = if first_line == 1 && !source.contains('\n') { '\r' } else { '\n' };
        Self {
            line: first_line.saturating_add(before.matches(ending).count()),
            before: before.rsplit(ending).next().unwrap_or_default(),
            after: after.split(ending).next().unwrap_or_default().trim_end_matches('\r'),
            length: span.len(),
        }
    }
}

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { line: number, before, after, length }, mut line) = (*self, String::new());
        let start = before.char_indices().rev().nth(REACH - 1).map_or(0, |(start, _)| start);
        line.push_str(if start > 0 { "..." } else { "" });
        Printable(&mut line).write_str(&before[start..])?;
        let indent: usize = line.chars().map(width).sum();
        let reach = if length > REACH { 2 * REACH } else { REACH };
        let end = after.char_indices().nth(reach).map_or(after.len(), |(end, _)| end);
        let (part, rest) = after[..end].split_at(length.min(end));
        Printable(&mut line).write_str(part)?;
        let carets = (line.chars().map(width).sum::<usize>() - indent).max(1);
        Printable(&mut line).write_str(rest)?;
        line.push_str(if end < after.len() { "..." } else { "" });

        let gutter = number.ilog10() as usize + 1;
        write!(f, "{number} | {line}\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "")
    }
}

impl Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.write(&mut Printable(f), false)?;
        self.excerpt().iter().try_for_each(|excerpt| write!(f, "\n{excerpt}"))?;
        if let Some(hint) = self.error.hint() {
            f.write_str("\nhint: ")?;
            Printable(f).write_str(hint)?;
        }
        Ok(())
    }
}

impl<'a> Redacted<'a> {
    pub(super) fn new(error: &'a Error) -> Self {
        Self(error)
    }
}

impl Display for Redacted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f, true)
    }
}

impl fmt::Debug for Redacted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Redacted({self})")
    }
}

/// Escapes what a terminal would obey or hide: controls, odd spaces and the marks that reorder text.
pub(crate) struct Printable<'a>(pub(crate) &'a mut dyn Write);

impl Write for Printable<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '\t' => self.0.write_str("    "),
            _ if c.is_control() => write!(self.0, "{}", c.escape_default()),
            _ if invisible_name(c).is_some() => write!(self.0, "{}", c.escape_unicode()),
            _ => self.0.write_char(c),
        })
    }
}

/// Returns the terminal cells that a character takes, for the large blocks where that is not one.
fn width(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36f | 0xfe00..=0xfe0f => 0,
        0x1100..=0x115f
        | 0x2e80..=0xa4cf
        | 0xac00..=0xd7a3
        | 0xf900..=0xfaff
        | 0xff00..=0xff60
        | 0x1f300..=0x1faff
        | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
