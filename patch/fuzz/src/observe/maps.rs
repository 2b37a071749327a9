//! Changing a `Map`, at sizes on both sides of where its store changes.

use fastrand::Rng;

use super::json::map::Entry;
use super::json::{self, Map, Value};
use crate::Notes;

pub fn observe(seed: u64, notes: &mut Notes) {
    // No input guides this, so it need not run for each.
    if !seed.is_multiple_of(16) {
        return;
    }
    let rng = &mut Rng::with_seed(seed);
    let range = rng.u32(1..200);
    let key = |rng: &mut Rng| rng.u32(..range).to_string();
    let members: Vec<_> = (0..rng.u32(..120)).map(|n| format!("\"{}\":{n}", key(rng))).collect();
    let mut map: Map<String, Value> =
        json::from_str(&format!("{{{}}}", members.join(","))).unwrap();
    let mut seen = Vec::new();
    for step in 0..60 {
        let (key, value) = (key(rng), Value::from(step));
        seen.push(match rng.u8(..12) {
            0 => map.remove(&key),
            1 => map.get_mut(&key).map(Value::take),
            2 => match map.entry(key) {
                Entry::Occupied(entry) => Some(entry.remove_entry().0.into()),
                Entry::Vacant(entry) => Some(entry.insert(value).clone()),
            },
            3 => {
                map.retain(|other, _| *other != key);
                map.values().next_back().cloned()
            }
            4 => {
                map.append(&mut Map::from_iter([(key, value)]));
                Some(map.iter_mut().len().into())
            }
            #[cfg(feature = "preserve_order")]
            5 => map.shift_remove(&key),
            #[cfg(feature = "preserve_order")]
            6 => map.shift_insert(rng.usize(..map.len().max(1)), key, value),
            7 => map.get(key.as_str()).cloned(),
            _ => map.insert(key, value),
        });
    }
    let reversed: Map<_, _> = map.clone().into_iter().rev().collect();
    notes.push(("a Map", format!("{seen:?} {map:?} {reversed:?} {}", map == reversed)));
    map.sort_keys();
    notes.push(("a sorted Map", format!("{:?} {:?}", map.keys(), map.iter())));
}
