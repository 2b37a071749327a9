//! Canonical JSON (RFC 8785): one text for each value, to hash or to sign.
//!
//! There is no white space. All keys are sorted by their UTF-16 units, those of structs and inside a
//! [`RawValue`](crate::RawValue) too. Strings have the fewest escapes, and numbers are written as
//! ECMAScript prints them.
//!
//! What another implementation might read differently is an error, with its path: NaN, an infinity,
//! an integer that a float would change, a key that an object has twice, and half of a surrogate
//! pair. Put an integer that may pass ±2<sup>53</sup> in a [`string`](crate::string) field.
//!
//! ```
//! #[derive(serde::Serialize)]
//! struct Payment { to: &'static str, amount: f64, id: u64 }
//!
//! let payment = Payment { to: "Zoë", amount: 12.0, id: 7 };
//! assert_eq!(usher_json::canonical::to_string(&payment)?, r#"{"amount":12,"id":7,"to":"Zoë"}"#);
//!
//! let error = usher_json::canonical::to_string(&Payment { id: u64::MAX, ..payment }).unwrap_err();
//! assert_eq!(error.pointer(), "/id");
//! # Ok::<(), usher_json::Error>(())
//! ```

use crate::error::{Code, Error, ErrorKind, Result};
use crate::kernel::Buffer;
use crate::lex::dialect::{Dialect, NonFinite};
use crate::print::{self, Floats, Shortest};
use crate::ser::layout::sort::{Sorter, Sorting};
use crate::ser::output::{Embedding, Output, Shape};
use crate::ser::replay::replay_in;
use crate::ser::writer::write;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use serde::Serialize;

/// Writes `value` as canonical JSON.
///
/// ```
/// let value = usher_json::json!({"b": 1e21, "a": -0.0});
/// assert_eq!(usher_json::canonical::to_vec(&value)?, br#"{"a":0,"b":1e+21}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the `Serialize` impl fails, or if a value has no canonical form, as the [module](self)
/// describes.
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    to_buffer(value).map(Buffer::into_vec)
}

/// Like [`to_vec`], into a `String`.
///
/// ```
/// let raw: &usher_json::RawValue = usher_json::from_str(r#"{ "b": 1.50, "a": "\u0041" }"#)?;
/// assert_eq!(usher_json::canonical::to_string(raw)?, r#"{"a":"A","b":1.5}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    to_buffer(value).map(Buffer::into_string)
}

fn to_buffer<T: Serialize + ?Sized>(value: &T) -> Result<Buffer> {
    let mut output = Canonical::default();
    write(&mut output, value)?;
    output.refused.map_or(Ok(output.out), Err)
}

/// An `f64` holds every integer up to this one.
const MAX_INTEGER: u64 = 1 << 53;

/// The [`Output`] that writes canonical JSON.
#[derive(Default)]
struct Canonical {
    out: Buffer,
    sorter: Sorter,
    /// Why the latest number has no canonical form. `keep` reports it, with the path.
    refused: Option<Error>,
}

/// The state of an open array or object.
struct CanonicalFrame {
    /// `None` for an array.
    sorting: Option<Sorting>,
    /// The index of the latest child, and the offset of its text.
    index: usize,
    start: usize,
}

impl Canonical {
    /// Writes the integer `text` if it is exactly how its nearest float is printed, as `1e16` is.
    #[cold]
    fn large_integer(&mut self, text: &str) {
        let start = self.out.len();
        let printed = self.float(text.parse().unwrap_or(f64::NAN));
        if printed.is_err() || self.out.as_bytes()[start..] != *text.as_bytes() {
            let text = "an integer beyond ±2^53 has no canonical form";
            self.refused = Some(Error::message(ErrorKind::InvalidValue, text, text));
        }
    }

    /// Drops the latest child, and adds it to the path of `error`.
    #[cold]
    fn drop_latest(&mut self, frame: &CanonicalFrame, error: Error) -> Error {
        self.out.truncate(frame.start);
        match frame.sorting {
            Some(sorting) => error.in_member(&from_units(self.sorter.begun(sorting)), &[]),
            None => error.in_element(frame.index),
        }
    }
}

impl Output for Canonical {
    type Frame = CanonicalFrame;
    type Mark = usize;

    #[inline]
    fn literal(&mut self, value: Option<bool>) {
        print::push_literal(&mut self.out, value);
    }

    #[inline]
    fn unsigned(&mut self, value: u64) {
        if value > MAX_INTEGER {
            return self.large_integer(itoa::Buffer::new().format(value));
        }
        print::push_unsigned(&mut self.out, value);
    }

    #[inline]
    fn signed(&mut self, value: i64) {
        if value.unsigned_abs() > MAX_INTEGER {
            return self.large_integer(itoa::Buffer::new().format(value));
        }
        print::push_signed(&mut self.out, value);
    }

    fn float(&mut self, value: impl Shortest) -> Result<()> {
        match value.into() {
            0.0 => self.out.push(b'0'),
            wide if wide.is_finite() => print::push_float(&mut self.out, value, Floats::Ecma),
            _ => return Err(Error::code(Code::NonFinite)),
        }
        Ok(())
    }

    fn number(&mut self, text: &str) {
        if text.contains(['.', 'e', 'E']) {
            self.refused = self.float(text.parse().unwrap_or(f64::NAN)).err();
        } else if let Ok(value) = text.parse() {
            self.signed(value);
        } else {
            self.large_integer(text);
        }
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        self.out.push_quoted(text);
        Ok(())
    }

    #[cfg_attr(unoptimized, inline)]
    fn raw(&mut self, json: &str) -> Result<()> {
        replay_in(Dialect::CHECKED, json, self)
    }

    #[inline]
    fn open(&mut self, shape: Shape, _length: Option<usize>) -> CanonicalFrame {
        self.out.push(if shape.is_array() { b'[' } else { b'{' });
        CanonicalFrame {
            sorting: (!shape.is_array()).then(|| self.sorter.open()),
            index: 0,
            start: 0,
        }
    }

    #[inline]
    fn element(&mut self, frame: &mut CanonicalFrame, index: usize) -> bool {
        (frame.index, frame.start) = (index, self.out.len());
        if index > 0 {
            self.out.push(b',');
        }
        true
    }

    fn member(&mut self, frame: &mut CanonicalFrame, index: usize, key: &str) -> bool {
        self.element(frame, index);
        if let Some(sorting) = frame.sorting {
            self.sorter.begin(sorting, &by_units(key), self.out.len(), self.out.len());
        }
        self.out.push_quoted(key);
        self.out.push(b':');
        true
    }

    #[inline]
    fn keep(&mut self, frame: &mut CanonicalFrame, _is_filled: bool) -> Result<()> {
        if let Some(error) = self.refused.take() {
            return Err(self.drop_latest(frame, error));
        }
        if let Some(sorting) = &mut frame.sorting {
            self.sorter.keep(sorting, self.out.len());
        }
        Ok(())
    }

    #[cfg_attr(unoptimized, inline)]
    fn close(&mut self, frame: CanonicalFrame, _count: usize) -> Result<()> {
        let Some(sorting) = frame.sorting else {
            self.out.push(b']');
            return Ok(());
        };
        if let Some(key) = self.sorter.repeated(sorting) {
            let text = alloc::format!("duplicate key {:?}", from_units(key));
            return Err(Error::message(ErrorKind::DuplicateKey, text, "duplicate key"));
        }
        self.sorter.arrange(sorting, &mut self.out, ",", usize::MAX);
        self.out.push(b'}');
        Ok(())
    }

    #[inline]
    fn mark(&self) -> usize {
        self.out.len()
    }

    #[inline]
    fn rewind(&mut self, mark: usize) {
        self.out.truncate(mark);
    }

    /// The text in a `string` field is data, so it is written as every other writer writes it.
    fn embedding(&self) -> Embedding {
        Embedding { non_finite: NonFinite::Error, ..Embedding::PLAIN }
    }
}

/// Added to UTF-16 units from the surrogates on, to make them valid `char`s in their original
/// order.
const SHIFT: u32 = 0x1_0000;

/// Returns a string whose bytes sort as the UTF-16 units of `key` do.
fn by_units(key: &str) -> Cow<'_, str> {
    // Up to U+D7FF the two orders agree.
    if key.bytes().all(|byte| byte < 0xee) {
        return key.into();
    }
    let shifted = |unit: u16| u32::from(unit) + if unit < 0xd800 { 0 } else { SHIFT };
    key.encode_utf16().filter_map(|unit| char::from_u32(shifted(unit))).collect()
}

/// The inverse of [`by_units`].
fn from_units(units: &[u8]) -> String {
    let units: Vec<u16> = String::from_utf8_lossy(units).chars().map(|unit| unit as u16).collect();
    String::from_utf16_lossy(&units)
}
