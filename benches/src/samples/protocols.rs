//! Generated documents in public formats, for the types of published crates.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use super::pick;

const WORDS: [&str; 16] = [
    "account", "address", "balance", "cancel", "create", "customer", "delivery", "event", "id",
    "invoice", "item", "list", "order", "payment", "refund", "status",
];

fn words(rng: &mut Rng, most: usize, separator: &str) -> String {
    Vec::from_iter((0..rng.usize(1..=most)).map(|_| pick(rng, &WORDS))).join(separator)
}

/// A GeoJSON feature collection of points and polygons, each with some properties.
pub fn features(rng: &mut Rng) -> Value {
    let point = |rng: &mut Rng| {
        [180, 90].map(|most| f64::from(rng.i32(-most * 1_000_000..most * 1_000_000)) / 1e6)
    };
    let feature = |id| {
        let geometry = match rng.bool() {
            true => json!({"type": "Point", "coordinates": point(rng)}),
            false => {
                let ring = Vec::from_iter((0..rng.usize(4..30)).map(|_| point(rng)));
                json!({"type": "Polygon", "coordinates": [ring]})
            }
        };
        let properties = json!({
            "name": words(rng, 3, " "), "kind": pick(rng, &WORDS), "population": rng.u32(..900_000),
            "capital": rng.bool(), "source": null,
        });
        json!({"type": "Feature", "id": id, "geometry": geometry, "properties": properties})
    };
    json!({"type": "FeatureCollection", "features": Vec::from_iter((0..1500).map(feature))})
}

/// A language server's reply to a request for completions.
pub fn completions(rng: &mut Rng) -> Value {
    let item = |index: usize| {
        let (name, line) = (words(rng, 3, "_"), rng.u32(..2000));
        let at = |character: u32| json!({"line": line, "character": character});
        json!({
            "label": name, "kind": rng.u8(1..=25), "detail": format!("fn({})", words(rng, 4, ", ")),
            "documentation": {"kind": "markdown", "value": words(rng, 40, " ") + ".\n\n# Errors"},
            "deprecated": false, "sortText": format!("{index:08x}"), "filterText": name,
            "insertTextFormat": 2,
            "textEdit": {"range": {"start": at(8), "end": at(12)}, "newText": format!("{name}($0)")},
            "additionalTextEdits": [],
        })
    };
    json!({"isIncomplete": true, "items": Vec::from_iter((0..1000).map(item))})
}

/// An OpenAPI description of a REST service.
pub fn api_description(rng: &mut Rng) -> Value {
    const RESOURCES: usize = 150;
    let reference = |rng: &mut Rng| json!({"$ref": format!("#/components/schemas/Resource{}", rng.usize(..RESOURCES))});
    let property = |rng: &mut Rng| match rng.u8(..4) {
        0 => reference(rng),
        1 => json!({"type": "integer", "format": "int64", "description": words(rng, 12, " ")}),
        2 => json!({"type": "array", "items": reference(rng)}),
        _ => json!({"type": "string", "maxLength": 5000, "description": words(rng, 20, " ")}),
    };
    let (mut paths, mut schemas) = (Map::new(), Map::new());
    for index in 0..RESOURCES {
        let properties = (0..rng.usize(3..15)).map(|_| (words(rng, 2, "_"), property(rng)));
        let schema = json!({"type": "object", "properties": Map::from_iter(properties)});
        schemas.insert(format!("Resource{index}"), schema);
        let operation = |rng: &mut Rng| {
            let content = json!({"application/json": {"schema": reference(rng)}});
            json!({
                "operationId": words(rng, 3, "_"), "summary": words(rng, 8, " "),
                "parameters": [{"name": "id", "in": "path", "required": true, "schema": property(rng)}],
                "responses": {"200": {"description": "OK", "content": content}, "404": {"description": "Not found"}},
            })
        };
        let path = json!({"get": operation(rng), "put": operation(rng)});
        paths.insert(format!("/v1/resource{index}/{{id}}"), path);
    }
    let info = json!({"title": "Shop", "version": "1"});
    json!({"openapi": "3.0.3", "info": info, "paths": paths, "components": {"schemas": schemas}})
}
