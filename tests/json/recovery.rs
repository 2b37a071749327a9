//! Going on after an error that a type has swallowed.

use crate::generate::{self, cases};
use crate::routes::{Broken, read, read_with};
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::collections::BTreeMap;
use std::io::Read;
use usher_json::{ErrorKind, ReadOptions, hjson};

/// `None` for a value that is no `T`.
#[derive(Debug, PartialEq, Default)]
pub struct Lenient<T>(pub Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(deserializer).ok()))
    }
}

/// The elements that are a `T`. It asks for the next one whatever the error.
#[derive(Debug, PartialEq)]
struct Sieve<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Sieve<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Sieve<T> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut elements: A) -> Result<Self, A::Error> {
        while let Some(element) = elements.next_element().transpose() {
            self.0.extend(element);
        }
        Ok(self)
    }
}

/// Fails before it has read anything.
#[derive(Debug, PartialEq)]
struct Never;

impl<'de> Deserialize<'de> for Never {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(de::Error::custom("never"))
    }
}

#[derive(Deserialize, Debug, PartialEq, Default)]
#[serde(default, deny_unknown_fields)]
struct Inner {
    x: u8,
    list: Vec<Vec<u8>>,
    pair: (u8, u8),
    side: Option<Side>,
    by_number: BTreeMap<u8, u8>,
    never: Option<Never>,
    ratio: f64,
    wide: u128,
}

#[derive(Deserialize, Debug, PartialEq)]
enum Side {
    Left,
    Right { x: u8 },
}

#[derive(Deserialize, Debug, PartialEq, Default)]
#[serde(default)]
struct Outer {
    a: Lenient<Inner>,
    b: u8,
}

const BAD_VALUES: &str = r#"{"x":"bad"}|{"x":"bad","list":[[1]]}|{"list":[[1]],"x":300}|{"x":[1,{"b":2}]}
    |{"x":{"b":2},"b":3}|{"list":[[1],[2,"]",3],[4]]}|{"list":[[],7]}|{"list":[[[]]]}|{"x":1,"x":2}
    |{"x":1,"x" : {"b":2}}|{"other":{"b":2},"x":1}|{"pair":[1]}|{"pair":[1,2,[3]]}|{"side":1}
    |{"side":{}}|{"side":"Up"}|{"side":{"Up":[1]}}|{"side":{"Left":null,"b":2}}|{"side":{"Right":{}}}
    |{"side":{"Right":{"x":[]}}}|{"by_number":{"one":1,"2":2}}|{"never":[1],"x":1}|{"never":"a"}
    |{"ratio":1e999,"x":1}|{"wide":-1}|{"wide":1.5}|[1,[[2]],"x"]|["bad"]|"bad"|7|null|true"#;

#[test]
fn reading_goes_on_after_a_swallowed_error_wherever_it_stands() {
    let expected = Outer { a: Lenient(None), b: 1 };
    for bad in BAD_VALUES.split('|').map(str::trim) {
        let compact = format!(r#"{{"a":{bad},"b":1}}"#);
        let mut indented = Vec::new();
        usher_json::indent(&mut indented, compact.as_bytes(), "", "  ").unwrap();
        let indented = String::from_utf8(indented).unwrap();
        let commented = indented.replace('\n', " /* \": */ // [\n");
        for text in [&compact, &indented, &commented] {
            assert_eq!(
                read_with::<Outer>(text, &ReadOptions::lenient()).unwrap(),
                expected,
                "{text}"
            );
            assert_eq!(hjson::from_str::<Outer>(text).unwrap(), expected, "{text}");
        }
        assert_eq!(read::<Lenient<Inner>>(bad).unwrap(), Lenient(None), "{bad}");
        assert_eq!(hjson::from_str::<Lenient<Inner>>(bad).unwrap(), Lenient(None), "{bad}");

        let list = format!(r#"[{bad},{{"x":1}}, {bad} ]"#);
        let kept = Sieve(vec![Inner { x: 1, ..Inner::default() }]);
        assert_eq!(read::<Sieve<Inner>>(&list).unwrap(), kept, "{list}");
        assert_eq!(hjson::from_str::<Sieve<Inner>>(&list).unwrap(), kept, "{list}");

        let lines = format!("{bad}\n{{\"x\":1}}\n");
        let stream = usher_json::Deserializer::from_reader(lines.as_bytes()).into_iter();
        let values: Vec<Lenient<Inner>> = stream.map(Result::unwrap).collect();
        assert_eq!(values, [Lenient(None), Lenient(kept.0.into_iter().next())], "{bad}");
        let (_, rest) = usher_json::wire::decode::<Lenient<Inner>>(lines.as_bytes()).unwrap();
        assert_eq!(rest, b"\n{\"x\":1}\n");
    }
}

#[test]
fn bad_syntax_is_never_swallowed() {
    let texts = r#"{"x":tru}|{"x":"bad" "b":2}|{"x":"bad",}|{"x":"\x"}|{"x":[1 2]}|{"x":01}|{"x"}
        |{"list":[[300 1]]}|{"list":[["a""b"]]}|{"other" 1}|{"x":"bad"]|{"x":[}|{"pair":[1,2,]}|tru|-|"#;
    for bad in texts.split('|').map(str::trim) {
        for text in [bad.into(), format!(r#"{{"a":{bad},"b":1}}"#), format!("[1,{bad},2]")] {
            let expected = usher_json::validate(text.as_bytes()).unwrap_err().to_string();
            assert_eq!(read::<Lenient<Outer>>(&text).unwrap_err().to_string(), expected, "{text}");
            let sieved = read::<Lenient<Sieve<Inner>>>(&text);
            assert_eq!(sieved.unwrap_err().to_string(), expected, "{text}");
        }
    }
    for text in ["{a: {x: \"\\x\"}\nb: 1}", "a: {x: bad\n]\nb: 1", "a: {x: bad\nb: 1"] {
        assert!(!hjson::from_str::<Outer>(text).unwrap_err().is_data(), "{text}");
        assert!(hjson::from_str::<Lenient<Outer>>(text).is_err(), "{text}");
    }
}

#[test]
fn nor_is_a_failed_reader_or_a_limit() {
    let cut = br#"{"a":{"x":"#.chain(Broken).chain(&br#"1},"b":1}"#[..]);
    let error = usher_json::from_reader::<_, Outer>(cut).unwrap_err();
    assert_eq!(error.io_error_kind(), Some(std::io::ErrorKind::ConnectionReset));

    let deep = format!(r#"{{"a":{{"x":{}{}}},"b":1}}"#, "[".repeat(200), "]".repeat(200));
    assert_eq!(read::<Outer>(deep).unwrap_err().kind(), ErrorKind::DepthLimit);
}

#[test]
fn swallowing_gives_what_it_gives_on_a_tree() {
    type Nested<T> = Lenient<BTreeMap<String, Lenient<Sieve<T>>>>;
    type Mixed = (Nested<Nested<i8>>, Sieve<Vec<Lenient<(bool, String)>>>);

    for mut rng in cases(1500) {
        let value = (generate::value(&mut rng, 3), [generate::value(&mut rng, 3)]);
        let mut text = generate::text(&mut rng, &value);
        if rng.bool() {
            generate::mutate(&mut rng, &mut text);
        }
        let ours = read::<Lenient<Mixed>>(&text);
        match serde_json::from_slice::<serde_json::Value>(&text) {
            Ok(tree) => assert_eq!(ours.unwrap(), Lenient::deserialize(tree).unwrap()),
            Err(_) => {
                assert!(ours.is_err() || usher_json::is_valid(&text), "{}", text.escape_ascii())
            }
        }
    }
}

#[test]
fn each_of_many_errors_has_its_own_place() {
    struct Place(usize, usize);

    impl<'de> Deserialize<'de> for Place {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let message = u8::deserialize(deserializer).unwrap_err().to_string();
            let mut words = message.rsplit(' ').step_by(2).map(|word| word.parse().unwrap());
            let column = words.next().unwrap();
            Ok(Self(words.next().unwrap(), column))
        }
    }

    // Counting from the start for each would take minutes.
    let text = format!("[{}\"end\"]", "\"a\", \"b\",\n".repeat(25_000));
    let by_reader = usher_json::from_reader(text.as_bytes());
    for places in [usher_json::from_str::<Vec<Place>>(&text), hjson::from_str(&text), by_reader] {
        let places = places.unwrap();
        assert_eq!(places.len(), 50_001);
        for (index, place) in places.iter().enumerate().take(50_000).skip(2) {
            assert_eq!((place.0, place.1), (1 + index / 2, 3 + 5 * (index % 2)));
        }
    }
}

#[test]
fn a_root_value_that_was_not_touched_can_be_read_again() {
    let mut de = usher_json::Deserializer::from_str(r#"{"x":1} [2]"#);
    assert!(Vec::<u8>::deserialize(&mut de).is_err());
    assert_eq!(Inner::deserialize(&mut de).unwrap().x, 1);
    assert!(de.end().is_err());
    assert_eq!(Vec::<u8>::deserialize(&mut de).unwrap(), [2]);
    de.end().unwrap();
}
