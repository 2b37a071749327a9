//! Consuming strings and numbers that run past the end of the window.
//!
//! Each function asks for more input only before it has moved the cursor, so it can be called again
//! after a failure.

use super::trivia::{read_more, whole_characters};
use crate::error::{Fault, Result};
use crate::input::Source;
use crate::lex::cursor::Cursor;
use crate::lex::{number, string};

/// An incomplete number that is shorter than this is scanned again from its start.
const LONG_NUMBER: usize = 32;

/// The part of a number that its last digit was in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumberPart {
    Integer,
    Fraction,
    Exponent,
}

impl NumberPart {
    fn of(text: &[u8]) -> Self {
        match text.iter().rfind(|byte| matches!(byte, b'.' | b'e' | b'E')) {
            None => Self::Integer,
            Some(b'.') => Self::Fraction,
            Some(_) => Self::Exponent,
        }
    }

    /// A short number that can continue in exactly the same ways, so that the one grammar can judge
    /// the next bytes.
    fn stand_in(self) -> &'static [u8] {
        match self {
            Self::Integer => b"1",
            Self::Fraction => b"1.1",
            Self::Exponent => b"1e1",
        }
    }
}

/// Runs `read` on a short token, and goes back to its start if that fails.
#[inline]
pub(super) fn read_or_rewind<'de, R: Source<'de>, T>(
    cursor: &mut Cursor<R>,
    read: impl FnOnce(&mut Cursor<R>) -> Result<T>,
) -> Result<T> {
    let (start, depth) = (cursor.offset(), cursor.depth);
    read(cursor).inspect_err(|_| cursor.return_to(start, depth))
}

/// Consumes as much of a string as the window holds, from its quote if it `opens` here. Returns
/// whether the string has ended.
#[inline]
pub(super) fn string<'de, R: Source<'de>>(cursor: &mut Cursor<R>, opens: bool) -> Result<bool> {
    let mut may_have_more = true;
    loop {
        let (window, from) = (cursor.source.window(), cursor.at + usize::from(opens));
        let fault = match string::skip(window, from, &cursor.dialect) {
            Ok(end) => {
                cursor.at = end;
                return Ok(true);
            }
            Err(fault) => fault,
        };
        if !fault.is_eof() || !may_have_more {
            return Err(cursor.error(fault));
        }
        let end = from + whole_content(&window[from..]);
        if end > cursor.at {
            cursor.at = end;
            return Ok(false);
        }
        may_have_more = read_more(cursor)?;
    }
}

/// Reads until the window holds the whole string at the cursor. Returns false if it has more than
/// `most` bytes. `checked` is how much of its content an earlier call has validated.
pub(super) fn hold_string<'de, R: Source<'de>>(
    cursor: &mut Cursor<R>,
    checked: &mut usize,
    most: usize,
) -> Result<bool> {
    let mut may_have_more = true;
    loop {
        let (window, from) = (cursor.source.window(), cursor.at + 1 + *checked);
        match string::skip(window, from, &cursor.dialect) {
            Ok(end) => return Ok(end - cursor.at <= most),
            Err(fault) if fault.is_eof() && may_have_more => {
                *checked += whole_content(&window[from..])
            }
            Err(fault) if fault.at - cursor.at > most => return Ok(false),
            Err(fault) => return Err(cursor.error(fault)),
        }
        if *checked >= most {
            return Ok(false);
        }
        may_have_more = read_more(cursor)?;
    }
}

/// Consumes as much of a number as the window holds. Returns the part that it has reached, if the
/// number may continue.
#[inline]
pub(super) fn number<'de, R: Source<'de>>(cursor: &mut Cursor<R>) -> Result<Option<NumberPart>> {
    let mut may_have_more = R::STREAMS;
    loop {
        let window = cursor.source.window();
        match number::scan(window, cursor.at) {
            Ok(numeral) if numeral.end < window.len() || !may_have_more => {
                cursor.at = numeral.end;
                return Ok(None);
            }
            Err(fault) if !fault.is_eof() || !may_have_more => {
                return read_or_rewind(cursor, Cursor::not_a_numeral).map(|_| None);
            }
            _ => {}
        }
        let text = &window[cursor.at..];
        if let Some(last @ LONG_NUMBER..) = text.iter().rposition(u8::is_ascii_digit) {
            let part = NumberPart::of(&text[..last]);
            cursor.at += last + 1;
            return Ok(Some(part));
        }
        may_have_more = read_more(cursor)?;
    }
}

/// Like [`number()`], continuing after a digit of `part`.
#[cold]
pub(super) fn rest_of_number<'de, R: Source<'de>>(
    cursor: &mut Cursor<R>,
    part: NumberPart,
) -> Result<Option<NumberPart>> {
    let (stand_in, mut may_have_more) = (part.stand_in(), true);
    loop {
        let rest = &cursor.source.window()[cursor.at..];
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if digits > 0 {
            cursor.at += digits;
            return Ok(Some(part));
        }
        // Only up to the next part's first digit, or the text might end in the middle of a third.
        let near = &rest[..rest.len().min(b"e+1".len())];
        let length = near.iter().position(u8::is_ascii_digit).map_or(near.len(), |digit| digit + 1);
        let text = [stand_in, &near[..length]].concat();
        let index_in_window = |at: usize| cursor.at + at - stand_in.len();
        match number::scan(&text, 0) {
            Ok(numeral) if numeral.end > stand_in.len() => {
                cursor.at = index_in_window(numeral.end);
                return Ok(Some(NumberPart::of(&text[..numeral.end])));
            }
            Ok(_) if !rest.is_empty() || !may_have_more => return Ok(None),
            Err(fault) if !fault.is_eof() || !may_have_more => {
                let fault = Fault::at(fault.code, index_in_window(fault.at));
                return Err(cursor.error(fault));
            }
            _ => may_have_more = read_more(cursor)?,
        }
    }
}

/// Returns the length of a string's validated `content`, without a last character that is
/// incomplete: in its UTF-8 bytes, in its escape, or between the escapes of a surrogate pair.
#[cold]
fn whole_content(content: &[u8]) -> usize {
    const ESCAPE: usize = r"\u0000".len();
    let is_unit = |at: usize| {
        let before = || content[..at].iter().rev().take_while(|&&byte| byte == b'\\').count();
        matches!(content[at..], [b'\\'] | [b'\\', b'u', ..]) && before().is_multiple_of(2)
    };
    let cut = (content.len().saturating_sub(ESCAPE - 1)..content.len()).find(|&at| is_unit(at));
    let end = cut.unwrap_or_else(|| whole_characters(content));
    let is_high_half =
        |&at: &usize| is_unit(at) && matches!(string::hex_escape(content, at), Ok(0xd800..0xdc00));
    end.checked_sub(ESCAPE).filter(is_high_half).unwrap_or(end)
}
