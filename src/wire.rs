//! Values one at a time, in buffers of your own: append one, or decode one and get the rest.
//!
//! Every `append` leaves `dst` as it was on an error. Every `decode` skips leading white space,
//! reads one value, and returns the very next byte onward, unread and unchecked.
//!
//! ```
//! use usher_json::wire;
//!
//! let mut frame = b"EVENT ".to_vec();
//! wire::append(&mut frame, &[1, 2])?;
//! frame.extend_from_slice(b" and more");
//!
//! let (numbers, rest) = wire::decode::<Vec<u8>>(&frame[5..])?;
//! assert_eq!((numbers, rest), (vec![1, 2], &b" and more"[..]));
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::de::{Deserializer, ReadOptions};
use crate::error::{Code, Result};
use crate::field::__private::{Bech32Checksum, Encoded, Prefixed};
use crate::kernel::Buffer;
use crate::ser::{self, Options};
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::DeserializeSeed;
use serde::{Deserialize, Serialize};

/// Appends `value` as compact JSON. It allocates nothing if `dst` has room.
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`](crate::to_vec).
pub fn append<T: Serialize + ?Sized>(dst: &mut Vec<u8>, value: &T) -> Result<()> {
    Buffer::append_to(dst, |out| ser::append(out, value))
}

/// Appends `value` with `options`. A byte budget counts only what is appended.
///
/// # Errors
///
/// Fails in the same cases as [`to_vec_with_options`](crate::to_vec_with_options).
pub fn append_with_options<T: Serialize + ?Sized>(
    dst: &mut Vec<u8>,
    value: &T,
    options: &Options,
) -> Result<()> {
    Buffer::append_to(dst, |out| ser::append_with_options(out, value, options))
}

/// Appends `"key":value`, with no braces and no comma.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::wire::append_member(&mut out, "kind", &1)?;
/// assert_eq!(out, br#""kind":1"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`append`].
pub fn append_member<T: Serialize + ?Sized>(dst: &mut Vec<u8>, key: &str, value: &T) -> Result<()> {
    Buffer::append_to(dst, |out| {
        out.push_quoted(key);
        out.push(b':');
        ser::append(out, value).map_err(|error| error.in_member(key, &[]))
    })
}

/// Appends `data` as a JSON string of bech32 with the prefix `hrp`, by the rules of
/// [`bech32!`](crate::bech32!).
///
/// ```
/// let mut out = Vec::new();
/// usher_json::wire::append_bech32(&mut out, "a", &[])?;
/// assert_eq!(out, br#""a12uel5l""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `hrp` is not a valid prefix, or the string would exceed 5,000 characters.
#[cfg_attr(unoptimized, inline)]
pub fn append_bech32(dst: &mut Vec<u8>, hrp: &str, data: &[u8]) -> Result<()> {
    append(dst, &Encoded(Prefixed(hrp, Bech32Checksum::Bech32), data))
}

/// Reads one value, and returns it with the rest of `src`.
///
/// # Errors
///
/// Fails if `src` does not start with a JSON value that matches `T`.
pub fn decode<'a, T: Deserialize<'a>>(src: &'a [u8]) -> Result<(T, &'a [u8])> {
    decode_with_options(src, &ReadOptions::new())
}

/// Like [`decode`], with options.
///
/// # Errors
///
/// Fails if the value breaks a rule of `options`, and in the same cases as [`decode`].
pub fn decode_with_options<'a, T: Deserialize<'a>>(
    src: &'a [u8],
    options: &ReadOptions,
) -> Result<(T, &'a [u8])> {
    let mut de = Deserializer::from_slice(src).with_options(options);
    Ok((de.read()?, &src[de.byte_offset()..]))
}

/// Reads `"key":value`, and returns both with the rest of `src`.
///
/// ```
/// let (key, kind, rest) = usher_json::wire::decode_member::<u8>(br#" "kind": 1,"id":2"#)?;
/// assert_eq!((key.as_str(), kind, rest), ("kind", 1, &br#","id":2"#[..]));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `src` does not start with a key, a colon and a value that matches `T`.
pub fn decode_member<'a, T: Deserialize<'a>>(src: &'a [u8]) -> Result<(String, T, &'a [u8])> {
    let mut de = Deserializer::from_slice(src);
    if !de.cursor.sees(b'"') {
        return Err(de.cursor.unexpected(Code::ExpectedKey, Code::EofInObject));
    }
    let key = String::from(&*de.cursor.string()?);
    de.cursor.colon()?;
    let value = de.read().map_err(|error| error.in_member(&key, &[]))?;
    Ok((key, value, &src[de.byte_offset()..]))
}

/// Reads a JSON string of bech32 with the prefix `expected_hrp`, and returns its bytes with the rest
/// of `src`.
///
/// ```
/// let (data, rest) = usher_json::wire::decode_bech32(br#" "a12uel5l",1"#, "a")?;
/// assert_eq!((data, rest), (vec![], &b",1"[..]));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `src` does not start with a string of valid bech32 with that prefix.
#[cfg_attr(unoptimized, inline)]
pub fn decode_bech32<'a>(src: &'a [u8], expected_hrp: &str) -> Result<(Vec<u8>, &'a [u8])> {
    let mut de = Deserializer::from_slice(src);
    let data = Encoded(Prefixed(expected_hrp, Bech32Checksum::Bech32), PhantomData)
        .deserialize(&mut de)?;
    Ok((data, &src[de.byte_offset()..]))
}
