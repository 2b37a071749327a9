//! The bulk check: validating an array or an object 64 bytes at a time, with few branches.
//!
//! It is a fast path for text that is skipped, validated or reformatted, and it never reports an
//! error. If it returns `None`, the caller reads the same text with the
//! [cursor](crate::lex::cursor), which accepts it or says what is wrong. So it may decline anything
//! unusual, such as a comment or nesting beyond the 62 levels that its `u64` stack holds, but it
//! must never accept invalid JSON. Without vector instructions it is slower than the cursor, and
//! always declines.
//!
//! Each block of 64 bytes becomes a set of `u64` masks, with bit `i` for byte `i`. The grammar's
//! rules are then bit operations that set a bit in `errors`:
//!
//! ```text
//! input    { " a " : [ 1 , 0 2 ] }
//! quotes   . 1 . 1 . . . . . . . .    strings.rs
//! inside   . 1 1 . . . . . . . . .    strings.rs
//! open     1 . . . . 1 . . . . . .    Marks
//! colon    . . . . 1 . . . . . . .    Marks
//! comma    . . . . . . . 1 . . . .    Marks
//! scalar   . . . . . . 1 . 1 1 . .    every other byte outside strings
//! errors   . . . . . . . . . 1 . .    numbers.rs: a digit after a leading zero
//! ```
//!
//! [`strings`] finds the strings and checks their escapes, [`numbers`] checks numbers and literals,
//! and [`structure`] checks the order of the tokens and matches the brackets. This file runs the
//! three on each block, and passes valid blocks to a [`BlockSink`], such as the reformatter in
//! [`rewrite`]. [`partial`] checks an incomplete container.
//!
//! [`reformat`] has the public `validate`, `compact` and `indent`, which try this check and fall
//! back to the token-by-token [`copier`]. [`bits`] has the mask operations that carry over between
//! blocks.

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

/// For [`Block::within`]: compare the bytes as they are.
const NO_FOLDING: u8 = 0;

/// The masks of one block's white space and punctuation, outside strings.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    whitespace: u64,
    /// `[` and `{`.
    open: u64,
    /// `]` and `}`.
    close: u64,
    comma: u64,
    colon: u64,
}

/// Receives the blocks as they are validated. A later block, or the UTF-8 check, may still fail.
pub(super) trait BlockSink {
    /// Receives the valid block at `bytes[base..]`. Only its first `length` bytes belong to the
    /// value.
    #[inline(always)]
    fn take(&mut self, _bytes: &[u8], _base: usize, _length: usize, _marks: &Marks) {}

    /// Receives a block that is wholly inside one string, in place of `take`.
    #[inline(always)]
    fn take_string_block(&mut self, _chunk: &[u8; 64]) {}

    /// Sees a block whose brackets match, even if it has `errors`, so that [`partial`] can keep the
    /// part before the first. `nesting` is the stack of open containers at the block's start, one
    /// bit for each, the innermost lowest.
    #[inline(always)]
    fn inspect(&mut self, _base: usize, _nesting: u64, _marks: &Marks, _errors: u64) {}
}

impl BlockSink for () {}

/// The grammar's state at the first byte that is checked. Only [`partial`] starts within a
/// container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartState {
    /// At an opening bracket.
    Bracket,
    /// Within a container: after a comma, or else right after its opening bracket.
    Within { is_object: bool, after_comma: bool },
}

/// Returns the length of the array or object that `bytes` start with, if it is surely valid JSON in
/// UTF-8 with at most `max_depth` containers open at once.
#[inline]
pub(super) fn check(bytes: &[u8], max_depth: usize, sink: &mut impl BlockSink) -> Option<usize> {
    if !kernel::BLOCKS_ARE_FAST || !matches!(bytes.first(), Some(b'[' | b'{')) {
        return None;
    }
    kernel::with_blocks(ContainerCheck { bytes, max_depth, sink })
}

/// The arguments of [`check`], as a job that the kernel runs with the best vector instructions.
struct ContainerCheck<'a, B> {
    bytes: &'a [u8],
    max_depth: usize,
    sink: &'a mut B,
}

impl<B: BlockSink> BlockJob for ContainerCheck<'_, B> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<usize> {
        let Self { bytes, max_depth, sink } = self;
        let mut validator = Validator::new();
        validator.run(loader, bytes, Structure::new(StartState::Bracket, max_depth), sink)?;
        validator.is_utf8(bytes, validator.base).then_some(validator.base)
    }
}

/// The loop over the blocks.
struct Validator {
    /// The index at which the next block starts, or at the end the index after the container.
    base: usize,
    /// Whether all blocks so far were ASCII, which makes the UTF-8 check unnecessary.
    is_ascii: bool,
}

impl Validator {
    #[inline(always)]
    fn new() -> Self {
        Self { base: 0, is_ascii: true }
    }

    /// Checks everything but UTF-8, up to the end of the outermost container. Returns `None` if the
    /// bytes end or a block fails before that.
    #[inline(always)]
    fn run<L: BlockLoader>(
        &mut self,
        loader: L,
        bytes: &[u8],
        mut structure: Structure,
        sink: &mut impl BlockSink,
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
            self.is_ascii &= block.within(0x80, 0xff, NO_FOLDING) == 0;
            let (quoted, mut errors) = strings.find(block, chunk);
            // The middle of a string has no token, so it changes nothing for the other two checks.
            if quoted.is_all_content() && errors == 0 {
                sink.take_string_block(chunk);
                self.base += 64;
                continue;
            }
            let outside = !(quoted.inside | quoted.quotes);
            // `[` and `{` differ only in bit 5, which `equals_folded` ignores, as do `]` and `}`.
            let marks = Marks {
                whitespace: block.whitespace() & outside,
                open: block.equals_folded(b'{') & outside,
                close: block.equals_folded(b'}') & outside,
                comma: block.equals(b',') & outside,
                colon: block.equals(b':') & outside,
            };
            let scalar = outside
                & !(marks.whitespace | marks.open | marks.close | marks.comma | marks.colon);
            // `starts` marks the first byte of each scalar. A literal is compared whole in `rest`.
            let (starts, scalar_errors) = scalars.check(block, scalar, rest);
            let nesting = structure.nesting;
            // Misplaced tokens are error bits. Unmatched brackets and too much depth are `None`.
            errors |= scalar_errors | structure.check(chunk, &marks, quoted, starts)?;
            sink.inspect(self.base, nesting, &marks, errors);
            // `end` is the index in this block after the last bracket, so it is from 1 to 64.
            let length = structure.end.unwrap_or(64);
            // Bytes after the end of the container are not part of the value.
            if errors << (64 - length) != 0 {
                return None;
            }
            sink.take(bytes, self.base, length, &marks);
            self.base += length;
            if structure.end.is_some() {
                return Some(());
            }
        }
    }

    /// Returns whether the first `length` bytes, which `run` has checked, are UTF-8.
    #[inline(always)]
    fn is_utf8(&self, bytes: &[u8], length: usize) -> bool {
        self.is_ascii || bytes.get(..length).and_then(kernel::utf8).is_some()
    }
}
