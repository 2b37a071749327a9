//! Warning of text that is Hjson, and is unlikely to read as its author meant.

use super::syntax::extent;
use super::syntax::mistakes::{self, Found, Mistake};
use super::syntax::scanner::{END, Scanner};
use super::syntax::walk::Part;
use crate::error::{Cause, Error, ErrorKind, Lines, invisible_name};
use crate::lex::dialect::Dialect;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// Finds common mistakes that Hjson accepts as data, since nearly anything is a quoteless key or
/// string: an invisible character, curly quotes, a comma or a comment after a quoteless string,
/// `NaN`, `key = value`, a key whose value is missing, and a value such as `1234#5678` that a
/// comment cuts.
///
/// Each finding has a position and a hint, and they are in the order of the text. A quoted key or
/// string is taken to be intended. If `text` is not Hjson, the last item is the syntax error.
///
/// ```
/// use usher_json::hjson::lint;
///
/// let findings = lint("host: example.org,\nport:\u{a0}80");
/// assert_eq!(findings[0].to_string(), "this comma is part of the string at line 1 column 18");
/// assert_eq!(
///     findings[1].to_string(),
///     "a no-break space (U+00A0) is part of this string at line 2 column 6"
/// );
/// assert!(lint("host: example.org\nport: 80").is_empty());
/// ```
#[cfg_attr(unoptimized, inline)]
pub fn lint(text: &str) -> Vec<Error> {
    let mut scanner = Scanner::new(text.into(), None, Dialect::CHECKED);
    let (mut findings, mut key) = (Vec::new(), None);
    let is_scalar = !matches!(scanner.peek(), b'[' | b'{');
    let walked = scanner.walk(|part| match part {
        Part::Colon(span) => {
            key = Some(span.clone());
            findings.extend(at(span.start, "key", in_key(text, span)));
        }
        Part::Quoteless(string, start, closer) => {
            let found = mistakes::in_string(string).or_else(|| match key.take() {
                _ if is_scalar && closer == END => mistakes::in_root(string),
                key => is_next_member(text, key?, start).then_some((Mistake::NextMember, 0)),
            });
            findings.extend(at(
                start,
                "string",
                found.or_else(|| mistakes::comment_in_string(string)),
            ));
        }
        Part::Word(_, end) => {
            key = None;
            findings.extend(at(end, "value", mistakes::string_in_comment(&text[end..])));
        }
        _ => key = None,
    });
    let failure = walked.and_then(|()| scanner.end()).err();
    let (window, mut lines) = (scanner.located_window(), Lines::default());
    let errors = findings.into_iter().map(|(at, token, mistake)| {
        let (what, hint) = words(mistake, token);
        let error = Error::plain(ErrorKind::Syntax, what);
        error.caused_by(cause(mistake)).with_hint(hint).located(lines.position(window, at, at + 1))
    });
    errors.chain(failure).collect()
}

fn at(start: usize, token: &str, found: Found) -> Option<(usize, &str, Mistake)> {
    found.map(|(mistake, index)| (start + index, token, mistake))
}

fn in_key(text: &str, key: Range<usize>) -> Found {
    let (after, key) = (&text.as_bytes()[key.end..], &text[key]);
    if key.starts_with(['"', '\'']) {
        return None;
    }
    // `url=http://a` has a colon too.
    let is_crowded = matches!(after, [b':', next, ..] if !next.is_ascii_whitespace());
    let equals = if is_crowded { key.trim_end_matches('=').find('=') } else { None };
    mistakes::in_key(key).or(equals.map(|at| (Mistake::Equals, at)))
}

/// Returns whether the string at `start` looks like the next member: `key: value` on a later line
/// than its own key, and indented no further.
fn is_next_member(text: &str, key: Range<usize>, start: usize) -> bool {
    let line = &text[start..extent::line_end(text.as_bytes(), start)];
    let after_key = &line[extent::key_end(line.as_bytes(), 0)..];
    (after_key == ":" || after_key.starts_with(": "))
        && text[key.end..start].contains(['\n', '\r'])
        && extent::column(text, start) <= extent::column(text, key.start)
}

fn cause(mistake: Mistake) -> Option<Cause> {
    match mistake {
        Mistake::Invisible(c) => Some(Cause::Invisible(c)),
        Mistake::CurlyQuotes => Some(Cause::CurlyQuotes),
        Mistake::NonFinite => Some(Cause::NonFinite),
        _ => None,
    }
}

/// Returns the message and the hint for a mistake in a key or a string.
fn words(mistake: Mistake, token: &str) -> (String, &'static str) {
    match mistake {
        Mistake::Invisible(c) => (
            format!(
                "{} (U+{:04X}) is part of this {token}",
                invisible_name(c).unwrap_or_default(),
                u32::from(c)
            ),
            "it is hard to see; remove it, or use quotes if it is meant",
        ),
        Mistake::CurlyQuotes => (
            format!("curly quotes are part of this {token}"),
            "only straight quotes enclose a key or a string",
        ),
        Mistake::NonFinite => (
            "this is a string, not a number".into(),
            "Hjson has no NaN or Infinity; write null, or use quotes if the string is meant",
        ),
        Mistake::Comma => (
            "this comma is part of the string".into(),
            "a quoteless string runs to the end of its line; remove the comma, or use quotes",
        ),
        Mistake::CommentInString => (
            "this comment is part of the string".into(),
            "a quoteless string runs to the end of its line; put the string in quotes",
        ),
        Mistake::StringInComment => (
            "a comment starts here and ends the value".into(),
            "put the whole value in quotes, or put a space before the comment",
        ),
        Mistake::Equals => (
            format!("this `=` is part of the {token}"),
            "a colon goes between a key and its value, not an equals sign",
        ),
        Mistake::SpacedKey => (
            "the whole text is one string, not a key and its value".into(),
            "a key needs quotes if it has white space or any of {}[],:",
        ),
        Mistake::NextMember => (
            "this line is the value of the key before it".into(),
            "that key may be missing its value; an empty string is written \"\"",
        ),
    }
}
