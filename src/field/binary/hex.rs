//! `with = "usher_json::hex"`: bytes as hex, written in lower case and read in either.
//!
//! The field may be a `Vec<u8>`, `[u8; N]` or `Box<[u8]>`, or an `Option` of one.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Block {
//!     #[serde(with = "usher_json::hex")]
//!     hash: [u8; 2],
//! }
//!
//! let block: Block = usher_json::from_str(r#"{"hash":"CAFE"}"#)?;
//! assert_eq!(block.hash, [0xca, 0xfe]);
//! assert_eq!(usher_json::to_string(&block)?, r#"{"hash":"cafe"}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::binary_text::{Bytes, decode_hex_into};
use alloc::vec::Vec;

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T = Vec<u8>> = crate::schema::forms::EncodedSchema<Codec, T>;

/// Bytes that serialize as [`hex`](crate::hex), for elements, keys and root values, where `with`
/// cannot be used.
///
/// ```
/// use usher_json::Hex;
///
/// assert_eq!(usher_json::to_string(&[Hex([0xca, 0xfe])])?, r#"["cafe"]"#);
/// assert_eq!("00ff".parse::<Hex>()?, Hex(vec![0, 255]));
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hex<T = Vec<u8>>(pub T);

super::with_module!(Hex, Codec, Bytes::Hex);

/// The hex codec.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Codec;

impl super::Codec for Codec {
    const EXPECTED: &'static str = "a hex string";
    const FORM: Option<Bytes> = Some(Bytes::Hex);

    #[inline]
    fn write<S: serde::Serializer>(self, bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        super::write_encoded(bytes, Bytes::Hex, serializer)
    }

    fn decode(self, text: &str) -> crate::Result<Vec<u8>> {
        Bytes::Hex.decode(text.as_bytes())
    }

    #[inline]
    fn decode_into(self, text: &str, bytes: &mut [u8]) -> crate::Result<()> {
        if decode_hex_into(text.as_bytes(), bytes) {
            return Ok(());
        }
        super::copy_exactly(&self.decode(text)?, bytes)
    }
}
