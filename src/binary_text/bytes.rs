//! The [`Bytes`] option, and the fast hex encoder and decoder.

use super::codecs;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel;
use crate::print::small_text::SmallText;
use alloc::format;
use alloc::vec::Vec;

/// How a value that calls `serialize_bytes` is written, and one that asks for bytes is read.
///
/// A plain `Vec<u8>` is a sequence to serde, so this covers it only through `serde_bytes`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bytes {
    /// An array of numbers. A string is read as its own bytes.
    #[default]
    Array,
    /// Written standard and padded; read unpadded, URL-safe and with line breaks too.
    Base64,
    /// Written in lower case; read in either.
    Hex,
}

/// A multiple of three, so that only the last piece of base64 is padded.
const PIECE: usize = 96;

impl Bytes {
    /// Returns the length of the string for `length` bytes.
    pub(crate) fn encoded_length(self, length: usize) -> usize {
        if self == Self::Hex { length * 2 } else { length.div_ceil(3) * 4 }
    }

    /// Calls `push` with each piece of the string for `bytes`. No piece needs escaping.
    #[inline]
    pub(crate) fn encode(self, bytes: &[u8], mut push: impl FnMut(&str)) {
        let mut text = [0; 2 * PIECE];
        for piece in bytes.chunks(PIECE) {
            let text = &mut text[..self.encoded_length(piece.len())];
            match self {
                Self::Hex => encode_hex_into(piece, text),
                _ => codecs::encode_base64_into(piece, text),
            }
            push(kernel::ascii_run(text, 0));
        }
    }

    pub(crate) fn encode_to_text(self, bytes: &[u8]) -> SmallText {
        let mut text = SmallText::default();
        self.encode(bytes, |piece| text.push(piece));
        text
    }

    /// Returns the bytes that a string stands for.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn decode(self, text: &[u8]) -> Result<Vec<u8>> {
        match self {
            Self::Array => Ok(text.to_vec()),
            Self::Hex => {
                let mut bytes = alloc::vec![0; text.len() / 2];
                match decode_hex_into(text, &mut bytes) {
                    true => Ok(bytes),
                    // The slower decoder says what is wrong, and where.
                    false => codecs::decode_hex(text),
                }
            }
            Self::Base64 => codecs::decode_base64_as_go(text),
        }
    }
}

/// Decodes hex into `bytes`. Returns false unless `text` has exactly two hex digits for each byte.
pub(crate) fn decode_hex_into(text: &[u8], bytes: &mut [u8]) -> bool {
    if text.len() != 2 * bytes.len() {
        return false;
    }
    // With no branch and no table, the compiler can turn both loops into vector code.
    let value = |digit: u8| (digit & 0xf) + if digit > b'9' { 9 } else { 0 };
    for (byte, &pair) in bytes.iter_mut().zip(text.as_chunks::<2>().0) {
        let [high, low] = pair.map(value);
        *byte = high << 4 | low;
    }
    text.iter().fold(true, |all, digit| all & digit.is_ascii_hexdigit())
}

fn encode_hex_into(bytes: &[u8], text: &mut [u8]) {
    let digit = |value: u8| value + if value > 9 { b'a' - 10 } else { b'0' };
    for (pair, byte) in text.as_chunks_mut::<2>().0.iter_mut().zip(bytes) {
        *pair = [digit(byte >> 4), digit(byte & 0xf)];
    }
}

/// Returns the error for text that is not in the encoding `form`. Its `cause` may quote that text.
#[cold]
pub(crate) fn invalid(form: &str, cause: impl core::fmt::Display) -> Error {
    Error::message(
        ErrorKind::InvalidValue,
        format_args!("invalid {form}: {cause}"),
        format!("invalid {form}"),
    )
}
