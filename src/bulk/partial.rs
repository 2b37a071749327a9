//! The bulk check of an incomplete container, for text that is never in memory all at once.
//!
//! An error shows in the `errors` mask no later than at the next comma. So the text up to the last
//! comma before the first error is valid:
//!
//! ```text
//! input          1 , 2 2 , 3 x , 4
//! comma          . 1 . . 1 . . 1 .
//! errors         . . . . . . 1 . .
//! valid commas   . 1 . . 1 . . . .
//! ```

use super::bits::Ones;
use super::strings::Strings;
use super::structure::{Structure, after_bracket};
use super::{BlockSink, Marks, StartState, Validator};
use crate::kernel::{self, Block, BlockJob, BlockLoader};

/// A prefix that is surely valid JSON. It ends before a comma at any depth, or after the
/// container's closing bracket.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValidPrefix {
    /// The prefix's length, which may be 0.
    pub(crate) length: usize,
    /// How many bytes were examined. Checking those again would get no further.
    pub(crate) examined: usize,
    /// The [stack of open containers](Structure::nesting) at the prefix's end.
    nesting: u64,
}

impl ValidPrefix {
    /// Returns whether the prefix ends with the bracket that closes the container.
    pub(crate) fn closes_container(&self) -> bool {
        self.nesting == 1
    }

    /// For each container that the prefix leaves open, outermost first, whether it is an object.
    pub(crate) fn opened_containers(&self) -> impl Iterator<Item = bool> {
        (0..self.nesting.ilog2().saturating_sub(1)).rev().map(|bit| self.nesting >> bit & 1 == 1)
    }
}

/// Finds the valid prefix of `bytes`. `max_depth` includes the container that they start in.
#[inline]
pub(crate) fn valid_prefix(bytes: &[u8], start: StartState, max_depth: usize) -> ValidPrefix {
    kernel::with_blocks(PrefixCheck { bytes, start, max_depth })
}

/// Counts up to `most` valid elements that a comma follows, and returns the index of the last such
/// comma too. `bytes` must start after a comma in an array.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn count_elements(bytes: &[u8], most: u64, max_depth: usize) -> Option<(u64, usize)> {
    kernel::with_blocks(Count { bytes, max_depth, commas: OwnCommas { most, count: 0, last: 0 } })
}

/// Returns whether the array or object that `bytes` start with continues past them, assuming that
/// they are valid. It looks only at strings and brackets. Returns `None` if that is no faster than
/// a full check.
///
/// False may be wrong: a closing bracket that comes before any opening one of its kind is taken for
/// the end, even inside a string.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn stays_open(bytes: &[u8]) -> Option<bool> {
    let (brackets, inside) = match bytes {
        [b'[', inside @ ..] => ((b'[', b']'), inside),
        [b'{', inside @ ..] => ((b'{', b'}'), inside),
        _ => return None,
    };
    kernel::BLOCKS_ARE_FAST.then(|| kernel::with_blocks(StaysOpen { brackets, inside }))
}

/// Passes the blocks of a valid prefix to `blocks`.
pub(super) fn pass(bytes: &[u8], start: StartState, blocks: &mut impl BlockSink) {
    kernel::with_blocks(Revalidate { bytes, start, blocks });
}

/// The job of [`valid_prefix`].
struct PrefixCheck<'a> {
    bytes: &'a [u8],
    start: StartState,
    max_depth: usize,
}

impl BlockJob for PrefixCheck<'_> {
    type Output = ValidPrefix;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> ValidPrefix {
        let Self { bytes, start, max_depth } = self;
        let (mut pass, mut last) = (Validator::new(), LastComma::default());
        let run = match pass.run(loader, bytes, Structure::new(start, max_depth), &mut last) {
            Some(()) => Some((pass.base, 1)),
            None => last.position(bytes),
        };
        let run = run.filter(|&(length, _)| pass.is_utf8(bytes, length));
        let (length, nesting) = run.unwrap_or((0, 2));
        ValidPrefix { length, examined: bytes.len().min(pass.base + 64), nesting }
    }
}

/// The job of [`count_elements`].
struct Count<'a> {
    bytes: &'a [u8],
    max_depth: usize,
    commas: OwnCommas,
}

impl BlockJob for Count<'_> {
    type Output = Option<(u64, usize)>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Self::Output {
        let Self { bytes, max_depth, mut commas } = self;
        let (mut pass, start) =
            (Validator::new(), StartState::Within { is_object: false, after_comma: true });
        pass.run(loader, bytes, Structure::new(start, max_depth), &mut commas);
        (commas.count > 0 && pass.is_utf8(bytes, commas.last))
            .then_some((commas.count, commas.last))
    }
}

/// The job of [`stays_open`].
struct StaysOpen<'a> {
    brackets: (u8, u8),
    /// The bytes after the opening bracket.
    inside: &'a [u8],
}

impl BlockJob for StaysOpen<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> bool {
        let (mut strings, mut depth, mut padded) = (Strings::default(), 1_usize, [b' '; 64]);
        let (chunks, rest) = self.inside.as_chunks();
        padded[..rest.len()].copy_from_slice(rest);
        let (opener, closer) = self.brackets;
        let mut first = None;
        for chunk in chunks.iter().chain([&padded]) {
            let block = loader.block(chunk);
            let brackets = block.equals(opener) | block.equals(closer);
            if brackets != 0 {
                first = Some(chunk[brackets.trailing_zeros() as usize % 64]);
                break;
            }
        }
        if first != Some(opener) {
            return first.is_none();
        }
        for chunk in chunks.iter().chain([&padded]) {
            let block = loader.block(chunk);
            let outside = !strings.find_unchecked(block).inside;
            if outside == 0 {
                continue;
            }
            let open = block.equals_folded(b'{') & outside;
            for index in Ones(open | block.equals_folded(b'}') & outside) {
                depth = depth + 2 * (open >> index & 1) as usize - 1;
                if depth == 0 {
                    return false;
                }
            }
        }
        true
    }
}

/// The job of [`pass`].
struct Revalidate<'a, B> {
    bytes: &'a [u8],
    start: StartState,
    blocks: &'a mut B,
}

impl<B: BlockSink> BlockJob for Revalidate<'_, B> {
    type Output = ();

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) {
        Validator::new().run(
            loader,
            self.bytes,
            Structure::new(self.start, usize::MAX),
            self.blocks,
        );
    }
}

/// Returns the commas before a block's first error.
#[inline(always)]
fn valid_commas(marks: &Marks, errors: u64) -> u64 {
    marks.comma & errors.wrapping_sub(1) & !errors
}

/// Remembers the last block that has a valid comma.
#[derive(Default)]
struct LastComma {
    base: usize,
    nesting: u64,
    commas: u64,
    brackets: u64,
}

impl LastComma {
    /// Returns the index of the last valid comma, and the nesting there.
    fn position(&self, bytes: &[u8]) -> Option<(usize, u64)> {
        let comma = self.commas.checked_ilog2()?;
        let brackets = Ones(self.brackets & !(u64::MAX << comma)).map(|at| bytes[self.base + at]);
        let nesting = brackets.fold(self.nesting, |nesting, byte| after_bracket(nesting, byte).0);
        Some((self.base + comma as usize, nesting))
    }
}

impl BlockSink for LastComma {
    #[inline(always)]
    fn inspect(&mut self, base: usize, nesting: u64, marks: &Marks, errors: u64) {
        let commas = valid_commas(marks, errors);
        if commas != 0 {
            *self = Self { base, nesting, commas, brackets: marks.open | marks.close };
        }
    }
}

/// Counts the valid commas of the outermost container.
struct OwnCommas {
    most: u64,
    count: u64,
    last: usize,
}

impl BlockSink for OwnCommas {
    #[inline(always)]
    fn inspect(&mut self, base: usize, nesting: u64, marks: &Marks, errors: u64) {
        let mut depth = nesting.ilog2();
        let mut own = u64::from(depth == 1).wrapping_neg();
        for index in Ones(marks.open | marks.close) {
            let was_own = depth == 1;
            depth = depth + 2 * (marks.open >> index & 1) as u32 - 1;
            own ^= u64::from(was_own != (depth == 1)).wrapping_neg() << index;
            if depth == 0 {
                break;
            }
        }
        for index in Ones(valid_commas(marks, errors) & own) {
            if self.count < self.most {
                (self.count, self.last) = (self.count + 1, base + index);
            }
        }
    }
}
