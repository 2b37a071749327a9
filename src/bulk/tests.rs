//! Compares the bulk check with the cursor, on texts whose tokens fall on every side of a block's
//! edge.

use super::copier::Copier;
use super::rewrite::rewrite;
use crate::input::SliceRead;
use crate::kernel::Buffer;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::print::escape::Escape;
use crate::print::layout::Layout;
use fastrand::Rng;
use std::string::String;
use std::vec::Vec;

fn push_value(random: &mut Rng, text: &mut Vec<u8>, depth: usize) {
    const SCALARS: &str =
        "0 -0 7 10 -12.50 0.001 1e5 -0E-07 2.5e+10 123456789012345678901234 true false null";
    const PIECES: [&str; 10] =
        ["a", "é", " ,:[}", r"\\", r#"\""#, r"\n", r"\/", r"\u00e9", r"\uD83D", "1.e-"];
    let gap = |random: &mut Rng, text: &mut Vec<u8>| {
        let length = random.choice([0, 0, 0, 0, 1, 3, 70]).unwrap();
        text.extend((0..length).map(|_| random.choice(*b" \t\r\n").unwrap()));
    };
    let string = |random: &mut Rng, text: &mut Vec<u8>| {
        let (length, kinds) =
            (random.choice([0, 1, 3, 8, 150]).unwrap(), random.usize(1..=PIECES.len()));
        let content: String = (0..length).map(|_| PIECES[random.usize(..kinds)]).collect();
        text.extend(["\"", &content, "\""].concat().bytes());
    };
    match random.usize(if depth == 0 {
        4..6
    } else if depth > 3 {
        0..4
    } else {
        0..6
    }) {
        0 => string(random, text),
        1..4 => text.extend(random.choice(SCALARS.split(' ').collect::<Vec<_>>()).unwrap().bytes()),
        kind => {
            let bracket = if kind == 4 { b'[' } else { b'{' };
            text.push(bracket);
            for index in 0..random.usize(..5) {
                text.extend((index > 0).then_some(b','));
                gap(random, text);
                if bracket == b'{' {
                    string(random, text);
                    gap(random, text);
                    text.push(b':');
                    gap(random, text);
                }
                push_value(random, text, depth + 1);
                gap(random, text);
            }
            gap(random, text);
            text.push(bracket + 2);
        }
    }
}

#[test]
fn it_accepts_and_rewrites_exactly_as_the_cursor_does() {
    let layouts = [("", "  "), ("é", "\t"), ("", ""), ("> ", "a long indent, of many bytes")];
    let layouts = layouts.map(|(prefix, indent)| Layout::new(prefix.as_bytes(), indent.as_bytes()));
    let mut random = Rng::with_seed(2);
    for _ in 0..30_000 {
        let mut text = Vec::new();
        push_value(&mut random, &mut text, 0);
        text.extend(&b"] x\"\\"[..random.usize(..5)]);
        for _ in 0..random.usize(..3) {
            let at = random.usize(1..text.len().max(2));
            let byte = random.choice(*b"\"\\,:[]{}01.eE+- \nutn\0\xc3").unwrap();
            text.splice(at..text.len().min(at + random.usize(..2)), random.bool().then_some(byte));
        }
        let (layout, max_depth) = (layouts.get(random.usize(..6)), random.usize(..12));
        let mut cursor = Cursor::new(SliceRead::new(&text), Dialect { max_depth, ..Dialect::JSON });
        let (mut expected, mut out) = (Buffer::default(), Buffer::default());
        let copied = Copier::new(&mut expected, layout, 0, Escape::Minimal).copy(&mut cursor);
        let length = rewrite(&mut out, &text, max_depth, layout);
        assert_eq!(length, copied.ok().map(|()| cursor.index()), "{}", text.escape_ascii());
        assert!(
            length.is_none() || out.as_bytes() == expected.as_bytes(),
            "{}",
            text.escape_ascii()
        );
    }
}
