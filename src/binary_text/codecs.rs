//! What [`Bytes`](super::Bytes) takes from the crates base64 and hex.

use super::invalid;
use crate::error::Result;
use alloc::vec::Vec;
use base64::engine::general_purpose::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{DecodeError, Engine, alphabet};

pub(super) fn decode_hex(text: &[u8]) -> Result<Vec<u8>> {
    hex::decode(text).map_err(|error| invalid("hex", error))
}

#[inline]
pub(super) fn encode_base64_into(bytes: &[u8], text: &mut [u8]) {
    // It fails only on a buffer of the wrong length.
    drop(STANDARD.encode_slice(bytes, text));
}

pub(super) fn decode_base64_as_go(text: &[u8]) -> Result<Vec<u8>> {
    decode_base64(text, &AS_GO)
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

/// The rules for a `base64` field. Stray bits after the last byte are refused, as they would give
/// the same bytes several spellings.
pub(crate) static IN_A_FIELD: Base64Rules = Base64Rules::new(true, false);

/// The rules for `Bytes::Base64`, which are Go's.
static AS_GO: Base64Rules = Base64Rules::new(false, true);

/// Decodes base64, and ignores line breaks such as MIME and PEM have.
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
