//! Reading or writing one thing in every way that there is, and checking that they all agree.

use serde::de::DeserializeOwned;
use serde::ser::{SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::Value;
use std::fmt::Debug;
use std::io;
use usher_json::value::RawValue;
use usher_json::{Encoder, Error, Options, PrettySerializer, ReadOptions, Result, wire};

/// Gives at most `size` bytes a call, and is interrupted before each.
pub struct Chunks<'a> {
    rest: &'a [u8],
    size: usize,
    interrupted: bool,
}

pub fn chunks(rest: &[u8], size: usize) -> Chunks<'_> {
    Chunks { rest, size, interrupted: false }
}

impl io::Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}

/// A reader that fails at once.
pub struct Broken;

impl io::Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::ConnectionReset.into())
    }
}

/// All that can be asked of an error.
pub fn describe(error: &Error) -> String {
    let (kind, category) = (error.kind(), error.classify());
    format!("{error}; {kind:?}, {category:?}, offset {}, path {}", error.offset(), error.path())
}

/// Reads from a slice, a `str` and readers of several chunk sizes.
#[track_caller]
pub fn read_with<T>(input: impl AsRef<[u8]>, options: &ReadOptions) -> Result<T>
where
    T: DeserializeOwned + Debug,
{
    let input = input.as_ref();
    let shown = String::from_utf8_lossy(&input[input.len().saturating_sub(2000)..]);
    let outcome = |result: &Result<T>| format!("{:?}", result.as_ref().map_err(describe));
    let result = usher_json::from_slice_with_options(input, options);
    let expected = outcome(&result);
    if let Ok(text) = str::from_utf8(input) {
        let from_str = usher_json::from_str_with_options(text, options);
        assert_eq!(outcome(&from_str), expected, "from a str: {shown}");
    }
    for size in [1, 7, usize::MAX] {
        let from_reader = usher_json::from_reader_with_options(chunks(input, size), options);
        assert_eq!(outcome(&from_reader), expected, "in chunks of {size}: {shown}");
    }
    result
}

#[track_caller]
pub fn read<T: DeserializeOwned + Debug>(input: impl AsRef<[u8]>) -> Result<T> {
    read_with(input, &ReadOptions::new())
}

/// Writes to memory, to a writer, through a `PrettySerializer`, an `Encoder` and `wire`.
#[track_caller]
pub fn write<T: Serialize + ?Sized>(value: &T, options: &Options) -> String {
    let expected = usher_json::to_string_with_options(value, options).unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    assert!(str::from_utf8(expected.as_bytes()).is_ok());

    let mut out = Vec::new();
    usher_json::to_writer_with_options(&mut out, value, options).unwrap();
    assert_eq!(text(out), expected, "to a writer, {options:?}");

    let mut serializer = PrettySerializer::new(Vec::new(), options);
    value.serialize(&mut serializer).unwrap();
    value.serialize(&mut serializer).unwrap();
    assert_eq!(text(serializer.into_inner()), expected.repeat(2), "serializer, {options:?}");

    let mut encoder = Encoder::new(Vec::new(), options);
    encoder.encode(value).unwrap();
    assert_eq!(text(encoder.into_inner()), format!("{expected}\n"), "encoder, {options:?}");

    let before = "é".repeat(50);
    let mut out = before.clone().into_bytes();
    wire::append_with_options(&mut out, value, options).unwrap();
    assert_eq!(text(out), before + &expected, "wire, {options:?}");
    expected
}

pub fn raw(json: &str) -> Box<RawValue> {
    RawValue::from_string(json.to_owned()).unwrap()
}

/// Serializes a value call by call, with the length that the function makes of each true one.
pub struct Stated<'a>(pub &'a Value, pub fn(usize) -> Option<usize>);

impl Serialize for Stated<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self.0 {
            Value::Array(items) => {
                let mut seq = serializer.serialize_seq(self.1(items.len()))?;
                items.iter().try_for_each(|item| seq.serialize_element(&Stated(item, self.1)))?;
                seq.end()
            }
            Value::Object(members) => {
                let mut map = serializer.serialize_map(self.1(members.len()))?;
                for (key, value) in members {
                    map.serialize_key(key)?;
                    map.serialize_value(&Stated(value, self.1))?;
                }
                map.end()
            }
            scalar => scalar.serialize(serializer),
        }
    }
}
