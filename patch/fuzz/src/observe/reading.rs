//! Reading text, and reading what that gave.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, Read};

use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::json::{self, Deserializer, Map, Number, Value};
use super::show;
use crate::Notes;
use crate::probe::Probe;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    id: u64,
    ratio: f32,
    name: Option<String>,
    pair: (u8, char),
    items: Vec<Item>,
    sizes: BTreeMap<i16, i128>,
    number: Option<Number>,
}

#[derive(Debug, Serialize, Deserialize)]
enum Item {
    Unit,
    Number(i64),
    Tuple(u8, Option<String>),
    Nested { record: Record },
}

/// What serde reads by way of its buffer.
#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Buffered {
    Float(f64),
    Number(Number),
    Flat {
        id: u64,
        #[serde(flatten)]
        rest: Value,
    },
    Any(Value),
}

pub fn observe(input: &[u8], seed: u64, notes: &mut Notes) {
    typed::<Value>(input, notes);
    match seed % 5 {
        0 => typed::<Record>(input, notes),
        1 => typed::<IgnoredAny>(input, notes),
        2 => typed::<Buffered>(input, notes),
        #[cfg(feature = "raw_value")]
        3 => typed::<Box<json::value::RawValue>>(input, notes),
        _ => typed::<Map<String, Value>>(input, notes),
    }
    let value = json::from_slice::<Value>(input).ok();
    for seed in [seed, !seed, seed / 3] {
        probed(input, value.as_ref(), seed, notes);
    }
    if let Some(value) = value {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&value);
        notes.push(("a Value", format!("{value} {value:#} {hash}")));
        notes.push(("from_value", show(json::from_value::<Value>(value.clone()))));
        notes.push(("from_value, typed", show(Record::deserialize(&value))));
        notes.push(("from_value, buffered", show(Buffered::deserialize(&value))));
        notes.push(("to_value", show(json::to_value(&value))));
    }
    if let Ok(text) = str::from_utf8(input) {
        notes.push(("from_str", show(json::from_str::<Value>(text))));
        notes.push(("a Number", show(text.parse().map(describe))));
        #[cfg(feature = "raw_value")]
        notes.push(("a RawValue", show(json::value::RawValue::from_string(text.into()))));
    }
}

fn describe(n: Number) -> String {
    let value = Value::Number(n.clone());
    let sorts = (n.is_i64(), n.is_u64(), n.is_f64(), value == 0, value == 0_u8, value == 0.1_f32);
    let values = (n.as_i64(), n.as_u64(), n.as_f64(), n.as_i128(), n.as_u128());
    format!("{n:>8} {sorts:?} {values:?}")
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::new(io::ErrorKind::ConnectionReset, "reset"))
    }
}

fn typed<T: DeserializeOwned + Debug>(input: &[u8], notes: &mut Notes) {
    notes.push(("from_slice", show(json::from_slice::<T>(input))));
    notes.push(("from_reader", show(json::from_reader::<_, T>(input))));
    let is_sound = json::from_slice::<T>(input).map_or_else(|error| error.is_eof(), |_| true);
    if is_sound && matches!(input, [b'[' | b'{', ..]) {
        notes.push(("a reader that fails", show(json::from_reader::<_, T>(input.chain(Broken)))));
    }

    let mut stream = Deserializer::from_slice(input).into_iter::<T>();
    for _ in 0..4 {
        let item = stream.next().map(show);
        notes.push(("a stream on a slice", format!("{item:?} {}", stream.byte_offset())));
    }

    let mut rest = input;
    let mut stream = Deserializer::from_reader(&mut rest).into_iter::<T>();
    for _ in 0..3 {
        let item = stream.next().map(show);
        notes.push(("a stream on a reader", format!("{item:?} {}", stream.byte_offset())));
    }
    drop(stream);
    notes.push(("left in a stream's reader", rest.len().to_string()));
}

fn probed(input: &[u8], value: Option<&Value>, seed: u64, notes: &mut Notes) {
    let mut probe = |what, read: &mut dyn FnMut(&Probe) -> json::Result<()>| {
        let probe = Probe::new(seed);
        let result = show(read(&probe));
        notes.push((what, probe.into_calls() + &result));
    };

    let mut de = Deserializer::from_slice(input);
    probe("a slice", &mut |probe| probe.deserialize(&mut de).and_then(|()| de.end()));
    let mut rest = input;
    probe("a reader", &mut |probe| probe.deserialize(&mut Deserializer::from_reader(&mut rest)));
    let left = rest.len();
    if let Some(value) = value {
        probe("a &Value", &mut |probe| probe.deserialize(value));
        probe("a Value", &mut |probe| probe.deserialize(value.clone()));
        match value {
            Value::Object(map) => probe("a &Map", &mut |probe| probe.deserialize(map)),
            Value::Number(number) => probe("a &Number", &mut |probe| probe.deserialize(number)),
            _ => {}
        }
    }
    let how = notes.iter().rfind(|note| note.0 == "a reader").unwrap().1.clone();
    notes.push(("left in the reader", format!("{how} {left}")));
}
