//! Hjson's grammar, with no serde in it.

mod diagnose;
pub(crate) mod extent;
pub(crate) mod scanner;
pub(super) mod slip;
mod string;
pub(super) mod walk;
