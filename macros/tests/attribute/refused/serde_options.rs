use serde::Deserialize;
use usher_json::usher;

#[usher]
#[derive(Deserialize)]
#[serde(tag = "t", renam_all = "lowercase")]
enum Misspelled {
    A { x: u8 },
}

#[usher]
#[derive(Deserialize)]
#[serde(tag = "t", rename_all = "Sarcasm")]
enum UnknownStyle {
    A { x: u8 },
}

#[usher]
#[derive(Deserialize)]
#[serde(tag = "t")]
enum NoString {
    #[serde(rename = 1)]
    A { x: u8 },
}

fn main() {}
