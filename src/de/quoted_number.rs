//! Reading a number from a string, under [`quoted_numbers`](crate::ReadOptions::quoted_numbers).

use crate::error::{Code, Error, Result};
use crate::lex::float::Float;
use crate::lex::number::{Num, Numeral, scan_whole};
use core::str::FromStr;
use serde::de::{Error as _, Expected, Unexpected};

/// Returns the number that `text` holds. One that is not an integer is rounded to an `F`.
pub(crate) fn parse<F: Float>(text: &str, expected: &dyn Expected) -> Result<Num> {
    match scan(text, expected)?.value::<F>(text.as_bytes()) {
        Num::Float(float) if float.is_infinite() => Err(Error::code(Code::NumberOutOfRange)),
        number => Ok(number),
    }
}

/// Returns the 128-bit integer that `text` holds.
pub(crate) fn parse_wide<T: FromStr>(text: &str, expected: &dyn Expected) -> Result<T> {
    match scan(text, expected)?.is_integer {
        true => text.parse().map_err(|_| Error::too_wide(expected)),
        false => Err(Error::invalid_value(Unexpected::Str(text), expected)),
    }
}

fn scan(text: &str, expected: &dyn Expected) -> Result<Numeral> {
    scan_whole(text.as_bytes()).ok_or_else(|| Error::invalid_type(Unexpected::Str(text), expected))
}
