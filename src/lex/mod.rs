//! Reading tokens: the cursor, and the grammar of strings and numbers.

pub(crate) mod cursor;
pub(crate) mod decimal;
mod diagnose;
pub(crate) mod dialect;
pub(crate) mod fast_key;
pub(crate) mod fast_number;
mod fetch;
pub(crate) mod float;
mod locate;
pub(crate) mod mistakes;
pub(crate) mod number;
pub(crate) mod recovery;
mod resume;
pub(crate) mod seen_keys;
pub(crate) mod string;
pub(crate) mod tokenizer;
mod tokens;
pub(crate) mod walk;
