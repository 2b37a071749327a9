//! Sums up an NDJSON access log on every core, and reports its bad lines in order.
//!
//! `cargo run --release --example parallel_lines [FILE]`. With no file, it reads a generated log.

use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::Deserialize;
use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use usher_json::stream::{LineChunk, line_chunks};

#[derive(Deserialize)]
struct Request<'a> {
    method: &'a str,
    bytes: u64,
}

#[derive(Default)]
struct Summary {
    requests: u64,
    downloaded: u64,
    errors: Vec<usher_json::Error>,
}

impl Summary {
    fn of(chunk: &LineChunk) -> Self {
        let mut summary = Self::default();
        for line in chunk.lines::<Request>() {
            match line {
                Ok(request) => {
                    summary.requests += 1;
                    summary.downloaded += if request.method == "GET" { request.bytes } else { 0 };
                }
                Err(error) => summary.errors.push(error),
            }
        }
        summary
    }

    fn add(mut self, other: Self) -> Self {
        self.requests += other.requests;
        self.downloaded += other.downloaded;
        self.errors.extend(other.errors);
        self
    }
}

fn generated_log() -> String {
    let good =
        "{\"method\":\"GET\",\"bytes\":512}\n{\"method\":\"PUT\",\"bytes\":80}\n".repeat(20_000);
    format!("{good}Segmentation fault\n{good}{{\"method\":\"GET\"}}\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    let log: Box<dyn Read + Send> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::Cursor::new(generated_log())),
    };
    // Each thread takes the next chunk when it is free, so only a few are in memory at once.
    let mut summary = line_chunks(log, 1 << 20)
        .par_bridge()
        .map(|chunk| chunk.map(|chunk| Summary::of(&chunk)))
        .try_reduce(Summary::default, |a, b| Ok(a.add(b)))?;

    // Chunks finish in any order, but each error knows its line in the whole file.
    summary.errors.sort_by_key(usher_json::Error::line);
    summary.errors.iter().for_each(|error| println!("skipped: {error}"));
    println!("{} requests, {} bytes downloaded", summary.requests, summary.downloaded);
    Ok(())
}
