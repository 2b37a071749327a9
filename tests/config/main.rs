//! `config::read`: layers, and every mistake at once.

#![cfg(feature = "config")]
#![allow(dead_code, reason = "the types are read for their errors")]

mod mistakes;
mod planted;
mod report;
#[cfg(feature = "macros")]
mod unbuffered;
mod values;

use serde::de::DeserializeOwned;
use usher_json::ReadOptions;
use usher_json::config::{self, Diagnostic, Severity, Source};

/// Returns a source for each text, named by its index. One that starts with a bracket is JSON.
fn sources<'a>(texts: &[&'a str]) -> Vec<Source<'a>> {
    let source = |(text, name): (&&'a str, &'a str)| match text.starts_with(['{', '[']) {
        true => Source::json(name, text),
        false => Source::hjson(name, text),
    };
    texts.iter().zip(["0", "1", "2", "3"]).map(source).collect()
}

/// Returns each diagnostic as `SEVERITY KIND SOURCE POINTER TEXT`, with any suggestion after `->`.
#[track_caller]
fn found_with<T: DeserializeOwned>(texts: &[&str], options: &ReadOptions) -> Vec<String> {
    let (value, report) = config::read::<T>(&sources(texts), options);
    assert_eq!(value.is_none(), report.has_errors());
    let describe = |it: &Diagnostic| {
        let severity = if it.severity() == Severity::Error { 'E' } else { 'W' };
        let (source, pointer) = (it.source_name(), it.pointer());
        let text = &texts[source.parse::<usize>().unwrap()][it.span()];
        let suggestion = it.suggestion().map(|name| format!(" -> {name}")).unwrap_or_default();
        format!("{severity} {:?} {source} {pointer} {text}{suggestion}", it.kind())
    };
    report.diagnostics().iter().map(describe).collect()
}

#[track_caller]
fn found<T: DeserializeOwned>(texts: &[&str]) -> Vec<String> {
    found_with::<T>(texts, &ReadOptions::new())
}

#[track_caller]
fn value<T: DeserializeOwned>(texts: &[&str]) -> T {
    let (value, report) = config::read(&sources(texts), &ReadOptions::new());
    assert!(report.diagnostics().is_empty(), "{report}");
    value.unwrap()
}
