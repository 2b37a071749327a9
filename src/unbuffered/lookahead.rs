//! What a short look at a value reveals, so that some variants of an untagged enum need not be
//! tried.
//!
//! Without this, the benchmark's JSON-RPC messages take 1.8 times the instructions.

use super::scan_ahead;

/// A value's first byte, and a Bloom filter of the keys that it lacks. It can only rule a variant
/// out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lookahead {
    /// 0 if it is not known.
    first: u8,
    lacking: u64,
}

impl Lookahead {
    /// `keys` is the result of [`scan_ahead::present_keys`].
    #[inline]
    pub(crate) fn new(first: u8, keys: Option<u64>) -> Self {
        Self { first, lacking: keys.map_or(0, |keys| !keys) }
    }

    /// Packs the lookahead into a value that serde's traits can carry.
    #[inline]
    pub(crate) fn packed(self) -> u128 {
        u128::from(self.first) << 64 | u128::from(self.lacking)
    }

    #[inline]
    pub(crate) fn unpack(packed: u128) -> Self {
        Self { first: (packed >> 64) as u8, lacking: packed as u64 }
    }

    /// Returns the argument of [`lacks`](Self::lacks) for the key `name`.
    pub const fn key(name: &str) -> u64 {
        scan_ahead::present_key_bits(name)
    }

    /// Returns whether the value is sure to be an object without that [`key`](Self::key).
    #[inline]
    pub fn lacks(self, key: u64) -> bool {
        self.lacking & key != 0
    }

    /// Returns whether the value is sure not to start with `first`.
    #[inline]
    pub fn is_not(self, first: u8) -> bool {
        self.starts_otherwise(|byte| byte == first)
    }

    /// Returns whether the value's first byte is known and fails `test`.
    #[inline]
    pub(crate) fn starts_otherwise(self, test: impl FnOnce(u8) -> bool) -> bool {
        self.first != 0 && !test(self.first)
    }
}
