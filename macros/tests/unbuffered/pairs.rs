//! Types that are declared twice, with `#[usher]` and without, and a generator of texts on which to
//! compare the two. The fuzz target `enums` uses this file too.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::Read;
use usher_json::{Document, Error, Value, hjson};

macro_rules! twice {
    ($($item:item)*) => {
        #[allow(dead_code, reason = "the fields are compared through `Debug`")]
        pub mod unbuffered {
            use super::*;
            $(#[usher_json::usher] #[derive(Debug, Deserialize)] $item)*
        }

        #[allow(dead_code, reason = "the fields are compared through `Debug`")]
        pub mod buffered {
            use super::*;
            $(#[derive(Debug, Deserialize)] $item)*
        }
    };
}

type Others = BTreeMap<String, Value>;

// All use the same few keys, each for one sort of value, so that a random text often fits.
twice! {
    pub struct Pair { n: u32, #[serde(alias = "alias")] s: Option<String> }

    pub struct Nothing;

    pub enum Plain { A(u32), B { n: u32 }, #[serde(rename = "s")] Text(String) }

    #[serde(tag = "t")]
    pub enum Internal {
        A { n: u32, #[serde(default)] s: String },
        #[serde(alias = "Z")]
        B { list: Vec<Internal>, c: Option<Box<Internal>> },
        C,
        D(Pair),
        E(Others),
        F(Inner),
        G { n: Option<u32>, #[serde(flatten)] pair: Pair2, #[serde(flatten)] others: Others },
        H(Untagged),
        I(Plain),
        J(Nothing),
    }

    pub struct Pair2 { s: String, #[serde(default)] m: i64 }

    #[serde(tag = "u", deny_unknown_fields)]
    pub enum Inner { A { n: u32 }, B {}, C, D(Option<Pair>), E(()) }

    #[serde(tag = "t", content = "c")]
    pub enum Adjacent {
        A(Box<Adjacent>),
        B { n: u32, s: Option<String> },
        C,
        D(Option<Pair>),
        E(u32, #[serde(default)] String),
        F(Value),
        G { #[serde(flatten)] inner: Inner },
    }

    #[serde(tag = "t", content = "c", deny_unknown_fields)]
    pub enum Strict { A(Value), B { n: u32 }, C, #[serde(other)] Other }

    #[serde(untagged)]
    pub enum Untagged {
        Null,
        Number(u32),
        Both { n: u32, s: String },
        Tuple(u32, String),
        Inner(Inner),
        Parent { c: Box<Untagged>, m: i64 },
        Flat { list: Vec<Value>, #[serde(flatten)] others: Others },
        Pair(Pair),
        List(Vec<Untagged>),
        Text(String),
    }

    #[serde(untagged)]
    pub enum Keyed {
        Float(f64),
        Flag(bool),
        Both { list: Vec<Value>, alias: String },
        Aliased { #[serde(alias = "alias")] name: String, n: u32 },
        With { #[serde(deserialize_with = "or_none")] list: Option<Pair>, s: String },
        Optional { list: Option<Vec<Keyed>>, #[serde(default)] alias: String, m: i64 },
        Nested { list: Vec<Keyed>, #[serde(flatten)] pair: Pair },
        List(Vec<Value>),
        Text(String),
        Null,
    }

    #[serde(tag = "t")]
    pub enum Partly {
        A { n: u32 },
        B(Pair2),
        #[serde(untagged)]
        Text { s: String },
        #[serde(untagged)]
        Any(Value),
    }

    pub enum External {
        A { n: u32, #[serde(flatten)] others: Others },
        B(u32, String),
        C,
        #[serde(rename = "c")]
        Child { n: Option<u32> },
        #[serde(untagged)]
        Pair(Pair),
    }

    pub struct Record {
        n: u32,
        #[serde(flatten)] pair: Pair2,
        list: Option<Vec<Record>>,
        #[serde(flatten)] others: Others,
    }

    pub struct Event { m: Option<i64>, #[serde(flatten)] kind: Adjacent, #[serde(flatten)] others: Others }

    pub struct Last { m: Option<i64>, #[serde(flatten)] kind: Adjacent, n: Option<u32>, #[serde(rename = "é")] odd: Option<Value> }

    pub struct Perhaps { #[serde(flatten)] pair: Option<Pair>, #[serde(flatten)] last: Option<Wrapped>, m: Option<i64> }

    pub struct Wrapped { #[serde(flatten)] kind: Option<Strict>, list: Option<Value> }

    pub struct Shared { #[serde(flatten)] kind: Internal, m: Option<i64>, #[serde(flatten)] others: Others }

    pub struct Maybe {
        #[serde(flatten)] pair: Option<Pair>,
        #[serde(flatten)] kind: Option<Option<Adjacent>>,
        #[serde(flatten)] plain: Option<Plain>,
        #[serde(flatten)] record: Option<Record>,
        #[serde(flatten)] others: Others,
    }

    pub struct Chosen {
        m: Option<i64>,
        #[serde(flatten)] first: Partly,
        #[serde(flatten)] nothing: (),
        #[serde(flatten)] second: Option<External>,
        #[serde(flatten)] third: Option<Untagged>,
    }

    #[serde(deny_unknown_fields)]
    pub struct Closed { n: Option<u32>, #[serde(flatten)] pair: Pair2, #[serde(flatten)] kind: Option<Strict> }

    pub struct Forgiving { #[serde(deserialize_with = "or_none", default)] c: Option<Internal>, #[serde(flatten)] pair: Pair }
}

/// Swallows the error of a value.
fn or_none<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Option<T>, D::Error> {
    Ok(T::deserialize(from).ok())
}

/// One of the types above, in both of its forms.
pub struct TypePair {
    #[allow(dead_code, reason = "the fuzz target does not use it")]
    pub name: &'static str,
    /// Returns whether serde's derive reads a text.
    #[allow(dead_code, reason = "the fuzz target takes any text")]
    pub fits: fn(&str) -> bool,
    /// Asserts that both forms agree on a text, and returns whether they read it.
    pub compare: fn(&str) -> bool,
}

macro_rules! pairs {
    ($($name:ident $(by $compare:ident)?),*) => {
        &[$(TypePair {
            name: stringify!($name),
            fits: |json| usher_json::from_str::<buffered::$name>(json).is_ok(),
            compare: [$($compare,)? agree::<unbuffered::$name, buffered::$name>][0],
        }),*]
    };
}

pub const PAIRS: &[TypePair] = pairs!(
    Internal, Adjacent, Strict, Untagged, Keyed, Partly, External, Record, Event, Last, Perhaps,
    Shared, Maybe, Chosen, Forgiving, Closed by compare_closed
);

/// Under `deny_unknown_fields`, serde's derive drops the keys of a flattened `Option` that fails.
/// With the attribute they count as unknown.
fn compare_closed(json: &str) -> bool {
    let is_none = |closed: buffered::Closed| format!("{closed:?}").ends_with("kind: None }");
    let has_other_keys =
        |object: Others| object.keys().any(|key| !["n", "s", "m"].contains(&key.as_str()));
    // A `Value` has only the last of two equal keys, so it may be read where the text is not.
    let of_value = usher_json::from_str(json).and_then(usher_json::from_value);
    if (usher_json::from_str(json).is_ok_and(is_none) || of_value.is_ok_and(is_none))
        && usher_json::from_str(json).is_ok_and(has_other_keys)
    {
        assert!(usher_json::from_str::<unbuffered::Closed>(json).is_err(), "{json}");
        return false;
    }
    agree::<unbuffered::Closed, buffered::Closed>(json)
}

/// Keeps Hjson from reading a number as a string, which it cannot do in serde's buffer.
#[usher_json::usher]
#[derive(Deserialize)]
#[serde(untagged)]
enum Literal<T> {
    Only(T),
}

/// Asserts that every reader makes the same value of `json` for `T` as for `Buffered`, or fails for
/// both with errors of one category. Returns whether the value was read.
pub fn agree<T: DeserializeOwned + Debug, Buffered: DeserializeOwned + Debug>(json: &str) -> bool {
    fn shown<T: Debug>(result: &Result<T, Error>) -> Option<String> {
        result.as_ref().ok().map(|value| format!("{value:?}"))
    }

    let of_serde = usher_json::from_str::<Buffered>(json);
    let expected = shown(&of_serde);
    let mut first_error = None;
    // A `Value` has only the last of two equal keys.
    let of_value =
        usher_json::from_str::<Value>(json).map(|value| shown(&Buffered::deserialize(&value)));
    for (route, result) in routes::<T>(json) {
        let result = match route {
            "Hjson" => hjson::from_str(json).map(|Literal::Only(value)| value),
            _ => result,
        };
        let expected = if route.contains("Value") { of_value.as_ref().unwrap() } else { &expected };
        assert_eq!(
            &shown(&result),
            expected,
            "{}, {route}: {json}\n{result:?}",
            std::any::type_name::<T>()
        );
        // In malformed text, either form may meet a data error before the syntax error.
        if let (Err(error), Err(of_serde), Ok(_)) = (result, &of_serde, &of_value) {
            assert_eq!(
                error.classify(),
                of_serde.classify(),
                "{route}: {json}\n{error}\n{of_serde}"
            );
            if crate::COMPARES_FIRST_ERRORS && ["str", "reader"].contains(&route) {
                let error = without_position(error);
                assert_eq!(first_error.get_or_insert(error.clone()), &error, "{route}: {json}");
            }
        }
    }
    expected.is_some()
}

/// What each of our readers makes of `json`. Bad JSON may be good Hjson, and makes no tree.
pub fn routes<T: DeserializeOwned>(json: &str) -> Vec<(&'static str, Result<T, Error>)> {
    let mut results = vec![
        ("str", usher_json::from_str(json)),
        ("reader", usher_json::from_reader(Trickle(json.as_bytes()))),
    ];
    if let Ok(value) = usher_json::from_str::<Value>(json) {
        results.push(("Hjson", hjson::from_str(json)));
        results.push(("&Value", T::deserialize(&value)));
        results.push(("Value", usher_json::from_value(value)));
        results.push((
            "Document",
            Document::parse(json.as_bytes()).and_then(|it| T::deserialize(it.root())),
        ));
    }
    results
}

/// The path and the message of `error`.
pub fn without_position(error: Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(text.as_str(), |(message, _)| message).into()
}

/// Gives a few bytes at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(1 + self.0.len() % 7);
        self.0.read(&mut buffer[..count])
    }
}

/// Writes texts of the keys and tags that the types have. `choose(n)` gives a number below `n`.
///
/// No number in them is small enough to be taken for a variant's index, and no tag has `{}`
/// for its content. serde's buffer takes both.
pub struct Generator<F> {
    pub choose: F,
    pub text: String,
}

impl<F: FnMut(usize) -> usize> Generator<F> {
    pub fn value(&mut self, depth: usize) {
        match (self.choose)(if depth == 0 { 4 } else { 16 }) {
            0 => self.one_of(&["null", "true", "-25", "12.5", "4294967296"]),
            1 => self.one_of(&["17", "40"]),
            2 => self.one_of(&[
                r#""x""#,
                r#""é\n""#,
                r#""a long string, to fill a reader's window""#,
            ]),
            3 => self.tag(),
            4 | 5 => self.list(depth, |this, index| match index {
                0 if (this.choose)(2) == 0 => this.tag(),
                _ => this.value(0),
            }),
            _ => self.object(depth),
        }
    }

    fn object(&mut self, depth: usize) {
        let mut keys = vec![
            "t", "t", "n", "n", "s", "s", "c", "c", "u", "u", "m", "list", "alias", "A", "B", "é",
        ];
        self.text.push('{');
        for index in 0..(self.choose)(7) {
            let key = keys[(self.choose)(keys.len())];
            if (self.choose)(16) != 1 {
                keys.retain(|other| *other != key);
            }
            self.one_of(if index == 0 { &["", "", "\n  "] } else { &[",", ",", ", ", " ,\n  "] });
            self.text += &match (self.choose)(12) {
                1 if key.is_ascii() => {
                    let (start, last) = key.split_at(key.len() - 1);
                    format!(r#""{start}\u00{:x}""#, last.as_bytes()[0])
                }
                _ => format!("{key:?}"),
            };
            self.one_of(&[":", ":", ":", ": ", ": ", " : ", ":  ", "\n:"]);
            match key {
                "t" | "u" => match (self.choose)(32) {
                    1 => self.value(0),
                    2 => self.one_of(&[r#"{"C": null}"#, r#"{"B": 17}"#, r#"["A"]"#, "{}"]),
                    _ => self.tag(),
                },
                _ if (self.choose)(16) == 1 => self.value(depth - 1),
                "n" | "m" | "A" => self.one_of(&["17", "40", "99"]),
                "s" | "alias" => self.one_of(&[r#""x""#, r#""y\"""#]),
                "list" => self.list(depth, |this, _| this.value(depth - 1)),
                _ => self.value(depth - 1),
            }
        }
        self.one_of(&["}", "}", "\n}"]);
    }

    fn list(&mut self, depth: usize, element: impl Fn(&mut Self, usize)) {
        self.text.push('[');
        for index in 0..(self.choose)(if depth > 1 { 4 } else { 3 }) {
            self.one_of(if index == 0 { &[""] } else { &[",", ", "] });
            element(self, index);
        }
        self.text.push(']');
    }

    fn tag(&mut self) {
        let letter = b"AAABBBCCDDEEFFGGHHIJZQ"[(self.choose)(22)];
        self.text += &format!("\"{}\"", char::from(letter));
    }

    fn one_of(&mut self, texts: &[&str]) {
        self.text += texts[(self.choose)(texts.len())];
    }
}
