//! Printing numbers and literals. Strings are in `escape`, and white space in `layout`.

pub(crate) mod escape;
pub(crate) mod layout;

use crate::kernel::{Buffer, repeat};

/// How a finite float is written. Both forms have the fewest digits that read back exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Floats {
    /// As serde_json: `1.0`, `1e+16`.
    #[default]
    Rust,
    /// As JavaScript and Go: `1`, `10000000000000000`, `1e+21`, `1e-7`; and `-0`.
    Ecma,
}

/// Appends `true`, `false`, or `null` for `None`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_literal(out: &mut Buffer, value: Option<bool>) {
    let (word, length) = match value {
        Some(true) => (b"true\0\0\0\0", 4),
        Some(false) => (b"false\0\0\0", 5),
        None => (b"null\0\0\0\0", 4),
    };
    out.push_words([u64::from_le_bytes(*word)], length);
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_signed(out: &mut Buffer, value: i64) {
    // Stored either way, as the sign is hard to predict.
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

/// [`leading`], from the table if it is there.
#[cfg_attr(not(debug_assertions), inline(always))]
fn likely_small(value: u64) -> (u64, usize) {
    small(value).unwrap_or_else(|| leading(value))
}

/// [`leading`] from a table, for a value below 1000.
#[cfg_attr(not(debug_assertions), inline(always))]
fn small(value: u64) -> Option<(u64, usize)> {
    /// Each text above its length.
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

/// The text of a value below 10^8, with no zeros before it, and its length.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn leading(value: u64) -> (u64, usize) {
    let digits = digits(value);
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    ((digits | repeat(b'0')) >> (8 * zeros), 8 - zeros)
}

/// The eight digits of a value below 10^8, one a byte, the first lowest: splits it into fours, then
/// twos, then ones, dividing all the parts with one multiplication.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn digits(value: u64) -> u64 {
    let high = (value as u32 / 10_000) as u64;
    let fours = high | (value - high * 10_000) << 32;
    let high = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = high | (fours - high * 100) << 16;
    let high = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    high | (twos - high * 10) << 8
}

/// `f32` or `f64`, to be printed.
pub trait Shortest: Copy + Into<f64> {
    /// Gives `with` the `Floats::Rust` form of a finite value.
    fn with_text<T>(self, with: impl FnOnce(&str) -> T) -> T;

    /// Appends that form.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(self, out: &mut Buffer) {
        self.with_text(|text| out.push_str(text));
    }
}

macro_rules! shortest {
    ($($float:ty)*) => {$(
        impl Shortest for $float {
            #[cfg(feature = "fast")]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn with_text<T>(self, with: impl FnOnce(&str) -> T) -> T {
                with(zmij::Buffer::new().format_finite(self))
            }

            #[cfg(feature = "fast")]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn push(self, out: &mut Buffer) {
                out.push_built(move |scratch: &mut zmij::Buffer| scratch.format_finite(self));
            }

            #[cfg(not(feature = "fast"))]
            fn with_text<T>(self, with: impl FnOnce(&str) -> T) -> T {
                with_signed_exponent(ryu::Buffer::new().format_finite(self), with)
            }
        }
    )*};
}

shortest!(f32 f64);

/// ryu leaves out the `+` of an exponent.
#[cfg(not(feature = "fast"))]
fn with_signed_exponent<T>(text: &str, with: impl FnOnce(&str) -> T) -> T {
    let bytes = text.as_bytes();
    let e = bytes.iter().rev().take(4).position(|&byte| byte == b'e').map(|back| text.len() - back);
    let Some(after) = e.filter(|&after| bytes[after] != b'-') else { return with(text) };
    let mut signed = [b'+'; 32];
    signed[..after].copy_from_slice(&bytes[..after]);
    signed[after + 1..=text.len()].copy_from_slice(&bytes[after..]);
    with(core::str::from_utf8(&signed[..=text.len()]).unwrap_or(text))
}

/// Appends a finite float.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_float(out: &mut Buffer, value: impl Shortest, form: Floats) {
    match form {
        Floats::Rust => value.push(out),
        // Neither form has an exponent here.
        Floats::Ecma if (1e-4..1e9).contains(&value.into().abs()) => {
            value.push(out);
            if out.as_bytes().ends_with(b".0") {
                out.truncate(out.len() - 2);
            }
        }
        Floats::Ecma => value.with_text(|text| push_ecma(out, text)),
    }
}

/// Rewrites the Rust form. ECMAScript uses an exponent only outside 10^-6 to 10^21.
fn push_ecma(out: &mut Buffer, text: &str) {
    let Some(e) = text.bytes().rev().take(5).position(|byte| byte == b'e') else {
        return out.push_str(text.strip_suffix(".0").unwrap_or(text));
    };
    let (significand, exponent) = (&text[..text.len() - e - 1], &text[text.len() - e..]);
    let Ok(exponent @ -6..21) = exponent.parse::<isize>() else { return out.push_str(text) };
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    let (sign, first) = whole.split_at(whole.len() - 1);
    let zeros = |count: usize| &"00000000000000000000"[..count];
    let places = exponent.unsigned_abs();
    let parts = if exponent < 0 {
        [sign, "0.", zeros(places - 1), first, fraction]
    } else if fraction.len() <= places {
        [sign, first, fraction, zeros(places - fraction.len()), ""]
    } else {
        [sign, first, &fraction[..places], ".", &fraction[places..]]
    };
    parts.into_iter().for_each(|part| out.push_str(part));
}
