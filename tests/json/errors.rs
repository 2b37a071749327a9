//! What an error tells.

use crate::generate::{self, External, Shapes, cases};
use crate::routes::read;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io;
use usher_json::error::Category;
use usher_json::{Error, ErrorKind, Options, Value, from_slice, from_str, to_vec_with_options};

#[derive(Deserialize, Default, Debug)]
#[serde(default, deny_unknown_fields)]
struct Config {
    servers: Vec<Server>,
    labels: BTreeMap<String, u32>,
    ids: BTreeMap<u8, u8>,
    mode: Option<External>,
    pair: (u8, char),
    pin: u32,
    secret: Option<Refused>,
}

#[derive(Deserialize, Debug)]
#[expect(dead_code, reason = "only its errors matter")]
struct Server {
    port: u16,
}

#[derive(Deserialize, Debug)]
#[serde(try_from = "String")]
struct Refused;

impl TryFrom<String> for Refused {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Err(format!("{text} is no good"))
    }
}

#[test]
fn an_error_is_one_word_and_crosses_threads() {
    fn assert_shareable<T: std::error::Error + Send + Sync + 'static>() {}
    assert_shareable::<Error>();
    assert_eq!(size_of::<usher_json::Result<()>>(), size_of::<usize>());
}

#[test]
fn a_data_error_starts_with_its_path() {
    let text = "{\"servers\": [{\"port\": 1}, {\"port\": 2},\n  {\"port\": \"x\"}]}";
    let error = read::<Config>(text).unwrap_err();
    let expected = r#"servers[2].port: invalid type: string "x", expected u16 at line 2 column 14"#;
    assert_eq!(error.to_string(), expected);
    assert_eq!((error.classify(), error.offset()), (Category::Data, text.len() - 3));
}

#[test]
fn each_failure_has_its_kind_path_and_pointer() {
    use ErrorKind::*;
    let cases = [
        ("1", InvalidType, "", ""),
        (r#"{"pin":-1}"#, InvalidValue, "pin", "/pin"),
        (r#"{"pin":1e999}"#, NumberOutOfRange, "pin", "/pin"),
        (r#"{"pin":1,"pin":1}"#, DuplicateKey, "", ""),
        (r#"{"other":1}"#, UnknownField, "", ""),
        (r#"{"servers":[{}]}"#, MissingField, "servers[0]", "/servers/0"),
        (r#"{"servers":[{"port":x"#, Syntax, "servers[0].port", "/servers/0/port"),
        (r#"{"servers":[{"port":"#, Eof, "servers[0].port", "/servers/0/port"),
        (r#"{"labels":{"a/b~":""}}"#, InvalidType, r#"labels["a/b~"]"#, "/labels/a~1b~0"),
        (r#"{"labels":{"":""}}"#, InvalidType, r#"labels[""]"#, "/labels/"),
        (r#"{"ids":{"7":""}}"#, InvalidType, "ids.7", "/ids/7"),
        (r#"{"mode":"Other"}"#, UnknownVariant, "mode", "/mode"),
        (r#"{"mode":{"Tuple":[1,""]}}"#, InvalidType, "mode.Tuple[1]", "/mode/Tuple/1"),
        (r#"{"mode":{"Struct":{"id":""}}}"#, InvalidType, "mode.Struct.id", "/mode/Struct/id"),
        (r#"{"pair":[1]}"#, InvalidLength, "pair", "/pair"),
        (r#"{"secret":"\udc00"}"#, Encoding, "secret", "/secret"),
        (r#"{"secret":""}"#, Custom, "secret", "/secret"),
    ];
    for (text, kind, path, pointer) in cases {
        let error = read::<Config>(text).unwrap_err();
        let found = (error.kind(), error.path().to_string(), error.pointer());
        assert_eq!(found, (kind, path.into(), pointer.into()), "{text}");
        assert_eq!(error.line(), 1);
    }
}

#[test]
fn an_error_in_writing_starts_with_its_path() {
    #[derive(Serialize)]
    struct Report<T> {
        rows: [BTreeMap<u8, T>; 1],
    }

    fn failure(value: impl Serialize) -> (ErrorKind, String) {
        let report = Report { rows: [BTreeMap::from([(7, value)])] };
        let error = to_vec_with_options(&report, &Options::go()).unwrap_err();
        assert_eq!((error.line(), error.column(), error.offset()), (0, 0, 0));
        (error.kind(), error.to_string())
    }

    let (kind, message) = failure(External::Tuple(0, f64::NAN));
    assert_eq!(
        (kind, message.split(": ").next()),
        (ErrorKind::NonFinite, Some("rows[0].7.Tuple[1]"))
    );
    let expected = (ErrorKind::KeyNotString, "rows[0].7: key must be a string".into());
    assert_eq!(failure(BTreeMap::from([([1], 1)])), expected);
    let cell = std::cell::RefCell::new(1);
    let _borrowed = cell.borrow_mut();
    assert_eq!(failure(&cell), (ErrorKind::Custom, "rows[0].7: already mutably borrowed".into()));
}

#[test]
fn redacted_has_nothing_from_the_input() {
    let cases = [
        (r#"{"pin":"4921"}"#, "pin: invalid type: string, expected u32"),
        (r#"{"pin":-4921}"#, "pin: invalid value: integer, expected u32"),
        (r#"{"pin":4921.5}"#, "pin: invalid type: floating point, expected u32"),
        (r#"{"pair":[1,"4921"]}"#, "pair[1]: invalid value: string, expected a character"),
        (r#"{"labels":{"4921":null}}"#, "labels.*: invalid type: null, expected u32"),
        (r#"{"ids":{"4921":1}}"#, "ids: invalid value: integer, expected u8"),
        (r#"{"4921":1}"#, "unknown field `*`"),
        (r#"{"mode":{"4921":1}}"#, "mode: unknown variant `*`"),
        (r#"{"secret":"4921"}"#, "secret: "),
    ];
    for (text, start) in cases {
        let error = read::<Config>(text).unwrap_err();
        let redacted = format!("{0} {0:?}", error.redacted());
        assert!(error.to_string().contains("4921"), "{error}");
        assert!(redacted.starts_with(start) && !redacted.contains("4921"), "{redacted}");
    }
}

#[test]
fn serdes_errors_have_serde_jsons_words_and_a_redacted_twin() {
    fn all<E: serde::de::Error>() -> [E; 10] {
        use serde::de::Unexpected;
        [
            E::invalid_type(Unexpected::Str("é*\n"), &"ü"),
            E::invalid_type(Unexpected::Unit, &"ü"),
            E::invalid_type(Unexpected::Seq, &"ü"),
            E::invalid_value(Unexpected::Float(1e21), &"ü"),
            E::invalid_value(Unexpected::Other("secret"), &"ü"),
            E::invalid_length(3, &"ü"),
            E::unknown_variant("é*", &["*", "b"]),
            E::unknown_field("é*", &[]),
            E::duplicate_field("a"),
            E::missing_field("a"),
        ]
    }

    let ours = all::<usher_json::Error>();
    let theirs = all::<serde_json::Error>();
    assert_eq!(ours.each_ref().map(ToString::to_string), theirs.map(|it| it.to_string()));
    assert!(ours.iter().all(usher_json::Error::is_data));
    assert_eq!(
        ours.map(|error| error.redacted().to_string()),
        [
            "invalid type: string, expected ü",
            "invalid type: null, expected ü",
            "invalid type: sequence, expected ü",
            "invalid value: floating point, expected ü",
            "invalid value: value, expected ü",
            "invalid length 3, expected ü",
            "unknown variant `*`, expected `*` or `b`",
            "unknown field `*`, there are no fields",
            "duplicate field `a`",
            "missing field `a`",
        ]
    );
}

fn rendered(text: &str) -> String {
    from_str::<Config>(text).unwrap_err().render(text).to_string()
}

#[test]
fn render_puts_a_caret_under_the_fault() {
    let cases = [
        ("{\r\n  \"pin\": x\r\n}", "2 |   \"pin\": x", "  |          ^"),
        ("\u{feff}{\"pin\": true}", "1 | {\"pin\": true}", "  |            ^"),
        (
            "{\t\"labels\":{\"é日\" 1",
            "1 | {    \"labels\":{\"é日\" 1",
            "  |                      ^",
        ),
        ("{\"pin\":\n[1]}", "2 | [1]}", "  | ^"),
        ("{\n", "1 | {", "  |  ^"),
        ("", "1 | ", "  | ^"),
    ];
    for (text, line, caret) in cases {
        assert_eq!(rendered(text).lines().skip(1).take(2).collect::<Vec<_>>(), [line, caret]);
    }
}

#[test]
fn render_shows_a_window_of_a_long_line() {
    let shown = rendered(&format!("{{{0}@{0}", " ".repeat(5000)));
    let lines: Vec<_> = shown.lines().collect();
    assert!(shown.len() < 400, "{shown}");
    assert_eq!(lines[1].find('@'), lines[2].find('^'));
}

#[test]
fn render_gives_a_hint_for_a_common_slip() {
    let cases = [
        ("{'pin': 1}", "single quote"),
        ("{\"pin\": '1'}", "single quote"),
        ("{\"pin\": /* a */ 1}", "comment"),
        ("{\"pair\": [1, \"a\",]}", "trailing comma"),
        ("{\"mode\": {\"Unit\": null,}}", "trailing comma"),
        ("{pin: 1}", "double quotes"),
        ("{\"pin\": 1 \"ids\": {}}", "comma may be missing"),
        ("{\"pin\": NaN}", "NonFinite::Literal"),
        ("{}\n{}", "stream"),
    ];
    for (text, words) in cases {
        let shown = rendered(text);
        assert!(shown.split_once("\nhint: ").is_some_and(|it| it.1.contains(words)), "{shown}");
    }
}

#[test]
fn render_sends_no_control_character_and_takes_any_source() {
    assert!(!rendered("{\"\\u001b[2J\": \"\u{1b}\u{9b}\"}").contains(['\u{1b}', '\u{9b}']));
    for mut rng in cases(500) {
        let shapes = generate::shapes(&mut rng);
        let mut text = generate::text(&mut rng, &shapes);
        generate::mutate(&mut rng, &mut text);
        let Err(error) = from_slice::<Shapes>(&text) else { continue };
        assert!(error.offset() <= text.len());
        for source in [&String::from_utf8_lossy(&text), &generate::string(&mut rng)[..]] {
            let shown = error.render(source).to_string();
            assert!(shown.chars().all(|c| c == '\n' || !c.is_control()), "{shown:?}");
        }
    }
}

#[test]
fn an_error_becomes_an_io_error_of_the_fitting_kind() {
    let kind = |text| io::Error::from(from_str::<Value>(text).unwrap_err()).kind();
    assert_eq!([kind("["), kind("]")], [io::ErrorKind::UnexpectedEof, io::ErrorKind::InvalidData]);
    let error = usher_json::from_reader::<_, Value>(crate::routes::Broken).unwrap_err();
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::ConnectionReset);
}
