//! Blank nodes.
