//! `with = "usher_json::text"`: a string, through `Display` and `FromStr`.
//!
//! The field may also be an `Option` of such a type, with `None` as null.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Peer {
//!     #[serde(with = "usher_json::text")]
//!     addr: std::net::SocketAddr,
//! }
//!
//! let json = r#"{"addr":"192.0.2.1:80"}"#;
//! let peer: Peer = usher_json::from_str(json)?;
//! assert_eq!(peer.addr.port(), 80);
//! assert_eq!(usher_json::to_string(&peer)?, json);
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::error::{Error, ErrorKind};
use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;
use serde::de::{self, DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use shapes::{FromText, Optional, Plain, ToText};

/// The type to name in `#[schemars(with = "...")]`, for a field of type `T`.
#[cfg(feature = "schemars")]
pub type Schema<T = str> = crate::schema::forms::TextSchema<T>;

/// Writes what `value` displays as. `Shape` is inferred.
pub fn serialize<T, Shape, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: ToText<Shape> + ?Sized,
    S: Serializer,
{
    value.write(serializer)
}

/// Reads a string and parses it. `Shape` is inferred.
pub fn deserialize<'de, T, Shape, D>(deserializer: D) -> Result<T, D::Error>
where
    T: FromText<Shape>,
    D: Deserializer<'de>,
{
    T::read(deserializer)
}

/// A later std could implement `Display` for `Option`, so one trait cannot have impls for both `T`
/// and `Option<T>`. A type parameter makes them two traits, and the compiler infers the one that
/// applies.
mod shapes {
    use serde::{Deserializer, Serializer};

    /// Selects the impls for a type itself.
    #[derive(Debug)]
    pub struct Plain;

    /// Selects the impls for an `Option`.
    #[derive(Debug)]
    pub struct Optional;

    /// A type that can be written through `Display`.
    #[diagnostic::on_unimplemented(message = "`text` needs `Display`, which `{Self}` lacks")]
    pub trait ToText<Shape> {
        fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
    }

    #[diagnostic::on_unimplemented(
        message = "`text` needs `FromStr` with an error that is `Display`, which `{Self}` lacks"
    )]
    /// A type that can be read through `FromStr`.
    pub trait FromText<Shape>: Sized {
        fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
    }
}

impl<T: Display + ?Sized> ToText<Plain> for T {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<T: Display> ToText<Optional> for Option<T> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_ref().map(Text::<_, Plain>::new).serialize(serializer)
    }
}

impl<T: FromStr<Err: Display>> FromText<Plain> for T {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_str(deserializer, "a string", |text| {
            text.parse().map_err(|why| Error::message(ErrorKind::InvalidValue, why, "invalid text"))
        })
    }
}

impl<T: FromStr<Err: Display>> FromText<Optional> for Option<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// Deserializes `T` through `FromStr`.
        struct Parsed<T>(T);

        impl<'de, T: FromText<Plain>> Deserialize<'de> for Parsed<T> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                T::read(deserializer).map(Self)
            }
        }

        Ok(Option::deserialize(deserializer)?.map(|Parsed(value)| value))
    }
}

/// Serializes a reference, or deserializes a `PhantomData`'s type, through `Display` and `FromStr`.
#[doc(hidden)]
#[derive(Debug)]
pub struct Text<X, Shape>(X, PhantomData<Shape>);

impl<X, Shape> Text<X, Shape> {
    /// Wraps a reference or a `PhantomData`.
    pub fn new(inner: X) -> Self {
        Self(inner, PhantomData)
    }
}

impl<T: ToText<Shape> + ?Sized, Shape> Serialize for Text<&T, Shape> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

impl<'de, T: FromText<Shape>, Shape> DeserializeSeed<'de> for Text<PhantomData<T>, Shape> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::read(deserializer)
    }
}

/// Reads a string and passes it to `parse`, without copying it.
#[inline]
pub(super) fn read_str<'de, T, D: Deserializer<'de>>(
    deserializer: D,
    expected: &'static str,
    parse: impl FnOnce(&str) -> crate::Result<T>,
) -> Result<T, D::Error> {
    /// The visitor: what it expects, and the function that parses.
    struct Parse<F>(&'static str, F);

    impl<T, F: FnOnce(&str) -> crate::Result<T>> Visitor<'_> for Parse<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }

        #[inline]
        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            (self.1)(text).map_err(Error::into_de)
        }
    }

    // Some formats support `deserialize_str` only up to the size of a scratch buffer.
    deserializer.deserialize_string(Parse(expected, parse))
}
