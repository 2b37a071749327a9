//! What every reader shares.

#[cfg(feature = "macros")]
pub(crate) mod direct;
pub(crate) mod handoff;
pub(crate) mod key;
pub(crate) mod posed;
pub(crate) mod variant;
