//! Two other ways to show an error: beside its line of the source, and with the data left out.

use super::Error;
use super::cause::{Cause, invisible_name};
use alloc::string::String;
use core::fmt::{self, Display, Write};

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
        self.split().map(|(number, before, _)| (number, before.len() + 1))
    }

    /// Returns the number of the caret's line, and that line's text before the caret and from it on.
    fn split(&self) -> Option<(usize, &'a str, &'a str)> {
        let (position, (offset, first_line)) = (self.error.0.position?, self.start);
        let (source, offset) = match offset {
            0 => (self.source.strip_prefix('\u{feff}').unwrap_or(self.source), position.mark),
            _ => (self.source, offset),
        };
        let at = position.offset.checked_sub(offset).or((self.start.0 == 0).then_some(0))?;
        let (before, after) = source.split_at(self.caret_index(source, at.min(source.len())));
        let ending = if first_line == 1 && !source.contains('\n') { '\r' } else { '\n' };
        Some((
            first_line.saturating_add(before.matches(ending).count()),
            before.rsplit(ending).next()?,
            after.split(ending).next()?.trim_end_matches('\r'),
        ))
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

    fn write_line(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((number, before, after)) = self.split() else { return Ok(()) };
        let mut line = String::new();
        let start = before.char_indices().rev().nth(REACH - 1).map_or(0, |(start, _)| start);
        line.push_str(if start > 0 { "..." } else { "" });
        Printable(&mut line).write_str(&before[start..])?;
        let indent: usize = line.chars().map(width).sum();
        let end = after.char_indices().nth(REACH).map_or(after.len(), |(end, _)| end);
        Printable(&mut line).write_str(&after[..end])?;
        line.push_str(if end < after.len() { "..." } else { "" });

        let gutter = number.ilog10() as usize + 1;
        write!(f, "\n{number} | {line}\n{:gutter$} | {:indent$}^", "", "")
    }
}

impl Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.write(&mut Printable(f), false)?;
        self.write_line(f)?;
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
struct Printable<'a>(&'a mut dyn Write);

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
