//! Hjson reads any text safely and any JSON as JSON, and reads back whatever it writes, in
//! which `lint` finds no avoidable mistake.

#![no_main]

use arbitrary::Unstructured;
use serde::de::IgnoredAny;
use usher_json::{RawValue, Value, hjson};
use usher_json_fuzz::{choices, is_equal, value};

fn round_trip(value: &Value, choices: u64) {
    let bit = |index: u32| choices >> index & 1 == 1;
    let options = hjson::Options::new()
        .eol(if bit(0) { "\r\n" } else { "\n" })
        .braces_same_line(bit(1))
        .emit_root_braces(bit(2))
        .quote_always(bit(3) && bit(4))
        .indent_by(["  ", "\t", "", " "][(choices >> 5 & 3) as usize])
        .base_indentation(if bit(7) { "  " } else { "" })
        .sort_keys(bit(8));
    let text = hjson::to_string_with_options(value, &options).unwrap();
    let read: Value = hjson::from_str(&text).unwrap_or_else(|error| panic!("{error} in {text:?}"));
    assert!(is_equal(&read, value), "{text:?} read as {read}, not {value}");
    // Hjson's test suite requires a string such as `a # b` to be written without quotes.
    let mut findings = hjson::lint(&text);
    findings.retain(|it| !it.to_string().starts_with("this comment is part of the string"));
    assert!(findings.is_empty(), "{text:?} has {findings:?}");
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let read = hjson::from_slice::<Value>(text);
    if let Ok(json) = usher_json::from_slice::<Value>(text) {
        assert_eq!(read.as_ref().unwrap(), &json);
    }
    let (skipped, raw) =
        (hjson::from_slice::<IgnoredAny>(text), hjson::from_slice::<Box<RawValue>>(text));
    assert!(raw.iter().all(|raw| usher_json::is_valid(raw.get().as_bytes())));
    for finding in hjson::lint(&String::from_utf8_lossy(text)) {
        assert!(finding.line() > 0, "{finding}");
    }
    match read {
        Ok(value) => {
            skipped.unwrap();
            assert!(is_equal(&usher_json::from_str(raw.unwrap().get()).unwrap(), &value));
            round_trip(&value, choices(text));
        }
        Err(error) => {
            assert!(error.line() > 0 && error.offset() <= text.len(), "{error}");
            drop(error.render(&String::from_utf8_lossy(text)).to_string());
        }
    }
    if let Ok(value) = value(&mut Unstructured::new(text), 3) {
        round_trip(&value, choices(text));
    }
});
