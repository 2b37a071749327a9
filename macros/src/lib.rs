//! The `#[usher]` attribute.
