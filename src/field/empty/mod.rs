//! Empty values: how they are detected, and how a field that holds one is omitted or written as
//! null.

mod always;
pub(super) mod default;
pub mod double_option;
pub mod nullempty;
pub mod omitempty;
pub(super) mod tags;
mod traits;

pub use always::{OmitAlways, omit_always};
pub use traits::{IsEmpty, IsNothing, is_empty, is_nothing};

use super::recording::{Node, Recorder};
use crate::error::Error;
use crate::markers::detect;
use crate::markers::failure::fail;
use crate::markers::{Action, IfEmpty, Test, is_our_writer};
use crate::ser::output::Written;
use crate::ser::trace::Trace;
use crate::type_names;
use core::cell::Cell;
use core::fmt::Display;
use default::Field;
use serde::{Serialize, Serializer};

/// For a `Serialize` impl that has no value to write: fails with an [empty error](Error::empty).
///
/// Under `omitempty` the field is then left out, and under `nullempty` it is null. Only the field's
/// own value can say so; from deeper inside it, or with neither attribute, this is an error.
///
/// ```
/// #[derive(Default)]
/// struct Unset;
///
/// impl serde::Serialize for Unset {
///     fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
///         usher_json::err_empty(serializer, "not set")
///     }
/// }
///
/// #[derive(serde::Serialize)]
/// struct Job {
///     #[serde(with = "usher_json::omitempty")]
///     owner: Unset,
/// }
///
/// assert_eq!(usher_json::to_string(&Job { owner: Unset })?, "{}");
/// assert!(usher_json::to_string(&Unset).unwrap_err().is_empty_value());
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn err_empty<S: Serializer>(serializer: S, why: impl Display) -> Result<S::Ok, S::Error> {
    fail(serializer, &Error::empty(why))
}

/// Writes `field`, which is omitted or null if it is empty and is written as its default is.
#[inline]
fn write_unless_default<T, S>(field: Field<'_, T>, action: Action, to: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    let test = if field.default.is_some() { Test::Default } else { Test::Written };
    write_with_rule(field, IfEmpty(action, test), to)
}

/// Writes `form`, which is omitted or null only if it fails with an empty error.
#[inline]
pub(super) fn write_unless_empty_error<S: Serializer>(
    form: &impl Serialize,
    action: Action,
    to: S,
) -> Result<S::Ok, S::Error> {
    write_with_rule(Field::new(form, None), IfEmpty(action, Test::Error), to)
}

#[inline]
fn write_with_rule<T, S>(field: Field<'_, T>, rule: IfEmpty, to: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    let content = ValueThenDefault { field, has_written_value: Cell::new(false) };
    if is_our_writer(&to) {
        return to.serialize_newtype_struct(rule.name(), &Marked { content, rule });
    }
    // Another format cannot undo a write, so the value is recorded and tested first.
    match Recorder::before(&to).record_with_rule(&content, rule) {
        Ok(recorded) => recorded.serialize(to),
        Err(error) => fail(to, &error),
    }
}

/// Omits a field that is known to be empty. Another format gets null.
fn omit_as_empty<S: Serializer>(to: S) -> Result<S::Ok, S::Error> {
    match is_our_writer(&to) {
        true => {
            to.serialize_newtype_struct(IfEmpty(Action::Omit, Test::Written).name(), &None::<()>)
        }
        false => to.serialize_none(),
    }
}

/// Applies `rule` to a recorded value. `None` is a value that failed with an empty error.
pub(super) fn apply_rule_to_recorded<S: Serializer>(
    value: Option<&Node>,
    rule: IfEmpty,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match (value, rule) {
        (None, IfEmpty(Action::Omit, _)) => omit_as_empty(serializer),
        (None, IfEmpty(Action::Null, _)) => serializer.serialize_none(),
        (Some(value), _) if is_our_writer(&serializer) => {
            serializer.serialize_newtype_struct(rule.name(), value)
        }
        (Some(value), IfEmpty(Action::Omit, _)) => value.serialize(serializer),
        (Some(value), IfEmpty(_, Test::Written)) if Trace::of(value).is_some() => {
            serializer.serialize_none()
        }
        // `nullempty` reads an option.
        (Some(value), _) => serializer.serialize_some(value),
    }
}

/// Serializes as the field's value the first time, and as its default after that.
struct ValueThenDefault<'a, T: ?Sized> {
    field: Field<'a, T>,
    has_written_value: Cell<bool>,
}

impl<T: Serialize + ?Sized> Serialize for ValueThenDefault<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if !self.has_written_value.replace(true) {
            return self.field.value.serialize(to);
        }
        let written = self.field.map_default(|default| default.serialize(to));
        written.unwrap_or_else(|| Err(serde::ser::Error::custom("the field has no default")))
    }
}

/// The content of the marker for `rule`.
struct Marked<'a, T: ?Sized> {
    content: ValueThenDefault<'a, T>,
    rule: IfEmpty,
}

impl<T: Serialize + ?Sized> Serialize for Marked<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let is_buffer = type_names::is_serde_write_buffer::<S>();
        let is_ours = [typeid::of::<Written>(), typeid::of::<Node>()]
            .contains(&typeid::of::<S::Ok>())
            || !is_buffer && detect::at_serializer(&to).is_some();
        if is_ours {
            return self.content.serialize(to);
        }
        // serde's buffer will not ask for the default, and `flatten` has dropped the marker. So the
        // rule is decided here, and sent on in a second marker.
        match Recorder::before(&to).record_with_rule(&self.content, self.rule) {
            Ok(Node::IfEmpty(_, None)) if !is_buffer => to.serialize_unit(),
            Ok(Node::IfEmpty(_, Some(value))) if !is_buffer => value.serialize(to),
            Ok(recorded) => recorded.serialize(to),
            Err(error) => fail(to, &error),
        }
    }
}
