//! What serde's buffer prevents, and works here.

use crate::read;
use serde::Deserialize;
use std::collections::BTreeMap;
use usher_json::{ErrorKind, RawValue, ReadOptions, Value, hjson, usher};
use usher_json::{from_str, from_str_with_options};

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct Paging {
    limit: u8,
    after: String,
}

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "op")]
enum Request {
    List(Paging),
    Get { name: String },
    Ping,
}

#[usher]
#[derive(Debug, Deserialize, PartialEq)]
struct Call {
    id: u8,
    #[serde(flatten)]
    request: Request,
}

#[test]
fn wide_numbers_and_integer_keys() {
    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "type")]
    enum Ledger {
        Book {
            total: u128,
            #[serde(flatten)]
            entries: BTreeMap<u16, i128>,
        },
        #[serde(untagged)]
        Loose(BTreeMap<bool, u128>),
    }

    let json = format!(r#"{{"7": {}, "total": {}, "type": "Book"}}"#, i128::MIN, u128::MAX);
    let book = Ledger::Book { total: u128::MAX, entries: [(7, i128::MIN)].into() };
    assert_eq!(read(&json), Ok(book));
    let json = format!(r#"{{"true": {}}}"#, u128::MAX);
    assert_eq!(read(&json), Ok(Ledger::Loose([(true, u128::MAX)].into())));
}

#[test]
fn text_is_kept_and_lent() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(tag = "type")]
    enum Envelope<'a> {
        Borrowed {
            #[serde(borrow)]
            body: &'a RawValue,
            #[serde(flatten)]
            others: BTreeMap<&'a str, &'a RawValue>,
        },
        Owned {
            body: Box<RawValue>,
            #[usher(bare)]
            text: String,
            value: Value,
        },
    }

    let json = r#"{"body": [1.10, 2], "é": 1e2, "type": "Borrowed"}"#;
    let Ok(Envelope::Borrowed { body, others }) = from_str(json) else { panic!() };
    assert_eq!((body.get(), others["é"].get()), ("[1.10, 2]", "1e2"));

    let padding = " ".repeat(200_000);
    let json = format!(
        r#"{{"body": [1.10],{padding}"text": {{"a":2.50}}, "value": 3.10,{padding}"type": "Owned"}}"#
    );
    let exact = ReadOptions::new().exact_numbers(true);
    let mut reader = usher_json::Deserializer::from_reader(json.as_bytes()).with_options(&exact);
    let Ok(Envelope::Owned { body, text, value }) = Envelope::deserialize(&mut reader) else {
        panic!()
    };
    assert_eq!([body.get(), &text, &value.to_string()], ["[1.10]", r#"{"a":2.50}"#, "3.10"]);
}

#[test]
fn options_reach_every_field() {
    let json = r#"{"LIMIT": null, "Op": "List", "After": "x", "ID": null}"#;
    let call = Call { id: 0, request: Request::List(Paging { limit: 0, after: "x".into() }) };
    assert_eq!(from_str_with_options::<Call>(json, &ReadOptions::go()).unwrap(), call);
    assert_eq!(hjson::from_str_with_options::<Call>(json, &ReadOptions::go()).unwrap(), call);

    let json = "{/* a */ \"name\": /* b */ \"x\", // c\n \"op\": \"Get\", \"id\": 1,}";
    let call: Call = from_str_with_options(json, &ReadOptions::lenient()).unwrap();
    assert_eq!(call.request, Request::Get { name: "x".into() });

    let strict = |json| {
        from_str_with_options::<Call>(json, &ReadOptions::strict()).map_err(|it| it.to_string())
    };
    assert!(strict(r#"{"limit": 1, "op": "List", "id": 1, "after": ""}"#).is_ok());
    for (json, column) in [
        (r#"{"x": 1, "op": "List", "id": 1}"#, 4),
        (r#"{"id": 1, "op": "List", "x": 1}"#, 27),
        (r#"{"id": 1, "op": "Ping", "x": 1}"#, 27),
    ] {
        assert_eq!(
            strict(json).unwrap_err(),
            format!("unknown field `x` at line 1 column {column}")
        );
    }
    let array = from_str_with_options::<Request>(r#"["Get", "x"]"#, &ReadOptions::strict());
    assert_eq!(array.unwrap_err().kind(), ErrorKind::InvalidType);
}

#[test]
fn hjson_types_a_quoteless_value_by_its_field() {
    let call: Call = hjson::from_str("name: 1.10\nid: 3\nop: Get").unwrap();
    assert_eq!(call, Call { id: 3, request: Request::Get { name: "1.10".into() } });
}

#[test]
fn deny_unknown_fields_works_with_flatten() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum Target {
        Both { host: String, port: u16 },
        Path { path: String },
    }

    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[allow(dead_code)]
    struct Closed {
        #[serde(flatten)]
        call: Call,
        #[serde(flatten)]
        target: Target,
    }

    let unknown = |json| read::<Closed>(json).err();
    assert_eq!(unknown(r#"{"path": "/", "name": "x", "op": "Get", "id": 1}"#), None);
    assert_eq!(unknown(r#"{"id": 1, "op": "List", "limit": 1, "host": "h", "port": 1}"#), None);
    for key in ["limit", "host"] {
        let json = format!(r#"{{"{key}": "1", "path": "/", "name": "x", "op": "Get", "id": 1}}"#);
        assert_eq!(read::<Closed>(&json).err(), Some(format!("unknown field `{key}`")));
    }
}

#[test]
fn an_untagged_variant_is_chosen_by_what_the_text_is() {
    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Setting {
        Text(String),
        Named { name: String },
        Pair([u8; 2]),
        Number(u8),
        Other(Value),
    }

    let go = ReadOptions::go();
    for json in ["null", r#"{"name":null}"#, "[1]", "[1,2,3]"] {
        let (setting, after): (Setting, u8) =
            from_str_with_options(&format!("[{json}, null]"), &go).unwrap();
        assert_eq!((setting, after), (Setting::Other(from_str(json).unwrap()), 0));
    }
    assert_eq!(hjson::from_str::<Setting>("7").unwrap(), Setting::Number(7));
    assert_eq!(hjson::from_str::<Setting>("7 up").unwrap(), Setting::Text("7 up".into()));
    assert_eq!(hjson::from_str::<Setting>("name: x").unwrap(), Setting::Named { name: "x".into() });
    let other = Setting::Other(usher_json::json!({"name": true}));
    assert_eq!(hjson::from_str::<Setting>("name: true").unwrap(), other);
}
