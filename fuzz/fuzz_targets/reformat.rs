//! `validate`, `compact` and `indent` against serde_json's grammar and a plain model of the layout.

#![no_main]

use serde::de::IgnoredAny;
use usher_json_fuzz::choices;

/// Lays out valid JSON a character at a time.
fn model(text: &str, layout: Option<(&str, &str)>) -> String {
    let (mut out, mut depth, mut last) = (String::new(), 0, ' ');
    let (mut in_string, mut escaped) = (false, false);
    for c in text.chars() {
        if !in_string {
            if c.is_ascii_whitespace() {
                continue;
            }
            let (opened, closes) = (matches!(last, '[' | '{'), matches!(c, ']' | '}'));
            depth = depth + usize::from(opened) - usize::from(closes);
            match layout {
                Some((prefix, indent)) if last == ',' || opened != closes => {
                    out += &["\n", prefix, &indent.repeat(depth)].concat();
                }
                Some(_) if last == ':' => out.push(' '),
                _ => {}
            }
            last = c;
        }
        out.push(c);
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
    }
    out
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let layouts = [("", "  "), ("", "\t"), ("é> ", ""), ("\"", "a long indent of many bytes")];
    let (prefix, indent) = layouts[choices(bytes) as usize % layouts.len()];
    let (mut compacted, mut indented) = (b"old".to_vec(), b"old".to_vec());
    let verdicts = [
        usher_json::validate(bytes),
        usher_json::compact(&mut compacted, bytes),
        usher_json::indent(&mut indented, bytes, prefix, indent),
    ]
    .map(|verdict| verdict.map_err(|error| (error.offset(), error.to_string())));
    assert!(verdicts.iter().all(|verdict| *verdict == verdicts[0]));

    let text = str::from_utf8(bytes).map(|text| text.strip_prefix('\u{feff}').unwrap_or(text));
    let valid = text.ok().filter(|text| serde_json::from_str::<IgnoredAny>(text).is_ok());
    assert_eq!(verdicts[0].is_ok(), valid.is_some());
    let text = valid.unwrap_or_default();
    let trailing = &text[text.trim_ascii_end().len()..];
    assert_eq!(compacted, ["old", &model(text, None)].concat().as_bytes());
    assert_eq!(
        indented,
        ["old", &model(text, Some((prefix, indent))), trailing].concat().as_bytes()
    );
});
