//! NEON, for 64-bit ARM. The build script has checked that the target has it.

use super::{Job, Unit, Vector};
use core::arch::aarch64::*;

/// NEON.
#[derive(Clone, Copy)]
pub(super) struct Baseline;

/// A NEON vector.
#[derive(Clone, Copy)]
pub(super) struct Lanes(uint8x16_t);

/// Runs `job` with NEON, the only instruction set on this target.
#[inline(never)]
pub(super) fn with_widest<J: Job>(job: J) -> J::Output {
    job.run(Baseline)
}

impl Unit for Baseline {
    type Vector = Lanes;
    const WIDTH: usize = 16;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> Lanes {
        // SAFETY: the target has NEON; the caller vouches for `from`.
        Lanes(unsafe { vld1q_u8(from) })
    }

    /// Keeps a different bit in each of eight neighboring lanes, and then adds neighbors until each
    /// group of eight is one byte.
    #[inline(always)]
    fn bits(self, [a, b, c, d]: [Lanes; 4]) -> u64 {
        // SAFETY: the target has NEON.
        unsafe {
            let places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let low = vpaddq_u8(vandq_u8(a.0, places), vandq_u8(b.0, places));
            let high = vpaddq_u8(vandq_u8(c.0, places), vandq_u8(d.0, places));
            let all = vpaddq_u8(low, high);
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(all, all)))
        }
    }
}

impl Vector for Lanes {
    const LANE_BITS: u32 = 4;

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the target has NEON; the caller vouches for `to`.
        unsafe { vst1q_u8(to, self.0) }
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn at_most(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn signed_below(self, byte: i8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcltq_s8(vreinterpretq_s8_u8(self.0), vdupq_n_s8(byte)) })
    }

    #[inline(always)]
    fn flip(self, bits: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { veorq_u8(self.0, vdupq_n_u8(bits)) })
    }

    #[inline(always)]
    fn set(self, bits: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, vdupq_n_u8(bits)) })
    }

    #[inline(always)]
    fn add(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vaddq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    /// NEON has no instruction for one bit a lane; a narrowing shift gives four.
    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: the target has NEON.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        }
    }
}
