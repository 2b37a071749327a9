//! Each choice in `ReadOptions`, on every path that it applies to.

use crate::generate::External;
use crate::routes::{read, read_with};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::value::RawValue;
use usher_json::{Bytes, Deserializer, Error, ErrorKind, NonFinite, ReadOptions, Value, wire};

#[derive(Deserialize, Default, PartialEq, Debug)]
#[serde(default)]
struct User {
    name: String,
    #[serde(alias = "years")]
    age: u8,
    größe: u8,
}

/// What becomes of `text` as a `T`, a `Value`, an ignored value, a raw value, in a stream and in `wire`.
fn on_every_path<T: DeserializeOwned + Debug>(
    text: &[u8],
    options: &ReadOptions,
) -> [Option<Error>; 6] {
    let stream = Deserializer::from_reader(text).with_options(options).into_iter::<T>();
    [
        read_with::<T>(text, options).err(),
        read_with::<Value>(text, options).err(),
        read_with::<IgnoredAny>(text, options).err(),
        read_with::<Box<RawValue>>(text, options).err(),
        stream.last().unwrap().err(),
        wire::decode_with_options::<T>(text, options).err(),
    ]
}

/// `text` needs `options`, and then has the same data as `clean`.
#[track_caller]
fn assert_allows<T>(options: &ReadOptions, text: impl AsRef<[u8]>, clean: &str)
where
    T: DeserializeOwned + Debug + PartialEq,
{
    let text = text.as_ref();
    let refusals = on_every_path::<T>(text, &ReadOptions::new());
    assert!(refusals.iter().all(Option::is_some), "{clean}: {refusals:?}");
    let refusals = on_every_path::<T>(text, options);
    assert!(refusals.iter().all(Option::is_none), "{clean}: {refusals:?}");
    assert_eq!(read_with::<T>(text, options).unwrap(), read::<T>(clean).unwrap());
    assert_eq!(read_with::<Value>(text, options).unwrap(), read::<Value>(clean).unwrap());
    assert_eq!(read_with::<Box<RawValue>>(text, options).unwrap().get(), clean);
}

#[test]
fn comments_may_stand_between_any_two_tokens() {
    type All = (User, Vec<External>, BTreeMap<u8, Option<f64>>);
    let tokens = r#"[ { "name" : "//" , "age" : 1 } , [ "Unit" , { "Tuple" : [ 1 , 2 ] } ] , { "1" : null } ]"#;
    let options = ReadOptions::new().comments(true);
    for comment in ["/**/", " /* \" ] * / é **/ ", "// a */ [\n", "//\r\n", "/*/*/\t//\n"] {
        assert_allows::<All>(&options, tokens.replace(' ', comment), &tokens.replace(' ', ""));
    }
    assert_eq!(read_with::<u8>("// a\n/* b */ 1// c", &options).unwrap(), 1);
    for text in ["/", "[1 /]", "1 /", "/ /\n1", "// only", "[1/**/2]", "-/**/1", "# a\n1", "[1,]"] {
        assert!(read_with::<Value>(text, &options).is_err(), "{text}");
    }
}

#[test]
fn an_unclosed_comment_is_an_error_at_its_start() {
    for text in ["/* a", "[1, /* a *", "[1 /*/", "[/*", "[1]\n/* a\nb"] {
        let errors = on_every_path::<Vec<u8>>(text.as_bytes(), &ReadOptions::lenient());
        for error in errors[..5].iter().map(|error| error.as_ref().unwrap()) {
            assert!(error.to_string().starts_with("unclosed comment"), "{text}: {error}");
            assert_eq!(Some(error.offset()), text.find("/*"));
        }
    }
}

#[test]
fn a_comment_inside_a_token_is_that_tokens_error() {
    let options = ReadOptions::lenient().non_finite(NonFinite::Literal);
    for (text, message) in [
        (r#"t/*ype":"Not"#, "expected ident"),
        ("[fa/**/lse]", "expected ident"),
        ("[nul/* a", "expected ident"),
        ("[-Inf/**/inity]", "expected ident"),
        ("[-/**/1]", "invalid number"),
        ("[1./* a", "invalid number"),
    ] {
        let error = read_with::<Value>(text, &options).unwrap_err();
        assert!(error.to_string().starts_with(message), "{text}: {error}");
        assert_eq!(Some(error.offset()), text.find("/*"));
    }
}

#[test]
fn one_trailing_comma_may_end_any_container() {
    let options = ReadOptions::new().trailing_commas(true);
    assert_allows::<Vec<u8>>(&options, "[1, ]", "[1]");
    assert_allows::<(u8, u8)>(&options, "[1,2,]", "[1,2]");
    assert_allows::<User>(&options, r#"{"x":[{},],}"#, r#"{"x":[{}]}"#);
    assert_allows::<External>(&options, r#"{"Tuple":[1,2,],}"#, r#"{"Tuple":[1,2]}"#);
    for text in ["[,]", "[1,,]", "{,}", r#"{"a":1,,}"#, r#"{"a":,}"#, "1,"] {
        assert!(read_with::<Value>(text, &options).is_err(), "{text}");
        assert!(read_with::<IgnoredAny>(text, &options).is_err(), "{text}");
    }
    assert!(read_with::<[u8; 0]>("[,]", &options).is_err());
}

#[test]
fn control_characters_may_stand_in_strings_and_keys() {
    let options = ReadOptions::new().control_characters(true);
    let clean = r#"{"\u0001":"a\n\t\u0000é"}"#;
    assert_allows::<BTreeMap<String, String>>(&options, "{\"\u{1}\":\"a\n\\t\0é\"}", clean);
}

#[test]
fn invalid_unicode_is_an_error_with_a_position_or_is_replaced() {
    let options = ReadOptions::new().replace_invalid_unicode(true);
    let clean = "{\"\u{fffd}\":\"a\u{fffd}\\n\"}";
    assert_allows::<BTreeMap<String, String>>(&options, b"{\"\xff\":\"a\xe2\x82\\n\"}", clean);
    let cases = [
        (r#""\ud800""#, "\u{fffd}"),
        (r#""\udc00a""#, "\u{fffd}a"),
        (r#""\ud800\n""#, "\u{fffd}\n"),
        (r#""\ud800\u0041""#, "\u{fffd}A"),
        (r#""\ud800\ud83d\ude00""#, "\u{fffd}😀"),
    ];
    for (text, expected) in cases {
        let error = read::<String>(text).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Encoding, 1));
        assert_eq!(read_with::<String>(text, &options).unwrap(), expected);
        assert_eq!(read_with::<Value>(text, &options).unwrap(), expected);
    }
}

#[test]
fn non_finite_floats_are_read_only_in_the_chosen_form() {
    let forms = [
        (NonFinite::Overflow, ["null", "1e999", "-1e999"]),
        (NonFinite::Literal, ["NaN", "Infinity", "-Infinity"]),
    ];
    for choice in [NonFinite::Null, NonFinite::Error, NonFinite::Overflow, NonFinite::Literal] {
        let options = ReadOptions::new().non_finite(choice);
        for (form, texts) in forms {
            for (text, shown) in texts.into_iter().zip(["NaN", "inf", "-inf"]) {
                let expected = (form == choice).then(|| shown.to_owned());
                assert_eq!(
                    read_with::<f64>(text, &options).ok().map(|it| it.to_string()),
                    expected
                );
                assert_eq!(
                    read_with::<f32>(text, &options).ok().map(|it| it.to_string()),
                    expected
                );
                assert!(read_with::<i64>(text, &options).is_err());
                assert!(read_with::<i128>(text, &options).is_err());
            }
        }
    }
    let literal = ReadOptions::new().non_finite(NonFinite::Literal);
    let refusals = on_every_path::<Vec<f64>>(b"[NaN, -Infinity]", &literal);
    assert!(refusals.iter().all(Option::is_none), "{refusals:?}");
    for text in ["Nan", "Inf", "-NaN", "+Infinity", "-I", "Infinityy"] {
        assert!(read_with::<f64>(text, &literal).is_err(), "{text}");
    }
}

#[test]
fn bytes_are_read_in_the_chosen_form() {
    let cases: [(_, _, Option<&[u8]>); 9] = [
        (Bytes::Array, r#""ab""#, Some(b"ab")),
        (Bytes::Base64, r#""+\/8=""#, Some(b"\xfb\xff")),
        (Bytes::Base64, r#""-_8""#, Some(b"\xfb\xff")),
        (Bytes::Base64, "[1]", Some(b"\x01")),
        (Bytes::Base64, r#""a""#, None),
        (Bytes::Base64, "null", None),
        (Bytes::Hex, r#""fBff""#, Some(b"\xfb\xff")),
        (Bytes::Hex, r#""abc""#, None),
        (Bytes::Hex, r#""zz""#, None),
    ];
    for (form, text, expected) in cases {
        let bytes = read_with::<ByteBuf>(text, &ReadOptions::new().bytes(form)).ok();
        assert_eq!(bytes.as_ref().map(|bytes| &bytes[..]), expected, "{text}");
    }
}

#[test]
fn fields_match_in_any_case_and_an_exact_match_comes_first() {
    #[derive(Deserialize, PartialEq, Debug)]
    struct SameLetters {
        id: u8,
        #[serde(rename = "ID")]
        upper: u8,
    }

    let options = ReadOptions::new().case_insensitive(true);
    let text = r#"{"N\u0041ME":"a","Years":1,"GRÖßE":2,"other":3}"#;
    assert_eq!(read::<User>(text).unwrap(), User::default());
    assert_eq!(
        read_with::<User>(text, &options).unwrap(),
        User { name: "a".into(), age: 1, größe: 2 }
    );
    assert_eq!(
        read_with::<SameLetters>(r#"{"ID":2,"Id":1}"#, &options).unwrap(),
        SameLetters { id: 1, upper: 2 }
    );
    let variant = read_with::<External>(r#"{"Struct":{"ID":1}}"#, &options).unwrap();
    assert_eq!(variant, External::Struct { id: 1, name: None });
    assert!(read_with::<BTreeMap<String, u8>>(r#"{"A":1}"#, &options).unwrap().contains_key("A"));
    assert_eq!(read_with::<User>(r#"{"AGE":"x"}"#, &options).unwrap_err().pointer(), "/AGE");
}

#[test]
fn null_reads_as_a_default() {
    type All = (u8, i128, f32, bool, String, Vec<u8>, BTreeMap<u8, u8>, ByteBuf, Option<u8>, User);
    let options = ReadOptions::new().null_as_default(true);
    let text = format!("[{}]", ["null"; 10].join(","));
    assert!(read::<All>(&text).is_err());
    assert_eq!(read_with::<All>(&text, &options).unwrap(), All::default());
    let nested = read_with::<Vec<Vec<u8>>>("[null,[1],null]", &options).unwrap();
    assert_eq!(nested, [vec![], vec![1], vec![]]);
    assert_eq!(read_with::<Value>("null", &options).unwrap(), Value::Null);
    assert!(read_with::<u8>("nul", &options).is_err());
}

#[test]
fn unknown_fields_are_denied_in_every_struct() {
    let options = ReadOptions::new().deny_unknown_fields(true);
    let error = read_with::<Vec<User>>(r#"[{"years":1,"Name":""}]"#, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownField);
    assert!(error.to_string().starts_with("[0]: unknown field `Name`, expected one of"), "{error}");
    assert!(read_with::<External>(r#"{"Struct":{"id":1,"x":1}}"#, &options).is_err());
    read_with::<Value>(r#"{"x":1}"#, &options).unwrap();
    read_with::<User>(r#"{"Name":""}"#, &options.case_insensitive(true)).unwrap();
}

#[test]
fn the_last_duplicate_wins_unless_duplicates_are_denied() {
    type Roles = Vec<BTreeMap<String, String>>;
    let options = ReadOptions::new().deny_duplicate_keys(true);
    for key in ["role", "\\u0072ole"] {
        let text = format!(r#"[{{"role":"user","a":"","{key}":"admin"}}]"#);
        assert_eq!(read::<Roles>(&text).unwrap()[0]["role"], "admin");
        for error in on_every_path::<Roles>(text.as_bytes(), &options).map(Option::unwrap) {
            assert_eq!(error.kind(), ErrorKind::DuplicateKey);
            assert!(error.to_string().contains("role"), "{error}");
            assert!(!error.redacted().to_string().contains("role"));
        }
    }
    assert!(read_with::<User>(r#"{"x":1,"x":2}"#, &options).is_err());
    let apart = br#"{"a":{"a":1,"b":{}},"b":[{"a":1},{"a":1}],"c":{"a":1}}"#;
    assert!(on_every_path::<User>(apart, &options).iter().all(Option::is_none));
}

#[test]
fn strict_also_refuses_an_array_for_a_struct() {
    read::<User>(r#"["a",1,2]"#).unwrap();
    let cases = [
        (r#"["a",1,2]"#, ErrorKind::InvalidType),
        (r#"{"x":1}"#, ErrorKind::UnknownField),
        (r#"{"age":1,"age":1}"#, ErrorKind::DuplicateKey),
    ];
    for (text, kind) in cases {
        assert_eq!(read_with::<User>(text, &ReadOptions::strict()).unwrap_err().kind(), kind);
    }
}

#[test]
fn exact_numbers_keep_their_text_in_a_value() {
    let options = ReadOptions::new().exact_numbers(true);
    let text = "[1.10,1E2,-0,1e999,0.1000000000000000000001,7]";
    assert_eq!(read_with::<Value>(text, &options).unwrap().to_string(), text);
    assert_eq!(read_with::<f64>("1.10", &options).unwrap(), 1.1);
    assert_eq!(read::<Value>("1.10").unwrap().to_string(), "1.1");
}

#[test]
fn max_depth_admits_exactly_that_many_levels() {
    let text = br#"{"x":[{"y":[]}]}"#;
    for most in [0, 1, 3, 4, usize::MAX] {
        let refusals = on_every_path::<User>(text, &ReadOptions::new().max_depth(most));
        let kinds = refusals.map(|error| error.map(|error| error.kind()));
        assert_eq!(kinds, [(most < 4).then_some(ErrorKind::DepthLimit); 6], "{most}");
    }
    assert_eq!(read_with::<u8>("1", &ReadOptions::new().max_depth(0)).unwrap(), 1);
}

#[test]
fn go_reads_as_encoding_json_does() {
    let text = br#"[{"NAME":"\ud800","Age":null},"AQI="]"#;
    let (user, bytes): (User, ByteBuf) = read_with(text, &ReadOptions::go()).unwrap();
    assert_eq!((user.name.as_str(), user.age, &bytes[..]), ("\u{fffd}", 0, &[1, 2][..]));
    let missing = read_with::<External>(r#"{"Struct":{}}"#, &ReadOptions::go()).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::MissingField);
}
