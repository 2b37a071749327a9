//! The limits on input that apply unless an option changes them.

/// How many arrays and objects may be open at once.
pub(crate) const MAX_DEPTH: usize = 128;

/// The most bytes that one value from a reader may have.
pub(crate) const MAX_BYTES: usize = 1 << 30;
