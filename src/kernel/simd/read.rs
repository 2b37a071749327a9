//! Finding the end of a run of bytes of one class. `portable` documents each function.

use super::super::{Unescape, portable};
use super::{Baseline, Job, Unit, Vector, copy_to_stop, with_widest};
use alloc::vec::Vec;
use core::marker::PhantomData;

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
pub(crate) fn copy_string<E: Unescape>(bytes: &[u8], at: usize, out: &mut Vec<u8>) -> usize {
    with_widest(CopyString::<E> { bytes, at, out, escapes: PhantomData })
}

/// The arguments of [`copy_string`], as a job.
struct CopyString<'a, E> {
    bytes: &'a [u8],
    at: usize,
    out: &'a mut Vec<u8>,
    escapes: PhantomData<E>,
}

impl<E: Unescape> Job for CopyString<'_, E> {
    type Output = usize;

    #[inline(always)]
    fn run<U: Unit>(self, unit: U) -> usize {
        let Self { bytes, mut at, out, .. } = self;
        let is_backslash = |at: usize| bytes.get(at) == Some(&b'\\');
        let mut is_at_escape = false;
        loop {
            out.reserve(U::WIDTH + 8);
            let (base, mut length) = (out.as_mut_ptr(), out.len());
            let last = out.capacity() - (U::WIDTH + 8);
            // SAFETY: each turn starts with room for a vector and a word at `length`, stores no more
            // than that, and moves `length` only over bytes that it has stored.
            unsafe {
                while length <= last {
                    if !is_at_escape {
                        let Some(block) = unit.load_at(bytes, at) else {
                            out.set_len(length);
                            return portable::copy_string::<E>(bytes, at, out);
                        };
                        if !copy_to_stop::<U>(block, base, &mut at, &mut length) {
                            continue;
                        }
                    }
                    let escape = if is_backslash(at) { E::read(bytes, at) } else { None };
                    let Some(escape) = escape else {
                        out.set_len(length);
                        return at;
                    };
                    base.add(length).cast::<u64>().write_unaligned(escape.word);
                    (at, length) = (escape.end, length + escape.length.min(8));
                    // Non-ASCII escapes come in runs. After an ASCII escape, this branch would be
                    // mispredicted too often.
                    is_at_escape = escape.length > 1 && is_backslash(at);
                }
                out.set_len(length);
            }
        }
    }
}

#[inline(always)]
pub(crate) fn digit_bits(bytes: &[u8; 32]) -> u32 {
    bits_where(bytes, |lanes| lanes.within(b'0', b'9'))
}

#[inline(always)]
pub(crate) fn bracket_bits(bytes: &[u8; 32]) -> u32 {
    bits_where(bytes, |lanes| lanes.set(0x20).equals(b'{').or(lanes.set(0x20).equals(b'}')))
}

/// The baseline vector type.
type Lanes = <Baseline as Unit>::Vector;

#[inline(always)]
fn bits_where(bytes: &[u8; 32], test: impl Fn(Lanes) -> Lanes) -> u32 {
    // SAFETY: the baseline's vectors are 16 bytes, so both halves are within `bytes`.
    let halves = unsafe { [Baseline.load(bytes.as_ptr()), Baseline.load(bytes.as_ptr().add(16))] };
    let (low, high) = (test(halves[0]), test(halves[1]));
    if Lanes::LANE_BITS == 1 {
        return low.mask() as u32 | (high.mask() as u32) << 16;
    }
    Baseline.bits([low, high, low, high]) as u32
}

#[inline]
pub(crate) fn utf8(bytes: &[u8]) -> Option<&str> {
    simdutf8::basic::from_utf8(bytes).ok()
}

/// The class of bytes that ends a run.
trait End {
    fn lanes<U: Unit>(_: U, block: U::Vector) -> U::Vector;
    fn portable(bytes: &[u8], at: usize) -> usize;
}

/// `"`, `\`, a control character or a non-ASCII byte.
struct AsciiEnd;
/// `"`, `\` or a control character.
struct StringEnd;
/// Anything but white space.
struct WhitespaceEnd;

impl End for AsciiEnd {
    /// As signed bytes, non-ASCII bytes are less than the control characters.
    #[inline(always)]
    fn lanes<U: Unit>(_: U, block: U::Vector) -> U::Vector {
        block.flip(0x02).signed_below(0x21).or(block.equals(b'\\'))
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::ascii_end(bytes, at)
    }
}

impl End for StringEnd {
    #[inline(always)]
    fn lanes<U: Unit>(_: U, block: U::Vector) -> U::Vector {
        block.string_lanes()
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::string_run(bytes, at)
    }
}

impl End for WhitespaceEnd {
    #[inline(always)]
    fn lanes<U: Unit>(unit: U, block: U::Vector) -> U::Vector {
        unit.whitespace(block).equals(0)
    }

    fn portable(bytes: &[u8], at: usize) -> usize {
        portable::skip_whitespace(bytes, at)
    }
}

/// Returns whether the run from `at` is exactly `length` bytes long, with all its vectors inside
/// `bytes`.
#[inline(always)]
fn is_run<E: End>(bytes: &[u8], mut at: usize, mut length: usize) -> bool {
    while let Some(block) = Baseline.load_at(bytes, at) {
        let ends = E::lanes(Baseline, block).mask();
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

/// Returns the index of the first byte from `at` on that ends the run, or else `bytes.len()`. Most
/// runs end within two vectors, so those two are inlined.
#[inline(always)]
fn find<E: End>(bytes: &[u8], mut at: usize) -> usize {
    for _ in 0..2 {
        let Some(block) = Baseline.load_at(bytes, at) else { break };
        let ends = E::lanes(Baseline, block).mask();
        if ends != 0 {
            return at + <Baseline as Unit>::Vector::first(ends);
        }
        at += Baseline::WIDTH;
    }
    find_far::<E>(bytes, at)
}

#[inline(never)]
fn find_far<E: End>(bytes: &[u8], mut at: usize) -> usize {
    // Most remaining runs end within 64 bytes, and testing those is cheaper than dispatching to
    // AVX2.
    if let Some(line) = bytes.get(at..).and_then(<[u8]>::first_chunk::<64>) {
        // SAFETY: the baseline's vectors are 16 bytes, so all four are within `line`.
        let blocks = [0, 16, 32, 48].map(|at| unsafe { Baseline.load(line.as_ptr().add(at)) });
        let ends = Baseline.bits(blocks.map(|block| E::lanes(Baseline, block)));
        if ends != 0 {
            return at + ends.trailing_zeros() as usize;
        }
        at += line.len();
    }
    let job = Find::<E> { bytes, at: at.min(bytes.len()), end: PhantomData };
    if bytes.len() - job.at < 64 { job.run(Baseline) } else { with_widest(job) }
}

/// The search for the end of a long run, as a job.
struct Find<'a, E> {
    bytes: &'a [u8],
    at: usize,
    end: PhantomData<E>,
}

impl<E: End> Job for Find<'_, E> {
    type Output = usize;

    #[inline(always)]
    fn run<U: Unit>(self, unit: U) -> usize {
        let Self { bytes, mut at, .. } = self;
        while let Some(block) = unit.load_at(bytes, at) {
            let ends = E::lanes(unit, block).mask();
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
        match E::lanes(unit, block).mask() >> ((at - last) as u32 * U::Vector::LANE_BITS) {
            0 => bytes.len(),
            ends => at + U::Vector::first(ends),
        }
    }
}
