//! The programs `usher` and `hjson-cli`. This library only lets them share code, and is no API.

pub mod hjson_cli;
pub mod usher;

mod failure;
mod file;
mod input;
mod mask;
mod output;
