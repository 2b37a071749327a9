//! `RawValue`.

use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize};
use usher_json::value::{RawValue, to_raw_value};
use usher_json::{Escape, Options, from_str, json, to_string, to_string_with_options, to_value};

const TEXTS: [&str; 9] =
    ["null", "false", "1.10", "-0", r#""a\u0062""#, r#""1""#, "[ ]", "[1, [2]]", r#"{"a" : 1e2}"#];

pub fn raw(json: &str) -> Box<RawValue> {
    RawValue::from_string(json.into()).unwrap()
}

#[test]
fn its_text_is_read_and_written_as_it_is() {
    for text in TEXTS {
        let json = format!("[ {text} ]");
        let [borrowed]: [&RawValue; 1] = from_str(&json).unwrap();
        let [owned]: [Box<RawValue>; 1] = usher_json::from_reader(json.as_bytes()).unwrap();
        assert_eq!([borrowed.get(), owned.clone().get(), &borrowed.to_string()], [text; 3]);
        assert_eq!(to_string(&[borrowed]).unwrap(), format!("[{text}]"));
        assert_eq!(to_raw_value(borrowed).unwrap().get(), text);
        assert_eq!(&*Box::<str>::from(owned), text);
    }
}

#[test]
fn it_behaves_as_serde_jsons() {
    for text in TEXTS {
        let (ours, theirs) = (raw(text), serde_json::value::RawValue::from_string(text.into()));
        let theirs = theirs.unwrap();
        assert_eq!(format!("{ours:?} {ours:#?}"), format!("{theirs:?} {theirs:#?}"));
        assert_eq!(
            usher_json::to_string_pretty(&[&ours]).unwrap(),
            serde_json::to_string_pretty(&[&theirs]).unwrap()
        );
        let expected = serde_json::to_value(&theirs).unwrap();
        assert_eq!(to_value(&ours).unwrap(), to_value(expected).unwrap());
    }
}

#[test]
fn from_string_takes_one_value_and_trims_it() {
    assert_eq!(raw(" \n[1, 2]\t").get(), "[1, 2]");
    assert_eq!(raw("\u{feff}1").get(), "1");
    for json in ["", " ", "[1", "1 2", "{a:1}", "[1,]", "01"] {
        assert!(RawValue::from_string(json.into()).is_err(), "{json}");
    }
}

#[test]
fn its_constants_serve_as_references() {
    let literals: [&'static RawValue; 3] = [RawValue::NULL, RawValue::TRUE, RawValue::FALSE];
    assert_eq!(to_string(&literals).unwrap(), "[null,true,false]");
    assert_eq!(to_string(RawValue::TRUE).unwrap(), RawValue::TRUE.get());
    let owned: [Box<RawValue>; 2] = [RawValue::NULL.to_owned(), Box::default()];
    assert_eq!(to_string(&owned).unwrap(), "[null,null]");
}

#[test]
fn it_is_a_deserializer() {
    let raw = raw(r#"["a", 1]"#);
    assert_eq!(<(&str, u8)>::deserialize(&*raw).unwrap(), ("a", 1));
    assert_eq!(<[&RawValue; 2]>::deserialize(raw.into_deserializer()).unwrap()[1].get(), "1");
}

#[test]
fn from_a_value_it_is_compact_and_owned() {
    let value = json!({"a": [1, "b"]});
    assert_eq!(Box::<RawValue>::deserialize(&value).unwrap().get(), r#"{"a":[1,"b"]}"#);
    assert!(<&RawValue>::deserialize(&value).unwrap_err().to_string().contains("Box<RawValue>"));
}

#[test]
fn a_plain_string_is_never_taken_for_its_text() {
    let string = IntoDeserializer::<usher_json::Error>::into_deserializer("[1");
    assert_eq!(Box::<RawValue>::deserialize(string).unwrap().get(), r#""[1""#);
}

#[test]
fn escaping_covers_it() {
    let options = Options::new().escape(Escape::Html);
    for text in [r#""</script>""#, r#"{"</script>": ["<"]}"#] {
        assert!(!to_string_with_options(&raw(text), &options).unwrap().contains('<'));
    }
}

#[test]
fn nostr_gives_its_strings_one_form() {
    let (raw, nostr) = (raw(r#"{"b\/": "\u00e9\u000a\u0001", "a": 1.10}"#), Escape::Nostr);
    for options in [Options::new().escape(nostr), Options::go().escape(nostr)] {
        let written = to_string_with_options(&raw, &options).unwrap();
        assert_eq!(written, "{\"b/\":\"é\\n\u{1}\",\"a\":1.10}");
    }
}

#[derive(Serialize, Deserialize)]
struct Flattened {
    id: u8,
    #[serde(flatten)]
    rest: Box<RawValue>,
}

#[test]
fn an_object_can_be_flattened() {
    let read: Flattened = from_str(r#"{"a": [1, 2], "id": 1}"#).unwrap();
    assert_eq!(read.rest.get(), r#"{"a":[1,2]}"#);
    let write = |json| to_string(&Flattened { id: 1, rest: raw(json) });
    assert_eq!(write(r#"{"a": 1.10}"#).unwrap(), r#"{"id":1,"a":1.10}"#);
    assert_eq!(write("null").unwrap(), r#"{"id":1}"#);
    assert!(write("[1]").is_err() && write("1").is_err());
}

#[test]
fn an_object_can_carry_an_internal_tag() {
    #[derive(Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Event {
        Other(Box<RawValue>),
    }

    let event: Event = from_str(r#"{"a": [1, 2], "type": "Other"}"#).unwrap();
    assert_eq!(to_string(&event).unwrap(), r#"{"type":"Other","a":[1,2]}"#);
}

#[test]
fn it_is_written_from_within_a_flattened_variant() {
    #[derive(Serialize)]
    enum Body {
        Raw { body: Box<RawValue> },
    }

    #[derive(Serialize)]
    struct Outer {
        #[serde(flatten)]
        body: Body,
    }

    for text in TEXTS {
        let json = to_string(&Outer { body: Body::Raw { body: raw(text) } }).unwrap();
        let expected = format!(r#"{{"Raw":{{"body":{text}}}}}"#);
        assert_eq!(
            json.parse::<usher_json::Value>().unwrap(),
            from_str::<usher_json::Value>(&expected).unwrap()
        );
    }
}
