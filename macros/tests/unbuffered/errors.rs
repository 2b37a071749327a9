//! An error says what and where.

use crate::read;
use serde::Deserialize;
use usher_json::{Deserializer, ErrorKind, ReadOptions, from_str, from_str_with_options, usher};

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "type")]
enum Shape {
    Point { at: Vec<u8> },
    Group { shapes: Vec<Shape> },
    Empty,
}

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "t", content = "c")]
enum Message {
    Move(u8, u8),
    Stop,
}

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Port {
    Number(u16),
    Range { from: u16, to: u16 },
}

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
struct Layer {
    id: u8,
    #[serde(flatten)]
    shape: Shape,
}

#[test]
fn a_missing_repeated_or_unknown_tag_has_its_path() {
    let unknown = "[1].type: unknown variant `Line`, expected one of `Point`, `Group`, `Empty`";
    let cases = [
        (r#"{"at": []}"#, "[1]: missing field `type`"),
        (r#"{"at": [], "type": "Line"}"#, unknown),
        (r#"{"type": 0}"#, "[1].type: invalid type: integer `0`, expected variant identifier"),
        (r#"{"type": "Group", "shapes": [{}]}"#, "[1].shapes[0]: missing field `type`"),
        ("7", "[1]: invalid type: integer `7`, expected internally tagged enum Shape"),
    ];
    for (bad, message) in cases {
        let json = format!(r#"[{{"type": "Empty"}}, {bad}]"#);
        // To Hjson, a number is also a name.
        let error = match bad.contains('0') {
            true => crate::pairs::without_position(from_str::<Vec<Shape>>(&json).unwrap_err()),
            false => read::<Vec<Shape>>(&json).unwrap_err(),
        };
        assert_eq!(error, message);
    }
    assert_eq!(read::<Vec<Message>>(r#"[{"c": [1, 2]}]"#).unwrap_err(), "[0]: missing field `t`");
    assert_eq!(read::<Message>(r#"{"t": "Move"}"#).unwrap_err(), "missing field `c`");

    for json in [
        r#"[{"type": "Empty", "type": "Empty", "id": 1}]"#,
        r#"[{"id": 1, "type": "Point", "at": [], "t\u0079pe": "Empty"}]"#,
    ] {
        let column = json.rfind(r#"pe""#).unwrap() + 3;
        let message = format!("[0]: duplicate field `type` at line 1 column {column}");
        assert_eq!(from_str::<Vec<Shape>>(json).unwrap_err().to_string(), message);
        assert_eq!(from_str::<Vec<Layer>>(json).unwrap_err().to_string(), message);
    }
    let error = from_str::<Vec<Message>>(r#"[{"t": "Stop", "t": "Stop"}]"#).unwrap_err();
    assert_eq!(error.to_string(), "[0]: duplicate field `t` at line 1 column 18");
}

#[test]
fn an_error_has_its_whole_path_and_its_own_place() {
    let json = "[{\n\"shapes\": [{\n\"at\": [1,\n300],\n\"type\": \"Point\"}],\n\"id\": 1,\n\"type\": \"Group\"\n}]";
    let message = "[0].shapes[0].at[1]: invalid value: integer `300`, expected u8";
    assert_eq!(read::<Vec<Layer>>(json).unwrap_err(), message);
    for (route, result) in crate::pairs::routes::<Vec<Layer>>(json).into_iter().take(3) {
        let error = result.unwrap_err();
        assert_eq!((error.line(), error.column()), (4, 3), "{route}");
    }
    let error = read::<Message>(r#"{"c": [1, -2], "t": "Move"}"#).unwrap_err();
    assert_eq!(error, "c[1]: invalid value: integer `-2`, expected u8");
}

#[test]
fn when_no_variant_fits_the_error_says_why_each_did_not() {
    let json = "[80,\n{\"from\": 1, \"to\": \"secret\"}]";
    let message = "[1]: data did not match any variant of untagged enum Port (Number: invalid type: \
        map, expected u16; Range: to: invalid type: string \"secret\", expected u16)";
    assert_eq!(read::<Vec<Port>>(json).unwrap_err(), message);
    let error = from_str::<Vec<Port>>(json).unwrap_err();
    assert!(error.is_data() && error.line() == 2);
    assert!(
        error.redacted().to_string().contains("Range: to: invalid type: string, expected u16)")
    );
}

#[test]
fn bad_syntax_is_never_taken_for_a_variant_that_does_not_fit() {
    for json in [r#"[{"from": "x", "to": ]"#, r#"[{"x": [1 2]}]"#, r#"[{"from": 1, "to": 02}]"#] {
        let expected = from_str::<usher_json::Value>(json).unwrap_err().to_string();
        assert_eq!(from_str::<Vec<Port>>(json).unwrap_err().to_string(), expected);
    }
    assert!(from_str::<Port>(r#"{"from": "x", "#).unwrap_err().is_eof());
    assert!(from_str::<Shape>(r#"{"at": [1, "#).unwrap_err().is_eof());
}

#[test]
fn looking_for_a_tag_keeps_to_the_limits() {
    let deep = format!(r#"{{"x": {}, "type": "Empty"}}"#, "[".repeat(100_000));
    for (route, result) in crate::pairs::routes::<Shape>(&deep) {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::DepthLimit, "{route}");
    }
    assert_eq!(
        usher_json::hjson::from_str::<Shape>(&deep).unwrap_err().kind(),
        ErrorKind::DepthLimit
    );
    assert_eq!(from_str::<Port>(&deep).unwrap_err().kind(), ErrorKind::DepthLimit);

    let endless = || std::io::Read::chain(&br#"{"x": ""#[..], std::io::repeat(b'a'));
    let small = ReadOptions::new().max_bytes(10_000);
    let error = usher_json::from_reader_with_options::<_, Shape>(endless(), &small).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SizeLimit);
    let error = usher_json::from_reader_with_options::<_, Port>(endless(), &small).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SizeLimit);

    let twice = r#"{"x": {"a": 1, "a": 2}, "type": "Empty", "id": 1}"#;
    let error =
        from_str_with_options::<Layer>(twice, &ReadOptions::new().deny_duplicate_keys(true));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::DuplicateKey);
}

#[test]
fn reading_goes_on_after_a_value_that_failed() {
    #[derive(Debug, PartialEq)]
    struct Lenient<T>(Option<T>);

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
        fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Self(T::deserialize(from).ok()))
        }
    }

    let bad = [
        r#"{"at": [1, "x", 2], "id": 1, "type": "Point", "z": {}}"#,
        r#"{"type": "Point", "id": 1, "at": [[]], "z": 1}"#,
        r#"{"type" : "Line", "id" : 1, "at" : []}"#,
        r#"{"id": 1, "z": [0]}"#,
        r#"["Point", {}, 1]"#,
        r#""text""#,
    ];
    let json = format!(r#"[{}, {{"type": "Empty", "id": 7}}]"#, bad.join(", "));
    let layers = read::<Vec<Lenient<Layer>>>(&json).unwrap();
    let good: Vec<_> = layers.iter().map(|layer| layer.0.as_ref().map(|layer| layer.id)).collect();
    assert_eq!(good, [None, None, None, None, None, None, Some(7)]);
    let shapes = read::<Vec<Lenient<Shape>>>(&json).unwrap();
    assert_eq!(shapes.iter().position(|shape| shape.0.is_some()), Some(6));
    assert_eq!(read::<Vec<Lenient<Port>>>(&json).unwrap().len(), 7);

    let mut reader = Deserializer::from_reader(&br#"80 {"from": 1, "to": 2} "x""#[..]).into_iter();
    assert_eq!(reader.next().unwrap().ok(), Some(Port::Number(80)));
    assert_eq!(reader.next().unwrap().ok(), Some(Port::Range { from: 1, to: 2 }));
    assert!(reader.next().unwrap().is_err_and(|error| error.is_data()));
}
