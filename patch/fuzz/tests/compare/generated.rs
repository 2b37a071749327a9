//! The fuzz target's comparison, on seeded texts that are well formed or nearly so.

use fastrand::Rng;
use usher_json_patch_fuzz::compare;

#[rustfmt::skip]
const SCALARS: &[&[u8]] = &[
    b"null", b"true", b"false", b"0", b"-0", b"7", b"-129", b"1.50", b"0.1", b"1E5", b"2e-3", b"1e39",
    b"1e400", b"0e99999999999", b"1e99999999999", b"18446744073709551616", b"-9223372036854775809",
    b"340282366920938463463374607431768211456", b"\"Unit\"", b"\"a\"",
];

#[rustfmt::skip]
const STRINGS: &[&[u8]] = &[
    b"a", b"b", b"id", b"name", b"ratio", b"items", b"sizes", b"number", b"pair", b"Number", b"", b"1",
    b"-1", b"1.5", b"01", b"1x", b"-", b"1e", b"1e400", b"true", b"false", b"tru", b" 1", b"\\u0031",
    b"\\n", b"\\ud83d\\ude00", "é".as_bytes(), b"a string that is longer than thirty-two bytes",
];

#[rustfmt::skip]
const MISTAKES: &[&[u8]] = &[
    b",", b":", b"[", b"]", b"{", b"}", b"\"", b"\\", b"\n", b" ", b"-", b".", b"e", b"0", b"x", b"\0",
    b"\xff", b"\xc3", b"\\ud800", b"\\udc00", b"\\ud800\\n", b"\\u12", b"\xef\xbb\xbf", b"//", b"NaN", b"",
];

fn value(rng: &mut Rng, depth: u32, out: &mut Vec<u8>) {
    let space = |rng: &mut Rng| [&b""[..], b"", b"", b" ", b"\n  "][rng.usize(..5)];
    let string = |rng: &mut Rng| [b"\"", STRINGS[rng.usize(..STRINGS.len())], b"\""].concat();
    out.extend(space(rng));
    match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 | 1 => out.extend(SCALARS[rng.usize(..SCALARS.len())]),
        2 => out.extend(string(rng)),
        sort => {
            let [open, close] = if sort < 5 { *b"[]" } else { *b"{}" };
            out.push(open);
            for index in 0..rng.u8(..4) {
                out.extend((index > 0).then_some(b','));
                if open == b'{' {
                    out.extend([space(rng), &string(rng), space(rng), b":"].concat());
                }
                value(rng, depth - 1, out);
            }
            out.push(close);
        }
    }
    out.extend(space(rng));
}

#[test]
fn generated_texts_give_the_same_results() {
    for seed in 0..2000 {
        let (rng, mut text) = (&mut Rng::with_seed(seed), Vec::new());
        for _ in 0..1 + u8::from(seed % 8 == 0) {
            value(rng, seed as u32 % 4, &mut text);
        }
        for _ in 0..rng.u8(..3) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + [0, 0, 1, 1000][rng.usize(..4)]);
            text.splice(start..end, MISTAKES[rng.usize(..MISTAKES.len())].iter().copied());
        }
        compare(&text);
    }
}

#[test]
fn deep_texts_give_the_same_results() {
    for depth in (125..131).chain([300, 5000]) {
        for (open, close) in [("[", "]"), ("{\"a\":", "}")] {
            // The white space changes the hash, and so the types that are read.
            for spaces in 0..12 {
                let text =
                    [open.repeat(depth), "1".into(), close.repeat(depth), " ".repeat(spaces)];
                compare(text.concat().as_bytes());
            }
        }
    }
}

/// This text's hash makes the probe read `-12` as a `u128`, ignore the error, and leave the object.
#[test]
fn a_negative_number_that_is_refused_stays_unread() {
    compare(
        r#"{
  "id": 18446744073709551615,
  "offset": -12,
  "ratio": 1.5e-3,
  "name": "caf\u00e9 \ud83d\ude00 é \"q\" \\ \n",
  "a_field_with_a_rather_long_name_of_forty"-2:2 "#
            .as_bytes(),
    );
}
