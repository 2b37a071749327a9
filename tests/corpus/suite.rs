//! JSONTestSuite: `y_` files are accepted, `n_` files refused, and `i_` files do no harm.

use serde::de::IgnoredAny;
use std::fs;
use usher_json::value::RawValue;
use usher_json::{Value, from_reader, from_slice};

/// Calls `check` with each file's name and whether each reader accepts it, and counts the files.
fn each_file(prefix: &str, check: impl Fn(&str, &[bool])) -> usize {
    let mut count = 0;
    for entry in fs::read_dir(crate::path("corpus/jsontestsuite")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        if !name.starts_with(prefix) {
            continue;
        }
        let text = fs::read(&path).unwrap();
        let verdicts = [
            from_slice::<Value>(&text).is_ok(),
            from_slice::<serde_json::Value>(&text).is_ok(),
            from_slice::<IgnoredAny>(&text).is_ok(),
            from_slice::<&RawValue>(&text).is_ok(),
            from_reader::<_, Value>(&text[..]).is_ok(),
            from_reader::<_, IgnoredAny>(&text[..]).is_ok(),
            usher_json::Document::parse(&text).is_ok(),
            usher_json::validate(&text).is_ok(),
            usher_json::compact(&mut Vec::new(), &text).is_ok(),
            usher_json::indent(&mut Vec::new(), &text, "", "").is_ok(),
        ];
        check(&name, &verdicts);
        count += 1;
    }
    count
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn valid_files_are_accepted() {
    let check = |name: &str, verdicts: &[bool]| assert!(!verdicts.contains(&false), "{name}");
    assert_eq!(each_file("y_", check), 95);
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn invalid_files_are_refused() {
    let check = |name: &str, verdicts: &[bool]| assert!(!verdicts.contains(&true), "{name}");
    assert_eq!(each_file("n_", check), 188);
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn undecided_files_cause_no_crash() {
    assert_eq!(each_file("i_", |_, _| {}), 35);
}
