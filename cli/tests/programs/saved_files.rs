//! Files as people save them, in every format and for both programs.

use crate::{Folder, gzip, hjson_cli, usher, utf16};

fn as_saved(text: &str) -> [Vec<u8>; 9] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\n \n").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(text),
        gzip(utf16(&marked, u16::to_le_bytes)),
        marked.into(),
    ]
}

#[test]
fn marks_utf16_gzip_and_line_ends_change_nothing() {
    let expected = "[\"é😀\",1]\n";
    for (format, text) in [
        ("json", "[\n\"é😀\", 1]\n"),
        ("jsonc", "// c\n[\"é😀\", 1,]\n"),
        ("ndjson", "\"é😀\"\n1\n"),
        ("hjson", "# c\n[\né😀\n1\n]\n"),
    ] {
        for file in as_saved(text) {
            let arguments = format!("convert --to json --compact --quiet --from {format}");
            assert_eq!(usher(&arguments, &file).printed(), expected, "{file:?}");
            if format != "ndjson" {
                assert_eq!(hjson_cli("-c", &file).printed(), expected, "{file:?}");
            }
        }
    }
}

#[test]
fn another_encoding_is_named_with_its_place() {
    let (windows_1252, cut_utf16) = (b"\n\"caf\xe9\"", b"\xff\xfe1\0\x00\xd8");
    for format in ["json", "jsonc", "ndjson", "hjson"] {
        let arguments = format!("check --from {format}");
        let run = usher(&arguments, windows_1252);
        run.assert_fails(1, "<stdin>:2:5: error:");
        run.assert_fails(1, "not UTF-8");
        usher(&arguments, cut_utf16).assert_fails(1, "not valid UTF-16");
    }
    hjson_cli("", windows_1252).assert_fails(1, "not UTF-8");
}

#[test]
fn a_gzip_file_has_the_format_of_the_rest_of_its_name() {
    let folder = Folder::with(&[]);
    folder.write("a.NDJSON.gz", [gzip("1\n"), gzip("2\n")].concat());
    assert_eq!(folder.usher("convert --to json -c a.NDJSON.gz").printed(), "[1,2]\n");
}

#[test]
fn damaged_gzip_is_bad_input() {
    let packed = gzip(format!("{:?}", Vec::from_iter(0..5000)));
    let (cut, mut changed) = (&packed[..packed.len() / 2], packed.clone());
    changed[packed.len() - 6] ^= 1;
    for format in ["json", "ndjson", "hjson"] {
        let arguments = format!("check --from {format}");
        usher(&arguments, cut).assert_fails(1, "the gzip data is cut short");
        usher(&arguments, &changed).assert_fails(1, "the gzip data is damaged");
    }
    let run = usher("peek --arrays 1", cut);
    run.assert_fails(1, "cut short");
    assert!(run.stdout.starts_with("[\n  0,\n  \"..."), "{run:?}");
}
