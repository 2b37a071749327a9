//! The serializer that calls a [`Formatter`], with the calls that serde_json makes, as it makes them.
//!
//! A formatter has state of its own, so nothing can be taken back from it, and the width of an
//! integer matters to it. So it cannot be an `Output` of the one `Writer`.
//!
//! A built-in formatter is called only for the root container. Each child of that goes through the
//! `Writer`, and is passed on when it is complete.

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
use crate::ser::json::Json;
use crate::ser::layout::style::{CompactFormatter, PrettyFormatter, Style};
use crate::ser::output::Embedding;
use crate::ser::output_buffer::OutputBuffer;
use crate::ser::small_text::display_failed;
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
    open: Trail,
}

#[derive(Clone, Copy, Debug, Default)]
struct Trail {
    children: usize,
    variant: Option<&'static str>,
}

/// A formatter as the style of the engine, which writes for it only if it is built in.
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
        Self { json: Json::new(buffer, Styled(formatter)), open: Trail::default() }
    }

    /// Gives back the writer.
    pub fn into_inner(self) -> W {
        self.json.buffer.sink
    }
}

/// What a formatter writes to: the buffer if it is built in, and otherwise the writer itself.
struct Port<'a, W> {
    buffer: &'a mut OutputBuffer<W>,
    is_buffered: bool,
}

impl<W: Write> Write for Port<'_, W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_buffered {
            true => self.write_all(bytes).map(|()| bytes.len()),
            false => self.buffer.sink.write(bytes),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
        $ser.with_port(|formatter, port| formatter.$method(port $(, $argument)?))
    };
}

use call;

impl<W: Write, F: Formatter> Serializer<W, F> {
    pub(super) const IS_BUILT_IN: bool = F::__BUILT_IN.is_some();

    /// Readies the engine to write a value where the formatter stands.
    #[inline]
    pub(super) fn engine(&mut self) -> &mut Json<W, Styled<F>> {
        self.json.depth = self.json.style.0.__layout().map_or(0, |(_, depth)| depth);
        &mut self.json
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_port(
        &mut self,
        call: impl FnOnce(&mut F, &mut Port<'_, W>) -> io::Result<()>,
    ) -> Result<()> {
        let mut port = Port { buffer: &mut self.json.buffer, is_buffered: Self::IS_BUILT_IN };
        call(&mut self.json.style.0, &mut port).map_err(Error::io)
    }

    /// Takes one step of the caller's, and leaves nothing of it in the buffer, even if it fails.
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
        struct Content<'a, W, F>(&'a mut Serializer<W, F>, Result<()>);

        impl<W: Write, F: Formatter> fmt::Write for Content<'_, W, F> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                if self.1.is_ok() {
                    self.1 = self.0.content(text);
                }
                if self.1.is_ok() { Ok(()) } else { Err(fmt::Error) }
            }
        }

        call!(self, begin_string)?;
        let mut content = Content(self, Ok(()));
        let shown = fmt::write(&mut content, format_args!("{value}"));
        content.1?;
        shown.map_err(display_failed)?;
        call!(self, end_string)
    }

    /// Writes all that stands before the content of a variant.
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

    /// Opens a container. One that says that it is empty is closed at once.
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
        self.open = Trail { children: 0, variant };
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
            true => marked::Settled::new(name, value)?.write(self),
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
