//! Documents of number arrays: integers of mixed magnitudes, and floats of mixed precision.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Dataset<N> {
    items: Vec<Series<N>>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Series<N> {
    id: u64,
    values: Vec<N>,
}

#[cfg(feature = "structio")]
mod declared {
    use super::*;

    structio::object!([N: structio::ReadWrite + Default] Dataset<N> { items });
    structio::object!([N: structio::ReadWrite + Default] Series<N> { id, values });
}

/// Counters, signed offsets, timestamps, and series in which no length can be predicted.
pub fn integers(rng: &mut Rng) -> Dataset<i64> {
    dataset(rng, 160, |rng, id| match id % 4 {
        0 => rng.i64(0..1000),
        1 => rng.i64(-1_000_000..1_000_000),
        2 => rng.i64(1_700_000_000_000..1_800_000_000_000),
        _ => {
            let bound = 10_i64.pow(rng.u32(1..=18));
            rng.i64(-bound / 8..bound)
        }
    })
}

/// Prices, coordinates, fractions at full precision, and numbers that need an exponent.
pub fn floats(rng: &mut Rng) -> Dataset<f64> {
    dataset(rng, 100, |rng, id| match id % 4 {
        0 => f64::from(rng.i32(0..1_000_000)) / 100.0,
        1 => f64::from(rng.i32(-180_000_000..180_000_000)) / 1e6,
        2 => rng.f64() * 2.0 - 1.0,
        _ => f64::from_bits(rng.u64(1e-30_f64.to_bits()..1e30_f64.to_bits())),
    })
}

fn dataset<N>(rng: &mut Rng, length: u64, number: fn(&mut Rng, u64) -> N) -> Dataset<N> {
    let series = |id| Series { id, values: (0..500).map(|_| number(rng, id)).collect() };
    Dataset { items: (0..length).map(series).collect() }
}
