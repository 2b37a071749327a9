//! The keys that open objects have had, for refusing duplicates.

use super::dialect::Dialect;
use crate::error::{Error, ErrorKind, Result};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The function that records a key: see [`SeenKeys::add`].
type Add =
    dyn FnMut(Box<str>, usize, bool) -> Result<()> + Send + Sync + UnwindSafe + RefUnwindSafe;

/// For each depth, the keys of the object that is open there. The sets are behind a trait object, so
/// that a program that sets no options does not link their 8 kB of code.
pub(crate) struct SeenKeys(Option<Box<Add>>);

impl SeenKeys {
    /// Returns the sets that `dialect` needs, which are none unless it denies duplicates.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(dialect: &Dialect) -> Self {
        Self(if dialect.deny_duplicate_keys { Some(sets()) } else { None })
    }

    /// Adds a key to the object at `depth`, and fails if it is repeated. The `first` key starts a
    /// new object.
    pub(crate) fn add(&mut self, key: Box<str>, depth: usize, first: bool) -> Result<()> {
        debug_assert!(self.0.is_some(), "the dialect has changed since `SeenKeys::new`");
        self.0.as_mut().map_or(Ok(()), |add| add(key, depth, first))
    }
}

fn sets() -> Box<Add> {
    let mut open = Vec::new();
    Box::new(move |key, depth, first| {
        open.resize_with(depth + 1, BTreeSet::new);
        let keys = &mut open[depth];
        if first {
            keys.clear();
        }
        keys.replace(key).map_or(Ok(()), |key| Err(Error::of_key(ErrorKind::DuplicateKey, &key)))
    })
}

impl fmt::Debug for SeenKeys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeenKeys").finish_non_exhaustive()
    }
}
