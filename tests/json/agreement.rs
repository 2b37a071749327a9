//! Every way of reading agrees with `from_str`, and nothing is lost after a failure.

use serde::{Deserialize, de};
use std::collections::BTreeMap;
use std::io::{self, Read, Seek, Write};
use usher_json::{Deserializer, Document, Encoder, RawValue, ReadOptions, Value, canonical};

#[derive(Debug, Deserialize)]
#[allow(dead_code)]
struct Job {
    name: String,
}

#[test]
fn a_document_keeps_its_options() {
    let text = br#"{"job":{"name":"a","dryrun":true}}"#;
    let read = |options: &ReadOptions| {
        let document = Document::parse_with_options(text, options).unwrap();
        Job::deserialize(document.root().get("job").unwrap()).map_err(|error| error.to_string())
    };
    assert!(read(&ReadOptions::new()).is_ok());
    assert!(read(&ReadOptions::strict()).unwrap_err().contains("unknown field `dryrun`"));
}

#[test]
fn integer_keys_are_read_as_in_go() {
    let text = r#"{"007":1,"+1":2,"-0":3}"#;
    let read: BTreeMap<i8, u8> =
        usher_json::from_str_with_options(text, &ReadOptions::go()).unwrap();
    assert_eq!(read, BTreeMap::from([(7, 1), (1, 2), (0, 3)]));
    assert!(usher_json::from_str::<BTreeMap<i8, u8>>(text).is_err());
}

#[test]
fn an_owned_reader_keeps_the_bytes_after_the_value() {
    let mut input = &b"[1,2]trailer"[..];
    let boxed: Box<dyn Read> = Box::new(&mut input);
    assert_eq!(Vec::<u8>::deserialize(&mut Deserializer::from_reader(boxed)).unwrap(), [1, 2]);
    assert_eq!(input, b"trailer");

    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("trailer.json");
    std::fs::write(&path, "[1,2]trailer").unwrap();
    let mut file = std::fs::File::open(path).unwrap();
    let mut shared = Deserializer::from_reader(file.try_clone().unwrap());
    assert_eq!(Vec::<u8>::deserialize(&mut shared).unwrap(), [1, 2]);
    assert_eq!(file.stream_position().unwrap(), 5);
}

#[test]
fn an_encoder_never_continues_after_part_of_a_value() {
    /// Takes three bytes, fails once, and then takes everything.
    struct Stalling<'a>(&'a mut Vec<u8>, bool);

    impl Write for Stalling<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            match self.0.len() {
                length @ ..3 => self.0.write(&bytes[..bytes.len().min(3 - length)]),
                _ if std::mem::take(&mut self.1) => Err(io::ErrorKind::TimedOut.into()),
                _ => self.0.write(bytes),
            }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut written = Vec::new();
    let mut encoder = Encoder::new(Stalling(&mut written, true), &usher_json::Options::new());
    assert!(encoder.encode(&[1, 2, 3]).is_err());
    encoder.encode(&[4]).unwrap();
    drop(encoder);
    assert_eq!(written, b"[1,2,3]\n[4]\n");
}

#[test]
fn an_error_passed_to_custom_has_one_position_in_the_outer_text() {
    #[derive(Debug)]
    struct Reparsed;

    impl<'de> Deserialize<'de> for Reparsed {
        fn deserialize<D: de::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            let raw = <&RawValue>::deserialize(from)?;
            usher_json::from_str::<Job>(raw.get()).map(|_| Self).map_err(de::Error::custom)
        }
    }

    let error = usher_json::from_str::<Vec<Reparsed>>("[\n\n{\"name\":1}]").unwrap_err();
    assert_eq!((error.to_string().matches(" at line ").count(), error.line()), (1, 3), "{error}");
}

#[test]
fn canonical_json_accepts_its_own_output() {
    let canonical =
        |text: &str| canonical::to_string(&usher_json::from_str::<Value>(text).unwrap());
    let once = canonical("[1e16]").unwrap();
    assert_eq!((once.as_str(), &canonical(&once).unwrap()), ("[10000000000000000]", &once));
    assert!(canonical("[10000000000000001]").is_err());
}

/// An integer near the end of a text is read by a fast path of its own.
#[test]
fn an_integer_at_the_end_is_read_as_serde_json_reads_it() {
    for digits in ["0", "00", "01", "7", "-7", "9999999999999999999", "18446744073709551616"] {
        for length in 1..=digits.len() {
            for end in ["", " ", ".", ".5", "e", "E1", "x", ",", "-"] {
                let text = format!("{}{end}", &digits[..length]);
                let ours = usher_json::from_str::<u64>(&text).map_err(|it| it.to_string());
                assert_eq!(
                    ours,
                    serde_json::from_str(&text).map_err(|it| it.to_string()),
                    "{text}"
                );
            }
        }
    }
}

/// A string that needs no escape is copied into a message without `Debug`.
#[test]
fn a_string_of_the_wrong_type_is_quoted_as_serde_quotes_it() {
    for c in ('\0'..='\u{ff}').chain(['\u{301}']) {
        let text = serde_json::to_string(&format!("a{c}")).unwrap();
        let ours = usher_json::from_str::<u8>(&text).unwrap_err().to_string();
        assert_eq!(ours, serde_json::from_str::<u8>(&text).unwrap_err().to_string());
    }
}
