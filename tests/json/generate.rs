//! Seeded values, texts and options.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::Value;
use std::collections::BTreeMap;
use usher_json::{Escape, Options, Truncation, Urls};

/// One generator for each of `count` cases, so that a failure can be replayed alone. An emulator
/// is ten times slower, so with `USHER_EMULATED` set there are a tenth as many.
pub fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let is_emulated = std::env::var_os("USHER_EMULATED").is_some();
    (0..if is_emulated { count.div_ceil(10) } else { count }).map(Rng::with_seed)
}

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn string(rng: &mut Rng) -> String {
    const PIECES: &[&str] = &[
        "a",
        "key",
        "plain words ",
        "0123456789abcdef",
        "\"",
        "\\",
        "/",
        "\n",
        "\t",
        "\r",
        "\u{8}",
        "\0",
        "\u{1f}",
        "\u{7f}",
        "é",
        "⌘",
        "😀",
        "\u{2028}",
        "<",
        "&",
        "]",
        "}",
        ",",
        ":",
        "\\u",
    ];
    let most = pick(rng, &[1, 3, 8, 30]);
    (0..rng.usize(..=most)).map(|_| pick(rng, PIECES)).collect()
}

pub fn float(rng: &mut Rng) -> f64 {
    match rng.u8(..4) {
        0 => f64::from(rng.i32(-999..999)),
        1 => f64::from(rng.i32(..)) / 1000.0,
        2 => rng.f64() * 10_f64.powi(rng.i32(-25..25)),
        _ => Some(f64::from_bits(rng.u64(..))).filter(|it| it.is_finite()).unwrap_or(-0.0),
    }
}

pub fn value(rng: &mut Rng, depth: usize) -> Value {
    match rng.u8(..if depth == 0 { 6 } else { 12 }) {
        0 => pick(rng, &[Value::Null, true.into(), false.into()]),
        1 => (rng.u64(..) >> rng.u8(..64)).into(),
        2 => (rng.i64(..) >> rng.u8(..64)).into(),
        3 => float(rng).into(),
        4 | 5 => string(rng).into(),
        6..=8 => Value::Array(several(rng, |rng| value(rng, depth - 1))),
        _ => Value::Object(several(rng, |rng| (string(rng), value(rng, depth - 1)))),
    }
}

fn several<T, C: FromIterator<T>>(rng: &mut Rng, mut make: impl FnMut(&mut Rng) -> T) -> C {
    (0..rng.usize(..7)).map(|_| make(rng)).collect()
}

/// `value` in one of several spellings.
pub fn text(rng: &mut Rng, value: &impl Serialize) -> Vec<u8> {
    match rng.u8(..4) {
        0 => serde_json::to_vec_pretty(value).unwrap(),
        1 => usher_json::to_vec_with_options(value, &Options::new().escape(Escape::Ascii)).unwrap(),
        _ => serde_json::to_vec(value).unwrap(),
    }
}

/// Cuts `text` short, or drops, adds or replaces a little of it.
pub fn mutate(rng: &mut Rng, text: &mut Vec<u8>) {
    const MISTAKES: &[&[u8]] = &[
        b"", b"", b",", b":", b"[", b"]", b"{", b"}", b"\"", b"\\", b"\\u", b"\\ud800", b"\\udc00",
        b"0", b"9", b"-", b"+", b".", b"e", b"e999", b" ", b"\n", b"\x01", b"\xff", b"\xc3", b"x",
        b"null", b"true", b"/", b"[]", b"{}", b"\"\"",
    ];
    let at = rng.usize(..=text.len());
    if rng.u8(..8) == 0 {
        return text.truncate(at);
    }
    let end = text.len().min(at + rng.usize(..3));
    text.splice(at..end, pick(rng, MISTAKES).iter().copied());
}

/// Any options that write strict JSON and cut nothing.
pub fn options(rng: &mut Rng) -> Options {
    let escapes = [Escape::Minimal, Escape::JavaScript, Escape::Html, Escape::Ascii];
    let options = if rng.bool() { Options::new() } else { Options::go() };
    let options = options.escape(pick(rng, &escapes)).sort_keys(rng.bool()).omit_empty(rng.bool());
    match rng.u8(..4) {
        0 => options.indent(pick(rng, &["", " ", "\t", "    "])),
        1 => options.indent("  ").prefix(pick(rng, &["", "\t", "         "])),
        _ => options,
    }
}

/// Any truncation with no byte budget.
pub fn truncation(rng: &mut Rng) -> Truncation {
    let setters = [
        Truncation::strings,
        Truncation::strings_over,
        Truncation::bytes,
        Truncation::bytes_over,
        Truncation::arrays,
        Truncation::arrays_over,
        Truncation::maps,
        Truncation::maps_over,
        Truncation::depth,
    ];
    let urls = pick(rng, &[Urls::Cut, Urls::Keep, Urls::StripQuery]);
    let start = Truncation::new().statistics(rng.u8(..4) > 0).urls(urls);
    setters.into_iter().fold(start, |truncation, set| match rng.u8(..3) {
        0 => set(truncation, pick(rng, &[0, 1, 2, 3, 5, 20, usize::MAX])),
        _ => truncation,
    })
}

/// Every shape of serde's data model.
#[derive(Serialize, Deserialize, PartialEq, Debug)]
pub struct Shapes {
    integers: (u8, i16, u32, i64, u64),
    wide: (i128, u128),
    floats: (f32, f64),
    letter: char,
    text: String,
    bytes: ByteBuf,
    unit: ((), Unit),
    newtype: Newtype,
    maybe: Option<bool>,
    external: Vec<External>,
    internal: Internal,
    adjacent: Adjacent,
    untagged: Untagged,
    flattened: Flattened,
    by_number: BTreeMap<i32, Pair>,
    by_bool: BTreeMap<bool, u8>,
    by_variant: BTreeMap<Side, u8>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Unit;

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Newtype(i8);

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Pair(u16, bool);

#[derive(Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord, Clone, Debug)]
pub enum Side {
    Left,
    Right,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
pub enum External {
    Unit,
    Newtype(String),
    Tuple(u8, f64),
    Struct { id: u8, name: Option<String> },
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "type")]
enum Internal {
    Unit,
    Struct { id: i64 },
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Unit,
    Tuple(u8, String),
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    List(Vec<String>),
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Flattened {
    id: u8,
    #[serde(flatten)]
    rest: BTreeMap<String, bool>,
}

pub fn shapes(rng: &mut Rng) -> Shapes {
    let external = |rng: &mut Rng| match rng.u8(..4) {
        0 => External::Unit,
        1 => External::Newtype(string(rng)),
        2 => External::Tuple(rng.u8(..), float(rng)),
        _ => External::Struct { id: rng.u8(..2), name: rng.bool().then(|| string(rng)) },
    };
    Shapes {
        integers: (rng.u8(..), rng.i16(..), rng.u32(..), rng.i64(..), rng.u64(..)),
        wide: (rng.i128(..) >> rng.u8(..128), rng.u128(..) >> rng.u8(..128)),
        floats: (rng.f32() * 10_f32.powi(rng.i32(-30..30)), float(rng)),
        letter: rng.char(..),
        text: string(rng),
        bytes: ByteBuf::from(several::<u8, Vec<u8>>(rng, |rng| rng.u8(..))),
        unit: ((), Unit),
        newtype: Newtype(rng.i8(-1..2)),
        maybe: pick(rng, &[None, Some(false), Some(true)]),
        external: several(rng, external),
        internal: if rng.bool() { Internal::Unit } else { Internal::Struct { id: rng.i64(..) } },
        adjacent: if rng.bool() { Adjacent::Unit } else { Adjacent::Tuple(1, string(rng)) },
        untagged: match rng.bool() {
            true => Untagged::Number(rng.i64(..)),
            false => Untagged::List(several(rng, string)),
        },
        flattened: Flattened { id: 1, rest: several(rng, |rng| (string(rng), rng.bool())) },
        by_number: several(rng, |rng| (rng.i32(-99..999), Pair(rng.u16(..), rng.bool()))),
        by_bool: several(rng, |rng| (rng.bool(), 1)),
        by_variant: several(rng, |rng| (pick(rng, &[Side::Left, Side::Right]), 1)),
    }
}
