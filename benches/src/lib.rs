//! What the benchmark's programs share: inputs, timing and reports.

pub mod attributed;
pub mod cargo;
pub mod chart;
pub mod comparison;
pub mod contender;
pub mod markdown;
pub mod message;
pub mod samples;
pub mod timer;

/// Whether usher-json is built with its vector kernels.
pub const FAST: bool = cfg!(feature = "fast");
