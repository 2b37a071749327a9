//! The tokens of a match, as the programs use them.

use crate::routes::Pieces;
use usher_json::stream::TokenKind;
use usher_json::{Deserializer, NonFinite, ReadOptions};

#[test]
fn tokens_keep_their_spelling_and_are_cut_between_characters() {
    let text = r#"{"z":0, "a": {"\u006b": [1.10, "é\ud83d\ude00\\", null]}}"#;
    for size in [1, 2, 100] {
        let mut scan = Deserializer::from_reader(Pieces(text.as_bytes(), size)).scan("/a").unwrap();
        assert_eq!((scan.next_match().unwrap(), scan.pointer()), (Some(b'{'), "/a".into()));
        let (mut shown, mut kinds) = (String::new(), Vec::new());
        while let Some(token) = scan.token().unwrap() {
            let piece = str::from_utf8(token.text).unwrap();
            assert!(!piece.ends_with("d83d"));
            kinds.extend(token.starts.then_some(token.kind));
            shown.extend([piece, if token.ends { " " } else { "" }]);
        }
        assert_eq!(shown, r#"{ "\u006b" [ 1.10 "é\ud83d\ude00\\" null ] } "#);
        use TokenKind::{Close, Key, Literal, Number, Open};
        assert_eq!(kinds, [Open, Key, Open, Number, TokenKind::String, Literal, Close, Close]);
        assert_eq!(scan.next_match().unwrap(), None);
    }
}

#[test]
fn children_can_be_read_copied_skipped_or_left() {
    let mut scan =
        Deserializer::from_str(r#"[[1, 2], {"a": [3], "b": 4}, [ 5 ], 6] 7"#).scan("").unwrap();
    let mut copy = Vec::new();
    scan.next_match().unwrap();
    scan.token().unwrap();
    assert_eq!(scan.read::<Vec<u8>>().unwrap(), [1, 2]);
    scan.token().unwrap();
    scan.skip().unwrap();
    assert_eq!((scan.peek().unwrap(), scan.byte_offset()), (Some(b'"'), 20));
    scan.skip().unwrap();
    assert_eq!(scan.token().unwrap().unwrap().text, b"}");
    scan.copy(Some(" "), &mut copy).unwrap();
    assert_eq!(copy, b"[\n 5\n]");
    assert_eq!(scan.next_match().unwrap(), Some(b'7'));
    assert_eq!((scan.read::<u8>().unwrap(), scan.peek().unwrap()), (7, None));
}

#[test]
fn what_only_a_loose_reader_takes_is_copied_as_json() {
    let options = ReadOptions::lenient()
        .control_characters(true)
        .replace_invalid_unicode(true)
        .non_finite(NonFinite::Literal);
    let text = b"[/* a */ \"\t\xff\", -Infinity, {\"b\": 1,}, [/**/],]";
    let mut scan = Deserializer::from_slice(text).with_options(&options).scan("").unwrap();
    let mut copy = Vec::new();
    scan.next_match().and_then(|_| scan.copy(None, &mut copy)).unwrap();
    assert_eq!(str::from_utf8(&copy).unwrap(), "[\"\\t\u{fffd}\",null,{\"b\":1},[]]");
}
