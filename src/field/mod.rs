//! What goes in `#[serde(...)]`.
