//! Warning of text that is Hjson, and is unlikely to read as its author meant.

use super::syntax::extent;
use super::syntax::mistakes::{self, Found, Slip};
use super::syntax::scanner::{END, Scanner};
use super::syntax::walk::Part;
use crate::error::{Cause, Error, ErrorKind, Lines, invisible_name};
use crate::lex::dialect::Dialect;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// Finds the slips that Hjson takes as data, since nearly anything is a quoteless key or string: an
/// invisible character, curly quotes, a comma or a comment after a quoteless string, `NaN`,
/// `key = value`, a key whose value is missing, and a value such as `1234#5678` that a comment cuts.
///
/// Each has a place and a hint, and they are in the text's order. Quotes around the key or the
/// string show that it is meant. If `text` is not Hjson, the last item is the error of that.
///
/// ```
/// use usher_json::hjson::lint;
///
/// let slips = lint("host: example.org,\nport:\u{a0}80");
/// assert_eq!(slips[0].to_string(), "this comma is part of the string at line 1 column 18");
/// assert_eq!(
///     slips[1].to_string(),
///     "a no-break space (U+00A0) is part of this string at line 2 column 6"
/// );
/// assert!(lint("host: example.org\nport: 80").is_empty());
/// ```
#[cfg_attr(unoptimized, inline)]
pub fn lint(text: &str) -> Vec<Error> {
    let mut scanner = Scanner::new(text.into(), None, Dialect::CHECKED);
    let (mut slips, mut key) = (Vec::new(), None);
    let is_scalar = !matches!(scanner.peek(), b'[' | b'{');
    let walked = scanner.walk(|part| match part {
        Part::Colon(span) => {
            key = Some(span.clone());
            slips.extend(at(span.start, "key", in_key(text, span)));
        }
        Part::Quoteless(string, start, closer) => {
            let found = mistakes::in_string(string).or_else(|| match key.take() {
                _ if is_scalar && closer == END => mistakes::in_root(string),
                key => is_next_member(text, key?, start).then_some((Slip::NextMember, 0)),
            });
            slips.extend(at(
                start,
                "string",
                found.or_else(|| mistakes::comment_in_string(string)),
            ));
        }
        Part::Word(_, end) => {
            key = None;
            slips.extend(at(end, "value", mistakes::string_in_comment(&text[end..])));
        }
        _ => key = None,
    });
    let failure = walked.and_then(|()| scanner.end()).err();
    let (window, mut lines) = (scanner.located_window(), Lines::default());
    let errors = slips.into_iter().map(|(at, token, slip)| {
        let (what, hint) = words(slip, token);
        let error = Error::plain(ErrorKind::Syntax, what);
        error.caused_by(cause(slip)).with_hint(hint).located(lines.position(window, at, at + 1))
    });
    errors.chain(failure).collect()
}

fn at(start: usize, token: &str, found: Found) -> Option<(usize, &str, Slip)> {
    found.map(|(slip, index)| (start + index, token, slip))
}

fn in_key(text: &str, key: Range<usize>) -> Found {
    let (after, key) = (&text.as_bytes()[key.end..], &text[key]);
    if key.starts_with(['"', '\'']) {
        return None;
    }
    // `url=http://a` has a colon too.
    let is_crowded = matches!(after, [b':', next, ..] if !next.is_ascii_whitespace());
    let equals = key.trim_end_matches('=').find('=').filter(|_| is_crowded);
    mistakes::in_key(key).or(equals.map(|at| (Slip::Equals, at)))
}

/// Whether the string at `start` is `key: value` on a later line than its own key, and no deeper.
fn is_next_member(text: &str, key: Range<usize>, start: usize) -> bool {
    let line = &text[start..extent::line_end(text.as_bytes(), start)];
    let after_key = &line[extent::key_end(line.as_bytes(), 0)..];
    (after_key == ":" || after_key.starts_with(": "))
        && text[key.end..start].contains(['\n', '\r'])
        && extent::column(text, start) <= extent::column(text, key.start)
}

fn cause(slip: Slip) -> Option<Cause> {
    match slip {
        Slip::Invisible(c) => Some(Cause::Invisible(c)),
        Slip::CurlyQuotes => Some(Cause::CurlyQuotes),
        Slip::NonFinite => Some(Cause::NonFinite),
        _ => None,
    }
}

/// The message and the hint for a slip in a key or a string.
fn words(slip: Slip, token: &str) -> (String, &'static str) {
    match slip {
        Slip::Invisible(c) => (
            format!(
                "{} (U+{:04X}) is part of this {token}",
                invisible_name(c).unwrap_or_default(),
                u32::from(c)
            ),
            "it is hard to see; remove it, or use quotes if it is meant",
        ),
        Slip::CurlyQuotes => (
            format!("curly quotes are part of this {token}"),
            "only straight quotes enclose a key or a string",
        ),
        Slip::NonFinite => (
            "this is a string, not a number".into(),
            "Hjson has no NaN or Infinity; write null, or use quotes if the string is meant",
        ),
        Slip::Comma => (
            "this comma is part of the string".into(),
            "a quoteless string runs to the end of its line; remove the comma, or use quotes",
        ),
        Slip::CommentInString => (
            "this comment is part of the string".into(),
            "a quoteless string runs to the end of its line; put the string in quotes",
        ),
        Slip::StringInComment => (
            "a comment starts here and ends the value".into(),
            "put the whole value in quotes, or put a space before the comment",
        ),
        Slip::Equals => (
            format!("this `=` is part of the {token}"),
            "a colon goes between a key and its value, not an equals sign",
        ),
        Slip::SpacedKey => (
            "the whole text is one string, not a key and its value".into(),
            "a key needs quotes if it has white space or any of {}[],:",
        ),
        Slip::NextMember => (
            "this line is the value of the key before it".into(),
            "that key may be missing its value; an empty string is written \"\"",
        ),
    }
}
