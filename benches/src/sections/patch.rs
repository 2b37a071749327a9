//! The package that stands in for serde_json, with that crate's default features.

use std::io::BufReader;

use anyhow::Result;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, PATCH, SERDE_JSON, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use super::value::holds;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let to_serde_json = |targets| Ratio {
        heading: "× serde_json",
        subject: PATCH,
        against: &[SERDE_JSON],
        targets,
    };
    let to_usher = || {
        let targets = &[Target::Mean(0.95)];
        Ratio { heading: "× usher-json", subject: PATCH, against: &[USHER], targets }
    };

    let rows = bench.rows(|timer, sample| for_shape!(sample, read)(timer, sample))?;
    bench.report("The patch: read into derived structs", [to_usher(), to_serde_json(&[])], rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, write)(timer, sample))?;
    bench.report("The patch: write derived structs", [to_usher(), to_serde_json(&[])], rows);
    let rows = bench.rows(value)?;
    bench.report("The patch: read into `Value`", [to_serde_json(&[Target::Mean(1.3)])], rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, reader)(timer, sample))?;
    let title = "The patch: a `Deserializer` on a `BufReader`";
    bench.report(title, [to_serde_json(&[Target::Mean(1.0)])], rows);
    Ok(())
}

fn read<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let (text, is_right) = (sample.text.as_slice(), |read: T| read == expected);
    let contenders = [
        Contender::new(PATCH, text, patched::from_slice, is_right),
        Contender::new(USHER, text, usher_json::from_slice, is_right),
        Contender::new(SERDE_JSON, text, serde_json::from_slice, is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn write<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let value: T = sample.expected()?;
    let expected = serde_json::to_vec(&value)?;
    let is_right = |written: Vec<u8>| written == expected;
    let contenders = [
        Contender::new(PATCH, &value, patched::to_vec, is_right),
        Contender::new(USHER, &value, usher_json::to_vec, is_right),
        Contender::new(SERDE_JSON, &value, serde_json::to_vec, is_right),
    ];
    timer.race(sample.name, Some(expected.len()), &contenders)
}

fn value(timer: &Timer, sample: &Sample) -> Result<Row> {
    let (text, expected) = (sample.text.as_slice(), &sample.expected()?);
    let patch = patched::from_slice::<patched::Value>;
    let serde = serde_json::from_slice::<serde_json::Value>;
    let contenders = [
        Contender::new(PATCH, text, patch, |tree| holds(tree, expected)),
        Contender::new(SERDE_JSON, text, serde, |tree| holds(tree, expected)),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn reader<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let (text, is_right) = (sample.text.as_slice(), |read: T| read == expected);
    let patch =
        |text| T::deserialize(&mut patched::Deserializer::from_reader(BufReader::new(text)));
    let serde =
        |text| T::deserialize(&mut serde_json::Deserializer::from_reader(BufReader::new(text)));
    let contenders = [
        Contender::new(PATCH, text, patch, is_right),
        Contender::new(SERDE_JSON, text, serde, is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}
