//! The same values, errors, output and unread input as serde_json.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| usher_json_patch_fuzz::compare(input));
