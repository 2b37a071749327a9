//! The sections that run under a counting allocator. The main program starts this one.

mod allocations;
mod memory;

use std::env;

use anyhow::{Result, bail};
use usher_json_benches::samples::Sample;

fn main() -> Result<()> {
    let words: Vec<String> = env::args().skip(1).collect();
    match words.first().map(String::as_str) {
        Some("allocations") => allocations::run(),
        Some("memory") => memory::run(&Sample::load_all(|name| words.iter().any(|w| w == name))?),
        _ => bail!("usage: heap allocations | heap memory DOCUMENT..."),
    }
}
