//! `from_slice_at` to the last value of a document, against sonic-rs's `get`, which checks what it skips too.

use anyhow::Result;
use sonic_rs::PointerNode;
use usher_json::{Document, RawValue, document::Node};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SONIC, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    let ratio =
        Ratio { heading: "× sonic-rs", ..Ratio::to_best_of(&[SONIC], &[Target::Mean(1.5)]) };
    bench.report("One value near the end", [ratio], rows);
    Ok(())
}

fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let document = Document::parse(&sample.text)?;
    let (mut node, mut path, mut pointer) = (document.root(), Vec::new(), String::new());
    while let Some((step, name, child)) = last_child(node) {
        path.push(step);
        pointer = format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"));
        node = child;
    }
    let whole: serde_json::Value = sample.expected()?;
    let is_right = |text: &str| serde_json::from_str(text).ok().as_ref() == whole.pointer(&pointer);
    let contenders = [
        Contender::new(
            USHER,
            &sample.text[..],
            |text| usher_json::from_slice_at::<&RawValue>(text, &pointer),
            |found| found.is_some_and(|found| is_right(found.get())),
        ),
        Contender::new(
            SONIC,
            &sample.text[..],
            |text| sonic_rs::get(text, &path),
            |found| is_right(found.as_raw_str()),
        ),
    ];
    timer.race(sample.name, Some(sample.text.len()), &contenders)
}

/// With the step to it, for sonic-rs and as text.
fn last_child(node: Node<'_>) -> Option<(PointerNode, String, Node<'_>)> {
    if let Some(array) = node.as_array() {
        let (index, child) = array.iter().enumerate().last()?;
        return Some((index.into(), index.to_string(), child));
    }
    let (key, child) = node.as_object()?.iter().last()?;
    Some((PointerNode::Key(key.to_owned().into()), key.into(), child))
}
