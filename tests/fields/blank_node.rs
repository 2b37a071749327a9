//! Identifiers and labels.

use std::collections::BTreeMap;
use usher_json::blank_node::{Identifier, Label, ParseError::*};

#[test]
fn identifiers_follow_turtle() {
    for (text, expected) in [
        ("_:0", Ok(())),
        ("_:_a..b-\u{b7}", Ok(())),
        ("_:\u{10000}\u{300}", Ok(())),
        ("", Err(Empty)),
        ("b0", Err(MissingPrefix)),
        ("_:", Err(EmptyLabel)),
        ("_:-a", Err(NotAllowedFirst('-'))),
        ("_:.", Err(NotAllowedFirst('.'))),
        ("_:a:b", Err(NotAllowedInside(':'))),
        ("_:a.", Err(NotAllowedLast('.'))),
        ("_:a\u{d7}", Err(NotAllowedLast('\u{d7}'))),
    ] {
        let parsed = text.parse::<Identifier>().map(|id| assert_eq!(id.get(), Some(text)));
        assert_eq!(parsed, expected, "{text}");
    }
    assert_eq!(Label::try_from(&b"a\xff"[..]), Err(InvalidUtf8));
}

#[test]
fn nothing_stays_nothing() {
    assert_eq!(Identifier::from(Label::default()), Identifier::default());
    assert_eq!(Identifier::default().label(), None);
}

#[test]
fn blank_nodes_are_keys_and_values() {
    let json = r#"{"_:a":"1"}"#;
    let map: BTreeMap<Identifier, Label> = usher_json::from_str(json).unwrap();
    assert_eq!(usher_json::to_string(&map).unwrap(), json);
    assert_eq!(map, serde_json::from_str(json).unwrap());
    assert_eq!(map, usher_json::hjson::from_str("'_:a': 1").unwrap());
    crate::fails_with(
        usher_json::from_str::<Vec<Label>>(r#"["a b"]"#),
        "[0]: invalid blank node label",
    );
}
