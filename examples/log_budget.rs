//! Logs a response of several megabytes in a line of at most 400 bytes.
//!
//! Run it with `cargo run --example log_budget`.

use serde::Serialize;
use usher_json::{Options, Truncation, Urls, display};

const BUDGET: usize = 400;

#[derive(Serialize)]
struct Response {
    url: &'static str,
    status: u16,
    error: Option<String>,
    body: String,
    orders: Vec<Order>,
}

#[derive(Serialize)]
struct Order {
    id: u32,
    items: Vec<u32>,
}

fn main() -> usher_json::Result<()> {
    let response = Response {
        url: "https://shop.example/v2/orders?token=0123456789abcdef&since=2024-01-01&page=7",
        status: 200,
        error: None,
        body: "All work and no play. ".repeat(10_000),
        orders: (1..=50_000).map(|id| Order { id, items: (id..id + 20).collect() }).collect(),
    };
    println!("whole: {} bytes", usher_json::to_vec(&response)?.len());

    // The limits keep a little of everything; the budget holds whatever the value's shape.
    let limits = Truncation::new().strings(30).arrays(2).urls(Urls::StripQuery);
    let options = Options::new().omit_empty(true).truncate(limits.total_bytes(BUDGET));

    // `display` serializes only when it is formatted, so a disabled log level costs nothing.
    let line = display(&response, &options).to_string();
    assert!(line.len() <= BUDGET && usher_json::is_valid(line.as_bytes()));
    println!("limits and a budget, {} bytes:\n{line}", line.len());

    let options = Options::new().truncate(Truncation::new().total_bytes(BUDGET / 2));
    println!("a budget alone keeps the start:\n{}", display(&response, &options));
    Ok(())
}
