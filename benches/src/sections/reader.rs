//! `from_reader` on an unbuffered `File`, and a `Deserializer` on a `BufReader` that it only borrows,
//! against serde_json on a `BufReader`.

use std::fs::{self, File};
use std::io::BufReader;

use anyhow::Result;
use tempfile::NamedTempFile;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    bench.report("Read from a file", [Ratio::to_serde_json(&[Target::Mean(2.5)])], rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, borrowed)(timer, sample))?;
    bench.report("Read from a borrowed `BufReader`", [Ratio::to_serde_json(&[])], rows);
    Ok(())
}

fn borrowed<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let (text, is_right) = (sample.text.as_slice(), |read: T| read == expected);
    let usher = |text| {
        T::deserialize(&mut usher_json::Deserializer::from_reader(&mut BufReader::new(text)))
    };
    let serde = |text| {
        T::deserialize(&mut serde_json::Deserializer::from_reader(&mut BufReader::new(text)))
    };
    let contenders = [
        Contender::new(USHER, text, usher, is_right),
        Contender::new(SERDE_JSON, text, serde, is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn race<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let file = NamedTempFile::new()?;
    fs::write(&file, &sample.text)?;
    let expected: T = sample.expected()?;
    let is_right = |read: T| read == expected;
    let usher = |path| anyhow::Ok(usher_json::from_reader(File::open(path)?)?);
    let serde = |path| anyhow::Ok(serde_json::from_reader(BufReader::new(File::open(path)?))?);
    let contenders = [
        Contender::new(USHER, file.path(), usher, is_right),
        Contender::new(SERDE_JSON, file.path(), serde, is_right),
    ];
    timer.race(sample.name, Some(sample.text.len()), &contenders)
}
