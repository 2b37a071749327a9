//! Splitting the input into lines.

use super::items::too_long;
use crate::de::Deserializer;
use crate::error::{Code, Error, Result};
use crate::input::Source;
use crate::input::encoding::wide_encoding;
use crate::kernel::{self, Block, BlockJob, BlockLoader, is_whitespace};
use crate::lex::tokenizer::read_more;
use core::ops::Range;

/// Brings each line that is not blank into the window.
pub(super) struct Splitter<R> {
    pub(super) de: Deserializer<R>,
    /// Where the latest line is in the window.
    pub(super) text: Range<usize>,
    /// How many line breaks are before the cursor.
    pub(super) breaks: u64,
    state: LineState,
}

/// Where the splitter is in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineState {
    First,
    Reading,
    /// In a line that is too long.
    Skipping,
    /// The latest line had no line break, and the input may grow.
    Unterminated,
    Ended,
}

impl<'de, R: Source<'de>> Splitter<R> {
    pub(super) fn new(mut de: Deserializer<R>) -> Self {
        let (at, cursor) = (de.cursor.reached(), &mut de.cursor);
        cursor.source.expect_to_read_all();
        cursor.source.pass_invalid_utf16();
        let breaks = cursor.source.position(at, at).line as u64 - 1;
        Self { de, text: 0..0, breaks, state: LineState::First }
    }

    /// Moves to the next line, if there is one.
    #[inline]
    pub(super) fn advance(&mut self) -> Result<bool> {
        if self.take_plain_line() { Ok(true) } else { self.take_any_line() }
    }

    /// Takes the next line if it has no indent, is not too long, and is in the window with its end.
    #[inline]
    fn take_plain_line(&mut self) -> bool {
        let cursor = &mut self.de.cursor;
        let (window, start) = (cursor.source.window(), cursor.index() + 1);
        if self.state != LineState::Reading
            || !matches!(window.get(cursor.index()..start + 1), Some([b'\n', b'!'..=b'~']))
        {
            return false;
        }
        let end = line_end(window, start);
        let is_plain = end < window.len() && end - start <= self.de.max_bytes;
        if is_plain {
            self.text = start..end - usize::from(window[end - 1] == b'\r');
            cursor.seek(end);
            self.breaks += 1;
        }
        is_plain
    }

    #[inline(never)]
    fn take_any_line(&mut self) -> Result<bool> {
        self.text = 0..0;
        // Any error but a line's own leaves the state `Ended`.
        let state = core::mem::replace(&mut self.state, LineState::Ended);
        self.de.cursor.source.limit(None);
        match state {
            LineState::First => self.check_start()?,
            LineState::Reading | LineState::Unterminated => {}
            LineState::Skipping if self.skip_line()? => {}
            LineState::Skipping => {
                self.de.cursor.source.forget_end();
                self.state = LineState::Skipping;
                return Ok(false);
            }
            LineState::Ended => return Ok(false),
        }
        let breaks = self.breaks;
        let has_more = self.skip_blanks()?;
        let continues_line = state == LineState::Unterminated && self.breaks == breaks;
        let cursor = &mut self.de.cursor;
        if !has_more {
            cursor.source.forget_end();
            self.state = if continues_line { LineState::Unterminated } else { LineState::Reading };
            return Ok(false);
        }
        if continues_line {
            self.state = LineState::Skipping;
            let error = Error::code(Code::TrailingCharacters)
                .located(cursor.position(cursor.index(), cursor.index() + 1));
            return Err(
                error.with_hint("this continues a line that was read before it was complete")
            );
        }
        self.hold_line().map(|()| true)
    }

    /// A slice of UTF-16 or UTF-32 gets the one error that says so, and not one for each line.
    #[cold]
    fn check_start(&mut self) -> Result<()> {
        let cursor = &mut self.de.cursor;
        cursor.finish_value()?;
        match cursor.index() == 0 && cursor.source.whole().and_then(wide_encoding).is_some() {
            true => cursor.end(),
            false => Ok(()),
        }
    }

    /// Returns false if the input ends before the line does.
    #[cold]
    fn skip_line(&mut self) -> Result<bool> {
        let cursor = &mut self.de.cursor;
        loop {
            cursor.seek(line_end(cursor.source.window(), cursor.index()));
            if !cursor.is_at_end() || !read_more(cursor)? {
                return Ok(!cursor.is_at_end());
            }
        }
    }

    /// Skips white space and blank lines. Returns false at the end of the input.
    #[inline]
    fn skip_blanks(&mut self) -> Result<bool> {
        let cursor = &mut self.de.cursor;
        loop {
            match cursor.source.window().get(cursor.index()).copied() {
                Some(byte) if is_whitespace(byte) => {
                    self.breaks += u64::from(byte == b'\n');
                    cursor.advance(1);
                }
                Some(_) => return Ok(true),
                None if read_more(cursor)? => {}
                None => return Ok(false),
            }
        }
    }

    #[inline]
    fn hold_line(&mut self) -> Result<()> {
        let (cursor, max_bytes) = (&mut self.de.cursor, self.de.max_bytes);
        let limit = cursor.offset().saturating_add(max_bytes as u64);
        cursor.source.limit(Some(limit.saturating_add(b"\r\n".len() as u64)));
        let mut length = 0;
        let content = loop {
            let window = cursor.source.window();
            let end = line_end(window, cursor.index() + length);
            length = end - cursor.index();
            let content = length - usize::from(window[end - 1] == b'\r');
            if end < window.len() || content > max_bytes || !read_more(cursor)? {
                break content;
            }
        };
        if content > max_bytes {
            self.state = LineState::Skipping;
            return Err(too_long(cursor, limit));
        }
        self.text = cursor.index()..cursor.index() + content;
        cursor.advance(length);
        self.state = if cursor.is_at_end() { LineState::Unterminated } else { LineState::Reading };
        Ok(())
    }

    /// Moves an error in the current line to its position in the whole input.
    #[cold]
    pub(super) fn in_line(&mut self, error: Error) -> Error {
        let cursor = &mut self.de.cursor;
        let text = &cursor.source.window()[self.text.clone()];
        let (before, rest) = text.split_at_checked(error.offset()).unwrap_or_default();
        let hint = match rest {
            [0xed, 0xa0..=0xbf, ..] => Some("this is half of a surrogate pair"),
            _ if !error.has_code(Code::TrailingCharacters) => None,
            _ if before.ends_with(b"\r") => {
                Some("these lines end in CR alone; save the file with LF or CRLF")
            }
            [b'[' | b'{' | b'"', ..] => {
                Some("NDJSON has one value a line, and another starts here")
            }
            _ => None,
        };
        let error = hint.into_iter().fold(error, Error::with_hint);
        error.moved_to(cursor.position(self.text.start, self.text.start))
    }
}

/// Returns the index of the first line feed from `at` on, or else the length of `bytes`.
#[inline]
fn line_end(bytes: &[u8], at: usize) -> usize {
    /// Searches whole blocks of 64 bytes.
    struct LineFeedSearch<'a>(&'a [u8]);

    impl BlockJob for LineFeedSearch<'_> {
        /// The line feed's index, or else how many bytes are known to have none.
        type Output = usize;

        #[inline(always)]
        fn run<L: BlockLoader>(self, loader: L) -> usize {
            let mut passed = 0;
            for chunk in self.0.as_chunks().0 {
                let found = loader.block(chunk).equals(b'\n');
                if found != 0 {
                    return passed + found.trailing_zeros() as usize;
                }
                passed += chunk.len();
            }
            passed
        }
    }

    let at = at
        + if kernel::BLOCKS_ARE_FAST {
            kernel::with_blocks(LineFeedSearch(&bytes[at..]))
        } else {
            0
        };
    bytes[at..].iter().position(|&byte| byte == b'\n').map_or(bytes.len(), |found| at + found)
}
