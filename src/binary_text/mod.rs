//! Binary data as text: hex and base64.

mod bytes;
pub(crate) mod codecs;

pub use bytes::Bytes;
pub(crate) use bytes::{decode_hex_into, invalid};
