//! Sixty-four bytes at a time, as one bit a byte.

/// Sixty-four bytes. Each test gives a bit for each byte, the first byte lowest.
pub(crate) trait Block: Copy {
    fn equals(self, byte: u8) -> u64;
    /// The bytes that equal `byte` once their bit 5 is set: a letter in either case, or `[` and `{`.
    fn equals_folded(self, byte: u8) -> u64;
    /// The bytes from `least` to `most`, once the bits of `fold` are set in them.
    fn within(self, least: u8, most: u8, fold: u8) -> u64;
    fn whitespace(self) -> u64;
    /// Each bit becomes the parity of itself and all the bits below it.
    fn prefix_xor(self, bits: u64) -> u64;
}

/// Work on blocks. `run` must be `#[inline(always)]`, with all that it calls for each block, so that
/// it is compiled with the instructions of the vector unit that is chosen.
pub(crate) trait BlockJob {
    type Output;
    fn run<L: BlockLoader>(self, loader: L) -> Self::Output;
}

/// Makes blocks for one vector unit.
pub(crate) trait BlockLoader: Copy {
    type Block: Block;
    fn block(self, bytes: &[u8; 64]) -> Self::Block;
}

/// [`Block::prefix_xor`] with no special instruction.
#[inline(always)]
pub(super) fn prefix_xor(bits: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(bits, |bits, shift| bits ^ bits << shift)
}
