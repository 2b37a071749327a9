//! The escapes that every JSON string needs, and the callback that decodes escapes for a kernel.

/// Decodes escapes for [`copy_string`](super::copy_string).
pub(crate) trait Unescape {
    /// Decodes the escape whose backslash is at `at`. `None` stops the copy there.
    fn read(bytes: &[u8], at: usize) -> Option<Unescaped>;
}

/// A decoded escape: the first `length` bytes of the little-endian `word`.
pub(crate) struct Unescaped {
    pub(crate) word: u64,
    pub(crate) length: usize,
    /// The index after the escape.
    pub(crate) end: usize,
}

/// Returns whether `byte` must be escaped in a JSON string.
#[inline(always)]
pub(crate) const fn needs_escape(byte: u8) -> bool {
    byte < 0x20 || byte == b'"' || byte == b'\\'
}

/// Returns the escape of a byte that [needs one](needs_escape), as ASCII in a little-endian word,
/// and its length.
#[inline(always)]
pub(crate) fn escape_of(byte: u8) -> (u64, usize) {
    let entry = ESCAPES[usize::from(byte & 0x7f)];
    (entry, (entry >> 56) as usize)
}

/// Each entry is the escape's text, with its length in the last byte.
static ESCAPES: [u64; 128] = {
    let mut table = [0; 128];
    let mut byte = 0;
    while byte < table.len() {
        let letter = match byte as u8 {
            0x08 => b'b',
            b'\t' => b't',
            b'\n' => b'n',
            0x0c => b'f',
            b'\r' => b'r',
            b'"' | b'\\' => byte as u8,
            _ => b'u',
        };
        let hex = b"0123456789abcdef";
        let length = if letter == b'u' { 6 } else { 2 };
        let text = [b'\\', letter, b'0', b'0', hex[byte >> 4], hex[byte & 15], 0, length];
        table[byte] = u64::from_le_bytes(text);
        byte += 1;
    }
    table
};
