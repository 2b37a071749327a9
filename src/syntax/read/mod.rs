//! Reading tokens: the cursor, and the grammar of strings and numbers.

pub(crate) mod cursor;
mod diagnose;
pub(crate) mod dialect;
mod fetch;
pub(crate) mod float;
pub(crate) mod number;
pub(crate) mod plain_key;
pub(crate) mod plain_number;
pub(crate) mod seen;
pub(crate) mod slips;
pub(crate) mod stop;
pub(crate) mod string;
mod tokens;
pub(crate) mod walk;
