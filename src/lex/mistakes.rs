//! Guessing the likely cause of a syntax error, for its hint, from the bytes around it.

use crate::error::{Cause, Code, Error, invisible_name};
use crate::kernel::is_whitespace;

/// How far back from a fault the start of its word is looked for.
const LONGEST_WORD: usize = 64;

/// How gzip, zip, zstd, xz and bzip2 start.
const COMPRESSED: [&[u8]; 5] =
    [b"\x1f\x8b", b"PK\x03\x04", b"\x28\xb5\x2f\xfd", b"\xfd7zXZ", b"BZh9"];

const FOREIGN_LITERALS: [&str; 6] = ["true", "false", "null", "none", "nil", "undefined"];

/// Returns the error for the fault `code` at `window[at]`, with its likely cause and no position yet.
#[cold]
pub(crate) fn explained(code: Code, window: &[u8], at: usize) -> Error {
    Error::code(code).caused_by(cause_of(code, window, at))
}

/// Returns the likely cause of the fault `code` at `window[at]`.
pub(crate) fn cause_of(code: Code, window: &[u8], at: usize) -> Option<Cause> {
    let (before, rest) = window.split_at_checked(at).unwrap_or_default();
    Some(match code {
        Code::Utf16 => Cause::Utf16,
        Code::Utf32 => Cause::Utf32,
        _ if at <= 1 && COMPRESSED.iter().any(|mark| window.starts_with(mark)) => Cause::Compressed,
        Code::TrailingComma => Cause::TrailingComma,
        Code::ControlCharacter => Cause::ControlInString,
        Code::InvalidEscape => Cause::Backslash,
        Code::LoneSurrogate | Code::UnfinishedSurrogatePair => Cause::LoneSurrogate,
        Code::TooDeep => Cause::TooDeep,
        Code::NotUtf8 => Cause::NotUtf8,
        Code::InvalidNumber
        | Code::ExpectedLiteral
        | Code::ExpectedValue
        | Code::ExpectedKey
        | Code::ExpectedColon
        | Code::ExpectedCommaOrBrace
        | Code::ExpectedCommaOrBracket
        | Code::TrailingCharacters => {
            return of_character(rest).or_else(|| of_token(code, window, before.len()));
        }
        _ => return None,
    })
}

/// Returns the cause, if the character that `rest` starts with means the same mistake wherever it is.
pub(crate) fn of_character(rest: &[u8]) -> Option<Cause> {
    if rest.first()?.is_ascii_alphanumeric() {
        return None;
    }
    let start = &rest[..rest.len().min(4)];
    let Some(c) = start.utf8_chunks().next()?.valid().chars().next() else {
        return str::from_utf8(start).err()?.error_len().map(|_| Cause::NotUtf8);
    };
    Some(match c {
        '/' if matches!(rest.get(1), None | Some(b'/' | b'*')) => Cause::Comment,
        '#' => Cause::HashComment,
        '\'' => Cause::SingleQuotes,
        '\u{2018}'..='\u{201e}' | '«' | '»' => Cause::CurlyQuotes,
        '\\' if rest.starts_with(b"\\\"") => Cause::EscapedQuotes,
        '\u{1e}' => Cause::RecordSeparator,
        '`' if rest.starts_with(b"```") => Cause::MarkdownFence,
        _ => return invisible_name(c).map(|_| Cause::Invisible(c)),
    })
}

fn of_token(code: Code, window: &[u8], at: usize) -> Option<Cause> {
    let is_in_word = |byte: &&u8| {
        byte.is_ascii_alphanumeric() || !is_whitespace(**byte) && !b"[]{},:\"".contains(byte)
    };
    let (before, rest) = window.split_at(at);
    let lead = before.iter().rev().take(LONGEST_WORD).take_while(is_in_word).count();
    let tail = rest.iter().take(LONGEST_WORD).take_while(is_in_word).count();
    let word = &window[at - lead..at + tail];
    let (before, lead) = before.split_at(at - lead);
    let previous = before.trim_ascii_end().last().copied();
    // Only the punctuation before it says that a word is inside a container.
    let is_root = code == Code::TrailingCharacters || !matches!(previous, Some(b'[' | b',' | b':'));
    let wants_comma = matches!(code, Code::ExpectedCommaOrBrace | Code::ExpectedCommaOrBracket);
    let is_key = rest[tail..].trim_ascii_start().starts_with(b":");
    let is_foreign = |literal: &&str| word.eq_ignore_ascii_case(literal.as_bytes());

    let unsigned = word.strip_prefix(b"-").unwrap_or(word);
    Some(match (unsigned, *rest.first()?) {
        // After an enum's one member, the error is at the comma itself.
        ([], b',') if code == Code::ExpectedValue && previous != Some(b':') => {
            return rest[1..].trim_ascii_start().starts_with(b"}").then_some(Cause::TrailingComma);
        }
        (_, b':') if code == Code::TrailingCharacters && previous == Some(b'"') => {
            Cause::MissingBraces
        }
        (_, b'{' | b'[' | b'"') if code == Code::TrailingCharacters => Cause::AnotherValue,
        (_, b'{' | b'[' | b'"') if wants_comma => Cause::MissingComma,
        (_, b',') if code == Code::TrailingCharacters => Cause::MissingBrackets,
        ([], _) | (_, b';') => return None,
        _ if code == Code::ExpectedKey => return is_key.then_some(Cause::UnquotedKey),
        _ if code == Code::ExpectedColon || wants_comma && lead.is_empty() => {
            return (wants_comma && is_key).then_some(Cause::UnquotedKey);
        }
        (b"NaN" | b"nan" | b"Infinity" | b"+Infinity" | b"inf", _) => Cause::NonFinite,
        (b"true" | b"false" | b"null", _) if code == Code::TrailingCharacters => {
            Cause::AnotherValue
        }
        _ if FOREIGN_LITERALS.iter().any(is_foreign) => Cause::ForeignLiteral,
        ([b'0', b'0'..=b'9', ..], _) if unsigned.iter().all(u8::is_ascii_digit) => {
            Cause::LeadingZero
        }
        ([b'0', b'x' | b'X', ..] | [b'+' | b'.', b'0'..=b'9', ..] | [b'0'..=b'9', .., b'.'], _) => {
            Cause::Json5Number
        }
        ([b'0'..=b'9', more @ ..], _)
            if code == Code::TrailingCharacters
                && lead.is_empty()
                && more.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.') =>
        {
            Cause::AnotherValue
        }
        ([b'<', ..], _) if is_root => Cause::Markup,
        _ if is_root && is_key && previous.is_none() && is_name(word) => Cause::MissingBraces,
        // An invalid number with no text after it is not prose.
        _ if is_root
            && !wants_comma
            && (code != Code::InvalidNumber || rest.get(tail) == Some(&b' ')) =>
        {
            Cause::PlainText
        }
        // A line of a log often starts with its level or its time in brackets.
        _ if before == b"[" && is_label(rest) => Cause::PlainText,
        _ if code == Code::InvalidNumber => return None,
        _ if previous == Some(b':') || word[0].is_ascii_alphabetic() => Cause::UnquotedString,
        _ => return None,
    })
}

/// Returns whether `rest` closes a bracket that has no JSON in it and the line goes on, as in `[INFO]
/// started`.
fn is_label(rest: &[u8]) -> bool {
    let end = rest.iter().take(LONGEST_WORD).position(|byte| b"]\",\n".contains(byte));
    end.is_some_and(|end| matches!(rest[end..], [b']', b' ', b'!'..=0xff, ..]))
}

/// Returns whether a word before a colon looks like a key, and not like the level of a line in a log.
fn is_name(word: &[u8]) -> bool {
    let is_level = ["error", "warning"].iter().any(|it| word.eq_ignore_ascii_case(it.as_bytes()));
    word[0].is_ascii_alphabetic() && word.iter().any(u8::is_ascii_lowercase) && !is_level
}
