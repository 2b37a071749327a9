//! Printing a float with the fewest digits that round-trip.

use super::{digits, likely_small};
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

/// `f32` or `f64`, to be printed.
pub trait Shortest: Copy + Into<f64> {
    /// Calls `with` on the [`Floats::Rust`] text of a finite value.
    fn with_text<T>(self, with: impl FnOnce(&str) -> T) -> T;

    /// Appends the [`Floats::Rust`] text of a finite value.
    #[cfg_attr(optimized, inline(always))]
    fn push(self, out: &mut Buffer) {
        self.with_text(|text| out.push_str(text));
    }
}

macro_rules! shortest {
    ($($float:ty)*) => {$(
        impl Shortest for $float {
            #[cfg(feature = "fast")]
            #[cfg_attr(optimized, inline(always))]
            fn with_text<T>(self, with: impl FnOnce(&str) -> T) -> T {
                with(zmij::Buffer::new().format_finite(self))
            }

            #[cfg(feature = "fast")]
            #[cfg_attr(optimized, inline(always))]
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

/// Calls `with` on `text`, with the `+` that ryu leaves out of a positive exponent.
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
#[cfg_attr(optimized, inline(always))]
pub(crate) fn push_float<F: Shortest>(out: &mut Buffer, value: F, form: Floats) {
    let wide: f64 = value.into();
    if size_of::<F>() == size_of::<f64>() && out.tries_short_float() {
        if push_short(out, wide, form) {
            return;
        }
        out.skip_short_floats(SKIPS_AFTER_LONG_FLOAT);
    }
    match form {
        Floats::Ecma if !is_alike_in_ecma(wide) => value.with_text(|text| push_ecma(out, text)),
        _ => value.push(out),
    }
}

/// Adding this to a smaller number rounds it to an integer, which is left in the low bits.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// Floats with many digits come in runs, so after one, this many skip the fast path.
const SKIPS_AFTER_LONG_FLOAT: u8 = 15;

/// Returns the fast path: appends a float that has at most eight digits before its point and seven
/// after, as prices, readings and coordinates do. Returns false, and writes nothing, for any other.
///
/// No two decimals of 15 digits parse to one `f64`, so a decimal that parses to `value` is its
/// shortest form.
#[inline(never)]
fn push_short(out: &mut Buffer, value: f64, form: Floats) -> bool {
    const SCALE: u64 = 10_000_000;

    let size = value.abs();
    let rounded = size * SCALE as f64 + ROUNDER;
    let scaled = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    // Below 10^-5 the Rust form has an exponent.
    let is_in_range = (100..100_000_000 * SCALE).contains(&scaled) || scaled == 0;
    // Both sides of the division are exact, so it rounds as reading the decimal does.
    if !is_in_range || (rounded - ROUNDER) / SCALE as f64 != size {
        return false;
    }
    out.push_words([u64::from(b'-')], usize::from(value.is_sign_negative()));
    let (whole, length) = likely_small(scaled / SCALE);
    out.push_words([whole], length);
    // The first of the eight digits is a zero, and becomes the point.
    let fraction = digits(scaled % SCALE);
    let length = match form {
        Floats::Rust => 8 - (fraction | 1 << 8).leading_zeros() / 8,
        Floats::Ecma => 8 - fraction.leading_zeros() / 8,
    };
    out.push_words([fraction | repeat(b'0') << 8 | u64::from(b'.')], length as usize);
    true
}

/// Returns true if the Rust and ECMAScript forms are certain to be identical: for a value with a
/// fraction, or one that has an exponent in both.
#[cfg_attr(optimized, inline(always))]
fn is_alike_in_ecma(value: f64) -> bool {
    let size = value.abs();
    match (1e-4..1e12).contains(&size) {
        true => size + ROUNDER - ROUNDER != size,
        false => size > 1e22 || size < 1e-7 && size != 0.0,
    }
}

/// Appends `text`, which is in the Rust form, in the ECMAScript form. That uses an exponent only
/// outside 10^-6 to 10^21.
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
