//! Several objects written as one.

use super::modifier::relay;
use super::recording::{Node, record};
use crate::error::Error;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use serde::de::{self, Unexpected};
use serde::{Serialize, Serializer};

/// Writes a tuple or a sequence of objects as one object.
///
/// Where a key comes again, the later value wins, in the first one's place. No objects give `{}`.
/// Anything but an object, null too, is an error that gives its index.
///
/// The result is a map to the serializer, as a struct with `flatten` is: `sort_keys` and truncation
/// apply to its members, and `omit_empty` does not.
///
/// ```
/// use std::collections::BTreeMap;
///
/// let defaults = BTreeMap::from([("host", "localhost"), ("port", "80")]);
/// let chosen = BTreeMap::from([("host", "example.com")]);
/// assert_eq!(
///     usher_json::to_string(&usher_json::Merge((&defaults, &chosen)))?,
///     r#"{"host":"example.com","port":"80"}"#
/// );
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Merge<T>(pub T);

impl<T: Serialize> Serialize for Merge<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let objects = record(&self.0).map_err(relay)?;
        serializer.collect_map(merge(&objects).map_err(Error::into_ser)?)
    }
}

fn merge(objects: &Node) -> crate::Result<Vec<(&str, &Node)>> {
    let objects = match objects {
        Node::Array(objects) => objects.as_slice(),
        Node::Literal(None) => &[],
        other => return Err(mismatch(other, "a tuple or a sequence of objects to merge")),
    };
    let mut members = Vec::new();
    let mut places = BTreeMap::new();
    let mut set = |key, value| match *places.entry(key).or_insert(members.len()) {
        place if place == members.len() => members.push((key, value)),
        place => members[place].1 = value,
    };
    for (index, object) in objects.iter().enumerate() {
        match object {
            Node::Map(entries) => entries.iter().for_each(|(key, value)| set(key.as_str(), value)),
            Node::Struct(fields) => fields.iter().for_each(|field| set(field.name, &field.value)),
            other => {
                return Err(mismatch(
                    other,
                    &alloc::format!("an object to merge at index {index}"),
                ));
            }
        }
    }
    Ok(members)
}

#[cold]
fn mismatch(found: &Node, expected: &str) -> Error {
    let found = match *found {
        Node::Literal(None) => Unexpected::Unit,
        Node::Literal(Some(_)) => Unexpected::Other("boolean"),
        Node::String(_) | Node::Encoded(..) => Unexpected::Other("string"),
        Node::Array(_) | Node::Bytes(_) => Unexpected::Seq,
        Node::Map(_) | Node::Struct(_) => Unexpected::Map,
        _ => Unexpected::Other("number"),
    };
    de::Error::invalid_type(found, &expected)
}
