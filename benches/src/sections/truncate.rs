//! The cost of cutting a long `Vec` to ten elements, beside that of a short one.

use anyhow::Result;
use usher_json::{Options, Truncation};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::Contender;

use crate::bench::Bench;

const SHORT: &str = "eleven";
const LONG: &str = "million";

pub fn run(bench: &mut Bench) -> Result<()> {
    let options = Options::new().truncate(Truncation::new().arrays(10));
    let write = |numbers| usher_json::to_vec_with_options(numbers, &options);
    let lists = [(SHORT, Vec::from_iter(0..11_u32)), (LONG, Vec::from_iter(0..1_000_000))];
    let contenders = lists.each_ref().map(|(name, numbers)| {
        let expected = format!(r#"[0,1,2,3,4,5,6,7,8,9,"...{} elems"]"#, numbers.len());
        Contender::new(name, numbers, write, move |text| text == expected.as_bytes())
    });
    let row = bench.timer.race("cut to 10", None, &contenders)?;
    let ratio = Ratio {
        heading: "million ÷ eleven",
        subject: SHORT,
        against: &[LONG],
        targets: &[Target::AtMost(3.0)],
    };
    bench.report("Truncate a `Vec`", [ratio], vec![row]);
    Ok(())
}
