//! The arrangement of JSON text: indentation, line width and key order.

pub(crate) mod arrange;
pub(crate) mod reflow;
pub(crate) mod sort;
pub(crate) mod style;
