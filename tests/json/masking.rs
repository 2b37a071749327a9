//! `Options::mask_keys`, by every route that a value can take to the writer.

use serde::Serialize;
use serde::ser::{Error as _, Serializer};
use std::collections::BTreeMap;
use usher_json::stream::Token;
use usher_json::{Deserializer, Document, Encoder, Merge, OmitAlways, Options, PrettySerializer};
use usher_json::{RawValue, Truncation, Value, json, to_string_with_options};

fn mask() -> Options {
    Options::new().mask_keys(["password"]).mask_keys(["api_key"])
}

/// Writes `value` by each entry point, and checks that they agree.
#[track_caller]
fn written_with(value: &(impl Serialize + ?Sized), options: &Options) -> String {
    let text = to_string_with_options(value, options).unwrap();
    let mut sent = Vec::new();
    usher_json::to_writer_with_options(&mut sent, value, options).unwrap();
    let mut serializer = PrettySerializer::new(Vec::new(), options);
    value.serialize(&mut serializer).unwrap();
    let mut encoder = Encoder::new(Vec::new(), options);
    encoder.encode(value).unwrap();
    for other in [&sent, &serializer.into_inner(), encoder.into_inner().trim_ascii_end()] {
        assert_eq!(str::from_utf8(other).unwrap(), text);
    }
    assert_eq!(usher_json::display(value, options).to_string(), text);
    text
}

#[track_caller]
fn masked(value: &(impl Serialize + ?Sized)) -> String {
    written_with(value, &mask())
}

fn raw(text: &str) -> &RawValue {
    usher_json::from_str(text).unwrap()
}

#[derive(Serialize, Clone, Copy, Default)]
struct Login<T> {
    id: u8,
    password: T,
}

const LOGIN: Login<&str> = Login { id: 1, password: "SECRET" };
const TEXT: &str = r#"{"id":1,"password":"SECRET"}"#;
const MASKED: &str = r#"{"id":1,"password":"***"}"#;

/// Fails with a message that quotes the secret.
struct Failing;

impl Serialize for Failing {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        Err(S::Error::custom("bad SECRET"))
    }
}

#[test]
fn every_kind_of_object_is_masked() {
    #[derive(Serialize)]
    struct Flat {
        #[serde(flatten)]
        login: Login<&'static str>,
    }
    let value: Value = usher_json::from_str(TEXT).unwrap();
    assert_eq!(masked(&LOGIN), MASKED);
    assert_eq!(masked(&Flat { login: LOGIN }), MASKED);
    assert_eq!(masked(&value), MASKED);
    assert_eq!(masked(&Document::parse(TEXT.as_bytes()).unwrap()), MASKED);
    assert_eq!(masked(&Merge((json!({"id": 1}), LOGIN))), MASKED);
    assert_eq!(masked(raw(TEXT)), MASKED);
    assert_eq!(masked(serde_json::from_str::<&serde_json::value::RawValue>(TEXT).unwrap()), MASKED);
    assert_eq!(masked(&serde_json::from_str::<serde_json::Value>(TEXT).unwrap()), MASKED);
    assert_eq!(masked(&[[&LOGIN as &dyn erased_serde::Serialize]]), format!("[[{MASKED}]]"));
}

#[test]
fn a_variant_is_a_member_too() {
    #[derive(Serialize)]
    enum Auth<T> {
        Basic {
            password: T,
        },
        Password(T),
        ApiKey(T, T),
        #[serde(rename = "api-key")]
        Named {
            value: T,
        },
    }
    fn all<T>(new: fn() -> T) -> [Auth<T>; 4] {
        [
            Auth::Basic { password: new() },
            Auth::Password(new()),
            Auth::ApiKey(new(), new()),
            Auth::Named { value: new() },
        ]
    }
    let expected =
        r#"[{"Basic":{"password":"***"}},{"Password":"***"},{"ApiKey":"***"},{"api-key":"***"}]"#;
    assert_eq!(masked(&all(|| "SECRET")), expected);
    assert_eq!(masked(&all(|| Failing)), expected);
    assert_eq!(masked(&Merge([Login { id: 1, password: Failing }])), MASKED);
    assert_eq!(
        masked(&Merge([BTreeMap::from([("a", all(|| Failing))])])),
        format!(r#"{{"a":{expected}}}"#)
    );
}

#[test]
fn a_key_matches_whatever_its_case_separators_and_escapes() {
    for key in ["apiKey", "API-Key", "_api__key-", "APIKEY"] {
        assert_eq!(masked(&json!({key: 1})), format!(r#"{{"{key}":"***"}}"#));
    }
    for key in ["api key", "api_keys", "api", "", "_", "ap\u{131}key"] {
        assert_eq!(masked(&json!({key: 1})), format!(r#"{{"{key}":1}}"#));
    }
    assert_eq!(
        masked(raw(r#"{"a\u0070iKey" : [{"password":1}] , "x":"password","apikey":2.50,"y":1.0}"#)),
        r#"{"a\u0070iKey" : "***" , "x":"password","apikey":"***","y":1.0}"#
    );
    assert_eq!(Options::new().mask_keys([""; 0]), Options::new());
}

#[test]
fn the_whole_value_is_replaced_even_if_it_cannot_be_written() {
    assert_eq!(masked(&Login { id: 1, password: () }), MASKED);
    assert_eq!(masked(&Login { id: 1, password: vec!["SECRET".repeat(20_000); 3] }), MASKED);
    assert_eq!(masked(&Login { id: 1, password: ("SECRET", Failing) }), MASKED);
    assert_eq!(masked(&Login { id: 1, password: BTreeMap::from([([1], 2)]) }), MASKED);
    assert_eq!(masked(&BTreeMap::from([("password", Failing)])), r#"{"password":"***"}"#);
    let go = Options::go().mask_keys(["password"]);
    assert_eq!(written_with(&Login { id: 1, password: json!({"b": 1, "a": 2}) }, &go), MASKED);
    assert_eq!(written_with(&Login { id: 1, password: f64::NAN }, &go), MASKED);
}

#[test]
fn an_omitted_field_stays_omitted() {
    #[derive(Serialize)]
    struct Account {
        #[serde(with = "usher_json::omitempty")]
        password: String,
        api_key: Option<OmitAlways<&'static str>>,
    }
    #[derive(Serialize)]
    struct Outer {
        #[serde(with = "usher_json::omitempty")]
        login: Login<String>,
    }
    assert_eq!(masked(&Account { password: "".into(), api_key: Some(OmitAlways("SECRET")) }), "{}");
    assert_eq!(
        masked(&Account { password: "SECRET".into(), api_key: None }),
        r#"{"password":"***","api_key":"***"}"#
    );
    assert_eq!(masked(&Outer { login: Login::default() }), "{}");
    assert_eq!(
        written_with(&Login { id: 1, password: "" }, &mask().omit_empty(true)),
        r#"{"id":1}"#
    );
}

#[test]
fn json_inside_a_field_is_masked() {
    usher_json::modifiers!(reversed = "mask_test_reverse");
    usher_json::modifiers!(requoted = "bare", "string");
    usher_json::implant_modifier("mask_test_reverse", |json| {
        usher_json::to_vec(&String::from_iter(json.iter().rev().map(|&byte| char::from(byte))))
    });
    #[derive(Serialize)]
    struct Quoted<T: Serialize>(#[serde(with = "usher_json::string")] T);
    #[derive(Serialize)]
    struct Fields(
        #[serde(with = "usher_json::bare")] &'static str,
        #[serde(with = "reversed")] Login<&'static str>,
        #[serde(with = "requoted")] &'static str,
    );
    #[derive(Serialize)]
    enum Buffered {
        A { text: Quoted<Login<&'static str>> },
    }
    #[derive(Serialize)]
    struct Flat {
        #[serde(flatten)]
        variant: Buffered,
    }

    let quoted = |text: &str| usher_json::to_string(text).unwrap();
    assert_eq!(masked(&Quoted(LOGIN)), quoted(MASKED));
    assert_eq!(masked(&Quoted([Quoted(LOGIN)])), quoted(&format!("[{}]", quoted(MASKED))));
    let backwards = quoted(&String::from_iter(MASKED.chars().rev()));
    assert_eq!(
        masked(&Fields(TEXT, LOGIN, TEXT)),
        format!("[{MASKED},{backwards},{}]", quoted(MASKED))
    );
    let flat = Flat { variant: Buffered::A { text: Quoted(LOGIN) } };
    let expected = format!(r#"{{"A":{{"text":{}}}}}"#, quoted(MASKED));
    assert_eq!(masked(&flat), expected);
    assert_eq!(masked(&Merge([&flat])), expected);
    assert_eq!(masked(&flat as &dyn erased_serde::Serialize), expected);
}

#[test]
fn truncation_sees_only_the_mask() {
    let limits = [
        Truncation::new().all(1),
        Truncation::new().depth(1),
        Truncation::new().total_bytes(30),
        Truncation::new().maps(0).statistics(false),
    ];
    let secret =
        json!({"password": {"SECRET": vec!["SECRET"; 99]}, "a": 1, "b": 2, "c": "long enough"});
    let mut clean = secret.clone();
    clean["password"] = "***".into();
    for truncation in limits {
        for options in
            [Options::new(), Options::new().indent(" "), Options::new().indent(" ").width(30)]
        {
            let plain = options.truncate(truncation);
            let (expected, options) = (written_with(&clean, &plain), plain.mask_keys(["password"]));
            assert_eq!(written_with(&secret, &options), expected);
            assert_eq!(written_with(raw(&secret.to_string()), &options), expected);
        }
    }
    let marked = mask().truncate(Truncation::new().maps(0));
    assert_eq!(written_with(&secret, &marked), r#"{"password...4 pairs":"***"}"#);
}

#[test]
fn a_secret_that_fails_where_truncation_has_cut_is_not_quoted() {
    let options = mask().truncate(Truncation::new().depth(0));
    let error = to_string_with_options(&(Login { id: 1, password: Failing },), &options);
    assert!(!format!("{error:?}").contains("SECRET"), "{error:?}");
}

#[test]
fn a_transcoder_moves_past_a_secret_and_stops_at_a_bad_one() {
    let transcode = |text: &str| {
        let mut out = PrettySerializer::new(Vec::new(), &mask());
        let result =
            serde_transcode::transcode(&mut serde_json::Deserializer::from_str(text), &mut out);
        result.map(|()| String::from_utf8(out.into_inner()).unwrap()).map_err(|it| it.to_string())
    };
    assert_eq!(
        transcode(r#"{"password":[{"a":1}],"b":2}"#).unwrap(),
        r#"{"password":"***","b":2}"#
    );
    let error = transcode(r#"{"password":{"SECRET":tru,"b":"SECRET"}}"#).unwrap_err();
    assert!(error.contains("a masked or truncated value") && !error.contains("SECRET"), "{error}");
}

#[test]
fn the_encoder_masks_a_value_that_comes_in_tokens() {
    let text = r#"{"password":{"a":[1,{"api_key":2}],"b":{}},"x":[{"apiKey":3}],"password":[]}"#;
    for options in [mask(), mask().indent(" ")] {
        let (mut tokens, mut encoder) =
            (Deserializer::from_str(text).tokens(), Encoder::new(Vec::new(), &options));
        while let Some(token) = tokens.next_token().unwrap() {
            encoder.token(token).unwrap();
        }
        assert_eq!(
            String::from_utf8(encoder.finish().unwrap()).unwrap(),
            written_with(raw(text), &options) + "\n"
        );
    }

    let mut encoder = Encoder::new(Vec::new(), &mask());
    encoder.begin_object().and_then(|()| encoder.key("password")).unwrap();
    for error in
        [encoder.encode(&Failing), encoder.token(Token::Number("SECRET")), encoder.end_object()]
    {
        assert!(!error.unwrap_err().to_string().contains("SECRET"));
    }
    encoder.encode("SECRET").and_then(|()| encoder.end_object()).unwrap();
    assert_eq!(encoder.finish().unwrap(), b"{\"password\":\"***\"}\n");
}
