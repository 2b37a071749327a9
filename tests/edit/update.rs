//! `update`, with the types that programs keep their settings in.

use crate::assert_edit;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::atomic::{AtomicU32, Ordering};
use usher_json::edit::Editor;

#[track_caller]
fn check<T: Serialize + DeserializeOwned>(text: &str, change: impl Fn(&mut T), expected: &str) {
    assert_edit(Editor::hjson, text, |file| file.update(&change).unwrap(), expected);
}

#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
struct Config {
    retries: u8,
    ratio: f32,
    version: String,
    #[serde(alias = "colour", skip_serializing_if = "Option::is_none")]
    color: Option<String>,
    log: Log,
    server: Server,
    servers: Vec<Server>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tags: Vec<String>,
}

#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
struct Log {
    level: u8,
    file: String,
}

#[derive(Serialize, Deserialize, Default)]
struct Server {
    host: String,
    #[serde(default)]
    port: u16,
}

#[test]
fn only_the_difference_is_applied() {
    let text = "# tries\nretries: 2 # at most\nratio: 0.10\nversion: 1.10\nunknown: [1,2]\n";
    check(text, |_: &mut Config| (), text);
    check(text, |it: &mut Config| it.retries += 1, &text.replace("2 #", "3 #"));
    check(text, |it: &mut Config| it.ratio = 0.3, &text.replace("0.10", "0.3"));
    check("a: x\n", |it: &mut Config| it.color = Some("red".into()), "a: x\ncolor: red\n");
    check("a: x\n# c\ncolor: red\n", |it: &mut Config| it.color = None, "a: x\n");
    check("tags: [\n  x\n]\n", |it: &mut Config| it.tags.clear(), "");
}

#[test]
fn a_default_is_added_only_if_the_type_needs_it() {
    check("a: x\n", |it: &mut Config| it.log.level = 1, "a: x\nlog: {\n  level: 1\n}\n");
    check(
        "a: x\n",
        |it: &mut Config| (it.log.level, it.server.port) = (1, 80),
        "a: x\nlog: {\n  level: 1\n}\nserver: {\n  host: \"\"\n  port: 80\n}\n",
    );

    #[derive(Serialize, Deserialize)]
    struct Limits {
        #[serde(default = "usual")]
        sizes: BTreeMap<String, u8>,
    }
    fn usual() -> BTreeMap<String, u8> {
        [("small".into(), 1)].into()
    }
    let add = |it: &mut Limits| it.sizes.extend([("big".into(), 9)]);
    check("a: x\n", add, "a: x\nsizes: {\n  big: 9\n  small: 1\n}\n");
}

#[test]
fn a_default_that_is_new_each_time_is_not_added() {
    #[derive(Serialize, Deserialize)]
    struct Run {
        count: u8,
        #[serde(default = "next_id")]
        id: u32,
    }
    fn next_id() -> u32 {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        NEXT.fetch_add(1, Ordering::Relaxed)
    }
    check("count: 1\n", |it: &mut Run| it.count = 2, "count: 2\n");
}

#[test]
fn a_field_is_changed_under_the_name_that_the_text_gives_it() {
    check("colour: red\n", |it: &mut Config| it.color = Some("blue".into()), "colour: blue\n");
    check("a: x\ncolour: red\n", |it: &mut Config| it.color = None, "a: x\n");
}

#[test]
fn elements_keep_their_comments_wherever_they_go() {
    let text = "[\n  # one\n  1,\n  2, # two\n  3 # three\n]";
    let check = |change: fn(&mut Vec<u8>), expected| check(text, change, expected);
    check(|it| it.insert(0, 0), "[\n  0,\n  # one\n  1,\n  2, # two\n  3 # three\n]");
    check(|it| it.insert(2, 0), "[\n  # one\n  1,\n  2, # two\n  0,\n  3 # three\n]");
    check(|it| it.retain(|n| *n > 1), "[\n  2, # two\n  3 # three\n]");
    check(|it| it[1] = 3, "[\n  # one\n  1,\n  3, # two\n  3 # three\n]");
    check(|it| it.reverse(), "[\n  3, # three\n  2, # two\n  # one\n  1\n]");
    check(|it| it.rotate_left(1), "[\n  2, # two\n  3, # three\n  # one\n  1\n]");
}

#[test]
fn a_changed_element_is_not_taken_for_a_removed_one() {
    check(
        "servers: [\n  {host: 'a', x: 1} # a\n  {host: 'b', y: 2} # b\n]\n",
        |it: &mut Config| {
            it.servers.remove(0);
            it.servers[0].port = 80;
        },
        "servers: [\n  {host: 'b', y: 2, port: 80} # b\n]\n",
    );
}

#[test]
fn a_new_element_inherits_nothing_from_a_removed_one_that_is_like_it() {
    check(
        "servers: [\n  {host: 'a', port: 1, x: 1} # a\n  {host: 'b', port: 2} # b\n]\n",
        |it: &mut Config| {
            it.servers.remove(0);
            it.servers.push(Server { host: "c".into(), port: 1 });
        },
        "servers: [\n  {host: 'b', port: 2} # b\n  {host: 'c', port: 1}\n]\n",
    );
}

#[test]
fn elements_that_trade_values_are_not_taken_to_trade_places() {
    type Rows = Vec<BTreeMap<String, usher_json::Value>>;
    let text = "[\n  {a: 1, b: 1, id: 'x'} # x\n  {a: 2, b: 2, id: 'y'} # y\n]";
    let trade = |rows: &mut Rows| {
        for (row, number) in rows.iter_mut().zip([2, 1]) {
            row.extend(["a", "b"].map(|key| (key.into(), number.into())));
        }
    };
    check(text, trade, "[\n  {a: 2, b: 2, id: 'x'} # x\n  {a: 1, b: 1, id: 'y'} # y\n]");
    let trade_and_swap = |rows: &mut Rows| {
        trade(rows);
        rows.reverse();
    };
    check(text, trade_and_swap, "[\n  {a: 1, b: 1, id: 'y'} # y\n  {a: 2, b: 2, id: 'x'} # x\n]");
}

#[test]
fn a_renamed_element_is_found_by_what_it_still_has() {
    check(
        "servers: [\n  {host: 'a', port: 1} # a\n  {host: 'b', port: 2} # b\n]\n",
        |it: &mut Config| it.servers = vec![Server { host: "c".into(), port: 2 }],
        "servers: [\n  {host: 'c', port: 2} # b\n]\n",
    );
}

#[test]
fn a_set_keeps_the_order_of_the_text() {
    let text = "[\n  3 # three\n  1 # one\n  2 # two\n  1\n]";
    let expected = "[\n  3 # three\n  2 # two\n  0\n]";
    check(text, |it: &mut BTreeSet<u8>| *it = [0, 2, 3].into(), expected);
    check(text, |it: &mut HashSet<u8>| *it = [0, 2, 3].into(), expected);
    check("[3, 1, 2]", |it: &mut BTreeSet<u8>| it.retain(|n| *n != 1), "[3, 2]");
}

#[test]
fn a_variant_is_replaced_by_another() {
    #[derive(Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Memory {
            #[serde(default)]
            size: u8,
            shared: bool,
        },
        Disk {
            size: u8,
        },
    }
    check(
        "# where\nkind: Memory\nshared: true\nnote: x\n",
        |it: &mut Store| *it = Store::Disk { size: 0 },
        "# where\nkind: Disk\nnote: x\nsize: 0\n",
    );
}

#[derive(Serialize, Deserialize)]
struct User {
    name: String,
    #[serde(default)]
    level: u8,
}

fn eve() -> User {
    User { name: "eve".into(), level: 0 }
}

#[track_caller]
fn refusal<T: Serialize + DeserializeOwned>(
    text: &str,
    change: impl FnOnce(&mut T),
) -> usher_json::Error {
    let mut file = Editor::hjson(text).unwrap();
    let error = file.update(change).unwrap_err();
    assert_eq!(file.as_str(), text);
    error
}

#[test]
fn a_replacement_inherits_neither_keys_nor_comments() {
    let replace_last = |users: &mut Vec<User>| *users.last_mut().unwrap() = eve();
    for (text, pointer) in [
        (r#"[{"name":"ann"},{"name":"bob","admin":true}]"#, "/1"),
        (r#"[{"name":"bob","admin":true}]"#, "/0"),
        (r#"[{"name":"ann","level":0},{"name":"bob","level":0,"admin":true}]"#, "/1"),
    ] {
        let error = refusal(text, replace_last);
        assert!(error.to_string().contains("`set`") && error.pointer() == pointer, "{error}");
    }
    check("[\n  {name: 'bob'} # boss\n]", replace_last, "[\n  {name: 'eve', level: 0}\n]");
    refusal("[{name: 'a', admin: true}, {name: 'a'}]", |users: &mut Vec<User>| {
        drop(users.remove(0))
    });
}

#[test]
fn an_alias_is_not_guessed_from_equal_values() {
    #[derive(Serialize, Deserialize)]
    struct Flags {
        #[serde(alias = "colour")]
        color: bool,
    }
    let text = "verify_tls: true\ncolour: true\nother: true\n";
    check(text, |it: &mut Flags| it.color = false, &text.replace("colour: true", "colour: false"));
}

#[test]
fn an_aliased_object_that_lacks_a_default_is_changed_or_removed() {
    #[derive(Serialize, Deserialize)]
    struct Network {
        #[serde(alias = "http_proxy", skip_serializing_if = "Option::is_none")]
        proxy: Option<Server>,
    }
    let text = "http_proxy: {host: 'a', x: 1}\nother: 1\n";
    let rename = |it: &mut Network| it.proxy.as_mut().unwrap().host = "b".into();
    check(text, rename, &text.replace("'a'", "'b'"));
    check(text, |it: &mut Network| it.proxy = None, "other: 1\n");
}

#[test]
fn a_change_that_a_repeated_key_would_hide_is_an_error() {
    #[derive(Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Disk { size: u8 },
    }
    #[derive(Serialize, Deserialize)]
    struct Both {
        #[serde(flatten)]
        store: Store,
        #[serde(flatten)]
        rest: BTreeMap<String, usher_json::Value>,
    }
    let text = "kind: Disk\nsize: 1\nx: 1\n";
    assert_eq!(
        refusal(text, |it: &mut Both| it.store = Store::Disk { size: 2 }).pointer(),
        "/size"
    );
    check(
        text,
        |it: &mut Both| drop(it.rest.insert("x".into(), 2.into())),
        "kind: Disk\nsize: 1\nx: 2\n",
    );
}

#[test]
fn a_list_that_is_filtered_on_reading_gets_the_new_order() {
    #[derive(Serialize, Deserialize)]
    struct Names(#[serde(deserialize_with = "without_blanks")] Vec<String>);
    fn without_blanks<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<String>, D::Error> {
        Vec::<String>::deserialize(from)
            .map(|all| all.into_iter().filter(|it| !it.is_empty()).collect())
    }
    let text = r#"["a","","b"]"#;
    check(text, |it: &mut Names| it.0.insert(0, "first".into()), r#"["first","a","","b"]"#);
    check(text, |it: &mut Names| it.0.reverse(), r#"["","b","a"]"#);
    refusal(text, |it: &mut Names| it.0.push(String::new()));
}

#[test]
fn an_integer_that_becomes_a_float_is_written() {
    #[derive(Serialize, Deserialize)]
    #[serde(untagged)]
    enum Size {
        Pixels(u32),
        Ratio(f64),
    }
    check("[1, 2]", |it: &mut Vec<Size>| it[0] = Size::Ratio(1.0), "[1.0, 2]");
    check("[1, 2]", |it: &mut Vec<f64>| it[0] = 3.5, "[3.5, 2]");
}

#[test]
fn a_struct_that_is_omitted_when_empty_keeps_its_unknown_keys() {
    #[derive(Serialize, Deserialize)]
    struct Outer {
        #[serde(default, with = "usher_json::omitempty")]
        log: Log,
    }
    check("log: {level: 1, x: 1}", |it: &mut Outer| it.log.level = 0, "log: {x: 1}");
    check("log: {x: 1}", |it: &mut Outer| it.log.level = 1, r#"log: {x: 1, level: 1, file: ""}"#);
}

#[test]
fn a_default_that_is_not_finite_does_not_block_other_changes() {
    #[derive(Serialize, Deserialize)]
    struct Limit {
        count: u8,
        #[serde(default = "unlimited")]
        max: f64,
    }
    fn unlimited() -> f64 {
        f64::INFINITY
    }
    check("count: 1\n", |it: &mut Limit| it.count = 2, "count: 2\n");
    assert_eq!(refusal("count: 1\n", |it: &mut Limit| it.max = f64::NAN).pointer(), "/max");
}
