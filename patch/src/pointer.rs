//! JSON Pointers as serde_json parses them: a `~` that starts no escape stands for itself. Replaces
//! the engine's `pointer`.

use alloc::borrow::Cow;

/// Returns the unescaped keys of `pointer`, or fails if it has no leading slash.
pub(crate) fn keys(pointer: &str) -> Result<impl Iterator<Item = Cow<'_, str>>, ()> {
    let mut tokens = pointer.split('/');
    tokens.next().filter(|first| first.is_empty()).ok_or(())?;
    Ok(tokens.map(|token| match token.contains('~') {
        true => token.replace("~1", "/").replace("~0", "~").into(),
        false => token.into(),
    }))
}

/// Returns the array index that `key` spells. An index has no sign and no leading zero.
pub(crate) fn index(key: &str) -> Option<usize> {
    key.parse().ok().filter(|_| key == "0" || !key.starts_with(['0', '+']))
}
