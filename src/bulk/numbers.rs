//! Checking the numbers and literals in a block.

use super::bits::{Carry, Ones};
use crate::kernel::{Block, word_at};

/// A scalar is a run of bytes that are outside strings and neither white space nor punctuation.
#[derive(Default)]
pub(super) struct Scalars {
    scalar: Carry,
    number: Carry,
    minus: Carry,
    zero: Carry,
    needs_digit: Carry,
    fraction: Carry,
    e: Carry,
    exponent: Carry,
}

impl Scalars {
    /// Where the scalars start, and the bytes that are wrong in them. `rest` is the input from the
    /// block on.
    #[inline(always)]
    pub(super) fn check(&mut self, block: impl Block, scalar: u64, rest: &[u8]) -> (u64, u64) {
        let follows = self.scalar.after(scalar);
        if scalar | follows == 0 {
            return (0, 0);
        }
        let starts = scalar & !follows;
        let (digit, minus) = (block.within(b'0', b'9', 0), block.equals(b'-') & scalar);
        let mut faults = 0;
        for index in Ones(starts & !(digit | minus)) {
            faults |= u64::from(!is_literal(word_at(rest, index))) << index;
        }

        let number_starts = starts & (digit | minus);
        let number = self.number.through(number_starts, scalar);
        let point = block.equals(b'.') & number;
        let first_digit = number_starts | self.minus.after(number_starts & minus);
        faults |= self.zero.after(first_digit & block.equals(b'0')) & digit;
        faults |= self.fraction.next(point, digit) & point;

        let mut signs = minus & starts;
        let others = number & !(digit | point | signs);
        if others | self.e.bit() | self.exponent.bit() != 0 {
            let e = block.equals_folded(b'e') & number;
            let after_e = self.e.after(e);
            let exponent_signs = after_e & (minus | block.equals(b'+'));
            faults |= others & !(e | exponent_signs) | after_e & !(digit | exponent_signs);
            faults |= self.exponent.past(after_e, digit | exponent_signs) & number;
            signs |= exponent_signs;
        }
        (starts, faults | self.needs_digit.after(signs | point) & !digit)
    }
}

/// Whether `word` starts with `true`, `false` or `null`, and then something that ends a scalar.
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
