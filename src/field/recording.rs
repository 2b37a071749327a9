//! A value held back to be written later.
//!
//! JSON text or a `Value` would settle too early what the final serializer's options decide: the
//! form of floats and bytes, and what is sorted, cut or left out.

use crate::error::Result;
use crate::field::{base64, hex};
use crate::protocol::bytes::Bytes;
use crate::protocol::marker::is_ours;
use crate::protocol::write::output::{Output, Shape};
use crate::protocol::write::writer::write;
use crate::syntax::print::Shortest;
use crate::value::JsonText;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;
use serde::ser::{Serialize, SerializeStruct, Serializer};

pub(super) enum Node {
    Literal(Option<bool>),
    Unsigned(u64),
    Signed(i64),
    F32(f32),
    F64(f64),
    Number(String),
    String(String),
    Bytes(Vec<u8>),
    Encoded(Vec<u8>, Bytes),
    Array(Vec<Node>),
    Map(Vec<(String, Node)>),
    Struct(Vec<Field>),
}

pub(super) struct Field {
    pub(super) name: &'static str,
    pub(super) value: Node,
    /// `Some(0)` and `0` are the same node, and `omit_empty` must tell them apart.
    is_written_empty: bool,
}

pub(super) fn record<T: Serialize + ?Sized>(value: &T) -> Result<Node> {
    let mut recorder = Recorder { last: Node::Literal(None), was_empty: false };
    write(&mut recorder, value).map(|_| recorder.last)
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        match self {
            Self::Literal(None) => serializer.serialize_none(),
            Self::Literal(Some(value)) => serializer.serialize_bool(*value),
            Self::Unsigned(value) => serializer.serialize_u64(*value),
            Self::Signed(value) => serializer.serialize_i64(*value),
            Self::F32(value) => serializer.serialize_f32(*value),
            Self::F64(value) => serializer.serialize_f64(*value),
            Self::Number(text) => JsonText(text).serialize(serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Self::Encoded(bytes, Bytes::Hex) => hex::serialize(bytes, serializer),
            Self::Encoded(bytes, _) => base64::serialize(bytes, serializer),
            Self::Array(elements) => serializer.collect_seq(elements),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|it| (&it.0, &it.1))),
            Self::Struct(fields) => {
                let mut object = serializer.serialize_struct("Merged", fields.len())?;
                for Field { name, value, is_written_empty } in fields {
                    match is_ours::<S::Error>() && !is_written_empty {
                        true => object.serialize_field(name, &Some(value))?,
                        false => object.serialize_field(name, value)?,
                    }
                }
                object.end()
            }
        }
    }
}

struct Recorder {
    /// The latest value to end. One that is taken back is simply never moved to its container.
    last: Node,
    was_empty: bool,
}

/// A container, and the key of the child that is being written.
struct Open {
    node: Node,
    key: String,
    name: &'static str,
}

impl Recorder {
    fn end_with(&mut self, node: Node) -> Result<()> {
        self.last = node;
        Ok(())
    }
}

impl Output for Recorder {
    type Frame = Open;
    type Mark = ();

    fn literal(&mut self, value: Option<bool>) {
        self.last = Node::Literal(value);
    }

    fn unsigned(&mut self, value: u64) {
        self.last = Node::Unsigned(value);
    }

    fn signed(&mut self, value: i64) {
        self.last = Node::Signed(value);
    }

    fn float(&mut self, value: impl Shortest) -> Result<()> {
        let is_single = size_of_val(&value) == size_of::<f32>();
        let wide: f64 = value.into();
        self.end_with(if is_single { Node::F32(wide as f32) } else { Node::F64(wide) })
    }

    fn number(&mut self, text: &str) {
        self.last = Node::Number(text.into());
    }

    fn string(&mut self, text: &str) -> Result<()> {
        self.end_with(Node::String(text.into()))
    }

    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        self.end_with(Node::Encoded(bytes.into(), form))
    }

    fn open(&mut self, shape: Shape, _length: Option<usize>) -> Open {
        let node = match shape {
            Shape::Array => Node::Array(Vec::new()),
            Shape::Bytes => Node::Bytes(Vec::new()),
            Shape::Struct => Node::Struct(Vec::new()),
            Shape::Map | Shape::Variant => Node::Map(Vec::new()),
        };
        Open { node, key: String::new(), name: "" }
    }

    fn element(&mut self, _open: &mut Open, _index: usize) -> bool {
        true
    }

    fn member(&mut self, open: &mut Open, _index: usize, key: &str) -> bool {
        open.key = key.into();
        true
    }

    fn field(&mut self, open: &mut Open, _index: usize, name: &'static str) -> bool {
        open.name = name;
        true
    }

    fn keep(&mut self, open: &mut Open, _settled: bool) -> Result<()> {
        let is_written_empty = mem::take(&mut self.was_empty);
        match (&mut open.node, mem::replace(&mut self.last, Node::Literal(None))) {
            (Node::Array(elements), value) => elements.push(value),
            (Node::Bytes(bytes), Node::Unsigned(byte)) => bytes.push(byte as u8),
            (Node::Map(entries), value) => entries.push((mem::take(&mut open.key), value)),
            (Node::Struct(fields), value) => {
                fields.push(Field { name: open.name, value, is_written_empty });
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, open: Open, _count: usize) -> Result<()> {
        self.end_with(open.node)
    }

    fn mark(&self) {}

    fn rewind(&mut self, (): ()) {}

    fn drops_empty_field(&mut self) -> bool {
        self.was_empty = true;
        false
    }
}
