//! Checks the contenders, then times them in turns and takes medians.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};

use crate::contender::Contender;

/// Long enough to hide the clock's own cost, short enough that noise falls on all alike.
const TURN: Duration = Duration::from_millis(2);
const FEWEST_ROUNDS: usize = 5;

pub enum Timer {
    /// Spends about this long on each row.
    Measure(Duration),
    /// For a profiler: runs one contender, with no check and no report.
    Loop { calls: usize, contender: String },
}

/// What the contenders did on one input.
pub struct Row {
    pub label: &'static str,
    /// The size of the text, where a throughput makes sense.
    pub bytes: Option<usize>,
    pub outcomes: Vec<(&'static str, Outcome)>,
}

#[derive(Clone, Copy)]
pub enum Outcome {
    /// The median time of a call.
    Seconds(f64),
    Fails,
    Wrong,
}

impl Timer {
    pub fn race(
        &self,
        label: &'static str,
        bytes: Option<usize>,
        contenders: &[Contender],
    ) -> Result<Row> {
        let outcomes = match self {
            Self::Measure(budget) => measure(label, *budget, contenders)?,
            Self::Loop { calls, contender } => {
                run_alone(contenders, contender, *calls)?;
                Vec::new()
            }
        };
        Ok(Row { label, bytes, outcomes })
    }
}

impl Row {
    /// The time of the fastest among the contenders with these names.
    pub fn best(&self, names: &[&str]) -> Option<f64> {
        let times = self.outcomes.iter().filter_map(|(name, outcome)| match outcome {
            Outcome::Seconds(seconds) if names.contains(name) => Some(*seconds),
            _ => None,
        });
        times.reduce(f64::min)
    }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn measure(
    label: &str,
    budget: Duration,
    contenders: &[Contender],
) -> Result<Vec<(&'static str, Outcome)>> {
    let start = Instant::now();
    let mut faults = Vec::new();
    let mut turns = Vec::new();
    for (index, contender) in contenders.iter().enumerate() {
        let fault = find_fault(label, contender)?;
        if fault.is_none() {
            turns.push((index, calls_in_a_turn(contender)));
        }
        faults.push(fault);
    }

    // Each turn inherits the heap and caches of the one before, so the order must vary.
    let mut order = fastrand::Rng::with_seed(0);
    let mut times = vec![Vec::new(); contenders.len()];
    let mut rounds = 0;
    while rounds < FEWEST_ROUNDS || start.elapsed() < budget {
        order.shuffle(&mut turns);
        for &(index, calls) in &turns {
            times[index].push((contenders[index].run)(calls).as_secs_f64() / calls as f64);
        }
        rounds += 1;
    }

    let outcomes = (faults.into_iter().zip(times))
        .map(|(fault, times)| fault.unwrap_or_else(|| Outcome::Seconds(median(times))));
    Ok(contenders.iter().map(|contender| contender.name).zip(outcomes).collect())
}

fn find_fault(label: &str, contender: &Contender) -> Result<Option<Outcome>> {
    let checked = catch_unwind(AssertUnwindSafe(&contender.check));
    let (fault, reason) = match checked {
        Ok(Ok(true)) => return Ok(None),
        Ok(Ok(false)) => (Outcome::Wrong, "a wrong result".to_owned()),
        Ok(Err(error)) => (Outcome::Fails, error),
        Err(_) => (Outcome::Fails, "a panic".to_owned()),
    };
    if !contender.may_fail {
        bail!("{} on {label}: {reason}", contender.name);
    }
    Ok(Some(fault))
}

fn calls_in_a_turn(contender: &Contender) -> usize {
    let mut calls = 1;
    while (contender.run)(calls) < TURN {
        calls *= 2;
    }
    calls
}

// A symbol of its own lets callgrind leave out the set-up: `--toggle-collect='*run_alone*'`.
#[inline(never)]
fn run_alone(contenders: &[Contender], name: &str, calls: usize) -> Result<()> {
    let Some(contender) = contenders.iter().find(|contender| contender.name == name) else {
        let mut names: Vec<_> = contenders.iter().map(|contender| contender.name).collect();
        names.dedup();
        bail!("no contender is named {name}; there are {}", names.join(", "));
    };
    (contender.run)(calls);
    Ok(())
}
