//! The command line: which sections and documents to run, and how.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use usher_json_benches::samples;
use usher_json_benches::timer::Timer;

use crate::sections::{Input, SECTIONS, Section};

const FULL_ROW: Duration = Duration::from_millis(700);
const QUICK_ROW: Duration = Duration::from_millis(300);

pub struct Arguments {
    pub timer: Timer,
    pub chart: Option<String>,
    sections: Vec<String>,
    documents: Vec<String>,
}

impl Arguments {
    /// Returns `None` if help is asked for.
    pub fn parse(mut words: impl Iterator<Item = String>) -> Result<Option<Self>> {
        let mut row = FULL_ROW;
        let (mut looped, mut chart) = (None, None);
        let (mut sections, mut documents) = (Vec::new(), Vec::new());
        while let Some(word) = words.next() {
            match word.as_str() {
                "-h" | "--help" => return Ok(None),
                "--quick" => row = QUICK_ROW,
                "--chart" => chart = Some(words.next().context("--chart needs a file")?),
                "--loop" => {
                    let calls = words.next().and_then(|calls| calls.parse().ok());
                    let (calls, contender) =
                        calls.zip(words.next()).context("--loop needs a count and a contender")?;
                    looped = Some(Timer::Loop { calls, contender });
                }
                name if SECTIONS.iter().any(|section| section.name == name) => sections.push(word),
                name if samples::NAMES.contains(&name) => documents.push(word),
                _ => bail!("unknown argument {word}\n\n{}", usage()),
            }
        }
        if looped.is_some() && (sections.is_empty() || chart.is_some()) {
            bail!("--loop needs a section, and draws no chart");
        }
        let timer = looped.unwrap_or(Timer::Measure(row));
        Ok(Some(Self { timer, chart, sections, documents }))
    }

    /// Naming only documents selects the sections that run over documents.
    pub fn sections(&self) -> Vec<&'static Section> {
        let wanted = |section: &&Section| match self.sections.as_slice() {
            [] => self.documents.is_empty() || section.input == Input::Documents,
            names => names.iter().any(|name| name == section.name),
        };
        SECTIONS.iter().filter(wanted).collect()
    }

    pub fn wants_document(&self, name: &str) -> bool {
        self.documents.is_empty() || self.documents.iter().any(|wanted| wanted == name)
    }
}

pub fn usage() -> String {
    format!(
        "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [OPTION | SECTION | DOCUMENT]...

Sections:  {}
Documents: {}
           The first three are read from $USHER_CORPUS/corpus/documents, if that is set.

  --quick             Spend less time on each row
  --chart FILE.svg    Draw the headline ratios
  --loop N CONTENDER  Only run that column's contender N times, for a profiler. To leave out the
                      set-up: valgrind --tool=callgrind --toggle-collect='*run_alone*'

Before the `--`, `--no-default-features` measures the portable build, and `--bin build-cost`
measures compile time and code size.",
        Vec::from_iter(SECTIONS.iter().map(|section| section.name)).join(" "),
        samples::NAMES.join(" "),
    )
}
