//! The containers of a [`Writer`](super::writer::Writer): sequences, maps, structs and variants.
//!
//! A child is written once and taken back if it asks to be omitted, or if it fails, so that the
//! output stays well formed even when a `Serialize` impl ignores that failure.

use super::leaf;
use super::marker::{SERDE_JSON_NUMBER, SERDE_JSON_RAW};
use super::output::{Handle, Output, Shape, Written};
use super::small_text::SmallText;
use super::writer::{write, write_json};
use crate::error::{Error, Result};
use crate::syntax::cursor::Cursor;
use crate::syntax::dialect::Dialect;
use crate::syntax::source::SliceRead;
use serde::ser::{self, Error as _, Serialize};

type Frame<H> = <<H as Handle>::Output as Output>::Frame;

/// An open container.
struct Open<F> {
    frame: F,
    /// How many children it has kept.
    count: usize,
    /// Whether it is sure not to be written empty.
    filled: bool,
}

impl<F> Open<F> {
    #[inline(always)]
    fn new<O: Output<Frame = F>>(out: &mut O, shape: Shape, length: Option<usize>) -> Self {
        Self { frame: out.open(shape, length), count: 0, filled: false }
    }

    /// False if the output wants no more.
    #[inline(always)]
    fn element<O, T>(&mut self, out: &mut O, value: &T) -> Result<bool>
    where
        O: Output<Frame = F>,
        T: Serialize + ?Sized,
    {
        let mark = out.mark();
        if !out.element(&mut self.frame, self.count) {
            self.skip(out, 1);
            return Ok(false);
        }
        if let Err(error) = write(out, value) {
            return Err(failed_element(out, mark, error, self.count));
        }
        self.keep(out, true).map(|()| true)
    }

    #[inline(always)]
    fn field<O, T>(&mut self, out: &mut O, key: &'static str, value: &T) -> Result<()>
    where
        O: Output<Frame = F>,
        T: Serialize + ?Sized,
    {
        let mark = out.mark();
        if !out.field(&mut self.frame, self.count, key) {
            self.skip(out, 1);
            return Ok(());
        }
        match write(out, value) {
            Ok(Written::Omitted) => out.rewind(mark),
            Ok(Written::Empty) if out.omits_empty() => out.rewind(mark),
            Ok(written) => self.keep(out, written == Written::Filled)?,
            Err(error) => return Err(failed_field(out, mark, error, key)),
        }
        Ok(())
    }

    #[inline(always)]
    fn keep<O: Output<Frame = F>>(&mut self, out: &mut O, filled: bool) -> Result<()> {
        self.count += 1;
        self.filled |= filled;
        out.keep(&mut self.frame, self.filled)
    }

    fn skip<O: Output<Frame = F>>(&mut self, out: &mut O, count: usize) {
        self.filled = true;
        out.skip(&mut self.frame, count);
    }

    #[inline(always)]
    fn close<O: Output<Frame = F>>(self, out: &mut O) -> Result<Written> {
        out.close(self.frame, self.count).map(|()| Written::filled_if(self.filled))
    }
}

#[cold]
#[inline(never)]
fn failed_element<O: Output>(out: &mut O, mark: O::Mark, error: Error, index: usize) -> Error {
    out.rewind(mark);
    error.in_element(index)
}

#[cold]
#[inline(never)]
fn failed_field<O: Output>(out: &mut O, mark: O::Mark, error: Error, key: &'static str) -> Error {
    out.rewind(mark);
    error.in_field(key)
}

/// The length of an iterator that knows it.
#[inline(always)]
pub(super) fn exact_length(items: &impl Iterator) -> Option<usize> {
    let (least, most) = items.size_hint();
    most.filter(|&most| most == least)
}

/// How many items are left, at no cost for std's collections.
pub(super) fn count(items: impl Iterator) -> usize {
    exact_length(&items).unwrap_or_else(|| items.count())
}

pub(super) fn open_variant<O: Output>(out: &mut O, variant: &'static str) -> O::Frame {
    let mut wrapper = out.open(Shape::Variant, Some(1));
    out.member(&mut wrapper, 0, variant);
    wrapper
}

pub(super) fn close_variant<O: Output>(out: &mut O, mut wrapper: O::Frame) -> Result<()> {
    out.keep(&mut wrapper, true)?;
    out.close(wrapper, 1)
}

/// A sequence or a tuple that is being written.
pub struct Container<H: Handle> {
    handle: H,
    open: Open<Frame<H>>,
}

impl<H: Handle> Container<H> {
    #[inline(always)]
    pub(super) fn new(mut handle: H, shape: Shape, length: Option<usize>) -> Self {
        Self { open: Open::new(handle.output(), shape, length), handle }
    }

    /// Writes all of `items`, without visiting those that the output skips.
    #[inline]
    pub(super) fn collect(
        handle: H,
        shape: Shape,
        mut items: impl Iterator<Item: Serialize>,
    ) -> Result<H::Ok> {
        let mut this = Self::new(handle, shape, exact_length(&items));
        while let Some(item) = items.next() {
            if !this.open.element(this.handle.output(), &item)? {
                this.open.skip(this.handle.output(), count(items));
                break;
            }
        }
        this.finish()
    }

    #[inline(always)]
    fn finish(mut self) -> Result<H::Ok> {
        let written = self.open.close(self.handle.output())?;
        self.handle.finish(written)
    }
}

macro_rules! sequences {
    ($($trait:ident::$method:ident)*) => {$(
        impl<H: Handle> ser::$trait for Container<H> {
            type Ok = H::Ok;
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.open.element(self.handle.output(), value).map(drop)
            }

            #[inline]
            fn end(self) -> Result<H::Ok> {
                self.finish()
            }
        }
    )*};
}

sequences! {
    SerializeSeq::serialize_element
    SerializeTuple::serialize_element
    SerializeTupleStruct::serialize_field
}

/// A map that is being written.
pub struct Entries<H: Handle> {
    map: Container<H>,
    /// The key given to `serialize_key`, until its value comes. The inner `None` is a key that the
    /// output chose to skip.
    key: Option<Option<SmallText>>,
}

impl<H: Handle> Entries<H> {
    #[inline(always)]
    pub(super) fn new(handle: H, length: Option<usize>) -> Self {
        Self { map: Container::new(handle, Shape::Map, length), key: None }
    }

    /// False if the output wants no more.
    #[inline]
    pub(super) fn entry<K, V>(&mut self, key: &K, value: &V) -> Result<bool>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        let Container { handle, open } = &mut self.map;
        let out = handle.output();
        let (mark, mut wanted) = (out.mark(), false);
        if let Err(error) =
            leaf::with_key(key, |key| wanted = out.member(&mut open.frame, open.count, key))
        {
            return out.bad_key(&mut open.frame, error).map(|()| true);
        }
        if !wanted {
            open.skip(out, 1);
            return Ok(false);
        }
        match write(out, value) {
            Ok(Written::Omitted) => out.rewind(mark),
            Ok(_) => open.keep(out, true)?,
            Err(error) => {
                out.rewind(mark);
                return Err(failed_entry(error, key));
            }
        }
        Ok(true)
    }

    pub(super) fn skip(&mut self, count: usize) {
        self.map.open.skip(self.map.handle.output(), count);
    }
}

#[cold]
fn failed_entry<K: Serialize + ?Sized>(error: Error, key: &K) -> Error {
    let mut text = SmallText::default();
    drop(leaf::with_key(key, |key| text.push(key)));
    error.in_member(text.as_str(), &[])
}

#[cold]
fn out_of_turn() -> Error {
    Error::custom("a map's keys and values must be serialized in turn")
}

impl<H: Handle> ser::SerializeMap for Entries<H> {
    type Ok = H::Ok;
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        if self.key.is_some() {
            return Err(out_of_turn());
        }
        let mut text = SmallText::default();
        self.key = Some(match leaf::with_key(key, |key| text.push(key)) {
            Ok(()) => Some(text),
            Err(error) => {
                self.map.handle.output().bad_key(&mut self.map.open.frame, error).map(|()| None)?
            }
        });
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        match self.key.take().ok_or_else(out_of_turn)? {
            Some(key) => self.entry(key.as_str(), value).map(drop),
            None => Ok(()),
        }
    }

    #[inline]
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        self.entry(key, value).map(drop)
    }

    #[inline]
    fn end(self) -> Result<H::Ok> {
        if self.key.is_some() { Err(out_of_turn()) } else { self.map.finish() }
    }
}

/// A struct that is being written.
pub struct Fields<H: Handle> {
    handle: H,
    state: Struct<Frame<H>>,
}

enum Struct<F> {
    Plain(Open<F>),
    /// serde_json's `RawValue` or `Number`, whose one field is JSON text; and how that was written.
    Text(Option<Written>),
}

impl<H: Handle> Fields<H> {
    #[inline(always)]
    pub(super) fn new(mut handle: H, name: &'static str, length: usize) -> Self {
        let state = match is_serde_json_text(name) {
            true => Struct::Text(None),
            false => Struct::Plain(Open::new(handle.output(), Shape::Struct, Some(length))),
        };
        Self { handle, state }
    }
}

#[inline(always)]
fn is_serde_json_text(name: &str) -> bool {
    matches!(name.as_bytes(), [b'$', ..]) && matches!(name, SERDE_JSON_RAW | SERDE_JSON_NUMBER)
}

/// Any type can take those names, so the text is checked.
#[inline(never)]
fn write_foreign_json<O: Output>(out: &mut O, json: &str) -> Result<Written> {
    let mut cursor = Cursor::new(SliceRead::new(json.as_bytes()), Dialect::CHECKED);
    cursor.peek();
    let start = cursor.at;
    cursor.skip_value()?;
    let end = cursor.at;
    cursor.end()?;
    write_json(out, &json[start..end])
}

impl<H: Handle> ser::SerializeStruct for Fields<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<()> {
        let out = self.handle.output();
        match &mut self.state {
            Struct::Plain(open) => open.field(out, key, value),
            Struct::Text(written @ None) if is_serde_json_text(key) => {
                *written = Some(write_foreign_json(out, leaf::text_of(value)?.as_str())?);
                Ok(())
            }
            Struct::Text(_) => Err(out_of_turn()),
        }
    }

    #[inline(always)]
    fn end(mut self) -> Result<H::Ok> {
        let written = match self.state {
            Struct::Plain(open) => open.close(self.handle.output())?,
            Struct::Text(written) => written.ok_or_else(out_of_turn)?,
        };
        self.handle.finish(written)
    }
}

/// A tuple variant or a struct variant that is being written.
pub struct Variant<H: Handle> {
    name: &'static str,
    wrapper: Frame<H>,
    content: Container<H>,
}

impl<H: Handle> Variant<H> {
    pub(super) fn new(mut handle: H, name: &'static str, shape: Shape, length: usize) -> Self {
        let wrapper = open_variant(handle.output(), name);
        Self { name, wrapper, content: Container::new(handle, shape, Some(length)) }
    }

    fn finish(self) -> Result<H::Ok> {
        let Container { mut handle, open } = self.content;
        open.close(handle.output())?;
        close_variant(handle.output(), self.wrapper)?;
        handle.finish(Written::Filled)
    }
}

impl<H: Handle> ser::SerializeTupleVariant for Variant<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let Container { handle, open } = &mut self.content;
        open.element(handle.output(), value).map(drop).map_err(|error| error.in_field(self.name))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

impl<H: Handle> ser::SerializeStructVariant for Variant<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<()> {
        let Container { handle, open } = &mut self.content;
        open.field(handle.output(), key, value).map_err(|error| error.in_field(self.name))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

macro_rules! opaque_debug {
    ($($name:ident)*) => {$(
        impl<H: Handle> core::fmt::Debug for $name<H> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Container Entries Fields Variant);
