//! A value that is being read, from a stream or from a text that is held.

use super::recent::Recent;
use super::text::Text;
use super::{Input, TEXT_DEPTH, TREE_DEPTH, Visit, advice};
use crate::failure::{Failure, Result};
use crate::mask::{self, MASK, Masker};
use crate::output::report::{self, Passage, Report};
use std::fmt::Display;
use std::io::{Read, Write};
use usher_json::de::{IoRead, SliceRead};
use usher_json::stream::{self, TokenKind, TokenStart, Tokens};
use usher_json::value::RawValue;
use usher_json::{Document, Error, ReadOptions};

/// One value of an input. The methods act on what is at the cursor: at first the value itself, and
/// then its parts. A value that `--mask` covers appears as the string `"***"`, except to
/// [`copy`](Self::copy).
pub(crate) struct Record<'a> {
    pub(crate) input: &'a Input,
    tokens: AnyTokens<'a>,
    origin: Origin<'a>,
    masker: Masker,
}

/// A token or a part of one, like the library's [`stream::Piece`]. It may also be a mask.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'a> {
    pub(crate) kind: TokenKind,
    pub(crate) text: &'a [u8],
    pub(crate) starts: bool,
    pub(crate) ends: bool,
}

impl Piece<'_> {
    /// Adds the quotes that a piece of a string lacks, so that it can be decoded alone.
    pub(crate) fn in_quotes(&self) -> Vec<u8> {
        let quote = |has_one: bool| &b"\""[usize::from(has_one)..];
        [quote(self.starts), self.text, quote(self.ends)].concat()
    }
}

/// The tokens that a record reads, from either kind of source.
enum AnyTokens<'a> {
    Reader(Tokens<IoRead<Box<dyn Read + 'a>>>),
    Slice(Tokens<SliceRead<'a>>),
}

/// Where the text for a message is.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Streamed(&'a Input, &'a Recent),
    Held(&'a Text<'a>),
}

/// Calls a method of either kind of [`AnyTokens`].
macro_rules! tokens {
    ($record:ident.$($call:tt)*) => {
        match &mut $record.tokens {
            AnyTokens::Reader(tokens) => tokens.$($call)*,
            AnyTokens::Slice(tokens) => tokens.$($call)*,
        }
    };
}

impl<'a> Record<'a> {
    pub(super) fn each_streamed(
        input: &'a Input,
        recent: &'a Recent,
        tokens: Tokens<IoRead<Box<dyn Read + 'a>>>,
        visit: &mut Visit<'_>,
    ) -> Result {
        Self::each(input, AnyTokens::Reader(tokens), Origin::Streamed(input, recent), visit)
    }

    pub(super) fn each_held(
        text: &'a Text<'a>,
        tokens: Tokens<SliceRead<'a>>,
        visit: &mut Visit<'_>,
    ) -> Result {
        Self::each(text.input, AnyTokens::Slice(tokens), Origin::Held(text), visit)
    }

    fn each(
        input: &'a Input,
        tokens: AnyTokens<'a>,
        origin: Origin<'a>,
        visit: &mut Visit<'_>,
    ) -> Result {
        let mut record = Self { input, tokens, origin, masker: Masker::default() };
        while tokens!(record.next_root()).map_err(|error| origin.failure(error))? {
            record.masker.start_root(|| tokens!(record.pointer()));
            visit(&mut record)?;
        }
        Ok(())
    }

    /// Returns the first byte of the next token.
    pub(crate) fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.next_start()?.map(|start| if self.masker.is_due { b'"' } else { start.byte }))
    }

    pub(crate) fn next_start(&mut self) -> Result<Option<TokenStart>> {
        tokens!(self.peek()).map_err(|error| self.origin.failure(error))
    }

    /// Returns whether the open container has another child.
    pub(crate) fn has_child(&mut self) -> Result<bool> {
        Ok(!matches!(self.peek()?, None | Some(b']' | b'}')))
    }

    pub(crate) fn piece(&mut self) -> Result<Option<Piece<'_>>> {
        if self.masker.is_due {
            self.skip()?;
            let text = MASK.as_bytes();
            return Ok(Some(Piece { kind: TokenKind::String, text, starts: true, ends: true }));
        }
        let piece = tokens!(self.next_piece()).map_err(|error| self.origin.failure(error))?;
        let Some(stream::Piece { kind, text, starts, ends, .. }) = piece else { return Ok(None) };
        let piece = Piece { kind, text, starts, ends };
        if kind == TokenKind::Key {
            self.masker.push_key(&piece);
        }
        Ok(Some(piece))
    }

    /// Steps over a value, or at a key over its member.
    pub(crate) fn skip(&mut self) -> Result {
        tokens!(self.skip()).map_err(|error| self.origin.failure(error))?;
        self.masker.is_due = false;
        Ok(())
    }

    /// Writes a value as it is spelled, on one line or with `indent`.
    pub(crate) fn copy(&mut self, indent: Option<&str>, out: &mut dyn Write) -> Result {
        tokens!(self.copy(indent, out)).map_err(|error| self.origin.failure(error))
    }

    /// Reads the text of a value.
    pub(crate) fn read_raw(&mut self) -> Result<Box<RawValue>> {
        if self.masker.is_due {
            self.skip()?;
            return Ok(RawValue::from_string(MASK.into())?);
        }
        let json = tokens!(self.read()).map_err(|error| self.origin.failure(error))?;
        let Some(options) = mask::options() else { return Ok(json) };
        let masked = usher_json::to_vec_with_options(&json, options)?;
        Ok(usher_json::from_slice_with_options(&masked, &self.input.options(TEXT_DEPTH))?)
    }

    /// Reads a value, and calls `look` with its text and a tree that keeps every key and digit.
    pub(crate) fn with_tree<T>(
        &mut self,
        look: impl FnOnce(&Self, &RawValue, &Document<'_>) -> Result<T>,
    ) -> Result<T> {
        let json = self.read_raw()?;
        let options = ReadOptions::new().max_depth(TREE_DEPTH).exact_numbers(true);
        match Document::parse_with_options(json.get().as_bytes(), &options) {
            Ok(tree) => look(self, &json, &tree),
            Err(error) => Err(self.failure_in(json.get().as_bytes(), &error)),
        }
    }

    /// Returns the failure for an error in decoding `part`, which has just been read.
    pub(crate) fn failure_in(&mut self, part: &[u8], error: &Error) -> Failure {
        let end = self.byte_offset();
        let (input, recent) = match self.origin {
            // Masked text has other positions than the input.
            _ if mask::is_on() => return self.message(report::what(error)),
            Origin::Streamed(input, recent) => (input, recent),
            // Reading the whole text fails in the same way, at a position that the user can find.
            Origin::Held(text) => {
                return text.value().err().unwrap_or_else(|| self.message(error));
            }
        };
        recent.look(|kept| {
            let start = kept.skip(end.saturating_sub(part.len()).saturating_sub(kept.offset));
            let lines_to_end = kept.skip(end.saturating_sub(kept.offset)).lines;
            let lines =
                lines_to_end.saturating_sub(Passage::after_lines(0, part).skip(part.len()).lines);
            let passage = Passage { text: part, offset: 0, lines, columns: start.columns };
            Failure::Input(Report::within(&input.name, passage, error))
        })
    }

    /// Returns the text of a string that is cut short, from `offset` to the end of the input, or an
    /// empty one if that is no longer kept.
    pub(crate) fn rest_from(&self, offset: usize) -> Vec<u8> {
        if self.masker.is_due {
            return MASK.trim_end_matches('"').into();
        }
        let Origin::Streamed(_, recent) = self.origin else { return Vec::new() };
        let rest =
            |kept: Passage<'_>| Some(kept.text.get(offset.checked_sub(kept.offset)?..)?.to_vec());
        recent.look(rest).unwrap_or_default()
    }

    fn byte_offset(&mut self) -> usize {
        usize::try_from(tokens!(self.byte_offset())).unwrap_or(usize::MAX)
    }

    /// Returns the whole text around this value, if that has a comment.
    pub(crate) fn commented_text(&self) -> Option<&'a str> {
        self.text_if(Text::has_comments)
    }

    /// Returns the whole text around this value, if that is Hjson with findings of `lint`.
    pub(crate) fn text_with_findings(&self) -> Option<&'a str> {
        self.text_if(Text::has_findings)
    }

    fn text_if(&self, test: impl FnOnce(&Text<'a>) -> bool) -> Option<&'a str> {
        match self.origin {
            // Under `--mask` the text is withheld: it still has the secrets, and so may its comments.
            Origin::Held(text) if !mask::is_on() && test(text) => Some(text.as_str()),
            _ => None,
        }
    }

    /// Returns a failure of the value as a whole.
    pub(crate) fn message(&self, why: impl Display) -> Failure {
        Failure::Input(match self.origin {
            Origin::Held(text) => Report::new(&text.place(), why),
            Origin::Streamed(input, _) => Report::new(&input.name, why),
        })
    }

    /// Returns the failure for an error in writing the value, whose place in the input is not known.
    pub(crate) fn unwritable(&self, error: Error) -> Failure {
        if error.is_io() { error.into() } else { self.message(report::what(&error)) }
    }
}

impl Origin<'_> {
    fn failure(self, error: Error) -> Failure {
        match self {
            Self::Streamed(input, recent) if error.is_io() && recent.has_failed() => {
                input.unreadable(error.into())
            }
            _ if error.is_io() => error.into(),
            Self::Held(text) => text.failure(&error),
            Self::Streamed(input, recent) => recent.look_around(|kept, sample| {
                let report = Report::within(&input.name, kept, &error);
                let hint = advice::hint(input, &error, sample);
                let report = hint.into_iter().fold(report, Report::with_hint);
                if error.is_eof() { Failure::Cut(report) } else { Failure::Input(report) }
            }),
        }
    }
}
