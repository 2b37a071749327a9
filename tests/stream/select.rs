//! Patterns, and the items and errors that they give. Each case is read from a slice, a reader and a `Feed`.

use crate::routes;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use std::fmt::Debug;
use std::io::Read;
use usher_json::{Deserializer, ErrorKind, RawValue, ReadOptions, Value};

#[track_caller]
fn shown_with<T>(text: impl AsRef<[u8]>, pattern: &str, options: &ReadOptions) -> Vec<String>
where
    T: DeserializeOwned + Debug,
{
    let items = routes::select::<T>(text.as_ref(), pattern, options, &[1, 3, 1000]);
    let show = |item| match item {
        Ok((pointer, value)) => format!("{pointer}={value:?}"),
        Err(error) => format!("{error}"),
    };
    items.into_iter().map(show).collect()
}

#[track_caller]
fn shown<T: DeserializeOwned + Debug>(text: impl AsRef<[u8]>, pattern: &str) -> Vec<String> {
    shown_with::<T>(text, pattern, &ReadOptions::new())
}

#[derive(Deserialize, Debug, PartialEq)]
struct Row {
    id: u8,
}

#[test]
fn a_pattern_names_its_values_in_the_order_of_the_text() {
    let cases: &[(&str, &str, &[&str])] = &[
        ("1 2\n3", "", &["=1", "=2", "=3"]),
        ("", "", &[]),
        (" \r\n", "/*", &[]),
        ("[1,2] 5 [] [3]", "/*", &["/0=1", "/1=2", "/0=3"]),
        (r#"{"b":1,"a":2}"#, "/*", &["/b=1", "/a=2"]),
        (r#"{"a":[{"b":1},{},"b",{"c":[0],"b":2}]}"#, "/a/*/b", &["/a/0/b=1", "/a/3/b=2"]),
        (r#"[[1,2],{"k":3},[4]]"#, "/*/*", &["/0/0=1", "/0/1=2", "/1/k=3", "/2/0=4"]),
        (r#"[0,1] {"1":2}"#, "/1", &["/1=1", "/1=2"]),
        (r#"[0,1] {"01":2}"#, "/01", &["/01=2"]),
        ("[0,1]", "/+1", &[]),
        ("[0,1]", "/-", &[]),
        (r#"{"a":1,"a":2}"#, "/a", &["/a=1", "/a=2"]),
        (r#"{"":{"":1}}"#, "//", &["//=1"]),
        (r#"{"a":1,"*":2}"#, "/~2", &["/*=2"]),
        (r#"{"a*":1,"ab":2}"#, "/a*", &["/a*=1"]),
        (r#"{"~1":1,"/":2}"#, "/~01", &["/~01=1"]),
        (r#"{"a\/\u0062":1}"#, "/a~1b", &["/a~1b=1"]),
        (r#"{"\ud83d\ude00":1,"😀":2}"#, "/😀", &["/😀=1", "/😀=2"]),
    ];
    for (text, pattern, expected) in cases {
        assert_eq!(shown::<u8>(text, pattern), *expected, "{pattern} in {text}");
    }
}

#[test]
fn a_malformed_pattern_is_the_only_item() {
    assert_eq!(
        shown::<u8>("", "a"),
        [r#"invalid pattern "a": it must be empty or start with `/`"#]
    );
    for pattern in ["/~", "/a/~3", "/~é", "/~~0"] {
        let expected = format!("invalid pattern {pattern:?}: `~` must be followed by 0, 1 or 2");
        assert_eq!(shown::<u8>("[1]", pattern), [expected]);
    }
}

#[test]
fn an_item_of_the_wrong_type_is_one_error_and_the_next_follows() {
    let text =
        "{\"rows\":[{\"id\":1},\n{\"id\":\"x\",\"z\":[{}]},\ntrue,{\"id\":[[2]]},{\"id\":3}]}";
    let items = routes::select::<Row>(text.as_bytes(), "/rows/*", &ReadOptions::new(), &[1, 7]);
    let places = items.iter().map(|item| match item {
        Ok((_, row)) => Ok(row.id),
        Err(error) => Err((error.pointer(), error.line(), error.is_data())),
    });
    let error = |pointer: &str, line| Err((pointer.to_owned(), line, true));
    assert_eq!(
        Vec::from_iter(places),
        [Ok(1), error("/rows/1/id", 2), error("/rows/2", 3), error("/rows/3/id", 3), Ok(3)]
    );
    assert_eq!(
        shown::<u8>("1 [2] 3", ""),
        ["=1", "invalid type: sequence, expected u8 at line 1 column 2", "=3"]
    );
}

#[test]
fn a_syntax_error_is_the_last_item_wherever_it_stands() {
    let cases: &[(&str, &[&str])] = &[
        (r#"{"a":[1,2 3]}"#, &["/a/0=1", "/a/1=2", "expected `,` or `]` at line 1 column 11"]),
        (r#"{"a":[1,]}"#, &["/a/0=1", "trailing comma at line 1 column 9"]),
        (r#"{"a":[1,"#, &["/a/0=1", "EOF while parsing a value at line 1 column 8"]),
        (r#"{"z":[tru],"a":[1]}"#, &["expected ident at line 1 column 10"]),
        (r#"{"a":[1],"z":"\x"}"#, &["/a/0=1", "invalid escape at line 1 column 16"]),
        (r#"{"a":[1]}]"#, &["/a/0=1", "expected value at line 1 column 10"]),
        ("nullnull", &["trailing characters at line 1 column 5"]),
    ];
    for (text, expected) in cases {
        assert_eq!(shown::<u8>(text, "/a/*"), *expected, "{text}");
    }
    let in_bad_item = shown::<Row>(r#"[{"id":"x" 1},{"id":2}]"#, "/*");
    assert_eq!(in_bad_item[1..], ["expected `,` or `}` at line 1 column 12"]);
}

#[test]
fn an_error_in_what_is_skipped_has_the_path_to_that() {
    let text = br#"{"rows":[{"id":1},{"junk":[1,,]}]}"#;
    let items = routes::select::<u8>(text, "/rows/*/id", &ReadOptions::new(), &[1]);
    assert_eq!(items[1].as_ref().unwrap_err().pointer(), "/rows/1/junk");
}

#[test]
fn a_type_that_swallows_errors_or_reads_nothing_gets_each_item_once() {
    #[derive(Debug)]
    struct Maybe(#[expect(dead_code)] Option<Row>);
    impl<'de> Deserialize<'de> for Maybe {
        fn deserialize<D: serde::Deserializer<'de>>(de: D) -> Result<Self, D::Error> {
            Ok(Self(Row::deserialize(de).ok()))
        }
    }
    #[derive(Debug)]
    struct Unread;
    impl<'de> Deserialize<'de> for Unread {
        fn deserialize<D: serde::Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
            Ok(Self)
        }
    }
    assert_eq!(
        shown::<Maybe>(r#"[{"id":[1],"b":2},{"id":3},{"id":tx}]"#, "/*"),
        ["/0=Maybe(None)", "/1=Maybe(Some(Row { id: 3 }))", "expected ident at line 1 column 35"]
    );
    assert_eq!(shown::<Unread>("[[1],2,{}]", "/*"), ["/0=Unread", "/1=Unread", "/2=Unread"]);
}

#[test]
fn items_borrow_from_a_slice() {
    let text = r#"[{"name":"é","raw":[1, 2]}]"#;
    let name = Deserializer::from_str(text).select::<&str>("/*/name").next();
    let raw = Deserializer::from_slice(text.as_bytes()).select::<&RawValue>("/0/raw").next();
    assert_eq!((name.unwrap().unwrap(), raw.unwrap().unwrap().get()), ("é", "[1, 2]"));
}

#[test]
fn max_bytes_limits_each_item_and_nothing_else() {
    let options = ReadOptions::new().max_bytes(3);
    let text = r#"{"a long key": "a long string", "the rows": [123,  456], "z": [789]}"#;
    assert_eq!(shown_with::<u16>(text, "/*/*", &options).len(), 3);
    for (text, pattern) in [
        ("[123,1234]", "/*"),
        ("[123,[12],1]", "/*"),
        (r#"[123,{"a":[1]}]"#, "/*"),
        ("123  1234 1", ""),
    ] {
        let items = routes::select::<Value>(text.as_bytes(), pattern, &options, &[1, 2]);
        let [Ok(_), Err(error)] = &items[..] else { panic!("{text}: {items:?}") };
        assert_eq!((error.kind(), error.offset(), error.column()), (ErrorKind::SizeLimit, 8, 9));
    }
}

#[test]
fn options_apply_to_what_is_selected_and_to_what_is_skipped() {
    let text = "/* a */ {\"z\": [1, /* b */], // c\n\"a\": [{\"ID\": null}, {\"Id\": 2,},],}";
    let options = ReadOptions::go().comments(true).trailing_commas(true);
    let expected = ["/a/0=Row { id: 0 }", "/a/1=Row { id: 2 }"];
    assert_eq!(shown_with::<Row>(text, "/a/*", &options), expected);

    let last_kind = |text: &str, options: &ReadOptions| {
        let items = routes::select::<IgnoredAny>(text.as_bytes(), "/a/*", options, &[1]);
        items.last().unwrap().as_ref().err().map(usher_json::Error::kind)
    };
    for text in [r#"{"a":[],"\u0061":[1]}"#, r#"{"z":{"k":1,"k":2}}"#, r#"{"a":[{"k":1,"k":2}]}"#] {
        assert_eq!(last_kind(text, &ReadOptions::strict()), Some(ErrorKind::DuplicateKey));
    }
    for text in [r#"{"a":[[1]]}"#, r#"{"z":[[1]],"a":[1]}"#] {
        assert_eq!(last_kind(text, &ReadOptions::new().max_depth(3)), None);
        assert_eq!(last_kind(text, &ReadOptions::new().max_depth(2)), Some(ErrorKind::DepthLimit));
    }
}

#[test]
fn a_file_as_people_save_it_gives_the_clean_result() {
    let text = "\u{feff}{\r\n\"😀\": [\r\n1,\r\n\r\n\"x\"\r\n]\r\n}\r\n";
    let expected =
        ["/😀/0=1", r#"["😀"][1]: invalid type: string "x", expected u8 at line 5 column 3"#];
    assert_eq!(shown::<u8>(text, "/😀/*"), expected);
    for text in [text, &text[3..]] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let utf16 = Vec::from_iter(text.encode_utf16().flat_map(unit));
            assert_eq!(shown::<u8>(&utf16, "/😀/*"), expected);
            let sliced = routes::selected::<u8>(Deserializer::from_slice(&utf16), "/😀/*");
            assert!(matches!(&sliced[..], [Err(error)] if error.to_string().contains("UTF-16")));
        }
    }
}

#[test]
fn what_is_skipped_may_be_far_larger_than_the_window() {
    let records = r#"{"é":[1.5e3,"a\"]",{"b":null}],"c":true},"#.repeat(4000);
    let deep = ["[0,".repeat(100), "0".into(), "]".repeat(100)].concat();
    let text = format!(r#"{{"z":[{records}{deep},{records}0],"a":7}}"#);
    let read =
        |text: &str| routes::select::<u8>(text.as_bytes(), "/a", &ReadOptions::new(), &[5001]);
    assert!(matches!(&read(&text)[..], [Ok((_, 7))]));

    let broken = format!("{}{}", &text[..200_000], text[200_000..].replacen("null", "nul", 1));
    let expected = usher_json::validate(broken.as_bytes()).unwrap_err();
    assert!(matches!(&read(&broken)[..], [Err(error)] if error.offset() == expected.offset()));
}

#[test]
fn no_input_past_the_item_is_waited_for() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("it waited")
        }
    }
    for (text, pattern) in [
        ("[{}", "/*"),
        ("[12,", "/*"),
        ("[true", "/*"),
        (r#"{"a":"b""#, "/a"),
        ("[]", ""),
        ("1\n", ""),
    ] {
        let mut items =
            Deserializer::from_reader(text.as_bytes().chain(Stalled)).select::<Value>(pattern);
        assert!(items.next().unwrap().is_ok(), "{text}");
    }
    let mut items = Deserializer::from_reader(b"[[1".chain(Stalled)).select::<u8>("/*");
    assert!(items.next().unwrap().unwrap_err().is_data());
}

#[test]
fn a_failure_of_the_reader_is_the_last_item() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::ConnectionReset.into())
        }
    }
    for text in ["[1,", "[1,2", "[1] ", r#"[1]{"a"#] {
        let items =
            routes::selected::<u8>(Deserializer::from_reader(text.as_bytes().chain(Broken)), "/*");
        assert!(matches!(&items[..], [Ok((_, 1)), Err(error)] if error.is_io()), "{text}");
    }
    let lines = Deserializer::from_reader(b"1\n2".chain(Broken)).lines::<u8>();
    assert!(matches!(&Vec::from_iter(lines)[..], [Ok(1), Err(error)] if error.is_io()));
}

#[test]
fn the_pointer_stays_that_of_the_latest_item() {
    let mut items = Deserializer::from_str(r#"{"a":[1,2,3],"b":[]}"#).select::<u8>("/*/*");
    assert_eq!(items.pointer(), "");
    assert_eq!(items.by_ref().count(), 3);
    assert_eq!(items.pointer(), "/a/2");
}

#[test]
fn a_long_number_is_skipped_wherever_it_is_cut() {
    let (long, options) = ("7".repeat(34), ReadOptions::new());
    let sizes = Vec::from_iter(1..=50);
    let skipping = |number: String| {
        let text = format!(r#"{{"n":{number},"a":1}}"#);
        crate::routes::select::<u8>(text.as_bytes(), "/a", &options, &sizes)
    };
    for fraction in ["", ".5", ".25", &format!(".{long}")] {
        for exponent in ["", "e3", "E-3", "e+30", &format!("e-{long}")] {
            let items = skipping(format!("-{long}{fraction}{exponent}"));
            assert!(matches!(items[..], [Ok((_, 1))]), "{items:?}");
        }
        for fault in [".", ".e3", "e", "e+", "e+-3", "e3e", "e3.5"] {
            let items = skipping(format!("{long}{fraction}{fault}"));
            assert!(matches!(&items[..], [Err(error)] if error.is_syntax()), "{items:?}");
        }
    }
}

#[test]
fn a_slash_after_a_root_literal_is_the_same_error_in_any_pieces() {
    for options in [ReadOptions::new(), ReadOptions::lenient()] {
        let items = crate::routes::select::<Value>(b"null/ x", "/*", &options, &[1, 2, 4]);
        assert!(matches!(&items[..], [Err(error)] if error.offset() == 4), "{items:?}");
    }
}
