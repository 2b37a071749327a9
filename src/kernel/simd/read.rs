//! Finding the end of a run of like bytes. `portable` documents each function.

use super::super::portable;
use super::{Baseline, Job, Unit, Vector, with_widest};
use alloc::vec::Vec;

#[inline(always)]
pub(crate) fn ascii_run(bytes: &[u8], at: usize) -> &str {
    let at = at.min(bytes.len());
    // SAFETY: `find` gives an index from `at` to the length, and passes only ASCII.
    unsafe { core::str::from_utf8_unchecked(bytes.get_unchecked(at..find::<AsciiEnd>(bytes, at))) }
}

#[inline(always)]
pub(crate) fn ascii_end(bytes: &[u8], at: usize) -> usize {
    find::<AsciiEnd>(bytes, at)
}

#[inline(always)]
pub(crate) fn ascii_run_of(bytes: &[u8], at: usize, length: usize) -> Option<&str> {
    // SAFETY: `is_run` has loaded those bytes, and found only ASCII among them.
    is_run::<AsciiEnd>(bytes, at, length)
        .then(|| unsafe { core::str::from_utf8_unchecked(bytes.get_unchecked(at..at + length)) })
}

#[inline(always)]
pub(crate) fn is_whitespace_run(bytes: &[u8], at: usize, length: usize) -> bool {
    is_run::<WhitespaceEnd>(bytes, at, length)
}

#[inline(always)]
pub(crate) fn string_run(bytes: &[u8], at: usize) -> usize {
    find::<StringEnd>(bytes, at)
}

#[inline(always)]
pub(crate) fn skip_whitespace(bytes: &[u8], at: usize) -> usize {
    find::<WhitespaceEnd>(bytes, at)
}

#[inline(always)]
pub(crate) fn copy_string_run(bytes: &[u8], at: usize, out: &mut Vec<u8>) -> usize {
    copy_blocks(Baseline, bytes, at, out, 2).unwrap_or_else(|at| copy_far(bytes, at, out))
}

#[inline(never)]
fn copy_far(bytes: &[u8], at: usize, out: &mut Vec<u8>) -> usize {
    with_widest(CopyRun { bytes, at, out }).unwrap_or_else(|at| {
        let end = find_far::<StringEnd>(bytes, at);
        out.extend_from_slice(bytes.get(at..end).unwrap_or_default());
        end
    })
}

struct CopyRun<'a> {
    bytes: &'a [u8],
    at: usize,
    out: &'a mut Vec<u8>,
}

impl Job for CopyRun<'_> {
    type Output = Result<usize, usize>;

    #[inline(always)]
    fn run<U: Unit>(self, unit: U) -> Self::Output {
        copy_blocks(unit, self.bytes, self.at, self.out, usize::MAX)
    }
}

/// Copies up to `most` vectors of a string's run, while `bytes` has them and `out` has room. Gives
/// the run's end, or else as an error how far it came.
#[inline(always)]
fn copy_blocks<U: Unit>(
    unit: U,
    bytes: &[u8],
    at: usize,
    out: &mut Vec<u8>,
    most: usize,
) -> Result<usize, usize> {
    let (start, room) = (out.len(), bytes.len().saturating_sub(at).min(out.capacity() - out.len()));
    let (mut copied, mut stops) = (0, 0);
    // SAFETY: each vector is within `room`, which both `bytes` from `at` on and the spare capacity
    // have. The new length covers only bytes that the stores have written.
    unsafe {
        let to = out.as_mut_ptr().add(start);
        for _ in 0..most.min(room / U::WIDTH) {
            let block = unit.load(bytes.as_ptr().add(at + copied));
            block.store(to.add(copied));
            stops = block.string_stops();
            if stops != 0 {
                copied += U::Vector::first(stops);
                break;
            }
            copied += U::WIDTH;
        }
        out.set_len(start + copied);
    }
    if stops != 0 { Ok(at + copied) } else { Err(at + copied) }
}

#[inline(always)]
pub(crate) fn digit_bits(bytes: &[u8; 32]) -> u32 {
    // SAFETY: the baseline's vectors are 16 bytes, so both halves are within `bytes`.
    let halves = unsafe { [Baseline.load(bytes.as_ptr()), Baseline.load(bytes.as_ptr().add(16))] };
    let (low, high) = (halves[0].within(b'0', b'9'), halves[1].within(b'0', b'9'));
    Baseline.bits([low, high, low, high]) as u32
}

#[inline]
pub(crate) fn utf8(bytes: &[u8]) -> Option<&str> {
    simdutf8::basic::from_utf8(bytes).ok()
}

/// What ends a run.
trait End {
    fn lanes<U: Unit>(_: U, block: U::Vector) -> u64;
    fn portable(bytes: &[u8], at: usize) -> usize;
}

struct AsciiEnd;
struct StringEnd;
struct WhitespaceEnd;

impl End for AsciiEnd {
    /// Read as signed, the bytes past ASCII are below the controls.
    #[inline(always)]
    fn lanes<U: Unit>(_: U, block: U::Vector) -> u64 {
        block.flip(0x02).signed_below(0x21).or(block.equals(b'\\')).mask()
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::ascii_end(bytes, at)
    }
}

impl End for StringEnd {
    #[inline(always)]
    fn lanes<U: Unit>(_: U, block: U::Vector) -> u64 {
        block.string_stops()
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::string_run(bytes, at)
    }
}

impl End for WhitespaceEnd {
    #[inline(always)]
    fn lanes<U: Unit>(unit: U, block: U::Vector) -> u64 {
        let all = u64::MAX >> (64 - U::WIDTH as u32 * U::Vector::LANE_BITS);
        unit.whitespace(block).mask() ^ all
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::skip_whitespace(bytes, at)
    }
}

/// Whether the run from `at` is exactly `length` long, with all its vectors within `bytes`.
#[inline(always)]
fn is_run<E: End>(bytes: &[u8], mut at: usize, mut length: usize) -> bool {
    while let Some(block) = Baseline.load_at(bytes, at) {
        let ends = E::lanes(Baseline, block);
        if length < Baseline::WIDTH {
            let lane = length as u32 * <Baseline as Unit>::Vector::LANE_BITS;
            return ends << (63 - lane) == 1 << 63;
        }
        if ends != 0 {
            break;
        }
        (at, length) = (at + Baseline::WIDTH, length - Baseline::WIDTH);
    }
    false
}

/// The index of the first byte from `at` on that ends the run, or the length. Most runs end within
/// two vectors, so those are inlined.
#[inline(always)]
fn find<E: End>(bytes: &[u8], mut at: usize) -> usize {
    for _ in 0..2 {
        let Some(block) = Baseline.load_at(bytes, at) else { break };
        let ends = E::lanes(Baseline, block);
        if ends != 0 {
            return at + <Baseline as Unit>::Vector::first(ends);
        }
        at += Baseline::WIDTH;
    }
    find_far::<E>(bytes, at)
}

#[inline(never)]
fn find_far<E: End>(bytes: &[u8], at: usize) -> usize {
    let job = Find::<E> { bytes, at: at.min(bytes.len()), end: core::marker::PhantomData };
    if bytes.len() - job.at < 64 { job.run(Baseline) } else { with_widest(job) }
}

struct Find<'a, E> {
    bytes: &'a [u8],
    at: usize,
    end: core::marker::PhantomData<E>,
}

impl<E: End> Job for Find<'_, E> {
    type Output = usize;

    #[inline(always)]
    fn run<U: Unit>(self, unit: U) -> usize {
        let Self { bytes, mut at, .. } = self;
        while let Some(block) = unit.load_at(bytes, at) {
            let ends = E::lanes(unit, block);
            if ends != 0 {
                return at + U::Vector::first(ends);
            }
            at += U::WIDTH;
        }
        if at == bytes.len() {
            return at;
        }
        // The last block overlaps the one before it, so a short tail needs no scalar loop.
        let last = bytes.len().wrapping_sub(U::WIDTH);
        let Some(block) = unit.load_at(bytes, last) else { return E::portable(bytes, at) };
        match E::lanes(unit, block) >> ((at - last) as u32 * U::Vector::LANE_BITS) {
            0 => bytes.len(),
            ends => at + U::Vector::first(ends),
        }
    }
}
