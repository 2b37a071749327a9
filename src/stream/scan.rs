//! The matches of a pattern as tokens or as text, for values of any size. The command-line programs
//! use it.

use super::items::{ItemState, Items};
use super::pattern::Grammar;
use super::selector::Roots;
use crate::de::{Deserializer, Read};
use crate::error::{Code, Result};
use crate::lex::tokenizer::{TokenKind, Upcoming};
use alloc::string::String;
use serde::Deserialize;

/// Moves from match to match, and through each one's tokens. Any error ends it.
#[derive(Debug)]
pub struct Scan<R> {
    items: Items<R>,
    is_in_match: bool,
}

/// A token other than a comma or a colon, or a piece of a long string or number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    /// The kind of the token, or of the token that this is a piece of.
    pub kind: TokenKind,
    /// The token's text, with its quotes. It is split only between characters, and may be empty.
    pub text: &'a [u8],
    /// Whether this is the token's first piece.
    pub starts: bool,
    /// Whether this is the token's last piece.
    pub ends: bool,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Like [`select`](Self::select), for the text of the matches. Fails if `pattern` is malformed.
    #[doc(hidden)]
    pub fn scan(self, pattern: &str) -> Result<Scan<R>> {
        let items = Items::new(self, pattern, Grammar::Pattern);
        match items.state {
            ItemState::Failing(error) => Err(error),
            _ => Ok(Scan { items, is_in_match: false }),
        }
    }
}

impl<'de, R: Read<'de>> Scan<R> {
    /// Refuses an input that is not exactly one root value, as `from_slice` does.
    #[must_use]
    pub fn one_root(mut self) -> Self {
        self.items.selector.roots = Roots::One;
        self
    }

    /// Skips what is left of the latest match, and gives the first byte of the next.
    pub fn next_match(&mut self) -> Result<Option<u8>> {
        let is_found = self.items.advance();
        self.is_in_match = is_found.inspect_err(|_| self.end())?;
        self.peek()
    }

    /// Returns the JSON Pointer of the latest match.
    pub fn pointer(&self) -> String {
        self.items.selector.pointer()
    }

    /// Returns the offset of the next token after [`peek`](Self::peek), and otherwise that after
    /// the last one.
    pub fn byte_offset(&self) -> u64 {
        self.items.reached()
    }

    /// Returns the first byte of the next token or piece, or `None` at the end of the match.
    pub fn peek(&mut self) -> Result<Option<u8>> {
        self.within_match(|Items { de, .. }, ahead| match de.cursor.byte() {
            0 | b',' | b':' | b']' | b'}' if ahead == Upcoming::Value => {
                Err(de.cursor.unexpected(Code::ExpectedValue, Code::EofInValue))
            }
            byte => Ok(byte),
        })
    }

    /// Returns the next token, or `None` at the end of the match.
    pub fn token(&mut self) -> Result<Option<Token<'_>>> {
        let taken = self.within_match(|Items { de, selector, .. }, ahead| {
            let start = de.cursor.offset();
            let kind = selector.tokenizer.consume(&mut de.cursor)?;
            selector.tokenizer.check_number_is_whole(&mut de.cursor)?;
            Ok((kind, (de.cursor.offset() - start) as usize, ahead != Upcoming::Continuation))
        })?;
        let Items { de, selector, .. } = &self.items;
        Ok(taken.map(|(kind, length, starts)| {
            let text = &de.cursor.source.window()[de.cursor.index() - length..de.cursor.index()];
            Token { kind, text, starts, ends: !selector.tokenizer.is_in_token() }
        }))
    }

    /// Skips the next value, or at a key the whole member. At a closing bracket it does nothing.
    pub fn skip(&mut self) -> Result<()> {
        let skipped = self.within_match(|Items { de, selector, .. }, ahead| match ahead {
            Upcoming::Close => Ok(()),
            _ => selector.tokenizer.skip_to(&mut de.cursor, selector.tokenizer.depth()),
        });
        skipped.map(drop)
    }

    /// Writes the next value as [`indent`](crate::indent) or else [`compact`](crate::compact) would.
    /// What only a loose option accepts comes out as JSON. Some of it may be written before an error.
    #[cfg(feature = "std")]
    pub fn copy(&mut self, indent: Option<&str>, out: &mut dyn std::io::Write) -> Result<()> {
        use crate::print::layout::Layout;
        let write = &mut |text: &[u8]| out.write_all(text).map_err(crate::Error::io);
        let layout = indent.map(|indent| Layout::new(&b""[..], indent.as_bytes()));
        self.at_value(|Items { de, selector, .. }| {
            super::copy::copy(&mut de.cursor, &mut selector.tokenizer, layout.as_ref(), write)
        })
    }

    /// Reads the next value, which `max_bytes` limits.
    pub fn read<T: Deserialize<'de>>(&mut self) -> Result<T> {
        self.at_value(|items| {
            let value = items.read_value().map_err(|error| items.or_too_long(error))?;
            if items.finish_value()? {
                items.selector.tokenizer.mark_value_consumed();
            }
            Ok(value)
        })
    }

    fn at_value<T>(&mut self, work: impl FnOnce(&mut Items<R>) -> Result<T>) -> Result<T> {
        let done = self.within_match(|items, ahead| {
            (ahead == Upcoming::Value).then(|| work(items)).transpose()
        })?;
        done.flatten().ok_or_else(|| serde::de::Error::custom("no value is next"))
    }

    /// Runs `work` at the next token, unless the match has ended.
    #[inline]
    fn within_match<T>(
        &mut self,
        work: impl FnOnce(&mut Items<R>, Upcoming) -> Result<T>,
    ) -> Result<Option<T>> {
        let (items, is_in_match) = (&mut self.items, self.is_in_match);
        let run = || {
            let Items { de, selector, .. } = &mut *items;
            if !is_in_match
                || selector.tokenizer.has_finished_value(&mut de.cursor, selector.depth())?
            {
                return Ok(None);
            }
            let ahead = selector.tokenizer.peek(&mut de.cursor)?;
            work(items, ahead).map(Some)
        };
        run().map_err(|error| {
            self.end();
            self.items.selector.in_match(error)
        })
    }

    fn end(&mut self) {
        (self.items.state, self.is_in_match) = (ItemState::Ended, false);
    }
}
