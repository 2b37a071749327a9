//! Writing [markers] through a custom formatter.
//!
//! A formatter cannot be rewound. So a marker's content is first written as compact JSON by the
//! `Writer`, which handles every marker, and the resulting tokens are replayed to the formatter.

use super::methods::{containers_are, with_methods};
use super::{Compound, Serializer, State, call};
use crate::error::Result;
use crate::input::StrRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::walk::Walker;
use crate::markers;
use crate::markers::detect::{self, Answer};
use crate::print::Shortest;
use crate::ser::formatter::Formatter;
use crate::ser::json::Json;
use crate::ser::layout::style::CompactFormatter;
use crate::ser::output::{Embedding, Written};
use crate::ser::output_buffer::{Memory, OutputBuffer};
use crate::ser::writer::write;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use serde::Serialize;
use std::io::Write;

#[inline]
pub(super) fn is_marker(name: &str) -> bool {
    crate::markers::is_marker(name) && name.starts_with("$usher::")
}

/// A marker and its content, to be serialized again.
pub(super) struct Marked<'a, T: ?Sized>(pub(super) &'static str, pub(super) &'a T);

impl<T: Serialize + ?Sized> Serialize for Marked<'_, T> {
    fn serialize<S: serde::Serializer>(&self, to: S) -> core::result::Result<S::Ok, S::Error> {
        to.serialize_newtype_struct(self.0, self.1)
    }
}

/// A marker's content, written as compact JSON.
pub(super) struct RenderedMarker {
    name: &'static str,
    json: String,
    written: Written,
}

impl RenderedMarker {
    pub(super) fn new<T: Serialize + ?Sized>(name: &'static str, content: &T) -> Result<Self> {
        let mut out = Json::new(OutputBuffer::new(Memory), CompactFormatter);
        let written = write(&mut out, &Marked(name, content))?;
        Ok(Self { name, json: out.buffer.out.into_string(), written })
    }

    pub(super) fn write<W: Write, F: Formatter>(&self, ser: &mut Serializer<W, F>) -> Result<()> {
        let json = self.json.as_str();
        ser.step(|ser| match self.name {
            markers::RAW => call!(ser, write_raw_fragment, json),
            markers::NUMBER => call!(ser, write_number_str, json),
            _ => {
                let dialect = Dialect { replace_invalid_unicode: true, ..Dialect::CHECKED };
                let mut tokens = TokenReplay { json, ser, in_array: Vec::new() };
                Cursor::new(StrRead::new(json), dialect).walk(&mut tokens)
            }
        })
    }
}

/// Replays the tokens of `json` to a formatter.
struct TokenReplay<'a, W, F> {
    json: &'a str,
    ser: &'a mut Serializer<W, F>,
    /// For each open container, whether it is an array.
    in_array: Vec<bool>,
}

impl<W: Write, F: Formatter> TokenReplay<'_, W, F> {
    fn end_value(&mut self) -> Result<()> {
        match self.in_array.last() {
            Some(true) => call!(self.ser, end_array_value),
            Some(false) => call!(self.ser, end_object_value),
            None => Ok(()),
        }
    }
}

impl<'de, W: Write, F: Formatter> Walker<'de, StrRead<'de>> for TokenReplay<'_, W, F> {
    fn open(&mut self, _: &Cursor<StrRead<'de>>, bracket: u8) -> Result<()> {
        self.in_array.push(bracket == b'[');
        if bracket == b'[' { call!(self.ser, begin_array) } else { call!(self.ser, begin_object) }
    }

    fn close(&mut self, _: &Cursor<StrRead<'de>>, _bracket: u8) -> Result<()> {
        self.ser.close(self.in_array.pop() == Some(true))?;
        self.end_value()
    }

    fn element(&mut self, first: bool) -> Result<()> {
        call!(self.ser, begin_array_value, first)
    }

    fn key(&mut self, cursor: &mut Cursor<StrRead<'de>>, first: bool) -> Result<()> {
        let mut state = if first { State::First } else { State::Rest };
        self.ser.key(&mut state, &*cursor.string()?)?;
        call!(self.ser, begin_object_value)
    }

    fn string(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        self.ser.string(&cursor.string()?)?;
        self.end_value()
    }

    fn number(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        let start = cursor.index();
        cursor.skip_number()?;
        let text = &self.json[start..cursor.index()];
        let is_shortest = |float: f64| float.is_finite() && float.with_text(|form| form == text);
        match (text.parse::<u64>(), text.parse::<i64>(), text.parse::<f64>()) {
            (Ok(value), _, _) => call!(self.ser, write_u64, value),
            (_, Ok(value @ ..0), _) => call!(self.ser, write_i64, value),
            (_, _, Ok(value)) if is_shortest(value) => call!(self.ser, write_f64, value),
            _ => call!(self.ser, write_number_str, text),
        }?;
        self.end_value()
    }

    fn literal(&mut self, _: &Cursor<StrRead<'de>>, value: Option<bool>) -> Result<()> {
        match value {
            Some(value) => call!(self.ser, write_bool, value),
            None => call!(self.ser, write_null),
        }?;
        self.end_value()
    }
}

/// The serializer of a member's value. It writes the key once it knows that the member is kept.
pub(super) struct MemberSerializer<'a, W, F, K: ?Sized> {
    pub(super) ser: &'a mut Serializer<W, F>,
    pub(super) state: &'a mut State,
    pub(super) key: &'a K,
    pub(super) is_kept: &'a mut bool,
    /// Whether the value is inside an `Option` or a newtype: see [`Written::OmittedEmpty`].
    pub(super) is_wrapped: bool,
}

impl<'a, W: Write, F: Formatter, K: Serialize + ?Sized> MemberSerializer<'a, W, F, K> {
    #[inline]
    fn keep(self) -> Result<&'a mut Serializer<W, F>> {
        *self.is_kept = true;
        self.ser.key(self.state, self.key)?;
        call!(self.ser, begin_object_value)?;
        Ok(self.ser)
    }
}

macro_rules! after_key {
    ($($scalar:ident $arguments:tt)*; $($container:ident $more:tt)*) => {
        $(after_key!(@one $scalar $arguments -> ());)*
        $(after_key!(@one $container $more -> Compound<'a, W, F>);)*
    };
    (@one $method:ident($($argument:ident: $type:ty),*) -> $result:ty) => {
        #[inline]
        fn $method(self, $($argument: $type),*) -> Result<$result> {
            self.keep()?.$method($($argument),*)
        }
    };
}

impl<'a, W: Write, F: Formatter, K: Serialize + ?Sized> serde::Serializer
    for MemberSerializer<'a, W, F, K>
{
    containers_are!(Compound<'a, W, F>);
    with_methods!(after_key);

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<()> {
        self.keep()?.collect_str(value)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(Self { is_wrapped: true, ..self })
    }

    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<()>
    where
        T: Serialize + ?Sized,
    {
        if !is_marker(name) {
            return self.serialize_some(value);
        }
        match RenderedMarker::new(name, value)? {
            RenderedMarker { written: Written::Omitted, .. } => Ok(()),
            RenderedMarker { written: Written::OmittedEmpty, .. } if !self.is_wrapped => Ok(()),
            is_filled => is_filled.write(self.keep()?),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        self.keep()?.serialize_newtype_variant(name, index, variant, value)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(Embedding::PLAIN))
    }
}
