use serde::{Deserialize, Serialize as Write};
use usher_json::usher;

#[usher]
#[derive(Write, Deserialize)]
struct Renamed {
    #[usher(hex)]
    id: Vec<u8>,
}

#[derive(serde::Serialize)]
#[usher]
#[derive(Deserialize)]
struct Above {
    #[usher(hex)]
    id: Vec<u8>,
}

fn main() {}
