//! Opening a document that has comments, setting one value, and getting the text.

use anyhow::{Context, Result};
use jsonc_parser::ParseOptions;
use jsonc_parser::cst::{CstInputValue, CstRootNode};
use serde_json::Value;
use usher_json::edit::Editor;
use usher_json::{ReadOptions, from_str_with_options};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const JSONC_PARSER: &str = "jsonc-parser";
const COMMENT: &str = " // a note";

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    bench.report(
        "Open, set and print",
        [Ratio::to_best_of(&[JSONC_PARSER], &[Target::Mean(2.0)])],
        rows,
    );
    Ok(())
}

/// The document is indented, every tenth line gets a comment, and its root gets a new member.
fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let mut expected = serde_json::json!({"document": sample.expected::<Value>()?});
    let pretty = serde_json::to_string_pretty(&expected)?;
    let lines = pretty.lines().enumerate();
    let lines =
        lines.flat_map(|(index, line)| [line, if index % 10 == 1 { COMMENT } else { "" }, "\n"]);
    let text = String::from_iter(lines);
    expected["port"] = 8080.into();
    let is_right = |edited: String| {
        edited.matches(COMMENT).count() == text.matches(COMMENT).count()
            && from_str_with_options(&edited, &ReadOptions::lenient())
                .is_ok_and(|read: Value| read == expected)
    };
    let contenders = [
        Contender::new(USHER, text.as_str(), with_editor, is_right),
        Contender::new(JSONC_PARSER, text.as_str(), with_cst, is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn with_editor(text: &str) -> Result<String> {
    let mut file = Editor::json(text)?;
    file.set("/port", &8080)?;
    Ok(file.into_string())
}

fn with_cst(text: &str) -> Result<String> {
    let root = CstRootNode::parse(text, &ParseOptions::default())?;
    root.object_value().context("no object")?.append("port", CstInputValue::Number("8080".into()));
    Ok(root.to_string())
}
