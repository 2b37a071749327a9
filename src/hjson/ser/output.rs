//! Hjson text as an [`Output`].
//!
//! What follows a key's colon depends on the value, so each value writes the space or line break
//! before it. A container's opening bracket is written with its first child, so that `rewind` can
//! remove a child completely.

use super::options::{Eol, Style};
use super::quoting::{self, Form};
use crate::error::{Error, ErrorKind, Result};
use crate::lex::number;
use crate::print::layout::Layout;
use crate::print::{self, Floats, Shortest};
use crate::ser::layout::sort::{Sorter, Sorting};
use crate::ser::output::{Output, Shape};
use crate::ser::output_buffer::{OutputBuffer, Sink};
use crate::ser::replay::replay;
use alloc::borrow::Cow;

/// Writes Hjson text to the sink `W`.
#[derive(Debug)]
pub struct Hjson<'a, W> {
    pub(super) buffer: OutputBuffer<W>,
    style: Style,
    layout: Layout<'a>,
    base_indentation: Cow<'a, str>,
    sorter: Sorter,
    /// Where the next value goes, and how far the line of its key or element is indented.
    place: Place,
    depth: usize,
}

/// Where a value stands, which decides what is written before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Root,
    Element,
    Member,
}

/// The state of an open array or object.
#[derive(Debug)]
pub struct HjsonFrame {
    is_array: bool,
    place: Place,
    depth: usize,
    /// Whether the buffer was held before this container opened.
    was_held: bool,
    sorting: Option<Sorting>,
    /// Under `unknown_as_null`, where a map starts, in case it must be replaced by null.
    start: Option<u64>,
    is_unknown: bool,
}

impl<'a, W: Sink> Hjson<'a, W> {
    pub(super) fn new(sink: W, style: Style, base: Cow<'a, str>, indent: Cow<'a, str>) -> Self {
        let bytes = |text| match text {
            Cow::Borrowed(text) => Cow::Borrowed(str::as_bytes(text)),
            Cow::Owned(text) => Cow::Owned(text.into_bytes()),
        };
        Self {
            buffer: OutputBuffer::new(sink),
            style,
            layout: Layout::new(bytes(base.clone()), bytes(indent)),
            base_indentation: base,
            sorter: Sorter::default(),
            place: Place::Root,
            depth: 0,
        }
    }

    /// Discards what the last root value left behind.
    #[cfg(feature = "std")]
    pub(super) fn reset(&mut self) {
        self.buffer.reset();
        self.sorter.forget_from(0);
        (self.place, self.depth) = (Place::Root, 0);
    }

    /// Completes the document after its root value.
    pub(super) fn finish(&mut self) -> Result<()> {
        if self.style.eol == Eol::Invalid {
            let text = r#"the option eol must be "\n" or "\r\n""#;
            return Err(Error::message(ErrorKind::InvalidValue, text, text));
        }
        self.buffer.flush()
    }

    fn eol(&self) -> &'static str {
        self.style.eol.as_str()
    }

    #[inline]
    fn break_line(&mut self, depth: usize) {
        if self.style.eol == Eol::CrLf {
            self.buffer.out.push(b'\r');
        }
        self.layout.break_line(&mut self.buffer.out, depth);
    }

    /// Writes what goes before a value that starts on the current line.
    #[inline]
    fn lead(&mut self, place: Place) {
        match place {
            Place::Member => self.buffer.out.push(b' '),
            Place::Element => {}
            Place::Root => self.lead_root(),
        }
    }

    #[cold]
    fn lead_root(&mut self) {
        self.buffer.out.push_str(&self.base_indentation);
    }

    #[inline]
    fn has_brackets(&self, frame: &HjsonFrame) -> bool {
        frame.is_array || frame.place != Place::Root || self.style.emit_root_braces
    }

    /// Starts the line of a child, and returns the offset of that line.
    #[cfg_attr(optimized, inline(always))]
    fn start_child(&mut self, frame: &HjsonFrame, index: usize, place: Place) -> usize {
        if W::STREAMS {
            self.buffer.held = frame.was_held || frame.sorting.is_some() || frame.start.is_some();
        }
        let has_brackets = self.has_brackets(frame);
        (self.place, self.depth) = (place, frame.depth + usize::from(has_brackets));
        if index == 0 {
            let start = self.buffer.out.len();
            match frame.place {
                Place::Member if !self.style.braces_same_line => self.break_line(frame.depth),
                place => self.lead(place),
            }
            if !has_brackets {
                return start;
            }
            self.buffer.out.push(if frame.is_array { b'[' } else { b'{' });
        }
        let start = self.buffer.out.len() + self.eol().len();
        self.break_line(self.depth);
        start
    }

    #[inline(never)]
    fn plain_field(&mut self, frame: &HjsonFrame, index: usize, key: &str) {
        self.start_child(frame, index, Place::Member);
        self.buffer.out.push_str(key);
        self.buffer.out.push(b':');
    }

    fn block(&mut self, text: &str) {
        let depth = self.depth + 1;
        for line in ["'''"].into_iter().chain(text.split('\n')).chain(["'''"]) {
            self.break_line(if line.is_empty() { 0 } else { depth });
            self.buffer.out.push_str(line);
        }
    }

    fn between(&mut self, quote: &str, text: &str) {
        [quote, text, quote].into_iter().for_each(|part| self.buffer.out.push_str(part));
    }
}

impl<W: Sink> Output for Hjson<'_, W> {
    type Frame = HjsonFrame;
    type Mark = (u64, Place);

    const DISCARDS: bool = true;

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        self.lead(self.place);
        print::push_literal(&mut self.buffer.out, value);
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        self.lead(self.place);
        print::push_unsigned(&mut self.buffer.out, value);
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        self.lead(self.place);
        print::push_signed(&mut self.buffer.out, value);
    }

    fn float(&mut self, value: impl Shortest) -> Result<()> {
        let wide: f64 = value.into();
        if !wide.is_finite() {
            self.literal(None);
        } else if wide == 0.0 && !self.style.allow_minus_zero {
            self.unsigned(0);
        } else {
            self.lead(self.place);
            print::push_float(&mut self.buffer.out, value, Floats::Ecma);
        }
        Ok(())
    }

    fn number(&mut self, text: &str) {
        let is_zero = |size: &&str| {
            let size = size.as_bytes();
            number::scan_whole(size).is_some_and(|numeral| numeral.is_zero(size))
        };
        let size = text.strip_prefix('-').filter(|_| !self.style.allow_minus_zero);
        self.lead(self.place);
        self.buffer.out.push_str(size.filter(is_zero).unwrap_or(text));
    }

    fn string(&mut self, text: &str) -> Result<()> {
        let form = quoting::form_of(text, &self.style, self.place == Place::Root);
        if form != Form::Block {
            self.lead(self.place);
        }
        match form {
            Form::Quoteless => self.buffer.out.push_str(text),
            Form::Quoted => self.between("\"", text),
            Form::Escaped => quoting::push_escaped(&mut self.buffer.out, text),
            Form::Fenced => self.between("'''", text),
            Form::Block => self.block(text),
        }
        Ok(())
    }

    fn raw(&mut self, json: &str) -> Result<()> {
        let sort_keys = core::mem::take(&mut self.style.sort_keys);
        let result = replay(json, self);
        self.style.sort_keys = sort_keys;
        result
    }

    #[inline]
    fn open(&mut self, shape: Shape, _length: Option<usize>) -> HjsonFrame {
        let is_map = shape == Shape::Map;
        HjsonFrame {
            is_array: shape.is_array(),
            place: self.place,
            depth: self.depth,
            was_held: self.buffer.held,
            sorting: (is_map && self.style.sort_keys).then(|| self.sorter.open()),
            start: (is_map && self.style.unknown_as_null).then(|| self.buffer.mark()),
            is_unknown: false,
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn element(&mut self, frame: &mut HjsonFrame, index: usize) -> bool {
        self.start_child(frame, index, Place::Element);
        true
    }

    #[inline]
    fn member(&mut self, frame: &mut HjsonFrame, index: usize, key: &str) -> bool {
        if frame.is_unknown {
            return false;
        }
        let start = self.start_child(frame, index, Place::Member);
        if let Some(sorting) = frame.sorting {
            self.sorter.begin(sorting, key, start, start);
        }
        match quoting::key_needs_quotes(key) {
            true => quoting::push_escaped(&mut self.buffer.out, key),
            false => self.buffer.out.push_str(key),
        }
        self.buffer.out.push(b':');
        true
    }

    /// For a constant key the test is made at compile time. A struct is never sorted or unknown.
    #[cfg_attr(optimized, inline(always))]
    fn field(&mut self, frame: &mut HjsonFrame, index: usize, key: &'static str) -> bool {
        if quoting::key_needs_quotes(key) {
            return self.member(frame, index, key);
        }
        self.plain_field(frame, index, key);
        true
    }

    fn bad_key(&mut self, frame: &mut HjsonFrame, error: Error) -> Result<()> {
        // A key whose own `Serialize` failed is an error even under `unknown_as_null`.
        let is_unknown = matches!(error.kind(), ErrorKind::KeyNotString | ErrorKind::NonFinite);
        if !is_unknown || frame.start.is_none() {
            return Err(error);
        }
        frame.is_unknown = true;
        Ok(())
    }

    #[inline]
    fn keep(&mut self, frame: &mut HjsonFrame, is_filled: bool) -> Result<()> {
        if let Some(sorting) = &mut frame.sorting {
            self.sorter.keep(sorting, self.buffer.out.len());
        }
        if is_filled { self.buffer.spill() } else { Ok(()) }
    }

    #[inline]
    fn close(&mut self, frame: HjsonFrame, count: usize) -> Result<()> {
        self.buffer.held = frame.was_held;
        if let Some(start) = frame.start.filter(|_| frame.is_unknown) {
            self.rewind((start, frame.place));
            self.literal(None);
        } else if count == 0 {
            self.lead(frame.place);
            self.buffer.out.push_str(if frame.is_array { "[]" } else { "{}" });
        } else {
            if let Some(sorting) = frame.sorting {
                let eol = self.eol();
                self.sorter.arrange(sorting, &mut self.buffer.out, eol, usize::MAX);
            }
            if self.has_brackets(&frame) {
                self.break_line(frame.depth);
                self.buffer.out.push(if frame.is_array { b']' } else { b'}' });
            }
        }
        Ok(())
    }

    #[inline]
    fn mark(&self) -> (u64, Place) {
        (self.buffer.mark(), self.place)
    }

    #[inline]
    fn rewind(&mut self, (length, place): (u64, Place)) {
        self.buffer.rewind(length);
        self.place = place;
    }
}
