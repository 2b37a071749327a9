//! Hjson.
