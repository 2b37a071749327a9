//! `Tokens`, and the matching calls of `Encoder`.

use crate::routes::Pieces;
use serde::Deserialize;
use usher_json::stream::Token;
use usher_json::{Deserializer, Encoder, ErrorKind, NonFinite, Options, ReadOptions, Truncation};
use usher_json::{Value, json, to_string_with_options};

#[test]
fn strings_are_unescaped_and_numbers_keep_their_text() {
    let text = r#"{"\u006b/": [1.10, "a\n", true, null]} -0"#;
    let expected = [
        (Token::BeginObject, "", 1),
        (Token::Key("k/"), "/k~1", 10),
        (Token::BeginArray, "/k~1", 13),
        (Token::Number("1.10"), "/k~1/0", 17),
        (Token::String("a\n"), "/k~1/1", 24),
        (Token::Bool(true), "/k~1/2", 30),
        (Token::Null, "/k~1/3", 36),
        (Token::EndArray, "/k~1", 37),
        (Token::EndObject, "", 38),
        (Token::Number("-0"), "", 41),
    ];
    for size in [1, 3, 100] {
        let mut tokens = Deserializer::from_reader(Pieces(text.as_bytes(), size)).tokens();
        for (token, pointer, offset) in expected {
            let closes = matches!(token, Token::EndArray | Token::EndObject);
            assert_eq!(tokens.has_more().unwrap(), !closes);
            assert_eq!(tokens.next_token().unwrap(), Some(token));
            assert_eq!((tokens.pointer().as_str(), tokens.byte_offset()), (pointer, offset));
        }
        assert!(!tokens.has_more().unwrap() && tokens.next_token().unwrap().is_none());
    }
}

#[test]
fn reading_goes_on_after_a_value_of_the_wrong_type() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Row {
        id: u8,
    }
    let text = br#"{"rows": [{"id": "x", "more": [1]}, 5, {"id": 2}]}"#;
    for size in [1, 100] {
        let mut tokens = Deserializer::from_reader(Pieces(text, size)).tokens();
        tokens.next_token().unwrap();
        assert!(tokens.read::<Row>().is_err(), "a key is not a value");
        assert_eq!(tokens.next_token().unwrap(), Some(Token::Key("rows")));
        tokens.next_token().unwrap();
        assert_eq!(tokens.read::<Row>().unwrap_err().pointer(), "/rows/0/id");
        assert_eq!(tokens.read::<Row>().unwrap_err().pointer(), "/rows/1");
        assert_eq!(tokens.read::<Row>().unwrap(), Row { id: 2 });
        assert!(tokens.skip().is_err() && tokens.read::<Row>().is_err());
        assert_eq!(tokens.next_token().unwrap(), Some(Token::EndArray));
    }
}

#[test]
fn bad_syntax_and_limits_end_the_tokens() {
    let options = ReadOptions::new().max_depth(2).max_bytes(8).deny_duplicate_keys(true);
    for (text, good, pointer) in [
        ("[1 2]", 2, ""),
        ("[1,]", 2, ""),
        ("[[[]]]", 2, "/0/0"),
        (r#"[1, "far too long"]"#, 2, "/1"),
        ("[1, 123456789012]", 2, "/1"),
        (r#"{"a": 1, "a": 2}"#, 3, ""),
    ] {
        let mut tokens = Deserializer::from_str(text).with_options(&options).tokens();
        (0..good).for_each(|_| assert!(tokens.next_token().unwrap().is_some(), "{text}"));
        let error = tokens.next_token().unwrap_err();
        assert!(error.pointer().starts_with(pointer), "{text}: {error}");
        assert_eq!(tokens.next_token().unwrap_err().to_string(), error.to_string());
    }
}

#[test]
fn pieces_keep_their_spelling_and_are_cut_between_characters() {
    let text = r#"{"z":0, "a": {"\u006b": [1.10, "é\ud83d\ude00\\", null]}}"#;
    for size in [1, 2, 100] {
        let de = Deserializer::from_reader(Pieces(text.as_bytes(), size));
        let mut tokens = de.tokens_at("/a").unwrap();
        assert_eq!(tokens.peek().unwrap().map(|next| next.byte), Some(b'{'));
        assert_eq!(tokens.pointer(), "/a");
        let mut shown = String::new();
        while let Some(piece) = tokens.next_piece().unwrap() {
            let text = str::from_utf8(piece.text).unwrap();
            assert!(!text.ends_with("d83d"));
            shown.extend([text, if piece.ends { " " } else { "" }]);
        }
        assert_eq!(shown, r#"{ "\u006b" [ 1.10 "é\ud83d\ude00\\" null ] } "#);
    }
}

#[test]
fn children_can_be_read_copied_skipped_or_left() {
    let mut tokens = Deserializer::from_str(r#"[[1, 2], {"a": [3], "b": 4}, [ 5 ], 6] 7"#).tokens();
    let mut copy = Vec::new();
    tokens.next_token().unwrap();
    assert_eq!(tokens.read::<Vec<u8>>().unwrap(), [1, 2]);
    tokens.next_token().unwrap();
    tokens.skip().unwrap();
    assert_eq!(tokens.next_token().unwrap(), Some(Token::Key("b")));
    tokens.skip().unwrap();
    assert_eq!(tokens.next_token().unwrap(), Some(Token::EndObject));
    tokens.copy(Some(" "), &mut copy).unwrap();
    assert_eq!(copy, b"[\n 5\n]");
    assert!(tokens.next_root().unwrap());
    assert_eq!((tokens.read::<u8>().unwrap(), tokens.peek().unwrap()), (7, None));
}

#[test]
fn lenient_syntax_is_copied_as_json() {
    let options = ReadOptions::lenient()
        .control_characters(true)
        .replace_invalid_unicode(true)
        .non_finite(NonFinite::Literal);
    let text = b"[/* a */ \"\t\xff\", -Infinity, {\"b\": 1,}, [/**/],]";
    let mut copy = Vec::new();
    Deserializer::from_slice(text).with_options(&options).tokens().copy(None, &mut copy).unwrap();
    assert_eq!(str::from_utf8(&copy).unwrap(), "[\"\\t\u{fffd}\",null,{\"b\":1},[]]");
}

fn finished(encoder: Encoder<Vec<u8>>) -> String {
    String::from_utf8(encoder.finish().unwrap()).unwrap()
}

#[test]
fn the_encoder_writes_in_parts_what_it_writes_whole() {
    let value = json!({"<a>": [], "b": {}, "rows": [{"id": 1, "tags": ["é", null]}, [[]]]});
    for options in [Options::new(), Options::go(), Options::go().prefix(">").indent("\t")] {
        let expected = to_string_with_options(&value, &options).unwrap() + "\n";
        let (text, mut encoder) = (value.to_string(), Encoder::new(Vec::new(), &options));
        let mut tokens = Deserializer::from_str(&text).tokens();
        while let Some(token) = tokens.next_token().unwrap() {
            encoder.token(token).unwrap();
        }
        encoder.begin_object().unwrap();
        for (key, child) in value.as_object().unwrap() {
            encoder.key(key).unwrap();
            encoder.encode(child).unwrap();
        }
        encoder.end_object().unwrap();
        assert_eq!(finished(encoder), expected.repeat(2));
    }
}

#[test]
fn sorting_and_truncation_apply_within_each_encoded_value() {
    let options = Options::new().sort_keys(true).truncate(Truncation::new().arrays(1));
    let child: Value = json!({"z": [1, 2, 3, 4, 5, 6, 7, 8], "y": 0});
    let mut encoder = Encoder::new(Vec::new(), &options);
    encoder.begin_object().unwrap();
    for key in ["b", "a"] {
        encoder.key(key).and_then(|()| encoder.encode(&child)).unwrap();
    }
    encoder.end_object().unwrap();
    let child = to_string_with_options(&child, &options).unwrap();
    assert_eq!(finished(encoder), format!("{{\"b\":{child},\"a\":{child}}}\n"));
}

#[test]
fn a_wrong_call_writes_nothing() {
    let mut encoder = Encoder::new(Vec::new(), &Options::go().indent(" "));
    assert!(encoder.key("a").is_err() && encoder.end_array().is_err());
    encoder.begin_object().unwrap();
    assert!(encoder.encode(&1).is_err() && encoder.begin_array().is_err());
    assert!(encoder.end_array().is_err());
    encoder.key("a").unwrap();
    assert!(encoder.key("b").is_err() && encoder.end_object().is_err());
    encoder.begin_array().unwrap();
    for number in ["", "01", "1,2", " 1", "NaN", "1]"] {
        assert_eq!(
            encoder.token(Token::Number(number)).unwrap_err().kind(),
            ErrorKind::InvalidValue
        );
    }
    assert!(encoder.encode(&[1.0, f64::NAN]).is_err());
    encoder.end_array().unwrap();
    encoder.flush().unwrap();
    assert_eq!(encoder.get_ref(), b"{\n \"a\": []");
    assert!(encoder.finish().is_err());
}
