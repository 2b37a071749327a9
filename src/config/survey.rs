//! The mistakes that serde does not report: unknown keys, repeated keys, and what `hjson::lint` finds.

use super::LIMIT;
use super::layers::{Id, Layers};
use super::marks::{Marks, Usage};
use super::report::{Report, Severity};
use crate::de::ReadOptions;
use crate::edit::tree::{Kind, Syntax};
use crate::error::{Error, ErrorKind};
use crate::ser::mask::MASK;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

/// A mistake in a node.
enum Finding {
    UnknownKey,
    RepeatedKey,
    Lint(Error),
}

/// Adds the warnings to `report`. Under `deny_duplicate_keys`, a repeated key is an error.
pub(super) fn add_warnings(report: &mut Report<'_>, marks: &Marks, options: &ReadOptions) {
    let (layers, mut findings) = (&report.layers, Vec::new());
    let (lints, mut live) = (lint(layers), alloc::vec![layers.root]);
    // Each container, and whether the type has read it.
    let mut pending = alloc::vec![(layers.root, true)];
    while let Some((id, is_read)) = pending.pop() {
        let children = layers.children(id);
        for &child in children {
            let usage = if is_read { report.secrets.usage[child] } else { Usage::Unseen };
            if usage == Usage::Unknown {
                findings.push((child, Finding::UnknownKey));
            }
            if layers.nodes[child].has_children() {
                pending.push((child, usage == Usage::Read));
            }
        }
        live.extend(if lints.is_empty() { &[] } else { children });
        if layers.nodes[id].kind == Kind::Object {
            findings
                .extend(repeats(layers, children).into_iter().map(|it| (it, Finding::RepeatedKey)));
        }
    }
    findings.extend(in_nodes(layers, lints, live));
    findings.sort_by_key(|&(id, _)| (layers.nodes[id].source(), layers.nodes[id].key_span().start));

    let errors = report.diagnostics().len();
    let (mut counts, denies) = ([errors, 0], options.dialect.deny_duplicate_keys);
    for (id, finding) in findings {
        let is_error = denies && matches!(finding, Finding::RepeatedKey);
        let severity = if is_error { Severity::Error } else { Severity::Warning };
        if counts[severity as usize] == LIMIT {
            report.is_truncated = true;
        } else if add(report, marks, (id, finding), severity) {
            counts[severity as usize] += 1;
        }
    }
}

/// Adds one finding, and returns false if an error says the same already.
fn add(
    report: &mut Report<'_>,
    marks: &Marks,
    (id, finding): (Id, Finding),
    severity: Severity,
) -> bool {
    let (layers, key) = (&report.layers, report.layers.key(id));
    let is_key =
        !matches!(&finding, Finding::Lint(it) if it.offset() >= layers.nodes[id].span().start);
    let mut diagnostic = report.diagnostic_at(id, is_key);
    diagnostic.severity = severity;
    match finding {
        Finding::UnknownKey => {
            diagnostic.suggestion = suggest_field(layers, marks, id);
            (diagnostic.kind, diagnostic.message) =
                (ErrorKind::UnknownField, format!("unknown field `{key}`"));
        }
        Finding::RepeatedKey => {
            // The keys of a secret map are a part of the secret.
            let ancestors =
                iter::successors(layers.nodes[id].parent(), |&it| layers.nodes[it].parent());
            let mut key = key;
            if let Some(secret) = ancestors.filter(|&it| report.secrets.covers(layers, it)).last() {
                (key, diagnostic.pointer) = (MASK, layers.pointer(secret, None));
            }
            (diagnostic.kind, diagnostic.message) =
                (ErrorKind::DuplicateKey, format!("duplicate key {key:?}"));
        }
        Finding::Lint(error) => {
            // A quoteless string may have swallowed the next member.
            let node = &layers.nodes[id];
            let has_member = layers.sources[node.source()].text[node.span()].contains(':');
            if !is_key && has_member && report.secrets.are_possible() {
                report.secrets.known.insert(id);
            }
            diagnostic = diagnostic.of_error(&error, severity);
        }
    }
    let is_new = !report
        .diagnostics()
        .iter()
        .any(|it| it.place() == diagnostic.place() && it.kind == diagnostic.kind);
    if is_new {
        report.insert(diagnostic);
    }
    is_new
}

/// Returns the `members` whose key an earlier one has too.
fn repeats(layers: &Layers<'_>, members: &[Id]) -> Vec<Id> {
    // The keys of a small object mostly differ in their length, or in a byte at either end.
    let summary = |key: &[u8]| (key.len(), key.first().copied(), key.last().copied());
    let mut seen = [Default::default(); 16];
    let is_new = |(at, &id): (usize, &Id)| {
        seen[at] = summary(layers.key(id).as_bytes());
        !seen[..at].contains(&seen[at])
    };
    if members.len() <= 16 && members.iter().enumerate().all(is_new) {
        return Vec::new();
    }
    let mut keys =
        Vec::from_iter(members.iter().map(|&it| (layers.key(it).len(), layers.key(it), it)));
    keys.sort_unstable();
    keys.windows(2).filter(|pair| pair[0].1 == pair[1].1).map(|pair| pair[1].2).collect()
}

/// Returns what `hjson::lint` finds, with the index of each source.
fn lint(layers: &Layers<'_>) -> Vec<(usize, Error)> {
    let sources = layers.sources.iter().enumerate().filter(|(_, it)| it.syntax == Syntax::Hjson);
    let found = sources
        .flat_map(|(index, it)| crate::hjson::lint(it.text).into_iter().map(move |it| (index, it)));
    found.filter(|(_, error)| error.kind() == ErrorKind::Syntax).collect()
}

/// Keeps what is `found` in the nodes `live`, which no later source has replaced.
fn in_nodes(
    layers: &Layers<'_>,
    found: Vec<(usize, Error)>,
    mut live: Vec<Id>,
) -> Vec<(Id, Finding)> {
    let start = |id: Id| (layers.nodes[id].source(), layers.nodes[id].key_span().start);
    // A root without braces starts where its first member does.
    live.sort_by_key(|&id| (start(id), id != layers.root));
    let in_node = |(source, error): (usize, Error)| {
        let at = error.offset();
        let id = *live[..live.partition_point(|&id| start(id) <= (source, at))].last()?;
        let node = &layers.nodes[id];
        let is_container = matches!(node.kind, Kind::Array | Kind::Object);
        let end = if is_container { node.key_span().end } else { node.span().end + 1 };
        (node.source() == source && at < end).then_some((id, Finding::Lint(error)))
    };
    found.into_iter().filter_map(in_node).collect()
}

/// Returns the field that the unknown key of the member `id` may stand for.
pub(super) fn suggest_field(layers: &Layers<'_>, marks: &Marks, id: Id) -> Option<&'static str> {
    let (parent, source) = (layers.nodes[id].parent()?, layers.nodes[id].source());
    let is_set = |field: &str| {
        let mut members = layers.children(parent).iter();
        members.any(|&it| layers.nodes[it].source() == source && layers.key(it) == field)
            || layers
                .gone
                .get(&parent)
                .is_some_and(|gone| gone.contains(&(source, Some(field.into()))))
    };
    let fields = marks.fields.borrow();
    closest(
        layers.key(id),
        fields.get(&parent)?.iter().copied().flatten().copied().filter(|field| !is_set(field)),
    )
}

/// Returns the candidate that is spelled most like `name`, if one is close. Case and separators do not
/// count.
pub(super) fn closest(
    name: &str,
    candidates: impl Iterator<Item = &'static str>,
) -> Option<&'static str> {
    let letters = |text: &str| -> String {
        text.chars().filter(|c| !"-_ .".contains(*c)).flat_map(char::to_lowercase).collect()
    };
    let name = letters(name);
    let length = name.chars().count();
    let distances = candidates.filter_map(|candidate| {
        let other = letters(candidate);
        let other_length = other.chars().count();
        // One slip for every three letters. Comparing lengths first bounds the cost of a long key.
        let allowed = length.max(other_length) / 3;
        let distance = (length.abs_diff(other_length) <= allowed)
            .then(|| strsim::osa_distance(&name, &other))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    distances.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}
