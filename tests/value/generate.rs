//! Seeded random JSON.

use fastrand::Rng;
use serde_json::Value;

/// The same few hundred values on every run.
pub fn values() -> impl Iterator<Item = Value> {
    (0..400).map(|seed| value(&mut Rng::with_seed(seed), 4))
}

pub fn text(rng: &mut Rng) -> String {
    let alphabet = ['a', 'b', '0', '1', '~', '/', '"', '\\', '\n', '\u{1}', 'é', '😀'];
    (0..rng.usize(..5)).filter_map(|_| rng.choice(alphabet)).collect()
}

fn value(rng: &mut Rng, depth: u32) -> Value {
    let length = if depth == 1 && rng.u8(..8) == 0 { rng.usize(..120) } else { rng.usize(..5) };
    match rng.u8(..if depth == 0 { 7 } else { 13 }) {
        0 => Value::Null,
        1 => rng.bool().into(),
        2 => (rng.u64(..) >> rng.u32(..64)).into(),
        3 => (rng.i64(..) >> rng.u32(..64)).into(),
        4 => f64::from_bits(rng.u64(..)).into(),
        5 => (f64::from(rng.i8(..)) / 4.0).into(),
        6 => text(rng).into(),
        7..10 => (0..length).map(|_| value(rng, depth - 1)).collect(),
        _ => (0..length).map(|_| (text(rng), value(rng, depth - 1))).collect(),
    }
}
