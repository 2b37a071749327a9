//! Each choice in `Options`.

use crate::generate::{self, External, Shapes, cases};
use crate::routes::{raw, read_with, write};
use serde::Serialize;
use serde_bytes::ByteBuf;
use serde_json::json;
use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use usher_json::{Bytes, Encoder, ErrorKind, Escape, Floats, NonFinite, Options, ReadOptions};
use usher_json::{display, to_string_with_options};

#[test]
fn indent_and_prefix_are_written_as_given() {
    let new = Options::new;
    let cases = [
        (new().indent("\t"), "{\n\t\"a\": [\n\t\t1,\n\t\t{}\n\t]\n}"),
        (new().indent(""), "{\n\"a\": [\n1,\n{}\n]\n}"),
        (new().prefix("> "), "{\n> \"a\": [\n> 1,\n> {}\n> ]\n> }"),
        (
            new().prefix("<").indent("é").escape(Escape::Ascii),
            "{\n<é\"a\": [\n<éé1,\n<éé{}\n<é]\n<}",
        ),
        (new().indent(" ").prefix(">").compact(), r#"{"a":[1,{}]}"#),
    ];
    for (options, expected) in cases {
        assert_eq!(write(&json!({"a": [1, {}]}), &options), expected);
    }
}

#[test]
fn each_escaping_covers_strings_keys_and_displayed_text() {
    let text = "\u{1}\n\"\\/<>&\u{7f}é\u{2028}\u{2029}😀";
    let cases = [
        (Escape::Minimal, "\\u0001\\n\\\"\\\\/<>&\u{7f}é\u{2028}\u{2029}😀"),
        (Escape::JavaScript, "\\u0001\\n\\\"\\\\/<>&\u{7f}é\\u2028\\u2029😀"),
        (Escape::Html, "\\u0001\\n\\\"\\\\/\\u003c\\u003e\\u0026\u{7f}é\\u2028\\u2029😀"),
        (Escape::Ascii, r#"\u0001\n\"\\/<>&\u007f\u00e9\u2028\u2029\ud83d\ude00"#),
        (Escape::Nostr, "\u{1}\\n\\\"\\\\/<>&\u{7f}é\u{2028}\u{2029}😀"),
    ];
    for (escape, escaped) in cases {
        let options = Options::new().escape(escape);
        let written = write(&BTreeMap::from([(text, format_args!("{text}"))]), &options);
        assert_eq!(written, format!("{{\"{escaped}\":\"{escaped}\"}}"));
        assert_eq!(write(&text.repeat(3000), &options), format!("\"{}\"", escaped.repeat(3000)));
    }
    let nostr = Options::new().escape(Escape::Nostr);
    assert_eq!(write("\r\t\u{8}\u{c}\u{b}\0\0", &nostr), "\"\\r\\t\\b\\f\u{b}\0\0\"");
}

#[test]
fn html_escaping_leaves_no_angle_bracket_anywhere() {
    #[derive(Serialize)]
    enum Tagged<T> {
        #[serde(rename = "<variant>")]
        Variant {
            #[serde(rename = "<field>")]
            field: T,
        },
    }

    let foreign = serde_json::value::to_raw_value("</script>").unwrap();
    let value = Tagged::Variant { field: (raw(r#"{"</script>": "</script>"}"#), foreign, '<') };
    let written = write(&value, &Options::new().escape(Escape::Html));
    assert!(!written.contains('<'), "{written}");
    assert_eq!(written.replace("\\u003c", "<").matches('<').count(), 6);
}

#[test]
fn a_raw_value_is_indented_by_options_and_copied_by_the_pretty_functions() {
    let value = [raw("{ \"a\" : [1.10] }")];
    let indented = "[\n {\n  \"a\": [\n   1.10\n  ]\n }\n]";
    assert_eq!(write(&value, &Options::new().indent(" ")), indented);
    assert_eq!(write(&value, &Options::new()), "[{ \"a\" : [1.10] }]");
    assert_eq!(usher_json::to_string_pretty(&value).unwrap(), "[\n  { \"a\" : [1.10] }\n]");
}

#[test]
fn non_finite_floats_are_written_as_chosen() {
    let value = (f64::NAN, f32::INFINITY, f64::NEG_INFINITY);
    let cases = [
        (NonFinite::Null, "[null,null,null]"),
        (NonFinite::Overflow, "[null,1e999,-1e999]"),
        (NonFinite::Literal, "[NaN,Infinity,-Infinity]"),
    ];
    for (choice, expected) in cases {
        assert_eq!(write(&value, &Options::new().non_finite(choice)), expected);
    }
    let error = to_string_with_options(&value, &Options::go()).unwrap_err();
    assert_eq!((error.kind(), error.pointer().as_str()), (ErrorKind::NonFinite, "/0"));
}

#[test]
fn bytes_are_written_as_chosen() {
    let value = (ByteBuf::from([0xfb, 0xff]), ByteBuf::new(), [1_u8]);
    let cases = [
        (Bytes::Array, "[[251,255],[],[1]]"),
        (Bytes::Base64, r#"["+/8=","",[1]]"#),
        (Bytes::Hex, r#"["fbff","",[1]]"#),
    ];
    for (form, expected) in cases {
        assert_eq!(write(&value, &Options::new().bytes(form)), expected);
        let long = ByteBuf::from((0..50_000).map(|index| index as u8).collect::<Vec<_>>());
        let written = write(&long, &Options::new().bytes(form));
        assert_eq!(read_with::<ByteBuf>(written, &ReadOptions::new().bytes(form)).unwrap(), long);
    }
}

#[test]
fn map_keys_are_sorted_by_their_bytes_and_struct_fields_are_not() {
    #[derive(Serialize)]
    struct Holder {
        z: HashMap<&'static str, u8>,
        a: BTreeMap<i8, u8>,
    }

    let z = ["b", "<", "é", "a\n", "a", "B", "😀", "\u{ffff}"].map(|key| (key, 0)).into();
    let value = Holder { z, a: [(2, 0), (10, 0), (-1, 0)].into() };
    let z = "{\"\\u003c\":0,\"B\":0,\"a\":0,\"a\\n\":0,\"b\":0,\"é\":0,\"\u{ffff}\":0,\"😀\":0}";
    assert_eq!(
        write(&value, &Options::go()),
        format!(r#"{{"z":{z},"a":{{"-1":0,"10":0,"2":0}}}}"#)
    );
}

#[test]
fn sorting_while_writing_equals_sorting_first() {
    for mut rng in cases(200) {
        let mut value = generate::value(&mut rng, 3);
        let options = generate::options(&mut rng);
        let written = write(&value, &options.clone().sort_keys(true));
        value.sort_all_objects();
        assert_eq!(written, write(&value, &options.sort_keys(false)));
    }
}

#[test]
fn omit_empty_drops_the_struct_fields_that_are_written_empty() {
    #[derive(Serialize)]
    struct Field<T> {
        it: T,
    }

    fn written(it: impl Serialize) -> String {
        write(&Field { it }, &Options::new().omit_empty(true))
    }

    let dropped = [
        written(None::<u8>),
        written(()),
        written(false),
        written(0_i128),
        written(0.0),
        written(""),
        written(ByteBuf::new()),
        written(json!([])),
        written(json!({})),
        written(Field { it: Field { it: 0 } }),
    ];
    assert_eq!(dropped, ["{}"; 10]);
    let kept = [
        (written(Some(0)), "0"),
        (written([0]), "[0]"),
        (written(json!({"a": null})), r#"{"a":null}"#),
        (written([Field { it: 0 }]), "[{}]"),
        (written(f64::NAN), "null"),
        (written(External::Struct { id: 0, name: None }), r#"{"Struct":{}}"#),
    ];
    for (written, expected) in kept {
        assert_eq!(written, format!(r#"{{"it":{expected}}}"#));
    }
}

#[test]
fn an_omitted_field_is_taken_back_wherever_a_writer_is_sent_its_text() {
    #[derive(Serialize, Default, Clone)]
    struct Inner {
        a_field_with_a_long_name: u8,
    }

    #[derive(Serialize, Default, Clone)]
    struct Outer {
        first: Inner,
        second: u8,
        third: Inner,
    }

    let value = vec![Outer { second: 1, ..Outer::default() }; 9000];
    let written = write(&value, &Options::new().omit_empty(true));
    assert_eq!(written, format!("[{}]", vec![r#"{"second":1}"#; 9000].join(",")));
}

#[test]
fn what_options_write_the_matching_read_options_read_back() {
    for mut rng in cases(200) {
        let shapes = generate::shapes(&mut rng);
        let bytes = generate::pick(&mut rng, &[Bytes::Array, Bytes::Base64, Bytes::Hex]);
        let floats = generate::pick(&mut rng, &[Floats::Rust, Floats::Ecma]);
        let non_finite = generate::pick(&mut rng, &[NonFinite::Overflow, NonFinite::Literal]);
        let is_nostr = rng.u8(..4) == 0;
        let options = generate::options(&mut rng).omit_empty(false).floats(floats);
        let options = if is_nostr { options.escape(Escape::Nostr) } else { options };
        let value = (&shapes, f64::INFINITY, f32::NEG_INFINITY, f64::NAN);
        let text = write(&value, &options.bytes(bytes).non_finite(non_finite));

        let options = ReadOptions::new().bytes(bytes).non_finite(non_finite);
        let (read, above, below, nan): (Shapes, f64, f32, f64) =
            read_with(text, &options.control_characters(is_nostr)).unwrap();
        assert_eq!((&read, above, below, nan.is_nan()), (&shapes, value.1, value.2, true));
    }
}

#[test]
fn an_encoder_writes_one_line_a_value_and_takes_new_options() {
    let mut encoder = Encoder::new(Vec::new(), &Options::new());
    encoder.encode(&raw("[1,\r\n 2]")).unwrap();
    encoder.encode("<").unwrap();
    encoder.set_options(&Options::go());
    encoder.encode("<").unwrap();
    assert_eq!(encoder.into_inner(), b"[1,2]\n\"<\"\n\"\\u003c\"\n");
}

#[test]
fn display_does_no_work_until_it_is_formatted_and_never_fails() {
    struct Counted(Cell<u8>);

    impl Serialize for Counted {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_u8(self.0.replace(self.0.get() + 1))
        }
    }

    let (value, options) = (Counted(Cell::new(0)), Options::go());
    let shown = display(&value, &options);
    assert_eq!(value.0.get(), 0);
    assert_eq!(format!("{shown} {shown:?}"), "0 1");
    assert!(display(&[f64::NAN], &options).to_string().starts_with("\"error: [0]: "));
}
