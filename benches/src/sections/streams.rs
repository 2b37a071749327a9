//! Reading a document's main list an item at a time, against `from_slice` on the same items.

use anyhow::Result;
use serde::de::DeserializeOwned;
use usher_json::{Deserializer, Feed, RawValue};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::Contender;
use usher_json_benches::samples::{Sample, api, citm_catalog, numbers, prose, twitter};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const WHOLE: &str = "from_slice";
const SLICE: &str = "select";
const READER: &str = "select, reader";
const FEED: &str = "Feed";
const LINES: &str = "lines";
const READER_LINES: &str = "lines, reader";

const PIECE: usize = 8 << 10;

pub fn run(bench: &mut Bench) -> Result<()> {
    let ratio = |subject| Ratio {
        heading: subject,
        subject,
        against: &[WHOLE],
        targets: &[Target::Mean(0.7)],
    };
    let rows = bench.rows(|timer, sample| race_of(sample)(timer, sample, false))?;
    bench.report("The items of an array, × from_slice", [SLICE, READER, FEED].map(ratio), rows);
    let rows = bench.rows(|timer, sample| race_of(sample)(timer, sample, true))?;
    bench.report("The lines of NDJSON, × from_slice", [LINES, READER_LINES].map(ratio), rows);
    Ok(())
}

fn race_of(sample: &Sample) -> fn(&Timer, &Sample, bool) -> Result<Row> {
    match sample.name {
        "twitter" => race::<twitter::Status>,
        "citm_catalog" => race::<citm_catalog::Performance>,
        "canada" => race::<[f64; 2]>,
        "api" => race::<api::Order>,
        "text" | "escapes" => race::<prose::Entry>,
        "integers" => race::<numbers::Series<i64>>,
        _ => race::<numbers::Series<f64>>,
    }
}

/// The text of each item, as the document has it or on one line.
fn items(sample: &Sample, on_one_line: bool) -> Result<Vec<Vec<u8>>> {
    let pattern = match sample.name {
        "twitter" => "/statuses/*",
        "citm_catalog" => "/performances/*",
        "canada" => "/features/*/geometry/coordinates/*/*",
        _ => "/items/*",
    };
    let items = Deserializer::from_slice(&sample.text).select::<&RawValue>(pattern).map(|item| {
        let (item, mut text) = (item?.get().as_bytes(), Vec::new());
        match on_one_line {
            true => usher_json::compact(&mut text, item)?,
            false => text.extend(item),
        }
        Ok(text)
    });
    items.collect()
}

fn race<T>(timer: &Timer, sample: &Sample, as_lines: bool) -> Result<Row>
where
    T: DeserializeOwned + PartialEq,
{
    let items = items(sample, as_lines)?;
    let (array, lines) = ([b"[", &items.join(&b',')[..], b"]"].concat(), items.join(&b'\n'));
    let expected: Vec<T> = serde_json::from_slice(&array)?;
    let way = |name, text, read: fn(&[u8]) -> usher_json::Result<Vec<T>>| {
        Contender::new(name, text, read, |read| read == expected)
    };
    let mut contenders = vec![way(WHOLE, &array[..], |text| usher_json::from_slice(text))];
    contenders.extend(match as_lines {
        true => vec![
            way(LINES, &lines, |text| Deserializer::from_slice(text).lines().collect()),
            way(READER_LINES, &lines, |text| Deserializer::from_reader(text).lines().collect()),
        ],
        false => vec![
            way(SLICE, &array, |text| Deserializer::from_slice(text).select("/*").collect()),
            way(READER, &array, |text| Deserializer::from_reader(text).select("/*").collect()),
            way(FEED, &array, fed),
        ],
    });
    timer.race(sample.name, Some(array.len()), &contenders)
}

fn fed<T: DeserializeOwned>(text: &[u8]) -> usher_json::Result<Vec<T>> {
    let (mut feed, mut items) = (Feed::new("/*"), Vec::new());
    for piece in text.chunks(PIECE).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(item) = feed.pull() {
            items.push(item?);
        }
    }
    Ok(items)
}
