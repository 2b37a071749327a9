//! Converting a decimal to the nearest float.
//!
//! One 64-bit multiplication by a power of ten decides nearly every case, as in the Eisel-Lemire
//! algorithm. The few that fall too close to halfway between two floats go to `str::parse`.

use alloc::string::String;
use core::fmt::Write;

/// `f32` or `f64`.
pub(crate) trait Float: Copy + core::str::FromStr + Into<f64> {
    /// The bits of the significand, with the implied one.
    const PRECISION: u32;
    /// The exponent of the largest finite values, which is also the bias.
    const MAX_EXPONENT: i64;
    /// Returns the float with these bits, as an `f64`.
    fn widen_bits(bits: u64) -> f64;
    /// Returns the float nearest to a number whose nearest `f64` is `wide`, which must be zero or
    /// in the normal range. Returns `None` if that depends on digits that `wide` has lost.
    fn round_again(wide: f64) -> Option<f64>;
}

impl Float for f64 {
    const PRECISION: u32 = 53;
    const MAX_EXPONENT: i64 = 1023;

    #[inline]
    fn widen_bits(bits: u64) -> f64 {
        f64::from_bits(bits)
    }

    #[inline]
    fn round_again(wide: f64) -> Option<f64> {
        Some(wide)
    }
}

impl Float for f32 {
    const PRECISION: u32 = 24;
    const MAX_EXPONENT: i64 = 127;

    #[inline]
    fn widen_bits(bits: u64) -> f64 {
        f32::from_bits(bits as u32).into()
    }

    #[inline]
    fn round_again(wide: f64) -> Option<f64> {
        const HALF: u64 = 1 << (f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS - 1);
        let is_halfway = wide.to_bits() % (2 * HALF) == HALF;
        (!is_halfway).then_some((wide as f32).into())
    }
}

/// Returns the `F` nearest to `digits × 10^exponent`. Returns `None` if it is too close to call, or not
/// normal.
#[cfg_attr(optimized, inline(always))]
pub(super) fn nearest<F: Float>(digits: u64, exponent: i64) -> Option<f64> {
    if digits == 0 {
        return Some(0.0);
    }
    let power = *POWERS_OF_TEN.get(usize::try_from(exponent - LEAST_POWER).ok()?)?;
    let zeros = digits.leading_zeros();
    // The table rounds down, so the true product's high half is `high` or `high + 1`.
    let high = ((u128::from(digits << zeros) * u128::from(power)) >> 64) as u64;
    let top = (high >> 63) as u32;
    let dropped = 63 - F::PRECISION + top;
    let (rest, half) = (high & ((1 << dropped) - 1), 1 << (dropped - 1));
    // 217706 / 2^16 is log2(10), closely enough for the whole table.
    let binary = ((exponent * 217_706) >> 16) + 63 + i64::from(top) - i64::from(zeros);
    if rest.wrapping_sub(half - 1) < 2 || binary <= -F::MAX_EXPONENT || binary >= F::MAX_EXPONENT {
        return None;
    }
    // The implied one adds 1 to the exponent's field, as does a carry out of the significand.
    let significand = (high >> dropped) + u64::from(rest > half);
    let field = (binary + F::MAX_EXPONENT - 1) as u64;
    Some(F::widen_bits((field << (F::PRECISION - 1)) + significand))
}

/// The `F` nearest to the valid unsigned number `text`. `digits` and `exponent` are as `scan` found
/// them, even if `digits` has wrapped.
#[inline(never)]
pub(super) fn nearest_to_text<F: Float>(text: &str, digits: u64, exponent: i64) -> f64 {
    let significand = text.split(['e', 'E']).next().unwrap_or(text).trim_start_matches(['0', '.']);
    let parse = |text: &str| text.parse::<F>().map_or(f64::INFINITY, Into::into);
    if significand.len() <= 19
        && let Some(float) = nearest::<F>(digits, exponent)
    {
        return float;
    }
    if text.len() <= DECIDING_DIGITS {
        return parse(text);
    }
    // `str::parse` caps the exponent that it reads, so a very long number is shortened first.
    let mut all = significand.bytes().filter(|&byte| byte != b'.').map(char::from);
    let mut short = String::from("0");
    short.extend(all.by_ref().take(DECIDING_DIGITS));
    let (cut, inexact) = all.fold((0, false), |(cut, inexact), c| (cut + 1, inexact || c != '0'));
    let exponent = (exponent + cut - 1).clamp(-9999, 9999);
    let _ = write!(short, "{}e{exponent}", u8::from(inexact));
    parse(&short)
}

/// Past this many digits, all that matters is whether any of the rest is not 0.
const DECIDING_DIGITS: usize = 768;

const LEAST_POWER: i64 = -330;
const GREATEST_POWER: i64 = 308;

/// The leading 64 bits of each power of ten, rounded down.
static POWERS_OF_TEN: [u64; (GREATEST_POWER - LEAST_POWER + 1) as usize] = {
    const LIMBS: usize = 20;
    const fn leading_bits(big: &[u64; LIMBS]) -> u64 {
        let mut top = LIMBS - 1;
        while big[top] == 0 {
            top -= 1;
        }
        let pair = (big[top] as u128) << 64 | big[top - 1] as u128;
        (pair << big[top].leading_zeros() >> 64) as u64
    }

    let mut table = [0; (GREATEST_POWER - LEAST_POWER + 1) as usize];
    // Up from 2^64 by multiplying, and down from 2^1279 by dividing; powers of two change no bits.
    let (mut up, mut down) = ([0_u64; LIMBS], [0_u64; LIMBS]);
    (up[1], down[LIMBS - 1]) = (1, 1 << 63);
    let mut step = 0;
    while step <= -LEAST_POWER {
        table[(-step - LEAST_POWER) as usize] = leading_bits(&down);
        if step <= GREATEST_POWER {
            table[(step - LEAST_POWER) as usize] = leading_bits(&up);
        }
        let (mut limb, mut carry, mut remainder) = (0, 0_u128, 0_u128);
        while limb < LIMBS {
            carry += up[limb] as u128 * 10;
            (up[limb], carry) = (carry as u64, carry >> 64);
            remainder = remainder << 64 | down[LIMBS - 1 - limb] as u128;
            (down[LIMBS - 1 - limb], remainder) = ((remainder / 10) as u64, remainder % 10);
            limb += 1;
        }
        step += 1;
    }
    table
};
