//! Reading JSON one token at a time: the public face of the [tokenizer](crate::lex::tokenizer).
//!
//! This file reads whole tokens and values. [`text`] has the methods for text as it is spelled.

mod path;
mod text;

pub use text::{Piece, TokenStart};

use super::items::{ItemState, Items};
use super::pattern::Grammar;
use super::selector::{Roots, Selector};
use crate::de::{Deserializer, Read};
use crate::error::{Error, ErrorKind, Path, Result};
use crate::kernel;
use crate::lex::tokenizer::Upcoming;
use alloc::format;
use alloc::string::String;
use path::OpenPath;
use serde::Deserialize;

/// A token of JSON text, other than a comma or a colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token<'a> {
    /// `{`.
    BeginObject,
    /// `}`.
    EndObject,
    /// `[`.
    BeginArray,
    /// `]`.
    EndArray,
    /// A member's key, unescaped.
    Key(&'a str),
    /// Any other string, unescaped.
    String(&'a str),
    /// The text of a number.
    Number(&'a str),
    /// `true` or `false`.
    Bool(bool),
    /// `null`.
    Null,
}

/// Reads the tokens of any number of root values, and checks their grammar. Made by
/// [`Deserializer::tokens`].
///
/// After bad syntax, a failed read or a limit, every call returns that error again.
#[derive(Debug)]
pub struct Tokens<R> {
    items: Items<R>,
    progress: Progress,
    /// Whether the selector has found a root value that has not started.
    is_at_root: bool,
    /// The offset after the latest token.
    end: u64,
}

/// The state that is updated while a token borrows from the cursor.
#[derive(Debug, Default)]
struct Progress {
    path: OpenPath,
    status: Status,
}

/// Whether reading can continue.
#[derive(Debug, Default)]
enum Status {
    #[default]
    Reading,
    /// A `Deserialize` impl is running, or else has panicked.
    InValue,
    Failed(Error),
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads the input one token at a time, as `Decoder.Token` does in Go.
    ///
    /// ```
    /// use usher_json::{Deserializer, stream::Token};
    ///
    /// let mut tokens = Deserializer::from_str(r#"{"rows": [[1, 2], [3, 4]]}"#).tokens();
    /// assert_eq!(tokens.next_token()?, Some(Token::BeginObject));
    /// assert_eq!(tokens.next_token()?, Some(Token::Key("rows")));
    /// assert_eq!(tokens.next_token()?, Some(Token::BeginArray));
    /// let mut sum = 0;
    /// while tokens.has_more()? {
    ///     sum += tokens.read::<[u8; 2]>()?[1];
    /// }
    /// assert_eq!((sum, tokens.pointer().as_str()), (6, "/rows/1"));
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    pub fn tokens(self) -> Tokens<R> {
        Tokens::new(Items::new(self, "", Grammar::Pattern))
    }

    /// Like [`tokens`](Self::tokens), with the matches of a [pattern](crate::stream#patterns) as the
    /// root values. The rest of the input is checked and skipped.
    ///
    /// ```
    /// use usher_json::{Deserializer, stream::Token};
    ///
    /// let mut tokens = Deserializer::from_str(r#"[{"id": 1.50}, {}]"#).tokens_at("/*/id")?;
    /// assert_eq!(tokens.next_token()?, Some(Token::Number("1.50")));
    /// assert_eq!(tokens.pointer(), "/0/id");
    /// assert_eq!(tokens.next_token()?, None);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pattern` is malformed.
    pub fn tokens_at(self, pattern: &str) -> Result<Tokens<R>> {
        let items = Items::new(self, pattern, Grammar::Pattern);
        match items.state {
            ItemState::Failing(error) => Err(error),
            _ => Ok(Tokens::new(items)),
        }
    }
}

impl<'de, R: Read<'de>> Tokens<R> {
    /// Refuses an input that is not exactly one value, as `from_slice` does.
    #[must_use]
    pub fn one_value(mut self) -> Self {
        self.items.selector.roots = Roots::One;
        self
    }

    /// Returns the next token, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// Fails on bad syntax, if the reader fails, if nesting passes
    /// [`max_depth`](crate::ReadOptions::max_depth), or if the token is longer than
    /// [`max_bytes`](crate::ReadOptions::max_bytes).
    #[inline]
    pub fn next_token(&mut self) -> Result<Option<Token<'_>>> {
        let token = match (self.upcoming()?, self.items.de.cursor.byte()) {
            (Upcoming::End, _) => return Ok(None),
            (Upcoming::Continuation, _) => return Err(self.misplaced("a whole token")),
            (Upcoming::Key, _) => Token::Key(self.string(Upcoming::Key)?),
            (Upcoming::Close, _) => {
                match self.bracket_or_literal().map(|()| self.progress.path.close())? {
                    true => Token::EndObject,
                    false => Token::EndArray,
                }
            }
            (Upcoming::Value, first) => {
                self.start_value();
                match first {
                    b'"' => Token::String(self.string(Upcoming::Value)?),
                    b'[' | b'{' => {
                        self.bracket_or_literal()?;
                        self.progress.path.open(first == b'{');
                        if first == b'{' { Token::BeginObject } else { Token::BeginArray }
                    }
                    b't' | b'f' => {
                        self.bracket_or_literal().map(|()| Token::Bool(first == b't'))?
                    }
                    b'n' => self.bracket_or_literal().map(|()| Token::Null)?,
                    _ => Token::Number(self.number()?),
                }
            }
        };
        Ok(Some(token))
    }

    /// Returns whether the open container, or else the input, has another child.
    ///
    /// # Errors
    ///
    /// Fails on bad syntax before that child, or if the reader fails.
    #[inline]
    pub fn has_more(&mut self) -> Result<bool> {
        Ok(!matches!(self.upcoming()?, Upcoming::Close | Upcoming::End))
    }

    /// Reads the next value whole.
    ///
    /// # Errors
    ///
    /// Fails as [`next_token`](Self::next_token) does, with `max_bytes` for the whole value. If the
    /// value does not fit `T`, the error has its full path, and reading goes on after the value. If
    /// no value is next, but a key or a closing bracket, nothing is consumed.
    pub fn read<T: Deserialize<'de>>(&mut self) -> Result<T> {
        self.expect_value()?;
        self.progress.status = Status::InValue;
        let read = self.items.read_value().map_err(|error| self.items.or_too_long(error));
        self.progress.status = Status::Reading;
        match read {
            Ok(value) => self.finish_read().map(|()| value),
            Err(error) if error.is_data() && !self.items.de.cursor.is_halted() => {
                let error = self.progress.locate(error, &self.items.selector, 0);
                // The value is one error, however many of its keys are repeated.
                let dialect = self.items.de.cursor.dialect;
                self.items.de.cursor.dialect.deny_duplicate_keys = false;
                // The next call reports a failure to skip the rest of the value.
                drop(self.finish_read());
                self.items.de.cursor.dialect = dialect;
                Err(error)
            }
            Err(error) => Err(self.fail(error)),
        }
    }

    /// Checks and skips the next value, in constant memory. At a key, it skips the whole member.
    ///
    /// # Errors
    ///
    /// Fails on bad syntax, if the reader fails, or if nesting passes `max_depth`. If a closing
    /// bracket or the end of the input is next, it fails and consumes nothing.
    pub fn skip(&mut self) -> Result<()> {
        if self.upcoming()? == Upcoming::Key {
            while self.next_piece()?.is_some_and(|piece| !piece.ends) {}
        }
        self.expect_value()?;
        self.skip_value().map_err(|error| self.fail(error))
    }

    /// Skips what is left of the root value that has started, and returns whether another follows.
    /// If that is not read, the next call skips it too.
    ///
    /// # Errors
    ///
    /// Fails as [`skip`](Self::skip) does.
    pub fn next_root(&mut self) -> Result<bool> {
        self.progress.check()?;
        self.progress.path.clear();
        self.find_root()?;
        Ok(self.is_at_root && self.peek()?.is_some())
    }

    /// Returns the JSON Pointer of the latest token or value. That of a bracket is its container's,
    /// and that of a key is its member's.
    pub fn pointer(&self) -> String {
        let (mut inner, path) = (Path::default(), &self.progress.path);
        path.steps(path.depth()).for_each(|step| inner.prepend(step));
        self.items.selector.pointer() + &inner.pointer()
    }

    /// Returns the offset in the input after the latest token or value. UTF-16 is counted as the
    /// UTF-8 that it becomes.
    pub fn byte_offset(&self) -> u64 {
        self.end
    }

    fn new(items: Items<R>) -> Self {
        Self { end: items.reached(), items, progress: Progress::default(), is_at_root: false }
    }

    /// Moves to the next token, which may be in the next root value.
    #[cfg_attr(optimized, inline(always))]
    fn upcoming(&mut self) -> Result<Upcoming> {
        self.progress.check()?;
        let is_after_root = self.progress.path.depth() == 0
            && !self.is_at_root
            && !self.items.selector.tokenizer.is_in_token();
        if is_after_root && !self.find_root()? {
            return Ok(Upcoming::End);
        }
        let Items { de, selector, .. } = &mut self.items;
        selector.tokenizer.peek(&mut de.cursor).map_err(|error| self.fail_between_children(error))
    }

    #[inline(never)]
    fn find_root(&mut self) -> Result<bool> {
        // These errors have their paths already.
        self.is_at_root = self.items.advance().map_err(|error| self.progress.halt(error))?;
        Ok(self.is_at_root)
    }

    #[inline]
    fn start_value(&mut self) {
        self.is_at_root = false;
        self.progress.path.start_value();
    }

    /// Starts the next value, or fails if something else is next.
    fn expect_value(&mut self) -> Result<()> {
        if self.upcoming()? != Upcoming::Value {
            return Err(self.misplaced("a value"));
        }
        self.start_value();
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn bracket_or_literal(&mut self) -> Result<()> {
        let Items { de, selector, .. } = &mut self.items;
        let consumed = selector.tokenizer.consume(&mut de.cursor);
        self.end = de.cursor.offset();
        consumed.map(drop).map_err(|error| self.fail(error))
    }

    /// Reads the string at the cursor, which is a key or a value.
    #[cfg_attr(optimized, inline(always))]
    fn string(&mut self, upcoming: Upcoming) -> Result<&str> {
        let cursor = &self.items.de.cursor;
        let checks_key = upcoming == Upcoming::Key && cursor.dialect.deny_duplicate_keys;
        if checks_key || !cursor.source.holds_string(cursor.index()) || self.may_be_too_long() {
            self.hold_string(upcoming)?;
        }
        let Self { items: Items { de, selector, .. }, progress, end, .. } = self;
        let text = match de.cursor.held_string() {
            Ok((text, after)) => {
                *end = after;
                text
            }
            Err(error) => {
                let left_out = usize::from(upcoming == Upcoming::Key);
                return Err(progress.halt_in(error, selector, left_out));
            }
        };
        if upcoming == Upcoming::Key {
            selector.tokenizer.mark_key_consumed();
            progress.path.start_member(text);
        } else {
            selector.tokenizer.mark_value_consumed();
        }
        Ok(text)
    }

    /// Brings the string at the cursor into the window, and applies the limits and checks to it.
    #[inline(never)]
    fn hold_string(&mut self, upcoming: Upcoming) -> Result<()> {
        let Items { de, selector: Selector { tokenizer, .. }, start, .. } = &mut self.items;
        *start = de.cursor.offset();
        if upcoming == Upcoming::Key {
            let held = tokenizer.check_key_is_new(&mut de.cursor);
            let held = held.and_then(|()| tokenizer.require_key(&mut de.cursor));
            return held.map_err(|error| self.fail_between_children(error));
        }
        let error = match tokenizer.hold_key(&mut de.cursor, de.max_bytes) {
            Ok(true) => return Ok(()),
            Ok(false) => self.items.too_long(),
            Err(error) => error,
        };
        Err(self.fail(error))
    }

    #[inline]
    fn number(&mut self) -> Result<&str> {
        let start = self.items.de.cursor.offset();
        self.consume_number().map_err(|error| self.fail(error))?;
        let cursor = &self.items.de.cursor;
        self.end = cursor.offset();
        let (window, length) = (cursor.source.window(), (self.end - start) as usize);
        Ok(&kernel::ascii_run(&window[..cursor.index()], cursor.index() - length)[..length])
    }

    #[inline]
    fn consume_number(&mut self) -> Result<()> {
        let items = &mut self.items;
        items.start = items.de.cursor.offset();
        items.limit();
        items.de.cursor.skip_number().map_err(|error| items.or_too_long(error))?;
        if items.de.cursor.offset() - items.start > items.de.max_bytes as u64 {
            return Err(items.too_long());
        }
        items.de.cursor.source.limit(None);
        items.selector.tokenizer.mark_number_consumed();
        items.selector.tokenizer.check_number_is_whole(&mut items.de.cursor)
    }

    /// Returns whether the rest of the window is longer than one token may be.
    #[inline]
    fn may_be_too_long(&self) -> bool {
        let de = &self.items.de;
        de.cursor.source.window().len() - de.cursor.index() > de.max_bytes
    }

    /// Skips whatever a type has left unread of its value.
    fn finish_read(&mut self) -> Result<()> {
        let finished = self.items.finish_value().and_then(|has_read| match has_read {
            true => {
                self.items.selector.tokenizer.mark_value_consumed();
                Ok(())
            }
            false => self.skip_value(),
        });
        self.end = self.items.reached();
        finished.map_err(|error| self.fail(error))
    }

    fn skip_value(&mut self) -> Result<()> {
        let Items { de, selector: Selector { tokenizer, .. }, .. } = &mut self.items;
        tokenizer.skip_to(&mut de.cursor, tokenizer.depth())?;
        self.end = de.cursor.offset();
        tokenizer.check_number_is_whole(&mut de.cursor)
    }

    /// Ends all reading with `error`, which is in the latest child.
    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.progress.halt_in(error, &self.items.selector, 0)
    }

    /// Ends all reading with `error`, which is in the open container.
    #[cold]
    fn fail_between_children(&mut self, error: Error) -> Error {
        self.progress.halt_in(error, &self.items.selector, 1)
    }

    /// Returns the error for a call that needs `wanted` to be next. Reading can continue.
    #[cold]
    fn misplaced(&mut self, wanted: &str) -> Error {
        let found = match self.upcoming() {
            Ok(Upcoming::Key) => "a key",
            Ok(Upcoming::Close) => "the end of its container",
            Ok(Upcoming::Continuation) => "the rest of a token",
            _ => "the end of the input",
        };
        let error =
            Error::plain(ErrorKind::InvalidType, format!("expected {wanted}, found {found}"));
        let cursor = &mut self.items.de.cursor;
        let error = error.located(cursor.position(cursor.index(), cursor.index() + 1));
        self.progress.locate(error, &self.items.selector, 1)
    }
}

impl Progress {
    /// Fails if reading has ended with an error.
    #[inline]
    fn check(&self) -> Result<()> {
        match &self.status {
            Status::Reading => Ok(()),
            Status::InValue => Err(Error::after_panic()),
            Status::Failed(error) => Err(error.duplicate()),
        }
    }

    /// Adds the path to `error`, without the steps into the innermost `left_out` containers.
    #[cold]
    fn locate(&self, error: Error, selector: &Selector, left_out: usize) -> Error {
        let steps = self.path.steps(self.path.depth().saturating_sub(left_out));
        selector.in_match(steps.fold(error, Error::in_child))
    }

    #[cold]
    fn halt(&mut self, error: Error) -> Error {
        self.status = Status::Failed(error.duplicate());
        error
    }

    #[cold]
    fn halt_in(&mut self, error: Error, selector: &Selector, left_out: usize) -> Error {
        self.halt(self.locate(error, selector, left_out))
    }
}
