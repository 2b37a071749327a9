//! A stream of values, one after another.

use super::layout::arrange::Arranged;
use super::layout::style::Configured;
use super::options::Options;
use crate::error::{Error, Result};
use crate::kernel::Buffer;
use serde::Serialize;
use std::io::{ErrorKind, Write};

/// Writes values to a stream, each followed by a line break. With compact options that is NDJSON.
///
/// A value goes to the writer in one piece, and one that cannot be serialized writes
/// nothing. If the writer fails in the middle of a value, the next call first sends the rest of it.
///
/// ```
/// use usher_json::{Encoder, Options};
///
/// let mut encoder = Encoder::new(Vec::new(), &Options::go());
/// encoder.encode(&[1, 2])?;
/// assert!(encoder.encode(&[3.0, f64::NAN]).is_err());
/// encoder.encode("end")?;
/// assert_eq!(encoder.into_inner(), b"[1,2]\n\"end\"\n");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Encoder<W> {
    writer: W,
    options: Options,
    /// The latest value, of which the writer has taken the first `sent` bytes.
    buffer: Buffer,
    sent: usize,
}

impl<W: Write> Encoder<W> {
    /// Writes with a copy of `options`.
    pub fn new(writer: W, options: &Options) -> Self {
        Self { writer, options: options.clone(), buffer: Buffer::default(), sent: 0 }
    }

    /// Changes the options for the values that follow.
    pub fn set_options(&mut self, options: &Options) {
        self.options.clone_from(options);
    }

    /// Writes `value` and `\n`, which a byte budget does not count. The writer is not flushed.
    pub fn encode<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.send_rest()?;
        let mut style = Configured::borrowed(&self.options);
        style.is_line = true;
        super::append_with(&mut self.buffer, |buffer| Arranged::new(buffer, style), value)?;
        self.buffer.push(b'\n');
        self.send()
    }

    /// Sends the rest of a value that was cut short, and flushes the writer.
    pub fn flush(&mut self) -> Result<()> {
        self.send_rest()?;
        self.writer.flush().map_err(Error::io)
    }

    /// The writer.
    pub fn get_ref(&self) -> &W {
        &self.writer
    }

    /// The writer, which has all the values so far.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    /// Gives back the writer.
    pub fn into_inner(self) -> W {
        self.writer
    }

    /// Completes the latest value if the writer has a part of it, and empties the buffer.
    fn send_rest(&mut self) -> Result<()> {
        if self.sent > 0 {
            self.send()?;
        }
        self.buffer.truncate(0);
        self.sent = 0;
        Ok(())
    }

    /// Like `write_all`, but counts the bytes that the writer takes.
    fn send(&mut self) -> Result<()> {
        while let Some(rest @ [_, ..]) = self.buffer.as_bytes().get(self.sent..) {
            match self.writer.write(rest) {
                Ok(0) => return Err(Error::io(ErrorKind::WriteZero.into())),
                Ok(count) => self.sent += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(error)),
            }
        }
        Ok(())
    }
}
