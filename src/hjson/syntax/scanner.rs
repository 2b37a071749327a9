//! The position in Hjson text, and the punctuation between values.
//!
//! `string` adds keys and strings, and `diagnose` the errors. A fault that is found where no error
//! can be returned moves the scanner to the end of the text, and is reported in place of the
//! "unexpected end" that follows.

use super::extent::{self, Word};
use crate::error::{Code, Fault, Result};
use crate::input::encoding::wide_encoding;
use crate::input::{Source, StrRead};
use crate::kernel;
use crate::lex::dialect::Dialect;
use crate::lex::seen_keys::SeenKeys;
use crate::lex::string::Text;
use alloc::borrow::Cow;
use alloc::vec::Vec;

/// The closer of a root object without braces: the end of the text, as [`Scanner::skip_trivia`]
/// returns it.
pub(crate) const END: u8 = 0;

/// Reads the tokens of Hjson text that is entirely in memory.
#[derive(Debug)]
pub(crate) struct Scanner<'de> {
    pub(super) text: Cow<'de, str>,
    /// The index of the next byte.
    pub(crate) at: usize,
    pub(crate) dialect: Dialect,
    /// How many arrays and objects are open.
    pub(super) depth: usize,
    /// Whether the next value is a root object that has no braces.
    pub(crate) is_braceless: bool,
    pub(super) saw_comment: bool,
    pub(super) fault: Option<Fault>,
    /// Whether to make a second pass to find an error's cause. False during that pass.
    pub(super) explains: bool,
    /// Holds the content of a string that is not a plain slice of the text.
    pub(super) scratch: Vec<u8>,
    pub(super) seen: SeenKeys,
}

impl<'de> Scanner<'de> {
    /// Creates a scanner at the root value. If `text` has had bytes replaced, `invalid` is the
    /// offset of the first invalid UTF-8.
    pub(crate) fn new(text: Cow<'de, str>, invalid: Option<usize>, dialect: Dialect) -> Self {
        let start = StrRead::new(&text).start();
        let mut scanner = Self::within(text, start, dialect);
        match (wide_encoding(scanner.bytes()), invalid) {
            (Some(code), _) => scanner.halt(Fault::at(code, 0)),
            (None, Some(at)) if !dialect.replace_invalid_unicode => {
                scanner.halt(Fault::at(Code::NotUtf8, at));
            }
            _ => {
                scanner.skip_trivia();
                scanner.is_braceless = scanner.is_at_end() && scanner.fault.is_none()
                    || extent::begins_member(&scanner.text, scanner.at);
            }
        }
        scanner
    }

    /// Creates a scanner at the index `at`, where a key or a value starts.
    pub(crate) fn within(text: Cow<'de, str>, at: usize, dialect: Dialect) -> Self {
        Self {
            text,
            at,
            dialect,
            depth: 0,
            is_braceless: false,
            saw_comment: false,
            fault: None,
            explains: true,
            scratch: Vec::new(),
            seen: SeenKeys::new(&dialect),
        }
    }

    pub(crate) fn into_text(self) -> Cow<'de, str> {
        self.text
    }

    pub(crate) fn is_utf16(&self) -> bool {
        self.fault.is_some_and(|fault| matches!(fault.code, Code::Utf16 | Code::Utf32))
    }

    /// Stops reading, and makes `fault` the next error.
    pub(crate) fn halt(&mut self, fault: Fault) {
        (self.fault, self.at, self.is_braceless) = (Some(fault), self.text.len(), false);
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    /// Returns the text from `start` to the scanner's position.
    #[inline]
    pub(crate) fn since(&self, start: usize) -> Text<'de, '_> {
        self.slice(start, self.at)
    }

    #[inline]
    pub(super) fn slice(&self, start: usize, end: usize) -> Text<'de, '_> {
        match &self.text {
            Cow::Borrowed(text) => Text::Borrowed(&text[start..end]),
            Cow::Owned(text) => Text::Copied(&text[start..end]),
        }
    }

    /// Returns the next byte, or [`END`].
    #[inline]
    pub(super) fn byte(&self) -> u8 {
        self.bytes().get(self.at).copied().unwrap_or(END)
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    /// Skips white space and comments, and returns the byte after them.
    #[inline]
    pub(super) fn skip_trivia(&mut self) -> u8 {
        if self.byte() <= b' ' {
            self.at = kernel::skip_whitespace(self.bytes(), self.at);
        }
        match self.byte() {
            b'#' | b'/' => self.skip_comments(),
            byte => byte,
        }
    }

    #[inline(never)]
    fn skip_comments(&mut self) -> u8 {
        match extent::trivia_end(&self.text, self.at) {
            Ok(end) => {
                self.saw_comment |= end > self.at;
                self.at = end;
            }
            Err(start) => self.halt(Fault::at(Code::UnclosedComment, start)),
        }
        self.byte()
    }

    /// Returns the first byte of the next value, which is `{` for an object without braces too.
    #[inline]
    pub(crate) fn peek(&self) -> u8 {
        if self.is_braceless { b'{' } else { self.byte() }
    }

    /// Returns the next value if it is a literal or number, and the index after it.
    #[inline]
    pub(crate) fn word(&self) -> Option<(Word, usize)> {
        if self.is_braceless { None } else { extent::word(self.bytes(), self.at) }
    }

    /// Steps over `null`, if that is the next value.
    #[inline]
    pub(crate) fn null(&mut self) -> bool {
        if self.peek() != b'n' {
            return false;
        }
        self.word().map(|(_, end)| self.at = end).is_some()
    }

    /// Enters the array or object that [`peek`](Self::peek) showed, and returns its closing
    /// bracket.
    #[inline]
    pub(crate) fn open(&mut self) -> Result<u8> {
        if self.depth >= self.dialect.max_depth {
            return Err(self.error(Fault::at(Code::TooDeep, self.at)));
        }
        self.depth += 1;
        if core::mem::take(&mut self.is_braceless) {
            return Ok(END);
        }
        let closer = if self.byte() == b'[' { b']' } else { b'}' };
        self.at += 1;
        Ok(closer)
    }

    /// Moves to the next element or key, or else to `closer`.
    #[inline]
    pub(crate) fn has_child(&mut self, closer: u8, first: bool) -> Result<bool> {
        let mut byte = self.skip_trivia();
        if byte == b',' && !first {
            self.at += 1;
            byte = self.skip_trivia();
        }
        if byte == END { self.has_child_at_zero(closer) } else { Ok(byte != closer) }
    }

    #[cold]
    fn has_child_at_zero(&self, closer: u8) -> Result<bool> {
        match closer {
            _ if !self.is_at_end() => Ok(true),
            END if self.fault.is_none() => Ok(false),
            b']' => Err(self.unclosed(Code::EofInArray)),
            _ => Err(self.unclosed(Code::EofInObject)),
        }
    }

    /// Leaves a container, stepping over its `closer` if that is next.
    #[inline]
    pub(crate) fn close(&mut self, closer: u8) {
        self.depth -= 1;
        self.at += usize::from(closer != END && self.byte() == closer);
    }

    /// Moves from the end of the key that starts at `key` to its value.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn colon(&mut self, key: usize) -> Result<()> {
        let key_end = self.at;
        if self.byte() != b':' && self.skip_trivia() != b':' {
            return Err(self.no_colon(key, key_end));
        }
        self.at += 1;
        self.at += usize::from(self.byte() == b' ');
        self.skip_trivia();
        Ok(())
    }

    /// Checks that only white space and comments are left.
    pub(crate) fn end(&mut self) -> Result<()> {
        self.skip_trivia();
        if self.is_at_end() && self.fault.is_none() { Ok(()) } else { Err(self.trailing()) }
    }
}
