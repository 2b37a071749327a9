//! A value that is being read, from a stream or from a text that is held.

use super::recent::Recent;
use super::text::Text;
use super::{Input, TREE_DEPTH, Visit, advice};
use crate::failure::{Failure, Result};
use crate::output::report::{self, Passage, Report};
use serde::de::DeserializeOwned;
use std::fmt::Display;
use std::io::{Read, Write};
use usher_json::de::{IoRead, SliceRead};
use usher_json::stream::{Piece, TokenStart, Tokens};
use usher_json::value::RawValue;
use usher_json::{Document, Error, ReadOptions};

/// One value of an input. The methods act on what is at the cursor: at first the value itself, and
/// then its parts.
pub(crate) struct Record<'a> {
    pub(crate) input: &'a Input,
    tokens: AnyTokens<'a>,
    origin: Origin<'a>,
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
        Self { input, tokens: AnyTokens::Reader(tokens), origin: Origin::Streamed(input, recent) }
            .each(visit)
    }

    pub(super) fn each_held(
        text: &'a Text<'a>,
        tokens: Tokens<SliceRead<'a>>,
        visit: &mut Visit<'_>,
    ) -> Result {
        Self { input: text.input, tokens: AnyTokens::Slice(tokens), origin: Origin::Held(text) }
            .each(visit)
    }

    fn each(mut self, visit: &mut Visit<'_>) -> Result {
        while tokens!(self.next_root()).map_err(|error| self.origin.failure(error))? {
            visit(&mut self)?;
        }
        Ok(())
    }

    /// Returns the first byte of the next token.
    pub(crate) fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.next_start()?.map(|start| start.byte))
    }

    pub(crate) fn next_start(&mut self) -> Result<Option<TokenStart>> {
        tokens!(self.peek()).map_err(|error| self.origin.failure(error))
    }

    /// Returns whether the open container has another child.
    pub(crate) fn has_child(&mut self) -> Result<bool> {
        Ok(!matches!(self.peek()?, None | Some(b']' | b'}')))
    }

    pub(crate) fn piece(&mut self) -> Result<Option<Piece<'_>>> {
        tokens!(self.next_piece()).map_err(|error| self.origin.failure(error))
    }

    /// Steps over a value, or at a key over its member.
    pub(crate) fn skip(&mut self) -> Result {
        tokens!(self.skip()).map_err(|error| self.origin.failure(error))
    }

    /// Writes a value as it is spelled, on one line or with `indent`.
    pub(crate) fn copy(&mut self, indent: Option<&str>, out: &mut dyn Write) -> Result {
        tokens!(self.copy(indent, out)).map_err(|error| self.origin.failure(error))
    }

    pub(crate) fn read<T: DeserializeOwned>(&mut self) -> Result<T> {
        tokens!(self.read()).map_err(|error| self.origin.failure(error))
    }

    /// Reads a value, and calls `look` with its text and a tree that keeps every key and digit.
    pub(crate) fn with_tree<T>(
        &mut self,
        look: impl FnOnce(&Self, &RawValue, &Document<'_>) -> Result<T>,
    ) -> Result<T> {
        let json: Box<RawValue> = self.read()?;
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

    /// Returns the text from `offset` to the end of the input, or an empty one if that is no longer
    /// kept.
    pub(crate) fn rest_from(&self, offset: usize) -> Vec<u8> {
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
            Origin::Held(text) if test(text) => Some(text.as_str()),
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
