//! Hjson's grammar, with no serde in it.

mod diagnose;
pub(super) mod extent;
pub(super) mod scanner;
mod string;
pub(super) mod walk;
