//! The fast paths for the numbers that most documents hold, with one bounds check and few branches.
//!
//! Each function returns the value and the index after it. It returns `None` for a number that is
//! unusual, invalid or near the end of the bytes, and [`number`](super::number) then takes over.

use super::float::{self, Float};
use super::number::{EXACT_DIGITS, POWERS, eight_digits, last_digits, leading_digits};
use crate::kernel::{self, repeat};

/// Covers the longest number that is taken here, the byte after it, and every word that is loaded.
type Window = [u8; 40];

const POWERS_AS_FLOATS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

#[cfg_attr(optimized, inline(always))]
fn word(window: &Window, at: usize) -> u64 {
    kernel::word_at(window, at)
}

/// Reads a `u64`, or if `SIGNED` the bits of an `i64` other than `-0` and `i64::MIN`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn integer<const SIGNED: bool>(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let window: &[u8; 25] = bytes.get(start..)?.first_chunk()?;
    let negative = SIGNED && window[0] == b'-';
    let first = usize::from(negative);
    let part = |index: usize| kernel::word_at(window, first + 8 * index) ^ repeat(b'0');

    let (length, size) = if let Some(count) = leading_digits(part(0)) {
        (integer_length(window, first, count)?, last_digits(part(0), count))
    } else if let Some(count) = leading_digits(part(1)) {
        (
            integer_length(window, first, 8 + count)?,
            eight_digits(part(0)) * POWERS[count] + last_digits(part(1), count),
        )
    } else {
        let count = leading_digits(part(2))?;
        let sixteen = eight_digits(part(0)) * 100_000_000 + eight_digits(part(1));
        let size = sixteen.checked_mul(POWERS[count])?.checked_add(last_digits(part(2), count))?;
        (!SIGNED || size <= i64::MAX as u64).then_some(())?;
        (integer_length(window, first, 16 + count)?, size)
    };
    Some((core::hint::select_unpredictable(negative, size.wrapping_neg(), size), start + length))
}

/// Reads an unsigned integer a digit at a time. This is for the end of a text, where
/// [`integer`] has no room for its loads, and makes reading a bare `u32` 1.5 times as fast.
#[inline]
pub(crate) fn last_integer(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let rest = bytes.get(start..)?;
    let (mut value, mut count) = (0_u64, 0);
    while let Some(digit @ 0..=9) = rest.get(count).map(|byte| byte ^ b'0') {
        (value, count) = (value.wrapping_mul(10).wrapping_add(digit.into()), count + 1);
    }
    let goes_on = matches!(rest.get(count), Some(b'.' | b'e' | b'E'));
    ((1..=EXACT_DIGITS).contains(&count) && !goes_on && (count == 1 || rest[0] != b'0'))
        .then_some((value, start + count))
}

/// Reads an unsigned integer of up to three digits, with one 32-bit load.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn three_digits(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let text = u32::from_le_bytes(*bytes.get(start..)?.first_chunk()?);
    let digits = text ^ 0x3030_3030;
    let others = (digits.wrapping_add(0x7676_7676) | digits) & 0x8080_8080;
    // Eight times the number of digits, or 0 if there are none or four.
    let width = others.trailing_zeros() & 24;
    let next = (text >> width) as u8;
    if width == 0 || next == b'.' || next | 0x20 == b'e' || digits as u8 == 0 && width > 8 {
        return None;
    }
    let twos = (digits << (32 - width)).wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
    Some((u64::from(twos.wrapping_mul(100 << 16 | 1) >> 16), start + width as usize / 8))
}

/// Returns the length of an integer whose `count` digits start at `first`, if that is all of a number.
#[cfg_attr(optimized, inline(always))]
fn integer_length(window: &[u8; 25], first: usize, count: usize) -> Option<usize> {
    let length = first + count;
    let has_zero_first = window[first] == b'0' && length > 1;
    (count > 0 && !has_zero_first && !matches!(window[length], b'.' | b'e' | b'E'))
        .then_some(length)
}

/// Reads a decimal as the nearest `F`. It may have up to 7 digits before the point, and 19
/// significant digits in all.
///
/// The point is removed by loading the text twice, one byte apart. Bytes past the end are masked to
/// zeros, which scales the value by a known power of ten. So one sequence of steps serves every
/// length:
///
/// ```text
/// at first      1 2 . 3 4 5 , "
/// at first + 1  2 . 3 4 5 , " x
/// head          1 2 3 4 5 , " x
/// masked        1 2 3 4 5 0 0 0    12345000 × 10^-6
/// ```
#[cfg_attr(optimized, inline(always))]
pub(crate) fn decimal<F: Float>(bytes: &[u8], start: usize) -> Option<(f64, usize)> {
    let window: &Window = bytes.get(start..)?.first_chunk()?;
    let first = usize::from(window[0] == b'-');
    let others = u64::from(!kernel::digit_bits(window.first_chunk()?)) >> first | 1 << 31;
    let whole = others.trailing_zeros() as usize;
    let count = (others & (others - 1) | 1 << 32).trailing_zeros() as usize - 1;
    if !(1..8).contains(&whole)
        || count <= whole
        || window[first + whole] != b'.'
        || window[first] == b'0' && whole > 1
    {
        return None;
    }

    let before_point = !(u64::MAX << (8 * whole));
    let head = word(window, first) & before_point | word(window, first + 1) & !before_point;
    let signed = |size: f64| f64::from_bits(size.to_bits() | (first as u64) << 63);
    let mut length = first + count + 1;
    let has_exponent = window[length] | 0x20 == b'e';
    if count <= 15 && !has_exponent {
        let high = eight_digits(head & keep(count, 0));
        // Padded to 16 digits, the value is even and below 2^54, so an `f64` holds it. Both sides
        // of each division are then exact, and it rounds once. For 9 to 15 digits, that is 1.6
        // times as fast as the general conversion. Prices and the like save another 8%.
        let size = if count <= 6 {
            high as i64 as f64 / POWERS_AS_FLOATS[8 - whole]
        } else {
            let low = eight_digits(word(window, first + 9) & keep(count, 1));
            (high * 100_000_000 + low) as i64 as f64 / POWERS_AS_FLOATS[16 - whole]
        };
        return Some((signed(F::round_again(size)?), start + length));
    }

    let (digits, mut exponent) = if count <= 8 {
        (eight_digits(head & keep(count, 0)), whole as i64 - 8)
    } else if window[first] != b'0' {
        (nineteen_digits(window, head, first + 9, count)?, whole as i64 - 19)
    } else {
        let zeros = (head ^ repeat(b'0') | 1 << 56).trailing_zeros() as usize / 8;
        let from = first + 1 + zeros;
        (nineteen_digits(window, word(window, from), from + 8, count - zeros)?, -18 - zeros as i64)
    };

    if has_exponent {
        let sign = window[length + 1];
        length += 1 + usize::from(sign == b'-' || sign == b'+');
        let power = word(window, length) ^ repeat(b'0');
        let places = leading_digits(power).filter(|&places| places > 0)?;
        let power = last_digits(power, places) as i64;
        exponent += core::hint::select_unpredictable(sign == b'-', -power, power);
        length += places;
    }
    Some((signed(float::nearest::<F>(digits, exponent)?), start + length))
}

/// Returns the value of `count` digits, padded to 19 with zeros: eight in `head`, and the rest from
/// `from` on.
#[cfg_attr(optimized, inline(always))]
fn nineteen_digits(window: &Window, head: u64, from: usize, count: usize) -> Option<u64> {
    if count > EXACT_DIGITS {
        return None;
    }
    let last = word(window, from + 8) & keep(count, 2);
    let three = (last & 0xff) * 100 + (last >> 8 & 0xff) * 10 + (last >> 16 & 0xff);
    let middle = eight_digits(word(window, from) & keep(count, 1));
    Some(eight_digits(head & keep(count, 0)) * 100_000_000_000 + middle * 1000 + three)
}

/// Returns the mask for the word at `index` that keeps the low four bits of the first `count` digits.
#[cfg_attr(optimized, inline(always))]
fn keep(count: usize, index: usize) -> u64 {
    const MASKS: [u8; 48] = {
        let (mut masks, mut index) = ([0; 48], 0);
        while index < 24 {
            masks[index] = 0x0f;
            index += 1;
        }
        masks
    };
    kernel::word_at(&MASKS, 24 - count + 8 * index)
}
