//! Moving a cursor through a text in steps, between any two of which the input may run dry.
//!
//! The cursor's own `walk` needs each token whole in the window, and keeps its place on the stack.
//! Here the place is a value, and a long string, number or comment is passed a piece at a time. So
//! nothing grows with the input, and a step that fails for want of bytes can be tried again.
//!
//! The rules of the grammar, and the words of its errors, are the cursor's.

mod pieces;
mod runs;
pub(crate) mod trivia;

pub(crate) use runs::LONGEST_RUN;
pub(crate) use trivia::more;

use super::cursor::Cursor;
use super::walk::Nesting;
use crate::error::{Code, Result};
use crate::input::Source;
use crate::kernel::is_whitespace;
use pieces::NumberPart;
use trivia::Gap;

/// A key this long is held whatever `max_bytes` is.
pub(crate) const USUAL_KEY: usize = 1 << 16;

/// A place in the grammar.
#[derive(Debug, Default)]
pub(crate) struct Steps {
    due: Due,
    nesting: Nesting,
    gap: Gap,
    /// How much of the key at the cursor has been checked, while it is brought into the window.
    held: usize,
    /// Limits a key that must be held, unless that is of a usual length.
    pub(crate) max_bytes: usize,
    /// The offset up to which the bulk checker has given up.
    bulk_from: u64,
    /// The same for counting elements.
    count_from: u64,
}

/// What comes next. Those that are not `At` or `In` may have a gap before them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Due {
    /// After a value: a comma or a closing bracket, or at the root another value or the end.
    #[default]
    Comma,
    /// After an opening bracket.
    First,
    /// After a comma.
    Next,
    Colon,
    /// After a colon.
    Value,
    AtValue,
    AtKey {
        is_first: bool,
    },
    AtClose,
    /// Right after a number or a literal at the root.
    AtDelimiter,
    InString {
        is_key: bool,
    },
    InNumber(NumberPart),
}

/// What the cursor is at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ahead {
    /// The place where a value must start.
    Value,
    Key,
    Close,
    /// More of a string or a number.
    Rest,
    /// The end of the input, outside any value.
    End,
}

/// The sorts of token, but for commas and colons.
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

impl Steps {
    /// For one value, which is at the cursor.
    pub(crate) fn at_value() -> Self {
        Self { due: Due::AtValue, ..Self::default() }
    }

    /// How many containers are open.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.nesting.depth()
    }

    /// Nothing at the root.
    #[inline]
    pub(crate) fn in_object(&self) -> Option<bool> {
        self.nesting.in_object()
    }

    /// Whether a value inside `depth` containers is the last thing that was passed.
    #[inline]
    pub(crate) fn has_passed<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        depth: usize,
    ) -> Result<bool> {
        if self.due == Due::AtDelimiter {
            self.due = after_delimiter(cursor)?;
        }
        Ok(self.due == Due::Comma && self.depth() == depth)
    }

    /// Whether the last token that was taken has more to it.
    pub(crate) fn is_in_token(&self) -> bool {
        matches!(self.due, Due::InString { .. } | Due::InNumber(_))
    }

    /// The closing brackets of the open containers, innermost first.
    pub(crate) fn into_closers(mut self) -> impl Iterator<Item = u8> {
        core::iter::from_fn(move || {
            let is_object = self.nesting.in_object()?;
            self.nesting.pop();
            Some(if is_object { b'}' } else { b']' })
        })
    }

    /// Notes that the cursor has been moved to the start of a value inside `depth` containers.
    pub(crate) fn return_to_value(&mut self, depth: usize) {
        (depth..self.depth()).for_each(|_| self.nesting.pop());
        (self.due, self.gap, self.held, self.bulk_from) = (Due::AtValue, Gap::default(), 0, 0);
    }

    /// Notes that the cursor has been moved over the value that was ahead.
    #[inline]
    pub(crate) fn pass_value(&mut self) {
        self.due = Due::Comma;
    }

    /// Notes that it has been moved over the key that was ahead.
    #[inline]
    pub(crate) fn pass_key(&mut self) {
        self.due = Due::Colon;
    }

    /// Moves over gaps, commas and colons, and says what it has come to.
    #[inline]
    pub(crate) fn ahead<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<Ahead> {
        loop {
            self.due = match self.due {
                Due::AtValue => return Ok(Ahead::Value),
                Due::AtKey { .. } => return Ok(Ahead::Key),
                Due::AtClose => return Ok(Ahead::Close),
                Due::InString { .. } | Due::InNumber(_) => return Ok(Ahead::Rest),
                Due::AtDelimiter => after_delimiter(cursor)?,
                Due::Comma => match (self.gap.pass(cursor)?, self.in_object()) {
                    (0, None) if cursor.is_at_end() => return Ok(Ahead::End),
                    (_, None) => Due::AtValue,
                    (b',', _) => {
                        cursor.at += 1;
                        Due::Next
                    }
                    (_, Some(is_object)) => child(cursor, is_object, false)?,
                },
                Due::First => {
                    self.gap.pass(cursor)?;
                    child(cursor, self.in_object() == Some(true), true)?
                }
                Due::Next => match (self.gap.pass(cursor)?, self.in_object() == Some(true)) {
                    (b'"', true) => Due::AtKey { is_first: false },
                    (b'}', true) | (b']', false) => {
                        cursor.trailing_comma().map(|()| Due::AtClose)?
                    }
                    (_, true) => return Err(cursor.unexpected(Code::ExpectedKey, Code::EofInValue)),
                    (_, false) => Due::AtValue,
                },
                Due::Colon => {
                    self.gap.pass(cursor)?;
                    cursor.colon().map(|()| Due::Value)?
                }
                Due::Value => self.gap.pass(cursor).map(|_| Due::AtValue)?,
            }
        }
    }

    /// Steps over the token that is [ahead](Self::ahead), or over as much of it as the window has.
    /// What it steps over is still in the window.
    #[inline]
    pub(crate) fn take<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<TokenKind> {
        match self.due {
            Due::AtValue => self.take_value(cursor),
            Due::AtKey { .. } => {
                self.check_key_is_new(cursor)?;
                self.take_string(cursor, true)
            }
            Due::InString { is_key } => self.take_string(cursor, is_key),
            Due::InNumber(part) => {
                pieces::rest_of_number(cursor, part).map(|rest| self.took_number(rest))
            }
            _ => {
                cursor.close();
                self.nesting.pop();
                self.due = Due::Comma;
                Ok(TokenKind::Close)
            }
        }
    }

    /// Checks and passes all up to the end of a value that is inside `depth` containers.
    pub(crate) fn skip_to<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        depth: usize,
    ) -> Result<()> {
        while !self.has_passed(cursor, depth)? {
            if self.run(cursor, LONGEST_RUN)?.is_none() {
                self.ahead(cursor)?;
                self.take(cursor)?;
            }
        }
        Ok(())
    }

    /// Brings the key that is ahead into the window, unless it has more than `most` bytes.
    pub(crate) fn hold_key<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        most: usize,
    ) -> Result<bool> {
        let is_held = pieces::hold_string(cursor, &mut self.held, most)?;
        self.held = 0;
        Ok(is_held)
    }

    /// Whether [`hold_key`](Self::hold_key) has run out of input in the key that is ahead.
    #[inline]
    pub(crate) fn is_holding_key(&self) -> bool {
        self.held > 0
    }

    /// After a token in a container: fails if it is a number that the text ends in or that runs
    /// into something else, as in `[12` and `[12x]`. The number may lack digits.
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
        child(cursor, is_object, false).map(drop)
    }

    /// As [`hold_key`](Self::hold_key), for a key that must be read.
    pub(crate) fn require_key<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<()> {
        match self.hold_key(cursor, self.max_bytes.max(USUAL_KEY))? {
            true => Ok(()),
            false => Err(cursor.unexpected(Code::TooLong, Code::TooLong)),
        }
    }

    /// Refuses the key that is ahead if its object has had it, and the dialect minds that.
    #[inline]
    pub(crate) fn check_key_is_new<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> Result<()> {
        if !cursor.dialect.deny_duplicate_keys {
            return Ok(());
        }
        self.require_key(cursor)?;
        cursor.check_key_is_new(self.due == Due::AtKey { is_first: true })
    }

    #[inline]
    fn take_value<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<TokenKind> {
        match cursor.byte() {
            b'"' => return self.take_string(cursor, false),
            bracket @ (b'[' | b'{') => {
                cursor.open()?;
                self.nesting.push(bracket == b'{');
                self.due = Due::First;
                return Ok(TokenKind::Open);
            }
            b't' => pieces::whole(cursor, |cursor| cursor.literal(b"true"))?,
            b'f' => pieces::whole(cursor, |cursor| cursor.literal(b"false"))?,
            b'n' => pieces::whole(cursor, |cursor| cursor.literal(b"null"))?,
            _ => return pieces::number(cursor).map(|rest| self.took_number(rest)),
        }
        self.due = self.after_word();
        Ok(TokenKind::Literal)
    }

    #[inline]
    fn take_string<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
        is_key: bool,
    ) -> Result<TokenKind> {
        self.due = match pieces::string(cursor, !self.is_in_token())? {
            false => Due::InString { is_key },
            true if is_key => Due::Colon,
            true => Due::Comma,
        };
        Ok(if is_key { TokenKind::Key } else { TokenKind::String })
    }

    #[inline]
    fn took_number(&mut self, rest: Option<NumberPart>) -> TokenKind {
        self.due = rest.map_or_else(|| self.after_word(), Due::InNumber);
        TokenKind::Number
    }

    #[inline]
    fn after_word(&self) -> Due {
        if self.depth() == 0 { Due::AtDelimiter } else { Due::Comma }
    }
}

/// At a token where a container's `first` child may start, or else at one after a child that is no comma.
#[inline]
fn child<'de, R: Source<'de>>(cursor: &mut Cursor<R>, is_object: bool, first: bool) -> Result<Due> {
    Ok(match is_object {
        true if cursor.has_member(first)? => Due::AtKey { is_first: first },
        false if cursor.has_element(first)? => Due::AtValue,
        _ => Due::AtClose,
    })
}

/// A reader that fails here has not shown yet what follows the value.
fn after_delimiter<'de, R: Source<'de>>(cursor: &mut Cursor<R>) -> Result<Due> {
    cursor.check_delimiter()?;
    cursor.source.take_failure().map_or(Ok(Due::Comma), Err)
}
