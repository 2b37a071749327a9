//! Generated layers: good ones give what `Value::merge` gives, and planted mistakes are found exactly.

use crate::sources;
use fastrand::Rng;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use usher_json::{ErrorKind, ReadOptions, Value, config, hjson, json};

#[derive(Debug, PartialEq, Deserialize)]
struct Tree {
    address: std::net::IpAddr,
    port: u16,
    name: String,
    pair: (u8, bool),
    list: Vec<Tree>,
    table: BTreeMap<String, Tree>,
    next: Option<Box<Tree>>,
}

/// Makes a tree, and notes the mistakes that it plants.
struct Planter {
    rng: Rng,
    /// One field in this many is wrong.
    odds: u32,
    planted: BTreeSet<(String, String)>,
}

impl Planter {
    fn tree(&mut self, pointer: &str, depth: usize) -> Value {
        let mut tree = json!({});
        for field in ["address", "port", "name", "pair", "list", "table", "next"] {
            let here = format!("{pointer}/{field}");
            let count = self.rng.usize(..=depth.min(2));
            tree[field] = match (self.rng.u32(..self.odds), field) {
                (1, _) => self.plant(here, ErrorKind::InvalidType, json!(true)),
                (2, "pair") => {
                    json!([self.plant(here + "/0", ErrorKind::InvalidValue, json!(300)), true])
                }
                (3, _) if field != "next" => {
                    self.plant(here, ErrorKind::MissingField, Value::Null);
                    continue;
                }
                (_, "address") => json!("192.0.2.1"),
                (_, "port") => json!(self.rng.u16(..)),
                (_, "name") => json!("x"),
                (_, "pair") => json!([1, false]),
                (_, "list") => {
                    (0..count).map(|at| self.tree(&format!("{here}/{at}"), depth - 1)).collect()
                }
                (_, "table") => (0..count)
                    .map(|at| (format!("k{at}"), self.tree(&format!("{here}/k{at}"), depth - 1)))
                    .collect(),
                _ if count > 0 => self.tree(&here, depth - 1),
                _ => continue,
            };
        }
        if self.rng.u32(..self.odds) == 1 {
            tree["extra"] =
                self.plant(format!("{pointer}/extra"), ErrorKind::UnknownField, json!(1));
        }
        tree
    }

    fn plant(&mut self, pointer: String, kind: ErrorKind, value: Value) -> Value {
        self.planted.insert((pointer, format!("{kind:?}")));
        value
    }
}

/// Splits `whole` into a base and a patch. The base also has wrong values that the patch replaces.
fn split(rng: &mut Rng, whole: &Value) -> [Value; 2] {
    let [mut base, mut patch] = [json!({"stale": []}), json!({"stale": null})];
    for (key, value) in whole.as_object().unwrap() {
        match rng.u8(..4) {
            0 => base[key] = value.clone(),
            1 => [base[key], patch[key]] = [json!("wrong"), value.clone()],
            _ if value.is_object() => [base[key], patch[key]] = split(rng, value),
            _ => patch[key] = value.clone(),
        }
    }
    [base, patch]
}

#[test]
fn exactly_the_planted_mistakes_are_found() {
    let mut good = 0;
    for seed in 0..400 {
        let odds = [1, 12, 60][seed as usize % 3];
        let mut planter = Planter { rng: Rng::with_seed(seed), odds, planted: BTreeSet::new() };
        let whole = planter.tree("", 2);
        let [mut base, patch] = split(&mut planter.rng, &whole);
        let texts = [format!("# Hjson\n{}", hjson::to_string(&base).unwrap()), patch.to_string()];
        let (tree, report) =
            config::read::<Tree>(&sources(&[&texts[0], &texts[1]]), &ReadOptions::new());
        let found = report
            .diagnostics()
            .iter()
            .map(|it| (it.pointer().to_owned(), format!("{:?}", it.kind())));
        // Hjson reads `true` as a string where one is expected, so only JSON's surely fails.
        let is_doubtful = |(pointer, _): &(String, String)| {
            report
                .origin(pointer)
                .is_some_and(|(name, span)| name == "0" && &texts[0][span] == "true")
                && (pointer.ends_with("/name") || pointer.ends_with("/address"))
        };
        let mut found = Vec::from_iter(found.filter(|it| !is_doubtful(it)));
        found.sort();
        let planted = Vec::from_iter(planter.planted.iter().filter(|it| !is_doubtful(it)).cloned());
        assert_eq!(found, planted, "seed {seed}: {report}");
        if planter.planted.is_empty() {
            base.merge(&patch);
            assert_eq!(tree, Some(usher_json::from_value(base).unwrap()));
            good += 1;
        }
    }
    assert!(good > 100);
}
