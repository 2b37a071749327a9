//! SSE2, which every x86-64 processor has, and AVX2, which is detected at run time.

use super::{Job, Unit, Vector};
use core::arch::x86_64::*;

/// SSE2.
#[derive(Clone, Copy)]
pub(super) struct Baseline;

/// AVX2, with the bit manipulation instructions of the same generation. Only `with_widest` creates
/// one.
#[derive(Clone, Copy)]
struct Avx2(());

/// Runs `job` with AVX2 if the processor has it.
#[inline(always)]
pub(super) fn with_widest<J: Job>(job: J) -> J::Output {
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
    fn wide<J: Job>(job: J) -> J::Output {
        job.run(Avx2(()))
    }

    #[inline(never)]
    fn narrow<J: Job>(job: J) -> J::Output {
        job.run(Baseline)
    }

    #[cfg(test)]
    if super::NARROW.get() {
        return narrow(job);
    }
    // SAFETY: `has_avx2` checks each feature that `wide` enables.
    if has_avx2() { unsafe { wide(job) } } else { narrow(job) }
}

/// Returns whether the processor has every feature that [`Avx2`] needs. Without `std`, only
/// compile-time features count.
#[inline(always)]
fn has_avx2() -> bool {
    macro_rules! has_all {
        ($($feature:tt)*) => {{
            #[cfg(feature = "std")]
            static DETECTED: std::sync::LazyLock<bool> =
                std::sync::LazyLock::new(|| $(std::is_x86_feature_detected!($feature))&&*);
            #[cfg(feature = "std")]
            return cfg!(all($(target_feature = $feature),*)) || *DETECTED;
            #[cfg(not(feature = "std"))]
            return cfg!(all($(target_feature = $feature),*));
        }};
    }
    has_all!("avx2" "bmi1" "bmi2" "lzcnt" "popcnt" "pclmulqdq")
}

/// Implements [`Unit`] and [`Vector`] for SSE2 or AVX2, which differ only in the names of their
/// intrinsics.
macro_rules! unit {
    ($unit:ident, $lanes:ident($register:ty), $width:literal, $load:ident $store:ident $splat:ident
     $equal:ident $greater:ident $min:ident $xor:ident $or:ident $add:ident $mask:ident; $($faster:tt)*) => {
        /// A vector. Only the `load` of its instruction set creates one.
        #[derive(Clone, Copy)]
        pub(super) struct $lanes($register);

        impl Unit for $unit {
            type Vector = $lanes;
            const WIDTH: usize = $width;

            #[inline(always)]
            unsafe fn load(self, from: *const u8) -> $lanes {
                // SAFETY: `self` proves the instruction; the caller vouches for `from`.
                $lanes(unsafe { $load(from.cast()) })
            }

            #[inline(always)]
            fn bits(self, vectors: [$lanes; 4]) -> u64 {
                let mut bits = 0;
                for index in 0..64 / $width {
                    bits |= vectors[index].mask() << (index * $width);
                }
                bits
            }

            $($faster)*
        }

        impl Vector for $lanes {
            const LANE_BITS: u32 = 1;

            #[inline(always)]
            unsafe fn store(self, to: *mut u8) {
                // SAFETY: `self` proves the instruction; the caller vouches for `to`.
                unsafe { $store(to.cast(), self.0) }
            }

            #[inline(always)]
            fn equals(self, byte: u8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $equal(self.0, $splat(byte as i8)) })
            }

            #[inline(always)]
            fn at_most(self, byte: u8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $equal(self.0, $min(self.0, $splat(byte as i8))) })
            }

            #[inline(always)]
            fn signed_below(self, byte: i8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $greater($splat(byte), self.0) })
            }

            #[inline(always)]
            fn flip(self, bits: u8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $xor(self.0, $splat(bits as i8)) })
            }

            #[inline(always)]
            fn set(self, bits: u8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $or(self.0, $splat(bits as i8)) })
            }

            #[inline(always)]
            fn add(self, byte: u8) -> Self {
                // SAFETY: `self` came from a unit that has these instructions.
                Self(unsafe { $add(self.0, $splat(byte as i8)) })
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                // SAFETY: `self` came from a unit that has this instruction.
                Self(unsafe { $or(self.0, other.0) })
            }

            #[inline(always)]
            fn mask(self) -> u64 {
                // SAFETY: `self` came from a unit that has this instruction.
                u64::from(unsafe { $mask(self.0) } as u32)
            }
        }
    };
}

unit! {
    Baseline, Lanes16(__m128i), 16, _mm_loadu_si128 _mm_storeu_si128 _mm_set1_epi8
    _mm_cmpeq_epi8 _mm_cmpgt_epi8 _mm_min_epu8 _mm_xor_si128 _mm_or_si128 _mm_add_epi8
    _mm_movemask_epi8;
}

unit! {
    Avx2, Lanes32(__m256i), 32, _mm256_loadu_si256 _mm256_storeu_si256 _mm256_set1_epi8
    _mm256_cmpeq_epi8 _mm256_cmpgt_epi8 _mm256_min_epu8 _mm256_xor_si256 _mm256_or_si256
    _mm256_add_epi8 _mm256_movemask_epi8;

    /// Looks up the low four bits of each byte in a table. Only white space maps to itself.
    #[inline(always)]
    fn whitespace(self, lanes: Lanes32) -> Lanes32 {
        let [low, high] = [*b" \0\0\0\0\0\0\0", *b"\0\t\n\0\0\r\0\0"].map(i64::from_le_bytes);
        // SAFETY: `self` proves AVX2.
        Lanes32(unsafe {
            let table = _mm256_set_epi64x(high, low, high, low);
            _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, lanes.0), lanes.0)
        })
    }

    /// A carry-less multiplication by all ones is a prefix XOR.
    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(product) as u64
        }
    }
}
