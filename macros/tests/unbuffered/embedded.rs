//! Embedded structs as Go has them. The expected texts and values are recorded from Go 1.26.

use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use usher_json::{Merge, Options, ReadOptions, from_str_with_options, json, usher};
use usher_json::{hjson, to_string, to_string_with_options, to_value};

#[derive(Serialize, Deserialize, Default, Debug, PartialEq)]
#[serde(default)]
struct Base {
    zone: String,
    id: u8,
    area: u8,
}

#[usher]
#[derive(Serialize, Deserialize, Default, Debug, PartialEq)]
#[serde(default)]
struct Middle {
    y: u8,
    #[serde(flatten)]
    base: Base,
    labels: HashMap<String, u8>,
}

#[usher]
#[derive(Serialize, Deserialize, Default, Debug, PartialEq)]
#[serde(default)]
struct Outer {
    name: String,
    #[serde(flatten)]
    middle: Middle,
    id: String,
    b: bool,
}

fn base() -> Base {
    Base { zone: "z".into(), id: 7, area: 2 }
}

fn outer() -> Outer {
    let labels = [("b".into(), 1), ("a".into(), 2)].into();
    let middle = Middle { y: 1, base: base(), labels };
    Outer { name: "n".into(), middle, id: "outer".into(), b: true }
}

fn go(value: &impl Serialize) -> String {
    to_string_with_options(value, &Options::go()).unwrap()
}

#[test]
fn fields_keep_their_order_and_only_maps_are_sorted() {
    let compact =
        r#"{"name":"n","y":1,"zone":"z","area":2,"labels":{"a":2,"b":1},"id":"outer","b":true}"#;
    assert_eq!(go(&outer()), compact);
    let indented = "{\n \"name\": \"n\",\n \"y\": 1,\n \"zone\": \"z\",\n \"area\": 2,\n \"labels\": \
                    {\n  \"a\": 2,\n  \"b\": 1\n },\n \"id\": \"outer\",\n \"b\": true\n}";
    assert_eq!(to_string_with_options(&outer(), &Options::go().indent(" ")).unwrap(), indented);
    assert_eq!(
        to_string_with_options(&outer(), &Options::new().sort_keys(true)).unwrap(),
        r#"{"area":2,"b":true,"id":"outer","labels":{"a":2,"b":1},"name":"n","y":1,"zone":"z"}"#
    );
}

#[test]
fn a_flattened_map_is_sorted_in_its_place_and_cannot_repeat_a_field() {
    #[usher]
    #[derive(Serialize)]
    struct Open {
        z: u8,
        #[serde(flatten)]
        rest: HashMap<&'static str, u8>,
        a: u8,
    }
    let open = Open { z: 1, rest: [("y", 2), ("a", 9), ("c", 3), ("b", 4)].into(), a: 5 };
    assert_eq!(go(&open), r#"{"z":1,"b":4,"c":3,"y":2,"a":5}"#);
}

#[test]
fn an_outer_field_hides_an_embedded_one_in_every_format() {
    let outer = outer();
    for text in [to_string(&outer), hjson::to_string(&outer)].map(Result::unwrap) {
        assert_eq!((text.matches("id").count(), text.contains('7')), (1, false), "{text}");
    }
    assert_eq!(serde_json::to_string(&outer).unwrap().matches("\"id\"").count(), 1);
    assert_eq!(to_value(&outer).unwrap()["id"], "outer");

    let text = r#"{"ID":"x","zone":"z","area":null,"y":3}"#;
    let read: Outer = from_str_with_options(text, &ReadOptions::go()).unwrap();
    assert_eq!((read.id.as_str(), read.middle.y), ("x", 3));
    assert_eq!(read.middle.base, Base { zone: "z".into(), id: 0, area: 0 });
}

#[test]
fn of_embedded_fields_with_one_name_only_a_least_deep_one_is_written() {
    #[derive(Serialize)]
    struct A {
        id: u8,
        x: u8,
    }
    #[derive(Serialize)]
    struct B {
        y: u8,
        id: u8,
    }
    #[derive(Serialize)]
    struct Id {
        id: u8,
    }
    #[usher]
    #[derive(Serialize)]
    struct Two<F, S> {
        #[serde(flatten)]
        first: F,
        #[serde(flatten)]
        second: S,
    }

    let both = Two { first: A { id: 1, x: 2 }, second: B { y: 3, id: 4 } };
    assert_eq!(go(&[&both, &both]), r#"[{"x":2,"y":3},{"x":2,"y":3}]"#);
    let indented = to_string_with_options(&both, &Options::go().indent(" ")).unwrap();
    assert_eq!(indented, "{\n \"x\": 2,\n \"y\": 3\n}");
    let near = Two { first: Two { first: &both.first, second: () }, second: &both.second };
    assert_eq!(go(&near), r#"{"x":2,"y":3,"id":4}"#);
    assert_eq!(go(&Two { first: Id { id: 1 }, second: Id { id: 2 } }), "{}");
    // Other options lose nothing, as with serde alone.
    assert_eq!(to_string(&both).unwrap(), r#"{"id":1,"x":2,"y":3,"id":4}"#);
}

#[test]
fn of_embedded_fields_with_one_name_only_a_least_deep_one_is_read() {
    #[derive(Serialize, Deserialize, Default)]
    #[serde(default)]
    struct A {
        id: u8,
        x: u8,
    }
    #[derive(Serialize, Deserialize, Default)]
    #[serde(default)]
    struct B {
        y: u8,
        id: u8,
    }
    #[usher]
    #[derive(Serialize, Deserialize)]
    struct One<T> {
        #[serde(flatten)]
        only: T,
    }
    #[usher]
    #[derive(Serialize, Deserialize)]
    struct Two<F, S> {
        #[serde(flatten)]
        first: F,
        #[serde(flatten)]
        second: S,
    }
    #[usher]
    #[derive(Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged<T> {
        Number(u8),
        Object(T),
    }
    /// Returns every field that has been read, in the order of declaration.
    fn read<T: Serialize + serde::de::DeserializeOwned>(options: ReadOptions) -> String {
        let text = r#"{"x":1,"ID":2,"y":3}"#;
        let shown = |read: usher_json::Result<T>| match read {
            Ok(value) => to_string(&value).unwrap().replace(['"', '{', '}'], ""),
            Err(error) => error.reason(),
        };
        let direct = shown(from_str_with_options(text, &options));
        assert_eq!(shown(usher_json::from_reader_with_options(text.as_bytes(), &options)), direct);
        assert_eq!(shown(hjson::from_str_with_options(text, &options)), direct);
        direct
    }

    let go = ReadOptions::go;
    assert_eq!(read::<Two<A, B>>(go()), "id:0,x:1,y:3,id:0");
    assert_eq!(read::<Two<One<A>, B>>(go()), "id:0,x:1,y:3,id:2");
    assert_eq!(read::<Two<A, One<B>>>(go()), "id:2,x:1,y:3,id:0");
    assert_eq!(read::<Two<One<Option<A>>, One<Box<B>>>>(go()), "id:0,x:1,y:3,id:0");
    assert_eq!(read::<Two<Two<A, B>, One<One<B>>>>(go()), "id:0,x:1,y:3,id:0,y:0,id:0");
    assert_eq!(read::<Two<Two<A, One<One<A>>>, One<One<B>>>>(go()), "id:2,x:1,id:0,x:0,y:3,id:0");

    assert_eq!(read::<Untagged<Two<One<A>, B>>>(go()), "id:0,x:1,y:3,id:2");

    let strict = || go().deny_unknown_fields(true);
    assert_eq!(read::<Two<A, B>>(strict()), "unknown field `ID`");
    assert_eq!(read::<Two<One<A>, B>>(strict()), "id:0,x:1,y:3,id:2");
    // Other options keep serde's rule.
    let any_case = ReadOptions::new().case_insensitive(true);
    assert_eq!(read::<Two<One<A>, B>>(any_case), "id:2,x:1,y:3,id:2");
}

#[test]
fn an_exact_key_comes_before_one_in_another_case() {
    #[derive(Serialize, Deserialize, Default)]
    #[serde(default)]
    struct Header {
        e: u8,
        #[serde(rename = "T")]
        time: u8,
    }
    #[derive(Serialize, Deserialize, Default)]
    #[serde(default)]
    struct Clock {
        #[serde(rename = "E")]
        time: u8,
    }
    #[usher]
    #[derive(Serialize, Deserialize, Default)]
    #[serde(default)]
    struct Trade {
        t: u8,
        #[serde(flatten)]
        header: Header,
        #[serde(flatten)]
        clock: Clock,
    }

    for options in [ReadOptions::go(), ReadOptions::new().case_insensitive(true)] {
        let again = |text| go(&from_str_with_options::<Trade>(text, &options).unwrap());
        assert_eq!(again(r#"{"E":4,"T":3,"e":2,"t":1}"#), r#"{"t":1,"e":2,"T":3,"E":4}"#);
        assert_eq!(again(r#"{"E":4,"T":3}"#), r#"{"t":0,"e":0,"T":3,"E":4}"#);
    }
}

#[test]
fn merged_structs_keep_their_order_and_none_is_skipped() {
    let merged = Merge((base(), None::<Base>, Some(json!({"id": 8})), json!({"c": 1, "b": 2})));
    assert_eq!(go(&merged), r#"{"zone":"z","id":8,"area":2,"b":2,"c":1}"#);
    assert_eq!(serde_json::to_string(&Merge([None, Some(base())])).unwrap(), go(&base()));
}

#[test]
fn null_leaves_a_default_alone() {
    #[usher]
    #[derive(Serialize, Deserialize)]
    #[serde(default)]
    struct Config {
        #[serde(default = "eighty")]
        port: u16,
        host: String,
        limit: Option<u8>,
        #[usher(bare)]
        n: String,
    }
    fn eighty() -> u16 {
        80
    }
    impl Default for Config {
        fn default() -> Self {
            Self { port: 1, host: "localhost".into(), limit: Some(5), n: "0".into() }
        }
    }

    let text = r#"{"port":null,"host":null,"limit":null,"n":"12"}"#;
    let config: Config = from_str_with_options(text, &ReadOptions::go()).unwrap();
    assert_eq!(go(&config), r#"{"port":80,"host":"localhost","limit":null,"n":12}"#);
    assert!(usher_json::from_str::<Config>(text).is_err());
    assert_eq!(usher_json::from_str::<Config>(r#"{"n":"12"}"#).unwrap().n, r#""12""#);
}

#[test]
fn masking_keeps_the_order_of_fields_and_hides_a_contradicted_tag() {
    let masked = to_string_with_options(&outer(), &Options::go().mask_keys(["zone", "labels"]));
    let expected =
        r#"{"name":"n","y":1,"zone":"***","area":2,"labels":"***","id":"outer","b":true}"#;
    assert_eq!(masked.unwrap(), expected);

    #[usher]
    #[derive(Serialize)]
    #[serde(tag = "zone")]
    enum Tagged {
        North(Base),
    }
    let contradiction = Tagged::North(Base { zone: "SECRET".into(), ..base() });
    assert!(
        to_string(&contradiction).unwrap_err().to_string().starts_with("zone: the content has")
    );
    let masked = to_string_with_options(&contradiction, &Options::new().mask_keys(["zone"]));
    assert!(!masked.unwrap().contains("SECRET"));
}
