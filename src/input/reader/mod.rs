//! A window that moves along an `io::Read`, or any other [`ByteSource`].

mod fill;

use super::byte_source::ByteSource;
use super::encoding::{Detected, LoneSurrogates};
use super::{ReadAhead, Refill, Retain, SizeLimit, Source};
use crate::error::{Error, Lines, Window};
use crate::kernel::is_whitespace;
use crate::limits::MAX_BYTES;
use alloc::vec::Vec;
use core::panic::AssertUnwindSafe;

/// The buffer starts small, for short messages, and grows while reads keep filling it.
const FIRST_SIZE: usize = 1 << 10;
const USUAL_SIZE: usize = 1 << 16;

/// How many bytes past a string's closing quote an invalid `\u` escape may reach.
const AFTER_QUOTE: usize = 4;

/// Input that is an [`io::Read`](std::io::Read), in UTF-8 or UTF-16.
///
/// It has its own buffer of up to 64 KiB, which grows past that only to hold one longer string,
/// number, comment or `RawValue`. By default it takes no byte from the reader before that is
/// needed; see [`ReadOptions::read_ahead`](crate::ReadOptions::read_ahead).
pub struct IoRead<R> {
    reader: R,
    buffer: Vec<u8>,
    /// The window is `buffer[..shown]`. It is shorter than `filled` only at the size limit.
    shown: usize,
    /// How many bytes of `buffer` hold input.
    filled: usize,
    /// The offset of `buffer[0]`.
    base: u64,
    /// See [`Source::mark`].
    mark: u64,
    /// The index up to which `pull_run` may fill the buffer; 0 where it must leave that to `refill`.
    pull_end: usize,
    reads_ahead: bool,
    /// Whether the caller has chosen `reads_ahead`.
    is_settled: bool,
    /// The index after the window's last byte that cannot be part of a number.
    numbers_from: usize,
    /// The index of a quote near the buffer's end that no backslash escapes, or 0.
    late_quote: usize,
    max_bytes: usize,
    /// The offset at which the size limit is reached.
    limit: u64,
    /// Whether `limit` was set explicitly, and is not counted from each root value.
    is_limit_given: bool,
    /// See [`Retain::pin`].
    pin: Option<u64>,
    /// See [`keep_from`](Self::keep_from). `u64::MAX` if nothing is kept.
    kept: u64,
    /// For each depth, the offset of the latest key, and its text once that has left the window.
    keys: Vec<(u64, Vec<u8>)>,
    lines: Lines,
    encoding: Detected,
    lone_surrogates: LoneSurrogates,
    ended: bool,
    failure: AssertUnwindSafe<Option<Error>>,
}

#[cfg(feature = "std")]
impl<R: std::io::Read> IoRead<R> {
    /// Reads from `reader`.
    pub fn new(reader: R) -> Self {
        Self::over(reader, super::byte_source::is_unshared::<R>())
    }

    /// Returns the reader, and the bytes that were taken from it from the index `at` on, in their
    /// original encoding.
    pub(crate) fn into_parts(self, at: usize) -> (R, Vec<u8>) {
        let unread = self.buffer.get(at..self.filled).unwrap_or_default();
        let unread = match self.encoding {
            Detected::Utf16(order, raw) => {
                [order.encode(&alloc::string::String::from_utf8_lossy(unread)), raw].concat()
            }
            _ => unread.to_vec(),
        };
        (self.reader, unread)
    }

    /// Reads all that is left, up to `max_bytes`, as UTF-8 that is not checked yet.
    pub(crate) fn read_whole(mut self, max_bytes: usize) -> Result<Vec<u8>, Error> {
        (self.limit, self.pin, self.reads_ahead) = (max_bytes as u64, Some(0), true);
        while self.refill(&mut 0) {}
        if let Some(failure) = self.failure.0 {
            return Err(failure);
        }
        self.buffer.truncate(self.filled);
        Ok(self.buffer)
    }
}

impl<R: ByteSource> IoRead<R> {
    pub(crate) fn over(reader: R, reads_ahead: bool) -> Self {
        Self {
            reader,
            buffer: Vec::new(),
            shown: 0,
            filled: 0,
            base: 0,
            mark: 0,
            pull_end: 0,
            reads_ahead,
            is_settled: false,
            numbers_from: 0,
            late_quote: 0,
            max_bytes: MAX_BYTES,
            limit: MAX_BYTES as u64,
            is_limit_given: false,
            pin: None,
            kept: u64::MAX,
            keys: Vec::new(),
            lines: Lines::default(),
            encoding: Detected::INITIAL,
            lone_surrogates: LoneSurrogates::Refuse,
            ended: false,
            failure: AssertUnwindSafe(None),
        }
    }

    #[inline]
    pub(crate) fn reader(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Returns the offset up to which the input has been taken from the reader.
    #[inline]
    pub(crate) fn taken(&self) -> u64 {
        self.base + self.filled as u64
    }

    /// Keeps everything from `offset` on in the window, independently of the pin.
    #[inline]
    pub(crate) fn keep_from(&mut self, offset: Option<u64>) {
        self.kept = offset.unwrap_or(u64::MAX);
    }

    #[inline(never)]
    fn pull_gap(&mut self, from: usize) -> Option<usize> {
        self.pull_run(from, is_whitespace)
    }

    /// Records why `pull_run` got no byte, for `refill` to report.
    #[cold]
    fn end_pull(&mut self, result: Result<usize, Error>) {
        match result {
            Ok(_) => self.ended = true,
            Err(error) => *self.failure = Some(error),
        }
        self.pull_end = 0;
    }
}

#[inline]
fn is_in_number(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E')
}

impl<'de, R: ByteSource> Source<'de> for IoRead<R> {
    const STREAMS: bool = true;

    #[inline]
    fn mark(&mut self) -> Option<&mut u64> {
        Some(&mut self.mark)
    }

    #[inline]
    fn window(&self) -> &[u8] {
        self.buffer.get(..self.shown).unwrap_or_default()
    }

    #[inline]
    fn padded(&self) -> &[u8] {
        &self.buffer
    }

    #[inline]
    fn borrowed(&self) -> Option<&'de [u8]> {
        None
    }

    #[inline]
    fn base(&self) -> u64 {
        self.base
    }

    fn located_window(&self) -> Window<'_> {
        Window { bytes: self.window(), base: self.base, lines: self.lines }
    }

    fn key_at(&self, offset: u64) -> &[u8] {
        match offset.checked_sub(self.base) {
            Some(index) => self.buffer.get(index as usize..self.filled).unwrap_or_default(),
            None => self.keys.iter().find(|key| key.0 == offset).map_or(&[], |key| &key.1),
        }
    }
}

impl<R: ByteSource> Refill for IoRead<R> {
    #[inline(never)]
    fn refill(&mut self, at: &mut usize) -> bool {
        self.pull_run(self.filled, |_| false).is_some()
            || self.failure.is_none()
                && self.try_refill(at).unwrap_or_else(|failure| {
                    (*self.failure, self.pull_end) = (Some(failure), 0);
                    false
                })
    }

    fn take_failure(&mut self) -> Option<Error> {
        self.failure.take()
    }

    fn forget_end(&mut self) {
        self.ended = false;
    }

    fn pass_invalid_utf16(&mut self) {
        if self.lone_surrogates == LoneSurrogates::Refuse {
            self.lone_surrogates = LoneSurrogates::Keep;
        }
    }

    #[inline]
    fn holds_number(&self, at: usize) -> bool {
        at < self.numbers_from
    }

    #[inline]
    fn holds_string(&self, at: usize) -> bool {
        at < self.late_quote && self.late_quote + AFTER_QUOTE < self.shown
    }
}

impl<R: ByteSource> ReadAhead for IoRead<R> {
    #[inline]
    fn reads_ahead(&self) -> bool {
        self.reads_ahead
    }

    fn set_read_ahead(&mut self, wanted: bool) {
        (self.reads_ahead, self.is_settled, self.pull_end) = (wanted, true, 0);
    }

    fn expect_to_read_all(&mut self) {
        if !self.is_settled {
            (self.reads_ahead, self.pull_end) = (true, 0);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn pull_run(&mut self, from: usize, mut goes_on: impl FnMut(u8) -> bool) -> Option<usize> {
        if from >= self.pull_end || from != self.filled {
            return None;
        }
        let (mut end, mut last) = (from, [0]);
        let mut result = Ok(1);
        for place in self.buffer.get_mut(from..self.pull_end)? {
            result = self.reader.read_bytes(&mut last);
            let Ok(1..) = result else { break };
            (*place, end) = (last[0], end + 1);
            if !goes_on(last[0]) {
                break;
            }
        }
        (self.filled, self.shown) = (end, end);
        if !matches!(result, Ok(1..)) {
            self.end_pull(result);
        }
        let last = end.checked_sub(1).filter(|&last| last >= from)?;
        if !is_in_number(self.buffer[last]) {
            self.numbers_from = end;
        }
        Some(last)
    }

    /// Usually there is no white space, and one byte is taken with no loop.
    #[cfg_attr(optimized, inline(always))]
    fn pull_token(&mut self, at: &mut usize) -> Option<u8> {
        *at = self.pull_run(*at, |_| false)?;
        if is_whitespace(*self.buffer.get(*at)?) {
            *at = self.pull_gap(*at + 1)?;
        }
        self.buffer.get(*at).copied().filter(|&byte| byte > b' ' && byte != b'/')
    }
}

impl<R: ByteSource> SizeLimit for IoRead<R> {
    fn configure(&mut self, max_bytes: usize, replace_invalid_utf16: bool) {
        self.max_bytes = max_bytes;
        self.lone_surrogates =
            if replace_invalid_utf16 { LoneSurrogates::Replace } else { LoneSurrogates::Refuse };
    }

    fn count_from(&mut self, at: usize, is_trivia: bool) {
        // The window must still end where the failure is, for that to be reported.
        if self.is_limit_given || self.failure.is_some() {
            return;
        }
        // Blank lines are no part of a value, but an endless run of them must still end.
        let max = if is_trivia { self.max_bytes.max(USUAL_SIZE) } else { self.max_bytes };
        // `usize::MAX` means no limit.
        let max = if max == usize::MAX { u64::MAX } else { max as u64 };
        self.limit = (self.base + at as u64).saturating_add(max);
        self.show();
    }

    #[inline]
    fn limit(&mut self, end: Option<u64>) {
        let end = end.unwrap_or(u64::MAX);
        let hides = self.limit.min(end) < self.taken();
        (self.limit, self.is_limit_given) = (end, true);
        if hides || self.pull_end > 0 {
            self.show();
        }
    }

    #[inline]
    fn measures_roots(&self) -> bool {
        !self.is_limit_given
    }
}

impl<R: ByteSource> Retain for IoRead<R> {
    fn pin(&mut self, offset: Option<u64>) {
        self.pin = offset;
    }

    fn pinned(&self) -> Option<u64> {
        self.pin
    }

    #[cfg_attr(optimized, inline(always))]
    fn keep_key(&mut self, depth: usize, offset: u64) {
        if depth >= self.keys.len() {
            self.keys.resize(depth + 1, (u64::MAX, Vec::new()));
        }
        self.keys[depth].0 = offset;
    }
}

impl<R> core::fmt::Debug for IoRead<R> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("IoRead")
            .field("read", &(self.base + self.filled as u64))
            .finish_non_exhaustive()
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use crate::de::Deserializer;

    #[test]
    fn a_stream_goes_on_past_the_offsets_of_32_bits() {
        let text = "{\"a\":[1]}\n".repeat(20_000) + "{\"a\":[x]}";
        let mut source = IoRead::new(text.as_bytes());
        // As if nearly 4 GiB had been read and dropped.
        let read = u32::MAX - 100_000;
        (source.base, source.lines) = (read.into(), Lines::after_mark(read as usize));
        let mut stream = Deserializer::new(source).into_iter::<crate::Value>();
        assert_eq!(stream.by_ref().take(20_000).map(Result::unwrap).count(), 20_000);
        let error = stream.next().unwrap().unwrap_err();
        assert_eq!((error.line(), error.column(), error.pointer().as_str()), (20_001, 7, "/a/0"));
        assert_eq!(error.offset(), crate::error::saturated(u64::from(read) + 200_006));
    }
}
