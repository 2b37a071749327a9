//! `to_value` and `from_value`.

use crate::generate;
use fastrand::Rng;
use serde::de::{DeserializeOwned, IntoDeserializer};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::{ErrorKind, Map, Value, from_value, json, to_value};

#[derive(Serialize, Deserialize, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    Right,
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Point {
    x: i8,
    y: Option<f32>,
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Id(u64);

#[derive(Serialize, Deserialize, Debug, PartialEq)]
#[serde(tag = "type")]
enum Tagged {
    Point(Point),
    Named { name: String },
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
enum Shape {
    Unit,
    Newtype(Id),
    Tuple(char, (), f64),
    Struct { bytes: ByteBuf, tagged: Tagged },
    Keys(BTreeMap<i128, bool>, BTreeMap<bool, Side>, BTreeMap<Side, u8>),
    Nested(Vec<Shape>),
}

fn shape(rng: &mut Rng) -> Shape {
    let point = Point { x: rng.i8(..), y: rng.bool().then(|| rng.f32()) };
    let name = generate::text(rng);
    match rng.u8(..7) {
        0 => Shape::Unit,
        1 => Shape::Newtype(Id(rng.u64(..))),
        2 => Shape::Tuple(rng.char(..), (), rng.f64()),
        3 => Shape::Struct { bytes: name.into_bytes().into(), tagged: Tagged::Point(point) },
        4 => Shape::Struct { bytes: ByteBuf::new(), tagged: Tagged::Named { name } },
        5 => Shape::Keys(
            [(rng.i128(..), true)].into(),
            [(rng.bool(), Side::Left)].into(),
            [(Side::Right, rng.u8(..))].into(),
        ),
        _ => Shape::Nested((0..rng.u8(..5)).map(|_| shape(rng)).collect()),
    }
}

#[test]
fn every_shape_becomes_what_serde_json_makes_and_comes_back() {
    for seed in 0..500 {
        let shape = shape(&mut Rng::with_seed(seed));
        let value = to_value(&shape).unwrap();
        assert_eq!(format!("{value:?}"), format!("{:?}", serde_json::to_value(&shape).unwrap()));
        assert_eq!(shape.serialize(usher_json::value::Serializer).unwrap(), value);
        assert_eq!(Shape::deserialize(&value).unwrap(), shape);
        assert_eq!(from_value::<Shape>(value).unwrap(), shape);
    }
}

#[test]
fn values_pass_between_the_two_crates() {
    for theirs in generate::values() {
        let ours = to_value(&theirs).unwrap();
        assert_eq!(ours.to_string(), theirs.to_string());
        assert_eq!(Value::deserialize(&theirs).unwrap(), ours);
        assert_eq!(serde_json::to_value(&ours).unwrap(), theirs);
        assert_eq!(from_value::<serde_json::Value>(ours).unwrap(), theirs);
    }
}

fn reads_as_serde_json<T: DeserializeOwned + Debug>() {
    let inputs = r#"null true 1 -1 300 1.5 "a" "ab" "Unit" "Newtype" "Tuple" "Struct" [] [1] [1,2]
        [1,2,3] ["a"] {} {"x":1} {"x":"a"} {"Unit":null} {"Unit":1} {"Newtype":1} {"Tuple":1}
        {"Tuple":["a",null,1]} {"Tuple":["a"]} {"Struct":[]} {"Unit":null,"x":1} {"true":1}"#;
    for json in inputs.split_whitespace() {
        let expected = serde_json::from_value::<T>(json.parse().unwrap());
        let value: Value = json.parse().unwrap();
        for actual in [T::deserialize(&value), from_value(value)] {
            let actual = actual.map_err(|error| {
                error.to_string().trim_start_matches(&format!("{}: ", error.path())).to_owned()
            });
            assert_eq!(
                format!("{actual:?}"),
                format!("{:?}", expected.as_ref().map_err(ToString::to_string)),
                "{json} as {}",
                std::any::type_name::<T>()
            );
        }
    }
}

#[test]
fn each_type_accepts_and_refuses_what_it_does_in_serde_json() {
    macro_rules! check {
        ($($type:ty),*) => { $(reads_as_serde_json::<$type>();)* };
    }

    check!((), bool, u8, i64, u128, f32, char, String, ByteBuf, Option<u8>, Vec<u8>, (u8, u8));
    check!(Id, Point, Shape, BTreeMap<String, u8>, BTreeMap<bool, u8>, serde::de::IgnoredAny);
}

#[test]
fn an_error_in_reading_has_a_path() {
    let value = json!({"secret": {"Nested": ["Unit", {"Struct": {"bytes": [1, "x"]}}]}});
    let error = from_value::<BTreeMap<String, Shape>>(value).unwrap_err();
    assert_eq!(error.pointer(), "/secret/Nested/1/Struct/bytes/1");
    assert_eq!((error.line(), error.column()), (0, 0));
    let redacted = error.redacted().to_string();
    assert!(redacted.contains("Nested[1].Struct.bytes") && !redacted.contains("secret"));
}

#[test]
fn an_error_in_writing_has_a_path() {
    let error = to_value([BTreeMap::from([([1], 2)])]).unwrap_err();
    assert_eq!((error.kind(), error.pointer().as_str()), (ErrorKind::KeyNotString, "/0"));
}

#[test]
fn a_length_that_is_wrong_does_no_harm() {
    struct Boastful;

    impl Serialize for Boastful {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serde::ser::SerializeSeq::end(serializer.serialize_seq(Some(usize::MAX))?)
        }
    }

    assert_eq!(to_value(Boastful).unwrap(), json!([]));
}

#[test]
fn a_child_that_fails_late_leaves_nothing_in_an_array() {
    use serde::ser::{Error, SerializeMap, SerializeSeq, Serializer};

    /// Writes its value, and then fails.
    struct Late(Value);

    impl Serialize for Late {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            self.0.serialize(to).and(Err(S::Error::custom("late")))
        }
    }

    /// An array, or else an object, that passes over such failures.
    struct Lenient(bool);

    impl Serialize for Lenient {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            let failing = [json!(1), json!([2]), json!({"a": 3})].map(Late);
            if !self.0 {
                let mut map = to.serialize_map(None)?;
                assert!(failing.iter().all(|late| map.serialize_entry("bad", late).is_err()));
                map.serialize_entry("good", &4)?;
                return map.end();
            }
            let mut array = to.serialize_seq(None)?;
            array.serialize_element(&0)?;
            assert!(failing.iter().all(|late| array.serialize_element(late).is_err()));
            array.serialize_element(&Lenient(false))?;
            array.end()
        }
    }

    assert_eq!(to_value([Lenient(true)]).unwrap(), json!([[0, {"good": 4}]]));
}

#[test]
fn a_field_that_is_taken_back_leaves_nothing_in_an_array() {
    #[derive(Serialize)]
    struct Sparse {
        #[serde(with = "usher_json::omitempty")]
        left_out: Vec<u8>,
        #[serde(with = "usher_json::nullempty")]
        nulled: String,
    }

    let rows = [(); 2].map(|()| Sparse { left_out: Vec::new(), nulled: String::new() });
    assert_eq!(to_value(rows).unwrap(), json!([{"nulled": null}, {"nulled": null}]));
}

#[test]
fn integers_keep_their_sort_on_both_sides_of_the_signed_range() {
    let (most, past) = (i64::MAX as u64, i64::MAX as u64 + 1);
    let value = to_value((most, past, i64::MIN, 5_i64)).unwrap();
    assert_eq!(value, json!([i64::MAX, 1_u128 << 63, -(1_i128 << 63), 5_u8]));
    assert_eq!(
        from_value::<(u64, u64, i64, f64)>(value.clone()).unwrap(),
        (most, past, i64::MIN, 5.0)
    );
    let theirs = serde_json::to_value(&value).unwrap();
    for index in 0..3 {
        let ours = |value: Value| <(i64, u8)>::deserialize(value).map_err(|error| error.kind());
        assert_eq!(ours(json!([value[index], value[index]])), Err(ErrorKind::InvalidValue));
        assert_eq!(
            (value[index].as_i64(), value[index].as_u64()),
            (theirs[index].as_i64(), theirs[index].as_u64())
        );
    }
}

#[test]
fn strings_are_borrowed_from_a_reference() {
    let value = json!({"key": "text"});
    assert_eq!(BTreeMap::<&str, &str>::deserialize(&value).unwrap(), [("key", "text")].into());
}

#[test]
fn values_and_maps_are_deserializers() {
    let map: Map = r#"{"x": 1}"#.parse().unwrap();
    let value = Value::from(map.clone());
    let points = [
        Point::deserialize((&map).into_deserializer()),
        Point::deserialize(map.into_deserializer()),
        Point::deserialize((&value).into_deserializer()),
        Point::deserialize(value.into_deserializer()),
    ];
    assert!(points.into_iter().all(|point| point.unwrap() == Point { x: 1, y: None }));
}
