//! Reads the rows of a reply from a tokio socket while the reply is still arriving.
//!
//! A server on the loopback interface sends one JSON text in pieces that are cut anywhere.

use serde::Deserialize;
use std::error::Error;
use std::net::Ipv4Addr;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use usher_json::Feed;

const REPLY: &str = r#"{"station": "Tromsø", "readings": [
    {"hour": 0, "celsius": -3.5},
    {"hour": 1, "celsius": "no signal"},
    {"hour": 2, "celsius": -4.25}
]}"#;

#[derive(Deserialize)]
struct Reading {
    hour: u8,
    celsius: f32,
}

async fn serve(listener: TcpListener) -> std::io::Result<()> {
    let (mut socket, _) = listener.accept().await?;
    for piece in REPLY.as_bytes().chunks(19) {
        socket.write_all(piece).await?;
        tokio::task::yield_now().await;
    }
    Ok(())
}

async fn receive(mut socket: TcpStream) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut feed, mut hours) = (Feed::new("/readings/*"), Vec::new());
    let mut piece = [0; 8192];
    loop {
        let count = socket.read(&mut piece).await?;
        match count {
            0 => feed.finish(),
            _ => feed.push(&piece[..count]),
        }
        while let Some(reading) = feed.pull::<Reading>() {
            match reading {
                Ok(Reading { hour, celsius }) => {
                    println!("{hour:02}:00  {celsius} °C");
                    hours.push(hour);
                }
                Err(error) if error.is_data() => println!("skipped {error}"),
                Err(error) => return Err(error.into()),
            }
        }
        if count == 0 {
            return Ok(hours);
        }
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    let server = tokio::spawn(serve(listener));
    assert_eq!(receive(TcpStream::connect(address).await?).await?, [0, 2]);
    Ok(server.await??)
}
