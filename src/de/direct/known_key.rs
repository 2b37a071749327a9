//! A key that is known beforehand: the name that a type expects next, or one that was read before.

use crate::kernel;
use crate::protocol::read::direct::is_same;
use crate::syntax::read::dialect::Dialect;
use crate::syntax::read::plain_key::colon_length;
use crate::syntax::read::string::{self, Text};
use alloc::vec::Vec;

/// Where the parts of a member are, counted from the end of the one before.
pub(super) struct Found {
    pub(super) quote: usize,
    pub(super) value: usize,
}

/// The member called `name` that `rest` starts with, if at most a space stands before its key. With
/// `is_plain`, the name is known to be written as it is. For a constant name this is a few compares.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn on_one_line(rest: &[u8], first: bool, name: &str, is_plain: bool) -> Option<Found> {
    if name.len() >= 16 {
        return None;
    }
    let (quote, text) = match (first, rest.first_chunk::<24>()?) {
        (false, [b',', b'"', text @ .., _]) => (1, text),
        (true, [b'"', text @ .., _, _]) => (0, text),
        (false, [b',', b' ', b'"', text @ ..]) => (2, text),
        _ => return None,
    };
    let [b'"', b':', next, ..] = text[name.len()..] else { return None };
    let value = quote + name.len() + 3 + usize::from(next == b' ');
    starts_with(text, name, is_plain).then_some(Found { quote, value })
}

/// The same in any usual layout, and for a name of any length.
#[inline]
pub(super) fn after_any_gap(rest: &[u8], first: bool, name: &str, is_plain: bool) -> Option<Found> {
    if !first && rest.first() != Some(&b',') {
        return None;
    }
    let quote = kernel::skip_whitespace(rest, usize::from(!first));
    let [b'"', text @ ..] = rest.get(quote..)? else { return None };
    let value = quote + 1 + name.len() + colon_length(text.get(name.len()..)?)?;
    starts_with(text, name, is_plain).then_some(Found { quote, value })
}

/// Whether `text`, which is longer than `name`, starts with it, and that needs no decoding.
#[cfg_attr(not(debug_assertions), inline(always))]
fn starts_with(text: &[u8], name: &str, is_plain: bool) -> bool {
    is_same(name.as_bytes(), &text[..name.len()])
        && (is_plain || kernel::ascii_run_of(text, 0, name.len()).is_some())
}

/// The key that has been read before at `start`, and has `length` bytes once decoded.
#[cfg_attr(not(debug_assertions), inline(always))]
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
