//! Filling a new sorted [`Map`](crate::Map).

use super::{MOST_LISTED, Value, search};
use crate::Map;
use crate::value::append::append;
use alloc::string::String;

/// A map that is being read. Once its list is full, members are added in any order and with
/// duplicates, until `finish` builds the tree from them in one pass.
pub(crate) struct MapBuilder(Map);

impl MapBuilder {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(Map::with_capacity(capacity))
    }

    /// Inserts `key` with the value null, and returns that value for the caller to fill.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn slot(&mut self, key: String, _fingerprint: u8) -> &mut Value {
        let list = &mut self.0.store.entries;
        let found = if list.len() < MOST_LISTED { search(list, &key) } else { Err(list.len()) };
        let (Ok(position) | Err(position)) = found;
        match found {
            Ok(_) => list[position].1 = Value::Null,
            // Keys often come sorted, and reading them is then 4% faster than with `insert`.
            Err(_) if position == list.len() => append(list, || (key, Value::Null)),
            Err(_) => list.insert(position, (key, Value::Null)),
        }
        &mut list[position].1
    }

    #[inline]
    pub(crate) fn finish(mut self) -> Map {
        if self.0.store.entries.len() > MOST_LISTED {
            self.0.store.grow_into_tree();
        }
        self.0
    }
}
