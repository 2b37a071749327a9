//! Turns timed rows into a table of speeds, ratios, means and verdicts.

use crate::FAST;
use crate::chart::Bar;
use crate::contender::{FLEXON, SERDE_JSON, SIMD, SONIC, USHER, WITH_ATTRIBUTE};
use crate::markdown::{print_table, verdict};
use crate::timer::{Outcome, Row};

pub struct Comparison {
    pub title: &'static str,
    pub ratios: Vec<Ratio>,
    pub rows: Vec<Row>,
}

/// How many times faster `subject` is than the fastest of `against`.
pub struct Ratio {
    pub heading: &'static str,
    pub subject: &'static str,
    pub against: &'static [&'static str],
    pub targets: &'static [Target],
}

pub enum Target {
    /// The least geometric mean.
    Mean(f64),
    /// The least ratio on every row.
    Each(f64),
    /// The least ratio on the rows with these labels.
    On(&'static [&'static str], f64),
    /// The greatest ratio on every row.
    AtMost(f64),
}

impl Comparison {
    pub fn print(&self) {
        let Some(first) = self.rows.first() else { return };
        let mut names: Vec<&str> = first.outcomes.iter().map(|(name, _)| *name).collect();
        names.dedup();
        let line = |label: &str, speeds: Vec<String>, cell: &dyn Fn(&Ratio) -> String| {
            let mut cells = vec![label.to_owned()];
            cells.extend(speeds);
            cells.resize(1 + names.len(), String::new());
            cells.extend(self.ratios.iter().map(cell));
            cells
        };

        let unit = if first.bytes.is_some() { "MB/s" } else { "ns" };
        let header = names.iter().map(|name| name.to_string()).collect();
        let mut lines = vec![line(unit, header, &|ratio| ratio.heading.to_owned())];
        for row in &self.rows {
            let speeds = names.iter().map(|name| speed(row, name)).collect();
            lines.push(line(row.label, speeds, &|ratio| factor(ratio.on(row))));
        }
        if self.rows.len() > 1 {
            lines.push(line("Geometric mean", vec![], &|ratio| factor(ratio.mean(&self.rows))));
        }
        let verdicts = line("Target", vec![], &|ratio| ratio.verdicts(&self.rows));
        if verdicts[1..].iter().any(|cell| !cell.is_empty()) {
            lines.push(verdicts);
        }
        print_table(self.title, &lines);
    }

    /// The headline ratios: those of usher-json to a peer that have a target.
    pub fn bars(&self) -> impl Iterator<Item = Bar> {
        let is_headline = |ratio: &&Ratio| {
            [USHER, WITH_ATTRIBUTE].contains(&ratio.subject)
                && matches!(ratio.targets.first(), Some(Target::Mean(_) | Target::Each(_)))
        };
        self.ratios.iter().filter(is_headline).filter_map(|ratio| {
            Some(Bar { work: self.title, peer: ratio.heading, ratio: ratio.mean(&self.rows)? })
        })
    }
}

impl Ratio {
    /// Without `fast`, the target is to be level with serde_json.
    pub fn to_serde_json(targets: &'static [Target]) -> Self {
        let targets = if FAST { targets } else { &[Target::Mean(1.0)] };
        Self { heading: "× serde_json", subject: USHER, against: &[SERDE_JSON], targets }
    }

    pub fn to_best_peer(targets: &'static [Target]) -> Self {
        Self::to_best_of(&[SERDE_JSON, SONIC, SIMD, FLEXON], targets)
    }

    /// These targets hold only with `fast`.
    pub fn to_best_of(against: &'static [&'static str], targets: &'static [Target]) -> Self {
        let targets = if FAST { targets } else { &[] };
        Self { heading: "× best peer", subject: USHER, against, targets }
    }

    fn on(&self, row: &Row) -> Option<f64> {
        Some(row.best(self.against)? / row.best(&[self.subject])?)
    }

    fn mean(&self, rows: &[Row]) -> Option<f64> {
        let logs: Vec<f64> = rows.iter().filter_map(|row| self.on(row)).map(f64::ln).collect();
        (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }

    fn verdicts(&self, rows: &[Row]) -> String {
        let judged = self.targets.iter().filter_map(|target| self.judge(target, rows));
        Vec::from_iter(judged.map(|(text, met)| verdict(&text, met))).join("; ")
    }

    /// The target in words and whether it is met, or nothing where no row bears on it.
    fn judge(&self, target: &Target, rows: &[Row]) -> Option<(String, bool)> {
        let ratios = rows.iter().filter_map(|row| self.on(row));
        Some(match *target {
            Target::Mean(least) => (format!("≥ {least:?}"), self.mean(rows)? >= least),
            Target::Each(least) => (format!("each ≥ {least:?}"), ratios.reduce(f64::min)? >= least),
            Target::AtMost(most) => (format!("≤ {most:.1}"), ratios.reduce(f64::max)? <= most),
            Target::On(labels, least) => {
                let named = rows.iter().filter(|row| labels.contains(&row.label));
                let worst = named.filter_map(|row| self.on(row)).reduce(f64::min)?;
                (format!("{} ≥ {least:?}", labels.join(", ")), worst >= least)
            }
        })
    }
}

fn speed(row: &Row, name: &str) -> String {
    let wrong =
        |(who, outcome): &(&str, Outcome)| *who == name && matches!(outcome, Outcome::Wrong);
    match (row.best(&[name]), row.bytes) {
        (Some(seconds), Some(bytes)) => format!("{:.0}", bytes as f64 / seconds / 1e6),
        (Some(seconds), None) => format!("{:.0}", seconds * 1e9),
        (None, _) if row.outcomes.iter().any(wrong) => "wrong result".to_owned(),
        (None, _) => "fails".to_owned(),
    }
}

fn factor(ratio: Option<f64>) -> String {
    ratio.map_or_else(|| "no peer".to_owned(), |ratio| format!("{ratio:.2}"))
}
