//! `with = "usher_json::hex_prefixed"`: bytes as `0x` and hex, written in lower case and read in
//! either. The prefix is required.
//!
//! The field may be a `Vec<u8>`, `[u8; N]` or `Box<[u8]>`, or an `Option` of one.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Block {
//!     #[serde(with = "usher_json::hex_prefixed")]
//!     hash: [u8; 2],
//! }
//!
//! let block: Block = usher_json::from_str(r#"{"hash":"0xCAFE"}"#)?;
//! assert_eq!(usher_json::to_string(&block)?, r#"{"hash":"0xcafe"}"#);
//! assert!(usher_json::from_str::<Block>(r#"{"hash":"cafe"}"#).is_err());
//! # Ok::<(), usher_json::Error>(())
//! ```

use super::hex;
use crate::binary_text::{Bytes, invalid};
use crate::print::small_text::SmallText;
use alloc::vec::Vec;

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T = Vec<u8>> = crate::schema::forms::EncodedSchema<Codec, T>;

super::with_functions!(Codec);

/// The codec of hex with a prefix.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Codec;

impl super::Codec for Codec {
    const EXPECTED: &'static str = "a hex string that starts with 0x";

    fn write<S: serde::Serializer>(self, bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = SmallText::default();
        text.push("0x");
        Bytes::Hex.encode(bytes, |piece| text.push(piece));
        serializer.serialize_str(text.as_str())
    }

    fn decode(self, text: &str) -> crate::Result<Vec<u8>> {
        hex::Codec.decode(digits_of(text)?)
    }

    fn decode_into(self, text: &str, bytes: &mut [u8]) -> crate::Result<()> {
        hex::Codec.decode_into(digits_of(text)?, bytes)
    }
}

fn digits_of(text: &str) -> crate::Result<&str> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    digits.ok_or_else(|| invalid("hex", "it must start with 0x"))
}
