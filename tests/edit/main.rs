//! The editor, through the public API.

mod comments;
mod corpus;
mod errors;
mod format;
mod merge;
mod model;
mod order;
mod random;
mod remove;
mod set;
mod update;

use usher_json::Value;
use usher_json::edit::Editor;

type Open = fn(&str) -> usher_json::Result<Editor>;

/// The value of a JSON text.
fn json(text: &str) -> Value {
    usher_json::from_str(text).unwrap()
}

/// Checks that `edit` makes `expected` of `text`, also with CRLF and a byte-order mark.
#[track_caller]
fn assert_edit(open: Open, text: &str, edit: impl Fn(&mut Editor), expected: &str) {
    let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let on_windows = text.contains('\n').then(|| (saved(text), saved(expected)));
    for (text, expected) in [(text.into(), expected.into())].into_iter().chain(on_windows) {
        let mut file = open(&text).unwrap();
        edit(&mut file);
        assert_eq!(file.as_str(), expected, "from {text:?}");
    }
}
