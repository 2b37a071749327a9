//! `string`, `bare`, and named modifiers.

use crate::{fails_with, field_with};
use usher_json::{ErrorKind, Usher, from_str, to_string};

usher_json::modifiers!(own = "own");
field_with!(Quoted, "usher_json::string");
field_with!(Bare, "usher_json::bare");
field_with!(Own, "own");

#[test]
fn string_writes_json_text_and_reads_it_back() {
    macro_rules! rows {
        ($($value:expr => $json:literal,)*) => {$(
            let json = concat!(r#"{"a":"#, $json, "}");
            assert_eq!(to_string(&Quoted { a: $value }).unwrap(), json);
            assert_eq!(Quoted { a: $value }, from_str(json).unwrap());
        )*};
    }
    rows! {
        -5 => r#""-5""#,
        0.1_f32 => r#""0.1""#,
        1e16 => r#""1e+16""#,
        true => r#""true""#,
        u128::MAX => r#""340282366920938463463374607431768211455""#,
        None::<u8> => "null",
        Some(0) => r#""0""#,
        String::from("a") => r#""\"a\"""#,
        (1, 'x') => r#""[1,\"x\"]""#,
    }
}

#[test]
fn string_reads_unquoted_numbers_exactly() {
    assert_eq!(from_str::<Quoted<u64>>(r#"{"a":9007199254740993}"#).unwrap().a, (1 << 53) + 1);
    assert_eq!(from_str::<Quoted<u128>>(r#"{"a":18446744073709551617}"#).unwrap().a, (1 << 64) + 1);
}

#[test]
fn string_refuses_other_content() {
    for content in [r#""""#, r#""+1""#, r#""0x1""#, r#""1 2""#, r#""256""#, r#""1.5""#, "[1]"] {
        let json = format!(r#"{{"a":{content}}}"#);
        fails_with(from_str::<Quoted<u8>>(&json), "a: ");
        fails_with(from_str::<Quoted<Option<u8>>>(&json), "a: ");
    }
}

#[test]
fn strings_within_strings_have_a_depth_limit() {
    #[derive(Debug, serde::Deserialize)]
    struct Chain(#[serde(with = "usher_json::string")] Vec<Chain>);

    let wrap =
        |json: String| format!("\"[{}]\"", json.replace('\\', r"\u005c").replace('"', r"\u0022"));
    let nested = |levels| (0..levels).fold(String::new(), |json, _| wrap(json));
    assert_eq!(from_str::<Chain>(&nested(20)).unwrap().0.len(), 1);
    assert_eq!(from_str::<Chain>(&nested(40)).unwrap_err().kind(), ErrorKind::DepthLimit);
}

#[test]
fn bare_keeps_the_text_of_any_value() {
    for text in ["1.10", "null", r#""a""#, r#"{"k": [1e999]}"#] {
        let json = to_string(&Bare { a: text }).unwrap();
        assert_eq!(json, format!(r#"{{"a":{text}}}"#));
        assert_eq!(from_str::<Bare<&str>>(&json).unwrap().a, text);
    }
}

#[test]
fn bare_content_is_indented_and_escaped_and_is_data_to_other_formats() {
    let bare = Bare { a: r#"["<"]"# };
    let options = usher_json::Options::go().indent(" ");
    let json = usher_json::to_string_with_options(&bare, &options).unwrap();
    assert_eq!(json, "{\n \"a\": [\n  \"\\u003c\"\n ]\n}");
    assert_eq!(serde_json::to_string(&bare).unwrap(), r#"{"a":["<"]}"#);
}

#[test]
fn bare_refuses_content_that_is_not_json() {
    let deep = "[".repeat(200) + &"]".repeat(200);
    for content in ["", "x", r#"1,"admin":true"#, "1}", "\u{feff}1", &deep] {
        fails_with(to_string(&Bare { a: content }), "a: modifier `bare`");
    }
}

#[test]
fn a_modifier_is_never_skipped_in_silence() {
    let mut usher = Usher::new();
    fails_with(usher.to_string(&Own { a: 1 }), "a: modifier `own` is unknown");
    usher.implant_modifier("own", |_| Ok(br#"1,"b":2"#.to_vec()));
    fails_with(usher.to_string(&Own { a: 1 }), "a: modifier `own` did not give one JSON value");
    fails_with(usher.from_str::<Own<u8>>(r#"{"a":1}"#), "a: modifier `own` has no inverse");
    usher.implant_modifier("own", |_| Err(serde::ser::Error::custom("no")));
    assert_eq!(usher.to_vec(&Own { a: 1 }).unwrap_err().kind(), ErrorKind::Modifier);
}

#[test]
fn scopes_nest_and_come_back_after_a_panic() {
    let giving = |json: &'static str| {
        let mut usher = Usher::new();
        usher.implant_modifier("own", move |_| Ok(json.into()));
        usher
    };
    let written = || to_string(&Own { a: 0 }).unwrap();
    usher_json::implant_modifier("own", |_| Ok("1".into()));
    giving("2").scope(|| {
        assert_eq!(giving("3").scope(written), r#"{"a":3}"#);
        assert!(std::panic::catch_unwind(|| giving("4").scope(|| panic!("on purpose"))).is_err());
        assert_eq!(written(), r#"{"a":2}"#);
        assert_eq!(std::thread::spawn(written).join().unwrap(), r#"{"a":1}"#);
    });
    assert_eq!(written(), r#"{"a":1}"#);
}

#[test]
fn a_scope_holds_in_the_destructor_of_a_thread_local() {
    use std::sync::mpsc::{Sender, channel};
    struct Late(Usher, Sender<String>);

    impl Drop for Late {
        fn drop(&mut self) {
            self.1.send(format!("{:?}", self.0.to_string(&Own { a: 0 }))).unwrap();
        }
    }

    thread_local!(static LATE: std::cell::Cell<Option<Late>> = const { std::cell::Cell::new(None) });

    let (mut usher, (sender, receiver)) = (Usher::new(), channel());
    usher.implant_modifier("own", |_| Ok("7".into()));
    std::thread::spawn(move || {
        // Locals are dropped last first, so this one outlasts any that the scope makes.
        LATE.set(Some(Late(usher.clone(), sender)));
        usher.scope(|| ());
    });
    assert_eq!(receiver.recv().unwrap(), r#"Ok("{\"a\":7}")"#);
}

#[test]
fn display_uses_the_usher_that_was_in_force_when_it_was_called() {
    usher_json::modifiers!(hidden = "display-mask");
    crate::field_with!(Login, "hidden");

    usher_json::implant_modifier("display-mask", |json| Ok(json.to_vec()));
    let mut logs = usher_json::Usher::new();
    logs.implant_modifier("display-mask", |_| Ok(br#""***""#.to_vec()));
    let (login, options) = (Login { a: "hunter2" }, usher_json::Options::new());
    assert_eq!(logs.scope(|| usher_json::display(&login, &options)).to_string(), r#"{"a":"***"}"#);
    let unscoped = usher_json::display(&login, &options);
    assert_eq!(logs.scope(|| unscoped.to_string()), r#"{"a":"hunter2"}"#);
}
