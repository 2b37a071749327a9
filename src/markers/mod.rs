//! How our types and our formats exchange more than serde's data model can carry.
//!
//! `RawValue`, `Number` and the field attributes need things such as "this string is JSON text" or
//! "leave this field out". They ask with a *marker*: a newtype struct with a private name, listed in
//! [`names`]. A marker is sent only to a format that [`detect`] recognizes as ours, so every other
//! format sees ordinary data. Any type can use such a name, so its content is still validated.

pub(crate) mod detect;
pub(crate) mod failure;
mod names;
pub(crate) mod raw_passthrough;
pub(crate) mod serde_json_token;

pub(crate) use detect::{
    embedding_of, is_heeded, is_marker, is_our_reader, is_our_writer, is_ours,
};
pub(crate) use names::*;
