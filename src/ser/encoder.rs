//! A stream of values, each written whole or token by token.

use super::layout::arrange::Arranged;
use super::layout::style::Configured;
use super::mask::{MASK_JSON, masked_error};
use super::options::Options;
use super::truncate::Truncation;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::Buffer;
use crate::lex::number::scan_whole;
use crate::print::escape;
use crate::stream::Token;
use crate::value::JsonText;
use alloc::format;
use alloc::vec::Vec;
use serde::Serialize;
use std::io::{self, Write};

/// Inside a container, the text is sent once there is this much.
const BATCH: usize = 32 << 10;

/// Writes values to a stream, each followed by a line break. With compact options that is NDJSON.
///
/// A large value can be written in parts, with memory for one part at a time. The text is what
/// [`encode`](Self::encode) writes for the same data. Sorting, width and truncation apply within
/// each value that is passed to `encode`. Masking also applies to a [`key`](Self::key).
///
/// A call that would break the grammar, or a value that cannot be serialized, writes nothing, and
/// the encoder stays usable. If the writer fails in the middle of a value, the next call first sends
/// the rest of that value.
///
/// ```
/// use usher_json::{Encoder, Options};
///
/// let mut encoder = Encoder::new(Vec::new(), &Options::go());
/// encoder.encode("start")?;
/// encoder.begin_object()?;
/// encoder.key("rows")?;
/// encoder.begin_array()?;
/// encoder.encode(&[1, 2])?;
/// assert!(encoder.encode(&[3.0, f64::NAN]).is_err());
/// assert!(encoder.end_object().is_err());
/// encoder.end_array()?;
/// encoder.end_object()?;
/// assert_eq!(encoder.finish()?, b"\"start\"\n{\"rows\":[[1,2]]}\n");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Encoder<W> {
    writer: W,
    options: Options,
    /// Text that is not fully sent. The writer has accepted its first `sent` bytes.
    buffer: Buffer,
    sent: usize,
    /// The open containers, the innermost last.
    open: Vec<Container>,
    /// If a key awaits its value: how many characters the key and its colon have.
    key_width: Option<usize>,
    /// From a masked key to the end of its value: how many containers enclose that member.
    masked_depth: Option<usize>,
}

/// An open array or object.
#[derive(Clone, Copy, Debug)]
struct Container {
    is_object: bool,
    has_child: bool,
}

impl<W: Write> Encoder<W> {
    /// Creates an encoder with a copy of `options`.
    pub fn new(writer: W, options: &Options) -> Self {
        let (options, buffer) = (options.clone(), Buffer::default());
        Self {
            writer,
            options,
            buffer,
            sent: 0,
            open: Vec::new(),
            key_width: None,
            masked_depth: None,
        }
    }

    /// Changes the options for the values that follow.
    pub fn set_options(&mut self, options: &Options) {
        self.options.clone_from(options);
    }

    /// Writes `value`: as an element, as the value of the latest key, or else as a root value with
    /// `\n`, which a byte budget does not count. The writer is not flushed.
    ///
    /// # Errors
    ///
    /// Fails if a key is due, if `value` cannot be serialized under the options, or if the writer
    /// fails.
    pub fn encode<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let nested = self.options.nested(self.open.len(), self.key_width.unwrap_or(0));
        self.write_value(|out, options| append(out, nested.as_ref().unwrap_or(options), value))
    }

    /// Writes `[`.
    ///
    /// # Errors
    ///
    /// Fails if a key is due, or if the writer fails.
    pub fn begin_array(&mut self) -> Result<()> {
        self.begin(Container { is_object: false, has_child: false })
    }

    /// Writes `{`.
    ///
    /// # Errors
    ///
    /// Fails if a key is due, or if the writer fails.
    pub fn begin_object(&mut self) -> Result<()> {
        self.begin(Container { is_object: true, has_child: false })
    }

    /// Writes `]`.
    ///
    /// # Errors
    ///
    /// Fails unless the innermost open container is an array, or if the writer fails.
    pub fn end_array(&mut self) -> Result<()> {
        self.end(b']')
    }

    /// Writes `}`.
    ///
    /// # Errors
    ///
    /// Fails unless the innermost open container is an object whose keys all have a value, or if
    /// the writer fails.
    pub fn end_object(&mut self) -> Result<()> {
        self.end(b'}')
    }

    /// Writes the key of the next member. It does not check whether the key is repeated.
    ///
    /// # Errors
    ///
    /// Fails unless a key is due, or if the writer fails.
    pub fn key(&mut self, key: &str) -> Result<()> {
        if !self.is_key_due() {
            return Err(self.misplaced("a key"));
        }
        self.make_room()?;
        if self.masked_depth.is_some() {
            self.key_width = Some(0);
            return Ok(());
        }
        self.separate();
        let start = self.buffer.len();
        self.buffer.push(b'"');
        escape::push_content(&mut self.buffer, key, self.options.escape);
        self.buffer.push_str(if self.options.layout.is_some() { "\": " } else { "\":" });
        self.start_child();
        self.key_width = Some(super::layout::reflow::characters(&self.buffer.as_bytes()[start..]));
        self.masked_depth = self.options.masks(key).then_some(self.open.len());
        Ok(())
    }

    /// Writes any token, such as one that [`Tokens`](crate::stream::Tokens) has read.
    ///
    /// # Errors
    ///
    /// Fails if the token cannot come next, if the text of a `Number` is not one JSON number, or if
    /// the writer fails.
    pub fn token(&mut self, token: Token<'_>) -> Result<()> {
        match token {
            Token::BeginObject => self.begin_object(),
            Token::EndObject => self.end_object(),
            Token::BeginArray => self.begin_array(),
            Token::EndArray => self.end_array(),
            Token::Key(key) => self.key(key),
            Token::String(text) => self.scalar(text),
            Token::Number(text) if scan_whole(text.as_bytes()).is_some() => {
                self.scalar(&JsonText(text))
            }
            Token::Number(_) if self.masked_depth.is_some() => Err(masked_error()),
            Token::Number(text) => {
                let message = format!("{text:?} is not a JSON number");
                Err(Error::message(ErrorKind::InvalidValue, message, "not a JSON number"))
            }
            Token::Bool(value) => self.scalar(&value),
            Token::Null => self.scalar(&()),
        }
    }

    /// Sends all the text so far, and flushes the writer.
    ///
    /// # Errors
    ///
    /// Fails if the writer does.
    pub fn flush(&mut self) -> Result<()> {
        self.send()?;
        self.writer.flush().map_err(Error::io)
    }

    /// Sends all the text, flushes the writer, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if a container is still open, or if the writer fails.
    pub fn finish(mut self) -> Result<W> {
        if !self.open.is_empty() {
            return Err(self.misplaced("the end"));
        }
        self.flush().map(|()| self.writer)
    }

    /// Returns a reference to the writer.
    pub fn get_ref(&self) -> &W {
        &self.writer
    }

    /// Returns a mutable reference to the writer.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    /// Returns the writer. The text of a container that is still open may not have reached it;
    /// [`finish`](Self::finish) checks for that.
    pub fn into_inner(self) -> W {
        self.writer
    }

    /// Writes a token that is a whole value. A token is never truncated.
    fn scalar<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.write_value(|out, options| match options.truncation == Truncation::new() {
            true => append(out, options, value),
            false => append(out, &options.clone().truncate(Truncation::new()), value),
        })
    }

    fn write_value(
        &mut self,
        write: impl FnOnce(&mut Buffer, &Options) -> Result<()>,
    ) -> Result<()> {
        /// Removes the text of a value that has failed or panicked.
        struct Rollback<'a>(&'a mut Buffer, usize);

        impl Drop for Rollback<'_> {
            fn drop(&mut self) {
                self.0.truncate(self.1);
            }
        }

        let start = self.prepare_for_value()?;
        let rollback = Rollback(&mut self.buffer, start);
        let is_masked = self.masked_depth.is_some();
        write(rollback.0, &self.options)
            .map_err(|error| if is_masked { masked_error() } else { error })?;
        core::mem::forget(rollback);
        self.start_child();
        self.mask_from(start);
        if !self.open.is_empty() {
            return Ok(());
        }
        self.buffer.push(b'\n');
        // A root value of which the writer has taken nothing is dropped, so the caller can retry.
        self.send()
            .inspect_err(|_| self.buffer.truncate(if self.sent == 0 { 0 } else { usize::MAX }))
    }

    fn begin(&mut self, container: Container) -> Result<()> {
        let start = self.prepare_for_value()?;
        self.buffer.push(if container.is_object { b'{' } else { b'[' });
        self.start_child();
        self.open.push(container);
        self.mask_from(start);
        Ok(())
    }

    fn end(&mut self, bracket: u8) -> Result<()> {
        let is_it = |it: &&Container| it.is_object == (bracket == b'}') && self.key_width.is_none();
        let Some(&Container { has_child, .. }) = self.open.last().filter(is_it) else {
            return Err(self.misplaced(if bracket == b'}' { "`}`" } else { "`]`" }));
        };
        self.make_room()?;
        self.open.pop();
        let start = self.buffer.len();
        if has_child {
            self.break_line();
        }
        self.buffer.push(bracket);
        self.mask_from(start);
        if !self.open.is_empty() {
            return Ok(());
        }
        self.buffer.push(b'\n');
        self.send()
    }

    /// Removes the text from `start` on if it is part of a masked value, and writes the mask if
    /// that value is now complete.
    fn mask_from(&mut self, start: usize) {
        let Some(depth) = self.masked_depth else { return };
        self.buffer.truncate(start);
        if depth == self.open.len() {
            self.buffer.push_str(MASK_JSON);
            self.masked_depth = None;
        }
    }

    /// Writes what goes before a value, and returns the length of the buffer before that.
    fn prepare_for_value(&mut self) -> Result<usize> {
        if self.is_key_due() {
            return Err(self.misplaced("a value"));
        }
        self.make_room()?;
        let start = self.buffer.len();
        if self.key_width.is_none() {
            self.separate();
        }
        Ok(start)
    }

    fn is_key_due(&self) -> bool {
        self.key_width.is_none() && self.open.last().is_some_and(|open| open.is_object)
    }

    /// Writes the comma and the line break before a child.
    fn separate(&mut self) {
        let Some(open) = self.open.last() else { return };
        if open.has_child {
            self.buffer.push(b',');
        }
        self.break_line();
    }

    fn break_line(&mut self) {
        if let Some(layout) = &self.options.layout {
            layout.break_line(&mut self.buffer, self.open.len());
        }
    }

    /// Records that a key or a value has been written.
    fn start_child(&mut self) {
        self.key_width = None;
        if let Some(open) = self.open.last_mut() {
            open.has_child = true;
        }
    }

    /// Sends the text so far if there is much, or if it is the rest of a root value.
    fn make_room(&mut self) -> Result<()> {
        if self.open.is_empty() || self.buffer.len() >= BATCH { self.send() } else { Ok(()) }
    }

    /// Like `write_all`, but counts the accepted bytes, so that a later call can resume.
    fn send(&mut self) -> Result<()> {
        while let Some(rest @ [_, ..]) = self.buffer.as_bytes().get(self.sent..) {
            match self.writer.write(rest) {
                Ok(0) => return Err(Error::io(io::ErrorKind::WriteZero.into())),
                Ok(count) => self.sent += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(error)),
            }
        }
        self.buffer.truncate(0);
        self.sent = 0;
        Ok(())
    }

    /// Returns the error for `what`, which the grammar does not allow here.
    #[cold]
    fn misplaced(&self, what: &str) -> Error {
        let expected = match self.open.last() {
            None => "a value, since no container is open",
            Some(_) if self.key_width.is_some() => "the value of the last key",
            Some(Container { is_object: true, .. }) => "a key or `}`",
            Some(_) => "an element or `]`",
        };
        Error::plain(ErrorKind::Custom, format!("cannot write {what} here: expected {expected}"))
    }
}

/// Appends `value` as a part of one line of a stream.
fn append<T: Serialize + ?Sized>(out: &mut Buffer, options: &Options, value: &T) -> Result<()> {
    let mut style = Configured::borrowed(options);
    style.is_line = true;
    super::append_with(out, |buffer| Arranged::new(buffer, style), value)
}
