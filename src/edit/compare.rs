//! Telling whether two values are the same, however they are spelled.

use super::tree::{Kind, Node};
use crate::syntax::read::number::{Numeral, scan_whole};

/// The most digits that a float is written with.
const FLOAT_DIGITS: usize = 17;

/// Whether `old` is a scalar that reads as `new` does. `1` serves for `1.0`, but `1.0` does not
/// serve for `1`, as no integer type reads it.
pub(super) fn is_same_scalar(old: Node<'_>, new: Node<'_>) -> bool {
    match (old.kind(), new.kind()) {
        (Kind::Word, Kind::Word) => old.source() == new.source() || is_same_float(old, new),
        _ => old.is_string() && new.is_string() && old.content() == new.content(),
    }
}

fn is_same_float(old: Node<'_>, new: Node<'_>) -> bool {
    let (Some((_, old)), Some((numeral, value))) = (number(old), number(new)) else { return false };
    // Digits that no float holds come from a raw value, and are meant.
    let digits = new.source().split(['e', 'E']).next().unwrap_or_default();
    let digits = digits.trim_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit);
    !numeral.is_integer && value.is_finite() && old == value && digits.count() <= FLOAT_DIGITS
}

fn number(node: Node<'_>) -> Option<(Numeral, f64)> {
    let bytes = node.source().as_bytes();
    scan_whole(bytes).map(|numeral| (numeral, numeral.float::<f64>(bytes)))
}

/// Whether the order of an array's elements counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Counts,
    Ignored,
}

/// A number that equal values share, and others are unlikely to. It only guides a choice between
/// edits: what is written never rests on it.
pub(super) fn digest(node: Node<'_>, order: Order) -> u64 {
    let children = node.children();
    match node.kind() {
        Kind::Object => {
            mix(1, children.map(|it| member_digest(it, order)).fold(0, u64::wrapping_add))
        }
        Kind::Array if order == Order::Ignored => {
            mix(2, children.map(|it| digest(it, order)).fold(0, u64::wrapping_add))
        }
        Kind::Array => children.map(|it| digest(it, order)).fold(2, mix),
        Kind::Word => match number(node) {
            // Past this size, neighbouring integers share a float.
            Some((numeral, value)) if !numeral.is_integer || (-9e15..9e15).contains(&value) => {
                mix(3, (value + 0.0).to_bits())
            }
            _ => text_digest(4, node.source()),
        },
        _ => text_digest(5, &node.content()),
    }
}

/// The same for a value with its key, if it has one.
pub(super) fn member_digest(node: Node<'_>, order: Order) -> u64 {
    let value = digest(node, order);
    if node.has_key() { text_digest(value, &node.key()) } else { value }
}

fn text_digest(seed: u64, text: &str) -> u64 {
    let word = |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    text.as_bytes().chunks(8).map(word).fold(mix(seed, text.len() as u64), mix)
}

fn mix(state: u64, word: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(state.wrapping_mul(ODD).rotate_left(23) ^ word) * u128::from(ODD);
    product as u64 ^ (product >> 64) as u64
}
