//! Reading a `Cow` under `#[serde(borrow)]`, which borrows where the input allows.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use serde::de::{Deserializer, Visitor};

/// Reads a string. The field's type need only be spelled `Cow`.
pub fn borrow_str<'de: 'a, 'a, D, T>(from: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: From<Cow<'a, str>>,
{
    from.deserialize_str(Text).map(T::from)
}

/// The same for bytes.
pub fn borrow_bytes<'de: 'a, 'a, D, T>(from: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: From<Cow<'a, [u8]>>,
{
    from.deserialize_bytes(Bytes).map(T::from)
}

/// A visitor's methods, each of which only converts its argument.
macro_rules! convert {
    ($($method:ident($type:ty) => $convert:expr;)*) => {$(
        #[inline]
        fn $method<E>(self, value: $type) -> Result<Self::Value, E> {
            Ok($convert(value))
        }
    )*};
}

/// Our readers give no bytes to a type that asks for a string.
struct Text;

impl<'de> Visitor<'de> for Text {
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

struct Bytes;

impl<'de> Visitor<'de> for Bytes {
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
