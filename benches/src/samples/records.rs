//! One list of small records, laid out as eight kinds of writer do it.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use usher_json::Value;

use super::Sample;
use super::prose::phrase;

#[derive(Serialize, Deserialize, PartialEq, Debug, Default)]
pub struct Record {
    id: u64,
    name: String,
    email: String,
    homepage: String,
    active: bool,
    score: f64,
    visits: u32,
    groups: Vec<u16>,
}

#[cfg(feature = "structio")]
structio::object!(Record { id, name, email, homepage, active, score, visits, groups });

/// What stands between the tokens.
#[derive(Clone, Copy)]
struct Layout {
    colon: &'static str,
    comma: &'static str,
    /// The line break and the indent, if each child has a line.
    lines: Option<(&'static str, &'static str)>,
    /// Whether an array stays on its line, with a space inside each bracket.
    inline_arrays: bool,
    /// Whether children are indented from their bracket, wherever its key has pushed that.
    hangs: bool,
}

const MINIFIED: Layout =
    Layout { colon: ":", comma: ",", lines: None, inline_arrays: false, hangs: false };

pub fn samples() -> Vec<Sample> {
    let rng = &mut Rng::with_seed(4627);
    let records = Vec::from_iter((0..3000).map(|_| record(rng)));
    let list = usher_json::to_value(records).expect("records are JSON");
    let python = Layout { colon: ": ", comma: ", ", ..MINIFIED };
    let jackson =
        Layout { colon: " : ", lines: Some(("\n", "  ")), inline_arrays: true, ..MINIFIED };
    let windows = Layout { colon: ": ", lines: Some(("\r\n", "\t")), ..MINIFIED };
    let powershell =
        Layout { colon: ":  ", lines: Some(("\r\n", "    ")), hangs: true, ..MINIFIED };
    let sorted = changed(&list, |members| members.sort_by(|a, b| a.0.cmp(&b.0)));
    let padded = changed(&list, |members| {
        members.insert(6, ("updated_at".into(), "2026-03-14T09:26:53Z".into()));
        members.insert(4, ("deleted".into(), Value::Null));
        members.insert(1, ("revision".into(), 12.into()));
    });
    let texts = [
        ("minified", MINIFIED.text(&list)),
        ("Python", python.text(&list)),
        ("Jackson", jackson.text(&list)),
        ("PHP", MINIFIED.text(&list).replace('/', "\\/")),
        ("CRLF and tabs", windows.text(&list)),
        ("PowerShell", powershell.text(&list)),
        ("keys in another order", MINIFIED.text(&sorted)),
        ("unknown keys", MINIFIED.text(&padded)),
    ];
    texts.into_iter().map(|(name, text)| Sample { name, text: text.into_bytes() }).collect()
}

fn record(rng: &mut Rng) -> Record {
    Record {
        id: rng.u64(1..100_000_000),
        name: phrase(rng, 2),
        email: format!("{}{}@example.com", phrase(rng, 1), rng.u8(..)),
        homepage: format!("https://example.com/people/{}", phrase(rng, 1)),
        active: rng.bool(),
        score: f64::from(rng.u32(..10_000)) / 100.0,
        visits: rng.u32(..5000),
        groups: (0..rng.usize(..5)).map(|_| rng.u16(..500)).collect(),
    }
}

fn changed(list: &Value, change: fn(&mut Vec<(String, Value)>)) -> Value {
    let objects = list.as_array().into_iter().flatten().filter_map(Value::as_object);
    let rebuild = |object: &usher_json::Map<String, Value>| {
        let mut members = Vec::from_iter(object.clone());
        change(&mut members);
        Value::Object(members.into_iter().collect())
    };
    objects.map(rebuild).collect()
}

impl Layout {
    fn text(self, value: &Value) -> String {
        let mut text = String::new();
        self.write(&mut text, value, "");
        text
    }

    fn write(self, text: &mut String, value: &Value, margin: &str) {
        let (brackets, children): (_, Vec<_>) = match value {
            Value::Array(items) if !items.is_empty() => {
                (['[', ']'], items.iter().map(|item| (None, item)).collect())
            }
            Value::Object(members) => {
                (['{', '}'], members.iter().map(|(key, value)| (Some(key), value)).collect())
            }
            other => return text.push_str(&other.to_string()),
        };
        let column = || text.len() - text.rfind('\n').map_or(0, |last| last + 1);
        let margin = if self.hangs { " ".repeat(column()) } else { margin.to_owned() };
        let (inner, before, after) = match self.lines {
            _ if self.inline_arrays && value.is_array() => (margin, " ".into(), " ".into()),
            Some((end, indent)) => (
                format!("{margin}{indent}"),
                format!("{end}{margin}{indent}"),
                format!("{end}{margin}"),
            ),
            None => Default::default(),
        };
        text.push(brackets[0]);
        for (index, (key, child)) in children.into_iter().enumerate() {
            text.extend([if index > 0 { self.comma } else { "" }, &before]);
            text.extend(key.map(|key| format!("\"{key}\"{}", self.colon)));
            self.write(text, child, &inner);
        }
        text.push_str(&after);
        text.push(brackets[1]);
    }
}
