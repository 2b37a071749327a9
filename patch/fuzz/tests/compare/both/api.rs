//! Uses of the API that rustdoc's list of items does not show.

use serde::ser::SerializeSeq;
use serde::{Deserialize, Serialize};

use super::json::de::{SliceRead, StrRead};
use super::json::ser::{CompactFormatter, Compound, Formatter, PrettyFormatter, State};
use super::json::value::Index;
use super::json::{self, Deserializer, Map, Serializer, StreamDeserializer, Value, json};

#[test]
fn lifetimes_can_be_shortened() {
    macro_rules! covariant {
        ($($a:lifetime: $type:ty),*) => {$({
            struct Of<$a>($type);
            let _: for<'short> fn(Of<'static>, &'short ()) -> Of<'short> = |Of(value), _| Of(value);
        })*};
    }

    covariant!('a: Deserializer<StrRead<'a>>, 'a: Deserializer<SliceRead<'a>>);
    covariant!('a: Deserializer<json::de::IoRead<&'a [u8]>>);
    covariant!('a: StreamDeserializer<'a, StrRead<'a>, &'a str>);
    covariant!('a: Serializer<&'a mut Vec<u8>, PrettyFormatter<'a>>);
    covariant!('a: json::map::Entry<'a>, 'a: json::map::Iter<'a>, 'a: json::map::IterMut<'a>);

    // What is borrowed is free again after the last use, with no `drop`.
    let (mut out, mut input) = (Vec::new(), &b"[1]2"[..]);
    let mut serializer = Serializer::pretty(&mut out);
    let mut deserializer = Deserializer::from_reader(&mut input);
    Value::deserialize(&mut deserializer).unwrap().serialize(&mut serializer).unwrap();
    assert_eq!((&out[..], input), (&b"[\n  1\n]"[..], &b"2"[..]));
}

#[test]
fn a_lent_source_goes_on_where_it_was_left() {
    fn read_all<'de>(mut source: impl json::de::Read<'de>) -> String {
        let mut next = || Value::deserialize(&mut Deserializer::new(&mut source));
        format!("{:?}", [next(), next(), next(), next()])
    }

    let text = "[1] 2\n\"a\" x";
    let expected = r#"[Ok(Array [Number(1)]), Ok(Number(2)), Ok(String("a")), Err(Error("expected value", line: 2, column: 5))]"#;
    assert_eq!(read_all(StrRead::new(text)), expected);
    assert_eq!(read_all(SliceRead::new(text.as_bytes())), expected);
    assert_eq!(read_all(json::de::IoRead::new(text.as_bytes())), expected);
}

#[test]
fn only_a_stream_on_a_slice_stays_ended() {
    struct Growing(Vec<&'static [u8]>);

    impl std::io::Read for Growing {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.pop().unwrap_or_default().read(buffer)
        }
    }

    fn ends(stream: impl Iterator<Item = json::Result<Value>>) -> Vec<bool> {
        let mut stream = stream.map(Result::unwrap);
        (0..3).map(|_| stream.next().is_none()).collect()
    }

    fn fused<I: std::iter::FusedIterator>(stream: I) -> I {
        stream
    }

    let growing = || Deserializer::from_reader(Growing(vec![b"]", b"[", b""])).into_iter();
    assert_eq!(ends(growing()), [true, false, true]);
    assert_eq!(ends(growing().fuse()), [true; 3]);
    assert_eq!(ends(fused(Deserializer::from_str("1").into_iter())), [false, true, true]);
    assert_eq!(ends(fused(Deserializer::from_slice(b"").into_iter())), [true; 3]);
}

#[test]
fn a_container_can_be_taken_up_again() {
    let mut serializer = Serializer::new(b"[1".to_vec());
    let mut rows: Compound<'_, _, CompactFormatter> =
        Compound::Map { ser: &mut serializer, state: State::Rest };
    rows.serialize_element(&[2]).unwrap();
    rows.end().unwrap();
    assert_eq!(serializer.into_inner(), b"[1,[2]]");
}

#[test]
fn a_pretty_formatter_keeps_the_depth_that_it_is_given() {
    let (mut out, mut formatter) = (Vec::new(), PrettyFormatter::with_indent(b"."));
    formatter.begin_array(&mut out).unwrap();
    let shown = "PrettyFormatter { current_indent: 1, has_value: false, indent: [46] }";
    assert_eq!(format!("{formatter:?}"), shown);
    [[1]].serialize(&mut Serializer::with_formatter(&mut out, formatter)).unwrap();
    assert_eq!(out, b"[[\n..[\n...1\n..]\n.]");
}

#[test]
fn the_hidden_macros_build_values() {
    const EMPTY: [Value; 2] = [json!([]), json!(null)];
    let mut object = Map::new();
    json::json_internal!(@object object () ("a": [1], "b": 1 + 1) ("a": [1], "b": 1 + 1));
    assert_eq!(Value::Object(object), json::json_internal!({"a": [1], "b": 2}));
    assert_eq!(json::json_internal!(@array [] [], null), EMPTY);
}

#[test]
fn an_extension_trait_is_not_shadowed() {
    trait Extension {
        fn merge(&self) {}
        fn kind(&self) {}
        fn path(&self) {}
        fn offset(&self) {}
    }

    impl<T> Extension for T {}

    let error = json::from_str::<Value>("").unwrap_err();
    let _: [(); 4] = [Value::Null.merge(), error.kind(), error.path(), error.offset()];
    assert_eq!("a".index_into(&json!({"a": 1})), Some(&json!(1)));
}

#[test]
fn types_have_their_names_and_sizes() {
    assert_eq!(std::any::type_name::<Value>(), "serde_json::value::Value");
    assert_eq!(std::any::type_name::<json::Error>(), "serde_json::error::Error");
    assert_eq!(size_of::<json::Result<()>>(), size_of::<usize>());
    #[cfg(all(not(feature = "preserve_order"), target_pointer_width = "64"))]
    assert_eq!(size_of::<Value>(), 32);
}

#[test]
fn a_large_map_is_filled_and_emptied_in_any_order() {
    // A store that moved its members for each of these would take minutes.
    let keys = || (0..200_000).rev().map(|number| format!("{number:06}"));
    let mut map = Map::new();
    assert!(keys().all(|key| map.insert(key, Value::Null).is_none()));
    assert!(keys().rev().all(|key| map.remove(&key).is_some()));
}

#[test]
fn reading_fails_after_a_swallowed_error_that_leaves_a_container_unread() {
    #[derive(Debug)]
    struct Lenient(Option<Vec<u8>>);

    impl<'de> serde::Deserialize<'de> for Lenient {
        fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Self(serde::Deserialize::deserialize(from).ok()))
        }
    }

    for (text, message) in [
        (r#"[{"a":1},2]"#, "expected `,` or `]` at line 1 column 2"),
        (r#"[[1,"x",3],2]"#, "expected `,` or `]` at line 1 column 9"),
    ] {
        assert_eq!(json::from_str::<(Lenient, u8)>(text).unwrap_err().to_string(), message);
    }
    let (first, second): (Lenient, u8) = json::from_str(r#"["x",2]"#).unwrap();
    assert_eq!((first.0, second), (None, 2));
}

#[test]
fn to_value_takes_some_as_a_map_key() {
    let to_value = |key| json::to_value(std::collections::BTreeMap::from([(key, 1)]));
    assert_eq!(to_value(Some("k")).unwrap().to_string(), r#"{"k":1}"#);
    assert_eq!(to_value(None).unwrap_err().to_string(), "key must be a string");
}
