use schemars::JsonSchema as Described;
use serde::Serialize;
use usher_json::usher;

#[derive(schemars::JsonSchema)]
#[usher]
#[derive(Serialize)]
struct Above {
    #[usher(hex)]
    hash: Vec<u8>,
}

#[usher]
#[derive(Serialize, Described)]
#[serde(tag = "op")]
enum Renamed {
    #[usher(tag = 1)]
    Ping,
}

// A field that describes itself and an impl by hand are both accepted.
#[derive(schemars::JsonSchema)]
#[usher]
#[derive(Serialize)]
struct Explicit {
    #[usher(hex)]
    #[schemars(with = "String")]
    hash: Vec<u8>,
}

#[usher]
#[derive(Serialize)]
struct ByHand(#[usher(hex)] Vec<u8>);

impl schemars::JsonSchema for ByHand {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "ByHand".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        String::json_schema(generator)
    }
}

fn main() {}
