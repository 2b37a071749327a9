//! serde_json's limits on input. Replaces the engine's `limits`.

/// How many arrays and objects may be open at once.
pub(crate) const MAX_DEPTH: usize = 127;

/// A value from a reader may have any size.
pub(crate) const MAX_BYTES: usize = usize::MAX;
