//! Arrays of short numbers, where there is least work for each value.

use fastrand::Rng;
use serde::Serialize;

use super::Sample;

/// Rows of pixels: `Vec<Vec<u8>>`.
pub fn pixels() -> Sample {
    rows("pixels", 256, |rng| rng.u8(..))
}

/// The same with one digit each, and a space after each comma.
pub fn labels() -> Sample {
    let text = String::from_utf8_lossy(&rows("", 256, |rng| rng.u8(..10)).text).replace(',', ", ");
    Sample { name: "labels", text: text.into_bytes() }
}

/// Rings of points: `Vec<Vec<[i32; 2]>>`.
pub fn offsets() -> Sample {
    rows("offsets", 100, |rng| [rng.i32(-999..1000), rng.i32(-999..1000)])
}

/// Measurements to one decimal place: `Vec<Vec<f64>>`.
pub fn readings() -> Sample {
    rows("readings", 168, |rng| f64::from(rng.i32(-200..450)) / 10.0)
}

fn rows<N: Serialize>(name: &'static str, length: usize, number: fn(&mut Rng) -> N) -> Sample {
    let rng = &mut Rng::with_seed(7159);
    let rows = Vec::from_iter((0..400).map(|_| Vec::from_iter((0..length).map(|_| number(rng)))));
    Sample { name, text: serde_json::to_vec(&rows).expect("numbers are JSON") }
}
