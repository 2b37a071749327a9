//! The reference grammar of a string: validating it, and unescaping its content.

use super::dialect::Dialect;
use crate::error::{Code, Fault};
use crate::kernel::{self, Unescape, Unescaped};
use alloc::vec::Vec;
use core::ops::Range;

/// A string's content, borrowed either from the input or from a buffer that the next read reuses.
#[derive(Debug)]
pub enum Text<'de, 's, T: ?Sized = str> {
    Borrowed(&'de T),
    Copied(&'s T),
}

impl<T: ?Sized> core::ops::Deref for Text<'_, '_, T> {
    type Target = T;

    #[cfg_attr(optimized, inline(always))]
    fn deref(&self) -> &T {
        match *self {
            Self::Borrowed(content) => content,
            Self::Copied(content) => content,
        }
    }
}

/// What becomes of a `\u` escape that is half of a surrogate pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneSurrogate {
    Refuse,
    Replace,
    /// Encoded as if it were a character (WTF-8), for a string that is read as bytes.
    Keep,
}

impl LoneSurrogate {
    /// Returns the rule for a string that is read as text.
    #[inline]
    pub(super) fn in_text(dialect: &Dialect) -> Self {
        if dialect.replace_invalid_unicode { Self::Replace } else { Self::Refuse }
    }
}

/// Reads the string whose content starts at `start`, and has no escape before the index `plain`.
/// Returns the content and the index after the closing quote. `as_text` returns a span of `bytes`
/// if it is UTF-8.
#[inline]
pub(crate) fn decode<'a, 's>(
    bytes: &'a [u8],
    as_text: impl FnOnce(Range<usize>) -> Option<&'a str>,
    (start, plain): (usize, usize),
    dialect: &Dialect,
    scratch: &'s mut Vec<u8>,
) -> Result<(Text<'a, 's>, usize), Fault> {
    let mut stop = plain;
    if bytes.get(stop).is_some_and(|byte| !byte.is_ascii()) {
        stop = kernel::string_run(bytes, stop);
    }
    let replace = dialect.replace_invalid_unicode;
    let surrogates = LoneSurrogate::in_text(dialect);
    let (content, end) =
        read_content(bytes, (start, stop), dialect.control_characters, surrogates, scratch)
            .map_err(|fault| earliest(bytes, start, fault, dialect))?;
    if let Some(content) = content {
        if let Some(text) = as_text(start..end - 1) {
            return Ok((Text::Borrowed(text), end));
        }
        scratch.clear();
        scratch.extend_from_slice(content);
    }
    if replace {
        replace_invalid(scratch, dialect);
    }
    // Escapes produce whole characters, so the content is UTF-8 exactly when its source is.
    match kernel::utf8(scratch) {
        Some(text) => Ok((Text::Copied(text), end)),
        None => Err(earliest(bytes, start, Fault::at(Code::NotUtf8, end), dialect)),
    }
}

/// Like [`decode`], for bytes that have not been checked for UTF-8.
#[inline]
pub(crate) fn decode_in<'a, 's>(
    bytes: &'a [u8],
    places: (usize, usize),
    dialect: &Dialect,
    scratch: &'s mut Vec<u8>,
) -> Result<(Text<'a, 's>, usize), Fault> {
    decode(bytes, |span| kernel::utf8(bytes.get(span)?), places, dialect, scratch)
}

/// Like [`decode`], for a string that is read as bytes and so may hold anything.
pub(crate) fn decode_bytes<'a, 's>(
    bytes: &'a [u8],
    start: usize,
    scratch: &'s mut Vec<u8>,
) -> Result<(Text<'a, 's, [u8]>, usize), Fault> {
    let (content, end) = read_content(bytes, (start, start), true, LoneSurrogate::Keep, scratch)?;
    Ok((content.map_or(Text::Copied(scratch), Text::Borrowed), end))
}

/// Checks the string whose content starts at `start`, and gives the index after its closing quote.
/// Half of a surrogate pair passes, as it does in RFC 8259.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn skip(bytes: &[u8], start: usize, dialect: &Dialect) -> Result<usize, Fault> {
    let stop = kernel::ascii_end(bytes, start);
    if bytes.get(stop) == Some(&b'"') { Ok(stop + 1) } else { skip_rest(bytes, stop, dialect) }
}

/// Appends what the escape at `at` stands for, and gives the index after it.
#[inline]
pub(crate) fn unescape(
    bytes: &[u8],
    at: usize,
    surrogates: LoneSurrogate,
    out: &mut Vec<u8>,
) -> Result<usize, Fault> {
    let Unescaped { word, length, end } = read_escape(bytes, at, surrogates)?;
    kernel::push_words(out, [word], length);
    Ok(end)
}

#[cfg_attr(optimized, inline(always))]
fn read_escape(bytes: &[u8], at: usize, surrogates: LoneSurrogate) -> Result<Unescaped, Fault> {
    if let Some(byte) = short_escape(bytes, at)? {
        return Ok(Unescaped { word: byte.into(), length: 1, end: at + 2 });
    }
    let (mut code, mut end) = (hex_escape(bytes, at)?, at + 6);
    if code & 0xf800 == 0xd800 {
        match low_surrogate(bytes, code, end) {
            Ok(low) => (code, end) = (0x1_0000 + ((code & 0x3ff) << 10 | low & 0x3ff), end + 6),
            Err(fault) if surrogates == LoneSurrogate::Refuse => return Err(fault),
            Err(_) if surrogates == LoneSurrogate::Replace => code = 0xfffd,
            Err(_) => {}
        }
    }
    let code = u64::from(code);
    let tail = |shift: u32| 0x80 | code >> shift & 0x3f;
    let (word, length) = match code {
        0..0x80 => (code, 1),
        0x80..0x800 => (0xc0 | code >> 6 | tail(0) << 8, 2),
        0x800..0x1_0000 => (0xe0 | code >> 12 | tail(6) << 8 | tail(0) << 16, 3),
        _ => (0xf0 | code >> 18 | tail(12) << 8 | tail(6) << 16 | tail(0) << 24, 4),
    };
    Ok(Unescaped { word, length, end })
}

/// Decodes the escapes that are valid in every dialect.
struct Strict;

impl Unescape for Strict {
    #[cfg_attr(optimized, inline(always))]
    fn read(bytes: &[u8], at: usize) -> Option<Unescaped> {
        read_escape(bytes, at, LoneSurrogate::Refuse).ok()
    }
}

/// Reads from `stop` to the closing quote, and returns the index after it. Also returns the content
/// if it has no escape. Otherwise the unescaped content is in `scratch`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn read_content<'a>(
    bytes: &'a [u8],
    (start, mut stop): (usize, usize),
    controls: bool,
    surrogates: LoneSurrogate,
    scratch: &mut Vec<u8>,
) -> Result<(Option<&'a [u8]>, usize), Fault> {
    loop {
        match bytes.get(stop) {
            Some(b'"') => return Ok((bytes.get(start..stop), stop + 1)),
            Some(b'\\') => break,
            _ => stop = kernel::string_run(bytes, pass(bytes, stop, controls)?),
        }
    }
    scratch.clear();
    scratch.extend_from_slice(&bytes[start..stop]);
    copy_rest(bytes, stop, controls, surrogates, scratch).map(|end| (None, end))
}

#[inline(never)]
fn copy_rest(
    bytes: &[u8],
    mut at: usize,
    controls: bool,
    surrogates: LoneSurrogate,
    out: &mut Vec<u8>,
) -> Result<usize, Fault> {
    loop {
        at = kernel::copy_string::<Strict>(bytes, at, out);
        match bytes.get(at) {
            Some(b'"') => return Ok(at + 1),
            Some(b'\\') => at = unescape(bytes, at, surrogates, out)?,
            _ => {
                at = pass(bytes, at, controls)?;
                out.push(bytes[at - 1]);
            }
        }
    }
}

#[inline(never)]
fn skip_rest(bytes: &[u8], start: usize, dialect: &Dialect) -> Result<usize, Fault> {
    let scan = || {
        let mut at = start;
        loop {
            match bytes.get(at) {
                Some(b'"') => return Ok(at),
                Some(b'\\') if short_escape(bytes, at)?.is_some() => at += 2,
                Some(b'\\') => at = hex_escape(bytes, at).map(|_| at + 6)?,
                _ => at = kernel::string_run(bytes, pass(bytes, at, dialect.control_characters)?),
            }
        }
    };
    match scan() {
        Ok(end) if dialect.replace_invalid_unicode => Ok(end + 1),
        Ok(end) if kernel::utf8(&bytes[start..end]).is_some() => Ok(end + 1),
        Ok(end) => Err(earliest(bytes, start, Fault::at(Code::NotUtf8, end + 1), dialect)),
        Err(fault) => Err(earliest(bytes, start, fault, dialect)),
    }
}

/// Steps over a byte that is neither `"` nor `\`.
#[cfg_attr(optimized, inline(always))]
fn pass(bytes: &[u8], at: usize, controls: bool) -> Result<usize, Fault> {
    match bytes.get(at) {
        None => Err(Fault::at(Code::EofInString, at)),
        Some(..0x20) if !controls => Err(Fault::at(Code::ControlCharacter, at)),
        Some(_) => Ok(at + 1),
    }
}

/// Returns the byte that the escape at `at` stands for, or `None` if it is a `\u`.
#[cfg_attr(optimized, inline(always))]
fn short_escape(bytes: &[u8], at: usize) -> Result<Option<u8>, Fault> {
    match bytes.get(at + 1) {
        None => Err(Fault::at(Code::EofInString, at + 1)),
        Some(b'u') => Ok(None),
        Some(&letter) => match unescaped(letter) {
            Some(byte) => Ok(Some(byte)),
            None => Err(Fault::at(Code::InvalidEscape, at + 1)),
        },
    }
}

/// Returns the byte that a backslash and `letter` stand for.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn unescaped(letter: u8) -> Option<u8> {
    static BYTES: [u8; 256] = {
        let (letters, bytes) = (b"\"\\/bfnrt", b"\"\\/\x08\x0c\n\r\t");
        let (mut table, mut index) = ([0; 256], 0);
        while index < letters.len() {
            table[letters[index] as usize] = bytes[index];
            index += 1;
        }
        table
    };
    Some(BYTES[usize::from(letter)]).filter(|&byte| byte != 0)
}

/// Returns the code unit of the `\u` escape at `at`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn hex_escape(bytes: &[u8], at: usize) -> Result<u32, Fault> {
    static DIGITS: [i8; 256] = {
        let (mut table, mut byte) = ([-1; 256], 0);
        while byte < table.len() {
            if let Some(digit) = (byte as u8 as char).to_digit(16) {
                table[byte] = digit as i8;
            }
            byte += 1;
        }
        table
    };
    let digit = |byte: u8| i32::from(DIGITS[usize::from(byte)]);
    if let Some(&[a, b, c, d]) = bytes.get(at + 2..at + 6)
        && let Ok(code) = u32::try_from(digit(a) << 12 | digit(b) << 8 | digit(c) << 4 | digit(d))
    {
        return Ok(code);
    }
    Err(bad_hex_escape(bytes, at))
}

#[cold]
fn bad_hex_escape(bytes: &[u8], at: usize) -> Fault {
    let digits = bytes.iter().skip(at + 2).take_while(|byte| byte.is_ascii_hexdigit()).count();
    let code = if at + 6 > bytes.len() { Code::EofInString } else { Code::InvalidEscape };
    Fault::at(code, at + 2 + digits).noticed_at(at + 6)
}

/// Returns the second half of the pair that `high` starts, from the escape at `at`.
#[cfg_attr(optimized, inline(always))]
fn low_surrogate(bytes: &[u8], high: u32, at: usize) -> Result<u32, Fault> {
    let lone = |escape: usize| Fault::at(Code::LoneSurrogate, escape).noticed_at(escape + 6);
    if high >= 0xdc00 {
        return Err(lone(at - 6));
    }
    for (at, expected) in [(at, b'\\'), (at + 1, b'u')] {
        match bytes.get(at) {
            None => return Err(Fault::at(Code::EofInString, at)),
            Some(&byte) if byte == expected => {}
            Some(_) => return Err(Fault::at(Code::UnfinishedSurrogatePair, at)),
        }
    }
    let low = hex_escape(bytes, at)?;
    if low & 0xfc00 == 0xdc00 { Ok(low) } else { Err(lone(at)) }
}

/// Returns `fault`, or the UTF-8 error that comes before it in the string that starts at `start`.
#[cold]
fn earliest(bytes: &[u8], start: usize, fault: Fault, dialect: &Dialect) -> Fault {
    match core::str::from_utf8(bytes.get(start..fault.at).unwrap_or_default()) {
        // A character that the end of the input cuts short may yet be completed.
        Err(error) if error.error_len().is_none() && fault.is_eof() => fault,
        Err(error) if !dialect.replace_invalid_unicode => {
            Fault::at(Code::NotUtf8, start + error.valid_up_to())
        }
        _ => fault,
    }
}

#[cold]
fn replace_invalid(content: &mut Vec<u8>, dialect: &Dialect) {
    if kernel::utf8(content).is_none() {
        *content = dialect.lossy(content).into_owned().into_bytes();
    }
}

/// Returns the index after the closing quote of a string that is known to be well formed.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn end_of_checked(bytes: &[u8], start: usize) -> usize {
    let mut at = start;
    loop {
        at = kernel::string_run(bytes, at);
        match bytes.get(at) {
            None => return at,
            Some(b'"') => return at + 1,
            Some(&byte) => at += 1 + usize::from(byte == b'\\'),
        }
    }
}
