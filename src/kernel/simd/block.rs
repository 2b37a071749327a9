//! A [`Block`] made of vectors.

use super::super::block::{Block, BlockJob, BlockLoader};
use super::{Job, Unit, Vector, with_widest};

/// Runs `job` on the widest vector unit.
#[inline(always)]
pub(crate) fn with_blocks<J: BlockJob>(job: J) -> J::Output {
    with_widest(OnBlocks(job))
}

/// Adapts a [`BlockJob`] to a [`Job`].
pub(super) struct OnBlocks<J>(pub(super) J);

impl<J: BlockJob> Job for OnBlocks<J> {
    type Output = J::Output;

    #[inline(always)]
    fn run<U: Unit>(self, unit: U) -> J::Output {
        self.0.run(Loader(unit))
    }
}

/// Loads blocks with the instruction set `U`.
#[derive(Clone, Copy)]
struct Loader<U>(U);

/// A block in vector registers. With 32-byte vectors only the first two are used; the others repeat
/// them.
#[derive(Clone, Copy)]
struct Vectors<U: Unit>(U, [U::Vector; 4]);

impl<U: Unit> BlockLoader for Loader<U> {
    type Block = Vectors<U>;

    #[inline(always)]
    fn block(self, bytes: &[u8; 64]) -> Vectors<U> {
        let (unit, from) = (self.0, bytes.as_ptr());
        // SAFETY: each offset is a multiple of `WIDTH` below 64, and `WIDTH` divides 64.
        Vectors(unit, unsafe {
            [
                unit.load(from),
                unit.load(from.add(U::WIDTH)),
                unit.load(from.add(2 * U::WIDTH % 64)),
                unit.load(from.add(3 * U::WIDTH % 64)),
            ]
        })
    }
}

/// Applies a comparison to each vector and gathers the mask. This is a macro because a closure
/// would not be compiled with the selected instruction set.
macro_rules! bits {
    ($block:ident, |$lanes:ident| $test:expr) => {{
        let mut tested = $block.1;
        for place in &mut tested {
            let $lanes = *place;
            *place = $test;
        }
        $block.0.bits(tested)
    }};
}

impl<U: Unit> Block for Vectors<U> {
    #[inline(always)]
    fn equals(self, byte: u8) -> u64 {
        bits!(self, |lanes| lanes.equals(byte))
    }

    #[inline(always)]
    fn equals_folded(self, byte: u8) -> u64 {
        bits!(self, |lanes| lanes.set(0x20).equals(byte))
    }

    #[inline(always)]
    fn within(self, least: u8, most: u8, fold: u8) -> u64 {
        bits!(self, |lanes| lanes.set(fold).within(least, most))
    }

    #[inline(always)]
    fn whitespace(self) -> u64 {
        bits!(self, |lanes| self.0.whitespace(lanes))
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        self.0.prefix_xor(bits)
    }
}
