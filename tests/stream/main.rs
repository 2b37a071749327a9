//! Reading a part at a time: `select`, `lines`, `from_str_at`, `Feed` and `complete`.

#![cfg(feature = "std")]

mod generate;
mod routes;

mod at;
mod complete;
mod endless;
mod feed;
mod interrupted;
mod line_chunks;
mod lines;
mod properties;
mod select;
mod tokens;
