//! From a file or standard input to UTF-8 text, and back to the form that it was saved in.

use crate::output::progress::Progress;
use crate::output::stdout;
use flate2::bufread::MultiGzDecoder;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, IsTerminal, Read};
use std::path::Path;
use std::rc::Rc;
use usher_json::de::Utf8Reader;

pub(super) const CHUNK: usize = 64 << 10;

/// An open input.
pub(crate) struct Bytes {
    /// Its text, in UTF-8 with no byte-order mark.
    pub(crate) reader: Box<dyn Read>,
    pub(crate) saved: Saved,
    /// The text's length, if it is known to have an end.
    pub(super) length: Option<u64>,
    /// While this is set, a read that might have to wait fails with `WouldBlock`.
    pub(super) is_hurried: Rc<Cell<bool>>,
    pub(super) progress: Option<Progress>,
}

/// How a text was stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Saved {
    pub(crate) is_gzip: bool,
    pub(crate) has_mark: bool,
    /// For UTF-16, how a code unit is written.
    pub(crate) utf16: Option<fn(u16) -> [u8; 2]>,
}

impl Bytes {
    /// Opens standard input if `path` is nothing.
    pub(super) fn open(path: Option<&Path>, name: &str) -> io::Result<Self> {
        let (mut reader, length): (Box<dyn Read>, _) = match path {
            None => (Box::new(io::stdin().lock()), None),
            Some(path) => {
                let file = File::open(path)?;
                let metadata = file.metadata()?;
                (Box::new(file), metadata.is_file().then_some(metadata.len()))
            }
        };
        let is_hurried = Rc::new(Cell::new(false));
        if length.is_none() {
            reader = Box::new(Pipe { reader, is_hurried: is_hurried.clone() });
        }
        let is_typed_in = path.is_none() && io::stdin().is_terminal();
        let progress = if is_typed_in { None } else { Progress::start(name, length) };
        if let Some(progress) = &progress {
            reader = Box::new(progress.watch(reader));
        }

        let (mut start, mut reader) = look_at_start(reader)?;
        let is_gzip = start == b"\x1f\x8b";
        if is_gzip {
            let unpacked = MultiGzDecoder::new(BufReader::with_capacity(CHUNK, reader));
            (start, reader) = look_at_start(Box::new(Gzip(unpacked)))?;
        }
        let utf16: Option<fn(u16) -> [u8; 2]> = match start[..] {
            [0xff, 0xfe] | [_, 0] => Some(u16::to_le_bytes),
            [0xfe, 0xff] | [0, _] => Some(u16::to_be_bytes),
            _ => None,
        };
        let has_mark = matches!(start[..], [0xef, 0xbb] | [0xff, 0xfe] | [0xfe, 0xff]);
        let (reader, length) = (Box::new(Utf8Reader::new(reader)), length.filter(|_| !is_gzip));
        Ok(Self { reader, saved: Saved { is_gzip, has_mark, utf16 }, length, is_hurried, progress })
    }
}

impl Saved {
    /// `text` with the same encoding and mark.
    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        let text = [if self.has_mark { "\u{feff}" } else { "" }, text].concat();
        match self.utf16 {
            Some(unit) => text.encode_utf16().flat_map(unit).collect(),
            None => text.into(),
        }
    }
}

/// The first two bytes, and a reader that still gives them, with all that came in the same read.
fn look_at_start(reader: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let (mut reader, mut start) = (BufReader::with_capacity(CHUNK, reader), Vec::new());
    // At a terminal, a read after the end would wait for another.
    let rest = if (&mut reader).take(2).read_to_end(&mut start)? < 2 { 0 } else { u64::MAX };
    let first = io::Cursor::new([&start, reader.buffer()].concat());
    Ok((start, Box::new(first.chain(reader.into_inner().take(rest)))))
}

/// An input whose next bytes may be slow to come, so that finished output must not wait for them.
struct Pipe {
    reader: Box<dyn Read>,
    is_hurried: Rc<Cell<bool>>,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_hurried.get() {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        stdout::send();
        self.reader.read(buffer)
    }
}

/// Words the decoder's errors as faults of the input.
struct Gzip<R>(R);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        self.0.read(buffer).map_err(|error| match error.kind() {
            UnexpectedEof => io::Error::new(UnexpectedEof, "the gzip data is cut short"),
            InvalidInput | InvalidData => {
                io::Error::new(InvalidData, format!("the gzip data is damaged: {error}"))
            }
            _ => error,
        })
    }
}
