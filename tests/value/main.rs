//! `Value`, `Map`, `Number`, `RawValue` and `json!`, with serde_json as the oracle.

mod buffered;
mod conversion;
mod dropping;
mod foreign;
mod generate;
mod literal;
mod map;
mod markers;
mod number;
mod parity;
mod raw;
mod reading;
