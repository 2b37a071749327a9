//! Two other ways to show an error: beside its line of the source, and with the data left out.

use super::{Error, Position};
use alloc::string::String;
use core::fmt::{self, Display, Write};

/// An error beside its line of the source. Made by [`Error::render`].
#[derive(Debug)]
pub struct Rendered<'a> {
    error: &'a Error,
    source: &'a str,
}

/// An error with no value from the input in it. Made by [`Error::redacted`].
pub struct Redacted<'a>(&'a Error);

/// How many characters of a long line are shown on each side of the caret.
const REACH: usize = 48;

impl<'a> Rendered<'a> {
    pub(super) fn new(error: &'a Error, source: &'a str) -> Self {
        Self { error, source }
    }

    fn write_line(&self, f: &mut fmt::Formatter<'_>, position: Position) -> fmt::Result {
        let source = self.source.strip_prefix('\u{feff}').unwrap_or(self.source);
        let mut at = position.offset.saturating_sub(position.mark).min(source.len());
        // A data error stops before a container of the wrong type, and just past any other value.
        if self.error.is_data() && !matches!(source.as_bytes().get(at), Some(b'[' | b'{')) {
            at = at.saturating_sub(1);
        }
        while !source.is_char_boundary(at) {
            at -= 1;
        }
        if at == source.len() {
            at = source.trim_end_matches(['\n', '\r']).len();
        }
        let (before, after) = source.split_at(at);
        let number = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default().trim_end_matches('\r');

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
        if let Some(position) = self.error.0.position {
            self.write_line(f, position)?;
        }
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

/// Escapes what a terminal would obey: controls, and the marks that reorder text.
struct Printable<'a>(&'a mut dyn Write);

impl Write for Printable<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '\t' => self.0.write_str("    "),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => {
                write!(self.0, "{}", c.escape_unicode())
            }
            _ if c.is_control() => write!(self.0, "{}", c.escape_default()),
            _ => self.0.write_char(c),
        })
    }
}

/// The terminal cells that a character takes, for the large blocks where that is not one.
fn width(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f => 0,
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
