//! Requests a second with and without the patch: the medians of runs that take turns.

#[path = "../support/both_ways.rs"]
mod both_ways;

use std::process::Command;

const ROUNDS: usize = 7;

fn main() -> anyhow::Result<()> {
    let programs = both_ways::programs()?;
    println!("| Requests a second | serde_json | The patch | Ratio |\n|---|--:|--:|--:|");
    for (body, lines, count) in [("2 lines", "2", "20000"), ("2,000 lines", "2000", "200")] {
        let mut rates = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            for (program, rates) in programs.iter().zip(&mut rates) {
                let rate = both_ways::output(Command::new(program).args([lines, count]))?;
                rates.push(rate.trim().parse::<f64>()?);
            }
        }
        let [patched, unpatched] = rates.map(|mut rates| {
            rates.sort_by(f64::total_cmp);
            rates[ROUNDS / 2]
        });
        let ratio = patched / unpatched;
        println!("| An order of {body} | {unpatched:.0} | {patched:.0} | {ratio:.2} |");
    }
    Ok(())
}
