//! A minified API reply: short keys and strings, small numbers, enums, nulls and absent fields.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::pick;
use super::prose::phrase;

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Page {
    total: u32,
    next: Option<String>,
    items: Vec<Order>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Order {
    id: u64,
    reference: String,
    status: Status,
    created_at: String,
    paid: bool,
    customer: Customer,
    lines: Vec<Line>,
    coupon: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    labels: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Clone, Copy, Default)]
#[serde(rename_all = "snake_case")]
enum Status {
    #[default]
    Open,
    InTransit,
    Delivered,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
struct Customer {
    id: u32,
    name: String,
    email: String,
    country: String,
    verified: bool,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
struct Line {
    sku: String,
    title: String,
    quantity: u16,
    price: f64,
}

#[cfg(feature = "structio")]
mod declared {
    use super::*;

    structio::object!(Page { total, next, items });
    structio::object!(Order {
        id,
        reference,
        status,
        created_at,
        paid,
        customer,
        lines,
        coupon,
        note,
        labels,
    });
    structio::object!(Customer { id, name, email, country, verified });
    structio::object!(Line { sku, title, quantity, price });
    structio::unit_enum!(Status as "snake_case" { Open, InTransit, Delivered });
}

pub fn page(rng: &mut Rng) -> Page {
    Page {
        total: 48_213,
        next: Some("https://api.example.com/v1/orders?after=1200".to_owned()),
        items: (0..1200).map(|_| order(rng)).collect(),
    }
}

fn order(rng: &mut Rng) -> Order {
    Order {
        id: rng.u64(1_000_000..10_000_000_000),
        reference: format!("ord_{:016x}", rng.u64(..)),
        status: [Status::Open, Status::InTransit, Status::Delivered][rng.usize(..3)],
        created_at: format!(
            "2025-{:02}-{:02}T{:02}:{:02}:00Z",
            rng.u8(1..=12),
            rng.u8(1..=28),
            rng.u8(..24),
            rng.u8(..60)
        ),
        paid: rng.bool(),
        customer: Customer {
            id: rng.u32(1..500_000),
            name: phrase(rng, 2),
            email: format!("{}{}@example.com", phrase(rng, 1), rng.u8(..)),
            country: pick(rng, &["BR", "DE", "IN", "JP", "US"]).to_owned(),
            verified: rng.bool(),
        },
        lines: (0..rng.usize(1..=4)).map(|_| line(rng)).collect(),
        coupon: (rng.u8(..5) == 0).then(|| phrase(rng, 1).to_uppercase()),
        note: (rng.u8(..3) == 0).then(|| phrase(rng, 9)),
        labels: (0..rng.usize(..3)).map(|_| (phrase(rng, 1), phrase(rng, 1))).collect(),
    }
}

fn line(rng: &mut Rng) -> Line {
    Line {
        sku: format!("SKU-{:05}", rng.u16(..)),
        title: phrase(rng, 3),
        quantity: rng.u16(1..20),
        price: f64::from(rng.u32(50..50_000)) / 100.0,
    }
}
