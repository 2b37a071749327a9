//! `Map`, with serde_json's ordered map as its model.

use fastrand::Rng;
use std::panic::{AssertUnwindSafe, catch_unwind};
use usher_json::{Map, Value};

/// Does one random thing to a map of either crate, and shows what came of it.
macro_rules! step {
    ($library:ident, $map:ident, $rng:expr, $keys:expr) => {{
        use $library::map::Entry;
        let mut rng: Rng = $rng;
        let (key, value) = (rng.usize(..$keys).to_string(), $library::Value::from(rng.u8(..)));
        let shown: &dyn std::fmt::Debug = match rng.u16(..1000) {
            0..400 => &$map.insert(key, value),
            400..500 => {
                let places = $map.len() + usize::from(!$map.contains_key(&key));
                let index = if rng.bool() { rng.usize(..places) } else { places.saturating_sub(3) };
                &$map.shift_insert(index, key, value)
            }
            500..530 => &$map.remove(&key),
            530..560 => &$map.remove_entry(key.as_str()),
            560..590 => &$map.swap_remove(&key),
            590..620 => &$map.shift_remove(&key),
            620..650 => {
                let near_the_end = $map.keys().nth_back(rng.usize(..3)).cloned();
                &$map.shift_remove_entry(&near_the_end.unwrap_or(key))
            }
            650..750 => &match $map.entry(key) {
                Entry::Vacant(entry) => (entry.key().clone(), entry.insert(value).clone()),
                Entry::Occupied(mut entry) => match rng.u8(..4) {
                    0 => entry.remove_entry(),
                    1 => entry.shift_remove_entry(),
                    2 => (entry.key().clone(), entry.swap_remove()),
                    _ => (entry.get().to_string(), entry.insert(value)),
                },
            },
            750..800 => &$map.entry(key).and_modify(|old| *old = true.into()).or_insert(value),
            800..850 => &$map.get_mut(&key).map($library::Value::take),
            850..860 => &$map.append(&mut [(key, value)].into_iter().collect()),
            860..863 => &$map.retain(|_, _| rng.u8(..8) > 0),
            863..866 => &$map.sort_keys(),
            866..869 => &($map = $map.clone()),
            869 if rng.u8(..4) == 0 => &$map.clear(),
            _ => &($map.get_key_value(&key), $map.len(), $map.is_empty()),
        };
        format!("{shown:?}")
    }};
}

#[test]
fn it_follows_the_model_at_every_size() {
    for keys in [4, 60, 90, 600] {
        let mut rng = Rng::with_seed(keys as u64);
        let (mut map, mut model) = (Map::new(), serde_json::Map::new());
        for turn in 0..5000 {
            let rng = rng.fork();
            let actual = step!(usher_json, map, rng.clone(), keys);
            assert_eq!(actual, step!(serde_json, model, rng, keys));
            if turn % 50 == 0 {
                assert_eq!(format!("{map:?}"), format!("{model:?}"));
                assert!(map.iter().all(|member| map.get_key_value(member.0) == Some(member)));
            }
        }
    }
}

#[test]
fn iterators_go_both_ways_and_know_their_length() {
    let mut map: Map = r#"{"b":1,"a":2,"c":3}"#.parse().unwrap();
    assert!(map.keys().rev().eq(["c", "a", "b"]));
    assert_eq!((map.values().len(), map.iter().nth(1).unwrap().0.as_str()), (3, "a"));
    map.values_mut().next_back().unwrap().take();
    for (key, value) in (&mut map).into_iter().take(1) {
        *value = key.as_str().into();
    }
    assert_eq!(Value::from_iter(map.clone().into_values()).to_string(), r#"["b",2,null]"#);
    assert_eq!(map.into_iter().next_back(), Some(("c".into(), Value::Null)));
}

fn numbered(length: usize) -> Map {
    (0..length).map(|n| (n.to_string(), n.into())).collect()
}

#[test]
fn a_large_map_is_filled_and_emptied_from_its_end() {
    let mut map = numbered(100_000);
    assert!((0..100_000).rev().all(|n| map.shift_remove(&n.to_string()).unwrap() == n));
    assert!(map.is_empty());
}

#[test]
fn a_panic_leaves_the_map_whole() {
    let changes: [fn(&mut Map); 4] = [
        |map| map.retain(|key, _| if key == "9" { panic!("stop") } else { key != "2" }),
        |map| drop(map.shift_insert(101, "new".into(), Value::Null)),
        |map| drop(map.shift_insert(100, "0".into(), Value::Null)),
        |map| map["missing"] = Value::Null,
    ];
    for change in changes {
        let mut map = numbered(100);
        assert!(catch_unwind(AssertUnwindSafe(|| change(&mut map))).is_err());
        assert!(map.keys().all(|key| map[key] == key.parse::<u8>().unwrap()));
    }
}

/// A small map compares a sample of each key's bytes before the whole key.
#[test]
fn keys_that_differ_in_any_one_byte_are_told_apart() {
    for length in 1..=40 {
        let key =
            |at: usize| String::from_iter((0..length).map(|i| if i == at { 'b' } else { 'a' }));
        let map = Map::from_iter((0..length).chain(0..length).map(|at| (key(at), at.into())));
        assert_eq!((map.len(), map.get(&key(length))), (length, None));
        for at in 0..length {
            assert_eq!((&map[&key(at)], &map[key(at).as_str()]), (&at.into(), &at.into()));
        }
    }
}
