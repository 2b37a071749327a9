//! Readers that the caller goes on with: borrowed ones, and files that grow.

use crate::generate::{self, cases};
use crate::routes::{chunks, describe};
use serde::Deserialize;
use serde::de::IgnoredAny;
use std::collections::VecDeque;
use std::io::{self, Read};
use usher_json::de::{IoRead, StrRead};
use usher_json::{Deserializer, RawValue, ReadOptions, StreamDeserializer, Value};

#[test]
fn a_borrowed_reader_keeps_every_byte_after_the_value() {
    fn check<T: for<'de> Deserialize<'de>>(value: &[u8], options: &ReadOptions) {
        let text = [value, b"{\"n\":2}"].concat();
        let mut reader = chunks(&text, usize::MAX);
        T::deserialize(&mut Deserializer::from_reader(&mut reader).with_options(options)).unwrap();
        let rest = io::read_to_string(reader).unwrap();
        assert_eq!(rest, "{\"n\":2}", "{}", value.escape_ascii());
    }

    let long = format!("\"{}\"", "é\\n".repeat(40_000));
    let texts = ["{\"n\":1}", "true", " null", "\"\\ud83d\\ude00\"", "\u{feff}[1.5e3]", &long];
    for text in texts.into_iter().chain(["/* a */ [1, // b\n 2,]", "\"\""]) {
        check::<Value>(text.as_bytes(), &ReadOptions::lenient());
        check::<IgnoredAny>(text.as_bytes(), &ReadOptions::lenient());
        check::<Box<RawValue>>(text.as_bytes(), &ReadOptions::lenient());
    }
    check::<Value>(b"\xff\xfe[\x001\x00]\x00", &ReadOptions::new());
    for mut rng in cases(200) {
        let value = [generate::value(&mut rng, 3)];
        check::<Value>(generate::text(&mut rng, &value).trim_ascii_end(), &ReadOptions::new());
    }
}

#[test]
fn a_borrowed_reader_gives_what_a_slice_gives() {
    for mut rng in cases(2000) {
        let value = generate::value(&mut rng, 2);
        let mut text = generate::text(&mut rng, &value);
        generate::mutate(&mut rng, &mut text);
        let mut reader = chunks(&text, usize::MAX);
        let mut de = Deserializer::from_reader(&mut reader);
        let borrowed = Value::deserialize(&mut de).and_then(|value| de.end().map(|()| value));
        let outcome = |result: usher_json::Result<Value>| result.map_err(|error| describe(&error));
        if !text.contains(&0) && text.first().is_some_and(u8::is_ascii) {
            assert_eq!(outcome(borrowed), outcome(usher_json::from_slice(&text)));
        }
    }
}

/// What the buffer held before lies right behind each token, and must not be taken for more of it.
#[test]
fn long_runs_of_short_tokens_are_read_as_from_a_slice() {
    type Rows = Vec<(i64, f64, f32, String)>;
    let numbers = ["0", "-0", "7", "-12", "0.5", "-0.25", "1e3", "12.5E-2", "12345678.9"];
    for mut rng in cases(4) {
        let rows = Vec::from_iter((0..5000).map(|_| {
            let [wide, narrow] = [(); 2].map(|()| generate::pick(&mut rng, &numbers));
            let word = generate::pick(&mut rng, &["", "a", "1234567890123456789", "é", "a\\n"]);
            format!("[{},{wide}, {narrow},\"{word}\"]", rng.i64(..) >> rng.u32(..64))
        }));
        let text = format!("[{}]", rows.join(","));
        let mut reader = chunks(text.as_bytes(), usize::MAX);
        let borrowed = Rows::deserialize(&mut Deserializer::from_reader(&mut reader)).unwrap();
        assert!(borrowed == serde_json::from_str::<Rows>(&text).unwrap());
    }
}

#[test]
fn wide_numbers_and_long_gaps_are_read_as_from_a_slice() {
    fn check<T: for<'de> Deserialize<'de> + std::fmt::Debug>(text: &str, options: &ReadOptions) {
        let mut reader = chunks(text.as_bytes(), usize::MAX);
        let borrowed =
            T::deserialize(&mut Deserializer::from_reader(&mut reader).with_options(options));
        let whole = T::deserialize(&mut Deserializer::from_str(text).with_options(options));
        assert_eq!(format!("{borrowed:?}"), format!("{whole:?}"), "{text}");
    }

    let numbers = "9223372036854775808 18446744073709551615 18446744073709551616 1.10 0.0 \
        28446744073709551616 340282366920938463463374607431768211455 0.00000000000000000001234 \
        9007199254740993.0 1844674407370955161.6 123456789012345678901234.5";
    // The longer gaps put the number across the end of the first buffer, and then past it.
    for (number, gap) in numbers.split(' ').flat_map(|it| [0, 1, 1010, 5000].map(|gap| (it, gap))) {
        for sign in ["", "-"] {
            let text = format!("[{}{sign}{number} ]", " ".repeat(gap));
            check::<Value>(&text, &ReadOptions::new());
            check::<Value>(&text, &ReadOptions::new().exact_numbers(true));
            check::<[u64; 1]>(&text, &ReadOptions::new());
            check::<[i128; 1]>(&text, &ReadOptions::new());
            check::<[f32; 1]>(&text, &ReadOptions::new());
        }
    }
}

#[test]
fn a_borrowed_reader_gives_up_no_byte_past_a_numbers_end() {
    for start in ["01", "-01", "-x", "--", "1.x", "1..", "-.", "1.5.", "0.5-", "1e5e", "12,x", "0]"]
    {
        let text = format!("[{start}123]");
        let mut reader = chunks(text.as_bytes(), usize::MAX);
        let read = Vec::<f64>::deserialize(&mut Deserializer::from_reader(&mut reader));
        assert_eq!(read.is_ok(), start == "0]", "{text}");
        assert_eq!(io::read_to_string(reader).unwrap(), "123]", "{text}");
    }
}

#[test]
fn reading_ahead_can_be_settled_either_way() {
    fn left(reader: impl Read, options: &ReadOptions) -> usize {
        let mut de = Deserializer::from_reader(reader).with_options(options);
        Value::deserialize(&mut de).unwrap();
        de.into_parts().1.len()
    }

    let owned = || io::Cursor::new(b"[1] [2]".to_vec());
    assert_eq!(left(owned(), &ReadOptions::new()), 4);
    assert_eq!(left(owned(), &ReadOptions::new().read_ahead(false)), 0);
    assert_eq!(left(&mut owned(), &ReadOptions::new()), 0);
    assert_eq!(left((&mut owned()).take(99), &ReadOptions::new()), 0);
    assert_eq!(left(&mut owned(), &ReadOptions::new().read_ahead(true)), 4);
}

/// Gives one piece at a time. An empty one is the end for now, and `!` a timeout.
struct Growing(VecDeque<&'static [u8]>);

impl Read for Growing {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().unwrap_or_default();
        if piece == b"!" {
            return Err(io::ErrorKind::TimedOut.into());
        }
        let count = piece.read(buffer)?;
        if !piece.is_empty() {
            self.0.push_front(piece);
        }
        Ok(count)
    }
}

#[test]
fn a_stream_follows_a_file_that_grows() {
    for read_ahead in [true, false] {
        let file = Growing([&b""[..], b"\xef\xbb\xbf[1]\n", b"", b"[2]\n"].into());
        let options = ReadOptions::new().read_ahead(read_ahead);
        let mut stream =
            Deserializer::from_reader(file).with_options(&options).into_iter::<[u8; 1]>();
        let seen = [(); 5].map(|()| stream.next().map(Result::unwrap));
        assert_eq!(seen, [None, Some([1]), None, Some([2]), None]);
    }
}

#[test]
fn a_timeout_before_a_value_can_be_retried_and_one_inside_it_cannot() {
    let mut de =
        Deserializer::from_reader(Growing([&b"  "[..], b"!", b"[1] [2,", b"!", b"3]"].into()));
    let mut next = || Vec::<u8>::deserialize(&mut de).map_err(|error| error.io_error_kind());
    let timeout = Err(Some(io::ErrorKind::TimedOut));
    assert_eq!(
        [next(), next(), next(), next()],
        [timeout.clone(), Ok(vec![1]), timeout.clone(), timeout]
    );
    assert_eq!(io::read_to_string(de.into_reader()).unwrap(), "3]");
}

#[test]
fn the_types_have_serde_jsons_variance_and_auto_traits() {
    fn shorten<'a>(
        stream: StreamDeserializer<'static, StrRead<'static>, u8>,
    ) -> StreamDeserializer<'a, StrRead<'a>, u8> {
        stream
    }
    fn is_unwind_safe<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe + Send + Sync>() {}

    assert_eq!(shorten(Deserializer::from_str("1 2").into_iter()).count(), 2);
    is_unwind_safe::<Deserializer<IoRead<std::fs::File>>>();
    is_unwind_safe::<StreamDeserializer<'_, IoRead<std::fs::File>, u8>>();
    is_unwind_safe::<Deserializer<StrRead<'_>>>();
    is_unwind_safe::<usher_json::hjson::Deserializer<'_>>();
}
