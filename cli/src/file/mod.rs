//! Changing a user's file, and showing what would change.

pub(crate) mod compare;
pub(crate) mod diff;
pub(crate) mod replace;
