//! Quoteless keys and strings that the grammar takes, and a person is unlikely to mean. `lint` warns
//! of them, and so the writer gives them quotes where Hjson's test suite allows.

use super::extent;
use crate::error::invisible_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slip {
    Invisible(char),
    CurlyQuotes,
    /// `NaN` or an infinity.
    NonFinite,
    /// The comma that was meant to end the value.
    Comma,
    /// `key = value`.
    Equals,
    /// A root that is `two words: value`.
    SpacedKey,
    /// The member after a key that has no value.
    NextMember,
    /// A comment after a quoteless string, which becomes part of the string.
    CommentInString,
    /// The rest of a string such as `1234#5678`, which becomes a comment.
    StringInComment,
}

/// A slip, and its index in the key or the string.
pub(crate) type Found = Option<(Slip, usize)>;

pub(crate) fn in_key(key: &str) -> Found {
    let curly = || key.starts_with(is_curly).then_some((Slip::CurlyQuotes, 0));
    invisible_end(key).or_else(|| invisible(key, 0, |c| !joins_letters(c))).or_else(curly)
}

pub(crate) fn in_string(text: &str) -> Found {
    // The writer escapes these wherever they are.
    let inside = || invisible(text, 0, |c| c.is_control() || c == '\u{feff}');
    at_wide_ends(text).or_else(inside).or_else(|| at_plain_ends(text))
}

/// The slips at the ends of a string that take a control or a character past ASCII.
pub(crate) fn at_wide_ends(text: &str) -> Found {
    let mut inside = text.strip_suffix(',').unwrap_or(text).chars();
    let is_quoted = inside.next().is_some_and(is_curly) && inside.next_back().is_some_and(is_curly);
    invisible_end(text).or(is_quoted.then_some((Slip::CurlyQuotes, 0)))
}

/// The other slips at the ends of a string.
#[inline]
pub(crate) fn at_plain_ends(text: &str) -> Found {
    let value = text.strip_suffix(',');
    if matches!(value.unwrap_or(text), "NaN" | "Infinity" | "-Infinity") {
        return Some((Slip::NonFinite, 0));
    }
    value.filter(|value| !is_near_miss(value)).map(|value| (Slip::Comma, value.len()))
}

/// Whether it starts as a literal or a negative number does. Hjson's test suite has every writer
/// leave such strings as `true1,` and `-.1,` with no quotes.
fn is_near_miss(text: &str) -> bool {
    matches!(text.as_bytes(), [b'-', b'.' | b'0'..=b'9', ..])
        || ["true", "false", "null"].iter().any(|literal| text.starts_with(literal))
}

/// Finds `#`, `//` or `/*` after a blank in a quoteless string, as in `example.org # production`.
///
/// The writer leaves such a string unquoted, because Hjson's test suite requires that.
pub(crate) fn comment_in_string(text: &str) -> Found {
    let mut word_starts = text.match_indices([' ', '\t']).map(|(blank, _)| blank + 1);
    let comment = word_starts.find(|&at| extent::starts_comment(text.as_bytes(), at))?;
    Some((Slip::CommentInString, comment))
}

/// Finds `#` or `//` with no blank on either side at the start of `rest`, which is the text after a
/// number or a literal.
pub(crate) fn string_in_comment(rest: &str) -> Found {
    let comment = rest.strip_prefix('#').or_else(|| rest.strip_prefix("//"))?;
    comment.starts_with(|c: char| !c.is_whitespace()).then_some((Slip::StringInComment, 0))
}

/// For a string that is the whole text, which then is likely to be meant as a member.
pub(crate) fn in_root(text: &str) -> Found {
    let equals = text.find('=').map(|at| (Slip::Equals, at));
    equals.or_else(|| text.find(": ").map(|at| (Slip::SpacedKey, at)))
}

/// The first of the invisible characters that `text` starts with, or else ends with.
fn invisible_end(text: &str) -> Found {
    let is_invisible = |c: char| invisible_name(c).is_some();
    let from =
        if text.starts_with(is_invisible) { 0 } else { text.trim_end_matches(is_invisible).len() };
    invisible(text, from, |_| true)
}

/// The first invisible character from the index `from` on that `is_odd`.
fn invisible(text: &str, from: usize, is_odd: impl Fn(char) -> bool) -> Found {
    let (at, c) =
        text[from..].char_indices().find(|&(_, c)| is_odd(c) && invisible_name(c).is_some())?;
    Some((Slip::Invisible(c), from + at))
}

/// Whether some script needs it inside a word.
fn joins_letters(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}')
}

fn is_curly(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201f}')
}
