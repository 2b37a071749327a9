//! On generated texts, whole and damaged, every way of reading agrees with a plainer one.

use crate::generate::{damage, options, pattern, pick, text};
use crate::routes::{check_complete, check_lines, check_readers_agree, check_select, check_tokens};
use fastrand::Rng;
use usher_json::ReadOptions;

/// Runs `check` on texts of several root values, half of them damaged.
fn for_cases(count: u64, most_roots: u8, check: impl Fn(&mut Rng, &[u8], &ReadOptions)) {
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let is_loose = rng.bool();
        let roots = Vec::from_iter((0..rng.u8(1..=most_roots)).map(|_| text(rng, 4, is_loose)));
        let mut text = roots.join("\n").into_bytes();
        if rng.bool() {
            damage(rng, &mut text);
        }
        let options = if is_loose { options(rng) } else { ReadOptions::new() };
        let limit = if rng.u8(..5) == 0 { rng.usize(..60) } else { usize::MAX };
        check(rng, &text, &options.max_bytes(limit));
    }
}

#[test]
fn a_slice_a_reader_and_a_feed_select_what_a_walk_finds() {
    for_cases(1200, 2, |rng, text, options| {
        check_select(text, &pattern(rng), options, &[pick(rng, &[1, 2, 5]), rng.usize(6..300)]);
    });
}

#[test]
fn lines_are_what_from_slice_makes_of_each() {
    for_cases(300, 5, |rng, text, options| check_lines(text, options, &[rng.usize(1..40)]));
}

#[test]
fn a_copy_in_pieces_is_what_compact_and_indent_give() {
    for_cases(600, 1, |rng, text, _| check_tokens(text, pick(rng, &[1, 7, 70, 150, 400, 5000])));
}

#[test]
fn any_text_completes_to_json_or_is_refused() {
    for_cases(1500, 1, |_, text, _| check_complete(text));
}

#[test]
fn every_prefix_of_a_valid_text_completes() {
    for seed in 0..40 {
        let text = format!("[{}]", text(&mut Rng::with_seed(seed), 3, false));
        for end in 1..=text.len() {
            let (prefix, mut json) = (&text.as_bytes()[..end], Vec::new());
            usher_json::complete(&mut json, prefix).unwrap();
            serde_json::from_slice::<serde_json::Value>(&json).unwrap();
        }
    }
}

#[test]
fn every_reader_agrees_with_from_str() {
    let found = std::cell::Cell::new(0);
    for_cases(600, 1, |rng, text, _| {
        let patterns = [pattern(rng), "/0".into(), "/a".into(), "/a/a".into(), "/b/0".into()];
        let has_value = |pattern: &&String| check_readers_agree(text, pattern);
        found.set(found.get() + patterns.iter().filter(has_value).count());
    });
    assert!(found.get() > 100, "only {} values were found", found.get());
}
