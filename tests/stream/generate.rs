//! Seeded texts, patterns and options.

use fastrand::Rng;
use usher_json::{NonFinite, ReadOptions};

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// A value nested at most `depth` deep. If it is `loose`, it may need any of [`options`].
pub fn text(rng: &mut Rng, depth: usize, loose: bool) -> String {
    const KEYS: [&str; 8] = ["a", "b", r"\u0061", "0", "*", "a/b", "é", "a longer key than most"];
    const WORDS: [&str; 9] = ["0", "7", "-12", "300", "2.50", "1e-3", "true", "false", "null"];
    const CONTENT: [&str; 10] = [
        "a",
        "words, [and] {more}: ",
        r"\\",
        r#"\""#,
        r"\n",
        r"\u00e9",
        r"\ud83d\ude00",
        "é",
        "😀",
        "/*",
    ];
    let is_odd = |rng: &mut Rng| loose && rng.u8(..12) == 0;
    let gap = |rng: &mut Rng| match is_odd(rng) {
        true => pick(rng, &["/**/", "/* é, \"*\" ] **/", "// [é\n", " //\r\n"]),
        false => pick(rng, &["", "", "", "", " ", "\n  ", "\r\n\t"]),
    };
    let value = match rng.u8(..if depth == 0 { 8 } else { 20 }) {
        _ if is_odd(rng) => pick(rng, &["NaN", "-Infinity", "\"\t\"", r#""\ud800""#]).into(),
        0..4 => pick(rng, &WORDS).into(),
        4 => format!("-1{0}.{0}E-{1}9", "8".repeat(rng.usize(1..50)), "0".repeat(rng.usize(..40))),
        5..8 => format!("\"{}\"", String::from_iter((0..rng.u8(..9)).map(|_| pick(rng, &CONTENT)))),
        kind => {
            let children = Vec::from_iter((0..rng.u8(..5)).map(|_| match kind < 15 {
                true => text(rng, depth - 1, loose),
                false => {
                    let key = [gap(rng), "\"", pick(rng, &KEYS), "\"", gap(rng), ":"].concat();
                    key + &text(rng, depth - 1, loose)
                }
            }));
            let (open, close) = if kind < 15 { ("[", "]") } else { ("{", "}") };
            let comma = if is_odd(rng) { "," } else { "" };
            [open, &children.join(","), comma, gap(rng), close].concat()
        }
    };
    [gap(rng), &value, gap(rng)].concat()
}

/// Cuts `text` short, or drops, adds or replaces a little of it.
pub fn damage(rng: &mut Rng, text: &mut Vec<u8>) {
    const MISTAKES: &[u8] = b",:[]{}\"\\u0-+.e \n\x01\xff\xc3x/*";
    let at = rng.usize(..=text.len());
    match rng.u8(..4) {
        0 => text.truncate(at),
        1 => text.insert(at, pick(rng, MISTAKES)),
        _ => drop(text.splice(at..text.len().min(at + 1), rng.bool().then(|| pick(rng, MISTAKES)))),
    }
}

pub fn pattern(rng: &mut Rng) -> String {
    let segments = ["/*", "/*", "/*", "/*", "/a", "/0", "/2", "/~2", "/a~1b", "/é"];
    (0..rng.u8(..4)).map(|_| pick(rng, &segments)).collect()
}

pub fn options(rng: &mut Rng) -> ReadOptions {
    let mut mostly = || rng.u8(..8) > 0;
    ReadOptions::new()
        .comments(mostly())
        .trailing_commas(mostly())
        .control_characters(mostly())
        .replace_invalid_unicode(mostly())
        .non_finite(if mostly() { NonFinite::Literal } else { NonFinite::Null })
        .deny_duplicate_keys(!mostly())
        .exact_numbers(!mostly())
        .max_depth(if mostly() { 128 } else { 3 })
}
