//! The documents that are measured: three from the corpus, and generated ones of other kinds.

pub mod api;
#[path = "../../../tests/corpus/documents/canada.rs"]
pub mod canada;
#[path = "../../../tests/corpus/documents/citm_catalog.rs"]
pub mod citm_catalog;
#[cfg(feature = "structio")]
mod declared;
pub mod numbers;
pub mod outline;
pub mod prose;
pub mod protocols;
pub mod records;
pub mod short;
#[path = "../../../tests/corpus/documents/twitter.rs"]
pub mod twitter;
pub mod variants;

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};
use fastrand::Rng;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub const NAMES: [&str; 8] =
    ["twitter", "citm_catalog", "canada", "api", "text", "escapes", "integers", "floats"];

pub struct Sample {
    pub name: &'static str,
    pub text: Vec<u8>,
}

/// The derived type of a whole document.
pub trait Shape: Serialize + DeserializeOwned + PartialEq {
    /// A type that reads a few of the document's fields and ignores the rest.
    type Outline: DeserializeOwned + PartialEq;
}

/// The generic function `$function`, for the [`Shape`] of `$sample`.
#[macro_export]
macro_rules! for_shape {
    ($sample:expr, $function:ident) => {{
        use $crate::samples::{api, canada, citm_catalog, numbers, prose, twitter};
        match $sample.name {
            "twitter" => $function::<twitter::Twitter>,
            "citm_catalog" => $function::<citm_catalog::CitmCatalog>,
            "canada" => $function::<canada::Canada>,
            "api" => $function::<api::Page>,
            "text" | "escapes" => $function::<prose::Archive>,
            "integers" => $function::<numbers::Dataset<i64>>,
            "floats" => $function::<numbers::Dataset<f64>>,
            name => unreachable!("{name} has no shape"),
        }
    }};
}

impl Sample {
    /// Returns `None` for a document of the corpus when `USHER_CORPUS` is not set.
    pub fn load(name: &'static str) -> Result<Option<Self>> {
        let rng = &mut Rng::with_seed(8259);
        let text = match name {
            "api" => serde_json::to_vec(&api::page(rng))?,
            "text" => serde_json::to_vec(&prose::articles(rng))?,
            "escapes" => prose::escape_non_ascii(&serde_json::to_string(&prose::posts(rng))?),
            "integers" => serde_json::to_vec(&numbers::integers(rng))?,
            "floats" => serde_json::to_vec(&numbers::floats(rng))?,
            _ => {
                let Some(folder) = env::var_os("USHER_CORPUS") else { return Ok(None) };
                let path = Path::new(&folder).join(format!("corpus/documents/{name}.json"));
                fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?
            }
        };
        Ok(Some(Self { name, text }))
    }

    /// Those of [`NAMES`] that are `wanted` and at hand.
    pub fn load_all(wanted: impl Fn(&str) -> bool) -> Result<Vec<Self>> {
        let names = NAMES.into_iter().filter(|name| wanted(name));
        names.filter_map(|name| Self::load(name).transpose()).collect()
    }

    /// The document as serde_json reads it, which every contender's result is held to.
    pub fn expected<T: DeserializeOwned>(&self) -> Result<T> {
        Ok(serde_json::from_slice(&self.text)?)
    }
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}
