//! Telling UTF-16 by its first bytes, and turning it into UTF-8.

#[cfg(feature = "std")]
use alloc::vec::Vec;

/// The byte order of UTF-16 text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Utf16 {
    Little,
    Big,
}

impl Utf16 {
    /// Goes by a byte-order mark, or else by the zero beside the first character, which is ASCII.
    pub(crate) fn detect(start: &[u8]) -> Option<Self> {
        match start {
            [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Some(Self::Little),
            [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Some(Self::Big),
            _ => None,
        }
    }

    /// Whether a whole input looks like UTF-16.
    pub(crate) fn is_likely(input: &[u8]) -> bool {
        Self::detect(input).is_some() && (input[0] >= 0xfe || input.len().is_multiple_of(2))
    }
}

#[cfg(feature = "std")]
impl Utf16 {
    /// Moves the whole characters at the start of `raw` to `out`. A lone surrogate becomes U+FFFD
    /// if `replace` is set; if not, it stays in `raw` and the result is false.
    pub(crate) fn decode(self, raw: &mut Vec<u8>, out: &mut Vec<u8>, replace: bool) -> bool {
        let units = raw.as_chunks::<2>().0.iter().map(|&unit| match self {
            Self::Little => u16::from_le_bytes(unit),
            Self::Big => u16::from_be_bytes(unit),
        });
        let (mut used, mut valid) = (0, true);
        for decoded in char::decode_utf16(units) {
            let c = match decoded {
                Ok(c) => c,
                // Its other half may be in the next read.
                Err(lone) if lone.unpaired_surrogate() < 0xdc00 && raw.len() - used < 4 => break,
                Err(_) if replace => char::REPLACEMENT_CHARACTER,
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

    /// The bytes that `text` was decoded from.
    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        let bytes = if self == Self::Little { u16::to_le_bytes } else { u16::to_be_bytes };
        text.encode_utf16().flat_map(bytes).collect()
    }
}
