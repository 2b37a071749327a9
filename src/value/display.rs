//! Serializing and displaying a [`Value`].

use super::Value;
use core::fmt::{self, Debug, Display};
use serde::Serialize;

impl Serialize for Value {
    #[inline]
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(number) => number.serialize(serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::Array(elements) => serializer.collect_seq(elements),
            Self::Object(members) => members.serialize(serializer),
        }
    }
}

impl Display for Value {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_json(self, f)
    }
}

pub(super) fn write_json(value: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let write = if f.alternate() { crate::to_string_pretty } else { crate::to_string };
    f.write_str(&write(value).map_err(|_| fmt::Error)?)
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, children): (_, &dyn Debug) = match self {
            Self::Null => return f.write_str("Null"),
            Self::Bool(value) => return write!(f, "Bool({value})"),
            Self::Number(number) => return write!(f, "{number:?}"),
            Self::String(text) => return write!(f, "String({text:?})"),
            Self::Array(elements) => ("Array ", elements),
            Self::Object(members) => ("Object ", members),
        };
        f.write_str(name)?;
        children.fmt(f)
    }
}
