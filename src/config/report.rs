//! The errors and warnings of a configuration, and how they are displayed.

use super::layers::{Id, Layers};
use super::secrets::Secrets;
use crate::error::{Error, ErrorKind, Excerpt, Printable};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Write};
use core::ops::Range;
use serde::ser::{Serialize, SerializeStruct, Serializer};

/// The errors and warnings that [`read`](super::read) has found.
///
/// It displays each with its source line. That is safe to print on a terminal. If the type has an
/// [`OmitAlways`](crate::OmitAlways), each value that may be one is shown as `***`, and bad syntax is
/// reported without its line.
///
/// ```
/// use usher_json::{ReadOptions, config::{self, Source}};
///
/// let sources = [Source::json("ports.json", "[443]")];
/// let (_, mut report) = config::read::<Vec<u16>>(&sources, &ReadOptions::new());
/// report.add_error("/0", "this port needs root");
/// assert_eq!(report.to_string(), "ports.json:1:2: error: this port needs root\n1 | [443]\n  |  ^^^\n");
/// ```
#[derive(Default)]
pub struct Report<'a> {
    pub(super) layers: Layers<'a>,
    diagnostics: Vec<Diagnostic>,
    pub(super) is_truncated: bool,
    pub(super) secrets: Secrets,
}

/// Whether a mistake prevents a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// There is no value.
    Error,
    /// There is a value, but probably not the one that was meant.
    Warning,
}

/// One mistake. It serializes as an object that has a member for each of its methods.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(super) severity: Severity,
    pub(super) kind: ErrorKind,
    pub(super) message: String,
    pub(super) suggestion: Option<&'static str>,
    hint: Option<String>,
    source: usize,
    source_name: String,
    pub(super) pointer: String,
    span: Range<usize>,
    line: usize,
    column: usize,
}

impl Report<'_> {
    /// Returns the errors and warnings, sorted by source and position.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Returns whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|it| it.severity == Severity::Error)
    }

    /// Returns whether there are more than the 100 errors or 100 warnings that are reported.
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// Returns the name of the source that supplied the value at a JSON Pointer, and its bytes there. For
    /// an object, that is the last source that has it.
    pub fn origin(&self, pointer: &str) -> Option<(&str, Range<usize>)> {
        let node = &self.layers.nodes[self.layers.find(pointer).filter(|found| found.1)?.0];
        Some((self.layers.sources[node.source()].name, node.span()))
    }

    /// Adds an error of your own, at the value that `pointer` names, or else at its nearest ancestor.
    pub fn add_error(&mut self, pointer: &str, message: impl Display) {
        self.add_own(pointer, message.to_string(), Severity::Error);
    }

    /// Like [`add_error`](Self::add_error), for a warning.
    pub fn add_warning(&mut self, pointer: &str, message: impl Display) {
        self.add_own(pointer, message.to_string(), Severity::Warning);
    }

    fn add_own(&mut self, pointer: &str, message: String, severity: Severity) {
        let node = self.layers.find(pointer).map(|(id, _)| &self.layers.nodes[id]);
        let (source, span) = node.map_or((0, 0..0), |node| (node.source(), node.span()));
        self.insert(Diagnostic {
            severity,
            message,
            ..self.diagnostic(source, span, pointer.into())
        });
    }

    pub(super) fn add_syntax_error(&mut self, source: usize, error: &Error) {
        let text = self.layers.sources[source].text;
        let start = error.render(text).caret_offset();
        let end = start
            + text[start..]
                .chars()
                .next()
                .filter(|c| !"\r\n".contains(*c))
                .map_or(0, char::len_utf8);
        self.insert(
            self.diagnostic(source, start..end, error.pointer()).of_error(error, Severity::Error),
        );
    }

    pub(super) fn insert(&mut self, diagnostic: Diagnostic) {
        let at = self.diagnostics.partition_point(|it| it.place() <= diagnostic.place());
        self.diagnostics.insert(at, diagnostic);
    }

    /// Returns an error with no message yet, at the key or else the value of a node.
    pub(super) fn diagnostic_at(&self, id: Id, is_key: bool) -> Diagnostic {
        let node = &self.layers.nodes[id];
        let span = if is_key { node.key_span() } else { node.span() };
        self.diagnostic(node.source(), span, self.layers.pointer(id, None))
    }

    /// Returns an error with no message yet.
    pub(super) fn diagnostic(
        &self,
        source: usize,
        span: Range<usize>,
        pointer: String,
    ) -> Diagnostic {
        let Excerpt { line, before, .. } = excerpt(self.layers.sources[source].text, &span);
        Diagnostic {
            severity: Severity::Error,
            kind: ErrorKind::Custom,
            message: String::new(),
            suggestion: None,
            hint: None,
            source,
            source_name: self.layers.sources[source].name.into(),
            pointer,
            span,
            line,
            column: before.len() + 1,
        }
    }
}

/// Returns the line of `text` in which `span` starts.
fn excerpt<'a>(text: &'a str, span: &Range<usize>) -> Excerpt<'a> {
    let unmarked = text.strip_prefix('\u{feff}').unwrap_or(text);
    let start = span.start.saturating_sub(text.len() - unmarked.len());
    Excerpt::new(unmarked, 1, start..start + span.len())
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.diagnostics.is_empty() {
            return Ok(());
        }
        // After bad syntax there are no nodes, so nothing tells where a secret is.
        let shows_lines = !self.layers.nodes.is_empty() || !self.secrets.are_possible();
        let sources = self.secrets.mask(&self.layers);
        for it in &self.diagnostics {
            let Diagnostic { source_name, line, column, message, .. } = it;
            let message = shortened(message);
            write!(
                Printable(f),
                "{source_name}:{line}:{column}: {}: {message}",
                it.severity.as_str()
            )?;
            f.write_char('\n')?;
            if shows_lines {
                let source = &sources[it.source];
                let mut excerpt = excerpt(&source.text, &source.locate(&it.span));
                // Masking a secret of several lines shifts the line numbers, so the original is shown.
                excerpt.line = *line;
                writeln!(f, "{excerpt}")?;
            }
            let suggestion = it.suggestion.map(|name| format!("did you mean `{name}`?"));
            if let Some(hint) = suggestion.as_ref().or(it.hint.as_ref()) {
                write!(Printable(f), "hint: {hint}")?;
                f.write_char('\n')?;
            }
        }
        if self.is_truncated {
            f.write_str("there are more mistakes, which are not shown\n")
        } else {
            Ok(())
        }
    }
}

/// Leaves out the middle of a message that quotes a very long key or string.
fn shortened(message: &str) -> String {
    const KEPT: usize = 200;
    let mut starts = message.char_indices().map(|(start, _)| start);
    match (starts.nth(KEPT), starts.nth_back(KEPT)) {
        (Some(cut), Some(rest)) => format!("{}...{}", &message[..cut], &message[rest..]),
        _ => message.into(),
    }
}

impl Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("diagnostics", &self.diagnostics).finish_non_exhaustive()
    }
}

impl Severity {
    fn as_str(self) -> &'static str {
        if self == Self::Error { "error" } else { "warning" }
    }
}

impl Diagnostic {
    /// Returns whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Returns the sort of mistake. One that you have added is `Custom`.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the name of the source that has the mistake.
    pub fn source_name(&self) -> &str {
        &self.source_name
    }

    /// Returns the JSON Pointer of the value. For a missing field, it is the one that the field would have.
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// Returns the bytes of the source that are wrong: a value, a key, or the opening brace of an object
    /// that lacks a field.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Returns the line of the span's start, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Returns the column of the span's start, in bytes from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Returns what is wrong, with no path or position.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Returns the field or the variant that was probably meant.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion
    }

    pub(super) fn place(&self) -> (usize, usize) {
        (self.source, self.span.start)
    }

    /// Takes the kind, the message and the hint of `error`.
    pub(super) fn of_error(self, error: &Error, severity: Severity) -> Self {
        Self {
            severity,
            kind: error.kind(),
            message: error.reason(),
            hint: error.hint().map(Into::into),
            ..self
        }
    }
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Diagnostic", 9)?;
        object.serialize_field("severity", self.severity.as_str())?;
        object.serialize_field("kind", &format!("{:?}", self.kind))?;
        object.serialize_field("source_name", &self.source_name)?;
        object.serialize_field("pointer", &self.pointer)?;
        object.serialize_field("span", &self.span)?;
        object.serialize_field("line", &self.line)?;
        object.serialize_field("column", &self.column)?;
        object.serialize_field("message", &self.message)?;
        object.serialize_field("suggestion", &self.suggestion)?;
        object.end()
    }
}
