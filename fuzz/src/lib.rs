//! What several fuzz targets build their cases from.

use std::io;

use arbitrary::{Result, Unstructured};
use usher_json::{Map, NonFinite, ReadOptions, Value};

/// A reader that gives at most `.1` bytes at a time.
pub struct Pieces<'a>(pub &'a [u8], pub usize);

impl io::Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(self.1);
        self.0.read(&mut buffer[..most])
    }
}

/// A hash of `text`, to choose options by, so that a seed can be a plain document.
pub fn choices(text: &[u8]) -> u64 {
    let hash = text
        .iter()
        .fold(0_u64, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    hash >> 32
}

/// Options that loosen or tighten the grammar, each by one bit of `choices`.
pub fn read_options(choices: u64) -> ReadOptions {
    let bit = |index: u32| choices >> index & 1 == 1;
    ReadOptions::new()
        .comments(bit(0))
        .trailing_commas(bit(1))
        .control_characters(bit(2))
        .replace_invalid_unicode(bit(3))
        .deny_duplicate_keys(bit(4))
        .exact_numbers(bit(5))
        .non_finite(
            [NonFinite::Null, NonFinite::Overflow, NonFinite::Literal][(choices >> 6) as usize % 3],
        )
}

/// Any value nested at most `depth` deep.
pub fn value(source: &mut Unstructured<'_>, depth: usize) -> Result<Value> {
    Ok(match source.choose_index(if depth == 0 { 6 } else { 9 })? {
        0 => source.arbitrary::<Option<bool>>()?.into(),
        1 => source.arbitrary::<i64>()?.into(),
        2 => source.arbitrary::<f64>()?.into(),
        3 => source.arbitrary::<u8>()?.into(),
        4 | 5 => text(source)?.into(),
        6 => (0..source.choose_index(9)?)
            .map(|_| value(source, depth - 1))
            .collect::<Result<Vec<_>>>()?
            .into(),
        _ => {
            let count = source.choose_index(9)?;
            let members = (0..count).map(|_| Ok((text(source)?, value(source, depth - 1)?)));
            members.collect::<Result<Map>>()?.into()
        }
    })
}

/// Short text, rich in what JSON and Hjson give a meaning to.
pub fn text(source: &mut Unstructured<'_>) -> Result<String> {
    const PIECES: [&str; 28] = [
        "a",
        "1",
        "-",
        ".",
        "e",
        " ",
        "\t",
        "\n",
        "\r",
        "\"",
        "'",
        "'''",
        "\\",
        "#",
        "//",
        "/*",
        ",",
        ":",
        "{",
        "]",
        "true",
        "null",
        "é",
        "😀",
        "\u{feff}",
        "<",
        "https://a.b/c?d=e&f#g",
        "a run of twenty bytes",
    ];
    let count = source.choose_index(12)?;
    let mut piece = || match PIECES.get(source.choose_index(PIECES.len() + 1)?) {
        Some(piece) => Ok(piece.to_string()),
        None => source.arbitrary::<char>().map(String::from),
    };
    (0..count).map(|_| piece()).collect()
}

/// Whether two values are equal, with `1.0` equal to `1` and members in any order.
pub fn is_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => {
            a == b || (a.is_f64() || b.is_f64()) && a.as_f64() == b.as_f64()
        }
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_equal(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_equal(a, b)))
        }
        _ => a == b,
    }
}
