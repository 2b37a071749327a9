//! Time and peak memory at one and ten times the size, for inputs that make other libraries quadratic.

use std::collections::{BTreeMap, HashMap};
use std::hint::black_box;
use std::io;
use std::time::Instant;

use serde::{Deserialize, Serialize};
use usher_json::edit::Editor;
use usher_json::{Deserializer, Document, Feed, Merge, Options, ReadOptions, Result, Value, hjson};
use usher_json_benches::markdown::print_table;

/// Makes the input for a size, and gives the work on it.
type Case = fn(usize) -> Box<dyn Fn() -> Result<()>>;

const CASES: &[(&str, usize, Case)] = &[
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
            let lines = Deserializer::from_reader(Trickle(text.as_bytes()));
            lines.into_iter::<Value>().try_for_each(|line| line.map(drop))
        })
    }),
    ("Untagged values that fit the last of four variants", 10_000, |size| {
        let text = format!("[{}1]", r#"{"to":[1,2],"note":"a"},"#.repeat(size));
        read(text, |text| usher_json::from_str::<Vec<Tried>>(text).map(drop))
    }),
    ("Tags that come last, 100 levels deep, elements", 20_000, |size| {
        let leaf = format!(r#"{{"items":[{}1],"type":"Leaf"}}"#, "1,".repeat(size));
        let text = [r#"{"inner":"#.repeat(100), leaf, r#","type":"Branch"}"#.repeat(100)].concat();
        read(text, |text| usher_json::from_str::<Tagged>(text).map(drop))
    }),
    ("`select`, rows", 20_000, |size| read(rows(size, "[1]"), selected)),
    ("`select`, rows of the wrong type", 5_000, |size| read(rows(size, r#"["x",{}]"#), selected)),
    ("`select`, skipped tokens, bytes", 1_000_000, |size| read(skipped(size), selected)),
    ("`lines`, bad lines", 5_000, |size| {
        read("[1,\n\"a\n".repeat(size / 2), |text| {
            black_box(Deserializer::from_reader(text.as_bytes()).lines::<Value>().count());
            Ok(())
        })
    }),
    ("`Feed`, a byte a push, rows", 2_000, |size| read(rows(size, "[1]"), fed)),
    ("`Feed`, a byte a push, one item, bytes", 10_000, |size| {
        read(rows(1, &format!("[{}1]", "1,".repeat(size / 2))), fed)
    }),
    ("`Feed`, a byte a push, skipped tokens, bytes", 10_000, |size| read(skipped(size), fed)),
    ("`complete`, rows", 20_000, |size| {
        read(rows(size, "[1]"), |text| {
            usher_json::complete(&mut Vec::new(), &text.as_bytes()[..text.len() - 3])
        })
    }),
    ("`Editor::merge`, members", 10_000, |size| {
        // Of the members that there are, half are set and half removed. As many again are added.
        let members = (0..3 * size).map(|key| (key, (key % 2 == 0).then_some(1)));
        let (text, patch) = (commented(size), BTreeMap::from_iter(members));
        Box::new(move || Editor::hjson(&text)?.merge(&patch))
    }),
    ("`Editor::update`, members", 10_000, |size| {
        let count = |map: &mut BTreeMap<usize, u8>| map.values_mut().for_each(|it| *it += 1);
        let text = commented(size);
        Box::new(move || Editor::hjson(&text)?.update(count))
    }),
    ("`Editor::update`, elements on one line, all moved and changed", 10_000, |size| {
        let rows = Vec::from_iter((0..size).map(|id| format!(r#"{{"id":{id}}}"#)));
        read(format!("[{}]", rows.join(",")), |text| {
            Editor::json(text)?.update(|rows: &mut Vec<Value>| {
                rows.reverse();
                rows.iter_mut().for_each(|row| row["seen"] = true.into());
            })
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

fn rows(count: usize, row: &str) -> String {
    format!("{{\"rows\":[{}]}}", vec![row; count].join(",\n"))
}

/// A key, a string, a number, a comment and an array, which together have about `size` bytes.
fn skipped(size: usize) -> String {
    let (word, digits, list) =
        ("é".repeat(size / 10), "7".repeat(size / 5), "0,".repeat(size / 10));
    format!(r#"{{"z":{{"{word}":["{word}",{digits}/*{word}*/,[{list}0]]}},"rows":[[1]]}}"#)
}

fn selected(text: &str) -> Result<()> {
    let de = Deserializer::from_reader(text.as_bytes()).with_options(&ReadOptions::lenient());
    de.select::<[u8; 1]>("/rows/*").try_for_each(unless_data)
}

fn fed(text: &str) -> Result<()> {
    let mut feed = Feed::new("/rows/*").with_options(&ReadOptions::lenient());
    text.as_bytes().chunks(1).try_for_each(|byte| {
        feed.push(byte);
        std::iter::from_fn(|| feed.pull::<Vec<u8>>()).try_for_each(unless_data)
    })
}

fn unless_data<T>(item: Result<T>) -> Result<()> {
    black_box(item).err().filter(|error| !error.is_data()).map_or(Ok(()), Err)
}

fn commented(keys: usize) -> String {
    (0..keys).map(|key| format!("{key}: 0 # about {key}\n")).collect()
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

#[usher_json::usher]
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Tried {
    Number(u8),
    Text { to: String },
    Both { from: Vec<u8>, to: Vec<u8> },
    End { to: Vec<u8> },
}

#[usher_json::usher]
#[derive(Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tagged {
    Branch { inner: Box<Tagged> },
    Leaf { items: Vec<u8> },
}

fn main() -> Result<()> {
    let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|it| it == "--count");
    let is_named = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let cases = CASES.iter().filter(|(name, ..)| is_named(name));
    if !flags.is_empty() {
        for &(_, size, case) in cases {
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
    for &(name, size, case) in cases {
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
