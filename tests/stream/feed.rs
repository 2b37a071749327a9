//! What only a `Feed` does. The cases of `select` are read through one too.

use serde::Deserialize;
use std::cell::Cell;
use usher_json::{ErrorKind, Feed, Value};

fn pull(feed: &mut Feed) -> Option<String> {
    Some(feed.pull::<Value>()?.map_or_else(|error| error.to_string(), |value| value.to_string()))
}

#[test]
fn an_item_comes_with_its_last_byte_and_a_number_with_the_next() {
    let (mut feed, mut items) = (Feed::new("/*"), Vec::new());
    for (index, byte) in br#"[{"a":[]}, "b", 12, null, x"#.iter().enumerate() {
        feed.push(&[*byte]);
        items.extend(pull(&mut feed).map(|item| format!("{index}: {item}")));
        assert_eq!(pull(&mut feed), None);
    }
    let error = "26: expected value at line 1 column 27";
    assert_eq!(items, [r#"8: {"a":[]}"#, r#"13: "b""#, "18: 12", "23: null", error]);
}

#[test]
fn finish_gives_the_rest_or_the_error() {
    for (text, pattern, expected) in [
        ("12", "", Some("12")),
        ("7", "", Some("7")),
        ("[", "/*", Some("EOF while parsing a list at line 1 column 1")),
        ("[[1", "/*", Some("EOF while parsing a list at line 1 column 3")),
        ("[] ", "/*", None),
        ("", "", None),
    ] {
        let mut feed = Feed::new(pattern);
        feed.push(text.as_bytes());
        feed.push(&[]);
        assert_eq!(pull(&mut feed), None, "{text}");
        feed.finish();
        assert_eq!(pull(&mut feed).as_deref(), expected);
        feed.push(b"[1]");
        assert_eq!(pull(&mut feed), None, "{text}");
    }
}

#[test]
fn utf16_that_ends_in_half_a_unit_says_so_however_it_is_cut() {
    let text = b"\xff\xfe[\0\"\0a\0b\0c";
    for size in 1..=text.len() {
        let mut feed = Feed::new("/*");
        for piece in text.chunks(size) {
            feed.push(piece);
            assert_eq!(pull(&mut feed), None);
        }
        feed.finish();
        assert!(pull(&mut feed).unwrap().contains("not valid UTF-16"), "pieces of {size}");
    }
}

#[test]
fn each_pull_may_ask_for_another_type() {
    let mut feed = Feed::new("/*");
    feed.push(br#"["a", [1"#);
    assert_eq!(feed.pull::<String>().unwrap().unwrap(), "a");
    assert!(feed.pull::<bool>().is_none());
    feed.push(b"]]");
    assert_eq!(feed.pull::<Vec<u8>>().unwrap().unwrap(), [1]);
}

#[test]
fn a_string_that_only_bytes_can_hold_is_not_held_up() {
    let mut feed = Feed::new("/*");
    for byte in [&b"[[\"\xff\n"[..], &[b'a'; 500], b"\"]"].concat() {
        assert!(feed.pull::<[serde_bytes::ByteBuf; 1]>().is_none());
        feed.push(&[byte]);
    }
    assert_eq!(feed.pull::<[serde_bytes::ByteBuf; 1]>().unwrap().unwrap()[0].len(), 502);
}

#[test]
fn a_type_starts_on_an_item_at_most_three_times_however_it_is_cut() {
    thread_local!(static STARTS: Cell<usize> = const { Cell::new(0) });
    struct Counted;
    impl<'de> Deserialize<'de> for Counted {
        fn deserialize<D: serde::Deserializer<'de>>(de: D) -> Result<Self, D::Error> {
            STARTS.set(STARTS.get() + 1);
            Value::deserialize(de).map(|_| Self)
        }
    }
    let text =
        format!("[[{}0],\"{}\",0.{}]", "[1],".repeat(999), r"\n".repeat(999), "7".repeat(999));
    let items = crate::routes::fed::<Counted>(text.as_bytes(), Feed::new("/*"), 1);
    assert!(items.len() == 3 && items.iter().all(Result::is_ok));
    assert!(STARTS.get() <= 9, "{}", STARTS.get());
}

#[test]
fn long_items_of_any_length_come_with_the_push_that_completes_them() {
    let item = |length: usize| format!(r#"{{"a":["{}",[]]}}"#, r#"}]\"\\"#.repeat(length));
    for size in [600, 1000, 2500] {
        let (mut text, mut ends) = (String::from("["), Vec::new());
        for length in [400, 100, 390, 90, 900, 200, 1, 300, 120, 500] {
            text += &item(length);
            ends.push(text.len());
            text.push(',');
        }
        let (mut feed, mut count) = (Feed::new("/*"), 0);
        for (piece, pushes) in text.as_bytes().chunks(size).zip(1..) {
            feed.push(piece);
            count += std::iter::from_fn(|| feed.pull::<Value>()).map(Result::unwrap).count();
            assert_eq!(count, ends.partition_point(|&end| end <= pushes * size));
        }
        feed.push(&item(200).as_bytes()[..1000]);
        feed.push(b"\n");
        let first = pull(&mut feed);
        feed.push(b" ");
        assert!(first.or_else(|| pull(&mut feed)).unwrap().contains("at line 2"));
    }
}

#[test]
fn it_can_be_kept_across_an_await() {
    fn is_send_and_sync<T: Send + Sync + 'static>(_: T) {}
    is_send_and_sync(Feed::new(""));
}

#[test]
fn an_error_at_the_size_limit_is_given_whether_or_not_the_bracket_after_it_has_come() {
    let options = usher_json::ReadOptions::new().max_bytes(6);
    let items = crate::routes::select::<Vec<u8>>(br#"["abc"]"#, "", &options, &[1, 2, 3, 6]);
    let kinds = Vec::from_iter(items.into_iter().map(|item| item.unwrap_err().kind()));
    assert_eq!(kinds, [ErrorKind::InvalidType, ErrorKind::SizeLimit]);
}
