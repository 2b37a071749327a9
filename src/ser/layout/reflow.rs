//! Laying out compact JSON text to a line width, as a stream.
//!
//! Whether a container fits its line is known only once it has been sorted, cut and closed. So under
//! [`Options::width`] the text is written compact, and passes through here on its way out.

use crate::error::Result;
use crate::kernel::Buffer;
use crate::print::escape::find;
use crate::print::layout::Layout;
use crate::ser::options::Options;
use crate::ser::output_buffer::Sink;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem;

/// Applies the indent and width of some [`Options`] to well-formed JSON that has no white space.
/// The input may be split anywhere, and each token keeps its spelling. The input is not checked.
///
/// ```
/// let mut reflow = usher_json::ser::Reflow::new(&usher_json::Options::new().indent(" "));
/// let mut out = Vec::new();
/// reflow.push(b"[1.1", &mut out);
/// reflow.push(b"0]", &mut out);
/// reflow.finish(&mut out);
/// assert_eq!(out, b"[\n 1.10\n]");
/// ```
#[derive(Debug)]
pub struct Reflow {
    layout: Option<Layout<'static>>,
    width: usize,
    /// The number of characters in the prefix, and in one indent.
    margins: (usize, usize),
    /// Input that is held back: from the opening bracket of a container that may still fit on its
    /// line.
    held: Vec<u8>,
    /// The length of `held` at which to measure it again.
    enough: usize,
    depth: usize,
    /// How many characters the line has.
    column: usize,
    lexer: Lexer,
}

/// Whether a container goes on one line.
enum Fit {
    /// The container fits, and its text has this many bytes.
    Yes(usize),
    No,
    Unknown,
}

impl Reflow {
    /// Creates a `Reflow`. With no width every container is spread over lines, and with no indent
    /// none is.
    pub fn new(options: &Options) -> Self {
        let (prefix, indent) = options.layout.clone().map(Layout::into_parts).unwrap_or_default();
        Self {
            layout: options.layout.clone(),
            width: options.width.unwrap_or(0),
            margins: (characters(&prefix), characters(&indent)),
            held: Vec::new(),
            enough: 0,
            depth: 0,
            column: options.first_column,
            lexer: Lexer::Outside,
        }
    }

    /// Takes the next piece of a value, and appends the text whose layout is decided to `out`.
    pub fn push(&mut self, text: &[u8], out: &mut Vec<u8>) {
        append(out, |out| self.feed(text, false, out));
    }

    /// Appends the rest. The next piece starts a new value.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        append(out, |out| self.feed(&[], true, out));
    }

    pub(crate) fn feed(&mut self, text: &[u8], is_last: bool, out: &mut Buffer) {
        if self.held.is_empty() {
            let taken = self.lay_out(text, is_last, out);
            self.held.extend_from_slice(&text[taken..]);
        } else {
            self.held.extend_from_slice(text);
            if self.held.len() < self.enough && !is_last {
                return;
            }
            let mut held = mem::take(&mut self.held);
            held.drain(..self.lay_out(&held, is_last, out));
            self.held = held;
        }
        // Doubling keeps the work linear, however wide a line and however short the pieces.
        self.enough = self.held.len().saturating_mul(2);
        if is_last {
            self.reset();
        }
    }

    fn reset(&mut self) {
        self.held.clear();
        (self.depth, self.column, self.lexer) = (0, 0, Lexer::Outside);
    }

    /// Lays out as much of `text` as can be decided, and returns how many bytes it consumed.
    fn lay_out(&mut self, text: &[u8], is_last: bool, out: &mut Buffer) -> usize {
        if self.layout.is_none() {
            out.push_unchecked(text);
            return text.len();
        }
        let mut rest = text;
        loop {
            let (tokens, after) = rest.split_at(self.lexer.until_punctuation(rest));
            out.push_unchecked(tokens);
            self.column = self.column.saturating_add(characters(tokens));
            let mut length = 1;
            match after.first() {
                None => return text.len(),
                Some(b':') => {
                    out.push_str(": ");
                    self.column = self.column.saturating_add(2);
                }
                Some(b',') => {
                    out.push(b',');
                    self.break_line(out);
                }
                Some(&bracket @ (b']' | b'}')) => {
                    self.depth = self.depth.saturating_sub(1);
                    self.break_line(out);
                    out.push(bracket);
                }
                Some(&bracket) => match self.measure(after) {
                    Fit::Unknown if !is_last => return text.len() - after.len(),
                    Fit::Yes(whole) => {
                        push_inline(&after[..whole], out);
                        length = whole;
                    }
                    _ => {
                        out.push(bracket);
                        self.depth += 1;
                        self.break_line(out);
                    }
                },
            }
            rest = &after[length..];
        }
    }

    fn break_line(&mut self, out: &mut Buffer) {
        if let Some(layout) = &self.layout {
            layout.break_line(out, self.depth);
        }
        self.column = self.margins.0 + self.depth * self.margins.1;
    }

    /// Returns whether the container that `text` starts with fits the rest of the line.
    fn measure(&self, text: &[u8]) -> Fit {
        match text {
            [_] => return Fit::Unknown,
            [_, b']' | b'}', ..] => return Fit::Yes(2),
            _ => {}
        }
        let room = self.width.saturating_sub(self.column);
        // No character is longer than four bytes.
        let near = &text[..text.len().min(room.saturating_add(1).saturating_mul(4))];
        let (mut lexer, mut at, mut used, mut open) = (Lexer::Outside, 0, 0, 0_usize);
        while used <= room {
            let length = lexer.until_punctuation(&near[at..]);
            used += characters(&near[at..][..length]);
            at += length + 1;
            match near.get(at - 1) {
                None if used <= room && near.len() == text.len() => return Fit::Unknown,
                None => return Fit::No,
                Some(b',' | b':') => used += 2,
                Some(b'[' | b'{') => (used, open) = (used + 1, open + 1),
                Some(_) => (used, open) = (used + 1, open - 1),
            }
            if open == 0 {
                return match text.get(at) {
                    None if self.depth > 0 && used == room => Fit::Unknown,
                    next if used + usize::from(next == Some(&b',')) <= room => Fit::Yes(at),
                    _ => Fit::No,
                };
            }
        }
        Fit::No
    }
}

fn append(out: &mut Vec<u8>, write: impl FnOnce(&mut Buffer)) {
    let Ok(()) = Buffer::append_to::<Infallible>(out, |out| {
        write(out);
        Ok(())
    });
}

/// Copies a whole container, with a space after each comma and colon.
fn push_inline(mut text: &[u8], out: &mut Buffer) {
    let mut lexer = Lexer::Outside;
    while let Some((part, rest)) = text.split_at_checked(lexer.until_punctuation(text) + 1) {
        out.push_unchecked(part);
        if matches!(part.last(), Some(b',' | b':')) {
            out.push(b' ');
        }
        text = rest;
    }
}

pub(crate) fn characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

/// Whether the text so far ends inside a string. The input is our own compact output, so finding
/// punctuation needs no more state than this.
#[derive(Clone, Copy, Debug)]
enum Lexer {
    Outside,
    InString,
    AfterBackslash,
}

impl Lexer {
    /// Returns the index of the first bracket, comma or colon outside a string, or else
    /// `text.len()`.
    fn until_punctuation(&mut self, text: &[u8]) -> usize {
        let mut at = 0;
        while let Some(&byte) = text.get(at) {
            *self = match (*self, byte) {
                (Self::Outside, b'[' | b']' | b'{' | b'}' | b',' | b':') => return at,
                (Self::Outside, b'"') | (Self::AfterBackslash, _) => Self::InString,
                (Self::InString, b'"') | (Self::Outside, _) => Self::Outside,
                (Self::InString, b'\\') => Self::AfterBackslash,
                (Self::InString, _) => {
                    let run = find(&text[at..], |byte| (byte == b'"') | (byte == b'\\'));
                    at = run.map_or(text.len(), |run| at + run);
                    continue;
                }
            };
            at += 1;
        }
        text.len()
    }
}

/// A sink that passes its text through a [`Reflow`], if it has one.
#[derive(Debug)]
pub struct Reflowing<W> {
    pub(crate) sink: W,
    /// The `Reflow`, and the buffer for its output.
    reflow: Option<Box<(Reflow, Buffer)>>,
}

impl<W: Sink> Reflowing<W> {
    pub(super) fn new(sink: W, reflow: Option<Reflow>) -> Self {
        Self { sink, reflow: reflow.map(|reflow| Box::new((reflow, Buffer::default()))) }
    }

    /// Discards what a failed value left behind.
    #[cfg(feature = "std")]
    pub(super) fn reset(&mut self) {
        self.reflow.iter_mut().for_each(|reflow| reflow.0.reset());
    }

    /// Sends the text that is held back, after the root value.
    pub(super) fn finish(&mut self) -> Result<()> {
        if self.reflow.is_some() { self.send(&[], true) } else { Ok(()) }
    }

    fn send(&mut self, text: &[u8], is_last: bool) -> Result<()> {
        let Some((reflow, out)) = self.reflow.as_deref_mut() else { return self.sink.take(text) };
        out.truncate(0);
        reflow.feed(text, is_last, out);
        self.sink.take(out.as_bytes())
    }
}

impl<W: Sink> Sink for Reflowing<W> {
    const STREAMS: bool = W::STREAMS;

    fn take(&mut self, bytes: &[u8]) -> Result<()> {
        self.send(bytes, false)
    }
}
