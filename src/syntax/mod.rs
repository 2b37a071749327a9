//! JSON's grammar, with no serde in it: where bytes come from, reading tokens, printing, and bulk work.

pub(crate) mod bulk;
pub(crate) mod decimal;
pub(crate) mod pointer;
pub(crate) mod print;
pub(crate) mod read;
pub(crate) mod source;
