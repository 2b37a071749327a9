//! For each document, a type that reads a field of every record and ignores the rest.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::{Shape, api, canada, citm_catalog, numbers, prose, twitter};

/// The records are under a different key in each kind of document.
#[derive(Deserialize, PartialEq)]
pub struct Records<R> {
    #[serde(alias = "statuses", alias = "performances", alias = "features")]
    items: Vec<R>,
}

#[derive(Deserialize, PartialEq)]
pub struct Identified {
    id: u64,
}

#[derive(Deserialize, PartialEq)]
pub struct Named {
    properties: canada::Properties,
}

impl Shape for twitter::Twitter {
    type Outline = Records<Identified>;
}

impl Shape for citm_catalog::CitmCatalog {
    type Outline = Records<Identified>;
}

impl Shape for canada::Canada {
    type Outline = Records<Named>;
}

impl Shape for api::Page {
    type Outline = Records<Identified>;
}

impl Shape for prose::Archive {
    type Outline = Records<Identified>;
}

impl<N: serde::Serialize + DeserializeOwned + PartialEq> Shape for numbers::Dataset<N> {
    type Outline = Records<Identified>;
}
