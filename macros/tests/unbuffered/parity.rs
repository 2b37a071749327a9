//! The value is the one that serde's derive reads.

use crate::pairs::{Generator, PAIRS, TypePair, agree, buffered, unbuffered, without_position};

fn compare(name: &str, json: &str) -> bool {
    (PAIRS.iter().find(|pair| pair.name == name).unwrap().compare)(json)
}

#[test]
fn random_texts_read_as_they_do_without_the_attribute() {
    const FITTING: usize = 40;
    const OTHERS: usize = 20;
    let mut random = fastrand::Rng::with_seed(12);
    let texts = Vec::from_iter((0..12_000).map(|round| {
        let choose = |bound| random.usize(..bound);
        let mut generator = Generator { choose, text: String::new() };
        generator.value(3);
        // The fast paths look some way ahead, and so need room.
        generator.text + if round % 2 == 0 { "                        " } else { "" }
    }));
    for TypePair { name, fits, compare } in PAIRS {
        let fitting = Vec::from_iter(texts.iter().filter(|json| fits(json)).take(FITTING));
        assert_eq!(fitting.len(), FITTING, "too few texts fit {name}");
        let read = fitting.iter().filter(|json| compare(json)).count();
        assert!(read > FITTING / 2, "{name} read only {read} texts");
        for json in texts.iter().filter(|json| !fits(json)).take(OTHERS) {
            assert!(!compare(json), "{name}: {json}");
        }
        for json in fitting.iter().filter(|json| json.starts_with(['{', '['])).take(OTHERS) {
            if let Some(cut) = json.get(..random.usize(..json.trim_end().len())) {
                assert!(!compare(cut), "{name}: {cut}");
            }
        }
    }
}

#[test]
fn one_mistake_gets_the_message_that_it_gets_without_the_attribute() {
    macro_rules! cases {
        ($($name:ident: $json:literal,)*) => {$(
            let ours = usher_json::from_str::<unbuffered::$name>($json).unwrap_err();
            let serdes = usher_json::from_str::<buffered::$name>($json).unwrap_err();
            assert_eq!(ours.classify(), serdes.classify(), "{}", $json);
            // Ours may have a longer path in front.
            let (ours, serdes) = (without_position(ours), without_position(serdes));
            assert!(ours.ends_with(&serdes), "{ours}\n{serdes}");
        )*};
    }
    cases! {
        Internal: r#"{"n": 17}"#,
        Internal: r#"{"t": "Q"}"#,
        Internal: r#"{"t": "A"}"#,
        Internal: r#"{"n": "x", "t": "A"}"#,
        Internal: r#"{"t": "A", "n": 17, "n": 17}"#,
        Internal: r#"{"t": "A", "n": 17, "t": "A"}"#,
        Internal: "true",
        Inner: r#"{"u": "A", "n": 17, "x": 17}"#,
        Adjacent: r#"{"t": "B"}"#,
        Adjacent: r#"{"c": {"n": -25}, "t": "B"}"#,
        Strict: r#"{"t": "C", "t": "C"}"#,
        Record: r#"{"n": 17}"#,
        Record: r#"{"n": 17, "s": 17}"#,
        Closed: r#"{"s": "x", "x": 17}"#,
    }
}

#[test]
fn rare_forms_read_as_they_do_without_the_attribute() {
    let cases = [
        ("Internal", r#"["A", 17]"#),
        ("Internal", r#"["F", "A", 17]"#),
        ("Internal", r#"["H", 17, "x"]"#),
        ("Internal", r#"["J"]"#),
        ("Internal", r#"{"t": "J"}"#),
        ("Internal", r#"{"u": "E", "t": "F"}"#),
        ("Internal", r#"{"u": 1, "t": "F"}"#),
        ("Internal", r#"{"B": {"n": 17}, "t": "I"}"#),
        ("Internal", r#"{"t": "I", "B": [17]}"#),
        (
            "Internal",
            r#"{"s": "t", "x": {"t": "C"}, "y": [{"t": "C"}, "}"], "n": 17,"t": "A", "m": 40}"#,
        ),
        (
            "Internal",
            r#"{"list": [{"n": 17, "t": "A"}], "c": {"x": "\"t\":", "t": "C"}, "t": "B"}"#,
        ),
        ("Keyed", r#"{"x": {"y": "}"}, "z": "\"", "list" : [], "alias": "\\"}"#),
        ("Keyed", r#"{"lis\u0074": [], "alias": "x"}"#),
        ("Keyed", "{\"list\"\t: [], \"alias\"  : \"x\"}"),
        ("Keyed", r#"{"n": 17, "alias": "x"}"#),
        ("Keyed", r#"{"m": 40}"#),
        ("Event", r#"{"t": "B", "c": {"n": 17}, "m": 40, "x": [17]}"#),
        ("Record", r#"{"n": 17, "s": "x", "m": 40, "x": {}, "list": [], "y": 40}"#),
        ("Last", r#"{"c": {"n": 17}, "n": 40, "x": [], "t": "B", "m": 40, "é": 17}"#),
        ("Perhaps", r#"{"c": {"s": "x"}, "n": 40, "t": "B", "list": [], "m": 40}"#),
        ("Record", r#"{"a": 17, "list": [], "m": 40, "n": 17, "o": {}, "s": "x", "z": 17}"#),
        ("Adjacent", r#"["E", [17]]"#),
        ("Adjacent", r#"{"c": null, "t": {"C": null}}"#),
        ("Adjacent", r#"{"t": "D"}"#),
        ("External", r#""C""#),
        ("External", r#"{"B": [17, "x"]}"#),
        ("External", r#"{"c": [17]}"#),
        ("Shared", r#"{"t": 2}"#),
        (
            "Record",
            r#"{"a":1,"b":2,"d":3,"e":4,"f":5,"g":6,"h":7,"i":8,"j":9,"k":[],"s":"x","n":17}"#,
        ),
    ];
    for (name, json) in cases {
        assert!(compare(name, json), "{name}: {json}");
    }
}

#[test]
fn a_key_is_seen_at_every_distance() {
    for length in (0..140).chain(980..1040) {
        let filler = format!(r#""x": ["{}\\\"{{", {{"t": "C", "alias": 17}}]"#, "y".repeat(length));
        let json = format!(r#"{{{filler}, "n": 17,"t":"A", "list": [], "alias": "x"}}"#);
        assert!(agree::<unbuffered::Keyed, buffered::Keyed>(&json), "{json}");
        assert!(agree::<unbuffered::Internal, buffered::Internal>(&json), "{json}");
    }
}

#[test]
fn a_repeated_key_is_found_after_a_field_has_had_all_of_its_own() {
    let cases = [
        ("Event", r#"{"t": "C", "c": null, "m": 40, "t": "C"}"#),
        ("Record", r#"{"n": 17, "s": "x", "m": 40, "x": 17, "s": "x"}"#),
        ("Last", r#"{"c": null, "m": 40, "t": "C", "t": "C"}"#),
        ("Last", r#"{"c": null, "m": 40, "t": "C", "c": null}"#),
        ("Internal", r#"{"n": 17, "t": "A", "s": "x", "t": "A"}"#),
        ("Internal", r#"{"n": 17, "\u0074": "A", "t": "A"}"#),
    ];
    for (name, json) in cases {
        assert!(!compare(name, &format!("{json:99}")), "{name}: {json}");
    }
}

#[test]
fn an_option_that_fails_on_repeated_content_leaves_the_tag() {
    assert!(compare("Maybe", r#"{"u":"A","s":"y","c":40,"c":{"n":17},"t":"A"}"#));
}
