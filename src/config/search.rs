//! Finding every error: read, record the error, hide what failed, and read again.
//!
//! Once a container has a hidden child it is *altered*, and an error about the container as a whole may
//! be a mere consequence. Such an error is not reported, unless it names a field that the text lacks.
//! When an altered container has nothing more to reveal, it is hidden in its turn. The search ends with
//! the root.

use super::layers::Id;
use super::marks::{Marks, Status};
use super::reader::{Culprit, NodeReader, Part, Reading};
use super::report::{Report, Severity};
use super::{LIMIT, stand_in, survey};
use crate::de::ReadOptions;
use crate::edit::tree::Kind;
use crate::error::{Error, ErrorKind};
use alloc::string::String;
use alloc::vec::Vec;
use serde::de::DeserializeOwned;

/// Adds the errors to `report`, and returns the value if there are none.
pub(super) fn find_errors<T: DeserializeOwned>(
    report: &mut Report<'_>,
    marks: &mut Marks,
    options: &ReadOptions,
) -> Option<T> {
    let root = report.layers.root;
    while marks.status[root] == Status::Shown && !report.is_truncated() {
        let reading = Reading {
            layers: &report.layers,
            marks,
            options,
            follows_error: report.has_errors(),
            #[cfg(feature = "macros")]
            backtracking: Default::default(),
        };
        let value = T::deserialize(NodeReader { reading: &reading, id: root });
        marks.note_secret(root);
        match value {
            Ok(value) => return Some(value),
            Err(error) => Search { report, marks }.record(&error),
        }
    }
    None
}

/// The state that each error changes.
struct Search<'s, 'a> {
    report: &'s mut Report<'a>,
    marks: &'s mut Marks,
}

impl Search<'_, '_> {
    /// Reports `error` unless it is a consequence, and changes the marks so that it does not recur.
    fn record(&mut self, error: &Error) {
        let layers = &self.report.layers;
        let Culprit { id, part } =
            Culprit::of(error).unwrap_or(Culprit { id: layers.root, part: Part::Value });
        let parent = layers.nodes.get(id).and_then(|node| node.parent());
        match self.marks.status[id] {
            Status::StandIn(number) if number + 1 < stand_in::COUNT && part == Part::Value => {
                self.marks.status[id] = Status::StandIn(number + 1);
            }
            Status::StandIn(_) => self.marks.status[id] = Status::Dropped,
            // A hidden node fails again only in a tuple, where it must keep its place.
            Status::Hidden => self.marks.status[id] = Status::StandIn(0),
            Status::Dropped => self.hide(parent),
            Status::Shown if part == Part::Key => {
                self.report_error(id, part, error);
                self.marks.status[id] = Status::Dropped;
            }
            Status::Shown => match error.missing_field_name() {
                Some(field)
                    if layers.nodes[id].kind == Kind::Object && self.supply(id, field, error) => {}
                _ => {
                    if !self.marks.is_altered(&self.report.layers, id) {
                        self.report_error(id, part, error);
                    }
                    self.hide(if part == Part::Tag { parent } else { Some(id) });
                }
            },
        }
    }

    fn hide(&mut self, id: Option<Id>) {
        self.marks.status[id.unwrap_or(self.report.layers.root)] = Status::Hidden;
    }

    /// Handles a missing `field` of the object `id`: gives its hidden members stand-ins, or else reports
    /// the field and adds a stand-in for it. Returns false if no stand-in could reveal another mistake.
    fn supply(&mut self, id: Id, field: &'static str, error: &Error) -> bool {
        let (layers, marks) = (&self.report.layers, &mut *self.marks);
        let (children, added) = (layers.children(id), marks.missing.get(&id));
        let has = |name: &str| {
            children.iter().any(|&child| layers.key(child) == name)
                || added.is_some_and(|added| added.iter().any(|it| it.0 == name))
        };
        let declared = marks.declared.take().filter(|it| it.0 == id);
        // Whether the object has every field that its struct declares, apart from `except`.
        let is_complete = |except: Option<&str>| {
            declared
                .is_some_and(|(_, fields)| fields.iter().all(|&it| Some(it) == except || has(it)))
        };
        let hidden =
            Vec::from_iter(children.iter().filter(|&&it| marks.status[it] == Status::Hidden));
        if !hidden.is_empty() && !is_complete(None) {
            // A hidden member may be the missing field under an alias, so put those back first.
            hidden.into_iter().for_each(|&child| marks.status[child] = Status::StandIn(0));
            return true;
        }
        if has(field) {
            return false;
        }
        let status = if is_complete(Some(field)) { Status::Dropped } else { Status::StandIn(0) };
        marks.missing.entry(id).or_default().push((field, marks.status.len()));
        marks.status.push(status);
        let node = &layers.nodes[id];
        let has_brace = layers.sources[node.source()].text[node.span().start..].starts_with('{');
        let brace = node.span().start..node.span().start + usize::from(has_brace);
        let diagnostic =
            self.report.diagnostic(node.source(), brace, layers.pointer(id, Some(field)));
        self.add(diagnostic.of_error(error, Severity::Error));
        true
    }

    fn report_error(&mut self, id: Id, part: Part, error: &Error) {
        let mut diagnostic =
            self.report.diagnostic_at(id, part == Part::Key).of_error(error, Severity::Error);
        diagnostic.suggestion = match (error.kind(), error.unknown_variant_name()) {
            (ErrorKind::UnknownField, _) if part == Part::Key => {
                survey::suggest_field(&self.report.layers, self.marks, id)
            }
            (_, Some((name, variants))) => survey::closest(name, variants.iter().copied()),
            _ => None,
        };
        if part != Part::Key
            && diagnostic.suggestion.is_none()
            && let Some(message) = self.message_without_secret(id, error)
        {
            diagnostic.message = message;
        }
        self.add(diagnostic);
    }

    /// Returns a message that quotes no value, if the node `id` may have a secret in it. A string that is
    /// of the wrong type may be a misplaced one, as in `tokens: "abc"`, so it is masked in its line too.
    fn message_without_secret(&self, id: Id, error: &Error) -> Option<String> {
        let (kind, mut known) =
            (self.report.layers.nodes[id].kind, self.marks.secrets.borrow_mut());
        let may_have_one = kind != Kind::Word
            && !error.is_types_own()
            && (!known.is_empty() || self.report.secrets.are_possible());
        known.extend((may_have_one && !matches!(kind, Kind::Array | Kind::Object)).then_some(id));
        (may_have_one || known.contains(&id)).then(|| error.redacted_reason())
    }

    fn add(&mut self, diagnostic: super::Diagnostic) {
        match self.report.diagnostics().len() < LIMIT {
            true => self.report.insert(diagnostic),
            false => self.report.is_truncated = true,
        }
    }
}
