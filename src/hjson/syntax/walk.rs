//! Walking over one whole value without recursion: to skip it, lint it, or copy it as JSON.

use super::scanner::{END, Scanner};
use crate::error::Result;
use crate::kernel::Buffer;
use crate::lex::dialect::Dialect;
use crate::lex::string;
use alloc::vec::Vec;
use core::ops::Range;

/// Returns whether `text` has a comment, which would be lost by reading it and writing it again. A
/// `#` or `//` inside a string, quoted or not, is no comment. JSON with comments is Hjson, so this
/// works for that too.
///
/// ```
/// use usher_json::hjson::has_comments;
///
/// assert!(has_comments("port: 80 # plain HTTP")?);
/// assert!(!has_comments("url: https://example.com/#top")?);
/// assert!(has_comments("[1, 2").is_err());
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `text` is not Hjson.
pub fn has_comments(text: &str) -> Result<bool> {
    let mut scanner = Scanner::new(text.into(), None, Dialect::CHECKED);
    scanner.skip_value()?;
    scanner.end().map(|()| scanner.saw_comment)
}

/// A part of a value.
pub(crate) enum Part<'a> {
    /// Text that is valid JSON as it is: punctuation, or a string.
    Json(&'a str),
    /// A number or a literal, and the index after it.
    Word(&'a str, usize),
    /// The content of a key or a string that has quotes.
    Content(&'a str),
    /// A quoteless string, where it starts, and what closes the container that it is in.
    Quoteless(&'a str, usize, u8),
    /// A colon, with the range of the key before it.
    Colon(Range<usize>),
}

impl Scanner<'_> {
    /// Checks the next value and steps over it.
    #[inline(never)]
    pub(crate) fn skip_value(&mut self) -> Result<()> {
        self.walk(|_| {})
    }

    /// Like `skip_value`, and calls `mark` with `true` and the index of each opening bracket, and
    /// with `false` and the index after each closing one.
    #[cfg(feature = "macros")]
    pub(crate) fn skip_marking(&mut self, mark: impl FnMut(bool, usize)) -> Result<()> {
        self.walk_marking(|_| {}, mark)
    }

    /// Appends the next value as compact JSON, with its duplicate keys and its numbers' text.
    pub(crate) fn copy_as_json(&mut self, out: &mut Buffer) -> Result<()> {
        self.walk(|part| match part {
            Part::Json(json) | Part::Word(json, _) => out.push_str(json),
            Part::Content(text) | Part::Quoteless(text, ..) => out.push_quoted(text),
            Part::Colon(_) => out.push(b':'),
        })
    }

    /// Validates the next value, and passes its parts to `take`.
    pub(crate) fn walk(&mut self, take: impl FnMut(Part<'_>)) -> Result<()> {
        self.walk_marking(take, |_, _| {})
    }

    fn walk_marking(
        &mut self,
        mut take: impl FnMut(Part<'_>),
        mark: impl FnMut(bool, usize),
    ) -> Result<()> {
        let depth = self.depth;
        let result = self.walk_nested(&mut take, mark);
        self.depth = depth;
        result
    }

    fn walk_nested(
        &mut self,
        take: &mut impl FnMut(Part<'_>),
        mut mark: impl FnMut(bool, usize),
    ) -> Result<()> {
        let mut closers = Vec::new();
        loop {
            let mut first = matches!(self.peek(), b'[' | b'{');
            if first {
                take(Part::Json(if self.peek() == b'[' { "[" } else { "{" }));
                mark(true, self.at);
                closers.push(self.open()?);
            } else {
                self.walk_scalar(closers.last().copied().unwrap_or(END), take)?;
            }
            let closer = loop {
                let Some(&closer) = closers.last() else { return Ok(()) };
                if self.has_child(closer, first)? {
                    break closer;
                }
                self.close(closer);
                mark(false, self.at);
                take(Part::Json(if closer == b']' { "]" } else { "}" }));
                closers.pop();
                first = false;
            };
            if !first {
                take(Part::Json(","));
            }
            if closer != b']' {
                self.walk_key(first, take)?;
            }
        }
    }

    fn walk_key(&mut self, first: bool, take: &mut impl FnMut(Part<'_>)) -> Result<()> {
        if self.dialect.deny_duplicate_keys {
            self.check_key_is_new(first)?;
        }
        let start = self.at;
        match self.json_string_end() {
            Some(end) => self.take_json(end, take),
            None => take(Part::Content(&self.key()?)),
        }
        take(Part::Colon(start..self.at));
        self.colon(start)
    }

    fn walk_scalar(&mut self, closer: u8, take: &mut impl FnMut(Part<'_>)) -> Result<()> {
        let start = self.at;
        if let Some((_, end)) = self.word() {
            self.at = end;
            take(Part::Word(&self.since(start), end));
            return Ok(());
        }
        match self.json_string_end() {
            Some(end) => self.take_json(end, take),
            None if matches!(self.byte(), b'"' | b'\'') => take(Part::Content(&self.string()?)),
            None => take(Part::Quoteless(&self.string()?, start, closer)),
        }
        Ok(())
    }

    fn json_string_end(&self) -> Option<usize> {
        let skip = || string::skip(self.bytes(), self.at + 1, &Dialect::JSON).ok();
        (self.byte() == b'"').then(skip).flatten()
    }

    fn take_json(&mut self, end: usize, take: &mut impl FnMut(Part<'_>)) {
        take(Part::Json(&self.slice(self.at, end)));
        self.at = end;
    }
}
