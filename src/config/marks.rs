//! What the search for errors has found out about each node, and how that changes the next reading.

use super::layers::{Id, Layers};
use crate::field::HAS_READ_SECRET;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

/// The names that a struct declares, with their aliases.
pub(super) type Fields = &'static [&'static str];

/// What the search for errors knows of the nodes.
pub(super) struct Marks {
    /// The status of each node of the tree, and then of each field that is missing.
    pub(super) status: Vec<Status>,
    /// The stand-ins for missing fields: for an object, each field's name and its index in `status`.
    pub(super) missing: BTreeMap<Id, Vec<(&'static str, Id)>>,
    /// What the latest reading of its container did with each node.
    pub(super) usage: Vec<Cell<Usage>>,
    /// The field names of each object that has an unknown key.
    pub(super) fields: RefCell<BTreeMap<Id, Vec<Fields>>>,
    /// The struct whose own visitor has failed last, and its fields.
    pub(super) declared: Cell<Option<(Id, Fields)>>,
    /// The nodes that have been read as an `OmitAlways`.
    pub(super) secrets: RefCell<BTreeSet<Id>>,
}

/// How a node is presented to the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Shown,
    /// Left out, because it has failed.
    Hidden,
    /// Replaced by the stand-in with this number.
    StandIn(u8),
    /// Left out, and no stand-in fits.
    Dropped,
}

/// What a type did with a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Usage {
    Unseen,
    Read,
    /// Copied into serde's buffer, so that what reads it from there is not known.
    Buffered,
    /// Skipped by `deserialize_ignored_any`.
    Ignored,
    /// Skipped, because its key names no field.
    Unknown,
}

impl Marks {
    pub(super) fn new(layers: &Layers<'_>) -> Self {
        HAS_READ_SECRET.set(false);
        Self {
            status: alloc::vec![Status::Shown; layers.nodes.len()],
            missing: BTreeMap::new(),
            usage: alloc::vec![Cell::new(Usage::Unseen); layers.nodes.len()],
            fields: RefCell::default(),
            declared: Cell::new(None),
            secrets: RefCell::default(),
        }
    }

    /// Records the node `id` as a secret if an `OmitAlways` has just been read from it. For one that
    /// serde reads from its own buffer, the node is the whole buffered value.
    #[inline]
    pub(super) fn note_secret(&self, id: Id) {
        if HAS_READ_SECRET.get() {
            HAS_READ_SECRET.set(false);
            self.secrets.borrow_mut().insert(id);
        }
    }

    /// Returns whether the container `id` has a hidden child or a stand-in.
    pub(super) fn is_altered(&self, layers: &Layers<'_>, id: Id) -> bool {
        self.missing.contains_key(&id)
            || layers.children(id).iter().any(|&child| self.status[child] != Status::Shown)
    }
}
