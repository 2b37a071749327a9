//! The start of a member as nearly all are written, read at a glance: a comma unless it is the
//! first, white space, an ASCII key with no escape, and a colon with the usual spaces around it.
//!
//! Each function here is short, and hands what it does not know to the next. The last gives up, and
//! the cursor's grammar takes over.

use crate::kernel;

/// How far the keys of one object have been read.
pub(crate) struct Keys {
    /// How many have been read. A reader may give meanings of its own to counts that no object has.
    pub(crate) index: usize,
    /// The names that a struct declares.
    pub(crate) fields: Option<&'static [&'static str]>,
    /// Those of them that have yet to come, if they come in order, as they mostly do.
    pub(crate) expected: &'static [&'static str],
    /// The offset of the latest key.
    pub(crate) offset: u64,
}

/// The ways to write what is between a key and its value, from the key's closing quote on.
pub(crate) const COLONS: [&[u8]; 4] = [b"\":", b"\": ", b"\":  ", b"\" : "];

/// Gives the key at the index `at`, notes its index in `keys`, and moves `at` to its value. If the
/// object ends instead, it may move `at` to the brace. `indent` is the latest gap before a key.
#[inline(never)]
pub(crate) fn read<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    indent: &mut u8,
    keys: &mut Keys,
) -> Option<&'b str> {
    let quote = match (keys.index, bytes.get(*at..)?.first_chunk()?) {
        (1.., [b',', b'"', _]) => *at + 1,
        (0, [b'"', _, _]) => *at,
        (1.., [b',', b' ', b'"']) => *at + 2,
        _ => return indented(bytes, at, indent, keys),
    };
    guessed(bytes, at, quote, keys)
}

#[inline(never)]
fn indented<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    indent: &mut u8,
    keys: &mut Keys,
) -> Option<&'b str> {
    let has_comma = bytes.get(*at) == Some(&b',');
    let (gap, length) = (*at + usize::from(has_comma), usize::from(*indent));
    if has_comma == (keys.index > 0)
        && kernel::is_whitespace_run(bytes, gap, length)
        && bytes.get(gap + length) == Some(&b'"')
    {
        return guessed(bytes, at, gap + length, keys);
    }
    after_any_gap(bytes, at, indent, keys)
}

#[inline(never)]
fn after_any_gap<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    indent: &mut u8,
    keys: &mut Keys,
) -> Option<&'b str> {
    let has_comma = bytes.get(*at) == Some(&b',');
    let gap = *at + usize::from(has_comma);
    let end = kernel::skip_whitespace(bytes, gap);
    match bytes.get(end)? {
        b'}' if !has_comma => *at = end,
        b'"' if has_comma == (keys.index > 0) => {
            *indent = (end - gap) as u8;
            return unguessed(bytes, at, end, keys);
        }
        _ => {}
    }
    None
}

/// A struct's next field is guessed only to know the key's length early. The key still comes from
/// the input, so a wrong guess is just a slower way to the same result.
#[cfg_attr(not(debug_assertions), inline(always))]
fn guessed<'b>(bytes: &'b [u8], at: &mut usize, quote: usize, keys: &mut Keys) -> Option<&'b str> {
    if let Some((name, rest)) = keys.expected.split_first()
        && name.len() < 16
        && let Some(window) = bytes.get(quote + 1..).and_then(<[u8]>::first_chunk::<20>)
        && let Some(key) = kernel::ascii_run_of(window, 0, name.len())
        && let Some(colon) = colon_length(&window[name.len()..])
    {
        (keys.expected, keys.offset, *at) = (rest, quote as u64, quote + 1 + key.len() + colon);
        return Some(key);
    }
    unguessed(bytes, at, quote, keys)
}

#[inline(never)]
fn unguessed<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    quote: usize,
    keys: &mut Keys,
) -> Option<&'b str> {
    let key = kernel::ascii_run(bytes, quote + 1);
    let end = quote + 1 + key.len();
    (keys.offset, *at) = (quote as u64, end + colon_length(bytes.get(end..)?)?);
    keys.pass(key);
    Some(key)
}

/// The length of the one of [`COLONS`] that `bytes` start with.
#[cfg_attr(not(debug_assertions), inline(always))]
fn colon_length(bytes: &[u8]) -> Option<usize> {
    match *bytes.first_chunk()? {
        [b'"', b':', b' ', b' '] | [b'"', b' ', b':', b' '] => Some(4),
        [b'"', b':', b' ', _] => Some(3),
        [b'"', b':', _, _] => Some(2),
        _ => None,
    }
}

impl Keys {
    /// Moves the guess past `key`, if that seems to be one of the next few fields.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass(&mut self, key: &str) {
        let is_like =
            |name: &&str| name.len() == key.len() && name.bytes().next() == key.bytes().next();
        if let Some(found) = self.expected.iter().take(4).position(is_like) {
            self.expected = &self.expected[found + 1..];
        }
    }
}
