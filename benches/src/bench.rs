//! What a section is handed: the timer, the selected documents, and a place for its results.

use std::process::Command;

use anyhow::{Result, ensure};
use usher_json_benches::chart::Bar;
use usher_json_benches::comparison::{Comparison, Ratio};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};
use usher_json_benches::{FAST, cargo};

pub struct Bench {
    pub timer: Timer,
    pub samples: Vec<Sample>,
    pub bars: Vec<Bar>,
}

impl Bench {
    pub fn new(timer: Timer, samples: Vec<Sample>) -> Self {
        Self { timer, samples, bars: Vec::new() }
    }

    /// A row for each selected document.
    pub fn rows(&self, race: impl Fn(&Timer, &Sample) -> Result<Row>) -> Result<Vec<Row>> {
        self.samples.iter().map(|sample| race(&self.timer, sample)).collect()
    }

    pub fn report(&mut self, title: &'static str, ratios: impl Into<Vec<Ratio>>, rows: Vec<Row>) {
        if let Timer::Measure(_) = self.timer {
            let comparison = Comparison { title, ratios: ratios.into(), rows };
            comparison.print();
            self.bars.extend(comparison.bars());
        }
    }

    /// A counting allocator would slow every timed section, so it lives in another program.
    pub fn run_heap_program(&self, section: &str) -> Result<()> {
        let flags: &[&str] = if FAST { &[] } else { &["--no-default-features"] };
        let status = Command::new(cargo::build(cargo::package(), "heap", flags)?)
            .arg(section)
            .args(self.samples.iter().map(|sample| sample.name))
            .status()?;
        ensure!(status.success(), "the heap program failed");
        Ok(())
    }
}
