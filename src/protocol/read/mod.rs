//! What every reader shares.

pub(crate) mod handoff;
pub(crate) mod key;
pub(crate) mod posed;
pub(crate) mod variant;
