//! The most recent part of a streamed input, kept so that an error can show its line.

use super::advice::Sample;
use super::bytes::{Bytes, CHUNK};
use crate::output::report::Passage;
use std::cell::RefCell;
use std::io::{self, Read};

/// How much is kept behind the reader: more than any buffer that it fills.
const KEPT: usize = 256 << 10;

/// How much is gathered before the older part is dropped, and how far a message may read on.
const MOST: usize = 1 << 20;

/// What a pipe's writer sends in one step. Less than this, followed by a pause, is taken as all.
const ONE_WRITE: usize = 4 << 10;

/// A reader, through `&Recent`, that remembers what it has read.
pub(super) struct Recent(RefCell<Window>);

/// The state of a [`Recent`].
struct Window {
    bytes: Bytes,
    text: Vec<u8>,
    /// The position of `text` in the input.
    start: Passage<'static>,
    /// How much of `text` has been passed to the reader.
    given: usize,
    /// How the input ended, if reading ahead found that and the reader has not been told yet.
    end: Option<io::Result<()>>,
    has_failed: bool,
}

impl Recent {
    pub(super) fn new(bytes: Bytes) -> Self {
        let start = Passage::after_lines(0, b"");
        let (text, end) = (Vec::new(), None);
        Self(RefCell::new(Window { bytes, text, start, given: 0, end, has_failed: false }))
    }

    /// Returns whether the reader has been given an error.
    pub(super) fn has_failed(&self) -> bool {
        self.0.borrow().has_failed
    }

    /// Returns whether the start of the input is still kept.
    pub(super) fn has_start(&self) -> bool {
        self.0.borrow().start.offset == 0
    }

    /// Calls `look` with the text that is kept.
    pub(super) fn look<T>(&self, look: impl FnOnce(Passage<'_>) -> T) -> T {
        let window = self.0.borrow();
        look(Passage { text: &window.text, ..window.start })
    }

    /// Reads ahead, and calls `look` with the text that is kept, and with the start of the input if
    /// that is still there.
    pub(super) fn look_around<T>(
        &self,
        look: impl FnOnce(Passage<'_>, Option<Sample<'_>>) -> T,
    ) -> T {
        let is_whole = self.read_on();
        self.look(|kept| {
            look(kept, (kept.offset == 0).then_some(Sample { text: kept.text, is_whole }))
        })
    }

    /// Reads ahead as far as it can without blocking. Returns whether the input seems to end there.
    fn read_on(&self) -> bool {
        let window = &mut *self.0.borrow_mut();
        if window.end.is_none() {
            let room = MOST.saturating_sub(window.text.len() - window.given);
            let mut rest = (&mut window.bytes.reader).take(room as u64);
            window.bytes.is_nonblocking.set(true);
            window.end = match rest.read_to_end(&mut window.text) {
                Ok(_) => (rest.limit() > 0).then_some(Ok(())),
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => None,
                Err(error) => Some(Err(error)),
            };
            window.bytes.is_nonblocking.set(false);
        }
        window.end.is_some() || window.start.offset + window.text.len() < ONE_WRITE
    }
}

impl Read for &Recent {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (window, most) = (&mut *self.0.borrow_mut(), buffer.len().min(CHUNK));
        window.read(&mut buffer[..most]).inspect_err(|_| window.has_failed = true)
    }
}

impl Window {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.drop_old();
        let mut count = (&self.text[self.given..]).read(buffer)?;
        if count == 0 && !buffer.is_empty() {
            if let Some(end) = &mut self.end {
                return std::mem::replace(end, Ok(())).map(|()| 0);
            }
            count = self.bytes.reader.read(buffer)?;
            self.text.extend_from_slice(&buffer[..count]);
            self.end = (count == 0).then_some(Ok(()));
        }
        self.given += count;
        Ok(count)
    }

    fn drop_old(&mut self) {
        if self.given < MOST {
            return;
        }
        let is_inside_character = |byte: &&u8| **byte & 0xc0 == 0x80;
        let old = self.given - KEPT;
        let old = old + self.text[old..].iter().take(3).take_while(is_inside_character).count();
        self.start = Passage { text: b"", ..Passage { text: &self.text, ..self.start }.skip(old) };
        self.text.drain(..old);
        self.given -= old;
    }
}
