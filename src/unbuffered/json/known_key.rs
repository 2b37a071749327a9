//! Matching a key that is known beforehand: the name that a type expects next, or a deferred key.

use crate::kernel;
use crate::lex::dialect::Dialect;
use crate::lex::fast_key::{colon_length, is_same};
use crate::lex::string::{self, Text};
use alloc::vec::Vec;

/// If `text` starts with the key `name`, after its opening quote, returns the distance from the
/// key's end to the value. `is_plain` promises that `name` needs no escapes.
#[cfg_attr(optimized, inline(always))]
pub(super) fn colon_after(text: &[u8], name: &str, is_plain: bool) -> Option<usize> {
    #[cfg_attr(optimized, inline(always))]
    fn within(text: &[u8], name: &str, is_plain: bool) -> Option<usize> {
        let (key, after) = text.split_at_checked(name.len())?;
        let colon = colon_length(after)?;
        let is_name = is_same(key, name.as_bytes())
            && (is_plain || kernel::ascii_run_of(text, 0, name.len()).is_some());
        is_name.then_some(colon)
    }

    // If the name is not a constant, a window of a fixed size removes most bounds checks.
    match text.first_chunk::<20>() {
        Some(window) if !is_plain && name.len() < 16 => within(window, name, is_plain),
        _ => within(text, name, is_plain),
    }
}

/// Returns the key whose content starts at `start`. It has been validated, and has `length` bytes
/// once unescaped.
#[cfg_attr(optimized, inline(always))]
pub(super) fn key_in<'b, 's>(
    bytes: &'b [u8],
    (start, length): (usize, usize),
    dialect: &Dialect,
    scratch: &'s mut Vec<u8>,
) -> Text<'b, 's> {
    match kernel::ascii_run_of(bytes, start, length) {
        Some(key) if bytes.get(start + length) == Some(&b'"') => Text::Borrowed(key),
        _ => unusual_key_in(bytes, start, dialect, scratch),
    }
}

#[inline(never)]
fn unusual_key_in<'b, 's>(
    bytes: &'b [u8],
    start: usize,
    dialect: &Dialect,
    scratch: &'s mut Vec<u8>,
) -> Text<'b, 's> {
    let decoded = string::decode_in(bytes, (start, start), dialect, scratch);
    decoded.map_or(Text::Borrowed(""), |(key, _)| key)
}
