//! Colour for the JSON that is printed.

use super::stdout::Stdout;
use anstream::{AutoStream, ColorChoice};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

const KEY: &[u8] = b"\x1b[1;34m";
const STRING: &[u8] = b"\x1b[32m";
const NUMBER: &[u8] = b"\x1b[36m";
const LITERAL: &[u8] = b"\x1b[35m";
const COMMENT: &[u8] = b"\x1b[2m";
const RESET: &[u8] = b"\x1b[0m";

static IS_ON: AtomicBool = AtomicBool::new(false);

/// Sets the choice for both standard output and standard error. No environment variable turns
/// colour on for a pipe or a file, where it would corrupt the data.
pub(crate) fn choose(choice: clap::ColorChoice) {
    let (choice, is_wanted) = match choice {
        clap::ColorChoice::Auto => (ColorChoice::Auto, io::stdout().is_terminal()),
        clap::ColorChoice::Always => (ColorChoice::Always, true),
        clap::ColorChoice::Never => (ColorChoice::Never, false),
    };
    choice.write_global();
    let is_on = is_wanted && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    IS_ON.store(is_on, Ordering::Relaxed);
}

/// Returns whether standard output has colour.
pub(crate) fn is_on() -> bool {
    IS_ON.load(Ordering::Relaxed)
}

/// Standard output, for JSON and JSONC.
pub(crate) fn json_stdout() -> Box<dyn Write> {
    if is_on() { Box::new(Painter::new(Stdout)) } else { Box::new(Stdout) }
}

/// Lets `write` write whole JSON values to `out`, in colour if standard output has it.
pub(crate) fn painted<T>(out: &mut dyn Write, write: impl FnOnce(&mut dyn Write) -> T) -> T {
    if is_on() { write(&mut Painter::new(out)) } else { write(out) }
}

/// Adds colours to well-formed text on its way to `out`. The text may be split anywhere.
#[derive(Debug)]
struct Painter<W> {
    out: W,
    inside: Inside,
    /// The opening bracket of each open container.
    brackets: Vec<u8>,
    expects_key: bool,
    painted: Vec<u8>,
}

/// The kind of token that the text so far ends in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Inside {
    Gap,
    String,
    Escape,
    Word,
    Slash,
    LineComment,
    BlockComment,
    /// A block comment, after a `*`.
    Star,
}

impl<W: Write> Write for Painter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let bytes = &bytes[..bytes.len().min(64 << 10)];
        self.painted.clear();
        bytes.iter().for_each(|&byte| self.paint(byte));
        self.out.write_all(&self.painted).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<W> Painter<W> {
    fn new(out: W) -> Self {
        let (brackets, painted) = (Vec::new(), Vec::new());
        Self { out, inside: Inside::Gap, brackets, expects_key: false, painted }
    }

    fn paint(&mut self, byte: u8) {
        let is_in_word = byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
        let was = match self.inside {
            Inside::Word if !is_in_word => self.reset(),
            Inside::LineComment if byte == b'\n' => self.reset(),
            inside => inside,
        };
        self.inside = match (was, byte) {
            (Inside::Gap, _) => self.start(byte),
            (Inside::String, b'"') | (Inside::Star, b'/') => Inside::Gap,
            (Inside::String, b'\\') => Inside::Escape,
            (Inside::Escape, _) => Inside::String,
            (Inside::Slash, b'/') => Inside::LineComment,
            (Inside::BlockComment | Inside::Star, b'*') => Inside::Star,
            (Inside::Slash | Inside::Star, _) => Inside::BlockComment,
            (inside, _) => inside,
        };
        self.painted.push(byte);
        if was != Inside::Gap && self.inside == Inside::Gap {
            self.reset();
        }
    }

    /// Handles a byte between tokens, or the first byte of one.
    fn start(&mut self, byte: u8) -> Inside {
        match byte {
            b'[' | b'{' => self.brackets.push(byte),
            b']' | b'}' => drop(self.brackets.pop()),
            _ => {}
        }
        if b"[]{},:".contains(&byte) {
            self.expects_key = byte != b':' && self.brackets.last() == Some(&b'{');
        }
        let (colour, inside) = match byte {
            b'"' if self.expects_key => (KEY, Inside::String),
            b'"' => (STRING, Inside::String),
            b'-' | b'0'..=b'9' => (NUMBER, Inside::Word),
            b'a'..=b'z' => (LITERAL, Inside::Word),
            b'/' => (COMMENT, Inside::Slash),
            _ => return Inside::Gap,
        };
        self.painted.extend_from_slice(colour);
        inside
    }

    fn reset(&mut self) -> Inside {
        self.painted.extend_from_slice(RESET);
        Inside::Gap
    }
}
