//! Masking secrets for a log: in a struct, and in JSON text.

use anyhow::Result;
use serde::Serialize;
use usher_json::{Options, RawValue, to_vec_with_options};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const PLAIN: &str = "to_vec";
const MASKED: &str = "mask_keys";
const SECRETS: [&str; 5] = ["password", "api_key", "session_token", "card_number", "cvv"];
/// Keys that some of the documents have.
const PERSONAL: [&str; 5] = ["password", "email", "name", "location", "url"];

#[derive(Serialize)]
struct Checkout {
    request_id: &'static str,
    user: &'static str,
    password: &'static str,
    api_key: &'static str,
    session_token: &'static str,
    remember: bool,
    payment: Payment,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Payment {
    holder: &'static str,
    card_number: &'static str,
    cvv: u16,
    expires: [u16; 2],
}

#[derive(Serialize)]
struct Line {
    sku: &'static str,
    quantity: u16,
    price: f64,
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = [("2 order lines", 2), ("50 order lines", 50)]
        .map(|(name, lines)| structs(&bench.timer, name, lines));
    let ratio = Ratio {
        heading: "× unmasked",
        subject: MASKED,
        against: &[PLAIN],
        targets: &[Target::Each(0.7)],
    };
    bench.report(
        "Write a struct with five masked keys",
        [ratio],
        rows.into_iter().collect::<Result<_>>()?,
    );
    let rows = bench.rows(raw)?;
    bench.report("Check and mask JSON text", [Ratio::to_serde_json(&[Target::Mean(3.0)])], rows);
    Ok(())
}

fn structs(timer: &Timer, name: &'static str, lines: u16) -> Result<Row> {
    let line = |index: u16| Line {
        sku: "TEA-00740",
        quantity: index % 9 + 1,
        price: f64::from(index + 150) / 20.0,
    };
    let value = Checkout {
        request_id: "5f0c1a7e-93b2-4d68-a1c4-7be20d9f3e55",
        user: "ada@example.com",
        password: "correct horse battery",
        api_key: "key_4f9c2e71b8d04a6c9e13",
        session_token: "c2Vzc2lvbi0xNzYwMDAwMDAwLWFkYQ",
        remember: true,
        payment: Payment {
            holder: "Ada Lovelace",
            card_number: "4242424242424242",
            cvv: 123,
            expires: [4, 2030],
        },
        lines: (0..lines).map(line).collect(),
    };
    let (plain, options) = (serde_json::to_vec(&value)?, Options::new().mask_keys(SECRETS));
    let masked = mask_through_value(&plain, &SECRETS)?;
    let contenders = [
        Contender::new(PLAIN, &value, usher_json::to_vec, |text| text == plain),
        Contender::new(
            MASKED,
            &value,
            |value| to_vec_with_options(value, &options),
            |text| is_same_json(&text, &masked),
        ),
    ];
    timer.race(name, Some(plain.len()), &contenders)
}

fn raw(timer: &Timer, sample: &Sample) -> Result<Row> {
    let (text, options) = (sample.text.as_slice(), Options::new().mask_keys(PERSONAL));
    let expected = mask_through_value(text, &PERSONAL)?;
    let is_right = |masked: Vec<u8>| is_same_json(&masked, &expected);
    let ours = |text| to_vec_with_options(usher_json::from_slice::<&RawValue>(text)?, &options);
    let contenders = [
        Contender::new(USHER, text, ours, is_right),
        Contender::new(SERDE_JSON, text, |text| mask_through_value(text, &PERSONAL), is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

/// Masks `keys` as a program that has only serde_json would.
fn mask_through_value(text: &[u8], keys: &[&str]) -> serde_json::Result<Vec<u8>> {
    fn walk(value: &mut serde_json::Value, keys: &[&str]) {
        match value {
            serde_json::Value::Array(elements) => elements.iter_mut().for_each(|it| walk(it, keys)),
            serde_json::Value::Object(members) => {
                for (key, value) in members {
                    match keys.iter().any(|it| it.eq_ignore_ascii_case(key)) {
                        true => *value = "***".into(),
                        false => walk(value, keys),
                    }
                }
            }
            _ => {}
        }
    }

    let mut value = serde_json::from_slice(text)?;
    walk(&mut value, keys);
    serde_json::to_vec(&value)
}

fn is_same_json(text: &[u8], other: &[u8]) -> bool {
    let [value, other] =
        [text, other].map(|it| serde_json::from_slice::<serde_json::Value>(it).ok());
    value.is_some() && value == other
}
