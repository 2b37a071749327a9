//! The kernels in safe code, for any processor. They are the reference for the vector versions.
//!
//! A *run* is a sequence of bytes of one class, such as white space, or characters that need no
//! escape.

use super::block::{Block, BlockJob, BlockLoader, prefix_xor};
use super::escapes::{Unescape, Unescaped, escape_of};
use super::word::{HIGH_BITS, is_plain, is_whitespace, repeat, string_stops, word_at};
use alloc::string::String;
use alloc::vec::Vec;

/// Returns the text from `at` up to the first `"`, `\`, control character or non-ASCII byte.
#[inline]
pub(crate) fn ascii_run(bytes: &[u8], at: usize) -> &str {
    bytes.get(at..ascii_end(bytes, at)).and_then(utf8).unwrap_or_default()
}

/// Returns the index at which [`ascii_run`] ends.
#[inline]
pub(crate) fn ascii_end(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, |word| string_stops(word) | word & HIGH_BITS)
}

/// Returns [`ascii_run`] if it is exactly `length` bytes long and does not end near the end of
/// `bytes`.
///
/// With vectors, checking a predicted length is faster than computing it: the processor continues
/// speculatively, and does not wait about twenty cycles for the result.
#[inline]
pub(crate) fn ascii_run_of(bytes: &[u8], at: usize, length: usize) -> Option<&str> {
    Some(ascii_run(bytes, at)).filter(|run| run.len() == length && has_room(bytes, at, length))
}

/// Returns whether exactly `length` bytes of white space start at `at`, and do not end near the end
/// of `bytes`.
#[inline]
pub(crate) fn is_whitespace_run(bytes: &[u8], at: usize, length: usize) -> bool {
    has_room(bytes, at, length) && skip_whitespace(bytes, at) == at + length
}

/// Returns whether the run and the byte after it can be loaded as whole 16-byte vectors.
#[inline]
fn has_room(bytes: &[u8], at: usize, length: usize) -> bool {
    bytes.len().saturating_sub(at) > length | 15
}

/// Returns the index of the first `"`, `\` or control character from `at` on, or else
/// `bytes.len()`.
#[inline]
pub(crate) fn string_run(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, string_stops)
}

/// Appends a string's content from `at` on, with its escapes decoded. Returns the index of the
/// first `"`, control character or escape that `E` refuses, or else `bytes.len()`.
pub(crate) fn copy_string<E: Unescape>(bytes: &[u8], mut at: usize, out: &mut Vec<u8>) -> usize {
    loop {
        if bytes.get(at) != Some(&b'\\') {
            at = copy_string_run(bytes, at, out);
        }
        let escape = bytes.get(at).filter(|&&byte| byte == b'\\').and_then(|_| E::read(bytes, at));
        let Some(Unescaped { word, length, end }) = escape else { return at };
        push_words(out, [word], length);
        at = end;
    }
}

/// Appends the bytes up to [`string_run`] to `out`, and returns the index after them.
#[inline]
fn copy_string_run(bytes: &[u8], at: usize, out: &mut Vec<u8>) -> usize {
    let end = string_run(bytes, at);
    if let Some(run @ [_, ..]) = bytes.get(at..end) {
        out.extend_from_slice(run);
    }
    end
}

/// Returns the index of the first byte from `at` on that is not white space, or else `bytes.len()`.
#[inline]
pub(crate) fn skip_whitespace(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_whitespace(byte)) {
        at += 1;
        at += (word_at(bytes, at) ^ repeat(b' ')).trailing_zeros() as usize / 8;
    }
    at.min(bytes.len())
}

/// Returns a mask of the brackets and braces. The lowest bit stands for the first byte.
#[inline]
pub(crate) fn bracket_bits(bytes: &[u8; 32]) -> u32 {
    bytes.iter().rfold(0, |bits, byte| bits << 1 | u32::from(matches!(byte | 0x20, b'{' | b'}')))
}

/// Returns a mask of the digits. The lowest bit stands for the first byte.
#[inline]
pub(crate) fn digit_bits(bytes: &[u8; 32]) -> u32 {
    (0..4).fold(0, |bits, index| {
        let word = word_at(bytes, 8 * index) ^ repeat(b'0');
        let digits = !(((word & !HIGH_BITS) + repeat(0x76)) | word) & HIGH_BITS;
        // The multiplication gathers the eight high bits in the top byte.
        bits | (((digits >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32) << (8 * index)
    })
}

/// Validates `bytes` as UTF-8.
#[inline]
pub(crate) fn utf8(bytes: &[u8]) -> Option<&str> {
    core::str::from_utf8(bytes).ok()
}

/// Appends the first `length` bytes of `words`, at most all of them.
#[inline(always)]
pub(crate) fn push_words<const N: usize>(out: &mut Vec<u8>, words: [u64; N], length: usize) {
    let (bytes, length) = (words.map(u64::to_le_bytes), length.min(8 * N));
    let end = out.len() + length;
    if out.capacity() - out.len() >= 8 * N {
        out.extend_from_slice(bytes.as_flattened());
        out.truncate(end);
    } else {
        push_bytes(out, &bytes.as_flattened()[..length]);
    }
}

/// Appends `bytes`.
#[inline]
pub(super) fn push_bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend_from_slice(bytes);
}

/// Appends the text that `build` formats in a scratch buffer `S`.
#[cfg(feature = "fast")]
#[inline]
pub(super) fn push_built<S: Default>(out: &mut Vec<u8>, build: impl Fn(&mut S) -> &str) {
    push_bytes(out, build(&mut S::default()).as_bytes());
}

/// Appends `text` as a JSON string.
#[inline]
pub(super) fn push_quoted(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    if is_short_and_plain(text) {
        push_bytes(out, text)
    } else {
        push_escaped(out, text)
    }
    out.push(b'"');
}

/// Appends `text` as the content of a JSON string, without the quotes.
pub(super) fn push_escaped(out: &mut Vec<u8>, text: &[u8]) {
    let mut at = copy_string_run(text, 0, out);
    while let Some(&byte) = text.get(at) {
        let (escape, length) = escape_of(byte);
        push_words(out, [escape], length);
        at = copy_string_run(text, at + 1, out);
    }
}

/// Appends `separator`, `key` as a JSON string, and a colon.
#[inline(always)]
pub(super) fn push_key(out: &mut Vec<u8>, separator: u8, key: &[u8]) {
    if !is_short_and_plain(key) {
        return push_any_key(out, separator, key);
    }
    out.extend_from_slice(&[separator, b'"']);
    out.extend_from_slice(key);
    out.extend_from_slice(b"\":");
}

#[inline(never)]
fn push_any_key(out: &mut Vec<u8>, separator: u8, key: &[u8]) {
    out.push(separator);
    push_quoted(out, key);
    out.push(b':');
}

/// Returns whether `text` has at most 32 bytes and needs no escape. For a constant, this is
/// evaluated at compile time.
#[inline(always)]
fn is_short_and_plain(text: &[u8]) -> bool {
    match (text.first_chunk::<16>(), text.last_chunk::<16>()) {
        (Some(head), Some(tail)) => text.len() <= 32 && is_plain(head) && is_plain(tail),
        _ => is_plain(text),
    }
}

/// Converts a [`Buffer`](super::Buffer) to a `String`, with U+FFFD for any invalid UTF-8.
#[cfg_attr(vector_kernels, allow(dead_code))]
pub(super) fn into_string(buffer: super::Buffer) -> String {
    lossy_string(buffer.into_vec())
}

/// Converts `bytes` to a `String`, with U+FFFD for any invalid UTF-8.
pub(super) fn lossy_string(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

/// Runs `job` on blocks that are tested a byte at a time.
pub(crate) fn with_blocks<J: BlockJob>(job: J) -> J::Output {
    job.run(PortableBlock([0; 64]))
}

/// The portable [`Block`], which is also its own loader.
#[derive(Clone, Copy)]
struct PortableBlock([u8; 64]);

impl PortableBlock {
    fn bits(self, test: impl Fn(u8) -> bool) -> u64 {
        self.0.into_iter().rev().fold(0, |bits, byte| bits << 1 | u64::from(test(byte)))
    }
}

impl BlockLoader for PortableBlock {
    type Block = Self;

    fn block(self, bytes: &[u8; 64]) -> Self {
        Self(*bytes)
    }
}

impl Block for PortableBlock {
    fn equals(self, expected: u8) -> u64 {
        self.bits(|byte| byte == expected)
    }

    fn equals_folded(self, expected: u8) -> u64 {
        self.within(expected, expected, 0x20)
    }

    fn within(self, least: u8, most: u8, fold: u8) -> u64 {
        self.bits(|byte| (least..=most).contains(&(byte | fold)))
    }

    fn whitespace(self) -> u64 {
        self.bits(is_whitespace)
    }

    fn prefix_xor(self, bits: u64) -> u64 {
        prefix_xor(bits)
    }
}

/// Returns the index of the first byte that `stops` flags, eight bytes at a time. `stops` must flag
/// a zero byte, because the bytes past the end read as zero.
#[inline(always)]
fn find(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    loop {
        let found = stops(word_at(bytes, at));
        if found != 0 {
            return bytes.len().min(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
}
