//! Messages on standard error: where, what, the line with a caret, and a hint.

use crate::progress;
use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::Write;
use usher_json::Error;

/// For a hint of the library's that holds the first text, what a user of the programs can do.
const HINTS: [(&str, &str); 6] = [
    ("::comments", "JSON has no comments; remove this comment, or allow it with --from jsonc"),
    ("::trailing_commas", "JSON has no trailing comma; remove it, or allow it with --from jsonc"),
    ("# comment", "JSON has no comments; remove this comment, or allow it with --from hjson"),
    ("NDJSON", "another value starts here; for one value a line, use --from ndjson"),
    ("::non_finite", "JSON has no NaN or Infinity; write null, or a string"),
    ("::max_depth", "arrays and objects are nested too deeply"),
];

/// Nothing in it can be taken by a terminal for a command.
#[derive(Debug)]
pub(crate) struct Report {
    place: String,
    message: String,
    /// The line of the input and the caret below it, each after a line break.
    excerpt: String,
    hint: Option<String>,
}

impl Report {
    pub(crate) fn new(place: &str, message: impl Display) -> Self {
        let (place, message) = (printable(place), printable(&message.to_string()));
        Self { place, message, excerpt: String::new(), hint: None }
    }

    /// For an error in reading `source`, which comes after `skipped` lines of the file `name`.
    pub(crate) fn in_source(name: &str, skipped: usize, source: &[u8], error: &Error) -> Self {
        let rendered = error.render(&String::from_utf8_lossy(source)).to_string();
        let mut lines = rendered.lines();
        let position = format!(" at line {} column {}", error.line(), error.column());
        let message = lines.next().unwrap_or_default().trim_end_matches(&position);

        let (line, column) = caret_position(source, error);
        let number = (skipped + line).to_string();
        let mut report = Self::new(&format!("{name}:{number}:{column}"), message);
        for (gutter, line) in [number.as_str(), ""].into_iter().zip(lines) {
            let (_, shown) = line.split_once(" | ").unwrap_or_default();
            report.excerpt += &format!("\n{gutter:width$} | {shown}", width = number.len());
        }
        report.hint = error.hint().map(|hint| {
            let own = HINTS.iter().find(|(sign, _)| hint.contains(sign));
            printable(own.map_or(hint, |(_, own)| own))
        });
        report
    }

    pub(crate) fn with_hint(self, hint: &str) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub(crate) fn print_error(&self) {
        self.print("error", AnsiColor::Red);
    }

    pub(crate) fn print_warning(&self) {
        self.print("warning", AnsiColor::Yellow);
    }

    fn print(&self, label: &str, colour: AnsiColor) {
        let Self { place, message, excerpt, hint } = self;
        let (bold, loud) = (Style::new().bold(), colour.on_default().bold());
        let mut text =
            format!("{bold}{place}:{bold:#} {loud}{label}:{loud:#} {message}{excerpt}\n");
        if let Some(hint) = hint {
            text += &format!("{bold}hint:{bold:#} {hint}\n");
        }
        progress::clear();
        // There is nowhere left to report a failure of standard error.
        drop(anstream::stderr().write_all(text.as_bytes()));
    }
}

/// `text`, with its controls as escapes.
pub(crate) fn printable(text: &str) -> String {
    let show = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(show).collect()
}

/// The library gives column 0 of the next line for a fault at a line break; an editor wants the end
/// of the line that the caret is on.
fn caret_position(source: &[u8], error: &Error) -> (usize, usize) {
    if error.column() > 0 || error.offset() > source.len() {
        return (error.line(), error.column());
    }
    let before = &source[..error.offset()];
    let before = if error.is_eof() { before.trim_ascii_end() } else { before };
    let lines = before.split(|&byte| byte == b'\n');
    (lines.clone().count(), lines.clone().next_back().unwrap_or_default().len() + 1)
}
