//! What every writer shares: the one `Serializer`, and the outputs that it drives.

pub(crate) mod compound;
mod discard;
pub(crate) mod failure;
pub(crate) mod leaf;
pub(crate) mod marked;
pub(crate) mod members;
pub(crate) mod output;
pub(crate) mod posed;
pub(crate) mod replay;
pub(crate) mod small_text;
pub(crate) mod sort;
pub(crate) mod spool;
pub(crate) mod trace;
pub(crate) mod writer;
