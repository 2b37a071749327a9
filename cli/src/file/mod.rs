//! Changing a user's file, and showing what would change.

pub(crate) mod compare;
pub(crate) mod diff;
pub(crate) mod mistakes;
pub(crate) mod replace;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;
