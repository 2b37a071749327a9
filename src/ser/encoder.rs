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
/// A value that cannot be serialized writes nothing. If the writer fails in the middle of a value,
/// the next call first sends the rest of that value.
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
    /// The latest value. The writer has accepted its first `sent` bytes.
    buffer: Buffer,
    sent: usize,
}

impl<W: Write> Encoder<W> {
    /// Creates an encoder with a copy of `options`.
    pub fn new(writer: W, options: &Options) -> Self {
        Self { writer, options: options.clone(), buffer: Buffer::default(), sent: 0 }
    }

    /// Changes the options for the values that follow.
    pub fn set_options(&mut self, options: &Options) {
        self.options.clone_from(options);
    }

    /// Writes `value` and `\n`, which a byte budget does not count. The writer is not flushed.
    ///
    /// # Errors
    ///
    /// Fails if `value` cannot be serialized under the options, or if the writer fails.
    pub fn encode<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.send_rest()?;
        let mut style = Configured::borrowed(&self.options);
        style.is_line = true;
        super::append_with(&mut self.buffer, |buffer| Arranged::new(buffer, style), value)?;
        self.buffer.push(b'\n');
        self.send()
    }

    /// Sends the rest of a value that was cut short, and flushes the writer.
    ///
    /// # Errors
    ///
    /// Fails if the writer does.
    pub fn flush(&mut self) -> Result<()> {
        self.send_rest()?;
        self.writer.flush().map_err(Error::io)
    }

    /// Returns a reference to the writer.
    pub fn get_ref(&self) -> &W {
        &self.writer
    }

    /// Returns a mutable reference to the writer.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    /// Returns the writer.
    pub fn into_inner(self) -> W {
        self.writer
    }

    /// Sends the rest of a partly written value, and empties the buffer.
    fn send_rest(&mut self) -> Result<()> {
        if self.sent > 0 {
            self.send()?;
        }
        self.buffer.truncate(0);
        self.sent = 0;
        Ok(())
    }

    /// Like `write_all`, but counts the accepted bytes, so that a later call can resume.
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
