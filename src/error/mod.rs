//! The [`Error`] type: what went wrong, and where.

mod cause;
mod code;
mod content;
mod convert;
mod details;
mod locator;
mod packed;
mod path;
mod position;
mod render;
mod saved;

pub use code::Category;

macro_rules! detail_types {
    ($visibility:vis) => {
        $visibility use cause::Cause;
        $visibility use code::ErrorKind;
        $visibility use path::{Path, Segment};
        $visibility use render::{Redacted, Rendered};
    };
}

crate::package::with_own_visibility!(detail_types);

pub(crate) use cause::invisible_name;
pub(crate) use code::{Code, Fault};
pub(crate) use locator::Locator;
pub(crate) use packed::conceal;
pub(crate) use position::{Lines, Position, Window, saturated};
#[cfg(feature = "config")]
pub(crate) use render::{Excerpt, Printable};
pub(crate) use saved::{Saved, SyntaxError};

use crate::package::SERDE_JSON_ERRORS;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use content::Content;
use core::fmt::{self, Debug, Display};

/// What `redacted` shows in place of a message from a `Deserialize` impl, since that may quote the input.
const REFUSED: &str = "the value was refused by its type";

/// A `Result` whose error is this crate's [`Error`].
pub type Result<T> = core::result::Result<T, Error>;

/// A failure to read or write JSON or Hjson. It is one word wide.
///
/// ```
/// #[derive(serde::Deserialize, Debug)]
/// struct Server { port: u16 }
///
/// let error = usher_json::from_str::<Vec<Server>>(r#"[{"port": "x"}]"#).unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     r#"[0].port: invalid type: string "x", expected u16 at line 1 column 13"#
/// );
/// assert_eq!(error.pointer(), "/0/port");
/// ```
pub struct Error(Box<Inner>);

/// The boxed content of an [`Error`].
struct Inner {
    kind: ErrorKind,
    content: Content,
    position: Option<Position>,
    path: Path,
    cause: Option<Cause>,
    hint: Option<Cow<'static, str>>,
    /// Whether `custom` made it from another `Error`.
    wraps_error: bool,
}

impl Error {
    /// Wraps a failure of a reader or a writer.
    #[cfg(feature = "std")]
    #[cold]
    pub fn io(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, Content::Io(error))
    }

    /// Returns the category that serde_json gives the same failure.
    pub fn classify(&self) -> Category {
        match &self.0.content {
            _ if self.0.kind == ErrorKind::Eof => Category::Eof,
            _ if self.0.kind == ErrorKind::Syntax => Category::Syntax,
            Content::Code(Code::NonFinite | Code::NoFit) => Category::Data,
            Content::Code(_) => Category::Syntax,
            #[cfg(feature = "std")]
            Content::Io(_) => Category::Io,
            _ => Category::Data,
        }
    }

    /// Returns whether a reader or a writer failed.
    pub fn is_io(&self) -> bool {
        self.classify() == Category::Io
    }

    /// Returns whether the input is not well formed.
    pub fn is_syntax(&self) -> bool {
        self.classify() == Category::Syntax
    }

    /// Returns whether well-formed data does not fit its type.
    pub fn is_data(&self) -> bool {
        self.classify() == Category::Data
    }

    /// Returns whether the input ended too early, so that more of it might help.
    pub fn is_eof(&self) -> bool {
        self.classify() == Category::Eof
    }

    /// Returns the kind of the I/O error, if this is one.
    #[cfg(feature = "std")]
    pub fn io_error_kind(&self) -> Option<std::io::ErrorKind> {
        match &self.0.content {
            Content::Io(error) => Some(error.kind()),
            _ => None,
        }
    }

    /// Returns the line, from 1; 0 if no text was being read.
    pub fn line(&self) -> usize {
        self.place().map_or(0, |position| position.line)
    }

    /// Returns the column in bytes, from 1; 0 just after a line break, or if no text was being read.
    pub fn column(&self) -> usize {
        self.place().map_or(0, |position| position.column)
    }
}

impl Error {
    #[cold]
    fn new(kind: ErrorKind, content: Content) -> Self {
        let path = Path::default();
        Self(Box::new(Inner {
            kind,
            content,
            position: None,
            path,
            cause: None,
            hint: None,
            wraps_error: false,
        }))
    }

    /// Returns an error with a fixed message, and no position yet.
    #[cold]
    pub(crate) fn code(code: Code) -> Self {
        Self::new(code.kind(), Content::Code(code))
    }

    /// A data error. `redacted` is the same message without anything taken from the data.
    #[cold]
    pub(crate) fn message(
        kind: ErrorKind,
        text: impl Display,
        redacted: impl Into<Cow<'static, str>>,
    ) -> Self {
        Self::new(kind, Content::Message { text: text.to_string(), redacted: redacted.into() })
    }

    /// An error whose `text` has nothing to redact.
    #[cold]
    pub(crate) fn plain(kind: ErrorKind, text: String) -> Self {
        Self::new(kind, Content::Plain(text))
    }

    /// Returns the error for an integer that does not fit even a 128-bit type.
    #[cold]
    pub(crate) fn too_wide(expected: &dyn serde::de::Expected) -> Self {
        if SERDE_JSON_ERRORS {
            return Self::code(Code::NumberOutOfRange);
        }
        let text = alloc::format!("{}, expected {expected}", Code::NumberOutOfRange.message());
        Self::plain(ErrorKind::NumberOutOfRange, text)
    }

    /// Returns the error that `custom` makes of a type's own message.
    #[cold]
    fn custom_text(mut text: String) -> Self {
        let place = if SERDE_JSON_ERRORS { locator::split_position(&text) } else { None };
        let place = place.map(|(message, position)| (message.len(), position));
        text.truncate(place.map_or(text.len(), |(length, _)| length));
        let redacted = REFUSED.into();
        let mut error = Self::new(ErrorKind::Custom, Content::Message { text, redacted });
        error.0.position = place.map(|(_, position)| position).filter(|position| position.line > 0);
        error
    }

    /// Returns a copy. The copy of an I/O error has only its kind and its text.
    #[cold]
    pub(crate) fn duplicate(&self) -> Self {
        let content = self.0.content.duplicate();
        let (path, hint) = (self.0.path.clone(), self.0.hint.clone());
        Self(Box::new(Inner { content, path, hint, ..*self.0 }))
    }

    /// Returns the error's position, or else that of the error whose text it was made from.
    fn place(&self) -> Option<Position> {
        self.0.position.or_else(|| Some(locator::split_position(self.own_text()?)?.1))
    }

    pub(crate) fn is_located(&self) -> bool {
        self.0.position.is_some()
    }

    /// Sets the position, unless the error has one. A message that was made from another error
    /// loses that error's position, which is in some other text.
    #[cold]
    pub(crate) fn located(mut self, position: Position) -> Self {
        if let (None, Content::Message { text, .. }) = (self.0.position, &mut self.0.content)
            && let Some((message, _)) = locator::split_position(text)
            && (self.0.wraps_error || locator::quotes_error(message))
        {
            text.truncate(message.len());
        }
        self.0.position.get_or_insert(position);
        self
    }

    /// Drops a position that is in some other text.
    #[cold]
    pub(crate) fn unlocated(mut self) -> Self {
        self.0.position = None;
        self
    }

    /// Moves an error in a one-line text into the larger input that has that text at `start`.
    #[cold]
    pub(crate) fn moved_to(mut self, start: Position) -> Self {
        self.0.position = self.0.position.map(|Position { offset, column, .. }| Position {
            offset: start.offset.saturating_add(offset),
            column: start.column.saturating_add(column),
            ..start
        });
        self
    }

    /// Returns the field that a struct lacks, if that is the error.
    #[cfg(feature = "config")]
    pub(crate) fn missing_field_name(&self) -> Option<&'static str> {
        if let Content::Missing(field) = self.0.content { Some(field) } else { None }
    }

    /// Returns an unknown variant and the known ones, if that is the error.
    #[cfg(feature = "config")]
    pub(crate) fn unknown_variant_name(&self) -> Option<(&str, &'static [&'static str])> {
        match &self.0.content {
            Content::Unknown { name, expected, is_variant: true } => Some((name, expected)),
            _ => None,
        }
    }

    /// Returns whether the error has the fixed message `code`.
    pub(crate) fn has_code(&self, code: Code) -> bool {
        matches!(self.0.content, Content::Code(own) if own == code)
    }

    #[cold]
    pub(crate) fn with_hint(mut self, hint: impl Into<Cow<'static, str>>) -> Self {
        (self.0.cause, self.0.hint) = (None, Some(hint.into()));
        self
    }

    /// Adds the child that failed to the path, as the error leaves its container.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_child(mut self, step: Segment) -> Self {
        self.0.path.prepend(step);
        self
    }

    /// Adds an array's element to the path.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_element(self, index: usize) -> Self {
        self.in_child(Segment::Index(index))
    }

    /// Adds a struct's field or an enum's variant to the path.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_field(self, name: &'static str) -> Self {
        self.in_child(Segment::Field(name))
    }

    /// Adds an object's member to the path. See [`Segment::of_key`].
    #[cold]
    #[inline(never)]
    pub(crate) fn in_member(self, key: &str, names: &[&'static str]) -> Self {
        self.in_child(Segment::of_key(key, names))
    }

    /// Returns whether the message starts with the path. A syntax error does not, so that it equals
    /// serde_json's.
    fn shows_path(&self) -> bool {
        let has_path = !SERDE_JSON_ERRORS && !self.0.path.is_root();
        has_path && !self.is_io() && (self.is_data() || !self.is_located())
    }

    fn write_message(&self, f: &mut dyn fmt::Write, redact: bool) -> fmt::Result {
        if self.shows_path() {
            self.0.path.write(f, redact)?;
            // The text of an error that has been through `Error::custom` has the rest of its path.
            let goes_on = !redact && self.own_text().is_some_and(path::starts_with_index);
            f.write_str(if goes_on { "" } else { ": " })?;
        }
        match SERDE_JSON_ERRORS && self.has_code(Code::NotUtf8) {
            true => f.write_str("invalid unicode code point"),
            false => self.0.content.write(f, redact),
        }
    }

    /// Returns whether the message comes from a `Deserialize` impl, through `Error::custom`.
    #[cfg(feature = "config")]
    pub(crate) fn is_types_own(&self) -> bool {
        matches!(&self.0.content, Content::Message { redacted, .. } if redacted == REFUSED)
    }

    /// Returns the message alone, with no value from the input in it.
    #[cfg(feature = "config")]
    pub(crate) fn redacted_reason(&self) -> String {
        let mut text = String::new();
        let _ = self.0.content.write(&mut text, true);
        text
    }

    /// Returns the error's path and message.
    pub(crate) fn without_position(&self, redact: bool) -> String {
        let mut text = String::new();
        let _ = self.write_message(&mut text, redact);
        text
    }

    fn write(&self, f: &mut dyn fmt::Write, redact: bool) -> fmt::Result {
        self.write_message(f, redact)?;
        match self.0.position {
            Some(Position { line: line @ 1.., column, .. }) => {
                write!(f, " at line {line} column {column}")
            }
            _ => Ok(()),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.fill() == packed::CONCEAL { self.write_concealed(f) } else { self.write(f, false) }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut message = String::new();
        self.write_message(&mut message, false)?;
        write!(f, "Error({message:?}, line: {}, column: {})", self.line(), self.column())
    }
}

impl core::error::Error for Error {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0.content {
            Content::Io(error) => error.source(),
            _ => None,
        }
    }
}
