use serde::Serialize;
use usher_json::usher;

#[usher]
#[derive(Serialize)]
struct Fields {
    #[usher(omit_empty)]
    unknown: u8,
    #[usher(value)]
    no_value: u8,
    #[usher(string = "x")]
    needless_value: u8,
    #[usher(omitempty, nullempty)]
    two_fates: u8,
    #[usher(hex, base64)]
    two_forms: u8,
    #[usher(hex)]
    #[serde(with = "usher_json::string")]
    two_withs: u8,
}

#[usher(omitempty)]
#[derive(Serialize)]
enum Misplaced {
    #[usher(string)]
    Variant(u8),
}

#[usher]
struct NoDerive(#[usher(string)] u8);

fn main() {}
