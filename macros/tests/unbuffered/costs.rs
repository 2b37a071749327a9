//! Nesting costs no more than with serde's derive. Work is counted, not timed.

use crate::pairs::routes;
use serde::{Deserialize, Deserializer};
use std::cell::Cell;
use usher_json::usher;

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

/// Counts how often its `T` is read.
#[derive(Debug)]
struct Counted<T>(#[allow(dead_code)] Box<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Counted<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        assert!(READS.get() < 20_000, "the work has run away");
        Box::deserialize(from).map(Self)
    }
}

fn nest(depth: usize, (before, core, after): (&str, &str, &str)) -> String {
    [before.repeat(depth), core.into(), after.repeat(depth)].concat()
}

#[usher]
#[derive(Debug, Deserialize)]
#[serde(tag = "type")]
#[allow(dead_code)]
enum Tree {
    Branch { left: Counted<Tree>, right: Vec<u8> },
    Leaf { text: String },
}

#[test]
fn tags_that_come_last_at_every_level() {
    let leaf = format!(r#"{{"text": "{}", "type": "Leaf"}}"#, "x".repeat(5000));
    let [shallow, deep] = [10, 100].map(|depth| {
        let json = nest(depth, (r#"{"left": "#, &leaf, r#", "right": [1, 2], "type": "Branch"}"#));
        assert!(routes::<Tree>(&json).iter().all(|(_, result)| result.is_ok()));
        READS.take()
    });
    assert!(shallow > 0 && deep <= 11 * shallow, "{shallow} reads grew to {deep}");
}

#[test]
fn a_variant_that_serde_refuses_at_once_is_not_read_to_the_bottom() {
    #[derive(Debug, Deserialize)]
    #[allow(dead_code)]
    struct Link {
        next: Option<Counted<Node>>,
    }

    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(tag = "type")]
    #[allow(dead_code)]
    enum Node {
        Tagged(Link),
        #[serde(untagged)]
        First {
            a: u8,
            #[serde(flatten)]
            link: Link,
        },
        #[serde(untagged)]
        Second {
            b: u8,
            #[serde(flatten)]
            link: Link,
        },
    }

    for before in [r#"{"next": "#, r#"{"type": "Tagged", "next": "#] {
        let json = nest(30, (before, "null", r#", "b": 1, "type": "x"}"#));
        let results = routes::<Node>(&json);
        assert!(results.iter().all(|(_, result)| matches!(result, Ok(Node::Second { .. }))));
        assert!(READS.take() <= 10 * 30 * results.len());
    }
}

// Only the targets with vector kernels look ahead for keys.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn a_variant_whose_key_is_absent_is_not_tried() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum Message {
        Request {
            id: Counted<u8>,
            method: String,
        },
        Escaped {
            id: Counted<u8>,
            #[serde(rename = "a/b")]
            path: String,
        },
        Failure {
            id: Counted<u8>,
            error: Vec<u8>,
        },
        Success {
            id: Counted<u8>,
            result: u8,
        },
    }

    let read = |json| usher_json::from_str::<Message>(json).unwrap();
    assert!(matches!(
        read(r#"{"id": 1, "x": {"method": 2}, "result": 3}"#),
        Message::Success { .. }
    ));
    // A key that has another spelling rules nothing out.
    assert!(READS.take() <= 2);
    assert!(matches!(read(r#"{"id": 1, "a\/b": "x"}"#), Message::Escaped { .. }));
    assert!(READS.take() <= 1);

    let error = usher_json::from_str::<Message>(r#"{"id": 1}"#).unwrap_err().to_string();
    assert!(error.contains("Request: missing field `method`"), "{error}");
}

#[test]
fn reasons_are_gathered_once_and_stay_short() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum List {
        Number(u8),
        List(Vec<Counted<List>>),
    }

    let results = routes::<List>(&nest(100, ("[", "true", "]")));
    assert!(READS.take() <= 2 * 100 * results.len());
    for (route, result) in results {
        let message = result.unwrap_err().to_string();
        assert!(message.len() < 1000 && message.contains("boolean `true`"), "{route}: {message}");
    }
}

#[test]
fn a_failed_variant_gets_no_position() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum Id {
        Number(#[serde(deserialize_with = "has_no_position")] u8),
        Text(String),
    }

    fn has_no_position<'de, D: Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
        u8::deserialize(from).inspect_err(|error| assert!(!error.to_string().contains(" at line ")))
    }

    assert!(routes::<Vec<Id>>("[1,\n\"a\"]").iter().all(|(_, result)| result.is_ok()));
}
