//! JSON's grammar, with no serde in it: reading tokens, printing them, and text-to-text work.

mod bulk;
pub(crate) mod cursor;
mod diagnose;
pub(crate) mod dialect;
pub(crate) mod escape;
pub(crate) mod float;
#[cfg(feature = "std")]
pub(crate) mod io;
pub(crate) mod layout;
pub(crate) mod number;
pub(crate) mod plain_number;
pub(crate) mod print;
pub(crate) mod reformat;
pub(crate) mod seen;
pub(crate) mod source;
pub(crate) mod string;
mod tokens;
pub(crate) mod utf16;
pub(crate) mod walk;
