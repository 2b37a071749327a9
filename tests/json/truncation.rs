//! The limits on strings, bytes, arrays, maps and depth.

use crate::generate::{self, External, cases};
use crate::routes::{Stated, raw, write};
use serde::{Serialize, Serializer};
use serde_bytes::ByteBuf;
use serde_json::{Value, json};
use std::cell::Cell;
use std::collections::BTreeMap;
use usher_json::{Bytes, Escape, Options, Truncation, Urls, is_valid, to_string_with_options};

const FOX: &str = "The quick brown fox jumps over the lazy dog";
const URL: &str = "https://example.com/tests/1.html?foo=1&bar=baz&a=0&b=1&c=2&d=3#paragraph";
const CUT: Truncation = Truncation::new();

fn cut(value: &(impl Serialize + ?Sized), truncation: Truncation) -> String {
    write(value, &Options::new().truncate(truncation))
}

#[test]
fn a_displayed_string_is_cut_as_the_same_text_is() {
    for length in (0..80).chain([5000]) {
        let text = "é".repeat(length);
        for truncation in [CUT.strings(0), CUT.strings(7), CUT.strings(3).strings_over(40)] {
            let expected = cut(&format!("{text}-{text}"), truncation);
            assert_eq!(cut(&format_args!("{text}-{text}"), truncation), expected);
        }
    }
}

#[test]
fn a_typical_log_setting_cuts_each_kind() {
    #[derive(Serialize, Default)]
    struct Inner {
        id: u8,
        name: &'static str,
    }

    #[derive(Serialize, Default)]
    struct Outer {
        inner: Inner,
    }

    let truncation = CUT.strings(10).bytes(10).arrays(2).maps(2).urls(Urls::StripQuery);
    let options = Options::go().escape(Escape::Minimal).omit_empty(true).truncate(truncation);
    let short_url = "https://example.com/tests/1?foo=1&bar=baz";
    let cases = [
        (json!(FOX), json!("The quick ...43 chars")),
        (json!(["a", "b", "c", "d", "e"]), json!(["a", "b", "...5 elems"])),
        (json!({"0": 0, "1": 1, "2": 2, "3": 3}), json!({"0": 0, "1": 1, "2...4 pairs": 2})),
        (json!(short_url), json!(short_url)),
        (json!(URL), json!("https://example.com/tests/1.html...72 chars,6Q9F]")),
    ];
    for (value, expected) in cases {
        assert_eq!(write(&value, &options), expected.to_string());
    }
    assert_eq!(write(&Outer::default(), &options), "{}");
}

#[test]
fn a_string_is_cut_only_above_its_threshold_and_if_that_is_shorter() {
    let strip = CUT.strings(5).urls(Urls::StripQuery);
    let cases = [
        (FOX, CUT.strings(0), "...43 chars"),
        (FOX, CUT.strings_over(3), "The...43 chars"),
        (FOX, CUT.strings(3).strings_over(42), "The...43 chars"),
        (FOX, CUT.strings(3).strings_over(43), FOX),
        (FOX, CUT.strings(50).strings_over(3), FOX),
        (FOX, CUT.strings(31), "The quick brown fox jumps over ...43 chars"),
        (FOX, CUT.strings(32), FOX),
        (FOX, CUT.strings(3).statistics(false), "The"),
        ("é😀é😀é😀é😀é😀é😀é😀é😀", CUT.strings(2), "é😀...16 chars"),
        (URL, CUT.strings(5), "https...72 chars"),
        (URL, CUT.strings(5).urls(Urls::Keep), URL),
        (URL, strip.statistics(false), "https://example.com/tests/1.html"),
        ("a://b?key=1&key=2&key=3&other", strip, "a://b...29 chars,2Q]"),
        ("a://b#a-fragment-that-is-long", strip, "a://b...29 chars23F]"),
        ("a://b with a space in the text", strip, "a://b...30 chars"),
    ];
    for (text, truncation, expected) in cases {
        assert_eq!(cut(text, truncation), format!("\"{expected}\""));
        assert_eq!(cut(&format_args!("{text}"), truncation), format!("\"{expected}\""));
    }
    assert_eq!(cut(&json!({FOX: 1}), CUT.strings(1)), json!({FOX: 1}).to_string());
}

#[test]
fn bytes_are_cut_before_they_are_encoded() {
    let cases = [
        (Bytes::Hex, CUT.bytes(2), r#""ffff...12 bytes""#),
        (Bytes::Hex, CUT.bytes(7), r#""ffffffffffffffffffffffff""#),
        (Bytes::Base64, CUT.bytes(1), r#""/w==...12 bytes""#),
        (Bytes::Base64, CUT.bytes(4), r#""////////////////""#),
        (Bytes::Base64, CUT.bytes(4).statistics(false), r#""/////w==""#),
        (Bytes::Base64, CUT.strings(1).arrays(1), r#""////////////////""#),
        (Bytes::Array, CUT.bytes(1), r#"[255,"...12 elems"]"#),
        (Bytes::Array, CUT.arrays(1), r#"[255,"...12 elems"]"#),
    ];
    for (form, truncation, expected) in cases {
        let options = Options::new().bytes(form).truncate(truncation);
        assert_eq!(write(&ByteBuf::from([255; 12]), &options), expected);
    }
}

#[test]
fn structs_are_cut_only_by_depth() {
    let value = [External::Struct { id: 1, name: None }];
    let cases = [
        (CUT.maps(0), r#"[{"Struct":{"id":1,"name":null}}]"#),
        (CUT.depth(2), r#"[{"Struct":"...2 pairs"}]"#),
        (CUT.depth(1), r#"["...1 pairs"]"#),
        (CUT.depth(0), r#""...1 elems""#),
    ];
    for (truncation, expected) in cases {
        assert_eq!(cut(&value, truncation), expected);
    }
}

/// The rules for containers, applied to a tree. A pair is a limit and a threshold.
struct Model {
    arrays: (usize, usize),
    maps: (usize, usize),
    depth: usize,
    notes: bool,
}

impl Model {
    fn cut(&self, value: &Value, depth: usize) -> Value {
        let is_cut = |size: usize, (limit, threshold)| size > limit && size > threshold;
        match value {
            Value::Array(all) if depth >= self.depth && self.notes && !all.is_empty() => {
                format!("...{} elems", all.len()).into()
            }
            Value::Object(all) if depth >= self.depth && self.notes && !all.is_empty() => {
                format!("...{} pairs", all.len()).into()
            }
            Value::Array(_) if depth >= self.depth => json!([]),
            Value::Object(_) if depth >= self.depth => json!({}),
            Value::Array(all) => {
                let mut kept: Vec<_> = all.iter().map(|it| self.cut(it, depth + 1)).collect();
                if is_cut(all.len(), self.arrays) {
                    kept.truncate(self.arrays.0);
                    kept.extend(self.notes.then(|| format!("...{} elems", all.len()).into()));
                }
                kept.into()
            }
            Value::Object(all) => {
                let children = all.iter().map(|(key, it)| (key.clone(), self.cut(it, depth + 1)));
                let mut kept: Vec<_> = children.collect();
                let limit = self.maps.0 + usize::from(self.notes);
                if is_cut(all.len(), (limit, self.maps.1)) {
                    kept.truncate(limit);
                    if self.notes {
                        kept[limit - 1].0 += &format!("...{} pairs", all.len());
                    }
                }
                kept.into_iter().collect()
            }
            scalar => scalar.clone(),
        }
    }
}

#[test]
fn containers_are_cut_by_the_rules_whether_or_not_their_length_is_known() {
    for mut rng in cases(600) {
        let [arrays, maps] = [(); 2].map(|()| (rng.usize(..6), rng.usize(..6)));
        let model = Model { arrays, maps, depth: rng.usize(..8), notes: rng.bool() };
        let truncation = CUT.arrays(arrays.0).arrays_over(arrays.1).maps(maps.0).maps_over(maps.1);
        let truncation = truncation.depth(model.depth).statistics(model.notes);
        let (value, sorts) = (generate::value(&mut rng, 3), rng.bool());
        let mut ordered = value.clone();
        if sorts {
            ordered.sort_all_objects();
        }
        let options = generate::options(&mut rng).sort_keys(false);
        let expected = to_string_with_options(&model.cut(&ordered, 0), &options).unwrap();
        let options = options.sort_keys(sorts).truncate(truncation);
        assert_eq!(write(&value, &options), expected, "{options:?}");
        assert_eq!(write(&Stated(&value, |_| None), &options), expected, "{options:?}");
    }
}

#[test]
fn a_raw_value_is_cut_as_its_data_would_be() {
    for mut rng in cases(200) {
        let (value, truncation) = (generate::value(&mut rng, 3), generate::truncation(&mut rng));
        assert_eq!(cut(&[raw(&value.to_string())], truncation), cut(&[&value], truncation));
    }
}

#[test]
fn any_truncation_gives_valid_json_even_if_lengths_are_misstated() {
    let lies = [|_| Some(0), |_| Some(usize::MAX), |size| Some(size + 3), |size| Some(size / 2)];
    for mut rng in cases(400) {
        let options = generate::options(&mut rng).truncate(generate::truncation(&mut rng));
        let (value, shapes) = (generate::value(&mut rng, 3), generate::shapes(&mut rng));
        let misstated = Stated(&value, generate::pick(&mut rng, &lies));
        for written in [write(&misstated, &options), write(&shapes, &options)] {
            assert!(is_valid(written.as_bytes()), "{written}\n{options:?}");
        }
    }
}

#[test]
fn the_largest_limits_cut_nothing() {
    let truncation = CUT.all(usize::MAX).depth(usize::MAX).total_bytes(usize::MAX);
    for mut rng in cases(50) {
        let (shapes, options) = (generate::shapes(&mut rng), generate::options(&mut rng));
        assert_eq!(write(&shapes, &options.clone().truncate(truncation)), write(&shapes, &options));
    }
}

#[test]
fn a_cut_is_the_same_after_a_writer_has_been_sent_text() {
    let big = json!({"z": "é".repeat(20_000), "y": vec!["x".repeat(9000); 5], "a": [[1]], "b": 1});
    let value = json!([big, [big, 1, 2, 3], big]);
    let truncations = [CUT.arrays(1).arrays_over(3), CUT.maps(1).maps_over(3), CUT.depth(2)];
    for truncation in truncations.into_iter().chain([CUT.total_bytes(100_000), CUT]) {
        for options in [Options::new(), Options::go().indent(" ")] {
            let written = write(&Stated(&value, |_| None), &options.clone().truncate(truncation));
            assert_eq!(written, write(&value, &options.truncate(truncation)));
            assert!(is_valid(written.as_bytes()));
        }
    }
}

#[test]
fn elements_past_a_limit_are_not_visited() {
    #[derive(Clone, Copy)]
    struct Visit<'a>(&'a Cell<usize>);

    impl Serialize for Visit<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.set(self.0.get() + 1);
            serializer.serialize_u8(0)
        }
    }

    /// Far too long to be stepped through.
    struct Endless<'a>(Visit<'a>);

    impl Serialize for Endless<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_seq((0..usize::MAX).map(|_| self.0))
        }
    }

    let visits = Cell::new(0);
    let map: BTreeMap<_, _> = (0..1000).map(|key| (key, Visit(&visits))).collect();
    let cases = [
        (CUT.all(3), 3, 4),
        (CUT.all(3).arrays_over(500).maps_over(500), 3, 4),
        (CUT.depth(0), 0, 0),
        (CUT.total_bytes(64), 33, 12),
    ];
    for (truncation, most_elements, most_pairs) in cases {
        let options = Options::new().truncate(truncation);
        to_string_with_options(&Endless(Visit(&visits)), &options).unwrap();
        assert!(visits.take() <= most_elements, "{truncation:?}");
        to_string_with_options(&map, &options).unwrap();
        assert!(visits.take() <= most_pairs, "{truncation:?}");
    }
}
