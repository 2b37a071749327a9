//! A window that moves along an `io::Read`.

use super::utf16::Utf16;
use super::{BYTE_ORDER_MARK, DEFAULT_MAX_BYTES, Source};
use crate::error::{Code, Error, Lines, Position};
use crate::kernel::is_whitespace;
use crate::syntax::read::string::end_of_checked;
use alloc::string::String;
use alloc::vec::Vec;
use std::io;

/// The buffer starts small, for short messages, and grows while reads keep filling it.
const FIRST_SIZE: usize = 1 << 10;
const USUAL_SIZE: usize = 1 << 16;

/// A bad `\u` is judged by the four bytes after it, which may lie past its string's closing quote.
const AFTER_QUOTE: usize = 4;

/// Input that is an [`io::Read`], in UTF-8 or UTF-16.
///
/// It has its own buffer of up to 64 KiB, which grows past that only to hold one longer string,
/// number, comment or `RawValue`.
pub struct IoRead<R> {
    reader: R,
    buffer: Vec<u8>,
    /// The window is `buffer[..shown]`. It is shorter than `filled` only at the size limit.
    shown: usize,
    filled: usize,
    base: usize,
    /// The index after the window's last byte that cannot be part of a number.
    numbers_from: usize,
    /// The index of a quote near the buffer's end that no backslash escapes, or 0.
    late_quote: usize,
    max_bytes: usize,
    /// The offset at which the size limit is reached.
    limit: usize,
    pin: Option<usize>,
    /// For each depth, the offset of the latest key, and its text once that has left the window.
    keys: Vec<(usize, Vec<u8>)>,
    lines: Lines,
    encoding: Encoding,
    replace_invalid_utf16: bool,
    ended: bool,
    failure: Option<Error>,
}

enum Encoding {
    Unknown,
    Utf8,
    /// With the bytes that are read and not yet decoded.
    Utf16(Utf16, Vec<u8>),
}

impl<R: io::Read> IoRead<R> {
    /// Reads from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            buffer: Vec::new(),
            shown: 0,
            filled: 0,
            base: 0,
            numbers_from: 0,
            late_quote: 0,
            max_bytes: DEFAULT_MAX_BYTES,
            limit: DEFAULT_MAX_BYTES,
            pin: None,
            keys: Vec::new(),
            lines: Lines::default(),
            encoding: Encoding::Unknown,
            replace_invalid_utf16: false,
            ended: false,
            failure: None,
        }
    }

    /// The reader, and the bytes from index `at` on that were taken from it, as it gave them.
    pub(crate) fn into_parts(self, at: usize) -> (R, Vec<u8>) {
        let unread = self.buffer.get(at..self.filled).unwrap_or_default();
        let unread = match self.encoding {
            Encoding::Utf16(order, raw) => {
                [order.encode(&String::from_utf8_lossy(unread)), raw].concat()
            }
            _ => unread.to_vec(),
        };
        (self.reader, unread)
    }

    /// Reads all that is left, up to `max_bytes`, as UTF-8 that is not checked yet.
    pub(crate) fn read_whole(mut self, max_bytes: usize) -> Result<Vec<u8>, Error> {
        (self.limit, self.pin) = (max_bytes, Some(0));
        while self.refill(&mut 0) {}
        if let Some(failure) = self.failure {
            return Err(failure);
        }
        self.buffer.truncate(self.filled);
        Ok(self.buffer)
    }

    fn try_refill(&mut self, at: &mut usize) -> Result<bool, Error> {
        let wanted = self.base + self.shown + 1;
        while self.base + self.shown < wanted {
            if self.shown < self.filled || self.base + self.shown > self.limit {
                return Err(self.error_at_end(Code::TooLong, self.limit - self.base));
            }
            if self.ended {
                return Ok(false);
            }
            self.make_room(at);
            let filled = self.filled;
            self.read(at)?;
            self.find_late_quote(filled);
            self.show();
        }
        Ok(true)
    }

    /// Drops what is no longer needed once half the buffer is used, and grows it if it must.
    fn make_room(&mut self, at: &mut usize) {
        let size = self.buffer.len();
        if self.filled < size / 2 {
            return;
        }
        let was_full = self.filled == size;
        let done = self.pin.map_or(*at, |pin| (pin - self.base).min(*at));
        if done > 0 {
            self.drop_front(done);
            *at -= done;
        }
        if was_full && size < USUAL_SIZE {
            self.buffer.resize((size * 4).clamp(FIRST_SIZE, USUAL_SIZE), 0);
        } else if self.filled >= size - size / 4 {
            let most = (self.limit - self.base).saturating_add(FIRST_SIZE);
            let grown = (size * 2).min(most).max(size);
            self.buffer.reserve_exact(grown - size);
            self.buffer.resize(grown, 0);
        }
    }

    fn drop_front(&mut self, count: usize) {
        for (offset, text) in &mut self.keys {
            if let Some(key) = offset.checked_sub(self.base).filter(|&key| key < count) {
                let end = end_of_checked(&self.buffer[..count], key + 1);
                text.clear();
                text.extend_from_slice(&self.buffer[key..end]);
            }
        }
        self.lines.advance(&self.buffer, self.base, self.base + count);
        self.buffer.copy_within(count..self.filled, 0);
        self.base += count;
        self.filled -= count;
        self.shown -= count;
        self.numbers_from = self.numbers_from.saturating_sub(count);
        self.late_quote = self.late_quote.saturating_sub(count);
    }

    /// Adds to the buffer, or finds that the input has ended.
    fn read(&mut self, at: &mut usize) -> Result<(), Error> {
        match self.encoding {
            Encoding::Utf8 => self.filled += self.read_raw()?,
            Encoding::Utf16(..) => self.read_utf16()?,
            Encoding::Unknown => {
                // No value is complete before its second byte, so this never waits for too much.
                while !self.ended
                    && (self.filled < 2 || self.buffer[..self.filled] == BYTE_ORDER_MARK[..2])
                {
                    self.filled += self.read_raw()?;
                }
                self.encoding = Encoding::Utf8;
                if let Some(order) = Utf16::detect(&self.buffer[..self.filled]) {
                    self.encoding = Encoding::Utf16(order, self.buffer[..self.filled].to_vec());
                    self.filled = 0;
                    self.read_utf16()?;
                }
                if self.buffer[..self.filled].starts_with(BYTE_ORDER_MARK) {
                    *at = BYTE_ORDER_MARK.len();
                    self.lines = Lines::after_mark(*at);
                    self.limit = self.limit.saturating_add(*at);
                }
            }
        }
        Ok(())
    }

    /// Reads into the free part of the buffer, which it does not mark as filled.
    fn read_raw(&mut self) -> Result<usize, Error> {
        loop {
            let free = &mut self.buffer[self.filled..];
            match self.reader.read(free) {
                Ok(count) => {
                    self.ended = count == 0;
                    return Ok(count.min(free.len()));
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(error)),
            }
        }
    }

    fn read_utf16(&mut self) -> Result<(), Error> {
        let (mut text, mut count) = (Vec::new(), 0);
        while let Encoding::Utf16(order, raw) = &mut self.encoding {
            raw.extend_from_slice(&self.buffer[self.filled..self.filled + count]);
            let valid = order.decode(raw, &mut text, self.replace_invalid_utf16);
            if !text.is_empty() || self.ended && raw.is_empty() {
                break;
            }
            if !valid || self.ended {
                return Err(self.error_at_end(Code::InvalidUtf16, self.filled));
            }
            count = self.read_raw()?;
        }
        let end = self.filled + text.len();
        self.buffer.resize(self.buffer.len().max(end), 0);
        self.buffer[self.filled..end].copy_from_slice(&text);
        self.filled = end;
        Ok(())
    }

    /// Shows as much as the limit allows, and one more byte if that cannot finish a value, so that a
    /// number of exactly the limit's length is seen to end.
    fn show(&mut self) {
        let allowed = self.limit - self.base;
        let shown = match self.buffer[..self.filled].get(allowed) {
            None => self.filled,
            Some(&byte) => allowed + usize::from(is_whitespace(byte) || b"[{,/".contains(&byte)),
        };
        let from = if shown >= self.shown { self.shown } else { 0 };
        let in_number = |byte: &u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        match self.buffer[from..shown].iter().rposition(|byte| !in_number(byte)) {
            Some(last) => self.numbers_from = from + last + 1,
            None => self.numbers_from = self.numbers_from.min(from),
        }
        self.shown = shown;
    }

    /// Looks near the end of the bytes from the index `from` on.
    fn find_late_quote(&mut self, from: usize) {
        let recent = from.max(self.filled.saturating_sub(USUAL_SIZE / 4));
        let mut places = self.buffer[recent..self.filled].windows(2 + AFTER_QUOTE);
        if let Some(last) = places.rposition(|place| place[1] == b'"' && place[0] != b'\\') {
            self.late_quote = recent + last + 1;
        }
    }

    fn error_at_end(&self, code: Code, at: usize) -> Error {
        let filled = &self.buffer[..self.filled];
        Error::code(code).located(self.lines.position(filled, self.base, at, at + 1))
    }
}

impl<'de, R: io::Read> Source<'de> for IoRead<R> {
    const STREAMS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn window(&self) -> &[u8] {
        self.buffer.get(..self.shown).unwrap_or_default()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend(&self) -> Option<&'de [u8]> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn base(&self) -> usize {
        self.base
    }

    fn position(&self, at: usize, read: usize) -> Position {
        self.lines.position(self.window(), self.base, at, read)
    }

    #[inline(never)]
    fn refill(&mut self, at: &mut usize) -> bool {
        self.failure.is_none()
            && self.try_refill(at).unwrap_or_else(|failure| {
                self.failure = Some(failure);
                false
            })
    }

    fn take_failure(&mut self) -> Option<Error> {
        self.failure.take()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn holds_number(&self, at: usize) -> bool {
        at < self.numbers_from
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn holds_string(&self, at: usize) -> bool {
        at < self.late_quote && self.late_quote + AFTER_QUOTE < self.shown
    }

    fn configure(&mut self, max_bytes: usize, replace_invalid_utf16: bool) {
        (self.max_bytes, self.replace_invalid_utf16) = (max_bytes, replace_invalid_utf16);
    }

    fn count_from(&mut self, at: usize, is_gap: bool) {
        // The window must still end where the failure is, for that to be reported.
        if self.failure.is_some() {
            return;
        }
        // Blank lines are no part of a value, but an endless run of them must still end.
        let max = if is_gap { self.max_bytes.max(USUAL_SIZE) } else { self.max_bytes };
        self.limit = (self.base + at).saturating_add(max);
        self.show();
    }

    fn pin(&mut self, offset: Option<usize>) {
        self.pin = offset;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep_key(&mut self, depth: usize, offset: usize) {
        if depth >= self.keys.len() {
            self.keys.resize(depth + 1, (usize::MAX, Vec::new()));
        }
        self.keys[depth].0 = offset;
    }

    fn key_at(&self, offset: usize) -> &[u8] {
        match offset.checked_sub(self.base) {
            Some(index) => self.buffer.get(index..self.filled).unwrap_or_default(),
            None => self.keys.iter().find(|key| key.0 == offset).map_or(&[], |key| &key.1),
        }
    }
}

impl<R> core::fmt::Debug for IoRead<R> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("IoRead").field("read", &(self.base + self.filled)).finish_non_exhaustive()
    }
}
