//! A slice, a `str`, a reader in pieces, `Document`, skipping and `validate` all agree, and a borrowed
//! reader keeps what comes after its value.

#![no_main]

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use usher_json::{Deserializer, Document, ErrorKind, RawValue, ReadOptions, Result, Value};
use usher_json_fuzz::{Pieces, choices, read_options};

/// All that can be seen of a result.
fn outcome<T: std::fmt::Debug>(result: &Result<T>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{error} {:?} {} {}", error.kind(), error.offset(), error.pointer()),
    }
}

fn read<T: DeserializeOwned + std::fmt::Debug>(
    text: &[u8],
    options: &ReadOptions,
    piece: usize,
) -> Result<T> {
    let expected = usher_json::from_slice_with_options::<T>(text, options);
    for (piece, read_ahead) in [(piece, true), (usize::MAX, true), (usize::MAX, false)] {
        let options = options.clone().read_ahead(read_ahead);
        let read = usher_json::from_reader_with_options::<_, T>(Pieces(text, piece), &options);
        assert_eq!(outcome(&read), outcome(&expected));
    }
    let mut borrowed = Pieces(text, usize::MAX);
    let first = T::deserialize(&mut Deserializer::from_reader(&mut borrowed).with_options(options));
    if let Ok((value, rest)) = usher_json::wire::decode_with_options::<T>(text, options) {
        assert_eq!(outcome(&first), outcome(&Ok(value)));
        // Only the next byte shows that a number has ended.
        let is_number = text[text.len() - rest.len() - 1].is_ascii_digit();
        assert_eq!(borrowed.0, rest.get(usize::from(is_number)..).unwrap_or_default());
    }
    if let Ok(text) = str::from_utf8(text) {
        assert_eq!(
            outcome(&usher_json::from_str_with_options::<T>(text, options)),
            outcome(&expected)
        );
    }
    expected
}

fn compare(text: &[u8], options: &ReadOptions, piece: usize) -> bool {
    let value = read::<Value>(text, options, piece);
    let skipped = read::<IgnoredAny>(text, options, piece);
    let raw = read::<Box<RawValue>>(text, options, piece);
    let document = Document::parse_with_options(text, options);
    assert_eq!(
        outcome(&document.and_then(|document| Value::deserialize(document.root()))),
        outcome(&value)
    );
    assert_eq!(raw.is_ok(), skipped.is_ok());
    assert!(raw.iter().all(|raw| usher_json::is_valid(raw.get().as_bytes())));
    match &value {
        Ok(_) => assert!(skipped.is_ok()),
        // Skipping does not decode numbers or surrogates.
        Err(error) if matches!(error.kind(), ErrorKind::NumberOutOfRange | ErrorKind::Encoding) => {
        }
        Err(error) => {
            assert!(skipped.is_err());
            let shown = error.render(&String::from_utf8_lossy(text)).to_string();
            assert!(!shown.contains(|c: char| c.is_control() && c != '\n'));
        }
    }

    let sliced = Deserializer::from_slice(text).with_options(options).into_iter::<Value>();
    let streamed =
        Deserializer::from_reader(Pieces(text, piece)).with_options(options).into_iter::<Value>();
    assert!(sliced.map(|item| outcome(&item)).eq(streamed.map(|item| outcome(&item))));
    skipped.is_ok()
        || skipped.is_err_and(|error| error.kind() == ErrorKind::DepthLimit)
            && usher_json::is_valid(text)
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let choices = choices(text);
    let piece = 1 + (choices >> 16) as usize % 70;
    // Only a reader takes UTF-16, so there it can be compared only with itself.
    if matches!(text, [0xfe..=0xff | 0, ..] | [_, 0, ..]) {
        let read = |piece| outcome(&usher_json::from_reader::<_, Value>(Pieces(text, piece)));
        return assert_eq!(read(piece), read(usize::MAX));
    }
    assert_eq!(compare(text, &ReadOptions::new(), piece), usher_json::is_valid(text));
    compare(text, &read_options(choices), piece);
});
