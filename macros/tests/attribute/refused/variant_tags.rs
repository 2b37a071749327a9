use serde::Deserialize;
use usher_json::usher;

#[usher]
#[derive(Deserialize)]
#[serde(tag = "op")]
enum Twice {
    #[usher(tag = 1)]
    A,
    #[usher(tag = 0x1)]
    B,
}

#[usher]
#[derive(Deserialize)]
#[serde(tag = "op")]
enum Text {
    #[usher(tag = "a")]
    A,
}

#[usher]
#[derive(Deserialize)]
enum External {
    #[usher(default)]
    A,
}

#[usher]
#[derive(Deserialize)]
#[serde(tag = "op")]
enum Empty {
    #[usher(other)]
    A,
}

fn main() {}
