//! Single operations in which a fixed cost shows: tiny texts, errors, and the methods of `Value`,
//! `Map` and `Number`. A switch from serde_json must not make any of them much slower.

use std::convert::Infallible;
use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use serde::{Deserialize, Serialize};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, PATCH, SERDE_JSON, USHER};
use usher_json_benches::timer::Row;

use crate::bench::Bench;

#[derive(Deserialize, Serialize)]
struct Id {
    id: u32,
}

const ORDER: &str = r#"{"id":4711,"paid":true,"total":19.5,"note":null,"buyer":{"name":"Ada",
    "city":"London"},"lines":[{"sku":"A-1","count":2},{"sku":"B-22","count":1}]}"#;

/// Times `$work` on `$input` with each library, which both expressions name as `json`. The results
/// must be equal to serde_json's once they are converted to its `Value`.
macro_rules! row {
    ($bench:ident, $label:literal, $input:expr, |$it:pat_param| $work:expr) => {
        row!(@ $bench, $label, $input, $it, $work; usher_json USHER, patched PATCH, serde_json SERDE_JSON)
    };
    (@ $bench:ident, $label:literal, $input:expr, $it:pat_param, $work:expr; $($library:ident $name:ident),*) => {{
        #[allow(unused_imports)]
        let expected = {
            use serde_json as json;
            let $it = &$input;
            serde_json::to_value($work)?
        };
        $(#[allow(unused_imports)]
        let $library = {
            use ::$library as json;
            $input
        };)*
        let contenders = [$({
            #[allow(unused_imports)]
            use ::$library as json;
            let is_right = |found| ::serde_json::to_value(found).is_ok_and(|it| it == expected);
            Contender::new($name, &$library, |$it| Ok::<_, Infallible>($work), is_right)
        }),*];
        $bench.timer.race($label, None, &contenders)?
    }};
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let tables: [(_, fn(&Bench) -> _); 4] = [
        ("Tiny texts", tiny_texts),
        ("Errors", errors),
        ("`Map`", maps),
        ("`Value` and `Number`", values),
    ];
    for (title, rows) in tables {
        let (against, targets) = (&[SERDE_JSON], &[Target::Each(0.9)]);
        let ratio = |subject| Ratio { heading: subject, subject, against, targets };
        bench.report(title, [USHER, PATCH].map(ratio), rows(bench)?);
    }
    Ok(())
}

fn tiny_texts(bench: &Bench) -> Result<Vec<Row>> {
    Ok(vec![
        row!(bench, "read a u32", "4711", |text| json::from_str::<u32>(text).ok()),
        row!(bench, "read an f64", "19.5", |text| json::from_str::<f64>(text).ok()),
        row!(bench, "read a bool", "true", |text| json::from_str::<bool>(text).ok()),
        row!(bench, "read a string", r#""Ada""#, |text| json::from_str::<String>(text).ok()),
        row!(bench, "read a pair", "[1,2]", |text| json::from_str::<[u8; 2]>(text).ok()),
        row!(bench, "read a struct", r#"{"id":47}"#, |text| json::from_str::<Id>(text).ok()),
        row!(bench, "read a `Value`", r#"{"id":47}"#, |text| text.parse::<json::Value>().ok()),
        row!(bench, "read an empty `Value`", "{}", |text| text.parse::<json::Value>().ok()),
        row!(bench, "read from a reader", br#"{"id":47}"#, |text| {
            json::from_reader::<_, Id>(&text[..]).ok()
        }),
        row!(bench, "write a u32", 4711_u32, |number| json::to_string(number).ok()),
        row!(bench, "write a struct", Id { id: 47 }, |id| json::to_string(id).ok()),
        row!(bench, "write to a writer", Id { id: 47 }, |id| {
            json::to_writer(&mut [0; 16][..], id).is_ok()
        }),
    ])
}

fn errors(bench: &Bench) -> Result<Vec<Row>> {
    macro_rules! rejection {
        ($label:literal, $type:ty, $text:literal) => {
            row!(bench, $label, $text, |text| json::from_str::<$type>(text).is_err())
        };
    }

    Ok(vec![
        rejection!("not JSON", Id, "Starting the server on port 8080"),
        rejection!("not JSON, as a `Value`", json::Value, "2024-05-01 12:00:07 started"),
        rejection!("truncated", Id, r#"{"id":47"#),
        rejection!("wrong type", Id, r#"{"id":"seven"}"#),
        rejection!("wrong type at the root", u32, r#""seven""#),
        rejection!("missing field", Id, "{}"),
        row!(bench, "wrong type in a `Value`", json::json!({"id": "seven"}), |value| {
            Id::deserialize(value).is_err()
        }),
        row!(bench, "`to_string`", json::from_str::<Id>("{]").err().unwrap(), |it| it.to_string()),
    ])
}

fn dates(count: usize) -> Vec<String> {
    let date = |index| format!("2024-{:02}-{:02}", index / 28 + 1, index % 28 + 1);
    let mut dates = Vec::from_iter((0..count).map(date));
    fastrand::Rng::with_seed(3339).shuffle(&mut dates);
    dates
}

fn names(count: usize) -> Vec<String> {
    let rng = &mut fastrand::Rng::with_seed(3339);
    Vec::from_iter((0..count).map(|_| (0..rng.usize(3..16)).map(|_| rng.lowercase()).collect()))
}

fn maps(bench: &Bench) -> Result<Vec<Row>> {
    macro_rules! map {
        ($keys:expr) => {
            json::Map::from_iter($keys.iter().map(|key| (key.clone(), json::Value::from(1))))
        };
    }
    macro_rules! lookup {
        ($label:literal, $keys:expr, $sought:expr) => {
            row!(bench, $label, (map!($keys), $sought), |(map, keys)| {
                keys.iter().filter(|key| map.contains_key(key.as_str())).count()
            })
        };
    }

    Ok(vec![
        lookup!("get each of 6 names", names(6), names(6)),
        lookup!("get each of 30 names", names(30), names(30)),
        lookup!("get each of 6 dates", dates(6), dates(6)),
        lookup!("get each of 14 dates", dates(14), dates(14)),
        lookup!("get each of 30 dates", dates(30), dates(30)),
        lookup!("get each of 60 dates", dates(60), dates(60)),
        lookup!("get each of 1,000 dates", dates(1000), dates(1000)),
        lookup!("get 300 dates, 30 of them present", dates(30), dates(300)),
        row!(bench, "insert 6 names", names(6), |keys| map!(keys)),
        row!(bench, "insert 30 dates", dates(30), |keys| map!(keys)),
        row!(bench, "insert 1,000 dates", dates(1000), |keys| map!(keys)),
        row!(bench, "clone and remove 30 dates", (map!(dates(30)), dates(30)), |(map, keys)| {
            let mut map = map.clone();
            keys.iter().filter_map(|key| map.remove(key)).count()
        }),
        row!(bench, "iterate", map!(names(30)), |map| map.keys().map(String::len).sum::<usize>()),
        row!(bench, "read 30 dates", json::to_string(&map!(dates(30)))?, |text| {
            text.parse::<json::Value>().ok()
        }),
    ])
}

fn values(bench: &Bench) -> Result<Vec<Row>> {
    macro_rules! order {
        () => {
            ORDER.parse::<json::Value>()?
        };
    }

    let (hasher, small) = (&RandomState::new(), &Vec::from_iter(0..200_u8));
    Ok(vec![
        row!(bench, "`json!`", 47, |id| json::json!({"id": id, "tags": ["a", "b"], "ok": true})),
        row!(bench, "index", order!(), |order| order["lines"][1]["count"].as_u64()),
        row!(bench, "`pointer`", order!(), |order| order.pointer("/lines/1/count").is_some()),
        row!(bench, "clone and assign", order!(), |order| {
            let mut order = order.clone();
            order["buyer"]["city"] = "Paris".into();
            order
        }),
        row!(bench, "compare", (order!(), order!()), |(a, b)| a == b),
        row!(bench, "hash", order!(), |order| hasher.hash_one(order) != 0),
        row!(bench, "`Display`", order!(), |order| order.to_string().len()),
        row!(bench, "`to_value` of a u32", 47_u32, |number| json::to_value(number).ok()),
        row!(bench, "`to_value` of 200 bytes", small, |small| json::to_value(small).ok()),
        row!(bench, "clone 200 integers", json::to_value(small)?, |array| array.clone()),
        row!(bench, "`from_value` of a struct", 47, |id| {
            json::from_value::<Id>(json::json!({"id": id})).ok()
        }),
        row!(bench, "`as_f64` of 200 integers", json::to_value(small)?, |array| {
            array.as_array().map(|it| it.iter().filter_map(json::Value::as_f64).sum::<f64>())
        }),
        row!(bench, "compare 200 integers", (json::json!(small), json::json!(small)), |(a, b)| {
            a == b
        }),
        row!(bench, "parse a `Number`", "19.5", |text| text.parse::<json::Number>().ok()),
        row!(bench, "display a `Number`", json::Number::from(4711), |number| number.to_string()),
    ])
}
