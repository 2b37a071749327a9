//! A resumable tokenizer: it reads JSON one token at a time, and can stop when input runs out and
//! continue when more arrives. `Tokens`, `select`, `Feed` and `complete` are built on it.
//!
//! The cursor sees a *window* of the input, which it refills from its source. [`Cursor::walk`]
//! needs each token whole in the window, and keeps its state on the call stack. Here the state is a
//! value, [`Tokenizer`], and a long string, number or comment is consumed in pieces. So memory does
//! not grow with the input.
//!
//! A caller alternates [`peek`](Tokenizer::peek), which skips white space and punctuation, and
//! [`consume`](Tokenizer::consume). It may also read a value through the cursor itself, and then
//! tells the tokenizer so.
//!
//! ```text
//! AtValue ─ `[` or `{` → AfterOpen → AtValue, AtKey or AtClose
//! AtValue ─ scalar ────→ (InString, InNumber)* → AfterValue, or AtDelimiter at the root
//! AtKey ─── key ───────→ InString* → AfterKey → AfterColon → AtValue
//! AtClose ─ `]` or `}` → AfterValue
//! AfterValue ──────────→ AfterComma → AtValue, AtKey, or AtClose after a trailing comma
//! AfterValue ──────────→ AtClose, or at the root AtValue or the end
//! ```
//!
//! The grammar of each token, the [dialect](super::dialect) and the error messages are the
//! cursor's. [`pieces`] handles tokens that cross the end of the window, and [`trivia`] white space
//! and comments. [`bulk_steps`] skips many tokens at once, but only strict JSON: it declines
//! anything else, which is then read token by token.
//!
//! When more input may come but has not yet, the source fails with an I/O error, as a non-blocking
//! reader does. The tokenizer and the cursor are then at a point from which the same call can be
//! repeated. The real end of the input is a syntax error inside a value, and [`Upcoming::End`]
//! outside one.

mod bulk_steps;
mod pieces;
pub(crate) mod trivia;

pub(crate) use bulk_steps::MAX_BULK_LENGTH;
pub(crate) use trivia::read_more;

use super::cursor::Cursor;
use super::walk::Nesting;
use crate::error::{Code, Result};
use crate::input::Source;
use crate::kernel::is_whitespace;
use pieces::NumberPart;
use trivia::Trivia;

/// A key of up to this many bytes is brought into the window even if `max_bytes` is lower.
pub(crate) const ALWAYS_HELD_KEY: usize = 1 << 16;

/// A position in the grammar. Every method must be given the same cursor.
#[derive(Debug, Default)]
pub(crate) struct Tokenizer {
    state: State,
    /// The containers that this tokenizer has opened.
    nesting: Nesting,
    /// Whether the input ran out inside a comment.
    trivia: Trivia,
    /// How much of the key at the cursor has been validated, while [`hold_key`](Self::hold_key)
    /// waits for the rest.
    checked_key_length: usize,
    /// The size limit of a key that must be in the window whole. A caller that holds keys sets it.
    pub(crate) max_bytes: usize,
    /// The bulk check has failed on the text before this offset, so it is not tried there again.
    no_bulk_before: u64,
    /// Like `no_bulk_before`, for [`skip_elements`](Self::skip_elements), which counts an array's
    /// elements in bulk to reach an index.
    no_counting_before: u64,
}

/// The tokenizer's state. In an `After` state, white space or comments may come next. In an `At`
/// state, the cursor is at the first byte of a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum State {
    /// Expects a comma or a closing bracket, or at the root another value or the end.
    #[default]
    AfterValue,
    /// Expects the first child or a closing bracket.
    AfterOpen,
    /// Expects another child.
    AfterComma,
    /// Expects a colon.
    AfterKey,
    /// Expects a member's value.
    AfterColon,
    AtValue,
    AtKey {
        is_first: bool,
    },
    AtClose,
    /// Right after a root number or literal, which must not run into the next byte as in `1x`.
    AtDelimiter,
    /// Part of a string has been consumed.
    InString {
        is_key: bool,
    },
    /// Part of a long number has been consumed.
    InNumber(NumberPart),
}

/// What [`Tokenizer::peek`] has found at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Upcoming {
    /// The position where a value must start. Its first byte has not been checked.
    Value,
    Key,
    Close,
    /// The next piece of a string or a number.
    Continuation,
    /// The end of the input, outside any value.
    End,
}

/// The kind of a token's [`Piece`](crate::stream::Piece). Commas and colons are not tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// `[` or `{`.
    Open,
    /// `]` or `}`.
    Close,
    /// A string that is a key.
    Key,
    /// Any other string.
    String,
    /// A number, or NaN or an infinity where those are allowed.
    Number,
    /// `true`, `false` or `null`.
    Literal,
}

impl Tokenizer {
    /// A tokenizer for the one value that starts at the cursor. `default` is for any number of root
    /// values.
    pub(crate) fn at_value() -> Self {
        Self { state: State::AtValue, ..Self::default() }
    }

    /// Returns how many containers are open.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.nesting.depth()
    }

    /// Returns whether the innermost container is an object, or `None` at the root.
    #[inline]
    pub(crate) fn in_object(&self) -> Option<bool> {
        self.nesting.in_object()
    }

    /// Returns whether the last thing consumed was a whole value inside `depth` containers. At the
    /// root, this also checks the byte after a number or a literal.
    #[inline]
    pub(crate) fn has_finished_value<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        depth: usize,
    ) -> Result<bool> {
        if self.state == State::AtDelimiter {
            self.state = after_delimiter(cursor)?;
        }
        Ok(self.state == State::AfterValue && self.depth() == depth)
    }

    /// Returns whether the last token was consumed only in part.
    pub(crate) fn is_in_token(&self) -> bool {
        matches!(self.state, State::InString { .. } | State::InNumber(_))
    }

    /// Returns the closing brackets of the open containers, innermost first.
    pub(crate) fn into_closers(mut self) -> impl Iterator<Item = u8> {
        core::iter::from_fn(move || {
            let is_object = self.nesting.in_object()?;
            self.nesting.pop();
            Some(if is_object { b'}' } else { b']' })
        })
    }

    /// Resets the state after the caller has moved the cursor back to the start of a value inside
    /// `depth` containers.
    pub(crate) fn return_to_value(&mut self, depth: usize) {
        (depth..self.depth()).for_each(|_| self.nesting.pop());
        (self.state, self.trivia, self.checked_key_length, self.no_bulk_before) =
            (State::AtValue, Trivia::default(), 0, 0);
    }

    /// Records that the caller has read the upcoming value through the cursor.
    #[inline]
    pub(crate) fn mark_value_consumed(&mut self) {
        self.state = State::AfterValue;
    }

    /// Like `mark_value_consumed`, for a number whose end has not been checked.
    #[inline]
    pub(crate) fn mark_number_consumed(&mut self) {
        self.state = self.after_word();
    }

    /// Records that the caller has read the upcoming key through the cursor.
    #[inline]
    pub(crate) fn mark_key_consumed(&mut self) {
        self.state = State::AfterKey;
    }

    /// Skips white space, comments, commas and colons, and returns what comes next.
    #[inline]
    pub(crate) fn peek<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<Upcoming> {
        loop {
            self.state = match self.state {
                State::AtValue => return Ok(Upcoming::Value),
                State::AtKey { .. } => return Ok(Upcoming::Key),
                State::AtClose => return Ok(Upcoming::Close),
                State::InString { .. } | State::InNumber(_) => return Ok(Upcoming::Continuation),
                State::AtDelimiter => after_delimiter(cursor)?,
                State::AfterValue => match (self.trivia.skip(cursor)?, self.in_object()) {
                    (0, None) if cursor.is_at_end() => return Ok(Upcoming::End),
                    (_, None) => State::AtValue,
                    (b',', _) => {
                        cursor.at += 1;
                        State::AfterComma
                    }
                    (_, Some(is_object)) => state_at_child(cursor, is_object, false)?,
                },
                State::AfterOpen => {
                    self.trivia.skip(cursor)?;
                    state_at_child(cursor, self.in_object() == Some(true), true)?
                }
                State::AfterComma => {
                    match (self.trivia.skip(cursor)?, self.in_object() == Some(true)) {
                        (b'"', true) => State::AtKey { is_first: false },
                        (b'}', true) | (b']', false) => {
                            cursor.trailing_comma().map(|()| State::AtClose)?
                        }
                        (_, true) => {
                            return Err(cursor.unexpected(Code::ExpectedKey, Code::EofInValue));
                        }
                        (_, false) => State::AtValue,
                    }
                }
                State::AfterKey => {
                    self.trivia.skip(cursor)?;
                    cursor.colon().map(|()| State::AfterColon)?
                }
                State::AfterColon => self.trivia.skip(cursor).map(|_| State::AtValue)?,
            }
        }
    }

    /// Consumes the token that [`peek`](Self::peek), which must have been called, has found, or as
    /// much of it as the window holds. The consumed bytes are in the window, between the cursor's
    /// old and new offsets.
    #[inline]
    pub(crate) fn consume<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<TokenKind> {
        match self.state {
            State::AtValue => self.consume_value(cursor),
            State::AtKey { .. } => {
                self.check_key_is_new(cursor)?;
                self.consume_string(cursor, true)
            }
            State::InString { is_key } => self.consume_string(cursor, is_key),
            State::InNumber(part) => {
                pieces::rest_of_number(cursor, part).map(|rest| self.after_number_piece(rest))
            }
            // After `peek`, the only other state is `AtClose`.
            _ => {
                cursor.close();
                self.nesting.pop();
                self.state = State::AfterValue;
                Ok(TokenKind::Close)
            }
        }
    }

    /// Validates and skips everything up to the end of a value that is inside `depth` containers.
    pub(crate) fn skip_to<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        depth: usize,
    ) -> Result<()> {
        while !self.has_finished_value(cursor, depth)? {
            if self.skip_in_bulk(cursor, MAX_BULK_LENGTH)?.is_none() {
                self.peek(cursor)?;
                self.consume(cursor)?;
            }
        }
        Ok(())
    }

    /// Brings the whole upcoming key, or other string, into the window. Returns false if it has more
    /// than `most` bytes.
    pub(crate) fn hold_key<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: usize,
    ) -> Result<bool> {
        let is_held = pieces::hold_string(cursor, &mut self.checked_key_length, most)?;
        self.checked_key_length = 0;
        Ok(is_held)
    }

    /// Returns whether [`hold_key`](Self::hold_key) has run out of input in the upcoming key.
    #[inline]
    pub(crate) fn is_holding_key(&self) -> bool {
        self.checked_key_length > 0
    }

    /// Fails if the token just consumed is a number that may have been cut short, as in `[12` and
    /// `[12x]`. A caller that yields a number before reading on calls this first.
    #[inline]
    pub(crate) fn check_number_is_whole<'de, R: Source<'de>>(
        &self,
        cursor: &mut Cursor<R>,
    ) -> Result<()> {
        let Some(is_object) = self.in_object() else { return Ok(()) };
        let next = cursor.byte();
        let is_delimited = matches!(next, b',' | b']' | b'}' | b'/') || is_whitespace(next);
        if is_delimited || self.is_in_token() || !cursor.byte_before(cursor.at).is_ascii_digit() {
            return Ok(());
        }
        // This returns the error that reading on would meet.
        state_at_child(cursor, is_object, false).map(drop)
    }

    /// Like [`hold_key`](Self::hold_key), but a key past the size limit is an error.
    pub(crate) fn require_key<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<()> {
        match self.hold_key(cursor, self.max_bytes.max(ALWAYS_HELD_KEY))? {
            true => Ok(()),
            false => Err(cursor.unexpected(Code::TooLong, Code::TooLong)),
        }
    }

    /// Under `deny_duplicate_keys`, fails if the upcoming key is repeated.
    #[inline]
    pub(crate) fn check_key_is_new<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<()> {
        if !cursor.dialect.deny_duplicate_keys {
            return Ok(());
        }
        self.require_key(cursor)?;
        cursor.check_key_is_new(self.state == State::AtKey { is_first: true })
    }

    #[inline]
    fn consume_value<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<TokenKind> {
        match cursor.byte() {
            b'"' => return self.consume_string(cursor, false),
            bracket @ (b'[' | b'{') => {
                cursor.open()?;
                self.nesting.push(bracket == b'{');
                self.state = State::AfterOpen;
                return Ok(TokenKind::Open);
            }
            b't' => pieces::read_or_rewind(cursor, |cursor| cursor.literal(b"true"))?,
            b'f' => pieces::read_or_rewind(cursor, |cursor| cursor.literal(b"false"))?,
            b'n' => pieces::read_or_rewind(cursor, |cursor| cursor.literal(b"null"))?,
            _ => return pieces::number(cursor).map(|rest| self.after_number_piece(rest)),
        }
        self.state = self.after_word();
        Ok(TokenKind::Literal)
    }

    #[inline]
    fn consume_string<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        is_key: bool,
    ) -> Result<TokenKind> {
        let is_at_quote = !self.is_in_token();
        let has_ended = pieces::string(cursor, is_at_quote)?;
        self.state = match has_ended {
            false => State::InString { is_key },
            true if is_key => State::AfterKey,
            true => State::AfterValue,
        };
        Ok(if is_key { TokenKind::Key } else { TokenKind::String })
    }

    #[inline]
    fn after_number_piece(&mut self, rest: Option<NumberPart>) -> TokenKind {
        self.state = rest.map_or_else(|| self.after_word(), State::InNumber);
        TokenKind::Number
    }

    /// Returns the state after a whole number or literal.
    #[inline]
    fn after_word(&self) -> State {
        if self.depth() == 0 { State::AtDelimiter } else { State::AfterValue }
    }
}

/// Returns the state at the next token in a container, when no comma comes first. Right after the
/// opening bracket (`first`), that is a child or the closing bracket. After a child it can only be
/// the closing bracket, and the cursor reports anything else.
#[inline]
fn state_at_child<'de, R: Source<'de>>(
    cursor: &mut Cursor<R>,
    is_object: bool,
    first: bool,
) -> Result<State> {
    Ok(match is_object {
        true if cursor.has_member(first)? => State::AtKey { is_first: first },
        false if cursor.has_element(first)? => State::AtValue,
        _ => State::AtClose,
    })
}

/// Checks the byte after a root number or literal. If the reader fails there, that byte is not
/// known yet.
fn after_delimiter<'de, R: Source<'de>>(cursor: &mut Cursor<R>) -> Result<State> {
    cursor.check_delimiter()?;
    cursor.source.take_failure().map_or(Ok(State::AfterValue), Err)
}
