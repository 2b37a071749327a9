//! The `Serializer` behind all our formats. It maps serde's data model and our markers to the calls
//! of an [`Output`], and reports which values were empty.

use super::compound::{Container, Entries, Fields, Variant};
use super::marked::write_marked;
use super::output::{Handle, Output, Shape, Written};
use crate::binary_text::Bytes;
use crate::error::{Error, Result};
use crate::markers::detect::{self, Answer};
use crate::markers::is_marker;
use crate::print::Shortest;
use core::fmt::Display;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// Writes one value to the output of its handle.
#[derive(Debug)]
pub struct Writer<H>(pub(crate) H);

/// Writes `value` to `out`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn write<O: Output, T: Serialize + ?Sized>(out: &mut O, value: &T) -> Result<Written> {
    value.serialize(Writer(out))
}

impl<H: Handle> Writer<H> {
    #[cfg_attr(optimized, inline(always))]
    fn scalar(mut self, filled: bool, write: impl FnOnce(&mut H::Output)) -> Result<H::Ok> {
        write(self.0.output());
        self.0.finish(Written::filled_if(filled))
    }

    #[cfg_attr(optimized, inline(always))]
    fn with(mut self, write: impl FnOnce(&mut H::Output) -> Result<Written>) -> Result<H::Ok> {
        let written = write(self.0.output())?;
        self.0.finish(written)
    }

    #[cfg_attr(optimized, inline(always))]
    fn float(self, value: impl Shortest) -> Result<H::Ok> {
        self.with(|out| out.float(value).map(|()| Written::filled_if(value.into() != 0.0)))
    }

    fn wide(self, digits: &str) -> Result<H::Ok> {
        self.with(|out| out.try_number(digits).map(|()| Written::filled_if(digits != "0")))
    }
}

macro_rules! integers {
    ($to:ident: $($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<H::Ok> {
            self.scalar(value != 0, |out| out.$to(value.into()))
        }
    )*};
}

impl<H: Handle> Serializer for Writer<H> {
    type Ok = H::Ok;
    type Error = Error;
    type SerializeSeq = Container<H>;
    type SerializeTuple = Container<H>;
    type SerializeTupleStruct = Container<H>;
    type SerializeTupleVariant = Variant<H>;
    type SerializeMap = Entries<H>;
    type SerializeStruct = Fields<H>;
    type SerializeStructVariant = Variant<H>;

    integers!(signed: serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64));
    integers!(unsigned: serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64));

    fn serialize_i128(self, value: i128) -> Result<H::Ok> {
        self.wide(itoa::Buffer::new().format(value))
    }

    fn serialize_u128(self, value: u128) -> Result<H::Ok> {
        self.wide(itoa::Buffer::new().format(value))
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<H::Ok> {
        self.float(value)
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<H::Ok> {
        self.float(value)
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<H::Ok> {
        self.scalar(value, |out| out.literal(Some(value)))
    }

    fn serialize_char(self, value: char) -> Result<H::Ok> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<H::Ok> {
        self.with(|out| out.string(value).map(|()| Written::filled_if(!value.is_empty())))
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<H::Ok> {
        self.with(|out| out.display(&value))
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<H::Ok> {
        self.with(|out| write_bytes(out, value, Output::embedding(out).bytes))
    }

    #[inline]
    fn serialize_none(self) -> Result<H::Ok> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(mut self, value: &T) -> Result<H::Ok> {
        match write(self.0.output(), value)? {
            Written::Omitted => self.0.finish(Written::Omitted),
            _ => self.0.finish(Written::Filled),
        }
    }

    #[inline]
    fn serialize_unit(self) -> Result<H::Ok> {
        self.scalar(false, |out| out.literal(None))
    }

    #[inline]
    fn serialize_unit_struct(self, _name: &'static str) -> Result<H::Ok> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<H::Ok> {
        self.with(|out| out.string(variant).map(|()| Written::Filled))
    }

    #[cfg_attr(optimized, inline(always))]
    fn serialize_newtype_struct<T>(mut self, name: &'static str, value: &T) -> Result<H::Ok>
    where
        T: Serialize + ?Sized,
    {
        let out = self.0.output();
        let written = match is_marker(name) {
            true => write_marked(out, name, value),
            false => write(out, value).map(|written| match written {
                Written::OmittedEmpty => Written::Empty,
                _ => written,
            }),
        };
        self.0.finish(written?)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        mut self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<H::Ok> {
        super::compound::write_newtype_variant(self.0.output(), variant, value)?;
        self.0.finish(Written::Filled)
    }

    #[inline]
    fn serialize_seq(self, length: Option<usize>) -> Result<Container<H>> {
        Ok(Container::new(self.0, Shape::Array, length))
    }

    #[inline]
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Result<H::Ok> {
        Container::collect(self.0, Shape::Array, items.into_iter())
    }

    #[inline]
    fn serialize_tuple(self, length: usize) -> Result<Container<H>> {
        self.serialize_seq(Some(length))
    }

    #[inline]
    fn serialize_tuple_struct(self, _name: &'static str, length: usize) -> Result<Container<H>> {
        self.serialize_seq(Some(length))
    }

    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Variant<H>> {
        Ok(Variant::new(self.0, variant, Shape::Array, length))
    }

    #[inline]
    fn serialize_map(self, length: Option<usize>) -> Result<Entries<H>> {
        Ok(Entries::new(self.0, length))
    }

    fn collect_map<K, V, I>(self, entries: I) -> Result<H::Ok>
    where
        K: Serialize,
        V: Serialize,
        I: IntoIterator<Item = (K, V)>,
    {
        let mut entries = entries.into_iter();
        let mut map = Entries::new(self.0, super::compound::exact_length(&entries));
        while let Some((key, value)) = entries.next() {
            if !map.entry(&key, &value, |_, _| Ok(()))? {
                map.skip(super::compound::count(entries));
                break;
            }
        }
        map.end()
    }

    #[inline]
    fn serialize_struct(self, name: &'static str, length: usize) -> Result<Fields<H>> {
        Ok(Fields::new(self.0, name, length))
    }

    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Variant<H>> {
        Ok(Variant::new(self.0, variant, Shape::Struct, length))
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(self.0.embedding()))
    }
}

pub(super) fn write_bytes<O: Output>(out: &mut O, bytes: &[u8], form: Bytes) -> Result<Written> {
    match form {
        Bytes::Array => Container::collect(out, Shape::Bytes, bytes.iter()),
        _ => out.encoded(bytes, form).map(|()| Written::filled_if(!bytes.is_empty())),
    }
}

/// Expands to the body of an `impl serde::Serializer` that forwards each call to the [`Writer`] of
/// a root handle. A serializer with options also passes an expression for its `Embedding`.
macro_rules! forward_to_writer {
    // The methods for all but numbers, literals, options and newtype structs.
    (@rest |$this:ident| $make:expr) => {
        $crate::ser::writer::forward_to_writer! { @each |$this| $make;
            serialize_char[](value: char) -> Ok;
            serialize_str[](value: &str) -> Ok; serialize_bytes[](value: &[u8]) -> Ok;
            serialize_unit_struct[](name: &'static str) -> Ok;
            serialize_unit_variant[](name: &'static str, index: u32, variant: &'static str) -> Ok;
            serialize_newtype_variant[T: serde::Serialize + ?Sized]
                (name: &'static str, index: u32, variant: &'static str, value: &T) -> Ok;
            serialize_seq[](length: Option<usize>) -> SerializeSeq;
            serialize_tuple[](length: usize) -> SerializeTuple;
            serialize_tuple_struct[](name: &'static str, length: usize) -> SerializeTupleStruct;
            serialize_tuple_variant[]
                (name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeTupleVariant;
            serialize_map[](length: Option<usize>) -> SerializeMap;
            serialize_struct[](name: &'static str, length: usize) -> SerializeStruct;
            serialize_struct_variant[]
                (name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeStructVariant;
            collect_str[T: core::fmt::Display + ?Sized](value: &T) -> Ok;
            collect_seq[I: IntoIterator<Item: serde::Serialize>](items: I) -> Ok;
            collect_map[K: serde::Serialize, V: serde::Serialize, I: IntoIterator<Item = (K, V)>](entries: I) -> Ok;
        }
    };
    (@each |$this:ident| $make:expr;
     $($method:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $result:ident;)*) => {$(
        #[inline]
        fn $method<$($generics)*>(self, $($argument: $type),*) -> $crate::Result<Self::$result> {
            let $this = self;
            serde::Serializer::$method($crate::ser::writer::Writer($make), $($argument),*)
        }
    )*};
    ($handle:ty, |$this:ident| $make:expr) => {
        $crate::ser::writer::forward_to_writer!(
            $handle, |$this| $make, |_this| $crate::ser::output::Embedding::PLAIN
        );
    };
    ($handle:ty, |$this:ident| $make:expr, |$asked:ident| $embedding:expr) => {
        type Ok = <$handle as $crate::ser::output::Handle>::Ok;
        type Error = $crate::Error;
        type SerializeSeq = $crate::ser::compound::Container<$handle>;
        type SerializeTuple = Self::SerializeSeq;
        type SerializeTupleStruct = Self::SerializeSeq;
        type SerializeTupleVariant = $crate::ser::compound::Variant<$handle>;
        type SerializeMap = $crate::ser::compound::Entries<$handle>;
        type SerializeStruct = $crate::ser::compound::Fields<$handle>;
        type SerializeStructVariant = Self::SerializeTupleVariant;

        $crate::ser::writer::forward_to_writer! { @each |$this| $make;
            serialize_bool[](value: bool) -> Ok;
            serialize_i8[](value: i8) -> Ok; serialize_u8[](value: u8) -> Ok;
            serialize_i16[](value: i16) -> Ok; serialize_u16[](value: u16) -> Ok;
            serialize_i32[](value: i32) -> Ok; serialize_u32[](value: u32) -> Ok;
            serialize_i64[](value: i64) -> Ok; serialize_u64[](value: u64) -> Ok;
            serialize_i128[](value: i128) -> Ok; serialize_u128[](value: u128) -> Ok;
            serialize_f32[](value: f32) -> Ok; serialize_f64[](value: f64) -> Ok;
            serialize_none[]() -> Ok; serialize_unit[]() -> Ok;
            serialize_some[T: serde::Serialize + ?Sized](value: &T) -> Ok;
            serialize_newtype_struct[T: serde::Serialize + ?Sized](name: &'static str, value: &T) -> Ok;
        }

        $crate::ser::writer::forward_to_writer!(@rest |$this| $make);

        #[inline]
        fn is_human_readable(&self) -> bool {
            let $asked = self;
            $crate::markers::detect::answer($crate::markers::detect::Answer::Writer($embedding))
        }
    };
}

pub(crate) use forward_to_writer;
