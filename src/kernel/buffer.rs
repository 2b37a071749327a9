//! The buffer that all output is written into.

use super::chosen;
use super::word::HIGH_BITS;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// Bytes to which only text can be added, so that they become a `String` with no check.
///
/// It allocates only when what it is given does not fit.
#[derive(Debug, Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    /// Whether it was given bytes of unknown content. If not, `bytes` is UTF-8.
    foreign: bool,
    /// How many more turns a shortcut that has just failed is to sit out.
    idle_turns: u8,
}

impl Buffer {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { bytes: Vec::with_capacity(capacity), foreign: false, idle_turns: 0 }
    }

    /// Lets `write` append to `dst`, which is left as it was if `write` fails or panics.
    #[inline]
    pub(crate) fn append_to<E>(
        dst: &mut Vec<u8>,
        write: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        struct Loan<'a> {
            dst: &'a mut Vec<u8>,
            buffer: Buffer,
            keep: usize,
        }

        impl Drop for Loan<'_> {
            #[inline]
            fn drop(&mut self) {
                self.buffer.bytes.truncate(self.keep);
                core::mem::swap(self.dst, &mut self.buffer.bytes);
            }
        }

        let (keep, bytes) = (dst.len(), core::mem::take(dst));
        let mut loan = Loan { dst, buffer: Self { bytes, foreign: true, idle_turns: 0 }, keep };
        write(&mut loan.buffer)?;
        loan.keep = usize::MAX;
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
        !self.foreign
    }

    #[inline(always)]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Drops all but the first `length` bytes.
    #[inline]
    pub(crate) fn truncate(&mut self, length: usize) {
        self.note_cut(length);
        self.bytes.truncate(length);
    }

    /// Puts `text` in the place of `range`.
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

    /// Appends the text that `build` makes in a scratch `S`, with no copy if it can be made in place.
    #[cfg(feature = "fast")]
    #[inline(always)]
    pub(crate) fn push_built<S: Default>(&mut self, build: impl Fn(&mut S) -> &str) {
        chosen::push_built(&mut self.bytes, build);
    }

    /// Whether a printer's shortcut is to be tried. It never changes what is written.
    #[inline(always)]
    pub(crate) fn takes_turn(&mut self) -> bool {
        let takes = self.idle_turns == 0;
        self.idle_turns = self.idle_turns.saturating_sub(1);
        takes
    }

    /// Leaves that shortcut untried for so many turns.
    #[inline(always)]
    pub(crate) fn sit_out(&mut self, turns: u8) {
        self.idle_turns = turns;
    }

    /// Appends bytes that need not be text.
    pub(crate) fn push_foreign(&mut self, bytes: &[u8]) {
        self.foreign |= !bytes.is_ascii() && chosen::utf8(bytes).is_none();
        self.bytes.extend_from_slice(bytes);
    }

    /// Appends bytes without looking at them. It is `into_string` that then checks the text.
    #[inline(always)]
    pub(crate) fn push_unchecked(&mut self, bytes: &[u8]) {
        self.foreign = true;
        chosen::push_bytes(&mut self.bytes, bytes);
    }

    /// Appends the first `length` ASCII characters of `words`, each word lowest byte first.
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

    /// As [`push_quoted`](Self::push_quoted), without the quotes.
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

    /// A cut inside a character leaves something that is not text.
    #[inline]
    fn note_cut(&mut self, at: usize) {
        self.foreign |= self.bytes.get(at).is_some_and(|&byte| byte & 0xc0 == 0x80);
    }
}

impl core::fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
