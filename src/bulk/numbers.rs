//! Checking the numbers and literals in a block.
//!
//! ```text
//! input          [ 1 0 , - 0 7 ]
//! scalar         . 1 1 . 1 1 1 .
//! starts         . 1 . . 1 . . .
//! digit          . 1 1 . . 1 1 .
//! first_digit    . 1 . . 1 1 . .    a number's start, and the byte after its `-`
//! zero there     . . . . . 1 . .
//! errors         . . . . . . 1 .    a digit after that zero
//! ```

use super::bits::{Carry, Ones};
use crate::kernel::{Block, word_at};

/// The carries of the rules for scalars. A scalar is a run of bytes that are outside strings, and
/// are neither white space nor punctuation.
#[derive(Default)]
pub(super) struct Scalars {
    scalar: Carry,
    number: Carry,
    minus: Carry,
    leading_zero: Carry,
    needs_digit: Carry,
    fraction: Carry,
    e: Carry,
    exponent: Carry,
}

impl Scalars {
    /// Returns the masks of the scalars' first bytes and of their invalid bytes. `rest` is the
    /// input from the block's start on.
    #[inline(always)]
    pub(super) fn check(&mut self, block: impl Block, scalar: u64, rest: &[u8]) -> (u64, u64) {
        let follows = self.scalar.shift_in(scalar);
        if scalar | follows == 0 {
            return (0, 0);
        }
        let starts = scalar & !follows;
        let (digit, minus) = (block.within(b'0', b'9', 0), block.equals(b'-') & scalar);
        let mut errors = 0;
        // A scalar that does not start as a number must be a literal.
        for index in Ones(starts & !(digit | minus)) {
            errors |= u64::from(!is_literal(word_at(rest, index))) << index;
        }

        let number_starts = starts & (digit | minus);
        let number = self.number.rest_of_run(number_starts, scalar);
        let point = block.equals(b'.') & number;
        let first_digit = number_starts | self.minus.shift_in(number_starts & minus);
        // A digit must not follow a leading zero, as in `01` or `-07`.
        errors |= self.leading_zero.shift_in(first_digit & block.equals(b'0')) & digit;
        // The fraction's digits must not end at a second point, as in `1.2.3`.
        errors |= self.fraction.next_token(point, digit) & point;

        let mut signs = minus & starts;
        let others = number & !(digit | point | signs);
        if others | self.e.bit() | self.exponent.bit() != 0 {
            let e = block.equals_folded(b'e') & number;
            let after_e = self.e.shift_in(e);
            let exponent_signs = after_e & (minus | block.equals(b'+'));
            // The only other bytes of a number are `e` and its sign. A sign or a digit must follow `e`.
            errors |= others & !(e | exponent_signs) | after_e & !(digit | exponent_signs);
            // Nothing may follow the exponent's digits, as in `1e2.5`.
            errors |= self.exponent.run_end(after_e, digit | exponent_signs) & number;
            signs |= exponent_signs;
        }
        // A digit must follow each sign and point.
        (starts, errors | self.needs_digit.shift_in(signs | point) & !digit)
    }
}

/// Returns whether `word` starts with `true`, `false` or `null`, and then something that ends a scalar.
#[inline(always)]
fn is_literal(word: u64) -> bool {
    const ENDS: &[bool; 256] = &{
        let (mut table, ends, mut index) = ([false; 256], b" \t\n\r,]}", 0);
        while index < ends.len() {
            table[ends[index] as usize] = true;
            index += 1;
        }
        table
    };
    let is = |text: &[u8; 4], word: u64| word as u32 == u32::from_le_bytes(*text);
    let is_false = is(b"fals", word) & is(b"alse", word >> 8);
    let next = word >> if is_false { 40 } else { 32 };
    (is(b"true", word) | is(b"null", word) | is_false) & ENDS[usize::from(next as u8)]
}
