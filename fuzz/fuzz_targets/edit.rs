//! After any series of edits the text reads as the same edits give on a `Value`, and has every
//! comment that did not go with its value, in order. `format` keeps both, and is idempotent. A
//! typed `update` reads back as the changed value, and leaves unread keys where they were.

#![no_main]

#[path = "../../tests/edit/model/mod.rs"]
mod model;

use model::Model;
use usher_json::edit::Editor;
use usher_json_fuzz::choices;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let mut random = fastrand::Rng::with_seed(choices(bytes));
    let mut choose = |count| random.usize(..count);
    for error in [Editor::json(&text), Editor::hjson(&text)].into_iter().filter_map(Result::err) {
        assert!(error.line() > 0 && error.offset() <= text.len(), "{error}");
    }
    model::typed::check_update(&mut choose);
    for is_hjson in [false, true] {
        // Edits nest their values a few levels deeper, and must stay within the reader's limit.
        let Some(mut model) = Model::open(&text, is_hjson) else { continue };
        if model.paths().iter().all(|path| path.len() < 100) {
            model.convert(&mut choose);
            (0..4).for_each(|_| model.step(&mut choose));
        }
    }
});
