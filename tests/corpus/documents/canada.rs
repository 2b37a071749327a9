//! The types of canada.json, a border in GeoJSON: almost nothing but floats.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Canada {
    pub r#type: String,
    pub features: Vec<Feature>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Feature {
    pub r#type: String,
    pub properties: Properties,
    pub geometry: Geometry,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Properties {
    pub name: String,
}

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Geometry {
    pub r#type: String,
    pub coordinates: Vec<Vec<[f64; 2]>>,
}
