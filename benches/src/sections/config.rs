//! `config::read`, against the ordinary reader on the same text.

use anyhow::Result;
use serde::Deserialize;
use usher_json::config::{self, Source};
use usher_json::{ReadOptions, hjson};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::Contender;
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const CONFIG: &str = "config::read";
const ORDINARY: &str = "from_str";

pub fn run(bench: &mut Bench) -> Result<()> {
    let ratio = |targets| {
        [Ratio { heading: "× from_str", subject: CONFIG, against: &[ORDINARY], targets }]
    };
    for (title, is_hjson) in [("One good JSON source", false), ("One good Hjson source", true)] {
        let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample, is_hjson))?;
        bench.report(title, ratio(&[Target::Mean(0.25)]), rows);
    }
    let row = race_bad_values(&bench.timer)?;
    bench.report(
        "The first 100 of 100,000 bad values, against one good read",
        ratio(&[]),
        vec![row],
    );
    Ok(())
}

fn race<T: Shape>(timer: &Timer, sample: &Sample, is_hjson: bool) -> Result<Row> {
    let expected: T = sample.expected()?;
    let text = if is_hjson {
        hjson::to_string(&expected)?
    } else {
        String::from_utf8(sample.text.to_vec())?
    };
    let layered = |text: &str| -> Result<Option<T>> {
        let source = if is_hjson { Source::hjson("", text) } else { Source::json("", text) };
        Ok(config::read(&[source], &ReadOptions::new()).0)
    };
    let ordinary =
        |text: &str| if is_hjson { hjson::from_str(text) } else { usher_json::from_str(text) };
    let contenders = [
        Contender::new(CONFIG, text.as_str(), layered, |read| read.as_ref() == Some(&expected)),
        Contender::new(ORDINARY, text.as_str(), ordinary, |read: T| read == expected),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn race_bad_values(timer: &Timer) -> Result<Row> {
    #[derive(Deserialize)]
    struct Item {
        n: u16,
    }

    let [bad, good] =
        [r#"{"n":"x"}"#, r#"{"n":123}"#].map(|it| format!("[{}]", vec![it; 100_000].join(",")));
    let count_errors = |text: &str| -> Result<usize> {
        let (_, report) = config::read::<Vec<Item>>(&[Source::json("", text)], &ReadOptions::new());
        Ok(report.diagnostics().len())
    };
    let contenders = [
        Contender::new(CONFIG, bad.as_str(), count_errors, |count| count == 100),
        Contender::new(ORDINARY, good.as_str(), usher_json::from_str, |read: Vec<Item>| {
            read[0].n == 123
        }),
    ];
    timer.race("1 MB", None, &contenders)
}
