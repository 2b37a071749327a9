//! Opening a file or standard input as UTF-8 text, through gzip and UTF-16 as needed.

use crate::output::progress::Progress;
use crate::output::stdout;
use flate2::bufread::GzDecoder;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::Path;
use std::rc::Rc;
use usher_json::de::{Encoding, Utf8Reader};

pub(super) const CHUNK: usize = 64 << 10;

/// An open input.
pub(crate) struct Bytes {
    /// The text, in UTF-8 with no byte-order mark.
    pub(crate) reader: Box<dyn Read>,
    pub(crate) saved: Saved,
    /// The text's length, if it is known to have an end.
    pub(super) length: Option<u64>,
    /// Whether the input is a regular file, compressed or not, so that a read never waits.
    pub(super) is_file: bool,
    /// While this is set, a read that might have to wait fails with `WouldBlock`.
    pub(super) is_nonblocking: Rc<Cell<bool>>,
    pub(super) progress: Option<Progress>,
}

/// How a text was stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Saved {
    pub(crate) is_gzip: bool,
    pub(crate) encoding: Encoding,
}

impl Bytes {
    /// Opens `path`, or standard input for `None`.
    pub(super) fn open(path: Option<&Path>, name: &str) -> io::Result<Self> {
        let (mut reader, length): (Box<dyn Read>, _) = match path {
            None => (Box::new(io::stdin().lock()), None),
            Some(path) => {
                let file = File::open(path)?;
                let metadata = file.metadata()?;
                (Box::new(file), metadata.is_file().then_some(metadata.len()))
            }
        };
        let is_nonblocking = Rc::new(Cell::new(false));
        if length.is_none() {
            reader = Box::new(Pipe { reader, is_nonblocking: is_nonblocking.clone() });
        }
        let is_typed_in = path.is_none() && io::stdin().is_terminal();
        let progress = if is_typed_in { None } else { Progress::start(name, length) };
        if let Some(progress) = &progress {
            reader = Box::new(progress.watch(reader));
        }

        let (start, mut reader) = look_at_start(reader)?;
        let is_gzip = start == b"\x1f\x8b";
        if is_gzip {
            reader = Box::new(Gzip(Some(GzDecoder::new(BufReader::with_capacity(CHUNK, reader)))));
        }
        let mut reader = Box::new(Utf8Reader::new(reader));
        let saved = Saved { is_gzip, encoding: reader.encoding()? };
        let (is_file, length) = (length.is_some(), length.filter(|_| !is_gzip));
        Ok(Self { reader, saved, length, is_file, is_nonblocking, progress })
    }
}

/// Returns the first two bytes, and a reader of the whole input.
fn look_at_start(reader: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let (mut reader, mut start) = (BufReader::with_capacity(CHUNK, reader), Vec::new());
    // At a terminal, a read after the end would wait for another.
    let rest = if (&mut reader).take(2).read_to_end(&mut start)? < 2 { 0 } else { u64::MAX };
    let first = io::Cursor::new([&start, reader.buffer()].concat());
    Ok((start, Box::new(first.chain(reader.into_inner().take(rest)))))
}

/// An input that may block. Finished output is flushed before each read, so that it does not wait
/// for more input.
struct Pipe {
    reader: Box<dyn Read>,
    is_nonblocking: Rc<Cell<bool>>,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_nonblocking.get() {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        stdout::send();
        self.reader.read(buffer)
    }
}

/// Decompresses every member of a gzip file. Unlike `MultiGzDecoder`, it accepts the zero bytes that
/// tape tools leave after the last. It holds `None` at the end.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Gzip<R> {
    fn read_members(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = member.get_mut().fill_buf()?;
            match (rest.len(), rest.iter().take_while(|&&byte| byte == 0).count()) {
                (0, _) => self.0 = None,
                (_, 0) => self.0 = self.0.take().map(|member| GzDecoder::new(member.into_inner())),
                (_, zeros) => member.get_mut().consume(zeros),
            }
        }
        Ok(0)
    }
}

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        self.read_members(buffer).map_err(|error| match error.kind() {
            UnexpectedEof => io::Error::new(UnexpectedEof, "the gzip data is cut short"),
            InvalidInput | InvalidData => {
                io::Error::new(InvalidData, format!("the gzip data is damaged: {error}"))
            }
            _ => error,
        })
    }
}
