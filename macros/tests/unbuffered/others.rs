//! Other formats, adapters around our readers, and serde's buffer get what serde's derive gives.

use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Serialize};
use usher_json::{Deserializer, from_str, usher};

#[usher]
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "type")]
enum Shape {
    Circle {
        radius: u8,
    },
    #[serde(untagged)]
    Named(String),
}

#[usher]
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Layer {
    id: u8,
    #[serde(flatten)]
    shape: Shape,
}

const JSON: &str = r#"{"radius": 2, "id": 1, "type": "Circle"}"#;
const LAYER: Layer = Layer { id: 1, shape: Shape::Circle { radius: 2 } };

#[test]
fn other_formats() {
    assert_eq!(serde_json::from_str::<Layer>(JSON).unwrap(), LAYER);
    let error = serde_json::from_str::<Shape>("7").unwrap_err().to_string();
    assert_eq!(error, "data did not match any variant of untagged enum Shape");
    let error = serde_json::from_str::<Layer>("7").unwrap_err().to_string();
    assert_eq!(error, "invalid type: integer `7`, expected struct Layer at line 1 column 1");

    let mut cbor = Vec::new();
    ciborium::into_writer(&LAYER, &mut cbor).unwrap();
    assert_eq!(ciborium::from_reader::<Layer, _>(&cbor[..]).unwrap(), LAYER);
}

#[test]
fn adapters_around_our_reader() {
    let list = format!("[{JSON}]");
    let tracked =
        |json| serde_path_to_error::deserialize::<_, Vec<Layer>>(&mut Deserializer::from_str(json));
    assert_eq!(tracked(&list).unwrap(), [LAYER]);
    assert_eq!(tracked(r#"[{"id": "x"}]"#).unwrap_err().path().to_string(), "[0].id");

    let mut ignored = Vec::new();
    let layer = serde_ignored::deserialize(&mut Deserializer::from_str(JSON), |it| {
        ignored.push(it.to_string())
    });
    assert_eq!((layer.ok(), ignored), (Some(LAYER), vec![]));

    let mut reader = Deserializer::from_str(JSON);
    let erased = &mut <dyn erased_serde::Deserializer<'_>>::erase(&mut reader);
    assert_eq!(erased_serde::deserialize::<Layer>(erased).unwrap(), LAYER);
}

#[test]
fn serdes_own_deserializers_with_our_error_type() {
    struct Forward;

    impl<'de> Visitor<'de> for Forward {
        type Value = Layer;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a layer")
        }

        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Layer, A::Error> {
            Layer::deserialize(MapAccessDeserializer::new(map))
        }
    }

    let layer = serde::Deserializer::deserialize_map(&mut Deserializer::from_str(JSON), Forward);
    assert_eq!(layer.unwrap(), LAYER);
    let named = Shape::deserialize(StrDeserializer::<usher_json::Error>::new("x"));
    assert_eq!(named.unwrap(), Shape::Named("x".into()));
}

#[test]
fn serdes_buffer_outside_and_inside() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Buffered {
        Layer(Layer),
    }

    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    struct Outer {
        #[serde(flatten)]
        inner: Buffered,
    }

    assert_eq!(from_str::<Buffered>(JSON).unwrap(), Buffered::Layer(LAYER));
    assert_eq!(from_str::<Outer>(JSON).unwrap().inner, Buffered::Layer(LAYER));
}
