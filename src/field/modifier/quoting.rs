//! The serializer that produces the JSON text of a `string` field, without allocating for a scalar.

use crate::error::{Error, Result};
use crate::markers::detect::{self, Answer};
use crate::print::{Floats, Shortest};
use crate::ser::EmbeddedJson;
use crate::ser::compound::{Container, Entries, Fields, Variant};
use crate::ser::output::{Embedding, Handle, Written};
use crate::ser::writer::forward_to_writer;
use alloc::string::String;
use serde::{Serialize, Serializer};

/// Passes the JSON text of `value` to `take`.
#[inline]
pub(super) fn with_json<T: Serialize + ?Sized, R>(
    value: &T,
    embedding: Embedding,
    take: impl FnOnce(Result<&str>) -> R,
) -> R {
    match value.serialize(Quoting(embedding)) {
        Ok(Serialized::Literal(text)) => take(Ok(text)),
        Ok(Serialized::Unsigned(value)) => take(Ok(itoa::Buffer::new().format(value))),
        Ok(Serialized::Signed(value)) => take(Ok(itoa::Buffer::new().format(value))),
        Ok(Serialized::WideUnsigned(value)) => take(Ok(itoa::Buffer::new().format(value))),
        Ok(Serialized::WideSigned(value)) => take(Ok(itoa::Buffer::new().format(value))),
        Ok(Serialized::Single(value)) => value.with_text(|text| take(Ok(text))),
        Ok(Serialized::Double(value)) => value.with_text(|text| take(Ok(text))),
        Ok(Serialized::Text(text)) => take(Ok(&text)),
        Err(error) => take(Err(error)),
    }
}

/// A value that has been serialized. A scalar has yet to be printed.
enum Serialized {
    Literal(&'static str),
    Unsigned(u64),
    Signed(i64),
    WideUnsigned(u128),
    WideSigned(i128),
    Single(f32),
    Double(f64),
    Text(String),
}

/// The serializer that returns a scalar as it is, and anything else as JSON text.
struct Quoting(Embedding);

macro_rules! integers {
    ($($variant:ident: $($method:ident($type:ty))*;)*) => {$($(
        #[inline]
        fn $method(self, value: $type) -> Result<Serialized> {
            Ok(Serialized::$variant(value.into()))
        }
    )*)*};
}

macro_rules! floats {
    ($($variant:ident: $method:ident($type:ty);)*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<Serialized> {
            match value.is_finite() && self.0.floats == Floats::Rust {
                true => Ok(Serialized::$variant(value)),
                false => TextHandle::new(self.0).writer().$method(value),
            }
        }
    )*};
}

impl Serializer for Quoting {
    type Ok = Serialized;
    type Error = Error;
    type SerializeSeq = Container<TextHandle>;
    type SerializeTuple = Container<TextHandle>;
    type SerializeTupleStruct = Container<TextHandle>;
    type SerializeTupleVariant = Variant<TextHandle>;
    type SerializeMap = Entries<TextHandle>;
    type SerializeStruct = Fields<TextHandle>;
    type SerializeStructVariant = Variant<TextHandle>;

    integers! {
        Signed: serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64);
        Unsigned: serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64);
        WideSigned: serialize_i128(i128);
        WideUnsigned: serialize_u128(u128);
    }

    floats! {
        Single: serialize_f32(f32);
        Double: serialize_f64(f64);
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<Serialized> {
        Ok(Serialized::Literal(if value { "true" } else { "false" }))
    }

    #[inline]
    fn serialize_none(self) -> Result<Serialized> {
        Ok(Serialized::Literal("null"))
    }

    #[inline]
    fn serialize_unit(self) -> Result<Serialized> {
        self.serialize_none()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Serialized> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<Serialized>
    where
        T: Serialize + ?Sized,
    {
        match name.starts_with('$') {
            true => TextHandle::new(self.0).writer().serialize_newtype_struct(name, value),
            false => value.serialize(self),
        }
    }

    forward_to_writer!(@rest |this| TextHandle::new(this.0));

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(self.0))
    }
}

/// The handle of a value that is printed as it is serialized.
struct TextHandle(EmbeddedJson);

impl TextHandle {
    fn new(embedding: Embedding) -> Self {
        Self(EmbeddedJson::embedded(embedding))
    }

    fn writer(self) -> crate::ser::writer::Writer<Self> {
        crate::ser::writer::Writer(self)
    }
}

impl Handle for TextHandle {
    type Output = EmbeddedJson;
    type Ok = Serialized;

    #[inline]
    fn output(&mut self) -> &mut EmbeddedJson {
        &mut self.0
    }

    fn embedding(&self) -> Embedding {
        crate::ser::output::Output::embedding(&self.0)
    }

    fn finish(self, _written: Written) -> Result<Serialized> {
        Ok(Serialized::Text(self.0.into_string()))
    }
}
