//! Loads defaults, a user's file and the environment, shows every mistake, and saves a change.
//!
//! `APP_PORT=9000 cargo run --features config --example settings [FILE]`

use serde::Deserialize;
use std::io::Write;
use std::{env, fs};
use usher_json::config::{self, Source};
use usher_json::edit::Editor;
use usher_json::{ReadOptions, Value, json};

const DEFAULTS: &str = "port: 8080\nlog: {\n  level: info\n  keep_days: 7\n}\n";
const SAMPLE: &str =
    "{\n  // A month, for audits.\n  \"log\": {\"keep_days\": 30, \"levle\": \"debug\"}\n}\n";

#[derive(Debug, Deserialize)]
struct Settings {
    port: u16,
    log: Log,
}

#[derive(Debug, Deserialize)]
struct Log {
    level: String,
    keep_days: u32,
}

/// Returns the variables `APP_*` as a text: `APP_LOG__LEVEL` is `log.level`.
fn environment() -> String {
    let mut layer = json!({});
    for (name, text) in env::vars_os() {
        let Some(path) = name.to_str().and_then(|it| it.strip_prefix("APP_")) else { continue };
        let value = Value::from(text.to_string_lossy());
        layer
            .merge(&path.to_lowercase().rsplit("__").fold(value, |inner, key| json!({key: inner})));
    }
    format!("{layer:#}")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = env::args().nth(1);
    let (user, environment) =
        (path.as_ref().map_or(Ok(SAMPLE.into()), fs::read_to_string)?, environment());
    let sources = [
        Source::hjson("defaults", DEFAULTS),
        Source::json(path.as_deref().unwrap_or("sample.json"), &user),
        Source::json("environment", &environment),
    ];
    // Every variable is a string, so numbers must be readable from strings.
    let (settings, mut report) =
        config::read::<Settings>(&sources, &ReadOptions::lenient().quoted_numbers(true));
    if settings.as_ref().is_some_and(|settings| settings.port < 1024) {
        report.add_warning("/port", "ports below 1024 need root");
    }
    eprint!("{report}");
    let Settings { port, log } = settings.ok_or("the settings have errors")?;
    println!("port {port}, logging {} for {} days", log.level, log.keep_days);

    // A change goes into the user's file, where a later source would hide it.
    if report.origin("/log/keep_days").is_some_and(|(source, _)| source == "environment") {
        return Err("APP_LOG__KEEP_DAYS overrides the file".into());
    }
    let mut file = Editor::json(&user)?;
    file.set("/log/keep_days", &log.keep_days.saturating_add(1))?;
    let Some(path) = path else { return Ok(write!(std::io::stdout(), "{file}")?) };
    let mut out = atomic_write_file::AtomicWriteFile::open(fs::canonicalize(path)?)?;
    out.write_all(file.as_str().as_bytes())?;
    Ok(out.commit()?)
}
