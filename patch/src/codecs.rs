//! Replaces the engine's base64 and hex codecs, which only options and markers reach. The patch has
//! neither.

use crate::error::Result;
use alloc::vec::Vec;

pub(crate) use decode_hex as decode_base64_as_go;

pub(crate) fn decode_hex(_text: &[u8]) -> Result<Vec<u8>> {
    unreachable!("the patch reads no bytes as text")
}

pub(crate) fn encode_base64_into(_bytes: &[u8], _text: &mut [u8]) {
    unreachable!("the patch writes no bytes as text")
}
