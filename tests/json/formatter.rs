//! A `Formatter` of the caller's, and the other items that serde_json has.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use usher_json::ser::{CompactFormatter, Compound, PrettyFormatter};
use usher_json::{Deserializer, RawValue, Serializer, Value, json};

/// Writes the name of each method that is called, and then what the pretty formatter writes.
struct Calls<F>(F);

macro_rules! calls {
    ($crate_:ident: $($method:ident($($argument:ident: $type:ty)?))*) => {
        impl $crate_::ser::Formatter for Calls<$crate_::ser::PrettyFormatter<'_>> {$(
            fn $method<W: Write + ?Sized>(&mut self, out: &mut W $(, $argument: $type)?) -> io::Result<()> {
                write!(out, " {}:", stringify!($method))?;
                self.0.$method(out $(, $argument)?)
            }
        )*}
    };
    ($($crate_:ident)*) => {$(
        calls! {
            $crate_: write_null() write_bool(value: bool) write_f32(value: f32) write_f64(value: f64)
            write_i8(value: i8) write_u8(value: u8) write_u16(value: u16) write_u128(value: u128)
            write_i64(value: i64) write_u64(value: u64) write_number_str(value: &str)
            begin_string() end_string() write_string_fragment(value: &str)
            write_char_escape(value: $crate_::ser::CharEscape) write_byte_array(value: &[u8])
            begin_array() end_array() begin_array_value(first: bool) end_array_value()
            begin_object() end_object() begin_object_key(first: bool) end_object_key()
            begin_object_value() end_object_value() write_raw_fragment(value: &str)
        }
    )*};
}

calls!(usher_json serde_json);

/// Has the defaults, but is not built in.
struct Plain;

impl usher_json::ser::Formatter for Plain {}

fn written(
    value: &impl Serialize,
    formatter: impl usher_json::ser::Formatter,
) -> usher_json::Result<String> {
    let mut serializer = Serializer::with_formatter(Vec::new(), formatter);
    value.serialize(&mut serializer)?;
    Ok(String::from_utf8(serializer.into_inner()).unwrap())
}

fn calls_of_serde_json(value: &impl Serialize) -> String {
    let formatter = Calls(serde_json::ser::PrettyFormatter::new());
    let mut serializer = serde_json::Serializer::with_formatter(Vec::new(), formatter);
    value.serialize(&mut serializer).unwrap();
    String::from_utf8(serializer.into_inner()).unwrap()
}

#[derive(Serialize)]
enum Shape {
    Unit,
    Newtype(i8),
    Tuple(f32, f64),
    Struct { wide: u128, none: Option<()> },
}

#[test]
fn a_formatter_gets_the_calls_that_serde_json_makes() {
    let shapes = [
        Shape::Unit,
        Shape::Newtype(-1),
        Shape::Tuple(0.1, f64::NAN),
        Shape::Struct { wide: 1 << 70, none: None },
    ];
    let value = (
        shapes,
        "a\"\\/\u{8}\u{c}\n\r\t\u{1}é",
        BTreeMap::from([(7_u16, BTreeMap::from([(true, [0_u8; 0])]))]),
        serde_bytes::Bytes::new(&[1, 2]),
        std::net::Ipv4Addr::LOCALHOST,
        serde_json::value::RawValue::from_string("[1, 2]".into()).unwrap(),
    );
    assert_eq!(
        written(&value, Calls(PrettyFormatter::new())).unwrap(),
        calls_of_serde_json(&value)
    );
    assert_eq!(written(&value, Plain).unwrap(), serde_json::to_string(&value).unwrap());
}

#[test]
fn attributes_and_our_types_work_under_a_formatter() {
    #[derive(Serialize)]
    struct Record {
        #[serde(with = "usher_json::omitempty")]
        dropped: Vec<u8>,
        #[serde(with = "usher_json::omitempty")]
        kept: Value,
        #[serde(with = "usher_json::nullempty")]
        null: String,
        #[serde(with = "usher_json::hex")]
        id: [u8; 2],
        wide: Value,
    }

    let kept = json!({"a": [1, -2, 0.5, "\n", null, {}]});
    let wide = "18446744073709551616".parse().unwrap();
    let record = Record { dropped: vec![], kept, null: String::new(), id: [1, 255], wide };
    assert_eq!(written(&record, Plain).unwrap(), usher_json::to_string(&record).unwrap());

    let calls = written(&record, Calls(PrettyFormatter::new())).unwrap();
    let as_data: serde_json::Value =
        serde_json::from_str(&written(&record, Plain).unwrap()).unwrap();
    let wide = ["write_f64:1.8446744073709552e+19", "write_number_str:18446744073709551616"];
    assert_eq!(calls, calls_of_serde_json(&as_data).replace(wide[0], wide[1]));

    let raw = RawValue::from_string("[1, 2]".into()).unwrap();
    assert_eq!(written(&raw, Calls(PrettyFormatter::new())).unwrap(), " write_raw_fragment:[1, 2]");
}

#[test]
fn an_error_under_a_formatter_has_its_path() {
    #[derive(Serialize)]
    enum Outer<T> {
        Inner { rows: Vec<Option<T>> },
    }

    let bad_key = BTreeMap::from([((), 1)]);
    let value = BTreeMap::from([("a", Outer::Inner { rows: vec![None, Some(bad_key)] })]);
    let expected = usher_json::to_string(&value).unwrap_err().to_string();
    assert_eq!(written(&value, Plain).unwrap_err().to_string(), expected);

    let error = [1; 9].serialize(&mut Serializer::with_formatter(&mut [0; 4][..], Plain));
    assert_eq!(error.unwrap_err().io_error_kind(), Some(io::ErrorKind::WriteZero));
}

#[test]
fn an_open_container_has_a_name() {
    use serde::ser::{SerializeMap, Serializer as _};

    let mut serializer = Serializer::new(Vec::new());
    let mut map: Compound<'_, _, CompactFormatter> = serializer.serialize_map(None).unwrap();
    map.serialize_entry("a", &1).unwrap();
    map.end().unwrap();
    assert_eq!(serializer.into_inner(), br#"{"a":1}"#);
}

#[test]
fn a_raw_key_keeps_its_spelling() {
    #[derive(Deserialize)]
    struct RawKey<'a>(#[serde(borrow)] &'a RawValue);

    struct Keys;

    impl<'de> serde::de::Visitor<'de> for Keys {
        type Value = Vec<&'de str>;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a map")
        }

        fn visit_map<A: serde::de::MapAccess<'de>>(
            self,
            mut map: A,
        ) -> Result<Self::Value, A::Error> {
            let next = || map.next_entry::<RawKey<'de>, u8>().transpose();
            std::iter::from_fn(next).map(|entry| Ok(entry?.0.0.get())).collect()
        }
    }

    let mut deserializer = Deserializer::from_str(r#"{"a":1, "\u00e9\"" : 2}"#);
    let keys = serde::Deserializer::deserialize_map(&mut deserializer, Keys).unwrap();
    assert_eq!(keys, [r#""a""#, r#""\u00e9\"""#]);
}

#[test]
fn a_lent_source_goes_on_where_it_was_left() {
    fn read_all<'de>(mut source: impl usher_json::de::Read<'de>) -> [Value; 3] {
        [(); 3].map(|()| Value::deserialize(&mut Deserializer::new(&mut source)).unwrap())
    }

    let (text, expected) = ("\u{feff}[1] 2\n\"a\"", [json!([1]), json!(2), json!("a")]);
    assert_eq!(read_all(usher_json::de::StrRead::new(text)), expected);
    assert_eq!(read_all(usher_json::de::IoRead::new(text.as_bytes())), expected);
}

#[test]
#[allow(unsafe_code, unused_unsafe)]
fn unchecked_text_is_kept_as_it_is() {
    // SAFETY: it is one JSON value, with no white space around it.
    let raw = unsafe { RawValue::from_string_unchecked("[1, 2]".into()) };
    assert_eq!(usher_json::to_string(&[raw]).unwrap(), "[[1, 2]]");
}
