//! Eight bytes at a time, in an ordinary integer.

use super::escapes::needs_escape;

/// A word with `byte` in each of its eight places.
pub(crate) const fn repeat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The high bit of every byte.
pub(super) const HIGH_BITS: u64 = repeat(0x80);

/// The eight bytes from `at`, the first one lowest, with zeros for those past the end.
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

/// Sets the high bit of the first `"`, `\` or control in `word`, and of no byte before it.
#[inline(always)]
pub(super) fn string_stops(word: u64) -> u64 {
    // Flipping bit 1 turns `"` into 0x20 and keeps the controls below it, so one test finds both.
    let low = (word ^ repeat(0x02)).wrapping_sub(repeat(0x21));
    let backslash = (word ^ repeat(b'\\')).wrapping_sub(repeat(1));
    (low | backslash) & !word & HIGH_BITS
}

/// Whether `text`, of at most 16 bytes, needs no escape. Its two ends overlap to cover it.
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

/// Whether `byte` is white space in JSON.
#[inline(always)]
pub(crate) fn is_whitespace(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}
