//! Printing integers and literals. Floats are in `float`, strings in `escape`, and white space in `layout`.

pub(crate) mod escape;
mod float;
pub(crate) mod layout;
pub(crate) mod small_text;

pub(crate) use float::push_float;
pub use float::{Floats, Shortest};

use crate::kernel::{Buffer, repeat};

/// Appends `true`, `false`, or `null` for `None`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn push_literal(out: &mut Buffer, value: Option<bool>) {
    let (word, length) = match value {
        Some(true) => (b"true\0\0\0\0", 4),
        Some(false) => (b"false\0\0\0", 5),
        None => (b"null\0\0\0\0", 4),
    };
    out.push_words([u64::from_le_bytes(*word)], length);
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn push_signed(out: &mut Buffer, value: i64) {
    // The sign is stored unconditionally, because a branch on it is hard to predict.
    out.push_words([u64::from(b'-')], usize::from(value < 0));
    push_unsigned(out, value.unsigned_abs());
}

#[inline]
pub(crate) fn push_unsigned(out: &mut Buffer, value: u64) {
    match small(value) {
        Some((text, length)) => out.push_words([text], length),
        None => push_large(out, value),
    }
}

const EIGHT: u64 = 100_000_000;

#[inline(never)]
fn push_large(out: &mut Buffer, value: u64) {
    if value < EIGHT {
        let (text, length) = leading(value);
        return out.push_words([text], length);
    }
    if value >= EIGHT * EIGHT {
        return push_huge(out, value);
    }
    let (high, length) = likely_small(value / EIGHT);
    let low = digits(value % EIGHT) | repeat(b'0');
    // Two shifts allow for a length of 8.
    out.push_words([high | low << 8 << (8 * length - 8), low >> (64 - 8 * length)], length + 8);
}

#[inline(never)]
fn push_huge(out: &mut Buffer, value: u64) {
    let (text, length) = likely_small(value / EIGHT / EIGHT);
    out.push_words([text], length);
    let rest = [value / EIGHT % EIGHT, value % EIGHT];
    out.push_words(rest.map(|part| digits(part) | repeat(b'0')), 16);
}

/// Returns [`leading`], from the table if `value` is small enough.
#[cfg_attr(optimized, inline(always))]
fn likely_small(value: u64) -> (u64, usize) {
    small(value).unwrap_or_else(|| leading(value))
}

/// Looks up [`leading`] in a table, for a value below 1000.
#[cfg_attr(optimized, inline(always))]
fn small(value: u64) -> Option<(u64, usize)> {
    /// Each entry has the length in its lowest byte, and the text above that.
    static TEXTS: [u32; 1000] = {
        let (mut table, mut value) = ([0; 1000], 0);
        while value < table.len() {
            let (text, length) = leading(value as u64);
            table[value] = (text as u32) << 8 | length as u32;
            value += 1;
        }
        table
    };
    let entry = *TEXTS.get(usize::try_from(value).ok()?)?;
    Some((u64::from(entry >> 8), entry as usize & 3))
}

/// Returns the ASCII digits of a value below 10^8, without leading zeros, and their count.
#[cfg_attr(optimized, inline(always))]
const fn leading(value: u64) -> (u64, usize) {
    let digits = digits(value);
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    ((digits | repeat(b'0')) >> (8 * zeros), 8 - zeros)
}

/// Returns the eight digits of a value below 10^8, one in each byte, the first digit lowest. Each
/// step halves all the parts at once, with one multiplication for the division.
///
/// ```text
/// value   12345678
/// fours   1234        5678
/// twos    12    34    56    78
/// ones    1  2  3  4  5  6  7  8
/// ```
#[cfg_attr(optimized, inline(always))]
const fn digits(value: u64) -> u64 {
    let high = (value as u32 / 10_000) as u64;
    let fours = high | (value - high * 10_000) << 32;
    let high = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = high | (fours - high * 100) << 16;
    let high = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    high | (twos - high * 10) << 8
}
