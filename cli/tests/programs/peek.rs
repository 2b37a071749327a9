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
        ("--arrays 1", "[[1],[2,3],{},[4]]", r#"[[1],"...4 elems"]"#),
        ("--maps 0", r#"{"a":{"b":1},"c":[2,3],"d":[4]}"#, r#"{"a...3 pairs":{"b":1}}"#),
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

#[test]
fn an_empty_container_is_shown_at_any_depth() {
    let view = usher("peek --depth 1", r#"[[], {}, [0]]"#).printed();
    assert_eq!(compact(view), r#"[[],{},"...1 elems"]"#);
}

#[test]
fn a_cut_input_shows_what_it_has() {
    for (options, text, expected) in [
        ("", r#"{"a":[1,"x\u00"#, r#"{"a":[1,"x"]}"#),
        ("", r#"{"a":1,"b"#, r#"{"a":1}"#),
        ("", r#"{"a":1,"b":"#, r#"{"a":1}"#),
        ("", "[1,2", "[1]"),
        ("", "[1,2 ", "[1,2]"),
        ("", "[[1],tr", "[[1]]"),
        ("--arrays 1", "[1,2,[3,", r#"[1,"...3 elems"]"#),
        ("--from ndjson", "1\n[2]\n{\"a", "[1,[2]]"),
    ] {
        let run = usher(&format!("peek {options}"), text);
        run.assert_fails(1, "the input is cut short");
        assert_eq!(compact(run.stdout), expected, "{text}");
    }
    for (options, text) in [("", "tr"), ("", "[1,x]"), ("--from ndjson", "[1\n2")] {
        let run = usher(&format!("peek {options}"), text);
        assert!(run.status == 1 && run.stdout.is_empty() && !run.stderr.contains("cut"), "{run:?}");
    }
}

#[test]
fn a_long_string_is_counted_to_its_end() {
    let long = "é\\n".repeat(100_000);
    let view =
        usher("peek --strings 2 --arrays 2", format!(r#"["{long}",1,"{long}",2]"#)).printed();
    assert_eq!(compact(view), r#"["é\n...200000 chars",1,"...4 elems"]"#);
}
