//! Searching a short list of members for a key.
//!
//! Comparing two strings of equal length calls `memcmp`, and keys such as ids and dates all have
//! equal lengths. Comparing a few of their bytes first makes a lookup among 30 dates 2.6 times as
//! fast.

use super::Member;
use alloc::string::String;
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};

/// Returns the position of `key` in `list`.
#[inline]
pub(crate) fn linear<Q: Eq + Hash + ?Sized>(list: &[Member], key: &Q) -> Option<usize>
where
    String: Borrow<Q>,
{
    let (length, sampled) = with_bytes(key, |it| (it.len(), sample(it))).unwrap_or_default();
    let is_like = |bytes: &[u8]| bytes.len() == length && sample(bytes) == sampled;
    list.iter().position(|member| {
        let other = member.0.borrow();
        with_bytes(other, is_like).unwrap_or(true) && other == key
    })
}

/// Returns a word made of the first, middle and last bytes of a key.
#[inline]
fn sample(key: &[u8]) -> u64 {
    if let (Some(&head), Some(&tail)) = (key.first_chunk(), key.last_chunk()) {
        let middle = key[(key.len() - 8) / 2..].first_chunk().unwrap_or(&head);
        let [head, middle, tail] = [head, *middle, tail].map(u64::from_le_bytes);
        head ^ middle.rotate_left(21) ^ tail.rotate_left(42)
    } else if let (Some(&head), Some(&tail)) = (key.first_chunk(), key.last_chunk()) {
        u64::from(u32::from_le_bytes(head)) << 32 | u64::from(u32::from_le_bytes(tail))
    } else {
        key.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }
}

/// Calls `look` with the bytes of `key`. A map takes any type that a `String` can be borrowed as,
/// so only `Hash` can reach them. Equal keys hash alike, and so have equal results.
#[inline]
fn with_bytes<Q: Hash + ?Sized, T>(key: &Q, look: impl Fn(&[u8]) -> T) -> Option<T> {
    /// Keeps what `look` returns for the last bytes that are hashed.
    struct Inspector<F, T> {
        look: F,
        result: Option<T>,
    }

    impl<F: Fn(&[u8]) -> T, T> Hasher for Inspector<F, T> {
        #[inline]
        fn write(&mut self, bytes: &[u8]) {
            self.result = Some((self.look)(bytes));
        }

        /// Ignores the terminator that follows a `str`.
        #[inline]
        fn write_u8(&mut self, _: u8) {}

        fn finish(&self) -> u64 {
            0
        }
    }

    let mut inspector = Inspector { look, result: None };
    key.hash(&mut inspector);
    inspector.result
}
