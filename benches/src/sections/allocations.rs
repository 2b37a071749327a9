//! Allocation counts, which the `heap` program takes.

use anyhow::Result;

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    bench.run_heap_program("allocations")
}
