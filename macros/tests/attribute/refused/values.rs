use serde::Serialize;
use usher_json::{Const, usher};

#[usher]
#[derive(Serialize)]
struct WrongType {
    #[usher(value = "three")]
    version: Const<u8>,
}

fn main() {}
