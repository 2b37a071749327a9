//! Reading JSON into any type that implements `Deserialize`.

pub(crate) mod access;
pub(crate) mod deserializer;
mod edge_cases;
mod ending;
mod extras;
pub(crate) mod keys;
pub(crate) mod map_key;
mod next_child;
pub(crate) mod options;
pub(crate) mod quoted_number;
mod raw;
mod stream;
mod typed;
mod unfinished;
pub(crate) mod unit_variant;
#[cfg(feature = "std")]
mod utf8_reader;
mod variant;

#[cfg(feature = "std")]
pub use crate::input::reader::IoRead;
pub use crate::input::{Read, SliceRead, StrRead};
pub use deserializer::Deserializer;
pub use options::ReadOptions;
pub use stream::StreamDeserializer;
#[cfg(feature = "std")]
pub use utf8_reader::{Encoding, Utf8Reader};

pub(crate) use options::equal_in_any_case;

use crate::error::Result;
use serde::Deserialize;

/// Reads a `T` from UTF-8 JSON. A byte-order mark is skipped, and `T` may borrow from `input`.
///
/// ```
/// let (name, sizes): (&str, Vec<u8>) = usher_json::from_slice(br#"["a", [1, 2]]"#)?;
/// assert_eq!((name, sizes), ("a", vec![1, 2]));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the input is not exactly one JSON value, is nested more than 128 deep, or does not fit
/// `T`.
#[inline]
pub fn from_slice<'a, T: Deserialize<'a>>(input: &'a [u8]) -> Result<T> {
    Deserializer::from_slice(input).read_whole()
}

/// Like [`from_slice`], from a `str`.
///
/// ```
/// assert_eq!(usher_json::from_str::<Option<f64>>("1.5e3")?, Some(1500.0));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`from_slice`] does.
#[inline]
pub fn from_str<'a, T: Deserialize<'a>>(input: &'a str) -> Result<T> {
    Deserializer::from_str(input).read_whole()
}

/// Reads a `T` from all the bytes of `reader`, in UTF-8 or UTF-16. The reader needs no buffer.
///
/// It waits for the end of the input; to take one value from an open connection, use a
/// [`StreamDeserializer`].
///
/// ```
/// let utf16: &[u8] = b"\xff\xfe[\x001\x00]\x00";
/// assert_eq!(usher_json::from_reader::<_, Vec<u8>>(utf16)?, [1]);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`from_slice`] does, if `reader` fails, or if the value is longer than 1 GiB.
#[cfg(feature = "std")]
pub fn from_reader<R: std::io::Read, T: serde::de::DeserializeOwned>(reader: R) -> Result<T> {
    from_reader_with_options(reader, &ReadOptions::new())
}

/// Like [`from_slice`], with options.
///
/// ```
/// use usher_json::{ReadOptions, from_slice_with_options};
///
/// let sizes: Vec<u8> = from_slice_with_options(b"[1, /* two */ 2,]", &ReadOptions::lenient())?;
/// assert_eq!(sizes, [1, 2]);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the input is not exactly one value that `options` allow, or does not fit `T`.
pub fn from_slice_with_options<'a, T: Deserialize<'a>>(
    input: &'a [u8],
    options: &ReadOptions,
) -> Result<T> {
    Deserializer::from_slice(input).with_options(options).read_whole()
}

/// Like [`from_str`], with options.
///
/// ```
/// use usher_json::{ReadOptions, from_str_with_options};
///
/// assert_eq!(from_str_with_options::<u8>("1 // one", &ReadOptions::lenient())?, 1);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`from_slice_with_options`] does.
pub fn from_str_with_options<'a, T: Deserialize<'a>>(
    input: &'a str,
    options: &ReadOptions,
) -> Result<T> {
    Deserializer::from_str(input).with_options(options).read_whole()
}

/// Like [`from_reader`], with options.
///
/// ```
/// use usher_json::{ErrorKind, ReadOptions, Value, from_reader_with_options};
///
/// let read = from_reader_with_options::<_, Value>(&b"[1, 2]"[..], &ReadOptions::new().max_bytes(4));
/// assert_eq!(read.unwrap_err().kind(), ErrorKind::SizeLimit);
/// ```
///
/// # Errors
///
/// Fails as [`from_slice_with_options`] does, or if `reader` fails.
#[cfg(feature = "std")]
pub fn from_reader_with_options<R: std::io::Read, T: serde::de::DeserializeOwned>(
    mut reader: R,
    options: &ReadOptions,
) -> Result<T> {
    // With a trait object, a type's `Deserialize` is compiled once for all readers.
    let reader: &mut dyn std::io::Read = &mut reader;
    Deserializer::from_reader(reader).with_options(options).read_whole()
}
