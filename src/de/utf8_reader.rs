//! Converting any input encoding that the readers accept to UTF-8, and back.

use crate::error::Lines;
use crate::input::encoding::Utf16;
use crate::input::reader::IoRead;
use crate::input::{ReadAhead, Refill, SizeLimit, Source};
use alloc::vec::Vec;
use std::io::{self, BufRead};

/// Reads UTF-8 or UTF-16 input as UTF-8 with no byte-order mark, just as
/// [`from_reader`](crate::from_reader) sees it.
///
/// It is for a program that needs the text itself: to split it into lines, to pass it to
/// [`indent`](crate::indent), or to [render](crate::Error::render) an error. UTF-8 passes unchecked.
/// Bad UTF-16 is an `InvalidData` error that holds an [`Error`](crate::Error) with its position.
///
/// ```
/// use usher_json::de::Utf8Reader;
///
/// let utf16: &[u8] = b"\xff\xfe[\x001\x00]\x00";
/// assert_eq!(std::io::read_to_string(Utf8Reader::new(utf16))?, "[1]");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Utf8Reader<R> {
    source: IoRead<R>,
    /// The index in the source's window of the next byte.
    at: usize,
    /// Known once the first bytes have been read.
    encoding: Option<Encoding>,
}

impl<R: io::Read> Utf8Reader<R> {
    /// Reads from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        let mut source = IoRead::new(reader);
        source.expect_to_read_all();
        source.configure(usize::MAX, false);
        source.count_from(0, false);
        Self { source, at: 0, encoding: None }
    }

    /// Returns the input's encoding, and reads its first bytes if that is not known yet. No text
    /// is consumed. Empty input is UTF-8.
    ///
    /// # Errors
    ///
    /// Fails as [`read`](io::Read::read) does, if no text comes before the error.
    pub fn encoding(&mut self) -> io::Result<Encoding> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        self.refill()?;
        // The source steps over a byte-order mark, so the text then starts after index 0.
        Ok(*self.encoding.insert(Encoding { utf16: self.source.utf16(), has_mark: self.at > 0 }))
    }

    /// Like `new`, but an unpaired surrogate becomes invalid UTF-8, and reading continues.
    pub(crate) fn passing_invalid_utf16(reader: R) -> Self {
        let mut reader = Self::new(reader);
        reader.source.pass_invalid_utf16();
        reader
    }

    pub(crate) fn is_utf16(&self) -> bool {
        self.source.utf16().is_some()
    }

    /// Advances `lines` to the next byte, and returns that byte's offset.
    pub(crate) fn count_lines(&self, lines: &mut Lines) -> u64 {
        lines.position(self.source.located_window(), self.at, self.at);
        self.source.base() + self.at as u64
    }

    /// Reads more input, and returns false at its end.
    fn refill(&mut self) -> io::Result<bool> {
        if self.source.refill(&mut self.at) {
            return Ok(true);
        }
        self.source.take_failure().map_or(Ok(false), |error| Err(error.into()))
    }
}

impl<R: io::Read> io::Read for Utf8Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: io::Read> BufRead for Utf8Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.encoding()?;
        while self.at >= self.source.window().len() && self.refill()? {}
        Ok(self.source.window().get(self.at..).unwrap_or_default())
    }

    fn consume(&mut self, count: usize) {
        self.at = self.at.saturating_add(count).min(self.source.window().len());
    }
}

/// How a text is stored: as UTF-8 or UTF-16, with or without a byte-order mark.
///
/// [`Utf8Reader::encoding`] returns it, so that a program can save a file as it found it.
///
/// ```
/// use std::io::Write;
/// use usher_json::de::Utf8Reader;
///
/// let encoding = Utf8Reader::new(&b"\xff\xfe1\x00"[..]).encoding()?;
/// let mut saved = Vec::new();
/// encoding.writer(&mut saved)?.write_all(b"[]")?;
/// assert_eq!(saved, b"\xff\xfe[\x00]\x00");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// `None` for UTF-8.
    utf16: Option<Utf16>,
    has_mark: bool,
}

impl Encoding {
    /// Writes the byte-order mark to `out`, if there is one, and returns a writer that converts
    /// UTF-8 to this encoding. A character may be split between writes.
    ///
    /// UTF-16 that starts with a character past ASCII always gets a mark, since it could not be
    /// recognized without one.
    ///
    /// # Errors
    ///
    /// Fails if `out` does. For UTF-16, writing invalid UTF-8 is an `InvalidData` error, and so is
    /// flushing in the middle of a character.
    pub fn writer<W: io::Write>(self, out: W) -> io::Result<impl io::Write> {
        let is_at_start = !self.has_mark;
        let mut writer = Transcoder { out, utf16: self.utf16, pending: Vec::new(), is_at_start };
        if self.has_mark {
            io::Write::write_all(&mut writer, MARK.as_bytes())?;
        }
        Ok(writer)
    }
}

const MARK: &str = "\u{feff}";

/// Converts the UTF-8 that is written to it to UTF-16, or passes it on unchanged.
struct Transcoder<W> {
    out: W,
    utf16: Option<Utf16>,
    /// The start of a character whose other bytes have not been written yet.
    pending: Vec<u8>,
    /// Whether the next character is the first of a text that has no byte-order mark.
    is_at_start: bool,
}

impl<W: io::Write> io::Write for Transcoder<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(order) = self.utf16 else { return self.out.write(bytes) };
        let utf8 = [&self.pending, bytes].concat();
        let text = match str::from_utf8(&utf8) {
            Err(error) if error.error_len().is_none() => {
                str::from_utf8(&utf8[..error.valid_up_to()])
            }
            result => result,
        };
        let text = text.map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))?;
        if let Some(first) = text.chars().next()
            && core::mem::take(&mut self.is_at_start)
            && !first.is_ascii()
        {
            self.out.write_all(&order.encode(MARK))?;
        }
        self.out.write_all(&order.encode(text))?;
        self.pending = utf8[text.len()..].to_vec();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.pending.is_empty() {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the text ends mid-character"));
        }
        self.out.flush()
    }
}
