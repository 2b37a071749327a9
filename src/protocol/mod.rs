//! What every reader and writer shares: serde's data model, markers, emptiness, map keys and bytes.

pub(crate) mod bytes;
pub(crate) mod compound;
pub(crate) mod handoff;
pub(crate) mod key;
pub(crate) mod leaf;
pub(crate) mod marker;
pub(crate) mod output;
pub(crate) mod replay;
pub(crate) mod small_text;
pub(crate) mod sort;
pub(crate) mod spool;
pub(crate) mod variant;
pub(crate) mod writer;
