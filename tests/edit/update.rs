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
