//! Filling a reader's buffer: making room, decoding, and ending the window at the size limit.

use super::{AFTER_QUOTE, Detected, FIRST_SIZE, IoRead, USUAL_SIZE, is_in_number};
use crate::error::{Code, Error, Lines, Window};
use crate::input::byte_source::ByteSource;
use crate::input::encoding::{Utf16, is_undecided, is_utf32};
use crate::input::{BYTE_ORDER_MARK, Source};
use crate::kernel::is_whitespace;
use crate::lex::mistakes::explained;
use crate::lex::string::end_of_checked;
use alloc::vec::Vec;

impl<R: ByteSource> IoRead<R> {
    pub(super) fn try_refill(&mut self, at: &mut usize) -> Result<bool, Error> {
        let end = self.base + self.shown as u64;
        while self.base + self.shown as u64 <= end {
            if self.filled > self.allowed() {
                return Err(self.error_at_end(Code::TooLong, self.allowed()));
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

    /// Returns the byte order of the input, once it is known to be UTF-16.
    #[cfg(feature = "std")]
    pub(crate) fn utf16(&self) -> Option<Utf16> {
        match self.encoding {
            Detected::Utf16(order, _) => Some(order),
            _ => None,
        }
    }

    /// Returns the index at which the size limit is reached.
    fn allowed(&self) -> usize {
        crate::error::saturated(self.limit - self.base)
    }

    /// Drops what is no longer needed once half the buffer is used, and grows it if it must.
    fn make_room(&mut self, at: &mut usize) {
        let size = self.buffer.len();
        if self.filled < size / 2 {
            return;
        }
        let was_full = self.filled == size;
        let kept = self.pin.map_or(self.kept, |pin| pin.min(self.kept));
        let done = (kept - self.base).min(*at as u64) as usize;
        if done > 0 {
            self.drop_front(done);
            *at -= done;
        }
        if was_full && size < USUAL_SIZE {
            self.buffer.resize((size * 4).clamp(FIRST_SIZE, USUAL_SIZE), 0);
        } else if self.filled >= size - size / 4 {
            let most = self.allowed().saturating_add(FIRST_SIZE);
            let grown = size.saturating_mul(2).min(most).max(size);
            self.buffer.reserve_exact(grown - size);
            self.buffer.resize(grown, 0);
        }
    }

    fn drop_front(&mut self, count: usize) {
        for (offset, text) in &mut self.keys {
            if let Some(key) = offset.checked_sub(self.base).filter(|&key| key < count as u64) {
                let key = key as usize;
                let end = end_of_checked(&self.buffer[..count], key + 1);
                text.clear();
                text.extend_from_slice(&self.buffer[key..end]);
            }
        }
        self.lines.advance(&self.buffer, self.base, count);
        self.buffer.copy_within(count..self.filled, 0);
        self.base += count as u64;
        self.filled -= count;
        self.shown -= count;
        self.numbers_from = self.numbers_from.saturating_sub(count);
        self.late_quote = self.late_quote.saturating_sub(count);
    }

    /// Adds to the buffer, or finds that the input has ended.
    fn read(&mut self, at: &mut usize) -> Result<(), Error> {
        match self.encoding {
            Detected::Utf8 => self.filled += self.read_raw()?,
            Detected::Utf16(..) => self.read_utf16()?,
            Detected::Unknown => {
                while !self.ended && is_undecided(&self.buffer[..self.filled]) {
                    self.filled += self.read_raw()?;
                }
                if is_utf32(&self.buffer[..self.filled]) {
                    let error = self.error_at_end(Code::Utf32, 0);
                    (self.filled, self.ended) = (0, true);
                    return Err(error);
                }
                if self.filled > 0 {
                    self.encoding = Detected::Utf8;
                }
                if let Some(order) = Utf16::detect(&self.buffer[..self.filled]) {
                    self.encoding = Detected::Utf16(order, self.buffer[..self.filled].to_vec());
                    self.filled = 0;
                    self.read_utf16()?;
                }
                if self.buffer[..self.filled].starts_with(BYTE_ORDER_MARK) {
                    *at = BYTE_ORDER_MARK.len();
                    self.lines = Lines::after_mark(*at);
                    self.limit = self.limit.saturating_add(*at as u64);
                }
            }
        }
        Ok(())
    }

    /// Reads into the free part of the buffer, which it does not mark as filled.
    fn read_raw(&mut self) -> Result<usize, Error> {
        let end = if self.reads_ahead { self.buffer.len() } else { self.filled + 1 };
        let free = &mut self.buffer[self.filled..end];
        let count = self.reader.read_bytes(free)?;
        self.ended = count == 0;
        Ok(count.min(free.len()))
    }

    fn read_utf16(&mut self) -> Result<(), Error> {
        let (mut text, mut count) = (Vec::new(), 0);
        while let Detected::Utf16(order, raw) = &mut self.encoding {
            raw.extend_from_slice(&self.buffer[self.filled..self.filled + count]);
            let valid = order.decode(raw, &mut text, self.lone_surrogates);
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

    /// Extends the window up to the size limit. It includes one more byte if that cannot finish a
    /// value, so that a number of exactly the limit's length is seen to end.
    pub(super) fn show(&mut self) {
        let allowed = self.allowed();
        let shown = match self.buffer[..self.filled].get(allowed) {
            None => self.filled,
            Some(&byte) => allowed + usize::from(is_whitespace(byte) || b"[{,/".contains(&byte)),
        };
        let from = if shown >= self.shown { self.shown } else { 0 };
        match self.buffer[from..shown].iter().rposition(|&byte| !is_in_number(byte)) {
            Some(last) => self.numbers_from = from + last + 1,
            None => self.numbers_from = self.numbers_from.min(from),
        }
        self.shown = shown;
        let can_pull = !self.reads_ahead && !self.ended && matches!(self.encoding, Detected::Utf8);
        self.pull_end = if can_pull { self.buffer.len().min(allowed) } else { 0 };
    }

    /// Updates `late_quote` from the end of the bytes that were added at the index `from`.
    fn find_late_quote(&mut self, from: usize) {
        let recent = from.max(self.filled.saturating_sub(USUAL_SIZE / 4));
        let Some(bytes) = self.buffer.get(recent + 1..self.filled.saturating_sub(AFTER_QUOTE))
        else {
            return;
        };
        let mut end = recent + 1 + bytes.len();
        // A loop of fixed length with no early exit is one that the compiler vectorizes.
        let has_quote = |chunk: &[u8]| {
            let whole = <&[u8; 64]>::try_from(chunk).ok();
            whole.is_none_or(|all| all.iter().fold(0, |has, &it| has | u8::from(it == b'"')) != 0)
        };
        for chunk in bytes.rchunks(64) {
            let is_quote = |&at: &usize| self.buffer[at] == b'"' && self.buffer[at - 1] != b'\\';
            if has_quote(chunk)
                && let Some(quote) = (end - chunk.len()..end).rfind(is_quote)
            {
                return self.late_quote = quote;
            }
            end -= chunk.len();
        }
    }

    fn error_at_end(&self, code: Code, at: usize) -> Error {
        let filled = Window { bytes: &self.buffer[..self.filled], ..self.located_window() };
        explained(code, b"", 0).located(filled.position(at, at + 1))
    }
}
