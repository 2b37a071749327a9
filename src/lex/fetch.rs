//! Bringing a whole string or number into a reader's window, so that one grammar serves all inputs.
//!
//! A reader that must not be read past the value is read one byte at a time, which is called
//! *pulling* here. Three shortcuts check a token while pulling it. Without them, such a reader
//! takes more instructions in the benchmark: 5% for plain strings (`pulls_plain_string`), 43% for
//! numbers (`pull_numeral`), and 70% for text with many escapes (`pull_escaped`).

use super::cursor::Cursor;
use super::number::{self, Numeral};
use super::string::{self, LoneSurrogate};
use crate::error::Result;
use crate::input::Source;
use crate::kernel;

impl<'de, R: Source<'de>> Cursor<R> {
    /// Pulls the string at the cursor, and returns whether it ended with no escape.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn pulls_plain_string(&mut self) -> bool {
        let last = self.source.pull_run(self.at + 1, is_plain_in_string);
        last.is_some_and(|last| self.byte_before(last + 1) == b'"')
    }

    /// Reads more until the window holds the string at the cursor, or a byte that ends it in error.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn buffer_string(
        &mut self,
        controls: bool,
        surrogates: LoneSurrogate,
    ) -> Result<()> {
        if self.source.holds_string(self.at) {
            Ok(())
        } else {
            self.buffer_cut_string(controls, surrogates)
        }
    }

    #[inline(never)]
    fn buffer_cut_string(&mut self, controls: bool, surrogates: LoneSurrogate) -> Result<()> {
        // `in_pair` is set after the first half of a surrogate pair, which the second must follow.
        let (mut length, mut in_pair) = (1, false);
        loop {
            if !in_pair {
                if let Some(last) = self.source.pull_run(self.at + length, is_plain_in_string) {
                    length = last - self.at;
                    if self.source.window()[last] == b'\\' {
                        length = self.pull_escaped(last) - self.at;
                    }
                } else {
                    length = kernel::string_run(self.source.window(), self.at + length) - self.at;
                }
            }
            match self.look_ahead(length) {
                Some(b'"') => return Ok(()),
                Some(..0x20) if !controls => return Ok(()),
                Some(b'\\') => match self.buffer_escape(length, surrogates, in_pair) {
                    Escape::Complete { length: more } => (length, in_pair) = (length + more, false),
                    Escape::HighSurrogate => (length, in_pair) = (length + 6, true),
                    Escape::Invalid => return Ok(()),
                    Escape::CutShort => break,
                },
                Some(_) if in_pair => return Ok(()),
                Some(_) => length += 1,
                None => break,
            }
        }
        self.check_source()
    }

    /// Continues pulling from the backslash at `start` while the string surely goes on. Returns the
    /// index up to which it is valid.
    #[inline(never)]
    fn pull_escaped(&mut self, start: usize) -> usize {
        /// The state after a backslash. Lower states count the hex digits that are still to come.
        const LETTER: u8 = 5;
        let (mut sound, mut end, mut awaited) = (start, start + 1, LETTER);
        self.source.pull_run(end, |byte| {
            awaited = match (awaited, byte) {
                (0, b'"' | ..0x20) => return false,
                (0, b'\\') => LETTER,
                (0, _) => 0,
                (LETTER, b'u') => 4,
                (LETTER, _) if string::unescaped(byte).is_some() => 0,
                (4, b'd' | b'D') => return false,
                (1..=4, _) if byte.is_ascii_hexdigit() => awaited - 1,
                _ => return false,
            };
            end += 1;
            sound = if awaited == 0 { end } else { sound };
            true
        });
        sound
    }

    /// Brings the escape that starts `ahead` bytes after the cursor into the window. `in_pair` says
    /// that it must be the second half of a surrogate pair.
    fn buffer_escape(&mut self, ahead: usize, surrogates: LoneSurrogate, in_pair: bool) -> Escape {
        match self.look_ahead(ahead + 1) {
            Some(b'u') if self.look_ahead(ahead + 5).is_some() => {}
            None | Some(b'u') => return Escape::CutShort,
            Some(letter) if in_pair || string::unescaped(letter).is_none() => {
                return Escape::Invalid;
            }
            Some(_) => return Escape::Complete { length: 2 },
        }
        match string::hex_escape(self.source.window(), self.at + ahead).map(|unit| unit & 0xfc00) {
            Ok(_) if surrogates != LoneSurrogate::Refuse => Escape::Complete { length: 6 },
            Ok(0xd800) if !in_pair => Escape::HighSurrogate,
            Ok(half) if in_pair == (half == 0xdc00) => Escape::Complete { length: 6 },
            _ => Escape::Invalid,
        }
    }

    /// Pulls the number at the cursor, and returns it if it is valid and has no exponent.
    ///
    /// The value is accumulated on the way, because a wide load would stall on the bytes just
    /// stored.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn pull_numeral(&mut self) -> Option<Numeral> {
        if self.source.reads_ahead() || self.is_between_roots() {
            return None;
        }
        let negative = self.byte() == b'-';
        let first = if negative { self.pull_digits(self.at + 1, &mut 0, false)? } else { self.at };
        let mut digits = char::from(self.byte_before(first + 1)).to_digit(10)?.into();
        // Nothing may be taken past the byte that ends the number, be that a digit after a 0.
        let goes_on = digits != 0;
        let point = self.pull_digits(first + 1, &mut digits, goes_on)?;
        let end = match self.byte_before(point + 1) {
            b'.' => {
                self.pull_digits(point + 1, &mut digits, true).filter(|&end| end > point + 1)?
            }
            _ => point,
        };
        let numeral = Numeral::without_exponent(self.at..end, negative, point, digits);
        self.source.holds_number(end).then_some(numeral)
    }

    /// Pulls one byte, or with `goes_on` appends digits to `value` until another byte comes.
    /// Returns the index of the last byte.
    #[inline(never)]
    fn pull_digits(&mut self, from: usize, value: &mut u64, goes_on: bool) -> Option<usize> {
        let bound = if goes_on { 10 } else { 0 };
        self.source.pull_run(from, |byte| {
            let digit = byte.wrapping_sub(b'0');
            if digit < bound {
                *value = value.wrapping_mul(10).wrapping_add(digit.into());
            }
            digit < bound
        })
    }

    /// Reads more until the window holds the number at the cursor, or a byte that ends it in error.
    #[cold]
    pub(super) fn buffer_number(&mut self) -> Result<()> {
        while !self.source.holds_number(self.at) && !self.is_stopped() {
            let (window, start) = (self.source.window(), self.at);
            // Nothing may be taken past the byte that ends the number, be that a digit after a 0.
            let goes_on = match window.get(start..).unwrap_or_default() {
                _ if self.source.reads_ahead() => false,
                [b'1'..=b'9' | b'-'] => window[start] != b'-',
                [b'0'] | [b'-', b'0'] => false,
                _ => match number::scan(window, start) {
                    Ok(numeral) if numeral.end == window.len() => true,
                    Err(fault) if fault.is_eof() => true,
                    _ => break,
                },
            };
            let digits = |byte: u8| goes_on && byte.is_ascii_digit();
            if self.source.pull_run(window.len(), digits).is_none()
                && !self.source.refill(&mut self.at)
            {
                // The bytes after a number may look like more of it. Their syntax error comes
                // before an I/O error.
                let window = self.source.window();
                let has_ended = number::scan(window, self.at).is_ok_and(|it| it.end < window.len());
                return if has_ended { Ok(()) } else { self.check_source() };
            }
        }
        Ok(())
    }
}

/// What an escape means for the extent of its string.
enum Escape {
    Complete {
        length: usize,
    },
    /// The first half of a surrogate pair, which the second half must follow.
    HighSurrogate,
    /// The string fails here, so no more input is needed.
    Invalid,
    /// The input ends inside the escape.
    CutShort,
}

#[inline]
fn is_plain_in_string(byte: u8) -> bool {
    byte >= 0x20 && byte != b'"' && byte != b'\\'
}
