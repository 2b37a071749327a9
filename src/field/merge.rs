//! Several objects written as one.

use super::recording::{Name, Node, Recorder, Scalar};
use crate::error::Error;
use crate::markers::failure::fail;
use crate::markers::{FIELD, SERDE_JSON_NUMBER, SERDE_JSON_RAW};
use crate::ser::leaf;
use crate::ser::members::serialize_members;
use crate::value::JsonText;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use serde::de::{self, Unexpected};
use serde::{Serialize, Serializer};

/// Writes a tuple or a sequence of objects as one object.
///
/// If a key is repeated, the later value wins, at the first key's position. An empty list is
/// written as `{}`. A `None` is skipped. Anything else but an object, even null, is an error that
/// states its index.
///
/// The result is a map to the serializer, as a struct with `flatten` is: `sort_keys` and truncation
/// apply to its members, and `omit_empty` does not. Under [`Options::go`](crate::Options::go), the
/// fields of structs keep their order.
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
        let recorder = Recorder::before(&serializer).omitting();
        match recorder.record(&self.0).and_then(|objects| merge(objects, recorder)) {
            Ok(members) => serialize_members(members.iter().map(|it| (&it.0, &it.1)), serializer),
            Err(error) => fail(serializer, &error),
        }
    }
}

#[cfg_attr(unoptimized, inline)]
fn merge(objects: Node, recorder: Recorder) -> crate::Result<Vec<(Node, Node)>> {
    let objects = match data_of(objects, recorder)? {
        Node::Seq(objects) | Node::Tuple(_, objects) => objects,
        Node::None => Vec::new(),
        other => return Err(mismatch(&other, "a tuple or a sequence of objects to merge")),
    };
    let mut members: Vec<(Node, Node)> = Vec::new();
    let mut places = BTreeMap::new();
    for (index, object) in objects.into_iter().enumerate() {
        if is_none(&object) {
            continue;
        }
        let entries = match data_of(object, recorder)? {
            Node::Map(entries) => entries,
            other => {
                let expected = alloc::format!("an object to merge at index {index}");
                return Err(mismatch(&other, &expected));
            }
        };
        for (key, value) in entries {
            let text = leaf::text_of(&key).map_err(|error| error.in_element(index))?;
            match *places.entry(String::from(text.as_str())).or_insert(members.len()) {
                place if place == members.len() => members.push((key, value)),
                place if matches!(members[place].1, Node::Newtype(Name::Struct(FIELD), _)) => {
                    members[place].1 = as_field(value, recorder);
                }
                place => members[place].1 = value,
            }
        }
    }
    Ok(members)
}

fn is_none(node: &Node) -> bool {
    matches!(node, Node::None) || matches!(node, Node::Some(content) if is_none(content))
}

/// Marks `value` as that of a struct's field, if the writer needs to know.
fn as_field(value: Node, recorder: Recorder) -> Node {
    match recorder.keeps_field_order() {
        true => Node::Newtype(Name::Struct(FIELD), value.into()),
        false => value,
    }
}

/// Reduces `node` to what JSON shows of it, so that any object is a `Map` and any null is `None`.
#[cfg_attr(unoptimized, inline)]
fn data_of(node: Node, recorder: Recorder) -> crate::Result<Node> {
    let parse = |json: &str| data_of(recorder.record(&JsonText(json).to_document()?)?, recorder);
    let key = |name: &str| Node::String(name.into());
    let variant = |name, content| Node::Map(vec![(key(name), content)]);
    Ok(match node {
        Node::Newtype(Name::Variant(.., name), content) => variant(name, *content),
        Node::Tuple(Name::Variant(.., name), elements) => variant(name, Node::Seq(elements)),
        Node::Struct(Name::Variant(.., name), fields) => {
            variant(name, Node::Struct(Name::Struct(name), fields))
        }
        Node::Unit(Name::Variant(.., name)) => key(name),
        Node::Unit(_) | Node::Omit | Node::Absent | Node::IfEmpty(_, None) => Node::None,
        Node::Some(content) | Node::Newtype(_, content) | Node::IfEmpty(_, Some(content)) => {
            data_of(*content, recorder)?
        }
        Node::Json(json) if json.starts_with(['{', '[', '"', 't', 'f']) => parse(&json)?,
        Node::Struct(name, fields) => match (name, &fields[..]) {
            (Name::Struct(SERDE_JSON_RAW | SERDE_JSON_NUMBER), [(_, Some(Node::String(json)))]) => {
                parse(json)?
            }
            _ => {
                let entry =
                    |(name, value): (_, Option<_>)| Some((key(name), as_field(value?, recorder)));
                Node::Map(fields.into_iter().filter_map(entry).collect())
            }
        },
        other => other,
    })
}

#[cold]
fn mismatch(found: &Node, expected: &str) -> Error {
    let found = match found {
        Node::None => Unexpected::Unit,
        Node::Scalar(Scalar::Bool(_)) => Unexpected::Other("boolean"),
        Node::String(_) | Node::Encoded(..) | Node::Scalar(Scalar::Char(_)) => {
            Unexpected::Other("string")
        }
        Node::Seq(_) | Node::Tuple(..) | Node::Bytes(_) => Unexpected::Seq,
        Node::Map(_) => Unexpected::Map,
        _ => Unexpected::Other("number"),
    };
    de::Error::invalid_type(found, &expected)
}
