//! Comparing formatted output with its input as both stream by, without holding all of either.
//!
//! The output has LF line endings, and is compared as if it had the line ending of the input's
//! first line.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::rc::Rc;

/// The most of either text that is kept for a diff.
const MOST_KEPT: usize = 4 << 20;

/// How far the written text may run ahead before it counts as different.
const MOST_AHEAD: usize = 1 << 20;

/// How far the input can run ahead of a streaming writer if it is formatted: the deepest indent and
/// the buffers between them.
pub(crate) const MOST_UNWRITTEN: usize = 3 << 20;

/// The comparison. The input passes through [`watch`](Self::watch), and the output is written to
/// this.
#[derive(Clone, Debug)]
pub(crate) struct Comparison(Rc<RefCell<State>>);

/// How two texts differ.
#[derive(Debug)]
pub(crate) struct Outcome {
    /// The first line that differs.
    pub(crate) line: Option<usize>,
    pub(crate) is_crlf: bool,
    /// The old and the new text, unless one is too long.
    pub(crate) texts: Option<(Vec<u8>, Vec<u8>)>,
}

/// The state that the reading side and the writing side share.
#[derive(Debug, Default)]
struct State {
    read: Side,
    written: Side,
    /// How many line breaks have matched.
    lines: usize,
    differs: bool,
    is_crlf: Option<bool>,
    last_read: u8,
    /// How far the input may run ahead before it counts as different, if there is a limit.
    most_unwritten: Option<usize>,
    /// Whether the input has exceeded that limit, so that the rest of it is not kept.
    has_overrun: bool,
}

/// The input or the output: the bytes that await comparison, and a copy of the start for the diff.
#[derive(Debug, Default)]
struct Side {
    pending: Vec<u8>,
    /// How much of `pending` has been matched.
    matched: usize,
    kept: Vec<u8>,
}

impl Comparison {
    pub(crate) fn new(most_unwritten: Option<usize>) -> Self {
        Self(Rc::new(RefCell::new(State { most_unwritten, ..State::default() })))
    }

    /// Returns a reader that adds all it reads from `reader` to the comparison.
    pub(crate) fn watch(&self, reader: Box<dyn Read>) -> Box<dyn Read> {
        Box::new(Watched(reader, self.clone()))
    }

    pub(crate) fn outcome(self) -> io::Result<Outcome> {
        let State { read, written, lines, differs, is_crlf, has_overrun, .. } = self.0.take();
        let is_left = !read.unmatched().is_empty() || !written.unmatched().is_empty();
        let (line, is_crlf) =
            ((differs || is_left || has_overrun).then_some(lines + 1), is_crlf == Some(true));
        let mut new = Vec::new();
        WithEnding { out: &mut new, is_crlf }.write_all(&written.kept)?;
        let is_whole = read.kept.len().max(written.kept.len()) <= MOST_KEPT;
        Ok(Outcome { line, is_crlf, texts: is_whole.then_some((read.kept, new)) })
    }
}

impl State {
    fn note_ending(&mut self, bytes: &[u8]) {
        if self.is_crlf.is_none() {
            let before = |at: usize| at.checked_sub(1).map_or(self.last_read, |at| bytes[at]);
            self.is_crlf =
                bytes.iter().position(|&byte| byte == b'\n').map(|at| before(at) == b'\r');
            self.last_read = bytes.last().copied().unwrap_or(self.last_read);
        }
    }

    fn advance(&mut self) {
        let is_crlf = self.is_crlf == Some(true);
        while !self.differs {
            let (read, written) = (self.read.unmatched(), self.written.unmatched());
            let goes_on = |(a, b): &(&u8, &u8)| a == b && !(is_crlf && **a == b'\n');
            let same = &read[..read.iter().zip(written).take_while(goes_on).count()];
            let ending = match (&read[same.len()..], &written[same.len()..]) {
                ([b'\r', b'\n', ..], [b'\n', ..]) if is_crlf => 1,
                ([] | [b'\r'], ahead) if ahead.len() <= MOST_AHEAD => 0,
                (behind, []) if !behind.is_empty() => 0,
                _ => {
                    self.differs = true;
                    0
                }
            };
            self.lines += same.iter().filter(|&&byte| byte == b'\n').count() + ending;
            self.written.matched += same.len() + ending;
            self.read.matched += same.len() + 2 * ending;
            if ending == 0 {
                break;
            }
        }
    }
}

impl Side {
    fn push(&mut self, bytes: &[u8], is_compared: bool) {
        let room = (MOST_KEPT + 1).saturating_sub(self.kept.len());
        self.kept.extend_from_slice(&bytes[..bytes.len().min(room)]);
        if self.matched > self.pending.len() / 2 {
            self.pending.drain(..std::mem::take(&mut self.matched));
        }
        if is_compared {
            self.pending.extend_from_slice(bytes);
        }
    }

    fn unmatched(&self) -> &[u8] {
        &self.pending[self.matched..]
    }
}

impl Write for Comparison {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let state = &mut *self.0.borrow_mut();
        state.written.push(bytes, !state.differs);
        state.advance();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The reader that [`Comparison::watch`] returns.
struct Watched(Box<dyn Read>, Comparison);

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        let state = &mut *self.1.0.borrow_mut();
        state.note_ending(&buffer[..count]);
        state.has_overrun |=
            state.most_unwritten.is_some_and(|most| state.read.unmatched().len() > most);
        state.read.push(&buffer[..count], !state.differs && !state.has_overrun);
        state.advance();
        Ok(count)
    }
}

/// Writes text that has LF with a file's own line ending.
pub(crate) struct WithEnding<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) is_crlf: bool,
}

impl Write for WithEnding<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_crlf.then(|| bytes.iter().position(|&byte| byte == b'\n')).flatten() {
            Some(0) => self.out.write_all(b"\r\n").map(|()| 1),
            Some(end) => self.out.write(&bytes[..end]),
            None => self.out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
