//! Comparing values regardless of their spelling.

use super::tree::{Kind, Node};
use crate::lex::decimal::Decimal;
use crate::lex::number::{Numeral, scan_whole};

/// Returns whether `old` is a scalar that reads as `new` does. Numbers are compared as decimals.
/// `1.0` never stands for `1`, and `1` stands for `1.0` only if the new value's type cannot tell
/// them apart.
pub(super) fn is_same_scalar(old: Node<'_>, new: Node<'_>) -> bool {
    match (old.kind(), new.kind()) {
        (Kind::Word, Kind::Word)
            if number(new).is_some_and(|(numeral, _)| !numeral.is_integer)
                && number(old).is_some_and(|(numeral, _)| {
                    !numeral.is_integer || new.tree.accepts_integers
                }) =>
        {
            Decimal::parse(old.source()) == Decimal::parse(new.source())
        }
        (Kind::Word, Kind::Word) => old.source() == new.source(),
        _ => old.is_string() && new.is_string() && old.content() == new.content(),
    }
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

/// Returns a hash that equal values share. It only guides the choice between possible edits: a
/// collision cannot make the result wrong.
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
            // Beyond this size, neighboring integers round to one float.
            Some((numeral, value)) if !numeral.is_integer || (-9e15..9e15).contains(&value) => {
                mix(3, (value + 0.0).to_bits())
            }
            _ => text_digest(4, node.source()),
        },
        _ => text_digest(5, &node.content()),
    }
}

/// Returns the [`digest`] of a value together with its key, if it has one.
pub(super) fn member_digest(node: Node<'_>, order: Order) -> u64 {
    let value = digest(node, order);
    if node.has_key() { text_digest(value, &node.key()) } else { value }
}

pub(super) fn text_digest(seed: u64, text: &str) -> u64 {
    let word = |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    text.as_bytes().chunks(8).map(word).fold(mix(seed, text.len() as u64), mix)
}

fn mix(state: u64, word: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(state.wrapping_mul(ODD).rotate_left(23) ^ word) * u128::from(ODD);
    product as u64 ^ (product >> 64) as u64
}
