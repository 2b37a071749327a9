//! Skipping white space and comments, which may run past the end of the window.

use crate::error::{Code, Error, Fault, Result};
use crate::input::Source;
use crate::kernel;
use crate::lex::cursor::Cursor;

/// The comment that the cursor is in, if any.
#[derive(Debug, Default)]
pub(super) enum Trivia {
    /// Not in a comment.
    #[default]
    Outside,
    Line,
    /// In a block comment. Holds the error for an unclosed one, because its start may leave the
    /// window.
    Block(Error),
}

impl Trivia {
    /// Moves to the next token and returns its first byte, or 0 at the end of the input.
    #[inline]
    pub(super) fn skip<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<u8> {
        match cursor.byte() {
            byte if byte > b' ' && byte != b'/' && matches!(self, Self::Outside) => Ok(byte),
            _ => self.skip_any(cursor),
        }
    }

    #[inline(never)]
    fn skip_any<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<u8> {
        loop {
            if !matches!(self, Self::Outside) {
                self.skip_comment(cursor)?;
            }
            cursor.at = kernel::skip_whitespace(cursor.source.window(), cursor.at);
            match cursor.source.window().get(cursor.at..).unwrap_or_default() {
                [b'/', b'/' | b'*', ..] if cursor.dialect.comments => self.open_comment(cursor),
                [b'/'] if !cursor.dialect.comments => return Ok(b'/'),
                [] | [b'/'] => {
                    if !read_more(cursor)? {
                        return Ok(cursor.byte());
                    }
                }
                &[byte, ..] => return Ok(byte),
            }
        }
    }

    #[cold]
    fn open_comment<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) {
        *self = match cursor.source.window()[cursor.at + 1] {
            b'/' => Self::Line,
            _ => {
                let start = cursor.position(cursor.at, cursor.at + 1);
                Self::Block(Error::code(Code::UnclosedComment).located(start))
            }
        };
        cursor.at += 2;
    }

    #[cold]
    fn skip_comment<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<()> {
        let (is_block, mut may_have_more) = (matches!(self, Self::Block(_)), true);
        loop {
            let rest = cursor.source.window().get(cursor.at..).unwrap_or_default();
            let end = match is_block {
                true => rest.windows(2).position(|pair| pair == b"*/").map(|at| at + 2),
                false => rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')),
            };
            let end = end.or((!is_block && !may_have_more).then_some(rest.len()));
            let length = end.unwrap_or_else(|| {
                rest.strip_suffix(b"*").map_or_else(|| whole_characters(rest), <[u8]>::len)
            });
            if !cursor.dialect.replace_invalid_unicode
                && let Err(error) = str::from_utf8(&rest[..length])
            {
                return Err(cursor.error(Fault::at(Code::NotUtf8, cursor.at + error.valid_up_to())));
            }
            cursor.at += length;
            if end.is_some() || !may_have_more {
                return match core::mem::take(self) {
                    Self::Block(unclosed) if end.is_none() => Err(unclosed),
                    _ => Ok(()),
                };
            }
            may_have_more = read_more(cursor)?;
        }
    }
}

/// Extends the window. Returns false at the end of the input.
#[inline]
pub(crate) fn read_more<'de, R: Source<'de>>(cursor: &mut Cursor<R>) -> Result<bool> {
    if cursor.source.refill(&mut cursor.at) {
        return Ok(true);
    }
    cursor.source.take_failure().map_or(Ok(false), Err)
}

/// Returns the length of `bytes` without a last character that more bytes could complete.
pub(super) fn whole_characters(bytes: &[u8]) -> usize {
    let is_cut = |&at: &usize| {
        str::from_utf8(&bytes[at..])
            .is_err_and(|it| it.valid_up_to() == 0 && it.error_len().is_none())
    };
    (bytes.len().saturating_sub(3)..bytes.len()).find(is_cut).unwrap_or(bytes.len())
}
