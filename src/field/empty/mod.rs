//! Empty values: how they are told, and how a field that holds one is left out or made null.

mod always;
pub mod nullempty;
pub mod omitempty;
pub(super) mod probe;
pub(super) mod tags;
mod traits;

pub use always::{OmitAlways, omit_always};
pub use traits::{IsEmpty, IsNothing, is_empty, is_nothing};

use crate::error::Error;
use crate::protocol::marker::{self, is_ours};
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
pub fn err_empty<S: Serializer>(_serializer: S, why: impl Display) -> Result<S::Ok, S::Error> {
    Err(Error::empty(why).into_ser())
}

/// What becomes of a field that is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Omit,
    Null,
}

/// Which values count as empty.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    /// Those that are written empty or give an empty error.
    Written,
    /// Only those that give an empty error.
    Error,
}

/// Writes the value of a field that meets its `fate` if it is empty by `test`.
#[inline]
fn settle<T, S>(value: &T, fate: Fate, test: Test, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    if is_ours::<S::Error>() {
        let name = if fate == Fate::Omit { marker::OMIT_EMPTY } else { marker::NULL_EMPTY };
        return serializer.serialize_newtype_struct(name, &Marked(value, test));
    }
    let is_null = match (fate, test) {
        (Fate::Null, Test::Written) => probe::is_written_empty(value),
        _ => probe::gives_empty_error(value),
    };
    match fate {
        _ if is_null => serializer.serialize_none(),
        // `nullempty` reads an option.
        Fate::Null => serializer.serialize_some(value),
        Fate::Omit => value.serialize(serializer),
    }
}

/// The content of a marker.
struct Marked<'a, T: ?Sized>(&'a T, Test);

impl<T: Serialize + ?Sized> Serialize for Marked<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Where serde buffers the value, an error would come out before the marker is reached.
        let is_direct = typeid::of::<S::Ok>() == typeid::of::<Written>();
        match self.1 {
            _ if !is_direct && probe::gives_empty_error(self.0) => serializer.serialize_unit(),
            Test::Written => self.0.serialize(serializer),
            // A `Some` is never written empty.
            Test::Error => serializer.serialize_some(self.0),
        }
    }
}
