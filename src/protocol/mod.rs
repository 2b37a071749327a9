//! What the formats share: how serde's data model is read and written, markers, and bytes as text.

pub(crate) mod bytes;
pub(crate) mod knock;
pub(crate) mod marker;
pub(crate) mod read;
pub(crate) mod write;
