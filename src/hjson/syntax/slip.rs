//! Quoteless keys and strings that the grammar takes, and a person is unlikely to mean. `lint` warns
//! of them, and so the writer gives them quotes.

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
}

/// A slip, and its index in the key or the string.
pub(crate) type Found = Option<(Slip, usize)>;

pub(crate) fn in_key(key: &str) -> Found {
    let curly = || key.starts_with(is_curly).then_some((Slip::CurlyQuotes, 0));
    invisible(key, |c| !joins_letters(c)).or_else(curly)
}

pub(crate) fn in_string(text: &str) -> Found {
    in_wide_string(text).or_else(|| in_plain_string(text))
}

/// The slips that take a control or a character past ASCII.
pub(crate) fn in_wide_string(text: &str) -> Found {
    let mut inside = text.strip_suffix(',').unwrap_or(text).chars();
    let is_quoted = inside.next().is_some_and(is_curly) && inside.next_back().is_some_and(is_curly);
    let is_never_meant = |c: char| c.is_control() || c == '\u{feff}';
    invisible(text, is_never_meant).or(is_quoted.then_some((Slip::CurlyQuotes, 0)))
}

/// The other slips, which the ends of a string settle.
#[inline]
pub(crate) fn in_plain_string(text: &str) -> Found {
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

/// For a string that is the whole text, which then is likely to be meant as a member.
pub(crate) fn in_root(text: &str) -> Found {
    let equals = text.find('=').map(|at| (Slip::Equals, at));
    equals.or_else(|| text.find(": ").map(|at| (Slip::SpacedKey, at)))
}

/// The first invisible character that is at an end of `text`, or that `is_odd` in the middle too.
fn invisible(text: &str, is_odd: impl Fn(char) -> bool) -> Found {
    let is_invisible = |c: char| invisible_name(c).is_some();
    let visible_end = text.trim_end_matches(is_invisible).len();
    let is_slip =
        |&(at, c): &(usize, char)| is_invisible(c) && (at == 0 || at >= visible_end || is_odd(c));
    text.char_indices().find(is_slip).map(|(at, c)| (Slip::Invisible(c), at))
}

/// Whether some script needs it inside a word.
fn joins_letters(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}')
}

fn is_curly(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201f}')
}
