//! Readers, writers and `Serialize` impls that misbehave.

use crate::generate::{self, Shapes, cases};
use crate::routes::{Broken, Stated, chunks, write};
use serde::de::IgnoredAny;
use serde::ser::{Error as _, SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::json;
use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use usher_json::value::RawValue;
use usher_json::{Encoder, Options, PrettySerializer, ReadOptions, Truncation, Value, wire};
use usher_json::{from_reader_with_options, to_string_with_options, to_writer_with_options};

#[test]
fn a_reader_that_fails_at_any_offset_gives_an_io_error() {
    fn check<T: serde::de::DeserializeOwned>(text: &[u8]) {
        let options = ReadOptions::lenient().non_finite(usher_json::NonFinite::Literal);
        for end in 0..=text.len() {
            let reader = chunks(&text[..end], 5).chain(Broken);
            let error = from_reader_with_options::<_, T>(reader, &options).err().unwrap();
            let kind = Some(io::ErrorKind::ConnectionReset);
            assert_eq!(error.io_error_kind(), kind, "{}: {error}", text[..end].escape_ascii());
        }
    }

    for mut rng in cases(3) {
        let shapes = generate::shapes(&mut rng);
        check::<Shapes>(&generate::text(&mut rng, &shapes));
    }
    let loose = "\u{feff}/* é */ [-Infinity, NaN, 1.5e3, // é\n {\"é\\ud83d\\ude00\": null,}] // é";
    let utf16: Vec<u8> = loose.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [loose.as_bytes(), &utf16, b"123"] {
        check::<Value>(text);
        check::<IgnoredAny>(text);
        check::<Box<RawValue>>(text);
    }
}

/// Takes at most `size` bytes a call, fails once when it has `room` bytes, and then goes on.
struct Flaky {
    taken: Vec<u8>,
    size: usize,
    room: Option<usize>,
}

impl Write for Flaky {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let room = self.room.map_or(usize::MAX, |room| room - self.taken.len());
        if room == 0 {
            self.room = None;
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.taken.write(&bytes[..bytes.len().min(self.size).min(room)])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_that_fails_at_any_offset_has_the_start_of_the_text() {
    let small = json!({"b": [1, "é"], "a": {}});
    let large = json!([small, "é".repeat(40_000), vec!["text"; 9000]]);
    for (value, size, step) in [(small, 1, 1), (large, 5000, 9973)] {
        for options in [Options::new(), Options::go().indent(" ")] {
            let text = to_string_with_options(&value, &options).unwrap().into_bytes();
            for room in (0..text.len()).step_by(step).map(Some).chain([None]) {
                let mut writer = Flaky { taken: Vec::new(), size, room };
                let error = to_writer_with_options(&mut writer, &value, &options).err();
                let kind = room.map(|_| Some(io::ErrorKind::BrokenPipe));
                assert_eq!(error.map(|error| error.io_error_kind()), kind);
                assert_eq!(writer.taken, text[..room.unwrap_or(text.len())]);
            }
        }
    }
}

/// Writes a nested start with a string of this length, and then fails or panics.
enum Halfway {
    Fails(usize),
    Panics(usize),
}

impl Serialize for Halfway {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self::Fails(length) | Self::Panics(length)) = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("start", &["é".repeat(length)])?;
        assert!(matches!(self, Self::Fails(_)), "as planned");
        Err(S::Error::custom("as planned"))
    }
}

fn styles() -> [Options; 4] {
    let cut = Truncation::new().all(usize::MAX).depth(2).total_bytes(usize::MAX);
    [Options::new(), Options::new().indent(" "), Options::go(), Options::go().truncate(cut)]
}

#[test]
fn a_value_that_fails_or_panics_leaves_no_trace() {
    for options in styles() {
        for bad in [Halfway::Fails(1), Halfway::Fails(50_000), Halfway::Panics(50_000)] {
            let fails = |attempt: &mut dyn FnMut() -> usher_json::Result<()>| {
                assert!(!matches!(catch_unwind(AssertUnwindSafe(attempt)), Ok(Ok(()))));
            };
            let mut out = b"kept".to_vec();
            fails(&mut || wire::append(&mut out, &[&bad]));
            fails(&mut || wire::append_with_options(&mut out, &[&bad], &options));
            let mut encoder = Encoder::new(&mut out, &options);
            fails(&mut || encoder.encode(&[&bad]));
            encoder.encode(&1).unwrap();
            assert_eq!(out, b"kept1\n");
        }
    }
}

#[test]
fn a_serializer_starts_afresh_after_a_value_that_failed() {
    let value = json!({"b": [1], "a": 2});
    for options in styles() {
        let mut serializer = PrettySerializer::new(Vec::new(), &options);
        [Halfway::Fails(1)].serialize(&mut serializer).unwrap_err();
        value.serialize(&mut serializer).unwrap();
        assert_eq!(serializer.into_inner(), write(&value, &options).into_bytes());
    }
}

/// A sequence or a map that goes on after the failure of its first and last children.
struct Careless {
    is_map: bool,
    length: usize,
}

impl Serialize for Careless {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let bad = Halfway::Fails(self.length);
        if self.is_map {
            let mut map = serializer.serialize_map(None)?;
            let _ = (map.serialize_entry("z", &bad), map.serialize_entry(&(), &0));
            let _ = (map.serialize_entry("k", &1), map.serialize_entry("a", &bad));
            return map.end();
        }
        let mut seq = serializer.serialize_seq(None)?;
        let _ =
            (seq.serialize_element(&bad), seq.serialize_element(&1), seq.serialize_element(&bad));
        seq.end()
    }
}

#[test]
fn a_failure_that_is_ignored_leaves_out_its_child_or_is_an_error() {
    for options in styles() {
        for (is_map, rest) in [(false, json!([1])), (true, json!({"k": 1}))] {
            let expected = write(&rest, &options);
            assert_eq!(write(&Careless { is_map, length: 1 }, &options), expected);
            let mut out = Vec::new();
            let result =
                to_writer_with_options(&mut out, &Careless { is_map, length: 50_000 }, &options);
            assert!(result.is_err() || out == expected.as_bytes());
        }
    }
}

#[test]
fn a_misstated_length_changes_nothing() {
    for mut rng in cases(100) {
        let (value, options) = (generate::value(&mut rng, 3), generate::options(&mut rng));
        for lie in [|_| Some(0), |_| Some(usize::MAX), |_| None] {
            assert_eq!(write(&Stated(&value, lie), &options), write(&value, &options));
            assert_eq!(usher_json::to_string(&Stated(&value, lie)).unwrap(), value.to_string());
        }
    }
}

#[test]
fn keys_and_values_out_of_turn_are_an_error() {
    struct Calls(&'static str);

    impl Serialize for Calls {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let mut map = serializer.serialize_map(None)?;
            self.0.chars().try_for_each(|call| match call {
                'k' => map.serialize_key("key"),
                _ => map.serialize_value(&1),
            })?;
            map.end()
        }
    }

    for calls in ["k", "v", "kkv", "kvv", "kvk"] {
        assert!(usher_json::to_string(&Calls(calls)).is_err(), "{calls}");
    }
}

#[test]
fn a_display_that_fails_is_an_error() {
    struct Refusing;

    impl std::fmt::Display for Refusing {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("half").and(Err(std::fmt::Error))
        }
    }

    for options in styles() {
        assert!(to_string_with_options(&format_args!("{Refusing}"), &options).is_err());
    }
}

#[test]
fn sorting_outlasts_inner_maps_that_fail() {
    use std::collections::BTreeMap;

    /// Goes on after each entry that fails. Below it, a map with list keys fails after a good one.
    struct Stubborn(u8);

    impl Serialize for Stubborn {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let failing =
                BTreeMap::from([("x", BTreeMap::new()), ("y", BTreeMap::from([([1], 1)]))]);
            let mut map = serializer.serialize_map(None)?;
            map.serialize_entry("d", &self.0)?;
            assert!(map.serialize_entry("c", &failing).is_err());
            map.serialize_entry("b", &self.0.checked_sub(1).map(Stubborn))?;
            assert!(map.serialize_entry("a", &failing).is_err());
            map.end()
        }
    }

    let expected = r#"{"b":{"b":null,"d":0},"d":1}"#;
    for truncation in [Truncation::new(), Truncation::new().maps(5)] {
        let options = Options::new().sort_keys(true).truncate(truncation);
        assert_eq!(write(&Stubborn(1), &options), expected);
    }
    let hjson = usher_json::hjson::to_string(&Stubborn(1)).unwrap();
    assert_eq!(
        usher_json::hjson::from_str::<usher_json::Value>(&hjson).unwrap().to_string(),
        expected
    );
}
