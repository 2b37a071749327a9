//! The parts of `Value` in which serde_json differs from the engine.

pub(crate) mod number;
pub(crate) mod parts;
#[cfg(feature = "raw_value")]
pub(crate) mod raw;
#[cfg(not(feature = "preserve_order"))]
pub(crate) mod sorted_map;
#[cfg(feature = "arbitrary_precision")]
mod text_numbers;
pub(crate) mod token_maps;
