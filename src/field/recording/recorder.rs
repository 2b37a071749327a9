//! The serializer that makes a recording.

use super::{Name, Node, SKIPPABLE, Scalar, with_scalars};
use crate::error::{Error, Result};
use crate::markers::detect::{self, Answer, Awaiting};
use crate::markers::failure::is_own_empty_error;
use crate::markers::{self, IfEmpty, Test};
use crate::ser::compound::out_of_turn;
use crate::ser::leaf;
use crate::ser::marked::{Piece, with_piece};
use crate::ser::output::Embedding;
use crate::ser::trace::Trace;
use alloc::boxed::Box;
use alloc::vec::Vec;
use serde::ser::{self, Serialize, Serializer};

/// It takes our markers, and in all else answers as the serializer that it stands in for.
#[derive(Clone, Copy)]
pub(in crate::field) struct Recorder {
    is_human_readable: bool,
    embedding: Embedding,
    /// Whether a field or an entry that asks to be left out is, whatever the format.
    omits: bool,
}

impl Recorder {
    pub(in crate::field) fn before<S: Serializer>(serializer: &S) -> Self {
        let embedding = markers::embedding_of(serializer);
        Self { is_human_readable: detect::is_human_readable(serializer), embedding, omits: false }
    }

    pub(in crate::field) fn omitting(self) -> Self {
        Self { omits: true, ..self }
    }

    /// For a value that is to become JSON text, in any format.
    pub(in crate::field) fn for_json(self) -> Self {
        Self { is_human_readable: true, ..self }
    }

    pub(in crate::field) fn record<T: Serialize + ?Sized>(self, value: &T) -> Result<Node> {
        value.serialize(self)
    }

    /// Records the `content` of an `omitempty` or `nullempty` marker, and compares it with its
    /// default if `rule` asks for that.
    pub(in crate::field) fn record_with_rule<T>(self, content: &T, rule: IfEmpty) -> Result<Node>
    where
        T: Serialize + ?Sized,
    {
        let (IfEmpty(action, test), value) = (rule, self.record(content));
        // `Trace::of` stops early, so a large or recursive default is never recorded.
        let is_default = || {
            let trace = Trace::of_recorded(&value);
            trace.is_some()
                && Trace::of(content).is_some()
                && trace == Trace::of_recorded(&self.record(content))
        };
        let (test, takes_empty_error) = match test {
            Test::Default if is_default() => (Test::Written, true),
            Test::Default => (Test::Error, false),
            _ => (test, true),
        };
        let value = match value {
            Err(error) if takes_empty_error && is_own_empty_error(&error) => None,
            other => Some(Box::new(other?)),
        };
        Ok(Node::IfEmpty(IfEmpty(action, test), value))
    }

    /// `None` if the member that has this value is left out.
    fn member<T: Serialize + ?Sized>(self, value: &T) -> Result<Option<Node>> {
        let is_left_out = |node: &Node| is_skipped(node) || self.omits && node.is_omitted();
        Ok(Some(self.record(value)?).filter(|node| !is_left_out(node)))
    }

    fn open<C>(self, name: Name) -> Result<Open<C>> {
        Ok(Open { recorder: self, name, children: Vec::new() })
    }
}

#[cfg_attr(unoptimized, inline)]
fn is_skipped(node: &Node) -> bool {
    matches!(node, Node::Newtype(Name::Anonymous, value) if value.is_omitted())
}

macro_rules! scalars {
    ($($variant:ident($type:ty) $method:ident,)*) => {$(
        fn $method(self, value: $type) -> Result<Node> {
            Ok(Node::Scalar(Scalar::$variant(value)))
        }
    )*};
}

type Text = &'static str;

impl Serializer for Recorder {
    type Ok = Node;
    type Error = Error;
    type SerializeSeq = Open<Node>;
    type SerializeTuple = Open<Node>;
    type SerializeTupleStruct = Open<Node>;
    type SerializeTupleVariant = Open<Node>;
    type SerializeMap = Entries;
    type SerializeStruct = Open<(Text, Option<Node>)>;
    type SerializeStructVariant = Open<(Text, Option<Node>)>;

    with_scalars!(scalars);

    fn serialize_str(self, text: &str) -> Result<Node> {
        Ok(Node::String(text.into()))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Node> {
        Ok(Node::Bytes(bytes.into()))
    }

    fn serialize_none(self) -> Result<Node> {
        Ok(Node::None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Node> {
        Ok(Node::Some(self.record(value)?.into()))
    }

    fn serialize_unit(self) -> Result<Node> {
        Ok(Node::Unit(Name::Anonymous))
    }

    fn serialize_unit_struct(self, name: Text) -> Result<Node> {
        Ok(Node::Unit(Name::Struct(name)))
    }

    fn serialize_unit_variant(self, name: Text, index: u32, variant: Text) -> Result<Node> {
        Ok(Node::Unit(Name::Variant(name, index, variant)))
    }

    fn serialize_newtype_struct<T>(self, name: Text, value: &T) -> Result<Node>
    where
        T: Serialize + ?Sized,
    {
        match name {
            markers::OMIT => return Ok(Node::Omit),
            markers::ABSENT => return Ok(Node::Absent),
            _ => {}
        }
        if let Some(rule) = IfEmpty::named(name) {
            return self.record_with_rule(value, rule);
        }
        let piece = with_piece(name, value, |piece| {
            Ok(match piece {
                Piece::Json(json) => Node::Json(json.into()),
                Piece::String(text) => Node::String(text.into()),
                Piece::Encoded(bytes, form) => Node::Encoded(bytes.into(), form),
            })
        });
        let name = if name == SKIPPABLE { Name::Anonymous } else { Name::Struct(name) };
        piece.unwrap_or_else(|| Ok(Node::Newtype(name, self.record(value)?.into())))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Text,
        index: u32,
        variant: Text,
        value: &T,
    ) -> Result<Node> {
        let content = self.record(value).map_err(|error| error.in_field(variant))?;
        Ok(Node::Newtype(Name::Variant(name, index, variant), content.into()))
    }

    fn serialize_seq(self, _length: Option<usize>) -> Result<Open<Node>> {
        self.open(Name::Anonymous)
    }

    fn serialize_tuple(self, _length: usize) -> Result<Open<Node>> {
        self.open(Name::Anonymous)
    }

    fn serialize_tuple_struct(self, name: Text, _length: usize) -> Result<Open<Node>> {
        self.open(Name::Struct(name))
    }

    fn serialize_tuple_variant(
        self,
        name: Text,
        at: u32,
        of: Text,
        _: usize,
    ) -> Result<Open<Node>> {
        self.open(Name::Variant(name, at, of))
    }

    fn serialize_map(self, _length: Option<usize>) -> Result<Entries> {
        Ok(Entries { recorder: self, entries: Vec::new(), key: None })
    }

    fn serialize_struct(self, name: Text, _length: usize) -> Result<Self::SerializeStruct> {
        self.open(Name::Struct(name))
    }

    fn serialize_struct_variant(
        self,
        name: Text,
        index: u32,
        variant: Text,
        _length: usize,
    ) -> Result<Self::SerializeStruct> {
        self.open(Name::Variant(name, index, variant))
    }

    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(self.embedding));
        self.is_human_readable
    }
}

/// A sequence, a tuple or a struct that is being recorded.
pub(in crate::field) struct Open<C> {
    recorder: Recorder,
    name: Name,
    children: Vec<C>,
}

impl<C> Open<C> {
    /// Adds the variant, if this is one, to the path of a child's error.
    fn failed(&self, error: Error) -> Error {
        match self.name {
            Name::Variant(.., variant) => error.in_field(variant),
            _ => error,
        }
    }
}

macro_rules! sequences {
    ($($trait:ident::$method:ident => $node:expr;)*) => {$(
        impl ser::$trait for Open<Node> {
            type Ok = Node;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                let failed = |error: Error| self.failed(error.in_element(self.children.len()));
                let element = self.recorder.record(value).map_err(failed)?;
                self.children.extend(Some(element).filter(|element| !is_skipped(element)));
                Ok(())
            }

            fn end(self) -> Result<Node> {
                Ok($node(self.name, self.children))
            }
        }
    )*};
}

sequences! {
    SerializeSeq::serialize_element => |_, elements| Node::Seq(elements);
    SerializeTuple::serialize_element => Node::Tuple;
    SerializeTupleStruct::serialize_field => Node::Tuple;
    SerializeTupleVariant::serialize_field => Node::Tuple;
}

macro_rules! structs {
    ($($trait:ident)*) => {$(
        impl ser::$trait for Open<(Text, Option<Node>)> {
            type Ok = Node;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Text, value: &T) -> Result<()> {
                let failed = |error: Error| self.failed(error.in_field(key));
                self.children.push((key, self.recorder.member(value).map_err(failed)?));
                Ok(())
            }

            fn skip_field(&mut self, key: Text) -> Result<()> {
                self.children.push((key, None));
                Ok(())
            }

            fn end(self) -> Result<Node> {
                Ok(Node::Struct(self.name, self.children))
            }
        }
    )*};
}

structs!(SerializeStruct SerializeStructVariant);

/// A map that is being recorded.
pub(in crate::field) struct Entries {
    recorder: Recorder,
    entries: Vec<(Node, Node)>,
    key: Option<(Node, Awaiting)>,
}

impl ser::SerializeMap for Entries {
    type Ok = Node;
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        if self.key.is_some() {
            return Err(out_of_turn());
        }
        self.key = Some((self.recorder.record(key)?, Awaiting::new(self.recorder.embedding)));
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        let key = self.key.take().map(|(key, _)| key).ok_or_else(out_of_turn)?;
        let value = self.recorder.member(value).map_err(|error| leaf::in_entry(error, &key))?;
        self.entries.extend(value.map(|value| (key, value)));
        Ok(())
    }

    fn end(self) -> Result<Node> {
        if self.key.is_some() { Err(out_of_turn()) } else { Ok(Node::Map(self.entries)) }
    }
}
