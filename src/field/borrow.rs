//! Reading a `Cow` under `#[serde(borrow)]`, which borrows where the input allows.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{DeserializeSeed, Deserializer, Visitor};

/// The seed for a field of type `T`, which is spelled `Cow<'a, B>` with `str` or `[u8]` for `B`.
#[derive(Debug)]
pub struct Borrowed<'a, B: ?Sized, T>(PhantomData<(&'a B, T)>);

impl<B: ?Sized, T> Borrowed<'_, B, T> {
    /// The seed itself.
    pub const SEED: Self = Self(PhantomData);

    /// Returns the function for `deserialize_with`.
    pub fn read<'de, D: Deserializer<'de>>(from: D) -> Result<T, D::Error>
    where
        Self: DeserializeSeed<'de, Value = T>,
    {
        Self::SEED.deserialize(from)
    }
}

impl<'de: 'a, 'a, T: From<Cow<'a, str>>> DeserializeSeed<'de> for Borrowed<'a, str, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        from.deserialize_str(CowStrVisitor).map(T::from)
    }
}

impl<'de: 'a, 'a, T: From<Cow<'a, [u8]>>> DeserializeSeed<'de> for Borrowed<'a, [u8], T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        from.deserialize_bytes(CowBytesVisitor).map(T::from)
    }
}

/// Declares visitor methods that only convert their argument.
macro_rules! convert {
    ($($method:ident($type:ty) => $convert:expr;)*) => {$(
        #[inline]
        fn $method<E>(self, value: $type) -> Result<Self::Value, E> {
            Ok($convert(value))
        }
    )*};
}

/// The visitor for a `Cow<str>`.
struct CowStrVisitor;

impl<'de> Visitor<'de> for CowStrVisitor {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    convert! {
        visit_borrowed_str(&'de str) => Cow::Borrowed;
        visit_str(&str) => |text| Cow::Owned(String::from(text));
        visit_string(String) => Cow::Owned;
    }
}

/// The visitor for a `Cow<[u8]>`.
struct CowBytesVisitor;

impl<'de> Visitor<'de> for CowBytesVisitor {
    type Value = Cow<'de, [u8]>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a byte array")
    }

    convert! {
        visit_borrowed_bytes(&'de [u8]) => Cow::Borrowed;
        visit_bytes(&[u8]) => |bytes| Cow::Owned(Vec::from(bytes));
        visit_byte_buf(Vec<u8>) => Cow::Owned;
        visit_borrowed_str(&'de str) => |text: &'de str| Cow::Borrowed(text.as_bytes());
        visit_str(&str) => |text| Cow::Owned(Vec::from(text));
        visit_string(String) => |text| Cow::Owned(Vec::from(text));
    }
}
