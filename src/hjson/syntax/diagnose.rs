//! The scanner's errors, with a cause and a hint for common mistakes.

use super::extent;
use super::scanner::{END, Scanner};
use super::walk::Part;
use crate::error::{Cause, Code, Error, ErrorKind, Fault, Lines, Segment, Window};
use crate::input::{Source, StrRead};
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::mistakes::of_character;
use alloc::format;
use alloc::string::ToString;
use core::fmt::Display;

const QUOTE_THE_KEY: &str =
    "a key needs quotes if it is empty, or has white space or any of {}[],:";

impl Scanner<'_> {
    /// Returns the error for a fault that JSON has too, with JSON's hint.
    #[cold]
    #[inline(never)]
    pub(crate) fn error(&self, fault: Fault) -> Error {
        let fault = self.fault.unwrap_or(fault);
        let error = Cursor::new(StrRead::new(&self.text), Dialect::JSON).error(fault);
        match error.offset() == fault.at.min(self.text.len()) {
            // Count the lines again, because a lone CR ends a line in Hjson and not in JSON.
            true => error.unlocated().located(self.located_window().position(fault.at, fault.read)),
            false => error,
        }
    }

    /// Returns the text in the form that computes lines and columns.
    pub(crate) fn located_window(&self) -> Window<'_> {
        let lines = Lines::after_mark(StrRead::new(&self.text).start()).taking_cr();
        Window { bytes: self.bytes(), base: 0, lines }
    }

    /// Returns the path segment for the member whose key is at `key`. See [`Segment::of_key`].
    #[cold]
    #[inline(never)]
    pub(crate) fn step_to(&mut self, key: usize, names: &[&'static str]) -> Segment {
        let at = core::mem::replace(&mut self.at, key);
        let step = Segment::of_key(self.key().as_deref().unwrap_or_default(), names);
        self.at = at;
        step
    }

    #[cold]
    pub(super) fn unclosed(&self, code: Code) -> Error {
        let hint = match code {
            Code::EofInArray => "a `]` is missing",
            _ => "a `}` is missing",
        };
        self.misplaced(code.kind(), Error::code(code), hint)
    }

    #[cold]
    pub(super) fn unclosed_block(&self) -> Error {
        let hint = "a string that starts with ''' ends at the next '''";
        self.syntax(ErrorKind::Eof, Error::code(Code::EofInString), self.text.len(), hint)
    }

    #[cold]
    pub(super) fn bad_string(&self, fault: Fault) -> Error {
        match fault.code {
            Code::ControlCharacter => {
                let hint = "close the string, or put a string of several lines between ''' and '''";
                self.syntax(ErrorKind::Syntax, "line break in a quoted string", fault.at, hint)
            }
            _ => self.error(fault),
        }
    }

    #[cold]
    pub(super) fn no_value(&self) -> Error {
        let hint = "a value is missing; a string needs quotes if it starts with any of {}[],:";
        let code = if self.is_at_end() { Code::EofInValue } else { Code::ExpectedValue };
        self.misplaced(code.kind(), Error::code(code), hint)
    }

    #[cold]
    pub(crate) fn no_key(&self) -> Error {
        self.misplaced(ErrorKind::Syntax, "expected a key", QUOTE_THE_KEY)
    }

    /// Returns the error for the key at `key..end`, which no colon follows.
    #[cold]
    pub(super) fn no_colon(&self, key: usize, end: usize) -> Error {
        let bytes = self.bytes();
        let is_quoteless = !matches!(bytes[key], b'"' | b'\'');
        if is_quoteless && bytes[end..extent::line_end(bytes, end)].contains(&b':') {
            let what = "a quoteless key cannot hold this character";
            let taken = self.error_at_quoteless_string(ErrorKind::Syntax, &what);
            return taken
                .unwrap_or_else(|| self.syntax(ErrorKind::Syntax, what, end, QUOTE_THE_KEY));
        }
        let code = if self.is_at_end() { Code::EofInObject } else { Code::ExpectedColon };
        let hint =
            "a key is followed by a colon; a string of several lines goes between ''' and '''";
        self.misplaced(code.kind(), Error::code(code), hint)
    }

    /// Returns the error for text after the root value.
    #[cold]
    pub(crate) fn trailing(&self) -> Error {
        let hint = "a text holds one value: put several in an array, or give each a key";
        self.bad_first_key().unwrap_or_else(|| {
            self.misplaced(ErrorKind::Syntax, Error::code(Code::TrailingCharacters), hint)
        })
    }

    /// If the root is a quoteless string with a colon in it, it was probably meant as a member.
    /// Returns the error for its key.
    #[cold]
    pub(crate) fn bad_first_key(&self) -> Option<Error> {
        if self.depth > 0 {
            return None;
        }
        let mut scanner = self.restart();
        let start = scanner.at;
        if self.fault.is_some() || matches!(scanner.peek(), b'[' | b'{' | b'"' | b'\'') {
            return None;
        }
        scanner.string().ok().filter(|line| line.contains(':'))?;
        Some(self.no_colon(start, extent::key_end(self.bytes(), start)))
    }

    /// Returns an error at the scanner's position, or at the quoteless string that caused it.
    fn misplaced(&self, kind: ErrorKind, what: impl Display, hint: &'static str) -> Error {
        let taken = self.error_at_quoteless_string(kind, &what);
        taken.unwrap_or_else(|| self.syntax(kind, what, self.at, hint))
    }

    /// If a quoteless string has taken a closing bracket, returns an error positioned at that string.
    /// The message does not quote the string, which may be a secret.
    fn error_at_quoteless_string(&self, kind: ErrorKind, what: &dyn Display) -> Option<Error> {
        let start =
            (self.explains && self.fault.is_none()).then(|| self.string_with_closer())??;
        let position = self.located_window().position(start, start + 1);
        let hint = format!(
            "the quoteless string in line {} runs to the end of that line: put it in quotes",
            position.line
        );
        let text = format!("{what}: a quoteless string took the closing bracket");
        Some(Error::plain(kind, text).located(position).with_hint(hint))
    }

    fn syntax(&self, kind: ErrorKind, what: impl Display, at: usize, hint: &'static str) -> Error {
        if let Some(fault) = self.fault {
            return self.error(fault);
        }
        let error = Error::plain(kind, what.to_string());
        let error = error.located(self.located_window().position(at, at + 1));
        match self.pasted_cause(at) {
            None => error.with_hint(hint),
            cause => error.caused_by(cause),
        }
    }

    /// Looks for a character that comes with pasted text, such as a curly quote: at `at`, at the
    /// start of its line, or at the start of the text. Hjson reads it as part of a key or a string,
    /// so the error comes later.
    fn pasted_cause(&self, at: usize) -> Option<Cause> {
        let (before, rest) = self.bytes().split_at_checked(at)?;
        let line = before.iter().rposition(|byte| b"\n\r".contains(byte)).map_or(0, |end| end + 1);
        let start = StrRead::new(&self.text).start();
        let cause_at = |at: usize| of_character(self.bytes()[at.max(start)..].trim_ascii_start());
        let is_pasted = |cause: &Cause| {
            matches!(cause, Cause::Invisible(_) | Cause::CurlyQuotes | Cause::MarkdownFence)
        };
        let is_fenced = cause_at(0).filter(|cause| *cause == Cause::MarkdownFence);
        [of_character(rest), cause_at(line), is_fenced].into_iter().flatten().find(is_pasted)
    }

    /// Returns the start of the last quoteless string that contains its container's closing
    /// bracket, unmatched, if that can explain an error at the scanner's position.
    fn string_with_closer(&self) -> Option<usize> {
        let (mut culprit, mut depth, mut culprit_depth) = (None, 0, None);
        // The walk stops at the error that is being explained.
        drop(self.restart().walk(|part| match part {
            Part::Json("[" | "{") => depth += 1,
            Part::Json("]" | "}") => {
                culprit_depth.take_if(|culprit_depth| *culprit_depth == depth);
                depth -= 1;
            }
            Part::Quoteless(text, start, closer @ (b']' | b'}')) => {
                let count = |bracket: u8| text.bytes().filter(|&byte| byte == bracket).count();
                if count(closer) > count(if closer == b']' { b'[' } else { b'{' }) {
                    (culprit, culprit_depth) = (Some(start), Some(depth));
                }
            }
            _ => {}
        }));
        // Once the string's container has closed, the string can explain only unbalanced brackets.
        culprit.filter(|_| culprit_depth.is_some() || matches!(self.byte(), b']' | b'}' | END))
    }

    fn restart(&self) -> Scanner<'_> {
        let mut scanner = Scanner::new(self.text.as_ref().into(), None, self.dialect);
        scanner.explains = false;
        scanner
    }
}
