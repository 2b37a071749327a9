//! A long token, gap or line is skipped in constant memory, or refused within `max_bytes`.

use serde::de::IgnoredAny;
use std::io::{self, Read};
use usher_json::{Deserializer, ErrorKind, Feed, ReadOptions, Result, Value};

const LONG: u64 = 448 << 10;
const MOST: u64 = 352 << 10;

/// `start`, then `filler` again and again for `length` bytes, then `end`.
fn input<'a>(start: &'a str, filler: &str, length: u64, end: &'a str) -> impl Read + use<'a> {
    struct Cycle(Vec<u8>, usize);
    impl Read for Cycle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = (&self.0[self.1..]).read(buffer)?;
            self.1 = (self.1 + count) % self.0.len();
            Ok(count)
        }
    }
    let middle = Cycle(filler.repeat(1001).into(), 0).take(length - length % filler.len() as u64);
    start.as_bytes().chain(middle).chain(end.as_bytes())
}

/// The result of `work`, which must not hold more than `MOST` bytes at once.
#[track_caller]
fn within_memory<T>(work: impl FnOnce() -> T) -> T {
    let mut result = None;
    let peak = allocation_counter::measure(|| result = Some(work())).bytes_max;
    assert!(peak <= MOST, "it held {peak} bytes");
    result.unwrap()
}

/// The first item, from a reader and from a `Feed`.
#[track_caller]
fn first<R: Read>(
    input: impl Fn() -> R,
    pattern: &str,
    options: &ReadOptions,
) -> [Result<Value>; 2] {
    let select = || Deserializer::from_reader(input()).with_options(options).select(pattern).next();
    let feed = || {
        let (mut input, mut feed) = (input(), Feed::new(pattern).with_options(options));
        let mut piece = [0; 4096];
        loop {
            let count = input.read(&mut piece).unwrap();
            feed.push(&piece[..count]);
            match feed.pull() {
                None if count > 0 => {}
                item => return item,
            }
        }
    };
    [within_memory(select).unwrap(), within_memory(feed).unwrap()]
}

#[test]
fn whatever_is_skipped_takes_constant_memory() {
    let options = ReadOptions::lenient().max_bytes(10);
    for (start, filler, end) in [
        ("{\"z\":\"", "plain é😀\\\\\\ud83d\\ude00", "\","),
        ("{\"z\":\"", "\\\\", "\","),
        ("{\"", "k", "\":0,"),
        ("{\"z\":{\"", "k", "\":0},"),
        ("{\"z\":1", "0", ".5,"),
        ("{\"z\":[0.1e", "0", "],"),
        ("{\"z\":[", "{\"a\":[1,\"two and a few words more\"]},", "0],"),
        ("{\"z\"", " \r\n", ":0,"),
        ("{/*", "*é", "*/"),
        ("//", "/", "\n{"),
        ("", "\n", "{"),
    ] {
        let end = format!("{end}\"a\":7}}");
        for item in first(|| input(start, filler, LONG, &end), "/a", &options) {
            assert_eq!(item.unwrap(), 7, "{start}");
        }
    }
}

#[test]
fn what_must_be_held_is_refused_at_its_limit() {
    let options = ReadOptions::lenient().max_bytes(50_000);
    for (start, filler, kind) in [
        ("[\"", "a", ErrorKind::SizeLimit),
        ("[1", "0", ErrorKind::SizeLimit),
        ("[[", " ", ErrorKind::SizeLimit),
        ("[[/*", "a", ErrorKind::SizeLimit),
        ("{\"", "k", ErrorKind::SizeLimit),
        ("[0", "1", ErrorKind::SizeLimit),
        ("[", "[", ErrorKind::DepthLimit),
    ] {
        for item in first(|| input(start, filler, u64::MAX, ""), "/*", &options) {
            assert_eq!(item.unwrap_err().kind(), kind, "{start}");
        }
    }
    for item in first(|| input("", "{\"z\":", u64::MAX, ""), "/a", &options) {
        assert_eq!(item.unwrap_err().kind(), ErrorKind::DepthLimit);
    }
}

#[test]
fn a_long_line_is_refused_at_once_and_then_skipped() {
    let options = ReadOptions::new().max_bytes(1000);
    let lines = |input| Deserializer::from_reader(input).with_options(&options).lines::<u8>();
    let first = within_memory(|| lines(input("\"", "a", u64::MAX, "")).next());
    assert_eq!(first.unwrap().unwrap_err().kind(), ErrorKind::SizeLimit);
    let items = within_memory(|| Vec::from_iter(lines(input("\"", "a", LONG, "\n7\nx"))));
    assert!(matches!(&items[..], [Err(_), Ok(7), Err(last)] if last.line() == 3), "{items:?}");
    let items = within_memory(|| Vec::from_iter(lines(input("", " ", LONG, "\n7"))));
    assert!(matches!(&items[..], [Ok(7)]), "{items:?}");
}

#[test]
fn many_items_take_no_more_memory_than_one() {
    let (row, count) =
        ("{\"a\":\"a string that is just long enough to fill up a row of 64\"},", LONG / 65);
    let rows = || input("[", row, count * row.len() as u64, "0]");
    let selected =
        || Deserializer::from_reader(rows()).select::<IgnoredAny>("/*").flatten().count();
    assert_eq!(within_memory(selected) as u64, count + 1);
}

#[test]
fn a_value_of_any_size_is_copied_in_constant_memory() {
    for (start, filler, end) in
        [("\"", "é\\n", "\""), ("[", "\"a few words\",", "0]"), ("1", "0", "")]
    {
        let tokens = || Deserializer::from_reader(input(start, filler, LONG, end)).tokens();
        let (mut copied, mut skipped) = (tokens(), tokens());
        within_memory(|| copied.copy(Some("  "), &mut io::sink()).and(skipped.skip())).unwrap();
        assert!(copied.byte_offset() > LONG - 20 && !copied.has_more().unwrap());
        assert_eq!(skipped.byte_offset(), copied.byte_offset());
    }
}

#[test]
fn tokens_go_to_an_encoder_in_constant_memory() {
    let row = "\"a string that is just long enough to fill up a row of 64 bytes\",";
    let rows = input("[", row, LONG / 65 * row.len() as u64, "0]");
    let mut tokens = Deserializer::from_reader(rows).tokens();
    let mut encoder = usher_json::Encoder::new(io::sink(), &usher_json::Options::new());
    within_memory(|| {
        while let Some(token) = tokens.next_token().unwrap() {
            encoder.token(token).unwrap();
        }
    });
    assert!(encoder.finish().is_ok() && tokens.byte_offset() > LONG / 2);
}
