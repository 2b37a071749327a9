//! `total_bytes`.

use crate::generate::{self, cases};
use crate::routes::{Stated, raw, write};
use serde::Serialize;
use serde_bytes::ByteBuf;
use serde_json::json;
use usher_json::{Escape, Options, Truncation, is_valid, to_string_with_options};

/// Checks what holds for any budget, and gives the text if it was cut.
#[track_caller]
fn fit(
    value: &impl Serialize,
    options: &Options,
    limits: Truncation,
    total: usize,
) -> Option<String> {
    let whole = to_string_with_options(value, &options.clone().truncate(limits)).unwrap();
    let options = options.clone().truncate(limits.total_bytes(total));
    let written = write(value, &options);
    assert!(written.len() <= total && is_valid(written.as_bytes()), "{written}\n{options:?}");
    if whole.len() <= total {
        assert_eq!(written, whole, "{options:?}");
        return None;
    }
    let shared = written.bytes().zip(whole.bytes()).take_while(|(a, b)| a == b).count();
    let ending = String::from_utf8_lossy(&written.as_bytes()[shared..]);
    let is_closing = |c: char| c.is_whitespace() || ".,:\"]}".contains(c);
    assert!(ending.chars().all(is_closing), "{written}\n{whole}\n{options:?}");
    Some(written)
}

#[test]
fn the_output_is_the_start_of_the_whole_and_valid_and_within_the_budget() {
    for mut rng in cases(700) {
        let options = generate::options(&mut rng);
        let limits = if rng.bool() { generate::truncation(&mut rng) } else { Truncation::new() };
        let (value, total) = (generate::value(&mut rng, 4), rng.usize(64..600));
        fit(&value, &options, limits, total);
        fit(&Stated(&value, |_| None), &options, limits, total);
        fit(&generate::shapes(&mut rng), &options, limits, total);
    }
}

#[test]
fn an_output_that_fits_exactly_is_untouched_and_one_byte_more_is_cut() {
    for mut rng in cases(100) {
        let (shapes, options) = (generate::shapes(&mut rng), generate::options(&mut rng));
        let length = to_string_with_options(&shapes, &options).unwrap().len();
        assert_eq!(fit(&shapes, &options, Truncation::new(), length), None);
        assert!(fit(&shapes, &options, Truncation::new(), length - 1).unwrap().contains("..."));
    }
}

#[test]
fn most_of_the_budget_is_used_and_the_cut_is_shown() {
    let long = "héllo wörld 😀😀😀 … \"<\n".repeat(100);
    let values = [
        json!(long),
        json!({"a": [{"b": long}], "c": 1}),
        json!({long.as_str(): 1}),
        json!(vec![1.5; 999]),
        (0..999).map(|key| (key.to_string(), json!([key]))).collect(),
    ];
    let styles = [Options::new(), Options::go().indent(" "), Options::new().escape(Escape::Ascii)];
    for options in &styles {
        for total in (64..130).chain([1000]) {
            let whole = Truncation::new();
            let others = [
                fit(&ByteBuf::from([7; 999]), options, whole, total),
                fit(&[raw(&values[3].to_string())], options, whole, total),
            ];
            for written in values.iter().map(|it| fit(it, options, whole, total)).chain(others) {
                let written = written.unwrap();
                assert!(
                    written.contains("...") && written.len() + 32 >= total,
                    "{total}: {written}"
                );
            }
        }
    }
}

#[test]
fn text_is_cut_between_characters_under_every_limit() {
    let text = "héllo wörld 😀😀😀 … ".repeat(3);
    for (limit, total) in (0..60).flat_map(|limit| (64..100).step_by(3).map(move |it| (limit, it)))
    {
        fit(&text, &Options::new(), Truncation::new().strings(limit), total);
    }
}

#[test]
fn deep_nesting_and_long_prefixes_stay_within_the_budget() {
    let deep = (0..100).fold(json!(1), |inner, _| json!({"k": [inner]}));
    let wide = Options::new().prefix(&" ".repeat(100));
    for options in [Options::new(), Options::new().indent("    "), wide] {
        for total in [64, 65, 200, 500] {
            let options = options.clone().truncate(Truncation::new().total_bytes(total));
            let written = write(&deep, &options);
            assert!(written.len() <= total && written.contains("..."), "{written}");
            assert!(is_valid(written.as_bytes()));
        }
    }
}

#[test]
fn a_tiny_budget_still_gives_valid_json() {
    for (total, mut rng) in (0..64).cycle().zip(cases(256)) {
        let truncation = Truncation::new().statistics(rng.bool()).total_bytes(total);
        let options = generate::options(&mut rng).truncate(truncation);
        let written = write(&generate::value(&mut rng, 2), &options);
        assert!(
            written.len() <= total.max(5) && is_valid(written.as_bytes()),
            "{total}: {written}"
        );
    }
}

#[test]
fn without_statistics_there_is_no_note() {
    for mut rng in cases(100) {
        let limits = generate::truncation(&mut rng).statistics(false);
        let written = fit(&generate::shapes(&mut rng), &Options::new(), limits, rng.usize(64..300));
        assert!(!written.unwrap_or_default().contains("..."));
    }
}
