//! `Options::width`.

use crate::generate;
use serde::Serialize;
use serde_json::{Value, json};
use usher_json::ser::Reflow;
use usher_json::{Encoder, Options, PrettySerializer, RawValue, Truncation};
use usher_json::{to_string, to_string_with_options, to_writer_with_options, wire};

/// The rule, on a tree: `room` is what the line has left for the value.
fn model(value: &Value, margin: &str, indent: &str, width: usize, taken: usize) -> String {
    let key = |key| format!("{}: ", to_string(key).unwrap());
    let (children, [open, close]): (Vec<_>, _) = match value {
        Value::Array(all) => (all.iter().map(|it| (String::new(), it)).collect(), ["[", "]"]),
        Value::Object(all) => (all.iter().map(|(k, it)| (key(k), it)).collect(), ["{", "}"]),
        _ => return value.to_string(),
    };
    let inline = children.iter().map(|(key, it)| key.clone() + &model(it, "", "", usize::MAX, 0));
    let line = format!("{open}{}{close}", Vec::from_iter(inline).join(", "));
    if children.is_empty() || taken + line.chars().count() <= width {
        return line;
    }
    let inner = format!("{margin}{indent}");
    let lines = children.iter().enumerate().map(|(index, (key, child))| {
        let taken = inner.len() + key.chars().count() + usize::from(index + 1 < children.len());
        format!("{inner}{key}{}", model(child, &inner, indent, width, taken))
    });
    format!("{open}\n{}\n{margin}{close}", Vec::from_iter(lines).join(",\n"))
}

/// Checks that every writer gives the same text, and gives that.
#[track_caller]
fn written(value: &impl Serialize, options: &Options) -> String {
    let text = to_string_with_options(value, options).unwrap();
    let (mut streamed, mut appended) = (Vec::new(), b"[".to_vec());
    to_writer_with_options(&mut streamed, value, options).unwrap();
    wire::append_with_options(&mut appended, value, options).unwrap();
    let mut serializer = PrettySerializer::new(Vec::new(), options);
    let mut encoder = Encoder::new(Vec::new(), options);
    for _ in 0..2 {
        value.serialize(&mut serializer).unwrap();
        encoder.encode(value).unwrap();
    }
    assert!(streamed == text.as_bytes() && appended[1..] == *text.as_bytes());
    assert!(serializer.into_inner() == text.repeat(2).as_bytes());
    assert!(encoder.into_inner() == format!("{text}\n").repeat(2).as_bytes());
    text
}

#[test]
fn a_line_counts_its_indent_its_key_and_its_comma() {
    let value = json!({"é": [1, 2], "b": [1, 2]});
    let at = |width| written(&value, &Options::new().indent("  ").width(width));
    assert_eq!(at(26), r#"{"é": [1, 2], "b": [1, 2]}"#);
    assert_eq!(at(14), "{\n  \"é\": [1, 2],\n  \"b\": [1, 2]\n}");
    assert_eq!(at(13), "{\n  \"é\": [\n    1,\n    2\n  ],\n  \"b\": [1, 2]\n}");
    assert_eq!(at(0), usher_json::to_string_pretty(&value).unwrap());
    assert_eq!(written(&value, &Options::new().width(80)), value.to_string());
}

#[test]
fn every_writer_follows_the_rule() {
    for mut rng in generate::cases(300) {
        let value = generate::value(&mut rng, 3);
        let prefix = generate::pick(&mut rng, &["", "> "]);
        let width =
            generate::pick(&mut rng, &[8, 20, 40, 80, 200, usize::MAX - 9]) + rng.usize(..9);
        let options = Options::new().prefix(prefix).indent("\t").width(width);
        let expected = model(&value, prefix, "\t", width, 0);
        assert_eq!(written(&value, &options), expected);

        let raw = RawValue::from_string(format!("{value:#}")).unwrap();
        assert_eq!(written(&raw, &options), expected);

        let (mut reflow, mut out) = (Reflow::new(&options), Vec::new());
        value
            .to_string()
            .as_bytes()
            .chunks(rng.usize(1..4))
            .for_each(|it| reflow.push(it, &mut out));
        reflow.finish(&mut out);
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }
}

#[test]
fn what_is_sorted_cut_or_left_out_is_measured_as_it_is_written() {
    for mut rng in generate::cases(200) {
        let shapes = generate::shapes(&mut rng);
        let options = Options::new().sort_keys(rng.bool()).omit_empty(rng.bool());
        let options = options.truncate(generate::truncation(&mut rng));
        let compact = RawValue::from_string(written(&shapes, &options)).unwrap();
        let laid_out = |options: Options| options.indent("  ").width(40);
        assert_eq!(
            written(&shapes, &laid_out(options)),
            written(&compact, &laid_out(Options::new()))
        );
    }
}

#[test]
fn a_budget_counts_the_text_as_it_is_laid_out() {
    for mut rng in generate::cases(200) {
        let value = generate::value(&mut rng, 3);
        let options = Options::new().indent("  ").width(rng.usize(..60));
        let whole = written(&value, &options);
        let within = |total| {
            written(&value, &options.clone().truncate(Truncation::new().total_bytes(total)))
        };
        assert_eq!(within(whole.len()), whole);
        let total = rng.usize(64..300);
        let cut = within(total);
        assert!(cut.len() <= total && (cut == whole || cut.contains("...")), "{cut}");
        assert_eq!(written(&RawValue::from_string(cut.clone()).unwrap(), &options), cut);
    }
}

#[test]
fn a_long_value_is_sent_as_it_is_written() {
    struct Largest(usize);

    impl std::io::Write for Largest {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0 = self.0.max(bytes.len());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    let value = json!([vec![[1, 2]; 30_000], ["\\".repeat(100_000)]]);
    let (options, mut largest) = (Options::new().indent(" ").width(80), Largest(0));
    assert!(written(&value, &options) == model(&value, "", " ", 80, 0));
    to_writer_with_options(&mut largest, &value, &options).unwrap();
    assert!(largest.0 < 128 << 10);
}
