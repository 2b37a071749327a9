//! What a caller can see of the crate `json`.

mod maps;
mod reading;
mod writing;

use std::fmt::Debug;

use super::json;
use crate::Notes;

pub fn all(input: &[u8], seed: u64) -> Notes {
    let mut notes = Notes::new();
    reading::observe(input, seed, &mut notes);
    writing::observe(&String::from_utf8_lossy(input), seed, &mut notes);
    maps::observe(seed, &mut notes);
    notes
}

/// A value, or the message, line, column and category of an error.
fn show<T: Debug>(result: json::Result<T>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{error:?} {:?} ({error})", error.classify()),
    }
}
