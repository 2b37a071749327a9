//! A slice, a reader and a `Feed` give the same items and errors, for any text, pattern and cutting,
//! and agree with a walk over the `Value`. `lines`, `complete` and copying agree with plainer ways.

#![no_main]

#[path = "../../tests/stream/routes.rs"]
mod routes;

use usher_json::{ReadOptions, Value};
use usher_json_fuzz::{choices, read_options};

/// Up to three segments, which follow the text's own keys where they can.
fn pattern(text: &[u8], mut choices: u64) -> String {
    let root = usher_json::from_slice_with_options(text, &ReadOptions::lenient()).ok();
    let (mut value, mut pattern): (Option<&Value>, _) = (root.as_ref(), String::new());
    for _ in 0..choices % 4 {
        choices /= 4;
        let pick = choices as usize % 3;
        let (name, child) = match value {
            Some(Value::Object(map)) if !map.is_empty() => {
                let (key, child) = map.iter().nth(pick % map.len()).unwrap();
                (routes::escape(key).replace('*', "~2"), Some(child))
            }
            Some(Value::Array(array)) => (pick.to_string(), array.get(pick)),
            _ => (["a", "0", "1"][pick].into(), None),
        };
        pattern.extend(["/", if choices & 1 == 0 { "*" } else { &name }]);
        value = child;
    }
    pattern
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let choices = choices(text);
    let sizes = [1 + (choices >> 8) as usize % 5, 1 + (choices >> 11) as usize % 200];
    let pattern = pattern(text, choices >> 20);
    let limit = if choices >> 30 == 0 { (choices >> 14) as usize % 40 } else { usize::MAX };
    for options in [ReadOptions::new(), read_options(choices).max_bytes(limit)] {
        routes::check_select(text, &pattern, &options, &sizes);
        routes::check_lines(text, &options, &sizes);
    }
    routes::check_readers_agree(text, &pattern);
    routes::check_tokens(text, sizes[1]);
    routes::check_complete(text);
    if usher_json::is_valid(text) {
        for end in (0..text.len()).step_by(1 + text.len() / 100) {
            let result = usher_json::complete(&mut Vec::new(), &text[..end]);
            assert!(result.as_ref().err().is_none_or(|error| error.is_eof()), "{result:?}");
            routes::check_complete(&text[..end]);
        }
    }
});
