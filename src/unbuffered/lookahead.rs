//! What is seen of a value before its variants are tried, by which some need not be.

use super::scan_ahead;

/// A value's first byte, and the bits of the keys that it lacks. It only ever rules out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Glimpse {
    /// 0 if it is not known.
    first: u8,
    lacking: u64,
}

impl Glimpse {
    /// `keys` are those that [`scan_ahead::key_filter`] gives.
    #[inline]
    pub(crate) fn new(first: u8, keys: Option<u64>) -> Self {
        Self { first, lacking: keys.map_or(0, |keys| !keys) }
    }

    /// As one of serde's values, to pass from the reader to the type.
    #[inline]
    pub(crate) fn packed(self) -> u128 {
        u128::from(self.first) << 64 | u128::from(self.lacking)
    }

    #[inline]
    pub(crate) fn unpack(packed: u128) -> Self {
        Self { first: (packed >> 64) as u8, lacking: packed as u64 }
    }

    /// What stands for `name` in [`lacks`](Self::lacks).
    pub const fn key(name: &str) -> u64 {
        scan_ahead::key_filter_bits(name)
    }

    /// Whether the value is sure to be an object without that [`key`](Self::key).
    #[inline]
    pub fn lacks(self, key: u64) -> bool {
        self.lacking & key != 0
    }

    /// Whether the value is sure not to start with `first`.
    #[inline]
    pub fn is_not(self, first: u8) -> bool {
        self.starts_otherwise(|byte| byte == first)
    }

    /// Whether its first byte is known, and fails `test`.
    #[inline]
    pub(crate) fn starts_otherwise(self, test: impl FnOnce(u8) -> bool) -> bool {
        self.first != 0 && !test(self.first)
    }
}
