//! JSON text as an [`Output`].
//!
//! A container's opening bracket is written in place of its first child's comma. So each child is
//! one contiguous piece of text, which `rewind` can remove.

use super::layout::style::Style;
use super::mask::{self, MASK_JSON};
use super::output::{Embedding, Output, Shape, Written};
use super::output_buffer::{OutputBuffer, SPILL_SIZE, Sink};
use super::replay::replay;
use crate::binary_text::Bytes;
use crate::bulk::copier::Copier;
use crate::error::{Code, Error, Result};
use crate::input::SliceRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::{Dialect, NonFinite};
use crate::print::escape::{self, Escape};
use crate::print::small_text::display_failed;
use crate::print::{self, Shortest};
use alloc::string::String;
use core::fmt::{self, Display};

/// An [`Output`] that writes a whole JSON document to a buffer.
pub trait Root: Output {
    type Sink: Sink;
    fn buffer(&mut self) -> &mut OutputBuffer<Self::Sink>;
    /// Discards what a failed value left in the buffer.
    #[cfg(feature = "std")]
    fn reset(&mut self);
    /// Completes the document after its root value.
    fn finish(&mut self) -> Result<()>;
}

/// Writes JSON text to the sink `W`, in the style `S`.
#[derive(Debug)]
pub struct Json<W, S> {
    pub(super) buffer: OutputBuffer<W>,
    pub(super) style: S,
    /// How many containers enclose the next value. Tracked only when indenting.
    pub(super) depth: usize,
}

/// The state of an open array or object.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    is_array: bool,
    depth: usize,
    /// If the current member is masked, the offset of its value, and otherwise 0.
    masked_from: usize,
}

impl<W: Sink, S: Style> Json<W, S> {
    #[inline]
    pub(super) fn new(buffer: OutputBuffer<W>, style: S) -> Self {
        Self { buffer, style, depth: 0 }
    }

    /// Writes the bracket or comma before a child, and the line break after it.
    #[cfg_attr(optimized, inline(always))]
    fn separate(&mut self, frame: &Frame, separator: u8) {
        self.buffer.out.push(separator);
        if let Some(layout) = self.style.layout() {
            self.depth = frame.depth + 1;
            layout.break_line(&mut self.buffer.out, self.depth);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn quoted(&mut self, text: &str) {
        match self.style.escape() {
            Escape::Minimal => self.buffer.out.push_quoted(text),
            _ => self.quoted_specially(text),
        }
    }

    #[inline(never)]
    fn quoted_specially(&mut self, text: &str) {
        match escape::is_as_minimal(text, self.style.escape()) {
            true => self.buffer.out.push_quoted(text),
            false => self.quoted_parts(text, ""),
        }
    }

    /// Returns whether the style adds no escape to `key`. For a constant key, that is usually known
    /// at compile time.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn escapes_minimally(&self, key: &str) -> bool {
        self.style.escape() == Escape::Minimal || escape::is_never_escaped(key)
    }

    /// Writes a key in the compact style, with no escapes but the minimal ones.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn plain_key(&mut self, index: usize, key: &str) {
        self.buffer.out.push_key(separator(index, b'{'), key);
    }

    /// Writes `text` and then `note`, which needs no escape, as one string.
    pub(super) fn quoted_parts(&mut self, text: &str, note: &str) {
        self.buffer.out.push(b'"');
        escape::push_content(&mut self.buffer.out, text, self.style.escape());
        self.buffer.out.push_str(note);
        self.buffer.out.push(b'"');
    }

    /// Sends a long string in pieces, to keep the buffer small.
    #[cold]
    fn long_string(&mut self, mut text: &str) -> Result<()> {
        self.buffer.out.push(b'"');
        while !text.is_empty() {
            let end = (SPILL_SIZE..text.len()).find(|&end| text.is_char_boundary(end));
            let (piece, rest) = text.split_at(end.unwrap_or(text.len()));
            escape::push_content(&mut self.buffer.out, piece, self.style.escape());
            self.buffer.spill()?;
            text = rest;
        }
        self.buffer.out.push(b'"');
        Ok(())
    }

    #[cold]
    fn non_finite(&mut self, value: f64) -> Result<()> {
        let [nan, above, below] = match self.style.non_finite() {
            NonFinite::Null => ["null"; 3],
            NonFinite::Error => return Err(Error::code(Code::NonFinite)),
            NonFinite::Overflow => ["null", "1e999", "-1e999"],
            NonFinite::Literal => ["NaN", "Infinity", "-Infinity"],
        };
        let infinity = if value > 0.0 { above } else { below };
        self.buffer.out.push_str(if value.is_nan() { nan } else { infinity });
        Ok(())
    }

    /// Records whether the member whose key has just been written is masked.
    #[cfg_attr(optimized, inline(always))]
    fn note_mask(&self, frame: &mut Frame, key: &str) {
        if S::MASKS_MEMBERS {
            let is_masked = self.style.mask().is_some_and(|mask| mask.matches(key));
            frame.masked_from = if is_masked { self.buffer.out.len() } else { 0 };
        }
    }

    /// Returns the length of the `:` or `: ` after a key.
    pub(super) fn colon_length(&self) -> usize {
        1 + usize::from(self.style.indents())
    }
}

#[inline]
fn separator(index: usize, bracket: u8) -> u8 {
    if index == 0 { bracket } else { b',' }
}

impl<W: Sink, S: Style> Root for Json<W, S> {
    type Sink = W;

    #[inline]
    fn buffer(&mut self) -> &mut OutputBuffer<W> {
        &mut self.buffer
    }

    #[cfg(feature = "std")]
    fn reset(&mut self) {
        self.buffer.reset();
        self.depth = 0;
    }

    #[inline]
    fn finish(&mut self) -> Result<()> {
        if W::STREAMS { self.buffer.flush() } else { Ok(()) }
    }
}

impl<W: Sink, S: Style> Output for Json<W, S> {
    type Frame = Frame;
    type Mark = u64;

    const MASKS: bool = S::MASKS_MEMBERS;
    const RECALLS_KEYS: bool = !W::STREAMS;

    #[cfg_attr(optimized, inline(always))]
    fn literal(&mut self, value: Option<bool>) {
        print::push_literal(&mut self.buffer.out, value);
    }

    #[cfg_attr(optimized, inline(always))]
    fn unsigned(&mut self, value: u64) {
        print::push_unsigned(&mut self.buffer.out, value);
    }

    #[cfg_attr(optimized, inline(always))]
    fn signed(&mut self, value: i64) {
        print::push_signed(&mut self.buffer.out, value);
    }

    #[inline]
    fn float(&mut self, value: impl Shortest) -> Result<()> {
        if !value.into().is_finite() {
            return self.non_finite(value.into());
        }
        print::push_float(&mut self.buffer.out, value, self.style.floats());
        Ok(())
    }

    fn number(&mut self, text: &str) {
        self.buffer.out.push_str(text);
    }

    #[cfg_attr(optimized, inline(always))]
    fn string(&mut self, text: &str) -> Result<()> {
        if W::STREAMS && text.len() > SPILL_SIZE {
            return self.long_string(text);
        }
        self.quoted(text);
        Ok(())
    }

    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        /// Escapes the pieces that a `Display` impl writes.
        struct EscapedDisplay<'a>(&'a mut crate::kernel::Buffer, Escape);

        impl fmt::Write for EscapedDisplay<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                escape::push_content(self.0, text, self.1);
                Ok(())
            }
        }

        let out = &mut self.buffer.out;
        let start = out.len();
        out.push(b'"');
        fmt::write(&mut EscapedDisplay(out, self.style.escape()), format_args!("{value}"))
            .map_err(display_failed)?;
        out.push(b'"');
        Ok(Written::filled_if(out.len() > start + 2))
    }

    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        self.buffer.out.push(b'"');
        // A multiple of three, so that only the last piece of base64 is padded.
        for piece in bytes.chunks(SPILL_SIZE / 4 * 3) {
            form.encode(piece, |text| self.buffer.out.push_str(text));
            self.buffer.spill()?;
        }
        self.buffer.out.push(b'"');
        Ok(())
    }

    fn raw(&mut self, json: &str) -> Result<()> {
        let json = &*mask::masked_text(self.style.mask(), json)?;
        if self.style.copies(json) {
            self.buffer.out.push_str(json);
            return Ok(());
        }
        // Nostr escaping is for hashing, so a string must have one form however the raw value
        // spelled it.
        if self.style.escape() == Escape::Nostr {
            return replay(json, self);
        }
        Copier::new(&mut self.buffer.out, self.style.layout(), self.depth, self.style.escape())
            .copy(&mut Cursor::new(SliceRead::new(json.as_bytes()), Dialect::CHECKED))
    }

    #[inline]
    fn open(&mut self, shape: Shape, _length: Option<usize>) -> Frame {
        let depth = if self.style.indents() { self.depth } else { 0 };
        Frame { is_array: shape.is_array(), depth, masked_from: 0 }
    }

    #[cfg_attr(optimized, inline(always))]
    fn element(&mut self, frame: &mut Frame, index: usize) -> bool {
        self.separate(frame, separator(index, b'['));
        true
    }

    #[inline]
    fn member(&mut self, frame: &mut Frame, index: usize, key: &str) -> bool {
        if self.style.has_plain_keys() {
            self.plain_key(index, key);
            self.note_mask(frame, key);
            return true;
        }
        self.separate(frame, separator(index, b'{'));
        self.quoted(key);
        let colon = u64::from(u16::from_le_bytes(*b": "));
        self.buffer.out.push_words([colon], self.colon_length());
        true
    }

    #[cfg_attr(optimized, inline(always))]
    fn field(&mut self, frame: &mut Frame, index: usize, key: &'static str) -> bool {
        if self.style.indents() || !self.escapes_minimally(key) {
            return self.member(frame, index, key);
        }
        self.plain_key(index, key);
        self.note_mask(frame, key);
        true
    }

    #[inline]
    fn is_masking(&self, frame: &Frame) -> bool {
        S::MASKS_MEMBERS && frame.masked_from != 0
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        self.style.embedding()
    }

    #[inline]
    fn keep(&mut self, frame: &mut Frame, is_filled: bool) -> Result<()> {
        if self.is_masking(frame) {
            self.buffer.out.truncate(frame.masked_from);
            self.buffer.out.push_str(MASK_JSON);
        }
        if W::STREAMS && is_filled { self.buffer.spill() } else { Ok(()) }
    }

    #[cfg_attr(optimized, inline(always))]
    fn close(&mut self, frame: Frame, count: usize) -> Result<()> {
        let [open, close] = if frame.is_array { *b"[]" } else { *b"{}" };
        if count == 0 {
            self.buffer.out.push_words([u64::from(u16::from_le_bytes([open, close]))], 2);
            return Ok(());
        }
        if let Some(layout) = self.style.layout() {
            layout.break_line(&mut self.buffer.out, frame.depth);
        }
        self.buffer.out.push(close);
        Ok(())
    }

    #[inline]
    fn mark(&self) -> u64 {
        self.buffer.mark()
    }

    #[inline]
    fn rewind(&mut self, mark: u64) {
        self.buffer.rewind(mark);
    }

    /// Inlined, so that the caller's frame can stay in registers.
    #[inline]
    fn recall_key(&self, frame: &Frame, mark: u64) -> Option<String> {
        let line_break = self.style.layout().map_or(0, |it| it.break_length(frame.depth + 1));
        string_at(self.buffer.out.as_bytes(), mark as usize + 1 + line_break)
    }
}

#[cold]
#[inline(never)]
fn string_at(text: &[u8], start: usize) -> Option<String> {
    let mut cursor = Cursor::new(SliceRead::new(text.get(start..)?), Dialect::CHECKED);
    cursor.string().ok().map(|key| String::from(&*key))
}
