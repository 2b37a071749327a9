//! A random `update` of a file that has aliases, defaults and keys that its type does not read.

use super::Choose;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use usher_json::edit::Editor;
use usher_json::{OmitAlways, Value, json};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Config {
    #[serde(alias = "colour")]
    color: bool,
    #[serde(alias = "http_proxy", skip_serializing_if = "Option::is_none")]
    proxy: Option<User>,
    #[serde(with = "usher_json::omitempty")]
    limits: Limits,
    users: Vec<User>,
    sizes: BTreeMap<String, Size>,
    password: OmitAlways<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Limits {
    #[serde(alias = "maximum")]
    max: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct User {
    name: String,
    #[serde(default, alias = "rank")]
    level: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Size {
    Pixels(u8),
    Ratio(f64),
}

/// Adds `value` to `object` under one of `keys`, or not at all.
fn maybe(object: &mut Value, keys: &[&str], value: Value, choose: Choose<'_>) {
    if let Some(key) = keys.get(choose(keys.len() + 1)) {
        object[key] = value;
    }
}

/// The unread key `owner` repeats the name, which shows whose it is.
fn user(name: &str, choose: Choose<'_>) -> Value {
    let mut user = json!({"name": name});
    maybe(&mut user, &["level", "rank"], choose(2).into(), choose);
    maybe(&mut user, &["owner"], name.into(), choose);
    user
}

fn file(choose: Choose<'_>) -> Value {
    let (mut file, mut limits) = (json!({"verify": true, "password": "x"}), json!({"other": 1}));
    maybe(&mut file, &["color", "colour"], true.into(), choose);
    maybe(&mut file, &["proxy", "http_proxy"], user("proxy", choose), choose);
    maybe(&mut limits, &["max", "maximum"], choose(2).into(), choose);
    maybe(&mut file, &["limits"], limits, choose);
    maybe(&mut file, &["sizes"], json!({"a": 1}), choose);
    file["users"] = (0..choose(4)).map(|at| user(&format!("u{at}"), choose)).collect();
    file
}

fn change(config: &mut Config, choose: Choose<'_>) {
    let (count, level) = (config.users.len(), choose(2) as u8);
    match choose(9) {
        0 => config.color ^= true,
        1 => config.proxy = None,
        2 => config.proxy = Some(User { name: "proxy".into(), level }),
        3 => config.limits.max = level,
        4 => drop(config.sizes.insert("a".into(), Size::Ratio(1.0))),
        5 if count > 0 => drop(config.users.remove(choose(count))),
        6 if count > 0 => config.users[choose(count)].level = level + 2,
        7 => config.users.reverse(),
        _ => config.users.insert(choose(count + 1), User { name: format!("new{count}"), level: 9 }),
    }
}

/// Checks one update, and returns whether the editor accepted it.
pub fn check_update(choose: Choose<'_>) -> bool {
    let old = file(choose);
    let text = format!("{old:#}");
    let mut editor = [Editor::json, Editor::hjson][choose(2)](&text).unwrap();
    let mut wanted: Config = editor.get("").unwrap().unwrap();
    (0..=choose(3)).for_each(|_| change(&mut wanted, choose));
    if editor.update(|config: &mut Config| *config = wanted.clone()).is_err() {
        assert_eq!(editor.as_str(), text);
        return false;
    }
    let (new, context) =
        (editor.get::<Value>("").unwrap().unwrap(), format!("{text} became {editor}"));
    assert_eq!(editor.get("").unwrap().as_ref(), Some(&wanted), "{context}");
    for pointer in ["/verify", "/password", "/limits/other"] {
        assert_eq!(new.pointer(pointer), old.pointer(pointer), "{context}");
    }
    let users = |file: &Value| {
        let proxies = ["proxy", "http_proxy"].into_iter().filter_map(|key| file.get(key));
        Vec::from_iter(file["users"].as_array().unwrap().iter().chain(proxies).cloned())
    };
    for user in users(&new) {
        let earlier = users(&old).into_iter().find(|it| it["name"] == user["name"]);
        assert_eq!(user.get("owner"), earlier.as_ref().and_then(|it| it.get("owner")), "{context}");
    }
    true
}
