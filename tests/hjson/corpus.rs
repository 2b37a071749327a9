//! Hjson's public test suite, JSONTestSuite, and the output recorded from hjson-go.

use crate::{is_equal, json};
use serde::de::IgnoredAny;
use std::fs;
use std::path::PathBuf;
use usher_json::Value;
use usher_json::hjson::{self, Options};

fn shared(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("USHER_CORPUS").expect("USHER_CORPUS is not set")).join(path)
}

/// The name and content of each file in `folder` whose name passes `wanted`.
fn files(folder: &str, wanted: impl Fn(&str) -> bool) -> Vec<(String, Vec<u8>)> {
    let names = fs::read_dir(shared(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap()).filter(|name| wanted(name));
    let files: Vec<_> =
        names.map(|name| (name.clone(), fs::read(shared(folder).join(name)).unwrap())).collect();
    assert!(!files.is_empty(), "nothing in {folder}");
    files
}

fn passing(folder: &str) -> Vec<(String, Vec<u8>)> {
    files(folder, |name| name.contains("_test.") && !name.starts_with("fail"))
}

fn result(folder: &str, test: &str, extension: &str) -> String {
    let stem = test.split("_test.").next().unwrap();
    let text = fs::read_to_string(shared(&format!("{folder}/{stem}_result.{extension}"))).unwrap();
    text.replace("\r\n", "\n").trim_end_matches('\n').into()
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn the_suite_reads_with_either_line_end() {
    for folder in ["corpus/hjson", "corpus/hjson/extra", "corpus/hjson/stringify"] {
        for (name, bytes) in passing(folder) {
            let expected = json(&result(folder, &name, "json"));
            let unix = String::from_utf8(bytes).unwrap().replace("\r\n", "\n");
            for text in [unix.replace('\n', "\r\n"), unix, result(folder, &name, "hjson")] {
                let read = hjson::from_str(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
                assert!(is_equal(&read, &expected), "{name}: {read}");
            }
        }
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn the_suite_is_written_sorted_and_unsorted() {
    for (name, bytes) in passing("corpus/hjson") {
        let value: Value = hjson::from_slice(&bytes).unwrap();
        for (sort, folder) in [(false, "corpus/hjson"), (true, "corpus/hjson/sorted")] {
            let written = hjson::to_string_with_options(&value, &Options::new().sort_keys(sort));
            assert_eq!(written.unwrap(), result(folder, &name, "hjson"), "{folder}/{name}");
        }
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn the_suites_bad_files_are_refused() {
    for (name, bytes) in files("corpus/hjson", |name| name.starts_with("fail")) {
        assert!(hjson::from_slice::<Value>(&bytes).is_err(), "{name}");
        assert!(hjson::from_slice::<IgnoredAny>(&bytes).is_err(), "{name}, ignored");
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn every_json_text_is_read_as_the_same_value() {
    let is_json = |name: &str| name.ends_with(".json");
    let documents = files("corpus/documents", is_json);
    for (name, bytes) in files("corpus/jsontestsuite", is_json).into_iter().chain(documents) {
        let read = hjson::from_slice::<Value>(&bytes);
        if let Ok(expected) = usher_json::from_slice::<Value>(&bytes) {
            assert_eq!(read.unwrap(), expected, "{name}");
        }
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn output_is_that_of_hjson_go_and_reads_back() {
    for line in fs::read_to_string(shared("vectors/hjson-write.jsonl")).unwrap().lines() {
        let row = json(line);
        let mut options = Options::new();
        for (name, value) in row["options"].as_object().unwrap() {
            let (text, flag) = (value.as_str().unwrap_or_default(), value.as_bool() == Some(true));
            options = match name.as_str() {
                "eol" => options.eol(text),
                "indent_by" => options.indent_by(text),
                "base_indentation" => options.base_indentation(text),
                "braces_same_line" => options.braces_same_line(flag),
                "emit_root_braces" => options.emit_root_braces(flag),
                "quote_always" => options.quote_always(flag),
                _ => panic!("unknown option {name}"),
            };
        }
        let value = json(row["input"].as_str().unwrap());
        let written = hjson::to_string_with_options(&value, &options).unwrap();
        assert_eq!(written, row["output"].as_str().unwrap());
        assert!(is_equal(&hjson::from_str(&written).unwrap(), &value), "{line}");
    }
}
