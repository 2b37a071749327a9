//! Three real documents, read and written with the same results as serde_json's.

mod canada;
mod citm_catalog;
mod twitter;

use serde::Serialize;
use serde::de::DeserializeOwned;

// `assert!` keeps megabytes of text out of a failure's message.
fn check<T: Serialize + DeserializeOwned + PartialEq>(name: &str) {
    let text = std::fs::read_to_string(crate::path("corpus/documents").join(name)).unwrap();
    let typed: T = serde_json::from_str(&text).unwrap();
    assert!(usher_json::from_str::<T>(&text).unwrap() == typed);
    assert!(usher_json::from_slice::<T>(text.as_bytes()).unwrap() == typed);
    assert!(usher_json::from_reader::<_, T>(text.as_bytes()).unwrap() == typed);
    check_written(&typed, &typed);

    let theirs: serde_json::Value = serde_json::from_str(&text).unwrap();
    check_written(&usher_json::from_str::<usher_json::Value>(&text).unwrap(), &theirs);
    let document = usher_json::Document::parse(text.as_bytes()).unwrap();
    check_written(&document.root(), &theirs);
    assert!(T::deserialize(document.root()).unwrap() == typed);
}

fn check_written(ours: &impl Serialize, theirs: &impl Serialize) {
    let compact = serde_json::to_vec(theirs).unwrap();
    let pretty = serde_json::to_vec_pretty(theirs).unwrap();
    assert!(usher_json::to_vec(ours).unwrap() == compact);
    assert!(usher_json::to_vec_pretty(ours).unwrap() == pretty);

    let mut out = Vec::new();
    usher_json::to_writer(&mut out, ours).unwrap();
    usher_json::compact(&mut out, &pretty).unwrap();
    usher_json::indent(&mut out, &compact, "", "  ").unwrap();
    assert!(out == [&compact[..], &compact, &pretty].concat());
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn canada_matches_serde_json() {
    check::<canada::Canada>("canada.json");
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn citm_catalog_matches_serde_json() {
    check::<citm_catalog::CitmCatalog>("citm_catalog.json");
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn twitter_matches_serde_json() {
    check::<twitter::Twitter>("twitter.json");
}
