//! The kernels on a vector unit. Each algorithm is written once, over [`Vector`].

mod block;
mod read;
mod write;

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "aarch64")]
use neon::{Baseline, with_widest};
#[cfg(target_arch = "x86_64")]
use x86::{Baseline, with_widest};

pub(crate) use block::with_blocks;
pub(crate) use read::{ascii_end, ascii_run_of, bracket_bits, digit_bits, is_whitespace_run};
pub(crate) use read::{ascii_run, copy_string, skip_whitespace, string_run, utf8};
pub(crate) use write::{
    into_string, push_built, push_bytes, push_escaped, push_key, push_quoted, push_words,
};

#[cfg(test)]
std::thread_local! {
    /// Keeps a test to the baseline unit on a processor that has a wider one.
    pub(super) static NARROW: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// A vector unit. A value of such a type is proof that the processor has it.
trait Unit: Copy {
    type Vector: Vector;
    /// The bytes in a vector.
    const WIDTH: usize;

    /// # Safety
    ///
    /// `from` must be valid for reads of `WIDTH` bytes.
    unsafe fn load(self, from: *const u8) -> Self::Vector;

    /// One bit a lane, from the comparisons of 64 bytes: the first `64 / WIDTH` of `vectors`.
    fn bits(self, vectors: [Self::Vector; 4]) -> u64;

    /// The lanes that are white space.
    #[inline(always)]
    fn whitespace(self, lanes: Self::Vector) -> Self::Vector {
        lanes.equals(b' ').or(lanes.equals(b'\n')).or(lanes.equals(b'\t')).or(lanes.equals(b'\r'))
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        super::block::prefix_xor(bits)
    }

    /// The vector at `at`, if `bytes` is long enough.
    #[inline(always)]
    fn load_at(self, bytes: &[u8], at: usize) -> Option<Self::Vector> {
        if bytes.len().checked_sub(at)? < Self::WIDTH {
            return None;
        }
        // SAFETY: there are at least `WIDTH` bytes from `at` on.
        Some(unsafe { self.load(bytes.as_ptr().add(at)) })
    }
}

/// Bytes side by side. A comparison sets all the bits of each lane where it holds.
trait Vector: Copy {
    /// The bits that [`mask`](Self::mask) gives to a lane.
    const LANE_BITS: u32;

    /// # Safety
    ///
    /// `to` must be valid for writes of a whole vector.
    unsafe fn store(self, to: *mut u8);

    fn equals(self, byte: u8) -> Self;
    fn at_most(self, byte: u8) -> Self;
    fn signed_below(self, byte: i8) -> Self;
    fn flip(self, bits: u8) -> Self;
    fn set(self, bits: u8) -> Self;
    /// Wraps.
    fn add(self, byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    /// The result of a comparison as bits, the first lane lowest.
    fn mask(self) -> u64;

    /// Moves `least` to the lowest signed byte, so that one comparison tests both ends.
    #[inline(always)]
    fn within(self, least: u8, most: u8) -> Self {
        self.add(0x80_u8.wrapping_sub(least)).signed_below(((most - least + 1) ^ 0x80) as i8)
    }

    /// The first lane that is set in a mask that is not 0.
    #[inline(always)]
    fn first(mask: u64) -> usize {
        (mask.trailing_zeros() / Self::LANE_BITS) as usize
    }

    /// The lanes that hold `"`, `\` or a control. Flipping bit 1 puts `"` just above the controls.
    #[inline(always)]
    fn string_lanes(self) -> Self {
        self.flip(0x02).at_most(0x20).or(self.equals(b'\\'))
    }

    #[inline(always)]
    fn string_stops(self) -> u64 {
        self.string_lanes().mask()
    }
}

/// Stores all of `block` at `length`, and only then looks for a string's stop in it. Moves `at` and
/// `length` up to that stop or else past the block, and tells whether there was one.
///
/// # Safety
///
/// `base` must be valid for a write of one vector at `length`.
#[inline(always)]
unsafe fn copy_to_stop<U: Unit>(
    block: U::Vector,
    base: *mut u8,
    at: &mut usize,
    length: &mut usize,
) -> bool {
    // SAFETY: the caller vouches for the room.
    unsafe { block.store(base.add(*length)) };
    let stops = block.string_stops();
    if stops == 0 {
        (*at, *length) = (*at + U::WIDTH, *length + U::WIDTH);
        return false;
    }
    let run = U::Vector::first(stops);
    (*at, *length) = (*at + run, *length + run);
    true
}

/// Work that runs on whichever unit is widest. `run` must be `#[inline(always)]`, so that it is
/// compiled with that unit's instructions.
trait Job {
    type Output;
    fn run<U: Unit>(self, unit: U) -> Self::Output;
}
