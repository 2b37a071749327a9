//! Fields of bytes that are written as text: the traits for their types, and what the codecs share.

pub mod base64;
pub mod hex;
pub mod hex_prefixed;
pub(crate) mod prefixed;
mod with_options;

pub use self::base64::Base64;
pub use self::hex::Hex;
pub use prefixed::Bech32;

use super::text::read_str;
use crate::binary_text::Bytes;
use crate::error::{Error, ErrorKind};
use crate::markers::{self, AsBytes, is_our_writer};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::DeserializeSeed;
use serde::{Deserializer, Serialize, Serializer};
use with_options::BytesWithOptions;

/// Bytes, or an `Option` of them, to be written as text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Vec<u8>`, `[u8; N]`, a slice of bytes, or an `Option` of one"
)]
pub trait ToBytes {
    /// The number of bytes, if the type fixes it.
    const LENGTH: Option<usize> = None;
    /// Whether the type may be written as null.
    const IS_OPTION: bool = false;

    /// Serializes the bytes as a string, encoded by `codec`.
    fn write<S: Serializer>(&self, codec: impl Codec, serializer: S) -> Result<S::Ok, S::Error>;
}

/// Bytes, or an `Option` of them, to be read from text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Vec<u8>`, `[u8; N]`, `Box<[u8]>`, or an `Option` of one"
)]
pub trait FromBytes: Sized {
    /// Deserializes the bytes from a string, decoded by `codec`.
    fn read<'de, D: Deserializer<'de>>(codec: impl Codec, from: D) -> Result<Self, D::Error>;
}

/// An encoding of bytes as a string.
pub trait Codec: Copy {
    /// What an error says was expected.
    const EXPECTED: &'static str;
    /// The value of `ReadOptions::bytes` that selects this encoding, if there is one.
    const FORM: Option<Bytes> = None;

    fn write<S: Serializer>(self, bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error>;
    fn decode(self, text: &str) -> crate::Result<Vec<u8>>;

    /// Decodes `text` into `bytes`, and fails unless the lengths match.
    fn decode_into(self, text: &str, bytes: &mut [u8]) -> crate::Result<()> {
        copy_exactly(&self.decode(text)?, bytes)
    }
}

/// Serializes a reference, or deserializes a `PhantomData`'s type, through the codec `C`.
#[derive(Debug)]
pub struct Encoded<C, X>(pub C, pub X);

impl<C: Codec, T: ToBytes + ?Sized> Serialize for Encoded<C, &T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.1.write(self.0, serializer)
    }
}

impl<'de, C: Codec, T: FromBytes> DeserializeSeed<'de> for Encoded<C, PhantomData<T>> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::read(self.0, deserializer)
    }
}

impl ToBytes for [u8] {
    #[inline]
    fn write<S: Serializer>(&self, codec: impl Codec, serializer: S) -> Result<S::Ok, S::Error> {
        codec.write(self, serializer)
    }
}

impl<T: ToBytes> ToBytes for Option<T> {
    const LENGTH: Option<usize> = T::LENGTH;
    const IS_OPTION: bool = true;

    fn write<S: Serializer>(&self, codec: impl Codec, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_ref().map(|bytes| Encoded(codec, bytes)).serialize(serializer)
    }
}

macro_rules! written_as {
    ($([$($generics:tt)*] $type:ty => $target:ty, $length:expr;)*) => {$(
        impl<$($generics)*> ToBytes for $type {
            const LENGTH: Option<usize> = $length;
            const IS_OPTION: bool = <$target>::IS_OPTION;

            #[inline]
            fn write<S: Serializer>(&self, codec: impl Codec, to: S) -> Result<S::Ok, S::Error> {
                <$target>::write(self, codec, to)
            }
        }
    )*};
}

written_as! {
    [] Vec<u8> => [u8], None;
    [] Cow<'_, [u8]> => [u8], None;
    [const N: usize] [u8; N] => [u8], Some(N);
    [T: ToBytes + ?Sized] &T => T, T::LENGTH;
    [T: ToBytes + ?Sized] Box<T> => T, T::LENGTH;
}

macro_rules! read_as_vec {
    ($($type:ty),*) => {$(
        impl FromBytes for $type {
            fn read<'de, D: Deserializer<'de>>(codec: impl Codec, from: D) -> Result<Self, D::Error> {
                match BytesWithOptions::of(codec, &from) {
                    Some(reader) => from.deserialize_option(reader).map(|it| it.unwrap_or_default().into()),
                    None => read_str(from, expected(codec), |text| codec.decode(text).map(Into::into)),
                }
            }
        }
    )*};
}

read_as_vec!(Vec<u8>, Box<[u8]>, Cow<'_, [u8]>);

impl<const N: usize> FromBytes for [u8; N] {
    #[inline]
    fn read<'de, D: Deserializer<'de>>(codec: impl Codec, from: D) -> Result<Self, D::Error> {
        let mut bytes = [0; N];
        match BytesWithOptions::of(codec, &from) {
            Some(reader) => {
                if let Some(decoded) = from.deserialize_option(reader)? {
                    copy_exactly(&decoded, &mut bytes).map_err(Error::into_de)?;
                }
            }
            None => read_str(from, expected(codec), |text| codec.decode_into(text, &mut bytes))?,
        }
        Ok(bytes)
    }
}

impl<T: FromBytes> FromBytes for Option<T> {
    fn read<'de, D: Deserializer<'de>>(codec: impl Codec, from: D) -> Result<Self, D::Error> {
        /// Wraps the result of a seed in `Some`.
        struct Present<X>(X);

        impl<'de, X: DeserializeSeed<'de>> DeserializeSeed<'de> for Present<X> {
            type Value = Option<X::Value>;

            fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
                self.0.deserialize(from).map(Some)
            }
        }

        super::nullempty::OrDefault(Present(Encoded(codec, PhantomData))).deserialize(from)
    }
}

fn expected<C: Codec>(_: C) -> &'static str {
    C::EXPECTED
}

fn copy_exactly(decoded: &[u8], bytes: &mut [u8]) -> crate::Result<()> {
    if decoded.len() != bytes.len() {
        let text = format!("invalid length {}, expected {} bytes", decoded.len(), bytes.len());
        return Err(Error::plain(ErrorKind::InvalidLength, text));
    }
    bytes.copy_from_slice(decoded);
    Ok(())
}

/// Serializes `bytes` as text. Our formats receive the bytes themselves, so that they can truncate
/// them and encode straight into the output.
#[cfg_attr(optimized, inline(always))]
fn write_encoded<S: Serializer>(bytes: &[u8], form: Bytes, to: S) -> Result<S::Ok, S::Error> {
    if is_our_writer(&to) {
        let name = if form == Bytes::Hex { markers::HEX } else { markers::BASE64 };
        to.serialize_newtype_struct(name, &AsBytes(bytes))
    } else {
        to.serialize_str(form.encode_to_text(bytes).as_str())
    }
}

/// Declares the functions of a `with`-module for `$codec`.
macro_rules! with_functions {
    ($codec:expr) => {
        /// Writes `bytes` as a string, and `None` as null.
        #[inline]
        pub fn serialize<T, S>(bytes: &T, serializer: S) -> Result<S::Ok, S::Error>
        where
            T: super::ToBytes + ?Sized,
            S: serde::Serializer,
        {
            bytes.write($codec, serializer)
        }

        /// Reads bytes from a string. An array needs exactly its length.
        #[inline]
        pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
        where
            T: super::FromBytes,
            D: serde::Deserializer<'de>,
        {
            T::read($codec, deserializer)
        }
    };
}

/// Declares the functions of a `with`-module for `$codec`, and the traits of its wrapper type.
macro_rules! with_module {
    ($wrapper:ident, $codec:expr, $form:expr) => {
        super::with_functions!($codec);

        impl<T: super::ToBytes> serde::Serialize for $wrapper<T> {
            #[inline]
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serialize(&self.0, serializer)
            }
        }

        impl<'de, T: super::FromBytes> serde::Deserialize<'de> for $wrapper<T> {
            #[inline]
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                deserialize(from).map(Self)
            }
        }

        impl<T: AsRef<[u8]>> core::fmt::Display for $wrapper<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad($form.encode_to_text(self.0.as_ref()).as_str())
            }
        }

        impl<T: super::FromBytes> core::str::FromStr for $wrapper<T> {
            type Err = crate::Error;

            fn from_str(text: &str) -> crate::Result<Self> {
                let text = crate::lex::string::Text::Borrowed(text);
                deserialize(crate::de::map_key::Key::new(text)).map(Self)
            }
        }

        impl<T: crate::IsEmpty> crate::IsEmpty for $wrapper<T> {
            fn is_empty(&self) -> bool {
                self.0.is_empty()
            }
        }

        impl<T> From<T> for $wrapper<T> {
            fn from(bytes: T) -> Self {
                Self(bytes)
            }
        }

        impl<T> core::ops::Deref for $wrapper<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> core::ops::DerefMut for $wrapper<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    };
}

use {with_functions, with_module};
