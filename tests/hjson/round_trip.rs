//! Any value reads back equal, under every option that keeps ambiguous strings quoted.

use crate::is_equal;
use fastrand::Rng;
use usher_json::Value;
use usher_json::hjson::{self, Options};

const PIECES: &[&str] = &[
    "{", "}", "[", "]", ",", ":", "'", "''", "'''", "\"", "\\", "#", "/", "//", "/*", "*/", " ",
    "  ", "\t", "\n", "\n", "\r", "\r\n", "\0", "\u{c}", "\u{7f}", "\u{85}", "\u{a0}", "\u{2028}",
    "\u{feff}", "é", "😀", "a", "b", "true", "false", "null", "0", "1", "-", ".", "e", "e999",
];

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn text(random: &mut Rng) -> String {
    (0..random.usize(..6)).map(|_| pick(random, PIECES)).collect()
}

fn value(random: &mut Rng, depth: usize) -> Value {
    let length = random.usize(..5);
    match random.usize(..if depth == 0 { 9 } else { 14 }) {
        0 => pick(random, &[None, Some(true), Some(false)]).into(),
        1 => (random.i64(..) >> random.u32(..64)).into(),
        2 => f64::from_bits(random.u64(..)).into(),
        3 => pick(random, &[0.0, -0.0, 1.0, 1e19, -1e20, 1e21]).into(),
        4..9 => text(random).into(),
        9 | 10 => Value::Array((0..length).map(|_| value(random, depth - 1)).collect()),
        _ => Value::Object((0..length).map(|_| (text(random), value(random, depth - 1))).collect()),
    }
}

fn options(random: &mut Rng) -> Options {
    Options::new()
        .eol(pick(random, &["\n", "\r\n"]))
        .indent_by(pick(random, &["  ", "", "\t", " \t "]))
        .base_indentation(pick(random, &["", "", " ", "\t"]))
        .braces_same_line(random.bool())
        .emit_root_braces(random.bool())
        .quote_always(random.usize(..4) == 0)
        .allow_minus_zero(random.bool())
        .unknown_as_null(random.bool())
        .sort_keys(random.bool())
}

#[test]
fn what_is_written_reads_back_equal() {
    let mut random = Rng::with_seed(5);
    for _ in 0..30_000 {
        let (value, options) = (value(&mut random, 3), options(&mut random));
        let text = hjson::to_string_with_options(&value, &options).unwrap();
        let read = hjson::from_str(&text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert!(is_equal(&read, &value), "{value} with {options:?} is {text:?}");
    }
}

#[test]
fn json_is_read_as_the_same_value() {
    let mut random = Rng::with_seed(6);
    for _ in 0..3_000 {
        let value = value(&mut random, 3);
        for text in [format!("{value}"), format!("{value:#}")] {
            assert_eq!(hjson::from_str::<Value>(&text).unwrap(), value, "{text}");
        }
    }
}
