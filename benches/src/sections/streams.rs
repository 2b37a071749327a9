//! Reading a document's main list an item at a time, against `from_slice` on the same items.

use std::hint::black_box;
use std::sync::Mutex;
use std::{iter, thread};

use anyhow::Result;
use serde::de::DeserializeOwned;
use usher_json::stream::line_chunks;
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
const CHUNKS: &str = "line_chunks";

/// The least length of a log that is read on two threads.
const LONG_LOG: usize = 16 << 20;
const CHUNK: usize = 1 << 20;
const PIECE: usize = 8 << 10;

/// Which of the section's tables a row is for.
#[derive(Clone, Copy, PartialEq)]
enum Work {
    Array,
    Lines,
    Threads,
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let ratio = |subject| Ratio {
        heading: subject,
        subject,
        against: &[WHOLE],
        targets: if subject == FEED { &[Target::Mean(0.75)] } else { &[Target::Mean(0.7)] },
    };
    let rows = bench.rows(|timer, sample| race_of(sample)(timer, sample, Work::Array))?;
    bench.report("The items of an array, × from_slice", [SLICE, READER, FEED].map(ratio), rows);
    let rows = bench.rows(|timer, sample| race_of(sample)(timer, sample, Work::Lines))?;
    bench.report("The lines of NDJSON, × from_slice", [LINES, READER_LINES].map(ratio), rows);
    let rows = bench.rows(|timer, sample| race_of(sample)(timer, sample, Work::Threads))?;
    let (against, targets) = (&[READER_LINES], &[Target::Mean(1.6)]);
    let ratio = Ratio { heading: "× lines", subject: CHUNKS, against, targets };
    bench.report("NDJSON on two threads", [ratio], rows);
    Ok(())
}

fn race_of(sample: &Sample) -> fn(&Timer, &Sample, Work) -> Result<Row> {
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

fn race<T>(timer: &Timer, sample: &Sample, work: Work) -> Result<Row>
where
    T: DeserializeOwned + PartialEq,
{
    let as_lines = work != Work::Array;
    let items = items(sample, as_lines)?;
    if work == Work::Threads {
        return race_threads::<T>(timer, sample, &items);
    }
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

/// Both contenders drop each item once it is read, as a program that sums up a log does.
fn race_threads<T: DeserializeOwned>(
    timer: &Timer,
    sample: &Sample,
    items: &[Vec<u8>],
) -> Result<Row> {
    let lines = [&items.join(&b'\n')[..], b"\n"].concat();
    let copies = LONG_LOG.div_ceil(lines.len());
    let (log, is_right) = (lines.repeat(copies), |count| count == copies * items.len());
    let on_one = |log: &[u8]| count(Deserializer::from_reader(log).lines::<T>());
    let on_two = |log: &[u8]| -> usher_json::Result<usize> {
        let chunks = Mutex::new(line_chunks(log, CHUNK));
        let next = || chunks.lock().ok()?.next();
        let work = || -> usher_json::Result<usize> {
            iter::from_fn(next).map(|chunk| count(chunk?.lines::<T>())).sum()
        };
        thread::scope(|scope| {
            let other = scope.spawn(work);
            [work(), other.join().expect("reading does not panic")].into_iter().sum()
        })
    };
    let contenders = [
        Contender::new(READER_LINES, &log[..], on_one, is_right),
        Contender::new(CHUNKS, &log[..], on_two, is_right),
    ];
    timer.race(sample.name, Some(log.len()), &contenders)
}

fn count<T>(items: impl Iterator<Item = usher_json::Result<T>>) -> usher_json::Result<usize> {
    items.map(|item| black_box(item).map(|_| 1)).sum()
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
