//! Choosing how a string or a key is quoted. The choice is hjson-go's, unless that would not read
//! back or `lint` would warn of it.

use super::options::Style;
use crate::hjson::syntax::{extent, mistakes};
use crate::kernel::{self, Buffer};
use crate::print::escape::{self, push_unicode_escape};

/// The ways to write a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Quoteless,
    /// Between double quotes, with nothing to escape.
    Quoted,
    Escaped,
    /// Between `'''`, on one line.
    Fenced,
    /// Between `'''` delimiters that each have their own line.
    Block,
}

#[inline]
pub(crate) fn form_of(text: &str, style: &Style, is_root: bool) -> Form {
    let classes = if text.len() < LONG { classes_of(text) } else { classes_of_long(text) };
    if classes & CONTROL != 0 || classes & MAYBE_INVISIBLE != 0 && find_invisible(text, 0).is_some()
    {
        return Form::Escaped;
    }
    let needs_quotes = style.quote_always
        || classes & (TAB | LINE_FEED) != 0
        || has_awkward_end(text)
        || is_ambiguous(text.as_bytes())
            && (style.quote_ambiguous_strings || !reads_as_string(text))
        || mistakes::at_plain_ends(text).is_some()
        || classes & MAYBE_INVISIBLE != 0 && mistakes::at_wide_ends(text).is_some()
        || is_root && (extent::begins_member(text, 0) || mistakes::in_root(text).is_some());
    match classes & (TAB | LINE_FEED | QUOTE_OR_BACKSLASH) {
        _ if !needs_quotes => Form::Quoteless,
        0 => Form::Quoted,
        _ if is_root
            || text.contains('\'') && text.contains("'''")
            || text.trim_ascii().is_empty() =>
        {
            Form::Escaped
        }
        _ if classes & LINE_FEED != 0 => Form::Block,
        // A reader drops blanks after the opening `'''`, and takes a final `'` for part of the
        // closing one.
        _ if text.starts_with([' ', '\t']) || text.ends_with('\'') => Form::Escaped,
        _ => Form::Fenced,
    }
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn key_needs_quotes(key: &str) -> bool {
    let classes = classes_of(key);
    key.is_empty()
        || classes & NOT_IN_KEY != 0
        || classes & SLASH != 0 && (key.contains("//") || key.contains("/*"))
        || classes & NOT_PRINTABLE_ASCII != 0 && mistakes::in_key(key).is_some()
}

/// Appends `text` between double quotes, with JSON's escapes and those of invisible characters.
pub(crate) fn push_escaped(out: &mut Buffer, text: &str) {
    out.push(b'"');
    let mut start = 0;
    while let Some((at, c)) = find_invisible(text, start) {
        out.push_escaped(&text[start..at]);
        push_unicode_escape(out, c);
        start = at + c.len_utf8();
    }
    out.push_escaped(&text[start..]);
    out.push(b'"');
}

/// Returns whether `text` starts or ends in a way that a quoteless string cannot. Other readers
/// trim all of Unicode's white space.
#[inline]
fn has_awkward_end(text: &str) -> bool {
    let Some(&first) = text.as_bytes().first() else { return true };
    extent::is_punctuator(first)
        || matches!(first, b'"' | b'\'')
        || extent::starts_comment(text.as_bytes(), 0)
        || text.starts_with(char::is_whitespace)
        || text.ends_with(char::is_whitespace)
}

/// Returns whether `text` would read as a number or a literal. Other readers also accept `1.` and
/// `1.e3`.
#[inline]
fn is_ambiguous(text: &[u8]) -> bool {
    #[inline(never)]
    fn is_loose_word(text: &[u8]) -> bool {
        let point = 1 + text[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        match text.get(point..) {
            Some([b'.', rest @ ..]) if !rest.first().is_some_and(u8::is_ascii_digit) => {
                extent::word(&[&text[..=point], b"0", rest].concat(), 0).is_some()
            }
            _ => extent::word(text, 0).is_some(),
        }
    }
    matches!(text.first(), Some(b't' | b'f' | b'n' | b'-' | b'0'..=b'9')) && is_loose_word(text)
}

/// Returns whether a `String` reads all of the ambiguous `text` back when it has no quotes.
#[cold]
fn reads_as_string(text: &str) -> bool {
    text != "null" && extent::word(text.as_bytes(), 0).is_none_or(|(_, end)| end == text.len())
}

/// Returns the first invisible character from `at` on, and its index. Only characters with a
/// matching first byte are decoded.
fn find_invisible(text: &str, mut at: usize) -> Option<(usize, char)> {
    loop {
        at += escape::find(&text.as_bytes()[at..], starts_invisible)?;
        let c = text[at..].chars().next()?;
        if is_invisible(c) {
            return Some((at, c));
        }
        at += c.len_utf8();
    }
}

#[inline]
const fn starts_invisible(byte: u8) -> bool {
    (byte == 0x7f)
        | (byte == 0xc2)
        | (byte | 4 == 0xdc)
        | (byte.wrapping_sub(0xe1) < 2)
        | (byte == 0xef)
}

/// Returns the characters past ASCII's controls that Hjson's writers escape, as an editor does not
/// show them.
fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0x7f..=0x9f
            | 0xad
            | 0x600..=0x604
            | 0x70f
            | 0x17b4..=0x17b5
            | 0x200c..=0x200f
            | 0x2028..=0x202f
            | 0x2060..=0x206f
            | 0xfeff
            | 0xfff0..=0xffff
    )
}

const CONTROL: u8 = 1;
const TAB: u8 = 1 << 1;
const LINE_FEED: u8 = 1 << 2;
const QUOTE_OR_BACKSLASH: u8 = 1 << 3;
/// The first byte of some invisible character.
const MAYBE_INVISIBLE: u8 = 1 << 4;
const NOT_IN_KEY: u8 = 1 << 5;
const SLASH: u8 = 1 << 6;
const NOT_PRINTABLE_ASCII: u8 = 1 << 7;

/// From this length on, a vector scan is faster than a table lookup for each byte.
const LONG: usize = 32;

/// Like [`classes_of`], without the classes that matter only for keys.
#[inline(never)]
fn classes_of_long(text: &str) -> u8 {
    let may_hide = escape::find(text.as_bytes(), starts_invisible).is_some();
    let mut classes = if may_hide { MAYBE_INVISIBLE } else { 0 };
    let mut at = kernel::string_run(text.as_bytes(), 0);
    while let Some(stop) = text.get(at..=at) {
        classes |= classes_of(stop);
        at = kernel::string_run(text.as_bytes(), at + 1);
    }
    classes
}

/// Returns the union of the classes of all bytes. This one pass decides most strings.
#[inline]
fn classes_of(text: &str) -> u8 {
    text.bytes().fold(0, |classes, byte| classes | class_of(byte))
}

#[inline]
fn class_of(byte: u8) -> u8 {
    const CLASSES: &[u8; 256] = &{
        let (mut table, mut index) = ([0; 256], 0);
        while index < table.len() {
            let byte = index as u8;
            table[index] = match byte {
                b'\t' => TAB,
                b'\n' => LINE_FEED,
                ..0x20 => CONTROL,
                b'"' | b'\\' => QUOTE_OR_BACKSLASH,
                b'/' => SLASH,
                _ if starts_invisible(byte) => MAYBE_INVISIBLE,
                _ => 0,
            };
            if extent::ends_key(byte) || matches!(byte, b'#' | b'"' | b'\'') {
                table[index] |= NOT_IN_KEY;
            }
            if byte > b'~' {
                table[index] |= NOT_PRINTABLE_ASCII;
            }
            index += 1;
        }
        table
    };
    CLASSES[usize::from(byte)]
}
