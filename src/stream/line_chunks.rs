//! Cutting NDJSON into chunks of whole lines, which other threads can read.

use super::Lines;
use crate::de::{Deserializer, ReadOptions, Utf8Reader};
use crate::error::{self, Error, Result, Window};
use crate::input::{Source, never_refills};
use crate::kernel::is_whitespace;
use crate::limits::MAX_BYTES;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use serde::Deserialize;
use std::io::{self, BufRead, Read};

/// Cuts NDJSON into chunks of about `size` bytes of whole lines, without parsing it.
///
/// Each [`LineChunk`] can be sent to another thread and read there. Together, the chunks yield the
/// items and errors that [`Deserializer::lines`] yields for all of `reader`, which may be UTF-8 or
/// UTF-16 and needs no buffer.
///
/// ```
/// let log = &b"[1]\n[2]\n[x]\n"[..];
/// let mut threads = Vec::new();
/// for chunk in usher_json::stream::line_chunks(log, 4) {
///     let chunk = chunk?;
///     threads.push(std::thread::spawn(move || Vec::from_iter(chunk.lines::<[u8; 1]>())));
/// }
/// let items = threads.into_iter().flat_map(|thread| thread.join().unwrap());
/// let items = Vec::from_iter(items.map(|item| item.map_err(|error| error.line())));
/// assert_eq!(items, [Ok([1]), Ok([2]), Err(3)]);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// A failed read is the last item, after a chunk with the whole lines before it. A bad line is no
/// error here: its chunk reports it.
pub fn line_chunks<R: Read>(reader: R, size: usize) -> LineChunks<R> {
    let reader = Utf8Reader::passing_invalid_utf16(reader);
    LineChunks { reader, size: size.max(1), lines: error::Lines::default(), next: Next::Line }
}

/// An iterator over the chunks of NDJSON. Made by [`line_chunks`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct LineChunks<R> {
    reader: Utf8Reader<R>,
    size: usize,
    /// The line breaks before the latest chunk.
    lines: error::Lines,
    next: Next,
}

/// What follows the latest chunk.
#[derive(Debug)]
enum Next {
    Line,
    /// The rest of a line that is too long to hold.
    LongLine,
    Failure(Error),
    End,
}

impl<R: Read> Iterator for LineChunks<R> {
    type Item = Result<LineChunk>;

    fn next(&mut self) -> Option<Result<LineChunk>> {
        loop {
            let mut chunk = LineChunk::empty();
            let filled = match core::mem::replace(&mut self.next, Next::End) {
                Next::Line => self.fill(&mut chunk),
                Next::LongLine => self.reader.skip_until(b'\n').map(|_| Next::Line),
                Next::Failure(error) => return Some(Err(error)),
                Next::End => return None,
            };
            self.next = filled.unwrap_or_else(|error| {
                chunk.text.truncate(last_line_start(&chunk.text));
                Next::Failure(error.downcast().unwrap_or_else(Error::io))
            });
            if !chunk.text.is_empty() {
                chunk.replaced = self.reader.is_utf16().then(|| replaced(&chunk.text)).flatten();
                return Some(Ok(chunk));
            }
        }
    }
}

impl<R: Read> FusedIterator for LineChunks<R> {}

impl<R: Read> LineChunks<R> {
    /// Reads `size` bytes into `chunk`, and then the rest of the line.
    fn fill(&mut self, chunk: &mut LineChunk) -> io::Result<Next> {
        /// The most that is allocated before any input has come to fill it.
        const MOST_RESERVED: usize = 16 << 20;
        /// Enough of one line that the chunk can tell whether it is too long.
        const MOST_OF_A_LINE: usize = MAX_BYTES + b"\r\n".len();

        self.reader.encoding()?;
        chunk.base = self.reader.count_lines(&mut self.lines);
        chunk.lines = self.lines;
        let text = &mut chunk.text;
        text.reserve(self.size.min(MOST_RESERVED) / 8 * 9);
        if (&mut self.reader).take(self.size as u64).read_to_end(text)? < self.size {
            return Ok(Next::End);
        }
        // A line's indentation does not count toward its length, so a chunk may end inside that.
        if text[last_line_start(text)..].iter().all(|&byte| is_whitespace(byte)) {
            return Ok(Next::Line);
        }
        let rest = (&mut self.reader).take(MOST_OF_A_LINE as u64).read_until(b'\n', text)?;
        Ok(match text.last() {
            Some(b'\n') => Next::Line,
            _ if rest == MOST_OF_A_LINE => Next::LongLine,
            _ => Next::End,
        })
    }
}

/// Whole lines of NDJSON, and their position in the input. Made by [`line_chunks`].
#[derive(Clone)]
pub struct LineChunk {
    /// The lines in UTF-8. An unpaired surrogate of UTF-16 input is three bytes that are not valid.
    text: Vec<u8>,
    /// `text` with U+FFFD for each such surrogate, if it has any.
    replaced: Option<Vec<u8>>,
    /// The offset of `text` in the input.
    base: u64,
    /// The line breaks before `text`.
    lines: error::Lines,
}

impl LineChunk {
    /// Reads the lines, as [`Deserializer::lines`] does. Items may borrow from the chunk, and an
    /// error has its line and offset in the whole input.
    pub fn lines<'de, T: Deserialize<'de>>(&'de self) -> Lines<'de, ChunkRead<'de>, T> {
        self.lines_with_options(&ReadOptions::new())
    }

    /// Like [`lines`](Self::lines), with options. They can lower
    /// [`max_bytes`](ReadOptions::max_bytes) but not raise it, because no more of a line was kept.
    pub fn lines_with_options<'de, T: Deserialize<'de>>(
        &'de self,
        options: &ReadOptions,
    ) -> Lines<'de, ChunkRead<'de>, T> {
        let replaced = self.replaced.as_ref().filter(|_| options.dialect.replace_invalid_unicode);
        let bytes = replaced.unwrap_or(&self.text);
        let source = ChunkRead(Window { bytes, base: self.base, lines: self.lines });
        let mut deserializer = Deserializer::new(source).with_options(options);
        deserializer.max_bytes = deserializer.max_bytes.min(MAX_BYTES);
        deserializer.lines()
    }

    fn empty() -> Self {
        Self { text: Vec::new(), replaced: None, base: 0, lines: error::Lines::default() }
    }
}

impl fmt::Debug for LineChunk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chunk = f.debug_struct("LineChunk");
        chunk.field("offset", &self.base).field("length", &self.text.len()).finish_non_exhaustive()
    }
}

/// Input that is a [`LineChunk`].
#[derive(Clone, Copy, Debug)]
pub struct ChunkRead<'a>(Window<'a>);

impl<'a> Source<'a> for ChunkRead<'a> {
    #[inline]
    fn window(&self) -> &[u8] {
        self.0.bytes
    }

    #[inline]
    fn borrowed(&self) -> Option<&'a [u8]> {
        Some(self.0.bytes)
    }

    #[inline]
    fn base(&self) -> u64 {
        self.0.base
    }

    fn start(&self) -> usize {
        0
    }

    fn located_window(&self) -> Window<'_> {
        self.0
    }

    fn whole(&self) -> Option<&'a [u8]> {
        None
    }
}

never_refills!(ChunkRead<'_>);

fn last_line_start(text: &[u8]) -> usize {
    text.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1)
}

/// Returns `text`, which was UTF-16, with U+FFFD for each unpaired surrogate, if it has any.
fn replaced(text: &[u8]) -> Option<Vec<u8>> {
    let mut at = str::from_utf8(text).err()?.valid_up_to();
    let mut text = text.to_vec();
    while let Some(three) = text[at..].first_chunk_mut() {
        if let [0xed, 0xa0..=0xbf, _] = three {
            char::REPLACEMENT_CHARACTER.encode_utf8(three);
        }
        at += 1;
    }
    Some(text)
}
