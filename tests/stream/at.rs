//! One value by its pointer.

use usher_json::{ErrorKind, ReadOptions, from_slice_at, from_slice_at_with_options, from_str_at};

#[test]
fn a_pointer_finds_its_value_or_nothing() {
    let text = r#"{"a":[1,{"b":2}],"*":3,"c/~":4,"":5,"\u0064":6,"d":7}"#;
    let found = [("/a/0", 1), ("/a/1/b", 2), ("/*", 3), ("/c~1~0", 4), ("/", 5), ("/d", 7)];
    for (pointer, expected) in found {
        assert_eq!(from_str_at::<u8>(text, pointer).unwrap(), Some(expected), "{pointer}");
    }
    for pointer in ["/z", "/a/2", "/a/*", "/a/-", "/a/00", "/a/0/0", "/a/99999999999999999999"] {
        assert_eq!(from_str_at::<u8>(text, pointer).unwrap(), None, "{pointer}");
    }
    assert_eq!(from_slice_at::<&str>(b"\xef\xbb\xbf \"a\"", "").unwrap(), Some("a"));
}

#[test]
fn an_element_far_into_an_array_is_found_by_its_index() {
    let element = |index| match index % 4 {
        0 => format!("{index}"),
        1 => format!("[{index},[\",\"]]"),
        2 => format!("{{\"a\":{index}, \"b\":{{}}}}"),
        _ => format!("\n \"{index}]\""),
    };
    let text = format!("[{}]", Vec::from_iter((0..6000).map(element)).join(","));
    let all: Vec<usher_json::Value> = usher_json::from_str(&text).unwrap();
    for index in (0..70).chain([3001, 5998, 5999, 6000, 6001]) {
        assert_eq!(from_str_at(&text, &format!("/{index}")).unwrap(), all.get(index).cloned());
    }
    let broken = text.replacen("[3001,", "[3001,,", 1);
    assert_eq!(from_str_at::<u16>(&broken, "/4000").unwrap_err().pointer(), "/3001");
}

#[test]
fn the_last_of_equal_keys_counts_at_every_level() {
    assert_eq!(from_str_at(r#"{"role":1,"role":"admin"}"#, "/role").unwrap(), Some("admin"));
    for text in [r#"{"a":{"b":1},"a":{}}"#, r#"{"a":{"b":1},"a":2}"#] {
        assert_eq!(from_str_at::<u8>(text, "/a/b").unwrap(), None);
    }
}

#[test]
fn the_whole_text_is_checked() {
    for text in
        [r#"{"a":1,]"#, r#"{"a":12x}"#, r#"{"z":[1,],"a":1}"#, r#"{"z":1} x"#, r#"{} {"a":1}"#]
    {
        assert!(from_str_at::<u8>(text, "/a").unwrap_err().is_syntax(), "{text}");
    }
    for text in ["", " ", r#"{"z":1"#, r#"{"a":"#] {
        assert!(from_str_at::<u8>(text, "/a").unwrap_err().is_eof(), "{text}");
    }
}

#[test]
fn duplicates_can_be_denied() {
    let options = ReadOptions::new().deny_duplicate_keys(true);
    let read = |text: &str| from_slice_at_with_options::<u8>(text.as_bytes(), "/a", &options);
    assert_eq!(read(r#"{"a":1,"b":{"a":2}}"#).unwrap(), Some(1));
    for text in [r#"{"a":1,"a":2}"#, r#"{"a":1,"b":[{"k":1,"k":2}]}"#] {
        assert_eq!(read(text).unwrap_err().kind(), ErrorKind::DuplicateKey);
    }
    assert!(read(r#"{"a":1} 2"#).unwrap_err().is_syntax());
}

#[test]
fn errors_name_the_whole_path_or_the_bad_pointer() {
    assert_eq!(
        from_str_at::<Vec<u8>>("{\"a\":\n[0,[1,true]]}", "/a/1").unwrap_err().to_string(),
        "a[1][1]: invalid type: boolean `true`, expected u8 at line 2 column 10"
    );
    for pointer in ["a", "/~2", "/~"] {
        let error = from_str_at::<u8>("{}", pointer).unwrap_err();
        assert!(error.to_string().starts_with("invalid JSON Pointer"), "{error}");
    }
}
