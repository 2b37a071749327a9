//! The programs `usher` and `hjson-cli`. This library only lets them share code, and is no API.

pub mod hjson_cli;
pub mod usher;

mod failure;
mod format;
mod input;
mod output;
mod progress;
mod report;
