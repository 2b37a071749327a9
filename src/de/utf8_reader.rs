//! Text in any encoding that the readers take, as UTF-8.

use crate::syntax::source::Source;
use crate::syntax::source::io::IoRead;
use std::io;

/// Gives UTF-8 or UTF-16 input as UTF-8 with no byte-order mark, just as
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
}

impl<R: io::Read> Utf8Reader<R> {
    /// Reads from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        let mut source = IoRead::new(reader);
        source.expect_to_read_all();
        source.configure(usize::MAX, false);
        source.count_from(0, false);
        Self { source, at: 0 }
    }
}

impl<R: io::Read> io::Read for Utf8Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.at >= self.source.window().len() {
            if !self.source.refill(&mut self.at) {
                return self.source.take_failure().map_or(Ok(0), |error| Err(error.into()));
            }
        }
        let count = (&self.source.window()[self.at..]).read(buffer)?;
        self.at += count;
        Ok(count)
    }
}
