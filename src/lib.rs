//! A fast JSON library for serde.
//!
//! # Buffered values

#![no_std]
#![cfg_attr(not(feature = "fast"), forbid(unsafe_code))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod setters;

mod field;
mod kernel;
mod protocol;
mod syntax;

pub mod backend;
pub mod blank_node;
pub mod de;
pub mod error;
pub mod hjson;
pub mod ser;
pub mod value;
pub mod wire;

pub use de::{Deserializer, ReadOptions, StreamDeserializer};
#[cfg(feature = "std")]
pub use de::{from_reader, from_reader_with_options};
pub use de::{from_slice, from_slice_with_options, from_str, from_str_with_options};
pub use error::{Error, ErrorKind, Result};
pub use field::*;
pub use ser::{Bytes, Escape, Floats, NonFinite, Options, Truncation, Urls, display};
#[cfg(feature = "std")]
pub use ser::{Encoder, PrettySerializer, Serializer};
pub use ser::{to_string, to_string_pretty, to_string_with_options};
pub use ser::{to_vec, to_vec_pretty, to_vec_with_options};
#[cfg(feature = "std")]
pub use ser::{to_writer, to_writer_pretty, to_writer_with_options};
pub use syntax::reformat::{compact, indent, is_valid, validate};
pub use value::root::*;
