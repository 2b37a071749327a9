//! Pipes a generated array through each way of streaming, and checks its peak memory.
//!
//! `huge [MEGABYTES [USHER]]`: 5,000 by default, and `usher` is built unless its path is given. It
//! reads `/proc`, so it runs only on Linux.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use usher_json::{Deserializer, Encoder, Feed, Options};
use usher_json_benches::cargo;
use usher_json_benches::markdown::{print_table, verdict};

const MOST_KB: u64 = 32_000;
const ROWS_IN_BLOCK: u64 = 10_000;

#[derive(Deserialize)]
struct Row {
    id: u64,
}

fn main() -> Result<()> {
    match env::args().nth(1).as_deref() {
        Some("--select") => print_ids(Deserializer::from_reader(io::stdin()).select("/*")),
        Some("--feed") => feed(),
        Some("--tokens") => copy_tokens(),
        megabytes => measure_all(megabytes.unwrap_or("5000").parse().context("not a size")?),
    }
}

fn print_ids(rows: impl Iterator<Item = usher_json::Result<Row>>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    for row in rows {
        writeln!(out, "{}", row?.id)?;
    }
    Ok(out.flush()?)
}

fn feed() -> Result<()> {
    let (mut feed, mut piece) = (Feed::new("/*"), [0; 8 << 10]);
    loop {
        let count = io::stdin().read(&mut piece)?;
        match count {
            0 => feed.finish(),
            _ => feed.push(&piece[..count]),
        }
        print_ids(std::iter::from_fn(|| feed.pull()))?;
        if count == 0 {
            return Ok(());
        }
    }
}

fn copy_tokens() -> Result<()> {
    let mut tokens = Deserializer::from_reader(io::stdin()).tokens();
    let mut encoder = Encoder::new(io::stdout().lock(), &Options::new());
    while let Some(token) = tokens.next_token()? {
        encoder.token(token)?;
    }
    Ok(encoder.finish().map(drop)?)
}

fn measure_all(megabytes: u64) -> Result<()> {
    let row =
        |id| format!(r#"{{"id":{id},"name":"Zoë {id}","tags":["a","b\n"],"at":[51.5,-0.12]}},"#);
    let block: String = (0..ROWS_IN_BLOCK).map(row).collect();
    let blocks = (megabytes * 1_000_000).div_ceil(block.len() as u64);
    let rows = blocks * ROWS_IN_BLOCK + 1;

    let this = env::current_exe()?;
    let usher = match env::args_os().nth(2) {
        Some(path) => path.into(),
        None => cargo::build(&cargo::package().join("../cli"), "usher", &[])?,
    };
    let last_id = format!("/{}/id", rows - 1);
    let cases: [(&str, _, &[&str], u64); 7] = [
        ("`select`", &this, &["--select"], rows),
        ("`Feed`", &this, &["--feed"], rows),
        ("`Tokens` to an `Encoder`", &this, &["--tokens"], 1),
        ("`usher get`, each id", &usher, &["get", "/*/id"], rows),
        ("`usher get`, the last id", &usher, &["get", &last_id], 1),
        ("`usher get`, the whole array", &usher, &["get", "-c", ""], 1),
        ("`usher fmt --mask`", &usher, &["fmt", "-c", "--mask", "name"], 1),
    ];
    let mut lines = vec![["Through", "Seconds", "Peak kB", "Target"].map(String::from).to_vec()];
    let mut most = 0;
    for (name, program, arguments, expected) in cases {
        let start = Instant::now();
        let (printed, peak) = measure(Command::new(program).args(arguments), &block, blocks)?;
        ensure!(printed == expected, "{name} printed {printed} lines, not {expected}");
        let seconds = format!("{:.1}", start.elapsed().as_secs_f64());
        lines.push(vec![
            name.into(),
            seconds,
            peak.to_string(),
            verdict("< 32 MB", peak < MOST_KB),
        ]);
        most = most.max(peak);
    }
    print_table(&format!("An array of {megabytes} MB, in {rows} rows"), &lines);
    ensure!(most < MOST_KB, "a program held {most} kB");
    Ok(())
}

/// How many lines `command` prints, and its peak resident memory in kB.
fn measure(command: &mut Command, block: &str, blocks: u64) -> Result<(u64, u64)> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
    let counter = thread::spawn(move || -> io::Result<u64> {
        let (mut output, mut lines) = (BufReader::with_capacity(1 << 16, output), 0);
        while output.skip_until(b'\n')? > 0 {
            lines += 1;
        }
        Ok(lines)
    });
    input.write_all(b"[")?;
    (0..blocks).try_for_each(|_| input.write_all(block.as_bytes()))?;
    // White space after the array outlasts the pipe's buffer, so all of the array has been read.
    input.write_all(format!("{{\"id\":0}}]{}", " ".repeat(1 << 20)).as_bytes())?;
    let status = fs::read_to_string(format!("/proc/{}/status", child.id()))?;
    drop(input);
    ensure!(child.wait()?.success(), "{command:?} failed");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: u64 = peak.context("no peak in /proc")?.trim().parse()?;
    Ok((counter.join().expect("the counter panicked")?, kibibytes * 1024 / 1000))
}
