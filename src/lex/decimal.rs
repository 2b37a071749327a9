//! Comparing JSON numbers by their exact decimal values, without rounding them to floats.

use alloc::format;
use alloc::string::String;

/// A number as `0.digits × 10^exponent`. Equal numbers have equal fields, except that `-0` differs
/// from `0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Decimal {
    is_negative: bool,
    /// With no zero at either end, so zero has none.
    digits: String,
    exponent: i128,
}

impl Decimal {
    /// Parses a well-formed JSON number.
    pub(crate) fn parse(text: &str) -> Self {
        let (significand, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = significand.trim_start_matches('-');
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let all_digits = [whole, fraction].concat();
        let significant = all_digits.trim_start_matches('0');
        let limit = if exponent.starts_with('-') { i128::MIN } else { i128::MAX };
        let shift = significant.len() as i128 - fraction.len() as i128;
        let exponent = exponent.parse().unwrap_or(limit).saturating_add(shift);
        Self {
            is_negative: text.starts_with('-'),
            digits: significant.trim_end_matches('0').into(),
            exponent: if significant.is_empty() { 0 } else { exponent },
        }
    }

    /// Returns the shortest decimal that reads as the finite `float`.
    pub(crate) fn shortest(float: f64) -> Self {
        Self::parse(&format!("{float:e}"))
    }

    /// Returns how many significant digits it has.
    pub(crate) fn precision(&self) -> usize {
        self.digits.len()
    }
}

/// Returns whether the finite `float`, printed with as many digits as the number `text` has, is
/// that number.
pub(crate) fn prints_as(float: f64, text: &str) -> bool {
    /// No `f64` has more significant digits.
    const MAX_PRECISION: usize = 767;
    let number = Decimal::parse(text);
    let decimals = number.precision().clamp(1, MAX_PRECISION) - 1;
    number == Decimal::shortest(float) || number == Decimal::parse(&format!("{float:.decimals$e}"))
}
