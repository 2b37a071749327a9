//! The methods of [`Tokens`] for text as it is spelled, which take tokens and values of any size.

use super::Tokens;
use crate::de::Read;
use crate::error::{Code, Result};
use crate::lex::string;
use crate::lex::tokenizer::{ALWAYS_HELD_KEY, TokenKind, Upcoming};
use crate::stream::items::Items;
use alloc::vec::Vec;

/// A token as it is spelled, or a part of a long string or number. Made by [`Tokens::next_piece`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The kind of the token.
    pub kind: TokenKind,
    /// The text, with any quotes and escapes. A string is split only between characters, and never
    /// inside an escape or a surrogate pair. The last piece of a number may be empty.
    pub text: &'a [u8],
    /// Whether this is the token's first piece.
    pub starts: bool,
    /// Whether this is the token's last piece.
    pub ends: bool,
}

/// Where the next token starts. Made by [`Tokens::peek`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenStart {
    /// The token's first byte, such as `"` or `[`.
    pub byte: u8,
    /// The offset of that byte in the input.
    pub offset: u64,
}

impl<'de, R: Read<'de>> Tokens<R> {
    /// Returns the start of the next token, or `None` at the end of the input. Nothing is consumed.
    /// Between two [pieces](Self::next_piece) of a token, only the offset has a meaning.
    ///
    /// # Errors
    ///
    /// Fails on bad syntax before the token, or if the reader fails.
    pub fn peek(&mut self) -> Result<Option<TokenStart>> {
        let (upcoming, cursor) = (self.upcoming()?, &mut self.items.de.cursor);
        match (upcoming, cursor.byte()) {
            (Upcoming::End, _) => Ok(None),
            (Upcoming::Value, 0 | b',' | b':' | b']' | b'}') => {
                let error = cursor.unexpected(Code::ExpectedValue, Code::EofInValue);
                Err(self.fail_between_children(error))
            }
            (_, byte) => Ok(Some(TokenStart { byte, offset: cursor.offset() })),
        }
    }

    /// Like [`next_token`](Self::next_token), in constant memory and with no limit on a token's
    /// size: a string or a number that is not in the reader's buffer whole comes in pieces.
    /// [`pointer`](Self::pointer) then shows an empty key in place of one of more than 64 KiB.
    ///
    /// ```
    /// use std::io::Read;
    ///
    /// let huge = b"\"".chain(std::io::repeat(b'a').take(1 << 20)).chain(&b"\""[..]);
    /// let mut tokens = usher_json::Deserializer::from_reader(huge).tokens();
    /// let mut length = 0;
    /// while let Some(piece) = tokens.next_piece()? {
    ///     assert!(piece.text.len() <= 64 << 10);
    ///     length += piece.text.len();
    /// }
    /// assert_eq!(length, (1 << 20) + 2);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails on bad syntax, if the reader fails, or if nesting passes `max_depth`.
    pub fn next_piece(&mut self) -> Result<Option<Piece<'_>>> {
        let upcoming = self.upcoming()?;
        match upcoming {
            Upcoming::End => return Ok(None),
            Upcoming::Value => self.start_value(),
            Upcoming::Key => self.note_key()?,
            Upcoming::Close | Upcoming::Continuation => {}
        }
        let Items { de, selector, .. } = &mut self.items;
        let (start, first) = (de.cursor.offset(), de.cursor.byte());
        let kind = selector.tokenizer.consume(&mut de.cursor);
        let kind = kind
            .and_then(|it| selector.tokenizer.check_number_is_whole(&mut de.cursor).map(|()| it));
        let kind = kind.map_err(|error| self.fail(error))?;
        match kind {
            TokenKind::Open => self.progress.path.open(first == b'{'),
            TokenKind::Close => drop(self.progress.path.close()),
            _ => {}
        }
        let Items { de, selector, .. } = &self.items;
        self.end = de.cursor.offset();
        let read = &de.cursor.source.window()[..de.cursor.index()];
        let text = &read[read.len() - (self.end - start) as usize..];
        let (starts, ends) =
            (upcoming != Upcoming::Continuation, !selector.tokenizer.is_in_token());
        Ok(Some(Piece { kind, text, starts, ends }))
    }

    /// Writes the next value as [`indent`](crate::indent) or else [`compact`](crate::compact) would,
    /// in constant memory. What only an option allows, such as a comment, does not come out.
    ///
    /// ```
    /// let mut tokens = usher_json::Deserializer::from_str("[1.50, {}] 2").tokens();
    /// let mut out = Vec::new();
    /// tokens.copy(None, &mut out)?;
    /// assert_eq!(out, b"[1.50,{}]");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as [`skip`](Self::skip) does, at a key, or if `out` fails. Some of the value may have
    /// been written by then.
    #[cfg(feature = "std")]
    pub fn copy(&mut self, indent: Option<&str>, out: &mut dyn std::io::Write) -> Result<()> {
        use crate::print::layout::Layout;

        self.expect_value()?;
        let write = &mut |text: &[u8]| out.write_all(text).map_err(crate::Error::io);
        let layout = indent.map(|indent| Layout::new(&b""[..], indent.as_bytes()));
        let Items { de, selector, .. } = &mut self.items;
        let copied = crate::stream::copy::copy(
            &mut de.cursor,
            &mut selector.tokenizer,
            layout.as_ref(),
            write,
        );
        self.end = self.items.reached();
        copied.map_err(|error| self.fail(error))
    }

    /// Adds the upcoming key to the path without consuming it. One that is too long to hold, or has
    /// half of a surrogate pair, is added as empty.
    fn note_key(&mut self) -> Result<()> {
        let Items { de, selector, .. } = &mut self.items;
        let (cursor, mut scratch) = (&mut de.cursor, Vec::new());
        let key = match selector.tokenizer.hold_key(cursor, ALWAYS_HELD_KEY) {
            Ok(true) => {
                let start = cursor.index() + 1;
                string::decode_in(
                    cursor.source.window(),
                    (start, start),
                    &cursor.dialect,
                    &mut scratch,
                )
                .ok()
            }
            Ok(false) => None,
            Err(error) => return Err(self.fail_between_children(error)),
        };
        self.progress.path.start_member(key.as_ref().map_or("", |(key, _)| key));
        Ok(())
    }
}
