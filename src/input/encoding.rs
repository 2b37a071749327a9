//! Recognizing UTF-16 and UTF-32 by their first bytes, and converting between UTF-16 and UTF-8.

use super::BYTE_ORDER_MARK;
use crate::error::Code;
use crate::package::READS_ANY_ENCODING;
use alloc::vec::Vec;

/// What is known about the encoding of a reader.
pub(super) enum Detected {
    Unknown,
    Utf8,
    /// Holds the bytes that have been read and not yet decoded.
    Utf16(Utf16, Vec<u8>),
}

impl Detected {
    /// The state before any byte is read.
    pub(super) const INITIAL: Self = if READS_ANY_ENCODING { Self::Unknown } else { Self::Utf8 };
}

/// Returns the length of the UTF-8 byte-order mark that `input` starts with, or 0.
#[inline]
pub(super) fn mark_length(input: &[u8]) -> usize {
    if READS_ANY_ENCODING && input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The byte order of UTF-16 text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Utf16 {
    Little,
    Big,
}

/// What becomes of half of a surrogate pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LoneSurrogates {
    Refuse,
    Replace,
    /// Encoded as if it were a character, which is not UTF-8.
    Keep,
}

/// Returns the error code for an input that should be UTF-8, if it looks like UTF-16 or UTF-32.
pub(crate) fn wide_encoding(input: &[u8]) -> Option<Code> {
    if is_utf32(input) { Some(Code::Utf32) } else { Utf16::is_likely(input).then_some(Code::Utf16) }
}

/// Detects UTF-32 by its byte-order mark, or by the zeros beside the first character, which is
/// ASCII.
pub(super) fn is_utf32(start: &[u8]) -> bool {
    matches!(
        start,
        [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..0x80, 0, 0, 0, ..]
            | [0, 0, 0, 1..0x80, ..]
    )
}

/// Returns whether the encoding that `start` is in cannot be told yet. No value is complete before its
/// second byte, or in UTF-16 before its fourth, so a reader never waits for too much.
pub(super) fn is_undecided(start: &[u8]) -> bool {
    matches!(
        start,
        [] | [_]
            | [0xef, 0xbb]
            | [0xff, 0xfe]
            | [0xff, 0xfe, 0]
            | [..0x80, 0]
            | [..0x80, 0, 0 | 0xfe]
    )
}

impl Utf16 {
    /// Detects UTF-16 by its byte-order mark, or by the zero beside the first character, which is
    /// ASCII.
    pub(crate) fn detect(start: &[u8]) -> Option<Self> {
        match start {
            [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Some(Self::Little),
            [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Some(Self::Big),
            _ => None,
        }
    }

    /// Returns whether a whole input looks like UTF-16.
    fn is_likely(input: &[u8]) -> bool {
        Self::detect(input).is_some() && (input[0] >= 0xfe || input.len().is_multiple_of(2))
    }

    /// Moves the whole characters at the start of `raw` to `out`. A lone surrogate that is refused
    /// stays in `raw`, and the result is false.
    pub(crate) fn decode(self, raw: &mut Vec<u8>, out: &mut Vec<u8>, lone: LoneSurrogates) -> bool {
        let units = raw.as_chunks::<2>().0.iter().map(|&unit| match self {
            Self::Little => u16::from_le_bytes(unit),
            Self::Big => u16::from_be_bytes(unit),
        });
        let (mut used, mut valid) = (0, true);
        for decoded in char::decode_utf16(units) {
            let c = match decoded {
                Ok(c) => c,
                // The other half of the pair may come with the next read.
                Err(half) if half.unpaired_surrogate() < 0xdc00 && raw.len() - used < 4 => break,
                Err(_) if lone == LoneSurrogates::Replace => char::REPLACEMENT_CHARACTER,
                Err(half) if lone == LoneSurrogates::Keep => {
                    let tail =
                        |shift: u16| 0x80 | (half.unpaired_surrogate() >> shift & 0x3f) as u8;
                    out.extend([0xed, tail(6), tail(0)]);
                    used += 2;
                    continue;
                }
                Err(_) => {
                    valid = false;
                    break;
                }
            };
            out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
            used += 2 * c.len_utf16();
        }
        raw.drain(..used);
        valid
    }

    /// Returns the bytes that `text` was decoded from.
    #[cfg(feature = "std")]
    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        let bytes = if self == Self::Little { u16::to_le_bytes } else { u16::to_be_bytes };
        text.encode_utf16().flat_map(bytes).collect()
    }
}
