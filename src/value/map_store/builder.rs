//! Filling a new [`Map`] with little or no search for each key.

use super::Value;
use super::table::SMALL;
use crate::Map;
use crate::value::append::append;
use alloc::string::String;

/// A map that is being deserialized. Beyond [`SMALL`] members it may hold duplicate keys, which
/// `finish` removes.
pub(crate) struct MapBuilder {
    map: Map,
    /// A bit for each fingerprint seen so far. A key with a new fingerprint cannot be a duplicate.
    seen: [u64; 4],
}

impl MapBuilder {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { map: Map::with_capacity(capacity), seen: [0; 4] }
    }

    /// Inserts `key` with the value null, and returns that value for the caller to fill.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn slot(&mut self, key: String, fingerprint: u8) -> &mut Value {
        let (word, bit) = (&mut self.seen[usize::from(fingerprint / 64)], 1 << (fingerprint % 64));
        let may_repeat = *word & bit != 0;
        *word |= bit;
        if may_repeat && let Some(position) = self.clear_earlier(&key) {
            return &mut self.map.store.entries[position].1;
        }
        let position = self.map.len();
        append(&mut self.map.store.entries, || (key, Value::Null));
        &mut self.map.store.entries[position].1
    }

    #[inline]
    pub(crate) fn finish(mut self) -> Map {
        self.map.store.index_if_large();
        self.map
    }

    #[inline(never)]
    fn clear_earlier(&mut self, key: &str) -> Option<usize> {
        if self.map.len() > SMALL {
            return None;
        }
        self.map
            .store
            .position(key)
            .inspect(|&position| self.map.store.entries[position].1 = Value::Null)
    }
}
