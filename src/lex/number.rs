//! The reference grammar of a number, and its value.

use super::float::{self, Float};
use crate::error::{Code, Fault};
use crate::kernel::repeat;

/// A number's value in 64 bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Num {
    Unsigned(u64),
    /// Always below zero.
    Negative(i64),
    Float(f64),
}

/// A number as its value, or as its text where the value would lose digits.
pub(crate) enum NumberOrText<'a> {
    Number(Num),
    Text(&'a str),
}

/// A valid number in a byte slice, scanned but not yet converted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numeral {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Whether the number has neither a fraction nor an exponent.
    pub(crate) is_integer: bool,
    negative: bool,
    /// All the digits as one integer, which has wrapped if `count` is above `EXACT_DIGITS`.
    digits: u64,
    count: usize,
    /// The power of ten to multiply `digits` by.
    exponent: i64,
}

/// Any run of this many digits fits a `u64`.
pub(super) const EXACT_DIGITS: usize = 19;

pub(super) const POWERS: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// Returns whether a number can start with `byte`.
#[inline]
pub(crate) fn starts_number(byte: u8) -> bool {
    matches!(byte, b'-' | b'0'..=b'9')
}

/// Scans the number at `start`. It does not check what follows the number.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn scan(bytes: &[u8], start: usize) -> Result<Numeral, Fault> {
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
    let no_digit = |at: usize| {
        Fault::at(if at < bytes.len() { Code::InvalidNumber } else { Code::EofInValue }, at)
    };
    let negative = byte(start) == b'-';
    let first = start + usize::from(negative);
    let (mut digits, mut end) = read_digits(bytes, first, 0);
    let mut count = end - first;
    if count == 0 {
        return Err(no_digit(first));
    }
    if count > 1 && byte(first) == b'0' {
        return Err(Fault::at(Code::InvalidNumber, first + 1));
    }
    let (point, mut exponent) = (end, 0);
    if byte(end) == b'.' {
        (digits, end) = read_digits(bytes, point + 1, digits);
        let places = end - point - 1;
        if places == 0 {
            return Err(no_digit(end));
        }
        count += places;
        exponent = -(places as i64);
    }
    if byte(end) | 0x20 == b'e' {
        let sign = byte(end + 1);
        end += 1 + usize::from(matches!(sign, b'+' | b'-'));
        if !byte(end).is_ascii_digit() {
            return Err(no_digit(end));
        }
        let mut power = 0_i64;
        while byte(end).is_ascii_digit() {
            // No input has enough digits to bring a power this large back into range.
            power = (power * 10 + i64::from(byte(end) - b'0')).min(1 << 56);
            end += 1;
        }
        exponent += if sign == b'-' { -power } else { power };
    }
    Ok(Numeral { start, end, is_integer: end == point, negative, digits, count, exponent })
}

/// Scans `text` as exactly one number.
pub(crate) fn scan_whole(text: &[u8]) -> Option<Numeral> {
    scan(text, 0).ok().filter(|numeral| numeral.end == text.len())
}

impl Numeral {
    /// Returns the number in `span` that has these `digits`, and whose integer part ends at the index
    /// `point`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn without_exponent(
        span: core::ops::Range<usize>,
        negative: bool,
        point: usize,
        digits: u64,
    ) -> Self {
        let (start, end) = (span.start, span.end);
        let places = (end - point).saturating_sub(1);
        let (count, exponent) = (point - start - usize::from(negative) + places, -(places as i64));
        Self { start, end, is_integer: places == 0, negative, digits, count, exponent }
    }

    /// Returns the value: an integer if the number is one that fits, and else the nearest `F`. `-0`
    /// is a float.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn value<F: Float>(&self, bytes: &[u8]) -> Num {
        self.integer(bytes).unwrap_or_else(|| Num::Float(self.float::<F>(bytes)))
    }

    /// Returns whether a `Value` must keep the text. It must for an integer past 64 bits, and with
    /// `exact` for every number but a 64-bit integer.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn needs_text(&self, bytes: &[u8], exact: bool) -> bool {
        (exact || self.is_integer && self.count >= EXACT_DIGITS) && self.integer(bytes).is_none()
    }

    /// Returns whether all the digits before the exponent are 0.
    pub(crate) fn is_zero(&self, bytes: &[u8]) -> bool {
        let text = self.text(bytes).bytes();
        text.take_while(|byte| byte | 0x20 != b'e').all(|byte| !matches!(byte, b'1'..=b'9'))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn text<'a>(&self, bytes: &'a [u8]) -> &'a str {
        text_of(bytes, self.start, self.end)
    }

    #[cfg_attr(optimized, inline(always))]
    fn integer(&self, bytes: &[u8]) -> Option<Num> {
        if !self.is_integer {
            return None;
        }
        // Of the 20-digit numbers that start with 1, those that wrap end up with fewer digits.
        let fits = self.count <= EXACT_DIGITS
            || self.count == 20
                && bytes.get(self.end - 20) == Some(&b'1')
                && self.digits >= 10_u64.pow(19);
        if !fits {
            return None;
        }
        if !self.negative {
            return Some(Num::Unsigned(self.digits));
        }
        let value = (self.digits as i64).wrapping_neg();
        (value < 0).then_some(Num::Negative(value))
    }

    /// Returns the nearest `F`, as an `f64`. It is infinite if the number is out of range.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn float<F: Float>(&self, bytes: &[u8]) -> f64 {
        let size = if self.count <= EXACT_DIGITS
            && let Some(size) = float::nearest::<F>(self.digits, self.exponent)
        {
            size
        } else {
            let first = self.start + usize::from(self.negative);
            float::nearest_to_text::<F>(text_of(bytes, first, self.end), self.digits, self.exponent)
        };
        f64::from_bits(size.to_bits() | u64::from(self.negative) << 63)
    }
}

#[inline(never)]
fn text_of(bytes: &[u8], start: usize, end: usize) -> &str {
    crate::kernel::ascii_run(bytes.get(..end).unwrap_or_default(), start)
}

/// Appends the digits at `at` to `value`, eight at a time and wrapping. Also returns the index
/// after them.
#[cfg_attr(optimized, inline(always))]
fn read_digits(bytes: &[u8], mut at: usize, mut value: u64) -> (u64, usize) {
    while let Some(word) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let digits = u64::from_le_bytes(*word) ^ repeat(b'0');
        if let Some(count) = leading_digits(digits) {
            let last = last_digits(digits, count);
            return (value.wrapping_mul(POWERS[count]).wrapping_add(last), at + count);
        }
        value = value.wrapping_mul(100_000_000).wrapping_add(eight_digits(digits));
        at += 8;
    }
    while let Some(digit @ 0..=9) = bytes.get(at).map(|byte| byte ^ b'0') {
        (value, at) = (value.wrapping_mul(10).wrapping_add(digit.into()), at + 1);
    }
    (value, at)
}

/// Returns how many digits eight bytes start with, or `None` if all are digits. The bytes must have
/// been XORed with `'0'`.
///
/// ```text
/// input        '4' '2' ',' ...
/// ^ '0'         04  02  1c
/// + 0x76        7a  78  92     the top bit is set for any byte above 9
/// ```
#[inline]
pub(super) fn leading_digits(digits: u64) -> Option<usize> {
    let others = (digits.wrapping_add(repeat(0x76)) | digits) & repeat(0x80);
    (others != 0).then(|| others.trailing_zeros() as usize / 8)
}

/// Returns the value of a word's first `count` digits, up to seven. Shifting them to the top leaves
/// zeros before them; two shifts allow for a count of 0.
#[inline]
pub(super) fn last_digits(digits: u64, count: usize) -> u64 {
    eight_digits(digits << 8 << (56 - 8 * count))
}

/// Returns the value of eight digits, one in each byte. Each multiplication joins neighbours:
///
/// ```text
/// digits   1  2  3  4  5  6  7  8
/// twos      12    34    56    78
/// fours       1234        5678
/// result          12345678
/// ```
#[inline]
pub(super) fn eight_digits(digits: u64) -> u64 {
    let twos = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}
