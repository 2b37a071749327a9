//! The server.

use axum::routing::post;
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub id: u64,
    pub customer: String,
    pub payment: Payment,
    pub lines: Vec<Line>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "method", rename_all = "lowercase")]
pub enum Payment {
    Card { last_four: String },
    Invoice { days: u8 },
}

#[derive(Serialize, Deserialize)]
pub struct Line {
    pub sku: String,
    pub description: String,
    pub quantity: u16,
    pub unit_price: f64,
    pub tags: Vec<String>,
    pub note: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Receipt {
    pub total: f64,
    pub order: Order,
}

/// `/usher/orders` is `/orders` with the extractor of usher-json-axum.
pub fn router() -> Router {
    use usher_json_axum::Json as UsherJson;

    Router::new()
        .route("/orders", post(async |Json(order)| Json(place(order))))
        .route("/usher/orders", post(async |UsherJson(order)| UsherJson(place(order))))
        .route("/events", post(record))
}

fn place(order: Order) -> Receipt {
    let _span = tracing::info_span!("order", id = order.id, customer = order.customer).entered();
    let total = order.lines.iter().map(|line| f64::from(line.quantity) * line.unit_price).sum();
    tracing::info!(total, lines = order.lines.len(), "placed");
    Receipt { total, order }
}

async fn record(Json(event): Json<Value>) -> Json<Value> {
    tracing::warn!(%event, "recorded");
    Json(json!({"recorded": event, "kind": event["kind"], "is_object": event.is_object()}))
}
