//! Classifying 64 bytes at a time, into bit masks with one bit for each byte.
//!
//! ```text
//! input             [ "  a  "  ,  1  ]
//! equals(b'"')      0 1  0  1  0  0  0
//! prefix_xor(that)  0 1  1  0  0  0  0    inside a string
//! ```

/// A block of 64 bytes. Each test returns a mask whose lowest bit stands for the first byte.
pub(crate) trait Block: Copy {
    fn equals(self, byte: u8) -> u64;
    /// Marks the bytes that equal `byte` once bit 5 is set: a letter in either case, or `[` and
    /// `{`.
    fn equals_folded(self, byte: u8) -> u64;
    /// Marks the bytes that lie in `least..=most` once the bits of `fold` are set.
    fn within(self, least: u8, most: u8, fold: u8) -> u64;
    fn whitespace(self) -> u64;
    /// Replaces each bit by the XOR of itself and all lower bits.
    fn prefix_xor(self, bits: u64) -> u64;
}

/// A computation over blocks. `run`, and all that it calls for each block, must be
/// `#[inline(always)]`, so that it is compiled with the instruction set that is chosen at run time.
pub(crate) trait BlockJob {
    type Output;
    fn run<L: BlockLoader>(self, loader: L) -> Self::Output;
}

/// Loads blocks with one instruction set.
pub(crate) trait BlockLoader: Copy {
    type Block: Block;
    fn block(self, bytes: &[u8; 64]) -> Self::Block;
}

/// Computes [`Block::prefix_xor`] with shifts, for processors without carry-less multiplication.
#[inline(always)]
pub(super) fn prefix_xor(bits: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(bits, |bits, shift| bits ^ bits << shift)
}
