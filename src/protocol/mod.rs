//! What the formats share: how serde's data model is read and written, markers, and bytes as text.

pub(crate) mod bytes;
#[cfg_attr(stands_in_for_serde_json, path = "../../patch/src/codecs.rs")]
pub(crate) mod codecs;
pub(crate) mod knock;
pub(crate) mod marker;
pub(crate) mod read;
pub(crate) mod type_names;
pub(crate) mod write;
