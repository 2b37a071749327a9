//! Empty values: how they are told, and how a field that holds one is left out or made null.

mod always;
pub mod double_option;
pub mod nullempty;
pub mod omitempty;
pub(super) mod probe;
pub(super) mod tags;
mod traits;

pub use always::{OmitAlways, omit_always};
pub use traits::{IsEmpty, IsNothing, is_empty, is_nothing};

use super::recording::{Node, Recorder};
use crate::error::Error;
use crate::protocol::knock;
use crate::protocol::marker::{Fate, IfEmpty, Test, is_our_writer};
use crate::protocol::write::failure::fail;
use crate::protocol::write::output::Written;
use core::fmt::Display;
use serde::{Serialize, Serializer};

/// For a `Serialize` impl that has no value to write: fails with an [empty error](Error::empty).
///
/// Under `omitempty` the field is then left out, and under `nullempty` it is null. Only the field's
/// own value can say so; from deeper inside it, or with neither attribute, this is an error.
///
/// ```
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

/// Writes the value of a field that has `omitempty` or `nullempty`.
#[inline]
fn settle<T, S>(value: &T, rule: IfEmpty, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    if is_our_writer(&serializer) {
        return serializer.serialize_newtype_struct(rule.name(), &Marked(value));
    }
    // Another format can take nothing back, so it must be known beforehand what the value gives.
    match Recorder::before(&serializer).unless_empty(value) {
        Ok(recorded) => settle_recorded(recorded.as_ref(), rule, serializer),
        Err(error) => fail(serializer, &error),
    }
}

/// The same for a recording, or `None` for a value that gave an empty error.
pub(super) fn settle_recorded<S: Serializer>(
    value: Option<&Node>,
    rule: IfEmpty,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match (value, rule) {
        (None, IfEmpty(Fate::Omit, _)) => omit_always(serializer),
        (None, IfEmpty(Fate::Null, _)) => serializer.serialize_none(),
        (Some(value), _) if is_our_writer(&serializer) => {
            serializer.serialize_newtype_struct(rule.name(), value)
        }
        (Some(value), IfEmpty(Fate::Omit, _)) => value.serialize(serializer),
        (Some(value), IfEmpty(_, Test::Written)) if probe::is_written_empty(value) => {
            serializer.serialize_none()
        }
        // `nullempty` reads an option.
        (Some(value), _) => serializer.serialize_some(value),
    }
}

/// The content of a marker.
struct Marked<'a, T: ?Sized>(&'a T);

impl<T: Serialize + ?Sized> Serialize for Marked<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_heeded = [typeid::of::<Written>(), typeid::of::<Node>()]
            .contains(&typeid::of::<S::Ok>())
            || knock::at_serializer(&serializer).is_some()
            || knock::is_buffer::<S>();
        if is_heeded {
            return self.0.serialize(serializer);
        }
        // `flatten` has dropped the marker, so no one else would take an empty error.
        match Recorder::before(&serializer).unless_empty(self.0) {
            Ok(Some(recorded)) => recorded.serialize(serializer),
            Ok(None) => serializer.serialize_unit(),
            Err(error) => fail(serializer, &error),
        }
    }
}
