//! The buffer that all output is written into.

use super::chosen;
use super::word::HIGH_BITS;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// A byte buffer that tracks whether it is valid UTF-8, so that it can become a `String` without a
/// second pass.
///
/// The buffer allocates only when the new bytes do not fit, although its stores may write past its
/// length.
#[derive(Debug, Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    /// Whether the buffer may hold invalid UTF-8. If this is false, `bytes` is valid UTF-8.
    may_be_invalid: bool,
    /// How many more floats skip the short-float fast path, which has just failed.
    floats_to_skip: u8,
}

impl Buffer {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { bytes: Vec::with_capacity(capacity), may_be_invalid: false, floats_to_skip: 0 }
    }

    /// Lets `write` append to `dst`. If `write` fails or panics, `dst` is left as it was.
    #[inline]
    pub(crate) fn append_to<E>(
        dst: &mut Vec<u8>,
        write: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        /// Moves the bytes back into `dst` on drop, truncated to `keep`.
        struct RestoreVec<'a> {
            dst: &'a mut Vec<u8>,
            buffer: Buffer,
            keep: usize,
        }

        impl Drop for RestoreVec<'_> {
            #[inline]
            fn drop(&mut self) {
                self.buffer.bytes.truncate(self.keep);
                core::mem::swap(self.dst, &mut self.buffer.bytes);
            }
        }

        let (keep, bytes) = (dst.len(), core::mem::take(dst));
        let mut guard = RestoreVec {
            dst,
            buffer: Self { bytes, may_be_invalid: true, floats_to_skip: 0 },
            keep,
        };
        write(&mut guard.buffer)?;
        guard.keep = usize::MAX;
        Ok(())
    }

    #[inline]
    pub(crate) fn into_vec(self) -> Vec<u8> {
        self.bytes
    }

    #[inline]
    pub(crate) fn into_string(self) -> String {
        chosen::into_string(self)
    }

    #[cfg(vector_kernels)]
    pub(super) fn is_text(&self) -> bool {
        !self.may_be_invalid
    }

    #[inline(always)]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Shortens the buffer to `length` bytes.
    #[inline]
    pub(crate) fn truncate(&mut self, length: usize) {
        self.note_cut(length);
        self.bytes.truncate(length);
    }

    /// Replaces `range` with `text`.
    pub(crate) fn replace(&mut self, range: Range<usize>, text: &str) {
        self.note_cut(range.start);
        self.note_cut(range.end);
        self.bytes.splice(range, text.bytes());
    }

    /// Appends a copy of `range`.
    pub(crate) fn push_within(&mut self, range: Range<usize>) {
        self.note_cut(range.start);
        self.note_cut(range.end);
        self.bytes.extend_from_within(range);
    }

    /// Appends an ASCII character.
    #[inline(always)]
    pub(crate) fn push(&mut self, ascii: u8) {
        self.bytes.push(ascii & 0x7f);
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        chosen::push_bytes(&mut self.bytes, text.as_bytes());
    }

    /// Appends the text that `build` formats in a scratch buffer `S`. The scratch buffer is placed
    /// at the end of this one if it fits, which saves a copy.
    #[cfg(feature = "fast")]
    #[inline(always)]
    pub(crate) fn push_built<S: Default>(&mut self, build: impl Fn(&mut S) -> &str) {
        chosen::push_built(&mut self.bytes, build);
    }

    /// Returns whether to try the short-float fast path for the next float. The output is identical
    /// either way.
    #[inline(always)]
    pub(crate) fn tries_short_float(&mut self) -> bool {
        let tries = self.floats_to_skip == 0;
        self.floats_to_skip = self.floats_to_skip.saturating_sub(1);
        tries
    }

    /// Turns the short-float fast path off for the next `count` floats.
    #[inline(always)]
    pub(crate) fn skip_short_floats(&mut self, count: u8) {
        self.floats_to_skip = count;
    }

    /// Appends bytes that may be invalid UTF-8, and checks them now.
    pub(crate) fn push_checked(&mut self, bytes: &[u8]) {
        self.may_be_invalid |= !bytes.is_ascii() && chosen::utf8(bytes).is_none();
        self.bytes.extend_from_slice(bytes);
    }

    /// Appends bytes that may be invalid UTF-8, and leaves the check to `into_string`.
    #[inline(always)]
    pub(crate) fn push_unchecked(&mut self, bytes: &[u8]) {
        self.may_be_invalid = true;
        chosen::push_bytes(&mut self.bytes, bytes);
    }

    /// Appends the first `length` ASCII characters of `words`, which are little-endian.
    #[inline(always)]
    pub(crate) fn push_words<const N: usize>(&mut self, words: [u64; N], length: usize) {
        let mut ascii = words;
        for word in &mut ascii {
            *word &= !HIGH_BITS;
        }
        chosen::push_words(&mut self.bytes, ascii, length);
    }

    /// Appends `text` as a JSON string with the fewest escapes.
    #[inline(always)]
    pub(crate) fn push_quoted(&mut self, text: &str) {
        chosen::push_quoted(&mut self.bytes, text.as_bytes());
    }

    /// Appends the content of a JSON string, without the quotes.
    #[inline]
    pub(crate) fn push_escaped(&mut self, text: &str) {
        chosen::push_escaped(&mut self.bytes, text.as_bytes());
    }

    /// Appends an ASCII `separator`, `key` as a JSON string, and a colon. For a key known at
    /// compile time this is a few stores of constants.
    #[inline(always)]
    pub(crate) fn push_key(&mut self, separator: u8, key: &str) {
        chosen::push_key(&mut self.bytes, separator & 0x7f, key.as_bytes());
    }

    /// Records that the buffer is no longer valid UTF-8 if `at` is inside a character.
    #[inline]
    fn note_cut(&mut self, at: usize) {
        self.may_be_invalid |= self.bytes.get(at).is_some_and(|&byte| byte & 0xc0 == 0x80);
    }
}

impl core::fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
