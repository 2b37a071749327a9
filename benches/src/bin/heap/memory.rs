//! Measures the heap that each library's tree takes, at its peak and once it is built.

use anyhow::Result;
use usher_json_benches::markdown::print_table;
use usher_json_benches::samples::Sample;

/// The text is mutable for simd-json's sake, and is counted for nobody.
type Measure = fn(&mut [u8]) -> Result<String>;

#[rustfmt::skip]
const TREES: &[(&str, Measure)] = &[
    ("usher-json `Value`", |text| cell(|| usher_json::from_slice::<usher_json::Value>(text))),
    ("usher-json `Document`", |text| cell(|| usher_json::Document::parse(text))),
    ("serde_json `Value`", |text| cell(|| serde_json::from_slice::<serde_json::Value>(text))),
    ("sonic-rs `Value`", |text| cell(|| sonic_rs::from_slice::<sonic_rs::Value>(text))),
    ("simd-json `OwnedValue`", |text| cell(|| simd_json::to_owned_value(text))),
    ("simd-json tape", |text| cell(|| simd_json::to_tape(text))),
];

pub fn run(samples: &[Sample]) -> Result<()> {
    let header = ["kB", "Text"].into_iter().chain(TREES.iter().map(|(name, _)| *name));
    let mut lines = vec![header.map(String::from).collect()];
    for sample in samples {
        let mut line = vec![sample.name.to_owned(), (sample.text.len() / 1000).to_string()];
        for &(_, measure) in TREES {
            // On a new thread, no buffer that a library keeps between calls escapes the count.
            let mut text = sample.text.clone();
            let thread = std::thread::spawn(move || measure(&mut text));
            line.push(thread.join().expect("a reader panicked")?);
        }
        lines.push(line);
    }
    print_table("Heap for a tree: peak (and kept)", &lines);
    println!("The text is not counted. While a block grows, its old and new size both count.\n");
    Ok(())
}

fn cell<T, E: Into<anyhow::Error>>(read: impl FnOnce() -> Result<T, E>) -> Result<String> {
    let mut tree = None;
    let heap = allocation_counter::measure(|| tree = Some(read()));
    tree.transpose().map_err(Into::into)?;
    Ok(format!("{} ({})", heap.bytes_max / 1000, heap.bytes_current / 1000))
}
