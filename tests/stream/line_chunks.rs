//! What is particular to `line_chunks`. `routes::lines` compares its items with those of `lines`.

use std::io::{self, Read};
use usher_json::stream::{LineChunk, line_chunks};
use usher_json::{Deserializer, Result};

fn chunks(reader: impl Read, size: usize) -> Vec<LineChunk> {
    line_chunks(reader, size).collect::<Result<_>>().unwrap()
}

#[test]
fn a_chunk_has_about_the_size_that_was_asked_for() {
    let text = "[1,2,3,4]\n".repeat(1000);
    let counts = chunks(text.as_bytes(), 4005).into_iter().map(|it| it.lines::<[u8; 4]>().count());
    assert_eq!(Vec::from_iter(counts), [401, 401, 198]);
    assert_eq!(chunks(text.as_bytes(), 0).len(), 1000);
    assert_eq!(chunks(io::empty(), 100).len(), 0);
}

#[test]
fn a_chunk_is_read_on_another_thread_and_its_items_borrow() {
    let last = chunks(&b"\"a\"\n\n\"b\"\n"[..], 4).pop().unwrap();
    let read = std::thread::spawn(move || {
        let mut lines = last.lines::<&str>();
        (lines.next().unwrap().unwrap().to_owned(), lines.line())
    });
    assert_eq!(read.join().unwrap(), ("b".into(), 3));
}

#[test]
fn positions_are_right_far_into_the_input() {
    let text = format!("\u{feff}{}", "[1]\r\n\n  [true]\n".repeat(30_000));
    let place = |item: Result<[u8; 1]>| item.map_err(|it| (it.offset(), it.to_string()));
    let whole = Vec::from_iter(Deserializer::from_reader(text.as_bytes()).lines().map(place));
    for size in [1, 1000, 100_000] {
        let chunks = chunks(text.as_bytes(), size);
        assert!(chunks.iter().flat_map(LineChunk::lines).map(place).eq(whole.iter().cloned()));
    }
}

#[test]
fn a_failed_read_comes_after_the_whole_lines_before_it() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let mut chunks = line_chunks(b"1\n2\n3".chain(Failing), 100);
    let numbers = chunks.next().unwrap().unwrap().lines().collect::<Result<Vec<u8>>>();
    assert_eq!(numbers.unwrap(), [1, 2]);
    let error = chunks.next().unwrap().unwrap_err();
    assert_eq!(error.io_error_kind(), Some(io::ErrorKind::ConnectionReset));
    assert!(chunks.next().is_none());
}

/// It scans 1 GiB, so it runs only in a release build.
#[test]
#[cfg(not(debug_assertions))]
fn a_line_past_the_default_limit_is_one_error() {
    use usher_json::{ErrorKind, ReadOptions};

    let long = io::repeat(b'1').take((1 << 30) + 100_000);
    let reader = b"1\n".chain(long).chain(&b"\nx\n2"[..]);
    let unlimited = ReadOptions::new().max_bytes(usize::MAX);
    let items = line_chunks(reader, 100)
        .flat_map(|chunk| Vec::from_iter(chunk.unwrap().lines_with_options::<u8>(&unlimited)))
        .map(|item| item.map_err(|error| (error.kind(), error.line())));
    let expected = [Ok(1), Err((ErrorKind::SizeLimit, 2)), Err((ErrorKind::Syntax, 3)), Ok(2)];
    assert_eq!(Vec::from_iter(items), expected);
}
