//! Messages on standard error: where, what, the line with a caret, and a hint.

use super::{printable, progress, stdout};
use crate::mask;
use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use usher_json::Error;

static HAS_PRINTED_AN_ERROR: AtomicBool = AtomicBool::new(false);

/// Returns whether [`Report::print_error`] has been called.
pub(crate) fn has_printed_an_error() -> bool {
    HAS_PRINTED_AN_ERROR.load(Ordering::Relaxed)
}

/// A message, with its control characters escaped so that a terminal cannot take them for commands.
#[derive(Debug)]
pub(crate) struct Report {
    place: String,
    message: String,
    /// The line of the input and the caret below it, each after a line break.
    excerpt: String,
    hint: Option<String>,
}

/// A part of an input, and where it starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage<'a> {
    pub(crate) text: &'a [u8],
    /// The offset that an error at its first byte has.
    pub(crate) offset: usize,
    /// How many line breaks are before it.
    pub(crate) lines: usize,
    /// How many bytes of its first line are before it.
    pub(crate) columns: usize,
}

impl<'a> Passage<'a> {
    /// A text that is read by itself, and comes after `lines` lines.
    pub(crate) fn after_lines(lines: usize, text: &'a [u8]) -> Self {
        Self { text, offset: 0, lines, columns: 0 }
    }

    /// Returns what is left after the first `length` bytes.
    pub(crate) fn skip(self, length: usize) -> Self {
        let (before, text) = self.text.split_at(length.min(self.text.len()));
        let breaks = before.iter().filter(|&&byte| byte == b'\n').count();
        let columns = match breaks {
            0 => self.columns + before.len(),
            _ => before.iter().rev().take_while(|&&byte| byte != b'\n').count(),
        };
        Self { text, offset: self.offset + before.len(), lines: self.lines + breaks, columns }
    }
}

impl Report {
    pub(crate) fn new(place: &str, message: impl Display) -> Self {
        let (place, message) = (printable(place), printable(&message.to_string()));
        Self { place, message, excerpt: String::new(), hint: None }
    }

    /// Creates a report for an error whose text is not available.
    pub(crate) fn of(name: &str, error: &Error) -> Self {
        let report = match error.line() {
            0 => Self::new(name, what(error)),
            line => Self::new(&format!("{name}:{line}:{}", error.column().max(1)), what(error)),
        };
        // The library's own hint for a cause is addressed to Rust programmers.
        let hint = error.likely_cause().map(|cause| cause.to_string());
        Self { hint: hint.as_deref().or(error.hint()).map(printable), ..report }
    }

    /// Creates a report for an error in `passage` of the file `name`.
    pub(crate) fn within(name: &str, passage: Passage<'_>, error: &Error) -> Self {
        let (mut report, text) = (Self::of(name, error), String::from_utf8_lossy(passage.text));
        let rendered = error.render(&text).starting_at(passage.offset, passage.lines + 1);
        let Some((line, mut column)) = rendered.caret() else { return report };
        if line == passage.lines + 1 {
            column += passage.columns;
        }
        // The caret is just past the end of a cut text, and the column is that of its last byte.
        if error.is_eof()
            && error.column() > 0
            && error.offset() >= passage.offset + passage.text.len()
        {
            column = (column - 1).max(1);
        }
        report.place = printable(&format!("{name}:{line}:{column}"));
        // In text that is malformed, there is no telling which part is a masked value.
        if !mask::is_on() {
            report.excerpt =
                rendered.to_string().lines().skip(1).take(2).flat_map(|it| ["\n", it]).collect();
        }
        report
    }

    pub(crate) fn with_hint(self, hint: impl Display) -> Self {
        Self { hint: Some(printable(&hint.to_string())), ..self }
    }

    pub(crate) fn print_error(&self) {
        HAS_PRINTED_AN_ERROR.store(true, Ordering::Relaxed);
        self.print("error", AnsiColor::Red);
    }

    pub(crate) fn print_warning(&self) {
        if !super::is_quiet() {
            self.print("warning", AnsiColor::Yellow);
        }
    }

    fn print(&self, label: &str, colour: AnsiColor) {
        let Self { place, message, excerpt, hint } = self;
        let (bold, loud) = (Style::new().bold(), colour.on_default().bold());
        let mut text =
            format!("{bold}{place}:{bold:#} {loud}{label}:{loud:#} {message}{excerpt}\n");
        if let Some(hint) = hint {
            text += &format!("{bold}hint:{bold:#} {hint}\n");
        }
        stdout::send();
        progress::clear();
        // There is nowhere left to report a failure of standard error.
        drop(anstream::stderr().write_all(text.as_bytes()));
    }
}

/// Returns the message of `error`, without its position. Under `--mask` it has no part of the input.
pub(crate) fn what(error: &Error) -> String {
    let position = format!(" at line {} column {}", error.line(), error.column());
    let text = if mask::is_on() { error.redacted().to_string() } else { error.to_string() };
    text.trim_end_matches(&position).into()
}
