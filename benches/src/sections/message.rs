//! Reading and writing a 200-byte message.

use anyhow::Result;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::message::{Message, TEXT};
use usher_json_benches::samples::Sample;

use super::{read, write};
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let sample = |name| Sample { name, text: TEXT.to_vec() };
    let rows = vec![
        read::race::<Message<String>>(&bench.timer, &sample("read"))?,
        write::race::<Message<String>>(&bench.timer, &sample("write"))?,
    ];
    let ratios =
        [Ratio::to_serde_json(&[Target::Each(1.3)]), Ratio::to_best_peer(&[Target::Each(1.0)])];
    bench.report("A 200-byte message", ratios, rows);
    Ok(())
}
