//! Checking as much of an open container as there is, for text that is never in memory all at once.

use super::bits::Ones;
use super::structure::{Structure, after_bracket};
use super::{Blocks, Marks, Pass, Start};
use crate::kernel::{self, BlockJob, BlockLoader};

/// Text that is sure to be JSON, up to a comma at any depth or through the container's closing bracket.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    /// 0 if it is sure of nothing.
    pub(crate) length: usize,
    /// How far it looked. Another try at those bytes would get no further.
    pub(crate) seen: usize,
    /// As in `Structure`.
    nesting: u64,
}

impl Run {
    /// Whether it ends with the bracket that closes the container.
    pub(crate) fn closes(&self) -> bool {
        self.nesting == 1
    }

    /// For each container that it opens and leaves open, outermost first, whether that is an object.
    pub(crate) fn opened(&self) -> impl Iterator<Item = bool> {
        (0..self.nesting.ilog2().saturating_sub(1)).rev().map(|bit| self.nesting >> bit & 1 == 1)
    }
}

/// The run that `bytes` start with. `max_depth` counts the container that they start within.
#[inline]
pub(crate) fn check(bytes: &[u8], start: Start, max_depth: usize) -> Run {
    kernel::with_blocks(Check { bytes, start, max_depth })
}

/// Gives `blocks` those of a run.
pub(super) fn pass(bytes: &[u8], start: Start, blocks: &mut impl Blocks) {
    kernel::with_blocks(Again { bytes, start, blocks });
}

struct Check<'a> {
    bytes: &'a [u8],
    start: Start,
    max_depth: usize,
}

impl BlockJob for Check<'_> {
    type Output = Run;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Run {
        let Self { bytes, start, max_depth } = self;
        let (mut pass, mut last) = (Pass::new(), LastComma::default());
        let run = match pass.run(loader, bytes, Structure::new(start, max_depth), &mut last) {
            Some(()) => Some((pass.base, 1)),
            None => last.place(bytes),
        };
        let run = run.filter(|&(length, _)| pass.is_utf8(bytes, length));
        let (length, nesting) = run.unwrap_or((0, 2));
        Run { length, seen: bytes.len().min(pass.base + 64), nesting }
    }
}

struct Again<'a, B> {
    bytes: &'a [u8],
    start: Start,
    blocks: &'a mut B,
}

impl<B: Blocks> BlockJob for Again<'_, B> {
    type Output = ();

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) {
        Pass::new().run(loader, self.bytes, Structure::new(self.start, usize::MAX), self.blocks);
    }
}

/// The latest block with a comma before its first fault. Whatever is wrong before a comma shows as a
/// fault no later than at that comma, so all before this one is right.
#[derive(Default)]
struct LastComma {
    base: usize,
    nesting: u64,
    commas: u64,
    brackets: u64,
}

impl LastComma {
    /// The comma's index, and the nesting there.
    fn place(&self, bytes: &[u8]) -> Option<(usize, u64)> {
        let comma = self.commas.checked_ilog2()?;
        let brackets = Ones(self.brackets & !(u64::MAX << comma)).map(|at| bytes[self.base + at]);
        let nesting = brackets.fold(self.nesting, |nesting, byte| after_bracket(nesting, byte).0);
        Some((self.base + comma as usize, nesting))
    }
}

impl Blocks for LastComma {
    #[inline(always)]
    fn take(&mut self, _: &[u8], _: usize, _: usize, _: &Marks) {}

    #[inline(always)]
    fn take_content(&mut self, _: &[u8; 64]) {}

    #[inline(always)]
    fn note(&mut self, base: usize, nesting: u64, marks: &Marks, faults: u64) {
        let commas = marks.comma & faults.wrapping_sub(1) & !faults;
        if commas != 0 {
            *self = Self { base, nesting, commas, brackets: marks.open | marks.close };
        }
    }
}
