//! Scanning eight bytes at a time in a `u64` (SWAR).
//!
//! Subtracting `n` from every byte sets the high bit of each byte that was below `n`. The borrow
//! may also flag later bytes, so only the first flag is exact.
//!
//! ```text
//! input          a   b   \n  c
//! bytes          61  62  0a  63
//! minus 20       41  42  ea  42
//! high bit       .   .   1   .
//! ```

use super::escapes::needs_escape;

/// Returns a word whose eight bytes are all `byte`.
pub(crate) const fn repeat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The high bit of every byte.
pub(super) const HIGH_BITS: u64 = repeat(0x80);

/// Loads eight bytes from `at` as a little-endian word. Bytes past the end read as zero.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes.get(at..).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => last_word(bytes, at),
    }
}

#[cold]
#[inline(never)]
fn last_word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match bytes.last_chunk() {
        Some(last) if !rest.is_empty() => u64::from_le_bytes(*last) >> (64 - 8 * rest.len()),
        _ => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Sets the high bit of the first `"`, `\` or control character in `word`, and of no earlier byte.
#[inline(always)]
pub(super) fn string_stops(word: u64) -> u64 {
    // Flipping bit 1 turns `"` into 0x20 and keeps the controls below it, so one test finds both.
    let low = (word ^ repeat(0x02)).wrapping_sub(repeat(0x21));
    let backslash = (word ^ repeat(b'\\')).wrapping_sub(repeat(1));
    (low | backslash) & !word & HIGH_BITS
}

/// Returns whether `text`, of at most 16 bytes, needs no escape. Two overlapping loads cover it.
#[inline(always)]
pub(super) fn is_plain(text: &[u8]) -> bool {
    if let (Some(head), Some(tail)) = (text.first_chunk(), text.last_chunk()) {
        string_stops(u64::from_le_bytes(*head)) | string_stops(u64::from_le_bytes(*tail)) == 0
    } else if let (Some(head), Some(tail)) = (text.first_chunk(), text.last_chunk()) {
        let (head, tail) = (u32::from_le_bytes(*head), u32::from_le_bytes(*tail));
        string_stops(u64::from(head) << 32 | u64::from(tail)) == 0
    } else if let (Some(&first), Some(&last)) = (text.first(), text.last()) {
        !(needs_escape(first) | needs_escape(text[text.len() / 2]) | needs_escape(last))
    } else {
        true
    }
}

/// Returns whether `byte` is white space in JSON.
#[inline(always)]
pub(crate) fn is_whitespace(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}
