//! The client.

use std::net::SocketAddr;
use std::time::Instant;

use anyhow::{Result, ensure};
use reqwest::RequestBuilder;
use reqwest::header::CONTENT_TYPE;

use crate::orders::{Line, Order, Payment, Receipt};

const ORDERS: [&[u8]; 11] = [
    br#"{"id":2,"customer":"Bo","payment":{"days":30,"method":"invoice"},"lines":[],"x":[{}]}"#,
    br#"{"id":"2"}"#,
    br#"{"id":2,"customer":"Bo"}"#,
    br#"{"id":2,"id":3}"#,
    br#"{"id":18446744073709551616}"#,
    br#"{"payment":{"method":"cash"}}"#,
    b"{\n  \"lines\": [{\"sku\": \"a\", \"quantity\": 70000}]\n}",
    br#"{"lines":[],}"#,
    br#"{"customer":"cut"#,
    b"{\"customer\":\"caf\xe9\"}",
    b"\xef\xbb\xbf{}",
];

const EVENTS: [&[u8]; 5] = [
    br#"{"kind":"login","z":1,"a":[1.50,-0,1e21,123456789012345678901234567890],"z":null}"#,
    br#""\u00e9\ud83d\ude00\n""#,
    br#""\ud83d""#,
    b"[1] [2]",
    &[b'['; 200],
];

pub struct Client {
    http: reqwest::Client,
    server: SocketAddr,
}

impl Client {
    pub fn new(server: SocketAddr) -> Result<Self> {
        Ok(Self { http: reqwest::Client::builder().no_proxy().build()?, server })
    }

    /// Prints the status and the body of each answer.
    pub async fn tour(&self) -> Result<()> {
        show(self.post("orders").json(&order(2))).await?;
        for (route, bodies) in [("orders", &ORDERS[..]), ("events", &EVENTS)] {
            for &body in bodies {
                show(self.post(route).header(CONTENT_TYPE, "application/json").body(body)).await?;
            }
        }
        // An answer that does not fit the client's type.
        let answer = self.post("events").json(&[1]).send().await?;
        if let Err(error) = answer.json::<Receipt>().await {
            println!("client: {:#}", anyhow::Error::new(error.without_url()));
        }
        Ok(())
    }

    /// Sends one request after another, and reads each receipt.
    pub async fn requests_a_second(&self, route: &str, lines: u32, count: u32) -> Result<f64> {
        let (order, start) = (order(lines), Instant::now());
        for _ in 0..count {
            let receipt: Receipt = self.post(route).json(&order).send().await?.json().await?;
            ensure!(receipt.order.lines.len() == order.lines.len(), "the receipt is incomplete");
        }
        Ok(f64::from(count) / start.elapsed().as_secs_f64())
    }

    fn post(&self, route: &str) -> RequestBuilder {
        self.http.post(format!("http://{}/{route}", self.server))
    }
}

async fn show(request: RequestBuilder) -> Result<()> {
    let answer = request.send().await?;
    println!("{} {}", answer.status().as_u16(), answer.text().await?);
    Ok(())
}

fn order(lines: u32) -> Order {
    let line = |index: u32| Line {
        sku: format!("TEA-{:05}", index * 37),
        description: format!("Loose leaf tea, blend number {index}, in a tin of 250 g"),
        quantity: (index % 9 + 1) as u16,
        unit_price: f64::from(index % 400 + 150) / 20.0,
        tags: ["tea", "organic", "gift"].map(String::from)[..index as usize % 4].to_vec(),
        note: index.is_multiple_of(5).then(|| "Leave at the café, \"round the back\"".into()),
    };
    let payment = Payment::Card { last_four: "4242".into() };
    Order { id: 1, customer: "Zoë".into(), payment, lines: (0..lines).map(line).collect() }
}
