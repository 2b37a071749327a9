//! Extracting the text or bytes from a value that serializes as one scalar: a map key, or the
//! content of a marker.

use crate::binary_text::Bytes;
use crate::error::{Code, Error, Result};
use crate::markers;
use crate::markers::detect::{self, Answer};
use crate::package::SERDE_JSON_ERRORS;
use crate::print::Shortest;
use crate::print::small_text::SmallText;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use core::fmt::Display;
use serde::ser::{Impossible, Serialize, Serializer};

/// The scalar that a value serialized as. Numbers, bools and unit variants become the text that
/// they have as map keys.
pub(crate) enum Leaf<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    /// JSON text from a [`Checked`], which needs no validation.
    Json(&'a str),
}

/// One well-formed JSON value with no white space around it. It serializes as a string, but
/// [`capture`] recognizes it and skips validation. No other crate can create one.
pub(crate) struct Checked<'a>(pub(crate) &'a str);

impl Serialize for Checked<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        match typeid::of::<S::Ok>() == typeid::of::<Captured>() {
            true => serializer.serialize_some(&Trusted(self.0)),
            false => serializer.serialize_str(self.0),
        }
    }
}

/// The private type by which a [`Checked`] identifies itself to [`capture`].
struct Trusted<'a>(&'a str);

impl Serialize for Trusted<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0)
    }
}

/// The `Ok` type of [`capture`], by which a value can detect that it is being captured.
pub(crate) struct Captured;

/// Passes the scalar that `value` serializes as to `take`. Any other value fails with "key must be
/// a string".
pub(crate) fn capture<T: Serialize + ?Sized>(
    value: &T,
    take: &mut dyn FnMut(Leaf<'_>) -> Result<()>,
) -> Result<()> {
    value.serialize(Capture(take)).map(drop)
}

/// Passes the text of a map key to `take`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn with_key<T: Serialize + ?Sized>(key: &T, take: impl FnOnce(&str)) -> Result<()> {
    let take = |leaf: Leaf<'_>| match leaf {
        Leaf::Text(text) | Leaf::Json(text) => {
            take(text);
            Ok(())
        }
        Leaf::Bytes(_) => not_a_string(),
    };
    key.serialize(Capture(take)).map(drop)
}

/// Returns a copy of the text that `value` has as a map key.
#[cold]
#[inline(never)]
pub(crate) fn text_of<T: Serialize + ?Sized>(value: &T) -> Result<SmallText> {
    let mut text = SmallText::default();
    with_key(value, |key| text.push(key)).map(|()| text)
}

/// Whether an error's path needs a copy of a key of type `K`, made before its value is written.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn must_copy_for_path<K: ?Sized>() -> bool {
    !SERDE_JSON_ERRORS && !is_repeatable::<K>()
}

/// Returns whether `K` is one of std's usual key types, which serialize identically every time.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_repeatable<K: ?Sized>() -> bool {
    macro_rules! among {
        ($($type:ty),*) => {
            $(typeid::of::<K>() == typeid::of::<$type>() || typeid::of::<K>() == typeid::of::<&$type>())||*
        };
    }
    among!(str, &str, String, Box<str>, Cow<'_, str>, Rc<str>, char, bool)
        || among!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize)
}

/// Adds `key`, which must be [repeatable](is_repeatable), to the path of its value's error.
#[cold]
pub(crate) fn in_entry<K: Serialize + ?Sized>(error: Error, key: &K) -> Error {
    if SERDE_JSON_ERRORS {
        return error;
    }
    error.in_member(text_of(key).unwrap_or_default().as_str(), &[])
}

#[cold]
pub(crate) fn not_a_string<T>() -> Result<T> {
    Err(Error::code(Code::KeyNotString))
}

/// The serializer behind [`capture`].
struct Capture<F>(F);

impl<F: FnOnce(Leaf<'_>) -> Result<()>> Capture<F> {
    fn float(self, value: impl Shortest) -> Result<Captured> {
        if !value.into().is_finite() {
            return Err(Error::code(Code::NonFiniteKey));
        }
        value.with_text(|text| self.serialize_str(text))
    }
}

macro_rules! integers {
    ($($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<Captured> {
            self.serialize_str(itoa::Buffer::new().format(value))
        }
    )*};
}

/// Declares the methods of a key serializer that fail, because JSON has no such keys.
macro_rules! refuse_all_but_scalars {
    () => {
        $crate::ser::leaf::refuse_all_but_scalars! {
            serialize_none() -> Ok;
            serialize_unit() -> Ok;
            serialize_unit_struct(&'static str) -> Ok;
            serialize_seq(Option<usize>) -> SerializeSeq;
            serialize_tuple(usize) -> SerializeTuple;
            serialize_tuple_struct(&'static str, usize) -> SerializeTupleStruct;
            serialize_tuple_variant(&'static str, u32, &'static str, usize) -> SerializeTupleVariant;
            serialize_map(Option<usize>) -> SerializeMap;
            serialize_struct(&'static str, usize) -> SerializeStruct;
            serialize_struct_variant(&'static str, u32, &'static str, usize) -> SerializeStructVariant;
        }

        fn serialize_newtype_variant<T: serde::Serialize + ?Sized>(
            self,
            _name: &'static str,
            _index: u32,
            _variant: &'static str,
            _value: &T,
        ) -> $crate::Result<Self::Ok> {
            $crate::ser::leaf::not_a_string()
        }
    };
    ($($method:ident($($type:ty),*) -> $result:ident;)*) => {$(
        fn $method(self, $(_: $type),*) -> $crate::Result<Self::$result> {
            $crate::ser::leaf::not_a_string()
        }
    )*};
}

pub(crate) use refuse_all_but_scalars;

impl<F: FnOnce(Leaf<'_>) -> Result<()>> Serializer for Capture<F> {
    type Ok = Captured;
    type Error = Error;
    type SerializeSeq = Impossible<Captured, Error>;
    type SerializeTuple = Self::SerializeSeq;
    type SerializeTupleStruct = Self::SerializeSeq;
    type SerializeTupleVariant = Self::SerializeSeq;
    type SerializeMap = Self::SerializeSeq;
    type SerializeStruct = Self::SerializeSeq;
    type SerializeStructVariant = Self::SerializeSeq;

    integers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }

    refuse_all_but_scalars!();

    #[cfg_attr(optimized, inline(always))]
    fn serialize_str(self, value: &str) -> Result<Captured> {
        (self.0)(Leaf::Text(value)).map(|()| Captured)
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<Captured> {
        (self.0)(Leaf::Bytes(value)).map(|()| Captured)
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<Captured> {
        self.serialize_str(SmallText::of(&value)?.as_str())
    }

    fn serialize_bool(self, value: bool) -> Result<Captured> {
        self.serialize_str(if value { "true" } else { "false" })
    }

    fn serialize_char(self, value: char) -> Result<Captured> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_f32(self, value: f32) -> Result<Captured> {
        self.float(value)
    }

    fn serialize_f64(self, value: f64) -> Result<Captured> {
        self.float(value)
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Captured> {
        if typeid::of::<T>() != typeid::of::<Trusted<'_>>() {
            return value.serialize(self);
        }
        let mut take = Some(self.0);
        let mut take_trusted = |leaf: Leaf<'_>| match (leaf, take.take()) {
            (Leaf::Text(json), Some(take)) => take(Leaf::Json(json)),
            _ => not_a_string(),
        };
        capture(value, &mut take_trusted).map(|()| Captured)
    }

    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<Captured> {
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<Captured>
    where
        T: Serialize + ?Sized,
    {
        let form = match name {
            _ if !markers::is_marker(name) => return value.serialize(self),
            markers::RAW | markers::OMIT | markers::ABSENT => return not_a_string(),
            markers::FAILURE => return Err(Error::unpack(text_of(value)?.as_str())),
            markers::HEX => Bytes::Hex,
            markers::BASE64 => Bytes::Base64,
            _ => return value.serialize(self),
        };
        let mut text = SmallText::default();
        capture(value, &mut |leaf| {
            let Leaf::Bytes(bytes) = leaf else { return not_a_string() };
            text = form.encode_to_text(bytes);
            Ok(())
        })?;
        self.serialize_str(text.as_str())
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Capture)
    }
}
