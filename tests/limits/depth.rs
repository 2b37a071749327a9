//! Deep input is refused before the stack runs out.

use crate::routes::read;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use usher_json::value::RawValue;
use usher_json::{Document, ErrorKind, Options, Truncation, Value, hjson};

/// Frames are several times larger without optimization. A thread has 2 MiB by default.
const STACK: usize = if cfg!(debug_assertions) { 1 << 20 } else { 256 << 10 };

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(STACK).spawn(test).unwrap().join().unwrap();
}

fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

#[derive(Deserialize, Debug)]
struct Nothing {}

#[derive(Deserialize, Debug)]
#[expect(dead_code, reason = "only its depth matters")]
enum Chain {
    Link(Box<Chain>),
}

#[test]
fn every_reader_refuses_deep_input_at_once() {
    on_small_stack(|| {
        for level in ["[", r#"{"a":"#] {
            let text = format!(r#"{{"unknown":{}"#, level.repeat(100_000));
            let errors = [
                read::<Nothing>(&text).unwrap_err(),
                read::<Value>(&text).unwrap_err(),
                read::<serde_json::Value>(&text).unwrap_err(),
                read::<Box<RawValue>>(&text).unwrap_err(),
                Document::parse(text.as_bytes()).unwrap_err(),
            ];
            for error in errors {
                assert_eq!(
                    (error.kind(), error.offset()),
                    (ErrorKind::DepthLimit, 11 + 127 * level.len())
                );
            }
        }
        let error = read::<Chain>(r#"{"Link":"#.repeat(100_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DepthLimit);
    });
}

#[test]
fn the_default_limit_is_128_levels() {
    on_small_stack(|| {
        for (depth, is_ok) in [(128, true), (129, false)] {
            assert_eq!(read::<Value>(nested(depth)).is_ok(), is_ok);
            assert_eq!(read::<IgnoredAny>(nested(depth)).is_ok(), is_ok);
            assert_eq!(Document::parse(nested(depth).as_bytes()).is_ok(), is_ok);
        }
    });
}

#[test]
fn a_struct_of_many_fields_is_written_and_read_128_levels_deep() {
    #[derive(Serialize, Deserialize, Default, PartialEq, Debug)]
    struct Comment {
        id: u64,
        author: String,
        text: String,
        link: Option<String>,
        score: f64,
        votes: i32,
        edited: bool,
        reply: Option<Box<Comment>>,
    }

    on_small_stack(|| {
        let thread = (1..128).fold(Comment::default(), |reply, id| Comment {
            id,
            reply: Some(Box::new(reply)),
            ..Comment::default()
        });
        let roomy = Options::go().truncate(Truncation::new().total_bytes(1 << 20));
        let texts = [
            usher_json::to_string(&thread),
            usher_json::to_string_pretty(&thread),
            usher_json::to_string_with_options(&thread, &roomy),
        ];
        for text in texts {
            assert_eq!(read::<Comment>(text.unwrap()).unwrap(), thread);
        }
        let text = hjson::to_string(&thread).unwrap();
        assert_eq!(hjson::from_str::<Comment>(&text).unwrap(), thread);
    });
}

#[test]
fn text_functions_go_to_10_000_levels_with_no_recursion() {
    on_small_stack(|| {
        let objects = |depth: usize| r#"[{"a":"#.repeat(depth / 2) + "1" + &"}]".repeat(depth / 2);
        for (text, fits) in
            [(nested(10_000), true), (nested(10_001), false), (objects(10_000), true)]
        {
            let results = [
                usher_json::validate(text.as_bytes()),
                usher_json::compact(&mut Vec::new(), text.as_bytes()),
                usher_json::indent(&mut Vec::new(), text.as_bytes(), "", ""),
            ];
            let kinds = results.map(|result| result.err().map(|error| error.kind()));
            assert_eq!(kinds, [(!fits).then_some(ErrorKind::DepthLimit); 3]);
        }
    });
}

#[test]
fn a_deep_raw_value_is_rewritten_with_no_recursion() {
    on_small_stack(|| {
        let text = nested(50_000);
        let mut deserializer = usher_json::Deserializer::from_str(&text);
        deserializer.disable_recursion_limit();
        let raw = <&RawValue>::deserialize(&mut deserializer).unwrap();
        for options in [Options::go(), Options::new().truncate(Truncation::new().all(1))] {
            assert_eq!(usher_json::to_string_with_options(raw, &options).unwrap(), text);
        }
    });
}
