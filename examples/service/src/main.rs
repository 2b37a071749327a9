//! An order service and its client, in one process and on the loopback interface.
//!
//! `service` makes a fixed round of requests, good and bad, and prints the answers and the log.
//! `service ROUTE LINES COUNT` sends an order of so many lines so many times, and prints the rate.

mod client;
mod orders;

use std::net::Ipv4Addr;
use std::{env, io};

use anyhow::{Result, bail};
use tokio::net::TcpListener;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let arguments = Vec::from_iter(env::args().skip(1));

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let client = client::Client::new(listener.local_addr()?)?;
    tokio::spawn(axum::serve(listener, orders::router()).into_future());

    let log = tracing_subscriber::fmt().json().without_time().with_target(false);
    match &arguments[..] {
        [] => {
            log.init();
            client.tour().await
        }
        [route, lines, count] => {
            log.with_writer(io::sink).init();
            println!(
                "{:.0}",
                client.requests_a_second(route, lines.parse()?, count.parse()?).await?
            );
            Ok(())
        }
        _ => bail!("usage: service [ROUTE LINES COUNT]"),
    }
}
