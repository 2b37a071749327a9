//! `with = "usher_json::base64"`: bytes as base64, written standard and padded, and read unpadded,
//! URL-safe and with line breaks too.
//!
//! The field may be a `Vec<u8>`, `[u8; N]` or `Box<[u8]>`, or an `Option` of one.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Upload {
//!     #[serde(with = "usher_json::base64")]
//!     body: Vec<u8>,
//! }
//!
//! let upload: Upload = usher_json::from_str(r#"{"body":"-_8"}"#)?;
//! assert_eq!(upload.body, [0xfb, 0xff]);
//! assert_eq!(usher_json::to_string(&upload)?, r#"{"body":"+/8="}"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::binary_text::Bytes;
use crate::binary_text::codecs::{IN_A_FIELD, decode_base64};
use alloc::vec::Vec;

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T = Vec<u8>> = crate::schema::forms::EncodedSchema<Codec, T>;

/// Bytes that serialize as [`base64`](crate::base64), for elements, keys and root values, where
/// `with` cannot be used.
///
/// ```
/// assert_eq!(usher_json::to_string(&usher_json::Base64(b"hi"))?, r#""aGk=""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Base64<T = Vec<u8>>(pub T);

super::with_module!(Base64, Codec, Bytes::Base64);

/// The base64 codec.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Codec;

impl super::Codec for Codec {
    const EXPECTED: &'static str = "a base64 string";
    const FORM: Option<Bytes> = Some(Bytes::Base64);

    #[inline]
    fn write<S: serde::Serializer>(self, bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        super::write_encoded(bytes, Bytes::Base64, serializer)
    }

    fn decode(self, text: &str) -> crate::Result<Vec<u8>> {
        decode_base64(text.as_bytes(), &IN_A_FIELD)
    }
}
