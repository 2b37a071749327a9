//! Public test suites, recorded vectors and real documents, from the folder that `USHER_CORPUS` names.

#![cfg(feature = "std")]

mod documents;
mod go_read;
mod suite;
mod vectors;

use std::path::PathBuf;

fn path(within: &str) -> PathBuf {
    let root = std::env::var_os("USHER_CORPUS").expect("USHER_CORPUS must name the corpus folder");
    PathBuf::from(root).join(within)
}
