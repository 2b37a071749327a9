//! Documents of strings: long articles, and short posts written with `\u` escapes.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::pick;

const ENGLISH: &str = "a the of and to in was that with from under before river harbour morning \
    letter window station engine garden market winter bridge carried opened followed measured \
    remembered quiet narrow distant ordinary slowly afterwards everything neighbourhood";
const FOREIGN: &str =
    "café naïve Straße mañana — город письмо ποτάμι نهر 東京 図書館 こんにちは 도서관 🌍 🚂";

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Archive {
    items: Vec<Entry>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Entry {
    id: u64,
    title: String,
    body: String,
}

#[cfg(feature = "structio")]
mod declared {
    use super::*;

    structio::object!(Archive { items });
    structio::object!(Entry { id, title, body });
}

/// Kilobytes to a string, with some line breaks and quotes. One in four has non-ASCII words.
pub fn articles(rng: &mut Rng) -> Archive {
    archive(rng, 150, |rng| {
        let foreign = if rng.u8(..4) == 0 { 0.05 } else { 0.0 };
        (0..rng.usize(10..110)).map(|_| sentence(rng, foreign)).collect()
    })
}

/// A few sentences to a string, most words not ASCII.
pub fn posts(rng: &mut Rng) -> Archive {
    archive(rng, 1000, |rng| (0..rng.usize(1..5)).map(|_| sentence(rng, 0.7)).collect())
}

/// Writes JSON as an ASCII-only encoder does, with surrogate pairs.
pub fn escape_non_ascii(json: &str) -> Vec<u8> {
    let mut escaped = Vec::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(byte),
            _ => escaped.extend(format!("\\u{unit:04x}").bytes()),
        }
    }
    escaped
}

/// So many ASCII words.
pub fn phrase(rng: &mut Rng, length: usize) -> String {
    words(rng, length, 0.0)
}

fn archive(rng: &mut Rng, length: u64, body: fn(&mut Rng) -> String) -> Archive {
    let entry = |id| Entry { id, title: phrase(rng, 5), body: body(rng) };
    Archive { items: (0..length).map(entry).collect() }
}

fn sentence(rng: &mut Rng, foreign: f64) -> String {
    let length = rng.usize(5..20);
    let words = words(rng, length, foreign);
    match rng.u8(..20) {
        0 => format!("\"{words}.\" "),
        1..=3 => format!("{words}.\n\n"),
        _ => format!("{words}. "),
    }
}

/// `foreign` is the share of words that are not ASCII.
fn words(rng: &mut Rng, length: usize, foreign: f64) -> String {
    let [english, others] = [ENGLISH, FOREIGN].map(|list| Vec::from_iter(list.split(' ')));
    let word = |_| {
        let list = if rng.f64() < foreign { &others } else { &english };
        pick(rng, list)
    };
    Vec::from_iter((0..length).map(word)).join(" ")
}
