//! The grammar of a JSON Pointer (RFC 6901).

use super::index::Step;
use alloc::borrow::Cow;

/// The tokens of `pointer`, unescaped, if it is a pointer.
pub(crate) fn tokens(pointer: &str) -> Option<impl Iterator<Item = Cow<'_, str>>> {
    let mut tokens = pointer.split('/');
    tokens.next()?.is_empty().then(|| tokens.map(unescape))
}

/// Where `token` leads.
pub(super) fn step(token: &str, in_array: bool) -> Option<Step<'_>> {
    if in_array { position(token).map(Step::Position) } else { Some(Step::Key(token)) }
}

/// The position in an array that `token` names. It has no sign and no leading zero.
pub(crate) fn position(token: &str) -> Option<usize> {
    match token.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => token.parse().ok(),
        _ => None,
    }
}

fn unescape(token: &str) -> Cow<'_, str> {
    match token.contains('~') {
        true => token.replace("~1", "/").replace("~0", "~").into(),
        false => token.into(),
    }
}
