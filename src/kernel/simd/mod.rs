//! The vector kernels. Each algorithm is written once, over the traits [`Unit`] and [`Vector`],
//! which `x86` and `neon` implement.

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
    /// Makes a test use the baseline instruction set on a processor that has a wider one.
    pub(super) static NARROW: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// A vector instruction set. A value of such a type proves that the processor supports it.
trait Unit: Copy {
    type Vector: Vector;
    /// The bytes in a vector.
    const WIDTH: usize;

    /// # Safety
    ///
    /// `from` must be valid for reads of `WIDTH` bytes.
    unsafe fn load(self, from: *const u8) -> Self::Vector;

    /// Gathers the results of comparing 64 bytes, which are the first `64 / WIDTH` of `vectors`,
    /// into one bit for each byte.
    fn bits(self, vectors: [Self::Vector; 4]) -> u64;

    /// Sets the lanes that hold white space.
    #[inline(always)]
    fn whitespace(self, lanes: Self::Vector) -> Self::Vector {
        lanes.equals(b' ').or(lanes.equals(b'\n')).or(lanes.equals(b'\t')).or(lanes.equals(b'\r'))
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        super::block::prefix_xor(bits)
    }

    /// Loads the vector at `at`, or returns `None` if `bytes` is too short.
    #[inline(always)]
    fn load_at(self, bytes: &[u8], at: usize) -> Option<Self::Vector> {
        if bytes.len().checked_sub(at)? < Self::WIDTH {
            return None;
        }
        // SAFETY: there are at least `WIDTH` bytes from `at` on.
        Some(unsafe { self.load(bytes.as_ptr().add(at)) })
    }
}

/// A vector of bytes, which are called lanes. A comparison sets all the bits of each lane where it
/// is true.
trait Vector: Copy {
    /// How many bits each lane has in a [`mask`](Self::mask).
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
    /// Adds `byte` to each lane, with wrapping.
    fn add(self, byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    /// Converts the result of a comparison to bits. The lowest bits stand for the first lane.
    fn mask(self) -> u64;

    /// Sets the lanes in `least..=most`. Adding an offset maps `least` to -128, so that one signed
    /// comparison tests both ends.
    #[inline(always)]
    fn within(self, least: u8, most: u8) -> Self {
        self.add(0x80_u8.wrapping_sub(least)).signed_below(((most - least + 1) ^ 0x80) as i8)
    }

    /// Returns the index of the first set lane in a nonzero mask.
    #[inline(always)]
    fn first(mask: u64) -> usize {
        (mask.trailing_zeros() / Self::LANE_BITS) as usize
    }

    /// Sets the lanes that hold `"`, `\` or a control character. Flipping bit 1 turns `"` into
    /// 0x20, just above the control characters, so one comparison finds both.
    #[inline(always)]
    fn string_lanes(self) -> Self {
        self.flip(0x02).at_most(0x20).or(self.equals(b'\\'))
    }

    #[inline(always)]
    fn string_stops(self) -> u64 {
        self.string_lanes().mask()
    }
}

/// Stores all of `block` at `length`, and then looks in it for `"`, `\` or a control character.
/// Advances `at` and `length` to that byte, or else past the block. Returns whether one was found.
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

/// A computation that runs on the widest instruction set available. `run` must be
/// `#[inline(always)]`, so that it is compiled with those instructions.
trait Job {
    type Output;
    fn run<U: Unit>(self, unit: U) -> Self::Output;
}
