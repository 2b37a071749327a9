//! Checking an array or an object 64 bytes at a time, with one bit a byte and few branches.
//!
//! This is a shortcut past the cursor, and only ever says yes. When it cannot, the cursor reads the
//! same text, and gives the verdict and the error; so it may give up on anything unusual.

pub(crate) mod bits;
pub(crate) mod copier;
mod numbers;
pub(crate) mod partial;
pub(crate) mod reformat;
mod rewrite;
pub(crate) mod strings;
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
    #[inline(always)]
    fn take(&mut self, _bytes: &[u8], _base: usize, _length: usize, _marks: &Marks) {}

    /// A block that is all within one string.
    #[inline(always)]
    fn take_content(&mut self, _chunk: &[u8; 64]) {}

    /// A block whose brackets match, with the nesting at its start, before its `faults` are judged.
    #[inline(always)]
    fn note(&mut self, _base: usize, _nesting: u64, _marks: &Marks, _faults: u64) {}
}

impl Blocks for () {}

/// Where in the text some bytes start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartState {
    /// At an opening bracket.
    Bracket,
    /// Within a container: after a comma, or else right after its opening bracket.
    Within { is_object: bool, after_comma: bool },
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
        let mut pass = Pass::new();
        pass.run(loader, bytes, Structure::new(StartState::Bracket, max_depth), blocks)?;
        pass.is_utf8(bytes, pass.base).then_some(pass.base)
    }
}

/// One pass over some bytes.
struct Pass {
    /// Where the next block starts, or the container has ended.
    base: usize,
    is_ascii: bool,
}

impl Pass {
    #[inline(always)]
    fn new() -> Self {
        Self { base: 0, is_ascii: true }
    }

    /// Checks all but the encoding, up to the end of the outermost container. Gives nothing if the
    /// bytes end or a block fails before that.
    #[inline(always)]
    fn run<L: BlockLoader>(
        &mut self,
        loader: L,
        bytes: &[u8],
        mut structure: Structure,
        blocks: &mut impl Blocks,
    ) -> Option<()> {
        let (mut strings, mut scalars) = (Strings::default(), Scalars::default());
        let mut padded = [b' '; 64];
        loop {
            let rest = bytes.get(self.base..).filter(|rest| !rest.is_empty())?;
            let chunk = match rest.first_chunk() {
                Some(chunk) => chunk,
                None => {
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            let block = loader.block(chunk);
            self.is_ascii &= block.within(0x80, 0xff, 0) == 0;
            let (quoted, mut faults) = strings.find(block, chunk);
            if quoted.is_all_content() && faults == 0 {
                blocks.take_content(chunk);
                self.base += 64;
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
            let nesting = structure.nesting;
            faults |= scalar_faults | structure.check(chunk, &marks, quoted, starts)?;
            blocks.note(self.base, nesting, &marks, faults);
            let length = structure.end.unwrap_or(64);
            if faults << (64 - length) != 0 {
                return None;
            }
            blocks.take(bytes, self.base, length, &marks);
            self.base += length;
            if structure.end.is_some() {
                return Some(());
            }
        }
    }

    /// Whether the first `length` of the bytes that it has passed over are UTF-8.
    #[inline(always)]
    fn is_utf8(&self, bytes: &[u8], length: usize) -> bool {
        self.is_ascii || bytes.get(..length).and_then(kernel::utf8).is_some()
    }
}
