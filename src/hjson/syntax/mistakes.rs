//! Quoteless keys and strings that the grammar accepts, but a person is unlikely to mean. `lint`
//! warns of them, so the writer quotes them where Hjson's test suite allows.

use super::extent;
use crate::error::invisible_name;
use crate::print::escape::find;

/// A common mistake in a quoteless key or string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mistake {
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

/// A mistake, and its index in the key or the string.
pub(crate) type Found = Option<(Mistake, usize)>;

pub(crate) fn in_key(key: &str) -> Found {
    if is_printable_ascii(key) {
        return None;
    }
    let curly = || key.starts_with(is_curly).then_some((Mistake::CurlyQuotes, 0));
    invisible_end(key).or_else(|| invisible(key, 0, |c| !joins_letters(c))).or_else(curly)
}

pub(crate) fn in_string(text: &str) -> Found {
    if is_printable_ascii(text) {
        return at_plain_ends(text);
    }
    // The writer escapes these wherever they are.
    let inside = || invisible(text, 0, |c| c.is_control() || c == '\u{feff}');
    at_wide_ends(text).or_else(inside).or_else(|| at_plain_ends(text))
}

/// Finds the mistakes at the ends of a string that involve a control or non-ASCII character.
pub(crate) fn at_wide_ends(text: &str) -> Found {
    let mut inside = text.strip_suffix(',').unwrap_or(text).chars();
    let is_quoted = inside.next().is_some_and(is_curly) && inside.next_back().is_some_and(is_curly);
    invisible_end(text).or(is_quoted.then_some((Mistake::CurlyQuotes, 0)))
}

/// Finds the mistakes at the ends of a string that involve only printable ASCII.
#[inline]
pub(crate) fn at_plain_ends(text: &str) -> Found {
    let value = text.strip_suffix(',');
    if matches!(value.unwrap_or(text), "NaN" | "Infinity" | "-Infinity") {
        return Some((Mistake::NonFinite, 0));
    }
    value.filter(|value| !is_near_miss(value)).map(|value| (Mistake::Comma, value.len()))
}

/// Returns whether `text` starts like a literal or a negative number. Hjson's test suite requires
/// strings such as `true1,` and `-.1,` to be written without quotes.
fn is_near_miss(text: &str) -> bool {
    matches!(text.as_bytes(), [b'-', b'.' | b'0'..=b'9', ..])
        || ["true", "false", "null"].iter().any(|literal| text.starts_with(literal))
}

/// Finds `#`, `//` or `/*` after a blank in a quoteless string, as in `example.org # production`.
///
/// The writer leaves such a string unquoted, because Hjson's test suite requires that.
pub(crate) fn comment_in_string(text: &str) -> Found {
    let first = find(text.as_bytes(), |byte| (byte == b'#') | (byte == b'/'))?;
    let mut word_starts =
        (first.max(1)..text.len()).filter(|&at| matches!(text.as_bytes()[at - 1], b' ' | b'\t'));
    let comment = word_starts.find(|&at| extent::starts_comment(text.as_bytes(), at))?;
    Some((Mistake::CommentInString, comment))
}

/// Finds `#` or `//` with no blank on either side at the start of `rest`, which is the text after a
/// number or a literal.
pub(crate) fn string_in_comment(rest: &str) -> Found {
    let comment = rest.strip_prefix('#').or_else(|| rest.strip_prefix("//"))?;
    comment.starts_with(|c: char| !c.is_whitespace()).then_some((Mistake::StringInComment, 0))
}

/// Finds the mistakes in a string that is the whole text, and so was probably meant as a member.
pub(crate) fn in_root(text: &str) -> Found {
    let equals = text.find('=').map(|at| (Mistake::Equals, at));
    equals.or_else(|| text.find(": ").map(|at| (Mistake::SpacedKey, at)))
}

/// Finds the invisible character that `text` starts with, or else the first of those that it ends
/// with.
fn invisible_end(text: &str) -> Found {
    let is_invisible = |c: char| invisible_name(c).is_some();
    let from =
        if text.starts_with(is_invisible) { 0 } else { text.trim_end_matches(is_invisible).len() };
    invisible(text, from, |_| true)
}

/// Finds the first invisible character from the index `from` on for which `is_odd` is true.
fn invisible(text: &str, from: usize, is_odd: impl Fn(char) -> bool) -> Found {
    let (at, c) =
        text[from..].char_indices().find(|&(_, c)| is_odd(c) && invisible_name(c).is_some())?;
    Some((Mistake::Invisible(c), from + at))
}

/// Returns whether `c` is a joiner, which some scripts need inside words.
fn joins_letters(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}')
}

fn is_printable_ascii(text: &str) -> bool {
    find(text.as_bytes(), |byte| !(b' '..=b'~').contains(&byte)).is_none()
}

fn is_curly(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201f}')
}
