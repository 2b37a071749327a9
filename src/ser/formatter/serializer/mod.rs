//! The serializer that calls a [`Formatter`], with exactly the calls that serde_json makes.
//!
//! A formatter has its own state, so it cannot be rewound, and it distinguishes integer widths.
//! That is why it cannot be an `Output` of the `Writer`.
//!
//! A built-in formatter is called only for the root container. Each child of the root goes through
//! the `Writer`, and is sent when it is complete.

mod compound;
mod key;
mod marked;
pub(super) mod methods;

pub use compound::{Compound, State};

use super::{CharEscape, Formatter};
use crate::error::{Error, Result};
use crate::kernel::{Buffer, needs_escape};
use crate::markers::detect::{self, Answer};
use crate::markers::serde_json_token::SerdeJsonType;
use crate::print::layout::Layout;
use crate::print::small_text::display_failed;
use crate::ser::json::Json;
use crate::ser::layout::style::{CompactFormatter, PrettyFormatter, Style};
use crate::ser::output::Embedding;
use crate::ser::output_buffer::OutputBuffer;
use crate::ser::writer::write;
use core::fmt::{self, Display};
use methods::{containers_are, with_scalars};
use serde::Serialize;
use std::io::{self, Write};

/// Writes JSON to a writer, in the style of a [`Formatter`].
#[derive(Debug)]
pub struct Serializer<W, F = CompactFormatter> {
    pub(super) json: Json<W, Styled<F>>,
    /// The innermost open container, for the path of an error.
    open: OpenContainer,
}

/// The position in an open container: how many elements it has, and the variant that it belongs to.
#[derive(Clone, Copy, Debug, Default)]
struct OpenContainer {
    children: usize,
    variant: Option<&'static str>,
}

/// Adapts a formatter to [`Style`]. Only a built-in formatter is used this way.
#[derive(Debug)]
pub struct Styled<F>(F);

impl<F: Formatter> Style for Styled<F> {
    #[inline]
    fn layout(&self) -> Option<&Layout<'_>> {
        self.0.__layout().map(|(layout, _)| layout)
    }
}

impl<W: Write> Serializer<W> {
    /// Writes compact JSON.
    pub fn new(writer: W) -> Self {
        Self::with_formatter(writer, CompactFormatter)
    }
}

impl<W: Write> Serializer<W, PrettyFormatter<'_>> {
    /// Writes one element a line, indented by two spaces.
    pub fn pretty(writer: W) -> Self {
        Self::with_formatter(writer, PrettyFormatter::new())
    }
}

impl<W: Write, F: Formatter> Serializer<W, F> {
    /// Writes in the style of `formatter`.
    pub fn with_formatter(writer: W, formatter: F) -> Self {
        let buffer = match Self::IS_BUILT_IN {
            true => OutputBuffer::new(writer),
            false => OutputBuffer::over(Buffer::default(), writer),
        };
        Self { json: Json::new(buffer, Styled(formatter)), open: OpenContainer::default() }
    }

    /// Returns the writer.
    pub fn into_inner(self) -> W {
        self.json.buffer.sink
    }
}

/// What a formatter writes to: the buffer if it is built in, and otherwise the writer itself.
struct FormatterSink<'a, W> {
    buffer: &'a mut OutputBuffer<W>,
    is_buffered: bool,
}

impl<W: Write> Write for FormatterSink<'_, W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_buffered {
            true => self.write_all(bytes).map(|()| bytes.len()),
            false => self.buffer.sink.write(bytes),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.is_buffered {
            return self.buffer.sink.write_all(bytes);
        }
        self.buffer.out.push_unchecked(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.buffer.sink.flush()
    }
}

/// Calls a method of the formatter of the serializer `$ser`.
macro_rules! call {
    ($ser:expr, $method:ident $(, $argument:expr)?) => {
        $ser.with_sink(|formatter, sink| formatter.$method(sink $(, $argument)?))
    };
}

use call;

impl<W: Write, F: Formatter> Serializer<W, F> {
    pub(super) const IS_BUILT_IN: bool = F::__BUILT_IN.is_some();

    /// Returns the JSON output, set to the formatter's current depth.
    #[inline]
    pub(super) fn engine(&mut self) -> &mut Json<W, Styled<F>> {
        self.json.depth = self.json.style.0.__layout().map_or(0, |(_, depth)| depth);
        &mut self.json
    }

    #[cfg_attr(optimized, inline(always))]
    fn with_sink(
        &mut self,
        call: impl FnOnce(&mut F, &mut FormatterSink<'_, W>) -> io::Result<()>,
    ) -> Result<()> {
        let mut sink =
            FormatterSink { buffer: &mut self.json.buffer, is_buffered: Self::IS_BUILT_IN };
        call(&mut self.json.style.0, &mut sink).map_err(Error::io)
    }

    /// Runs `step`, which is one call from a `Serialize` impl, and then empties the buffer, even
    /// after a failure. The caller may use the writer between two calls.
    #[inline]
    fn step(&mut self, step: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let result = step(self);
        if !Self::IS_BUILT_IN {
            return result;
        }
        let sent = self.json.buffer.flush();
        self.json.buffer.reset();
        result.and(sent)
    }

    /// Writes a whole value.
    #[inline]
    fn child<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        if Self::IS_BUILT_IN {
            return write(self.engine(), value).map(drop);
        }
        let outer = self.open;
        let result = value.serialize(&mut *self);
        self.open = outer;
        result
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        if Self::IS_BUILT_IN {
            return self.child(text);
        }
        call!(self, begin_string)?;
        self.content(text)?;
        call!(self, end_string)
    }

    fn content(&mut self, mut text: &str) -> Result<()> {
        loop {
            let (run, rest) =
                text.split_at(text.bytes().position(needs_escape).unwrap_or(text.len()));
            if !run.is_empty() {
                call!(self, write_string_fragment, run)?;
            }
            let Some(byte) = rest.bytes().next() else { return Ok(()) };
            call!(self, write_char_escape, CharEscape::of(byte))?;
            text = &rest[1..];
        }
    }

    fn display(&mut self, value: &dyn Display) -> Result<()> {
        /// Escapes the pieces that a `Display` impl writes, and keeps the first error.
        struct EscapingWriter<'a, W, F>(&'a mut Serializer<W, F>, Result<()>);

        impl<W: Write, F: Formatter> fmt::Write for EscapingWriter<'_, W, F> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                if self.1.is_ok() {
                    self.1 = self.0.content(text);
                }
                if self.1.is_ok() { Ok(()) } else { Err(fmt::Error) }
            }
        }

        call!(self, begin_string)?;
        let mut content = EscapingWriter(self, Ok(()));
        let shown = fmt::write(&mut content, format_args!("{value}"));
        content.1?;
        shown.map_err(display_failed)?;
        call!(self, end_string)
    }

    /// Writes the `{"variant":` before the content of a variant.
    fn open_variant(&mut self, variant: &str) -> Result<()> {
        call!(self, begin_object)?;
        call!(self, begin_object_key, true)?;
        self.string(variant)?;
        call!(self, end_object_key)?;
        call!(self, begin_object_value)
    }

    fn close_variant(&mut self) -> Result<()> {
        call!(self, end_object_value)?;
        call!(self, end_object)
    }

    /// Opens a container. One that declares a length of 0 is closed at once.
    #[inline]
    fn open(
        &mut self,
        variant: Option<&'static str>,
        is_array: bool,
        length: Option<usize>,
    ) -> Result<Compound<'_, W, F>> {
        let state = if length == Some(0) { State::Empty } else { State::First };
        self.step(|ser| {
            variant.map_or(Ok(()), |variant| ser.open_variant(variant))?;
            if is_array { call!(ser, begin_array) } else { call!(ser, begin_object) }?;
            if state == State::Empty { ser.close(is_array) } else { Ok(()) }
        })?;
        self.open = OpenContainer { children: 0, variant };
        Ok(Compound::Map { ser: self, state })
    }

    #[inline]
    fn close(&mut self, is_array: bool) -> Result<()> {
        if is_array { call!(self, end_array) } else { call!(self, end_object) }
    }
}

macro_rules! scalars {
    ($($method:ident($type:ty) => $write:ident $(if $is_writable:ident)?;)*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<()> {
            $(if !value.$is_writable() {
                return self.serialize_unit();
            })?
            self.step(|ser| call!(ser, $write, value))
        }
    )*};
}

impl<'a, W: Write, F: Formatter> serde::Serializer for &'a mut Serializer<W, F> {
    containers_are!(Compound<'a, W, F>);
    with_scalars!(scalars);

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.step(|ser| ser.string(value))
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<()> {
        self.step(|ser| ser.display(&value))
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        self.step(|ser| call!(ser, write_byte_array, value))
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.step(|ser| call!(ser, write_null))
    }

    fn serialize_unit_struct(self, _name: &'static str) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<()> {
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<()>
    where
        T: Serialize + ?Sized,
    {
        match marked::is_marker(name) {
            true => marked::RenderedMarker::new(name, value)?.write(self),
            false => value.serialize(self),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        self.step(|ser| {
            ser.open_variant(variant)?;
            ser.child(value).map_err(|error| error.in_field(variant))?;
            ser.close_variant()
        })
    }

    #[inline]
    fn serialize_seq(self, length: Option<usize>) -> Result<Compound<'a, W, F>> {
        self.open(None, true, length)
    }

    fn serialize_tuple(self, length: usize) -> Result<Compound<'a, W, F>> {
        self.serialize_seq(Some(length))
    }

    fn serialize_tuple_struct(self, _: &'static str, length: usize) -> Result<Compound<'a, W, F>> {
        self.serialize_seq(Some(length))
    }

    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Compound<'a, W, F>> {
        self.open(Some(variant), true, Some(length))
    }

    #[inline]
    fn serialize_map(self, length: Option<usize>) -> Result<Compound<'a, W, F>> {
        self.open(None, false, length)
    }

    #[inline]
    fn serialize_struct(self, name: &'static str, length: usize) -> Result<Compound<'a, W, F>> {
        match SerdeJsonType::named(name) {
            #[cfg(any(not(stands_in_for_serde_json), feature = "arbitrary_precision"))]
            Some(SerdeJsonType::Number) => Ok(Compound::Number { ser: self }),
            #[cfg(any(not(stands_in_for_serde_json), feature = "raw_value"))]
            Some(SerdeJsonType::Raw) => Ok(Compound::RawValue { ser: self }),
            _ => self.serialize_map(Some(length)),
        }
    }

    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Compound<'a, W, F>> {
        self.open(Some(variant), false, Some(length))
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(Embedding::PLAIN))
    }
}
