//! Giving each error of one text its position and path exactly once.
//!
//! A transcoder or erased-serde turns an error into text, and makes a new one with `Error::custom`,
//! at every level of nesting. So a deserializer keeps its latest error, recognizes that text when
//! it comes back, and continues with the original.

use super::{Content, Error, ErrorKind, Lines, Path, Position, Saved, Segment, Window};
use alloc::format;
use alloc::string::ToString;
use core::panic::AssertUnwindSafe;

/// The line count and the latest error of one deserializer.
#[derive(Debug, Default)]
pub(crate) struct Locator {
    lines: Lines,
    /// A copy of the latest error, with its path so far. It is only replaced whole or appended to,
    /// so a panic leaves it valid.
    latest: AssertUnwindSafe<Option<Saved>>,
}

impl Locator {
    /// Gives `error` the offset of the index `at`, and the line and column of the index `read`.
    pub(crate) fn place(
        &mut self,
        error: Error,
        window: Window<'_>,
        (at, read): (usize, usize),
    ) -> Error {
        let position = self.position(window, at, read);
        self.note(error.located(position))
    }

    /// See [`Lines::position`].
    #[inline]
    pub(crate) fn position(&mut self, window: Window<'_>, at: usize, read: usize) -> Position {
        self.lines.position(window, at, read)
    }

    /// Makes `error` the latest.
    pub(crate) fn note(&mut self, error: Error) -> Error {
        self.set_latest(|| Saved::of(&error));
        error
    }

    /// Makes the result of `make` the latest error.
    #[inline]
    pub(crate) fn set_latest(&mut self, make: impl FnOnce() -> Saved) {
        // Dropping the old error first lets the compiler build the new one in place.
        *self.latest = None;
        self.latest.get_or_insert_with(make);
    }

    /// Returns the latest error if `error` was made from its text, and else `error`. A transcoder's
    /// serializer has put `step` before that text already. Any other prefix is a type's own
    /// message.
    pub(crate) fn recognize(&mut self, error: Error, step: Option<&Segment>) -> Error {
        let (Some(latest), Some(text)) = (&*self.latest, error.own_text()) else { return error };
        if latest.position().is_some() && split_position(text).is_none() {
            return error;
        }
        let latest = latest.restore();
        let Some(before) = text.strip_suffix(&latest.to_string()) else { return error };
        let is_step = |step: &Segment| {
            let path = Path::of(step.clone()).to_string();
            before.strip_prefix(&path).is_some_and(|rest| rest.is_empty() || rest == ": ")
        };
        if before.is_empty() || step.is_some_and(is_step) {
            return latest;
        }
        let Some(position) = latest.0.position else { return error };
        let mut worded = Error::custom_text(format!("{before}{}", latest.0.content));
        (worded.0.path, worded.0.hint) = (latest.0.path.clone(), latest.0.hint.clone());
        worded.0.cause = latest.0.cause;
        self.note(worded.located(position))
    }

    /// Adds `step` to the path of `error`, on its way out of a container.
    pub(crate) fn step_out(&mut self, error: Error, step: Segment) -> Error {
        if let Some(latest) = &mut *self.latest
            && latest.position() == error.0.position
        {
            latest.prepend(step.clone());
        }
        error.in_child(step)
    }
}

impl Error {
    /// Returns the message of an error that a type made with `custom`, if it has no position yet.
    pub(super) fn own_text(&self) -> Option<&str> {
        match &self.0.content {
            Content::Message { text, .. } if self.0.kind == ErrorKind::Custom => {
                Some(text.as_str()).filter(|_| !self.is_located())
            }
            _ => None,
        }
    }
}

/// Returns whether `message` has the wording of serde or of our grammar in it. If not, a position
/// at its end is the user's own text.
pub(super) fn quotes_error(message: &str) -> bool {
    let phrases = [
        "expected ",
        "invalid ",
        " field `",
        " variant ",
        "while parsing",
        "trailing ",
        "out of range",
        "must be ",
    ];
    phrases.iter().any(|phrase| message.contains(phrase))
}

/// Splits a message from the ` at line 1 column 2` that it ends in.
pub(super) fn split_position(text: &str) -> Option<(&str, Position)> {
    let (rest, column) = split_number(text)?;
    let (rest, line) = split_number(rest.strip_suffix(" column ")?)?;
    Some((rest.strip_suffix(" at line ")?, Position { offset: 0, line, column, mark: 0 }))
}

/// Splits `text` from the number that it ends in.
fn split_number(text: &str) -> Option<(&str, usize)> {
    let digits = text.bytes().rev().take_while(u8::is_ascii_digit).count();
    let (rest, number) = text.split_at_checked(text.len() - digits)?;
    Some((rest, number.parse().ok()?))
}
