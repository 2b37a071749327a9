//! Checking an array or an object 64 bytes at a time, with one bit a byte and few branches.
//!
//! This is a shortcut past the cursor, and only ever says yes. When it cannot, the cursor reads the
//! same text, and gives the verdict and the error; so it may give up on anything unusual.

mod bits;
mod numbers;
pub(crate) mod reformat;
pub(super) mod rewrite;
mod strings;
mod structure;
#[cfg(all(test, vector_kernels))]
mod tests;

use crate::kernel::{self, Block, BlockJob, BlockLoader};
use numbers::Scalars;
use strings::Strings;
use structure::Structure;

/// The bytes of one block that are outside strings and have a meaning.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    whitespace: u64,
    open: u64,
    close: u64,
    comma: u64,
    colon: u64,
}

/// Gets each block once its structure has passed. A later block may still fail.
pub(super) trait Blocks {
    /// The block starts at `base`, and the value takes its first `length` bytes.
    fn take(&mut self, bytes: &[u8], base: usize, length: usize, marks: &Marks);

    /// A block that is all within one string.
    fn take_content(&mut self, chunk: &[u8; 64]);
}

impl Blocks for () {
    #[inline(always)]
    fn take(&mut self, _: &[u8], _: usize, _: usize, _: &Marks) {}

    #[inline(always)]
    fn take_content(&mut self, _: &[u8; 64]) {}
}

/// The length of the array or object that `bytes` start with, if it is sure to be JSON in UTF-8 with
/// at most `max_depth` containers open at once.
#[inline]
pub(super) fn check(bytes: &[u8], max_depth: usize, blocks: &mut impl Blocks) -> Option<usize> {
    if !kernel::BLOCKS_ARE_FAST || !matches!(bytes.first(), Some(b'[' | b'{')) {
        return None;
    }
    kernel::with_blocks(Check { bytes, max_depth, blocks })
}

struct Check<'a, B> {
    bytes: &'a [u8],
    max_depth: usize,
    blocks: &'a mut B,
}

impl<B: Blocks> BlockJob for Check<'_, B> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<usize> {
        let Self { bytes, max_depth, blocks } = self;
        let (mut strings, mut scalars) = (Strings::default(), Scalars::default());
        let mut structure = Structure::new(max_depth);
        let (mut base, mut padded, mut is_ascii) = (0, [b' '; 64], true);
        loop {
            let rest = bytes.get(base..).filter(|rest| !rest.is_empty())?;
            let chunk = match rest.first_chunk() {
                Some(chunk) => chunk,
                None => {
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            let block = loader.block(chunk);
            is_ascii &= block.within(0x80, 0xff, 0) == 0;
            let (quoted, mut faults) = strings.find(block, chunk);
            if quoted.is_all_content() && faults == 0 {
                blocks.take_content(chunk);
                base += 64;
                continue;
            }
            let outside = !(quoted.inside | quoted.quotes);
            let marks = Marks {
                whitespace: block.whitespace() & outside,
                open: block.equals_folded(b'{') & outside,
                close: block.equals_folded(b'}') & outside,
                comma: block.equals(b',') & outside,
                colon: block.equals(b':') & outside,
            };
            let scalar = outside
                & !(marks.whitespace | marks.open | marks.close | marks.comma | marks.colon);
            let (starts, scalar_faults) = scalars.check(block, scalar, rest);
            faults |= scalar_faults | structure.check(chunk, &marks, quoted, starts)?;
            let length = structure.end.unwrap_or(64);
            if faults << (64 - length) != 0 {
                return None;
            }
            blocks.take(bytes, base, length, &marks);
            base += length;
            if structure.end.is_some() {
                return (is_ascii || kernel::utf8(bytes.get(..base)?).is_some()).then_some(base);
            }
        }
    }
}
