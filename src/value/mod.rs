//! JSON of any shape.

pub(crate) mod root {}
