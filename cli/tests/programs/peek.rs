//! `usher peek`.

use crate::usher;

fn compact(text: String) -> String {
    let mut out = Vec::new();
    usher_json::compact(&mut out, text.as_bytes()).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn each_limit_cuts_its_kind() {
    for (options, text, expected) in [
        ("--strings 3", r#""The quick brown fox jumps""#, r#""The...25 chars""#),
        ("--arrays 1", "[1.10,2,3]", r#"[1.10,"...3 elems"]"#),
        ("--maps 1", r#"{"z":0,"y":1,"x":2}"#, r#"{"z":0,"y...3 pairs":1}"#),
        ("--depth 1", "[[1,2]]", r#"["...2 elems"]"#),
        ("--arrays 1 --from ndjson", "1\n2\n3\n", r#"[1,"...3 elems"]"#),
    ] {
        assert_eq!(compact(usher(&format!("peek {options}"), text).printed()), expected);
    }
}

#[test]
fn the_view_is_valid_and_within_its_budget() {
    let wide = (0..5).fold("1".to_string(), |inner, _| format!("[{}]", [&*inner; 8].join(",")));
    for (options, most) in [("", 16384), ("--total-bytes 64", 64), ("--total-bytes 500", 500)] {
        let view = usher(&format!("peek {options}"), &wide).printed();
        assert!(view.len() <= most && view.ends_with('\n'), "{view}");
        assert!(compact(view).contains("..."));
    }
}
