//! The masks that exist, by number.
//!
//! A `string` field or a modifier writes JSON by itself, with the options that it asks its
//! serializer for. That answer is a small `Copy` value, so that it costs other programs nothing.
//! It therefore holds a mask's number, which is looked up here.

use super::KeyMask;
use alloc::collections::BTreeMap;
use alloc::sync::{Arc, Weak};
use core::num::NonZeroUsize;
use std::sync::{PoisonError, RwLock};

static MASKS: RwLock<BTreeMap<MaskId, Weak<Registered>>> = RwLock::new(BTreeMap::new());

/// The number of a [`SharedMask`]: its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MaskId(NonZeroUsize);

/// A mask that can be found by its number until its last clone is dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SharedMask(Arc<Registered>);

/// A mask that has an entry in [`MASKS`].
#[derive(Debug, PartialEq, Eq)]
struct Registered(KeyMask);

impl SharedMask {
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn new(keys: KeyMask) -> Self {
        let mask = Self(Arc::new(Registered(keys)));
        let mut masks = MASKS.write().unwrap_or_else(PoisonError::into_inner);
        masks.insert(mask.id(), Arc::downgrade(&mask.0));
        mask
    }

    /// Returns the mask with this number. That of a running serializer always exists.
    #[cold]
    pub(crate) fn find(id: MaskId) -> Option<Self> {
        let masks = MASKS.read().unwrap_or_else(PoisonError::into_inner);
        masks.get(&id).and_then(Weak::upgrade).map(Self)
    }

    #[inline]
    pub(crate) fn id(&self) -> MaskId {
        self.0.id()
    }

    #[inline]
    pub(crate) fn keys(&self) -> &KeyMask {
        &self.0.0
    }
}

impl Registered {
    #[inline]
    fn id(&self) -> MaskId {
        MaskId(core::ptr::NonNull::from(self).addr())
    }
}

impl Drop for Registered {
    #[cfg_attr(unoptimized, inline)]
    fn drop(&mut self) {
        MASKS.write().unwrap_or_else(PoisonError::into_inner).remove(&self.id());
    }
}
