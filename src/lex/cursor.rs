//! A position in the input, and the punctuation between values.
//!
//! Other files of this folder add methods to [`Cursor`]: `tokens` for strings, numbers and
//! literals, `diagnose` for errors, and `recovery` for continuing after one. An I/O error looks
//! like the end of the input here, and is reported by the code that would report that end.

use super::dialect::Dialect;
use super::recovery::Recovery;
use super::seen_keys::SeenKeys;
use crate::error::{Code, Result};
use crate::input::Source;
use crate::kernel;
use alloc::vec::Vec;

/// A position in a [`Source`], with the nesting depth there.
///
/// Only this folder writes `at` and `depth`. `depth` counts the brackets that were opened and not
/// closed before `at`, and `at` is within the window unless the cursor has
/// [stopped](super::recovery).
///
/// The two fields are not adjacent on purpose. Otherwise the compiler updates both with one wide
/// load, which stalls on the narrow store before it.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Cursor<R> {
    pub(crate) source: R,
    /// The index of the next byte in the source's window.
    pub(crate) at: usize,
    pub(crate) dialect: Dialect,
    /// How many arrays and objects are open.
    pub(crate) depth: usize,
    /// For each depth, the length of the white space before the last token there. In indented text
    /// the next has the same length, and checking a guess is faster than scanning.
    indents: [u8; 16],
    /// Holds the content of a string that has escapes.
    pub(crate) scratch: Vec<u8>,
    /// Used only under `deny_duplicate_keys`.
    pub(super) seen: SeenKeys,
    pub(crate) recovery: Option<Recovery>,
    /// The offset at which the input ended right after a root number or literal, or `u64::MAX`.
    pub(super) open_word_end: u64,
    /// Whether data errors will be thrown away, as those of an untagged enum's variants are.
    #[cfg(feature = "macros")]
    pub(crate) discards_errors: bool,
}

impl<'de, R: Source<'de>> Cursor<R> {
    #[inline]
    pub(crate) fn new(mut source: R, dialect: Dialect) -> Self {
        Self {
            at: source.resume(),
            source,
            depth: 0,
            dialect,
            indents: [0; 16],
            scratch: Vec::new(),
            seen: SeenKeys::new(&dialect),
            recovery: None,
            open_word_end: u64::MAX,
            #[cfg(feature = "macros")]
            discards_errors: false,
        }
    }

    /// Changes what the cursor accepts. No object may be open.
    #[inline]
    pub(crate) fn set_dialect(&mut self, dialect: Dialect) {
        (self.dialect, self.seen) = (dialect, SeenKeys::new(&dialect));
    }

    /// Returns the index of the next byte in the source's window. It is past the window after a
    /// failure.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn index(&self) -> usize {
        self.at
    }

    /// Returns how many arrays and objects are open.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Moves past `length` bytes that the caller has checked, and that leave the depth unchanged.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn advance(&mut self, length: usize) {
        self.at += length;
    }

    /// Moves to an index in the window that is at the same depth.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn seek(&mut self, index: usize) {
        self.at = index;
    }

    /// Sets the depth after a container was left without reading its closing bracket.
    pub(crate) fn restore_depth(&mut self, depth: usize) {
        self.depth = depth;
    }

    /// Returns the offset of the next byte in the whole input.
    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.source.base() + self.at as u64
    }

    /// Between root values, stores the position in a source that is only borrowed, so that its next
    /// cursor starts there.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn save_position(&mut self) {
        if R::IS_BORROWED && self.depth == 0 {
            let offset = self.source.base() + self.reached() as u64;
            self.source.mark().into_iter().for_each(|mark| *mark = offset);
        }
    }

    /// Goes back to an offset that is still in the window.
    #[inline]
    pub(crate) fn rewind(&mut self, offset: u64) {
        self.at = (offset - self.source.base()) as usize;
    }

    /// Returns the byte before the index `at`, or 0 if that is not in the window.
    #[inline]
    pub(crate) fn byte_before(&self, at: usize) -> u8 {
        self.source.window().get(at.wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// Returns the next byte, or 0 at the end of the window.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn byte(&self) -> u8 {
        self.source.window().get(self.at).copied().unwrap_or(0)
    }

    /// Returns the byte `ahead` bytes after the cursor, reading more input if needed.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn look_ahead(&mut self, ahead: usize) -> Option<u8> {
        loop {
            let byte = self.source.window().get(self.at + ahead).copied();
            if byte.is_some() || !self.source.refill(&mut self.at) {
                return byte;
            }
        }
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.at >= self.source.window().len()
    }

    /// Skips white space and comments, and returns the next byte, or 0 at the end.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn peek(&mut self) -> u8 {
        let byte = self.byte();
        if starts_token(byte) && !self.is_between_roots() { byte } else { self.skip_trivia() }
    }

    /// Like [`peek`](Self::peek), inside a container, for a token that may be indented to `depth`.
    #[cfg_attr(optimized, inline(always))]
    fn peek_line(&mut self, depth: usize) -> u8 {
        let byte = self.byte();
        if starts_token(byte) { byte } else { self.skip_indent(depth) }
    }

    /// Like [`peek`](Self::peek), where the open container is likely to close.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn peek_closer(&mut self) -> u8 {
        self.peek_line(self.depth.wrapping_sub(1))
    }

    /// Returns the likely length of the white space before a child of the open container.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn likely_indent(&self) -> usize {
        usize::from(self.indents[self.depth % 16])
    }

    /// Returns whether [`peek`](Self::peek) gives `expected`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn sees(&mut self, expected: u8) -> bool {
        self.byte() == expected && !self.is_between_roots() || self.skip_trivia() == expected
    }

    /// Steps over the opening bracket that was just seen.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn open(&mut self) -> Result<()> {
        if self.depth >= self.dialect.max_depth {
            return Err(self.unexpected(Code::TooDeep, Code::TooDeep));
        }
        self.depth += 1;
        self.at += 1;
        Ok(())
    }

    /// Steps over the closing bracket that was just seen.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn close(&mut self) {
        self.depth -= 1;
        self.at += 1;
        self.save_position();
    }

    /// Moves to the next element of an array, or else to its `]`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_element(&mut self, first: bool) -> Result<bool> {
        if first {
            return match self.peek_line(self.depth) {
                b']' => Ok(false),
                0 if self.is_at_end() => Err(self.unexpected(Code::EofInArray, Code::EofInArray)),
                _ => Ok(true),
            };
        }
        if self.byte() != b',' {
            match self.peek_closer() {
                b',' => {}
                b']' => return Ok(false),
                _ => return Err(self.unexpected(Code::ExpectedCommaOrBracket, Code::EofInArray)),
            }
        }
        self.at += 1;
        match self.peek_line(self.depth) {
            b']' => self.trailing_comma().map(|()| false),
            _ => Ok(true),
        }
    }

    /// A fast path of `has_element`, for an element with no white space before it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_element_fast(&mut self, first: bool) -> bool {
        let next = match self.source.window().get(self.at..self.at + 2) {
            Some(&[next, _]) if first => next,
            Some(&[b',', next]) => next,
            _ => return false,
        };
        let is_plain = starts_token(next) && next != b']';
        self.at += usize::from(is_plain && !first);
        is_plain
    }

    /// Moves to the quote of the next key of an object, or else to its `}`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_member(&mut self, first: bool) -> Result<bool> {
        if !first {
            if self.byte() != b',' {
                match self.peek_closer() {
                    b',' => {}
                    b'}' => return Ok(false),
                    _ => return Err(self.unexpected(Code::ExpectedCommaOrBrace, Code::EofInObject)),
                }
            }
            self.at += 1;
        }
        if self.byte() == b'"' {
            return Ok(true);
        }
        match self.peek_line(self.depth) {
            b'"' => Ok(true),
            b'}' if first => Ok(false),
            b'}' => self.trailing_comma().map(|()| false),
            _ if first => Err(self.unexpected(Code::ExpectedKey, Code::EofInObject)),
            _ => Err(self.unexpected(Code::ExpectedKey, Code::EofBeforeKey)),
        }
    }

    /// [`has_element`](Self::has_element) or [`has_member`](Self::has_member), as `closer` says.
    pub(crate) fn has_child(&mut self, closer: u8, first: bool) -> Result<bool> {
        if closer == b']' { self.has_element(first) } else { self.has_member(first) }
    }

    /// Consumes the colon after a key, and one space after it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn colon(&mut self) -> Result<()> {
        if self.byte() != b':' && self.skip_trivia() != b':' {
            return Err(self.unexpected(Code::ExpectedColon, Code::EofInObject));
        }
        self.at += 1;
        if self.byte() == b' ' {
            self.at += 1;
        }
        Ok(())
    }

    /// Returns whether anything but white space and comments is left.
    #[inline]
    pub(crate) fn has_more(&mut self) -> Result<bool> {
        if !R::STREAMS && self.at == self.source.window().len() {
            return Ok(false);
        }
        if self.peek() != 0 || !self.is_at_end() {
            return Ok(true);
        }
        // A file may grow, so the next call asks the reader again.
        self.source.forget_end();
        self.fatal().or_else(|| self.source.take_failure()).map_or(Ok(false), Err)
    }

    /// Checks that only white space and comments are left.
    #[inline]
    pub(crate) fn end(&mut self) -> Result<()> {
        self.finish_value()?;
        match self.has_more()? {
            true => Err(self.unexpected(Code::TrailingCharacters, Code::TrailingCharacters)),
            false => Ok(()),
        }
    }

    #[cold]
    pub(crate) fn trailing_comma(&mut self) -> Result<()> {
        match self.dialect.trailing_commas {
            true => Ok(()),
            false => Err(self.unexpected(Code::TrailingComma, Code::TrailingComma)),
        }
    }

    /// Whether a reader must be told where the next root value starts, to apply the size limit.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn is_between_roots(&self) -> bool {
        R::STREAMS && self.depth == 0 && self.source.measures_roots()
    }

    #[inline(never)]
    fn skip_indent(&mut self, depth: usize) -> u8 {
        if let Some(&[b' ', byte]) = self.source.window().get(self.at..self.at + 2)
            && starts_token(byte)
        {
            self.at += 1;
            return byte;
        }
        self.skip_line_break(depth)
    }

    #[inline(never)]
    fn skip_line_break(&mut self, depth: usize) -> u8 {
        if let Some(byte) = self.source.pull_token(&mut self.at) {
            return byte;
        }
        let (window, guess) = (self.source.window(), usize::from(self.indents[depth % 16]));
        if kernel::is_whitespace_run(window, self.at, guess)
            && let Some(&byte) = window.get(self.at + guess).filter(|&&byte| byte != b'/')
        {
            self.at += guess;
            return byte;
        }
        self.learn_indent(depth)
    }

    #[inline(never)]
    fn learn_indent(&mut self, depth: usize) -> u8 {
        let start = self.offset();
        let byte = self.skip_trivia();
        self.indents[depth % 16] = self.offset().wrapping_sub(start) as u8;
        byte
    }

    #[inline(never)]
    fn skip_trivia(&mut self) -> u8 {
        if self.is_between_roots() {
            if self.is_stopped()
                && let Some(byte) = self.resume()
            {
                return byte;
            }
            self.source.count_from(self.at, true);
            let byte = self.skip_trivia_slow();
            self.source.count_from(self.at, false);
            // Even the value's first byte may be past the limit.
            return if byte == 0 { 0 } else { self.look_ahead(0).unwrap_or(0) };
        }
        if let Some(byte) = self.source.pull_token(&mut self.at) {
            return byte;
        }
        self.at = kernel::skip_whitespace(self.source.window(), self.at);
        match self.byte() {
            0 | b'/' => self.skip_trivia_slow(),
            byte => byte,
        }
    }

    #[cold]
    #[inline(never)]
    fn skip_trivia_slow(&mut self) -> u8 {
        if self.recovery.is_some()
            && let Some(byte) = self.resume()
        {
            return byte;
        }
        loop {
            self.at = kernel::skip_whitespace(self.source.window(), self.at);
            match self.source.window().get(self.at).copied() {
                None if self.source.refill(&mut self.at) => {}
                Some(b'/') if self.dialect.comments && self.skip_comment() => {}
                _ => return self.byte(),
            }
        }
    }

    /// Skips the comment at the cursor. If there is none, or it is unclosed or not UTF-8, returns
    /// false with the cursor at the offending byte, which starts no value.
    fn skip_comment(&mut self) -> bool {
        let is_block = match self.look_ahead(1) {
            Some(b'*') => true,
            Some(b'/') => false,
            _ => return false,
        };
        let (mut length, mut last) = (2, 0);
        loop {
            match self.look_ahead(length) {
                None if is_block => return false,
                None | Some(b'\n' | b'\r') if !is_block => break,
                Some(b'/') if is_block && last == b'*' => break length += 1,
                byte => last = byte.unwrap_or(0),
            }
            length += 1;
        }
        match core::str::from_utf8(&self.source.window()[self.at..self.at + length]) {
            Err(error) if !self.dialect.replace_invalid_unicode => {
                self.at += error.valid_up_to();
                false
            }
            _ => {
                self.at += length;
                true
            }
        }
    }
}

/// Returns whether a token can start with `byte`: false for white space, `/` and control characters.
#[cfg_attr(optimized, inline(always))]
fn starts_token(byte: u8) -> bool {
    // One table lookup is cheaper than two tests, and has no branch on a number's sign.
    const STARTS: [bool; 256] = {
        let (mut starts, mut byte) = ([true; 256], 0);
        while byte <= b' ' as usize {
            (starts[byte], byte) = (false, byte + 1);
        }
        starts[b'/' as usize] = false;
        starts
    };
    STARTS[usize::from(byte)]
}
