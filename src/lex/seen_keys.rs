//! The keys that open objects have had, for refusing duplicates.

use crate::error::{Error, ErrorKind, Result};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// For each depth, the keys of the object that is open there. It is an `Option` so that dropping
/// an unused one needs no call.
#[derive(Debug, Default)]
pub(crate) struct SeenKeys(Option<Vec<BTreeSet<Box<str>>>>);

impl SeenKeys {
    /// Adds a key to the object at `depth`, and fails if it is repeated. The `first` key starts a
    /// new object.
    pub(crate) fn add(&mut self, key: Box<str>, depth: usize, first: bool) -> Result<()> {
        let open = self.0.get_or_insert_default();
        open.resize_with(depth + 1, BTreeSet::new);
        let keys = &mut open[depth];
        if first {
            keys.clear();
        }
        keys.replace(key).map_or(Ok(()), |key| Err(Error::of_key(ErrorKind::DuplicateKey, &key)))
    }
}
