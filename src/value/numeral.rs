//! Helpers that are shared by every representation of a `Number`, including those of the patch.

use crate::error::{Code, Error, Fault};
use crate::input::{Source, StrRead};
use crate::lex::float::Float;
use crate::lex::number::{Num, Numeral, scan, scan_whole};
use crate::markers::{self, is_our_reader};
use crate::print::Shortest;
use core::fmt;
use serde::de::{self, Deserializer, Visitor};
use serde::ser::Serializer;

/// Parses the well-formed number `text` to 64 bits. Returns `None` if it is outside the range of
/// `F`.
pub(super) fn nearest<F: Float>(text: &str) -> Option<Num> {
    value_of::<F>(scan_whole(text.as_bytes())?, text)
}

/// Returns whether the well-formed number `text` is an integer past 64 bits.
pub(super) fn is_long_integer(text: &str) -> bool {
    scan_whole(text.as_bytes()).is_some_and(|numeral| numeral.needs_text(text.as_bytes(), false))
}

/// Returns the nearest `f64`.
#[inline]
pub(crate) fn widen(number: Num) -> f64 {
    match number {
        Num::Unsigned(value) => value as f64,
        Num::Negative(value) => value as f64,
        Num::Float(value) => value,
    }
}

/// Returns the nearest `f32`, or `None` if that is infinite.
pub(crate) fn narrow(number: Num) -> Option<f32> {
    let nearest = match number {
        Num::Unsigned(value) => value as f32,
        Num::Negative(value) => value as f32,
        Num::Float(value) => value as f32,
    };
    nearest.is_finite().then_some(nearest)
}

/// Scans `text` as one JSON number, with no white space around it.
#[inline]
pub(crate) fn check(text: &str) -> Result<Numeral, Fault> {
    let numeral = scan(text.as_bytes(), 0)?;
    match numeral.end {
        end if end == text.len() => Ok(numeral),
        end => Err(Fault::at(Code::InvalidNumber, end)),
    }
}

/// Returns the value of `numeral`, which is all of `text`, unless that is out of range.
#[inline]
pub(crate) fn value_of<F: Float>(numeral: Numeral, text: &str) -> Option<Num> {
    let number = numeral.value::<F>(text.as_bytes());
    (!matches!(number, Num::Float(float) if float.is_infinite())).then_some(number)
}

pub(crate) fn error_in(text: &str, fault: Fault) -> Error {
    Error::code(fault.code).located(StrRead::new(text).position(fault.at, fault.read))
}

/// Returns the error for an integer that a `Number` cannot hold.
pub(crate) fn too_wide<E: de::Error>() -> E {
    E::custom("JSON number out of range")
}

pub(crate) fn show(number: Num, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match number {
        Num::Unsigned(value) => f.write_str(itoa::Buffer::new().format(value)),
        Num::Negative(value) => f.write_str(itoa::Buffer::new().format(value)),
        Num::Float(value) => value.with_text(|text| f.write_str(text)),
    }
}

#[inline]
pub(crate) fn serialize_plain<S: Serializer>(number: Num, to: S) -> Result<S::Ok, S::Error> {
    match number {
        Num::Unsigned(value) => to.serialize_u64(value),
        Num::Negative(value) => to.serialize_i64(value),
        Num::Float(value) => to.serialize_f64(value),
    }
}

/// Like `deserialize_any`, except that our formats pass a number whose text must be kept to
/// `visit_enum`. serde's buffer calls `visit_newtype_struct` instead.
#[cfg_attr(optimized, inline(always))]
pub(super) fn deserialize_keeping_text<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    match is_our_reader(&deserializer) {
        true => deserializer.deserialize_newtype_struct(markers::NUMBER, visitor),
        false => deserializer.deserialize_any(visitor),
    }
}
