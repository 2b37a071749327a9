//! Requests a second with and without the patch, and with our extractor: the medians of runs that take turns.

#[path = "../support/both_ways.rs"]
mod both_ways;

use std::process::Command;

const ROUNDS: usize = 7;

fn main() -> anyhow::Result<()> {
    let [patched, unpatched] = &both_ways::programs()?;
    let services = [(unpatched, "orders"), (patched, "orders"), (patched, "usher/orders")];
    println!(
        "| Requests a second | serde_json | The patch | × serde_json | usher-json-axum | × the patch |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (body, lines, count) in [("2 lines", "2", "20000"), ("2,000 lines", "2000", "200")] {
        let mut rates = services.map(|_| Vec::new());
        for _ in 0..ROUNDS {
            for ((program, route), rates) in services.iter().zip(&mut rates) {
                let rate = both_ways::output(Command::new(program).args([route, lines, count]))?;
                rates.push(rate.trim().parse::<f64>()?);
            }
        }
        let [plain, patch, ours] = rates.map(|mut rates| {
            rates.sort_by(f64::total_cmp);
            rates[ROUNDS / 2]
        });
        let (patch_gain, our_gain) = (patch / plain, ours / patch);
        println!(
            "| An order of {body} | {plain:.0} | {patch:.0} | {patch_gain:.2} | {ours:.0} | {our_gain:.2} |"
        );
    }
    Ok(())
}
