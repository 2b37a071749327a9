//! The memory that trees take, which the `heap` program measures.

use anyhow::Result;

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    bench.run_heap_program("memory")
}
