//! Checking as much of an open container as there is, for text that is never in memory all at once.

use super::bits::Ones;
use super::strings::Strings;
use super::structure::{Structure, after_bracket};
use super::{Blocks, Marks, Pass, StartState};
use crate::kernel::{self, Block, BlockJob, BlockLoader};

/// Text that is sure to be JSON, up to a comma at any depth or through the container's closing bracket.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValidPrefix {
    /// 0 if it is sure of nothing.
    pub(crate) length: usize,
    /// How far it looked. Another try at those bytes would get no further.
    pub(crate) examined: usize,
    /// As in `Structure`.
    nesting: u64,
}

impl ValidPrefix {
    /// Whether it ends with the bracket that closes the container.
    pub(crate) fn closes_container(&self) -> bool {
        self.nesting == 1
    }

    /// For each container that it opens and leaves open, outermost first, whether that is an object.
    pub(crate) fn opened_containers(&self) -> impl Iterator<Item = bool> {
        (0..self.nesting.ilog2().saturating_sub(1)).rev().map(|bit| self.nesting >> bit & 1 == 1)
    }
}

/// The run that `bytes` start with. `max_depth` counts the container that they start within.
#[inline]
pub(crate) fn valid_prefix(bytes: &[u8], start: StartState, max_depth: usize) -> ValidPrefix {
    kernel::with_blocks(Check { bytes, start, max_depth })
}

/// For `bytes` that start after a comma in an array: how many elements, up to `most`, are sure to be
/// JSON with a comma after them, and the index of the last such comma.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn count_elements(bytes: &[u8], most: u64, max_depth: usize) -> Option<(u64, usize)> {
    kernel::with_blocks(Count { bytes, max_depth, commas: OwnCommas { most, count: 0, last: 0 } })
}

/// Whether the array or object that `bytes` start with goes on past them, if they are JSON so far.
/// It looks only at strings and brackets, and gives nothing where that is no quicker than a check.
/// A no may be wrong: a closing bracket that comes before any other of its kind is taken for the end.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn stays_open(bytes: &[u8]) -> Option<bool> {
    let (brackets, inside) = match bytes {
        [b'[', inside @ ..] => ((b'[', b']'), inside),
        [b'{', inside @ ..] => ((b'{', b'}'), inside),
        _ => return None,
    };
    kernel::BLOCKS_ARE_FAST.then(|| kernel::with_blocks(StaysOpen { brackets, inside }))
}

/// Gives `blocks` those of a run.
pub(super) fn pass(bytes: &[u8], start: StartState, blocks: &mut impl Blocks) {
    kernel::with_blocks(Again { bytes, start, blocks });
}

struct Check<'a> {
    bytes: &'a [u8],
    start: StartState,
    max_depth: usize,
}

impl BlockJob for Check<'_> {
    type Output = ValidPrefix;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> ValidPrefix {
        let Self { bytes, start, max_depth } = self;
        let (mut pass, mut last) = (Pass::new(), LastComma::default());
        let run = match pass.run(loader, bytes, Structure::new(start, max_depth), &mut last) {
            Some(()) => Some((pass.base, 1)),
            None => last.place(bytes),
        };
        let run = run.filter(|&(length, _)| pass.is_utf8(bytes, length));
        let (length, nesting) = run.unwrap_or((0, 2));
        ValidPrefix { length, examined: bytes.len().min(pass.base + 64), nesting }
    }
}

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
            (Pass::new(), StartState::Within { is_object: false, after_comma: true });
        pass.run(loader, bytes, Structure::new(start, max_depth), &mut commas);
        (commas.count > 0 && pass.is_utf8(bytes, commas.last))
            .then_some((commas.count, commas.last))
    }
}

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

struct Again<'a, B> {
    bytes: &'a [u8],
    start: StartState,
    blocks: &'a mut B,
}

impl<B: Blocks> BlockJob for Again<'_, B> {
    type Output = ();

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) {
        Pass::new().run(loader, self.bytes, Structure::new(self.start, usize::MAX), self.blocks);
    }
}

/// The commas before a block's first fault. Whatever is wrong before a comma shows as a fault no later
/// than at that comma, so all before these is right.
#[inline(always)]
fn sound_commas(marks: &Marks, faults: u64) -> u64 {
    marks.comma & faults.wrapping_sub(1) & !faults
}

/// The latest block with a sound comma.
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
    fn note(&mut self, base: usize, nesting: u64, marks: &Marks, faults: u64) {
        let commas = sound_commas(marks, faults);
        if commas != 0 {
            *self = Self { base, nesting, commas, brackets: marks.open | marks.close };
        }
    }
}

/// Counts the sound commas of the outermost container.
struct OwnCommas {
    most: u64,
    count: u64,
    last: usize,
}

impl Blocks for OwnCommas {
    #[inline(always)]
    fn note(&mut self, base: usize, nesting: u64, marks: &Marks, faults: u64) {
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
        for index in Ones(sound_commas(marks, faults) & own) {
            if self.count < self.most {
                (self.count, self.last) = (self.count + 1, base + index);
            }
        }
    }
}
