//! NDJSON, with lines that are bad in each way.

use crate::routes;
use usher_json::{Deserializer, ErrorKind, ReadOptions};

/// Each value, or the kind and line of each error.
#[track_caller]
fn read(text: impl AsRef<[u8]>, options: &ReadOptions) -> Vec<Result<Vec<u8>, (ErrorKind, usize)>> {
    let items = routes::lines(text.as_ref(), options, &[1, 3]).into_iter();
    items.map(|item| item.map_err(|error| (error.kind(), error.line()))).collect()
}

#[test]
fn a_bad_line_is_one_error_and_the_next_follows() {
    let long = format!("[{}1]", "1,".repeat(100));
    let cases: [(&[u8], ErrorKind); 11] = [
        (b"[1,", ErrorKind::Eof),
        (b"[1,\r", ErrorKind::Eof),
        (b"\"open", ErrorKind::Eof),
        (b"plain text", ErrorKind::Syntax),
        (b"[1] [2]", ErrorKind::Syntax),
        (b"\0\0\0", ErrorKind::Syntax),
        (b"\0[1]", ErrorKind::Syntax),
        (b"[\"x\", }", ErrorKind::InvalidType),
        (b"\"\xff\"", ErrorKind::Encoding),
        (b"[300]", ErrorKind::InvalidValue),
        (long.as_bytes(), ErrorKind::SizeLimit),
    ];
    for (line, kind) in cases {
        let items =
            read([b"[1]\n\n", line, b"\n[2]\n", line].concat(), &ReadOptions::new().max_bytes(50));
        let expected = [Ok(vec![1]), Err((kind, 3)), Ok(vec![2]), Err((kind, 5))];
        assert_eq!(items, expected, "{}", line.escape_ascii());
    }
}

#[test]
fn an_error_has_its_place_in_the_whole_input() {
    let text = "\u{feff}[x]\r\n\r\n  [2, true]\r\n";
    let items = routes::lines::<Vec<u8>>(text.as_bytes(), &ReadOptions::new(), &[1]);
    let [Err(first), Err(second)] = &items[..] else { panic!("{items:?}") };
    assert_eq!((first.line(), first.column(), first.offset()), (1, 2, 4));
    assert_eq!(
        second.to_string(),
        "[1]: invalid type: boolean `true`, expected u8 at line 3 column 10"
    );
    assert!(second.render(text).to_string().contains("\n3 |   [2, true]\n"));
}

#[test]
fn a_file_as_people_save_it_gives_the_clean_result() {
    let expected = [Ok(vec![1]), Ok(vec![2])];
    let text = "\u{feff}[1]\r\n \t\r\n\r\n[2]";
    assert_eq!(read(text, &ReadOptions::new().max_bytes(3)), expected);
    assert_eq!(read("\u{feff}[1]\n\u{feff}[2]\n", &ReadOptions::new()), expected);
    // The first of two files that were joined may be empty.
    let joined = "\u{feff}\u{feff}[1]\n[2]\n";
    assert_eq!(read(joined, &ReadOptions::new()), expected);
    routes::check_lines(joined.as_bytes(), &ReadOptions::new(), &[1]);
    assert_eq!(read("// Rows\n[1,] /* a */\n[2]\n", &ReadOptions::lenient()), expected);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let utf16 = Vec::from_iter(text.encode_utf16().flat_map(unit));
        assert_eq!(read(&utf16, &ReadOptions::new()), expected);
        let sliced = Vec::from_iter(Deserializer::from_slice(&utf16).lines::<Vec<u8>>());
        assert!(matches!(&sliced[..], [Err(error)] if error.to_string().contains("UTF-16")));
    }
    let error =
        Deserializer::from_str("[1]\r[2]\r").lines::<Vec<u8>>().next().unwrap().unwrap_err();
    assert!(error.hint().unwrap().contains("CR"));
}

#[test]
fn half_of_a_surrogate_pair_in_utf16_spoils_only_its_line() {
    let units = "[1]\n\"".encode_utf16().chain([0xd83d]).chain("\"\n[2]".encode_utf16());
    let text = Vec::from_iter(units.flat_map(u16::to_le_bytes));
    let items = read(&text, &ReadOptions::new());
    assert_eq!(items, [Ok(vec![1]), Err((ErrorKind::Encoding, 2)), Ok(vec![2])]);
    let replacing = ReadOptions::new().replace_invalid_unicode(true);
    let items = routes::lines::<usher_json::Value>(&text, &replacing, &[1]);
    assert_eq!(items[1].as_ref().unwrap(), "\u{fffd}");
}

#[test]
fn items_borrow_from_a_slice_and_know_their_line() {
    let mut lines = Deserializer::from_str("\"a\"\n\n\"é\"\n").lines::<&str>();
    assert_eq!((lines.next().unwrap().unwrap(), lines.line()), ("a", 1));
    assert_eq!((lines.next().unwrap().unwrap(), lines.line()), ("é", 3));
    assert!(lines.next().is_none());
}

#[test]
fn a_file_that_grows_is_read_on() {
    struct Growing(std::vec::IntoIter<&'static [u8]>);
    impl std::io::Read for Growing {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.next().unwrap_or_default().read(buffer)
        }
    }
    let file =
        || Deserializer::from_reader(Growing(vec![&b"[1]\n"[..], b"", b"[2]\n"].into_iter()));
    let (mut lines, mut select) = (file().lines::<[u8; 1]>(), file().select::<u8>("/*"));
    for expected in [Some(1), None, Some(2), None] {
        assert_eq!(lines.next().map(|line| line.unwrap()[0]), expected);
        assert_eq!(select.next().map(Result::unwrap), expected);
    }
}
