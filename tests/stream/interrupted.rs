//! Input that is cut short or grows, types that panic, and long keys.

use crate::routes::{describe, fed, select};
use serde::Deserialize;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use usher_json::error::Segment;
use usher_json::{Deserializer, Feed, ReadOptions, Result};

#[test]
fn a_number_that_may_lack_digits_is_no_item() {
    for text in [r#"{"amount":12"#, r#"{"amount":1.5"#, r#"{"amount":12x}"#] {
        let items = select::<f64>(text.as_bytes(), "/amount", &ReadOptions::new(), &[1, 5]);
        assert!(matches!(items[..], [Err(_)]), "{:?}", describe(&items));
    }
    let items = select::<u8>(b"[12 ", "/*", &ReadOptions::new(), &[1]);
    assert!(matches!(items[..], [Ok((_, 12)), Err(_)]));
}

#[test]
fn a_pattern_matches_in_any_case_if_fields_do() {
    let options = ReadOptions::new().case_insensitive(true);
    let items = select::<u8>(br#"{"Rows":[1]}"#, "/rows/*", &options, &[1]);
    assert_eq!(describe(&items), [r#"("/Rows/0", 1)"#]);
}

/// A file that another program appends to.
struct Growing<'a>(&'a RefCell<VecDeque<u8>>);

impl Read for Growing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}

/// The items after each of `pieces` has been appended, with `None` for an error.
fn follow<'a>(
    file: &'a RefCell<VecDeque<u8>>,
    pieces: &[&str],
    mut items: impl Iterator<Item = Result<u32>> + 'a,
) -> Vec<Option<u32>> {
    let after = |piece: &&str| {
        file.borrow_mut().extend(piece.bytes());
        Vec::from_iter(items.by_ref().map(Result::ok))
    };
    pieces.iter().flat_map(after).collect()
}

#[test]
fn the_continuation_of_a_last_line_is_never_a_record() {
    let file = RefCell::default();
    let reader = || Deserializer::from_reader(Growing(&file));
    let pieces = ["12", "", "3", "4\n5", "\r", "\n6\n"];
    assert_eq!(follow(&file, &pieces, reader().lines()), [Some(12), None, Some(5), Some(6)]);
    assert_eq!(follow(&file, &["12", "34\n"], reader().select("")), [Some(12), None]);
    file.borrow_mut().clear();
    assert_eq!(follow(&file, &["12", "34\n"], reader().into_iter()), [Some(12), None]);
}

#[test]
fn no_item_is_invented_after_a_panic() {
    #[derive(Debug, Deserialize)]
    struct Id(#[serde(deserialize_with = "not_13")] ());

    fn not_13<'de, D: serde::Deserializer<'de>>(from: D) -> std::result::Result<(), D::Error> {
        u8::deserialize(from).map(|id| assert_ne!(id, 13))
    }

    fn check(mut next: impl FnMut() -> Option<Result<Vec<Id>>>) {
        assert!(next().unwrap().is_ok());
        assert!(catch_unwind(AssertUnwindSafe(&mut next)).is_err());
        assert!(next().unwrap().unwrap_err().to_string().contains("panic"));
        assert!(next().is_none());
    }

    let text = "[[1],[13,[4]],[5]]";
    let mut selected = Deserializer::from_str(text).select("/*");
    check(|| selected.next());
    let mut roots = Deserializer::from_str("[1] [13 [4]]").into_iter();
    check(|| roots.next());
    let mut feed = Feed::new("/*");
    feed.push(text.as_bytes());
    check(|| feed.pull());
}

#[test]
fn the_errors_under_a_long_key_share_it() {
    let text = format!(r#"{{"{}": ["a", "b"]}}"#, "k".repeat(100_000));
    let items = fed::<u8>(text.as_bytes(), Feed::new("/*/*"), 1_400);
    let key = |index: usize| match items[index].as_ref().unwrap_err().path().segments().next() {
        Some(Segment::Key(key)) => key.as_ptr(),
        other => panic!("{other:?}"),
    };
    assert_eq!(key(0), key(1));
}
