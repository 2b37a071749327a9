//! Bytes as text: hex and base64.

use crate::error::{Error, ErrorKind, Result};
use crate::kernel;
use crate::protocol::write::small_text::SmallText;
use alloc::format;
use alloc::vec::Vec;
use base64::engine::general_purpose::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{DecodeError, Engine, alphabet};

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
    /// The length of the string for `length` bytes.
    pub(crate) fn encoded_length(self, length: usize) -> usize {
        if self == Self::Hex { length * 2 } else { length.div_ceil(3) * 4 }
    }

    /// Gives `push` the string for `bytes`, piece by piece. None of it needs an escape.
    #[inline]
    pub(crate) fn encode(self, bytes: &[u8], mut push: impl FnMut(&str)) {
        let mut text = [0; 2 * PIECE];
        for piece in bytes.chunks(PIECE) {
            let text = &mut text[..self.encoded_length(piece.len())];
            match self {
                Self::Hex => encode_hex_into(piece, text),
                // It fails only on a buffer of the wrong length.
                _ => drop(STANDARD.encode_slice(piece, text)),
            }
            push(kernel::ascii_run(text, 0));
        }
    }

    pub(crate) fn encode_to_text(self, bytes: &[u8]) -> SmallText {
        let mut text = SmallText::default();
        self.encode(bytes, |piece| text.push(piece));
        text
    }

    /// The bytes that a string stands for.
    pub(crate) fn decode(self, text: &[u8]) -> Result<Vec<u8>> {
        match self {
            Self::Array => Ok(text.to_vec()),
            Self::Hex => {
                let mut bytes = alloc::vec![0; text.len() / 2];
                match decode_hex_into(text, &mut bytes) {
                    true => Ok(bytes),
                    // The slower decoder says what is wrong, and where.
                    false => hex::decode(text).map_err(|error| invalid("hex", error)),
                }
            }
            Self::Base64 => decode_base64(text, &AS_GO),
        }
    }
}

/// How base64 is read: with the standard alphabet, and with the URL-safe one.
pub(crate) struct Base64Rules {
    engines: [GeneralPurpose; 2],
    /// Whether `QQ=`, which has some of its padding, is read.
    takes_short_padding: bool,
}

impl Base64Rules {
    const fn new(takes_short_padding: bool, takes_stray_bits: bool) -> Self {
        let config = GeneralPurposeConfig::new()
            .with_decode_padding_mode(DecodePaddingMode::Indifferent)
            .with_decode_allow_trailing_bits(takes_stray_bits);
        let standard = GeneralPurpose::new(&alphabet::STANDARD, config);
        let url_safe = GeneralPurpose::new(&alphabet::URL_SAFE, config);
        Self { engines: [standard, url_safe], takes_short_padding }
    }
}

/// For a `base64` field. Bits after the last byte would give the same bytes several spellings.
pub(crate) static IN_A_FIELD: Base64Rules = Base64Rules::new(true, false);

/// For [`Bytes::Base64`], which is what Go reads.
static AS_GO: Base64Rules = Base64Rules::new(false, true);

/// Line breaks, as MIME and PEM have them, are passed over.
pub(crate) fn decode_base64(text: &[u8], rules: &Base64Rules) -> Result<Vec<u8>> {
    let is_break = |byte: &u8| matches!(byte, b'\r' | b'\n');
    let has = |test: fn(&u8) -> bool| text.iter().fold(false, |has, byte| has | test(byte));
    if has(is_break) {
        let joined: Vec<u8> = text.iter().copied().filter(|byte| !is_break(byte)).collect();
        return decode_base64(&joined, rules);
    }
    if !rules.takes_short_padding && text.ends_with(b"=") && !text.len().is_multiple_of(4) {
        return Err(invalid("base64", DecodeError::InvalidPadding));
    }
    let is_url_safe = has(|byte| matches!(byte, b'-' | b'_'));
    rules.engines[usize::from(is_url_safe)].decode(text).map_err(|error| invalid("base64", error))
}

/// Fills `bytes`. False unless `text` is exactly two hex digits for each of them.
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

/// The error for text that is not in the encoding `form`. Its `cause` may quote that text.
#[cold]
pub(crate) fn invalid(form: &str, cause: impl core::fmt::Display) -> Error {
    Error::message(
        ErrorKind::InvalidValue,
        format_args!("invalid {form}: {cause}"),
        format!("invalid {form}"),
    )
}
