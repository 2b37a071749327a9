//! The value is the one that serde's derive reads.

use crate::twins::{Generator, agree, compare, derived, direct};
use std::collections::BTreeMap;

#[test]
fn random_texts_read_as_they_do_without_the_attribute() {
    let mut random = fastrand::Rng::with_seed(12);
    let mut fits = BTreeMap::<_, usize>::new();
    for round in 0..350 {
        let mut generator =
            Generator { choose: |bound| random.usize(..bound), text: String::new() };
        generator.value(3);
        // The quick steps look some way ahead, and so need room.
        let json = generator.text + if round % 2 == 0 { "                        " } else { "" };
        for (name, does_fit) in compare(&json) {
            *fits.entry(name).or_default() += usize::from(does_fit);
        }
        let cut = round % json.trim_end().len();
        if round % 4 == 0 && json.starts_with(['{', '[']) && json.is_char_boundary(cut) {
            assert!(
                compare(&json[..cut]).iter().all(|(_, does_fit)| !does_fit),
                "{}",
                &json[..cut]
            );
        }
    }
    assert!(fits.values().all(|&count| count >= 2), "too few texts fit to tell: {fits:?}");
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
        assert!(compare(json).contains(&(name, true)), "{name}: {json}");
    }
}

#[test]
fn a_key_is_seen_at_every_distance() {
    for length in (0..140).chain(980..1040) {
        let filler = format!(r#""x": ["{}\\\"{{", {{"t": "C", "alias": 17}}]"#, "y".repeat(length));
        let json = format!(r#"{{{filler}, "n": 17,"t":"A", "list": [], "alias": "x"}}"#);
        assert!(agree::<direct::Keyed, derived::Keyed>(&json), "{json}");
        assert!(agree::<direct::Internal, derived::Internal>(&json), "{json}");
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
        assert!(compare(&format!("{json:99}")).contains(&(name, false)), "{name}: {json}");
    }
}
