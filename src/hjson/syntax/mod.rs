//! Hjson's grammar, with no serde in it.

mod diagnose;
pub(crate) mod extent;
pub(crate) mod mistakes;
pub(crate) mod scanner;
mod string;
pub(super) mod walk;
