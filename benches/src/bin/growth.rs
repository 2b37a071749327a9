//! Time and peak memory at one and ten times the size, for inputs that make other libraries quadratic.

use std::collections::{BTreeMap, HashMap};
use std::hint::black_box;
use std::io;
use std::time::Instant;

use serde::Serialize;
use usher_json::{Document, Merge, Options, ReadOptions, Result, Value, hjson};
use usher_json_benches::markdown::print_table;

/// Makes the input for a size, and gives the work on it.
type Case = fn(usize) -> Box<dyn Fn() -> Result<()>>;

const CASES: [(&str, usize, Case); 13] = [
    ("Wide object into `Value`, keys", 100_000, |size| read(wide(size), into_value)),
    ("Wide object, duplicates denied, keys", 100_000, |size| {
        read(wide(size), |text| {
            usher_json::from_str_with_options::<Value>(text, &ReadOptions::strict()).map(drop)
        })
    }),
    ("Wide object into `Document`, keys", 100_000, |size| {
        read(wide(size), |text| Document::parse(text.as_bytes()).map(drop))
    }),
    ("Long string, bytes", 4_000_000, |size| {
        read(format!("\"{}\"", "é".repeat(size / 2)), into_value)
    }),
    ("Long number, digits", 1_000_000, |size| read(format!("0.{}", "7".repeat(size)), into_value)),
    ("Many escapes", 500_000, |size| {
        read(format!("\"{}\"", r"\n\u00e9".repeat(size / 2)), into_value)
    }),
    ("Long Hjson line, bytes", 1_000_000, |size| {
        read(format!("a: [{}]\nb: {}", "1,".repeat(size / 4), "1 #".repeat(size / 6)), |text| {
            hjson::from_str::<Value>(text).map(drop)
        })
    }),
    ("Indenting 1,000 levels deep, elements", 2_000, |size| {
        let text = ["[".repeat(1000), "0,".repeat(size), "0".into(), "]".repeat(1000)].concat();
        read(text, |text| usher_json::indent(&mut Vec::new(), text.as_bytes(), "", "  "))
    }),
    ("Sorted keys", 50_000, |size| {
        let map: HashMap<_, _> = (0..size).map(|key| (key.to_string(), key)).collect();
        Box::new(move || usher_json::to_vec_with_options(&map, &Options::go()).map(drop))
    }),
    ("Nested `omitempty`, levels", 200, |size| {
        let nested = (0..size).fold(Nested::default(), |inner, _| Nested { inner: vec![inner] });
        Box::new(move || usher_json::to_vec(&nested).map(drop))
    }),
    ("`Merge`, objects", 20_000, |size| {
        let objects: Vec<_> =
            (0..size).map(|key| BTreeMap::from([(key, 0), (key / 2, 1)])).collect();
        Box::new(move || usher_json::to_vec(&Merge(&objects)).map(drop))
    }),
    ("Long tokens, three bytes a read, bytes", 300_000, |size| {
        let text = format!("[\"{}\",0.{}]", r"a\n".repeat(size / 6), "7".repeat(size / 2));
        read(text, |text| usher_json::from_reader::<_, Value>(Trickle(text.as_bytes())).map(drop))
    }),
    ("NDJSON, three bytes a read, lines", 20_000, |size| {
        read("{\"a\":[1,\"b\"]}\n".repeat(size), |text| {
            let lines = usher_json::Deserializer::from_reader(Trickle(text.as_bytes()));
            lines.into_iter::<Value>().try_for_each(|line| line.map(drop))
        })
    }),
];

#[derive(Serialize, Default)]
struct Nested {
    #[serde(with = "usher_json::omitempty")]
    inner: Vec<Nested>,
}

struct Trickle<'a>(&'a [u8]);

impl io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(3);
        self.0.read(&mut buffer[..most])
    }
}

fn wide(keys: usize) -> String {
    format!("{{{}}}", Vec::from_iter((0..keys).map(|key| format!("\"{key:07}\":0"))).join(","))
}

fn into_value(text: &str) -> Result<()> {
    usher_json::from_str::<Value>(text).map(|value| drop(black_box(value)))
}

fn read(text: String, work: fn(&str) -> Result<()>) -> Box<dyn Fn() -> Result<()>> {
    Box::new(move || work(black_box(&text)))
}

/// The least time of several runs in milliseconds, and the peak in kilobytes.
fn measure(work: &dyn Fn() -> Result<()>) -> Result<[f64; 2]> {
    let mut least = f64::MAX;
    for _ in 0..7 {
        let start = Instant::now();
        work()?;
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok([least * 1e3, allocation_counter::measure(|| drop(work())).bytes_max as f64 / 1e3])
}

/// A symbol of its own lets callgrind count the instructions of each call.
#[inline(never)]
fn counted(work: &dyn Fn() -> Result<()>) -> Result<()> {
    black_box(work())
}

fn main() -> Result<()> {
    if std::env::args().any(|argument| argument == "--count") {
        for (_, size, case) in CASES {
            for work in [size, 10 * size].map(case) {
                // The first run also pays for the allocator's tidying of what came before.
                work()?;
                counted(&work)?;
            }
        }
        return Ok(());
    }
    let header =
        ["Input", "Size", "ms", "ms at 10×", "Ratio", "Peak kB", "Peak kB at 10×", "Ratio"];
    let mut lines = vec![header.map(String::from).to_vec()];
    for (name, size, case) in CASES {
        let (small, large) = (measure(&case(size))?, measure(&case(10 * size))?);
        let mut line = vec![name.to_owned(), size.to_string()];
        for (index, places) in [(0, 3), (1, 0)] {
            let (small, large) = (small[index], large[index]);
            line.extend([
                format!("{small:.places$}"),
                format!("{large:.places$}"),
                format!("{:.1}", large / small),
            ]);
        }
        lines.push(line);
    }
    print_table("Growth", &lines);
    Ok(())
}
