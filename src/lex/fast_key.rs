//! The fast path for the start of a member, as nearly all are written: a comma unless it is the
//! first, white space, an ASCII key with no escapes, and a colon with the usual spaces around it.
//!
//! Each function handles one layout, and passes anything else to the next. The last returns `None`,
//! and the cursor's full grammar takes over.

use crate::kernel;

/// How far the keys of one object have been read.
///
/// `offset` and `indent` are not adjacent on purpose. Otherwise the compiler clears both in a
/// temporary, and copies that with a load that stalls on the store.
#[repr(C)]
pub(crate) struct Keys {
    /// The offset of the latest key.
    pub(crate) offset: u64,
    /// How many keys have been read. The deserializer uses impossibly large counts as
    /// [flags](crate::de::access::NULL).
    pub(crate) index: usize,
    /// The names that a struct declares.
    pub(crate) fields: Option<&'static [&'static str]>,
    /// The fields that have not come yet, assuming that they come in order, as they usually do.
    pub(crate) expected: &'static [&'static str],
    /// The length of the white space before the latest key. Checking a guess is faster than
    /// scanning.
    indent: usize,
}

/// The ways to write what is between a key and its value, from the key's closing quote on.
pub(crate) const COLONS: [&[u8]; 4] = [b"\":", b"\": ", b"\":  ", b"\" : "];

/// Room for a key that is shorter than a vector, and the colon after it.
type Window = [u8; 20];

/// Returns the next key, stores its index in `keys`, and moves `at` to its value. If the object
/// ends instead, `at` may be moved to the brace.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn read<'b>(bytes: &'b [u8], at: &mut usize, keys: &mut Keys) -> Option<&'b str> {
    let rest = bytes.get(*at..)?;
    if keys.indent == 0 { on_one_line(rest, at, keys) } else { indented(rest, at, keys) }
}

#[inline(never)]
fn on_one_line<'b>(rest: &'b [u8], at: &mut usize, keys: &mut Keys) -> Option<&'b str> {
    let Some(bytes) = rest.first_chunk::<23>() else { return after_any_gap(rest, at, keys) };
    let (quote, window) = match bytes {
        [b',', b'"', window @ .., _] if keys.index > 0 => (1, window),
        [b'"', window @ .., _, _] if keys.index == 0 => (0, window),
        [b',', b' ', b'"', window @ ..] if keys.index > 0 => (2, window),
        _ => return after_any_gap(rest, at, keys),
    };
    match keys.guess(window, at, quote) {
        None => unguessed(rest, at, keys, quote),
        key => key,
    }
}

#[inline(never)]
fn indented<'b>(rest: &'b [u8], at: &mut usize, keys: &mut Keys) -> Option<&'b str> {
    let quote = 1 + keys.indent;
    if let [b',', gap @ ..] = rest
        && let Some([b'"', window @ ..]) =
            gap.get(keys.indent..).and_then(<[u8]>::first_chunk::<21>)
        && kernel::is_whitespace_run(gap, 0, keys.indent)
    {
        return match keys.guess(window, at, quote) {
            None => unguessed(rest, at, keys, quote),
            key => key,
        };
    }
    after_any_gap(rest, at, keys)
}

#[inline(never)]
fn after_any_gap<'b>(rest: &'b [u8], at: &mut usize, keys: &mut Keys) -> Option<&'b str> {
    let has_comma = rest.first() == Some(&b',');
    let end = kernel::skip_whitespace(rest, usize::from(has_comma));
    match rest.get(end..)? {
        [b'}', ..] if !has_comma => *at += end,
        [b'"', after @ ..] if has_comma == (keys.index > 0) => {
            keys.indent = end - usize::from(has_comma);
            let guessed = after.first_chunk().and_then(|window| keys.guess(window, at, end));
            return guessed.or_else(|| unguessed(rest, at, keys, end));
        }
        _ => {}
    }
    None
}

#[inline(never)]
fn unguessed<'b>(rest: &'b [u8], at: &mut usize, keys: &mut Keys, quote: usize) -> Option<&'b str> {
    let after = rest.get(quote + 1..)?;
    let key = kernel::ascii_run(after, 0);
    keys.take(at, quote, key.len() + colon_length(after.get(key.len()..)?)?);
    keys.pass(key);
    Some(key)
}

/// Returns the length of the one of [`COLONS`] that `bytes` start with.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn colon_length(bytes: &[u8]) -> Option<usize> {
    let four: &[u8; 4] = bytes.first_chunk()?;
    if four[..2] != *b"\":" {
        return (four == b"\" : ").then_some(4);
    }
    Some(if four[2] != b' ' { 2 } else { 3 + usize::from(four[3] == b' ') })
}

/// Returns whether two keys are equal. Keys are short, so two overlapping loads are faster than
/// `memcmp`.
#[cfg(feature = "macros")]
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_same(a: &[u8], b: &[u8]) -> bool {
    #[inline]
    fn by_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk::<N>() && a.last_chunk::<N>() == b.last_chunk::<N>()
    }

    a.len() == b.len()
        && match a.len() {
            4..=8 => by_ends::<4>(a, b),
            9..=16 => by_ends::<8>(a, b),
            2..=3 => by_ends::<2>(a, b),
            0..=1 => a.first() == b.first(),
            _ => a == b,
        }
}

impl Keys {
    /// Returns the state for an object of which `index` members have been read.
    #[inline]
    pub(crate) fn new(index: usize, fields: Option<&'static [&'static str]>) -> Self {
        Self { index, fields, expected: fields.unwrap_or_default(), offset: 0, indent: 0 }
    }

    /// Returns the index of the next key's opening quote in `rest`, which starts after a member or
    /// a brace.
    #[cfg(feature = "macros")]
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn find_quote(&mut self, rest: &[u8]) -> Option<usize> {
        match rest {
            [b',', b'"', ..] if self.index > 0 => Some(1),
            [b'"', _, ..] if self.index == 0 => Some(0),
            _ => self.find_quote_after_gap(rest),
        }
    }

    #[cfg(feature = "macros")]
    #[inline(never)]
    fn find_quote_after_gap(&mut self, rest: &[u8]) -> Option<usize> {
        let gap = if self.index > 0 { rest.strip_prefix(b",")? } else { rest };
        if !kernel::is_whitespace_run(gap, 0, self.indent) {
            self.indent = kernel::skip_whitespace(gap, 0);
        }
        (gap.get(self.indent) == Some(&b'"')).then_some(rest.len() - gap.len() + self.indent)
    }

    /// Reads the key on the guess that it is as long as the struct's next field. The key still
    /// comes from the input, so a wrong guess only costs time.
    #[cfg_attr(optimized, inline(always))]
    fn guess<'b>(&mut self, window: &'b Window, at: &mut usize, quote: usize) -> Option<&'b str> {
        let [name, later @ ..] = self.expected else { return None };
        if name.len() >= 16 {
            return None;
        }
        let key = kernel::ascii_run_of(window, 0, name.len())?;
        self.take(at, quote, name.len() + colon_length(&window[name.len()..])?);
        self.expected = later;
        Some(key)
    }

    /// Moves `at` past the quote that is `quote` bytes ahead, and `length` more bytes.
    #[inline]
    fn take(&mut self, at: &mut usize, quote: usize, length: usize) {
        self.offset = (*at + quote) as u64;
        *at += quote + 1 + length;
    }

    /// Moves the guess past `key`, if that seems to be one of the next few fields.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn pass(&mut self, key: &str) {
        let is_like =
            |name: &&str| name.len() == key.len() && name.bytes().next() == key.bytes().next();
        if let Some(found) = self.expected.iter().take(4).position(is_like) {
            self.expected = &self.expected[found + 1..];
        }
    }
}
