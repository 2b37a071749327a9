//! Measures usher-json beside its peers and prints Markdown tables. `--help` tells how.

mod arguments;
mod bench;
mod sections;

use std::hint::black_box;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use usher_json_benches::samples::Sample;
use usher_json_benches::{FAST, chart};

use crate::arguments::Arguments;
use crate::bench::Bench;
use crate::sections::Input;

fn main() -> Result<()> {
    let Some(arguments) = Arguments::parse(env::args().skip(1))? else {
        println!("{}", arguments::usage());
        return Ok(());
    };
    let sections = arguments.sections();
    let mut samples = Vec::new();
    if sections.iter().any(|section| section.input == Input::Documents) {
        samples = Sample::load_all(|name| arguments.wants_document(name))?;
        ensure!(!samples.is_empty(), "these documents need USHER_CORPUS");
    }
    if !FAST {
        println!("usher-json is built without `fast`. The means include float printing.\n");
    }
    settle_allocator();

    let mut bench = Bench::new(arguments.timer, samples);
    for section in sections {
        (section.run)(&mut bench).with_context(|| format!("in the section {}", section.name))?;
    }
    if let Some(path) = arguments.chart {
        let svg = chart::draw(&bench.bars);
        fs::write(&path, svg).with_context(|| format!("cannot write {path}"))?;
    }
    Ok(())
}

/// glibc keeps freed memory in proportion to the largest block freed so far, up to 32 MiB.
/// Reaching that at once makes a section's figures independent of the sections before it.
fn settle_allocator() {
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
}
