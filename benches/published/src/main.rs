//! Reads a document into a published crate's type, with whichever serde_json it was built with.
//!
//! `published CRATE FILE` prints the value as one line of JSON. Then, for each count on standard
//! input, it reads the document so many times and prints the nanoseconds that took.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

use anyhow::{Result, bail};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn main() -> Result<()> {
    let arguments = Vec::from_iter(env::args().skip(1));
    let [name, path] = &arguments[..] else { bail!("usage: published CRATE FILE") };
    let text = fs::read_to_string(path)?;
    // As in the benchmark's own process: glibc then keeps the memory that each read frees.
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
    match name.as_str() {
        "cargo_metadata" => serve::<cargo_metadata::Metadata>(&text),
        "geojson" => serve::<geojson::GeoJson>(&text),
        "lsp-types" => serve::<lsp_types::CompletionList>(&text),
        "openapiv3" => serve::<openapiv3::OpenAPI>(&text),
        "Value" => serve::<serde_json::Value>(&text),
        _ => bail!("no type of {name} is known"),
    }
}

fn serve<T: Serialize + DeserializeOwned>(text: &str) -> Result<()> {
    println!("{}", serde_json::to_string(&serde_json::from_str::<T>(text)?)?);
    for line in io::stdin().lines() {
        let (calls, start) = (line?.parse::<usize>()?, Instant::now());
        for _ in 0..calls {
            black_box(serde_json::from_str::<T>(black_box(text))?);
        }
        println!("{}", start.elapsed().as_nanos());
    }
    Ok(())
}
