//! Passing over one whole value with no recursion: to skip it, or to copy it as JSON.

use super::scanner::{END, Scanner};
use crate::error::Result;
use crate::kernel::Buffer;
use crate::lex::dialect::Dialect;
use crate::lex::string;
use alloc::vec::Vec;
use core::ops::Range;

/// Whether `text` has a comment, which reading it and writing it again would lose. A `#` or `//`
/// inside a string, quoted or not, is none. JSON with comments is Hjson, so it serves for that too.
///
/// ```
/// use usher_json::hjson::has_comments;
///
/// assert!(has_comments("port: 80 # plain HTTP")?);
/// assert!(!has_comments("url: https://example.com/#top")?);
/// assert!(has_comments("[1, 2").is_err());
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn has_comments(text: &str) -> Result<bool> {
    let mut scanner = Scanner::new(text.into(), None, Dialect::CHECKED);
    scanner.skip_value()?;
    scanner.end().map(|()| scanner.saw_comment)
}

/// A part of a value.
pub(crate) enum Part<'a> {
    /// JSON's text for it: punctuation, or a string that is JSON as it stands.
    Json(&'a str),
    /// A number or a literal, and the index after it.
    Word(&'a str, usize),
    /// The content of a key or a string that has quotes.
    Content(&'a str),
    /// A quoteless string, where it starts, and what closes the container that it is in.
    Quoteless(&'a str, usize, u8),
    /// The colon after the key that is there.
    Colon(Range<usize>),
}

impl Scanner<'_> {
    /// Checks the next value and steps over it.
    #[inline(never)]
    pub(crate) fn skip_value(&mut self) -> Result<()> {
        self.walk(|_| {})
    }

    /// The same, and tells `mark` the index of each opening bracket, and that after each closing one.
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

    /// Checks the next value, and gives `take` its parts.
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
