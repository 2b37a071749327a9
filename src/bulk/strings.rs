//! Finding the strings in a block, and checking their escapes.
//!
//! A quote counts unless an odd number of backslashes comes before it. The XOR of all quote bits up
//! to a position then says whether that is inside a string:
//!
//! ```text
//! input        [ " a \ " b " , 1 ]
//! backslash    . . . 1 . . . . . .
//! escaped      . . . . 1 . . . . .
//! quotes       . 1 . . . . 1 . . .
//! inside       . 1 1 1 1 1 . . . .
//! ```

use super::bits::Ones;
use crate::kernel::Block;
use crate::lex::string::unescaped;

/// The masks of a block's strings.
#[derive(Clone, Copy)]
pub(crate) struct Quoted {
    /// The quotes that open and close strings.
    pub(crate) quotes: u64,
    /// From each opening quote up to, and without, its closing one.
    pub(crate) inside: u64,
}

impl Quoted {
    #[inline(always)]
    pub(super) fn is_all_content(self) -> bool {
        self.inside & !self.quotes == u64::MAX
    }
}

/// What one block's strings carry into the next block.
#[derive(Default)]
pub(crate) struct Strings {
    /// All ones if the last block ended inside a string.
    inside: u64,
    /// Bit 0 if the last block ended in a backslash that starts an escape.
    escaped: u64,
    /// The positions that must be hex digits, for a `\u` at the end of the last block.
    hex: u64,
}

impl Strings {
    /// Returns the block's strings, and the mask of their invalid bytes.
    #[inline(always)]
    pub(super) fn find(&mut self, block: impl Block, chunk: &[u8; 64]) -> (Quoted, u64) {
        let (mut quotes, backslashes) = (block.equals(b'"'), block.equals(b'\\'));
        let mut errors = 0;
        if backslashes | self.escaped | self.hex != 0 {
            let escaped = self.escaped(backslashes);
            errors = self.check_escapes(block, chunk, escaped & !quotes);
            quotes &= !escaped;
        }
        let inside = self.between(block, quotes);
        (Quoted { quotes, inside }, errors | block.within(0, 0x1f, 0) & inside)
    }

    /// Returns the block's strings without validating them.
    #[inline(always)]
    pub(crate) fn find_unchecked(&mut self, block: impl Block) -> Quoted {
        let (mut quotes, backslashes) = (block.equals(b'"'), block.equals(b'\\'));
        if backslashes | self.escaped != 0 {
            quotes &= !self.escaped(backslashes);
        }
        Quoted { quotes, inside: self.between(block, quotes) }
    }

    #[inline(always)]
    fn between(&mut self, block: impl Block, quotes: u64) -> u64 {
        let inside = block.prefix_xor(quotes) ^ self.inside;
        self.inside = (inside as i64 >> 63) as u64;
        inside
    }

    /// Returns the positions after a run of an odd number of backslashes. Those are an odd distance
    /// from the run's start, so runs that start at even and at odd positions are added separately.
    #[inline(always)]
    fn escaped(&mut self, backslashes: u64) -> u64 {
        const EVEN: u64 = 0x5555_5555_5555_5555;
        let runs = backslashes & !self.escaped;
        let starts = runs & !(runs << 1);
        let from_even = runs.wrapping_add(starts & EVEN);
        let (from_odd, runs_on) = runs.overflowing_add(starts & !EVEN);
        let first = core::mem::replace(&mut self.escaped, u64::from(runs_on));
        (from_even & !EVEN | from_odd & EVEN | first) & !backslashes
    }

    #[inline(always)]
    fn check_escapes(&mut self, block: impl Block, chunk: &[u8; 64], letters: u64) -> u64 {
        let units = letters & block.equals(b'u');
        let mut errors = 0;
        for index in Ones(letters & !units & !block.equals(b'n')) {
            errors |= u64::from(unescaped(chunk[index]).is_none()) << index;
        }
        if units | self.hex != 0 {
            // Each `u` marks the four bits after it. If two overlap, the first escape is invalid
            // anyway.
            let digits = u128::from(units) * 0b11110;
            let hex = block.within(b'0', b'9', 0) | block.within(b'a', b'f', 0x20);
            errors |= (digits as u64 | self.hex) & !hex;
            self.hex = (digits >> 64) as u64;
        }
        errors
    }
}
