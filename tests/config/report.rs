//! What a report says, and how it is displayed.

use crate::sources;
use std::collections::BTreeMap;
use usher_json::config::{self, Source};
use usher_json::{ReadOptions, Value, json, to_value};

#[test]
fn own_errors_point_at_the_origin_or_the_nearest_ancestor() {
    let texts = ["log: {level: 1, to: [7, 8]}", r#"{"log": {"level": 22}}"#];
    let (_, mut report) = config::read::<Value>(&sources(&texts), &ReadOptions::new());
    assert_eq!(report.origin("/log/level"), Some(("1", 18..20)));
    assert_eq!(report.origin("/log/to/1"), Some(("0", 24..25)));
    assert_eq!([report.origin("/log/to/2"), report.origin("log")], [None, None]);
    report.add_warning("/log/file/name", "no file");
    assert!(!report.has_errors());
    report.add_error("/log/to", "too many");
    assert!(report.has_errors());
    assert_eq!(
        report.to_string(),
        "0:1:21: error: too many\n1 | log: {level: 1, to: [7, 8]}\n  |                     ^^^^^^\n\
         1:1:9: warning: no file\n1 | {\"log\": {\"level\": 22}}\n  |         ^^^^^^^^^^^^^\n"
    );
}

#[test]
fn a_byte_order_mark_and_crlf_change_no_position() {
    for (text, line, column) in [
        ("{\"a\": \"x\"\n}", 1, 7),
        ("{\n \"a\": \"x\"}", 2, 7),
        ("{\n \"a\" 1}", 2, 6),
        ("{\n", 1, 2),
    ] {
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let [plain, saved] = [text, &saved].map(|text| {
            let (_, report) = config::read::<BTreeMap<String, u8>>(
                &[Source::json("a", text)],
                &ReadOptions::new(),
            );
            let it = &report.diagnostics()[0];
            assert_eq!((it.line(), it.column()), (line, column), "{text:?}");
            (text[it.span()].to_owned(), report.to_string())
        });
        assert_eq!(plain, saved);
    }
}

#[test]
fn a_diagnostic_serializes_with_the_names_of_its_methods() {
    let (_, report) = config::read::<[u8; 1]>(&sources(&["[true]"]), &ReadOptions::new());
    let expected = json!({
        "severity": "error", "kind": "InvalidType", "source_name": "0", "pointer": "/0",
        "span": {"start": 1, "end": 5}, "line": 1, "column": 2,
        "message": "invalid type: boolean `true`, expected u8", "suggestion": null,
    });
    assert_eq!(to_value(&report.diagnostics()[0]).unwrap(), expected);
}

#[test]
fn the_display_is_safe_on_a_terminal() {
    #[derive(serde::Deserialize)]
    struct Settings {
        port: u8,
    }
    let text =
        format!("{{\"\\u001b[2J\\n\": \"\u{202e}\", \"port\": \"{}\"}}", "é".repeat(100_000));
    let (_, report) =
        config::read::<Settings>(&[Source::json("a\x1b\nb", &text)], &ReadOptions::new());
    let shown = report.to_string();
    assert!(!shown.contains(['\x1b', '\u{202e}']) && shown.len() < 2000, "{shown}");
    assert_eq!(shown.lines().count(), 6);
}

#[test]
fn a_secret_is_not_shown_in_any_line() {
    use std::collections::BTreeMap;
    use usher_json::OmitAlways;

    #[derive(serde::Deserialize)]
    struct Token(OmitAlways<String>);
    #[derive(serde::Deserialize)]
    struct Database {
        port: u16,
        host: Option<String>,
        password: OmitAlways<String>,
        token: Option<Token>,
        users: OmitAlways<BTreeMap<String, u8>>,
    }
    let shown = |texts: &[&str]| {
        let report =
            config::read::<Database>(&crate::sources(texts), &ReadOptions::new().comments(true)).1;
        assert!(!report.diagnostics().is_empty());
        assert!(!format!("{report} {report:?}").contains("SECRET"), "{report} {report:?}");
        report.to_string()
    };

    assert_eq!(
        shown(&[r#"{"password": "SECRET", "port": -1, "token": "SECRET"}"#]),
        "0:1:32: error: invalid value: integer `-1`, expected u16\n\
         1 | {\"password\": ***, \"port\": -1, \"token\": ***}\n  |                           ^^\n"
    );
    assert!(
        shown(&[r#"{"port": 1, "password": ["SECRET"]}"#])
            .ends_with(": ***}\n  |                         ^^^\n")
    );
    assert!(shown(&["password:\n '''\n SECRET\n '''\nport: -1"]).contains("\n5 | port: -1\n"));
    shown(&[r#"{"password": "SECRET", "port": -1}"#, r#"{"password": "SECRET"}"#]);
    shown(&[r#"{"port": 1, "password": "SECRET", "password": "SECRET"}"#]);
    shown(&[r#"{"port": 1, "users": {"SECRET": 1, "SECRET": 2}}"#]);
    shown(&[r#"{"port": 1, "users": {"SECRET": "SECRET"}}"#]);
    shown(&["port: 1\npassword: SECRET,"]);

    assert!(
        shown(&[r#"{"port": 1, "pasword": "SECRET"}"#])
            .contains(r#"| {"port": 1, "pasword": ***}"#)
    );
    shown(&[r#"{"port": 1, "database": {"password": "SECRET"}}"#]);
    shown(&[r#"{"port": 1, "usres": {"SECRET": 1, "SECRET": 2}}"#]);
    shown(&[r#"{"port": -1, "pw": "SECRET"}"#, r#"{"pw": null}"#]);
    assert_eq!(shown(&[r#"{"password": "SECRET" 1}"#]), "0:1:23: error: expected `,` or `}`\n");
    shown(&[r#"{"password": "SECRET\q"}"#]);
    shown(&[r#"{"password": SECRET}"#]);
    shown(&[r#"{"port": 1,, "password": "SECRET"}"#]);
    shown(&["password: \"SECRET"]);

    assert_eq!(
        shown(&[r#"{"port": "SECRET" /* SECRET */} // SECRET"#])
            .lines()
            .take(2)
            .collect::<Vec<_>>(),
        ["0:1:10: error: invalid type: string, expected u16", r#"1 | {"port": *** ***"#]
    );
    shown(&[r#"{"port": -1, /* SECRET */ "x": /* SECRET */ [/* SECRET */ 1]}"#]);
    shown(&["{}", r#"{"port": -1, "password": "SECRET", "password": null}"#]);
    shown(&["port:\npassword: SECRET"]);
    shown(&["port: 1x, password: SECRET"]);
    shown(&["port: 1\nhost:\npassword: SECRET"]);
}

#[test]
fn no_mistake_around_a_secret_shows_it() {
    #[derive(serde::Deserialize)]
    struct Database {
        port: u16,
        hosts: Vec<u8>,
        password: usher_json::OmitAlways<String>,
    }

    let pieces = [
        "{",
        "\"port\"",
        ":",
        "80",
        ",",
        "\"hosts\"",
        ":",
        "[",
        "1",
        "]",
        ",",
        "\"password\"",
        ":",
        "\"SECRET\"",
        "}",
    ];
    let noise =
        ["", "\n", "\r\n", "/* é SECRET */", "// SECRET\n", ",", "}", "[", "\"é\"", "null", "-1"];
    let (mut rng, mut shown_lines) = (fastrand::Rng::with_seed(23), 0);
    for _ in 0..2000 {
        let mut text = || {
            let mut pieces = pieces.to_vec();
            for _ in 0..rng.usize(..4) {
                let at = rng.usize(..pieces.len());
                pieces.splice(at..at + rng.usize(..2), rng.choice(noise));
            }
            pieces.concat()
        };
        let texts = [text(), text()];
        let sources = texts.each_ref().map(|text| config::Source::json("", text));
        let (_, mut report) = config::read::<Database>(&sources, &ReadOptions::lenient());
        report.add_warning("/password", "weak");
        let shown = format!("{report} {report:?}");
        assert!(!shown.contains("SECRET"), "{texts:?}\n{shown}");
        shown_lines += usize::from(shown.contains(" | "));
    }
    assert!(shown_lines > 200, "{shown_lines}");
}

#[test]
fn a_value_in_serdes_buffer_counts_as_unread() {
    #[derive(serde::Deserialize)]
    #[serde(tag = "type", content = "value")]
    enum Login {
        Token(usher_json::OmitAlways<String>),
    }

    let texts = crate::sources(&[r#"{"value": "SECRET", "type": "Token", "x": 1}"#]);
    let report = config::read::<Login>(&texts, &ReadOptions::new()).1.to_string();
    assert!(report.contains(r#"{"value": ***, "type": "Token", "x": ***}"#), "{report}");
}

#[test]
fn bad_syntax_is_shown_in_its_line_unless_the_type_has_a_secret() {
    use serde::{Deserialize, de::DeserializeOwned};
    use std::collections::BTreeMap;

    type Secret = usher_json::OmitAlways<String>;
    fn shows<T: DeserializeOwned>() -> bool {
        let report = config::read::<T>(&crate::sources(&["[12345"]), &ReadOptions::new()).1;
        report.to_string().contains("12345")
    }
    macro_rules! check {
        ($($type:ident)*) => {$(
            assert!(shows::<$type<u8>>() && !shows::<$type<Secret>>(), stringify!($type));
        )*};
    }

    /// Refuses every value.
    #[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
    enum Never {}
    type InMap<T> = BTreeMap<Never, Vec<Option<Box<T>>>>;
    type InTuple<T> = (std::net::IpAddr, String, External<T>, u8);
    type AfterNever<T> = (Never, T);
    #[derive(Deserialize)]
    struct Recursive<T> {
        first: Vec<Self>,
        any: usher_json::Value,
        last: T,
        again: Option<Box<Self>>,
    }
    #[derive(Deserialize)]
    enum External<T> {
        Unit,
        Tuple(u8, u8),
        Plain { a: u8 },
        Last { a: u8, b: Recursive<T> },
    }
    #[derive(Deserialize)]
    #[serde(tag = "type")]
    enum Buffered<T> {
        Unit,
        Plain { a: u8 },
        Last { a: String, b: bool, c: T },
    }
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum BufferedFirst<T> {
        Only { a: T, b: u8 },
    }
    type TwoBuffered<T> = std::result::Result<Buffered<u8>, BufferedFirst<T>>;
    check!(Buffered BufferedFirst TwoBuffered);
    check!(InMap InTuple AfterNever Recursive External);

    #[cfg(feature = "macros")]
    {
        use usher_json::usher;

        #[usher]
        #[derive(Deserialize)]
        #[serde(tag = "type")]
        enum Internal<T> {
            Unit,
            Plain { a: u8 },
            Last { a: u8, b: T },
        }
        #[usher]
        #[derive(Deserialize)]
        #[serde(tag = "op", content = "d")]
        enum Adjacent<T> {
            Named(u8),
            #[usher(tag = true)]
            Yes(u8),
            #[usher(tag = -7)]
            Last(u8, T),
            #[usher(other)]
            Other(usher_json::Value),
        }
        #[usher]
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Untagged<T> {
            List(Vec<Self>),
            Plain { a: u8 },
            Last { a: u8, b: Internal<T> },
        }
        #[usher]
        #[derive(Deserialize)]
        struct Flattening<T> {
            own: u8,
            #[serde(flatten)]
            first: Recursive<u8>,
            #[serde(flatten)]
            second: Option<Untagged<T>>,
            #[serde(flatten)]
            rest: BTreeMap<String, u8>,
        }
        check!(Internal Adjacent Untagged Flattening);

        let texts = crate::sources(&[r#"{"a": "SECRET"}"#]);
        let report = config::read::<Untagged<Secret>>(&texts, &ReadOptions::new()).1;
        assert!(
            report.has_errors() && !format!("{report} {report:?}").contains("SECRET"),
            "{report}"
        );
    }
}
