//! Where white space, comments, keys and quoteless values end. The reader follows these rules, and
//! the writer uses them to decide what needs quotes.

use crate::kernel;
use crate::lex::number::{self, Numeral};

/// A quoteless value that is not a string, unless its target type makes it one.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Word {
    /// `true`, `false`, or null for `None`.
    Literal(Option<bool>),
    Number(Numeral),
}

/// Returns whether `byte` has a meaning of its own, so that no quoteless value starts with it and no
/// quoteless key holds it.
#[inline]
pub(crate) const fn is_punctuator(byte: u8) -> bool {
    matches!(byte, b'{' | b'}' | b'[' | b']' | b',' | b':')
}

#[inline]
pub(crate) const fn ends_key(byte: u8) -> bool {
    byte <= b' ' || is_punctuator(byte)
}

#[inline]
pub(crate) fn starts_comment(bytes: &[u8], at: usize) -> bool {
    matches!(bytes.get(at..), Some([b'#', ..] | [b'/', b'/' | b'*', ..]))
}

/// Returns the index after the white space and comments at `at`. The error is the index of an
/// unclosed `/*`.
pub(crate) fn trivia_end(text: &str, mut at: usize) -> Result<usize, usize> {
    let bytes = text.as_bytes();
    loop {
        at = kernel::skip_whitespace(bytes, at);
        if !starts_comment(bytes, at) {
            return Ok(at);
        }
        at = comment_end(text, at).ok_or(at)?;
    }
}

/// Returns the index after the comment at `at`, or `None` if it is not closed.
pub(crate) fn comment_end(text: &str, at: usize) -> Option<usize> {
    match text[at..].strip_prefix("/*") {
        Some(rest) => rest.find("*/").map(|length| at + length + "/**/".len()),
        None => Some(line_end(text.as_bytes(), at)),
    }
}

/// Returns how many characters are before `at` on its line.
pub(crate) fn column(text: &str, at: usize) -> usize {
    let before = text[..at].strip_prefix('\u{feff}').unwrap_or(&text[..at]);
    before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count()
}

/// Returns the character that separates the lines of a `'''` string. Any other CR in it is dropped.
pub(crate) fn block_line_break(block: &str) -> char {
    if block.contains('\n') { '\n' } else { '\r' }
}

/// Removes up to `column` blanks from the start of a line of a `'''` string.
pub(crate) fn unindented(line: &str, column: usize) -> &str {
    &line[blanks_end(line.as_bytes(), 0).min(column)..]
}

/// Returns the index of the next line break, or the length.
#[inline]
pub(crate) fn line_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at = kernel::string_run(bytes, at);
        match bytes.get(at) {
            None | Some(b'\n' | b'\r') => return at,
            Some(_) => at += 1,
        }
    }
}

/// Returns the index after the spaces and tabs at `at`.
#[inline]
pub(crate) fn blanks_end(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes.get(at), Some(b' ' | b'\t')) {
        at += 1;
    }
    at
}

/// Returns the index after the quoteless key at `at`.
#[inline]
pub(crate) fn key_end(bytes: &[u8], mut at: usize) -> usize {
    static ENDS: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < table.len() {
            table[byte] = ends_key(byte as u8);
            byte += 1;
        }
        table
    };
    while bytes.get(at).is_some_and(|&byte| !ENDS[usize::from(byte)]) {
        at += 1;
    }
    at
}

/// Returns the index after the quoteless string at `at`: the rest of the line, less the blanks at
/// its end.
#[inline]
pub(crate) fn quoteless_end(bytes: &[u8], at: usize) -> usize {
    let mut end = line_end(bytes, at);
    while end > at && matches!(bytes[end - 1], b' ' | b'\t') {
        end -= 1;
    }
    end
}

/// Returns the literal or number at `at` and the index after it, or `None` if it only starts a
/// quoteless string.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn word(bytes: &[u8], at: usize) -> Option<(Word, usize)> {
    let (word, end) = match bytes.get(at..)? {
        [b't', b'r', b'u', b'e', ..] => (Word::Literal(Some(true)), at + 4),
        [b'f', b'a', b'l', b's', b'e', ..] => (Word::Literal(Some(false)), at + 5),
        [b'n', b'u', b'l', b'l', ..] => (Word::Literal(None), at + 4),
        [first, ..] if number::starts_number(*first) => {
            let numeral = number::scan(bytes, at).ok()?;
            (Word::Number(numeral), numeral.end)
        }
        _ => return None,
    };
    ends_word(bytes, end).then_some((word, end))
}

/// Returns whether the text at `at` can end a literal or number.
#[inline]
pub(crate) fn ends_word(bytes: &[u8], at: usize) -> bool {
    #[inline(never)]
    fn after_blanks(bytes: &[u8], at: usize) -> bool {
        let at = blanks_end(bytes, at);
        matches!(bytes.get(at), None | Some(b'\n' | b'\r' | b',' | b']' | b'}'))
            || starts_comment(bytes, at)
    }
    bytes.get(at) == Some(&b'\n') || after_blanks(bytes, at)
}

/// Returns whether a key and a colon are at `at`, which makes a root an object.
pub(crate) fn begins_member(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    let end = match bytes.get(at) {
        Some(&quote @ (b'"' | b'\'')) => {
            let mut escaped = false;
            let closes = |&byte: &u8| {
                let closes = byte == quote && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            };
            bytes[at + 1..].iter().position(closes).map_or(at, |length| at + length + 2)
        }
        _ => key_end(bytes, at),
    };
    end > at && trivia_end(text, end).is_ok_and(|next| bytes.get(next) == Some(&b':'))
}
