//! The serializer that makes a recording.

use super::{Name, Node, SKIPPABLE, Scalar, with_scalars};
use crate::error::{Error, Result};
use crate::markers::detect::{self, Answer, Awaiting};
use crate::markers::failure::is_own_empty_error;
use crate::markers::{self, IfEmpty, Test};
use crate::ser::compound::key_value_order_error;
use crate::ser::marked::{Piece, with_piece};
use crate::ser::mask::{MASK, masked_error};
use crate::ser::output::Embedding;
use crate::ser::trace::Trace;
use crate::ser::{Options, leaf};
use alloc::boxed::Box;
use alloc::vec::Vec;
use serde::ser::{self, Serialize, Serializer};

/// The serializer that records a value. It understands our markers, and otherwise reports the
/// properties of the serializer that will replay the recording.
#[derive(Clone, Copy)]
pub(in crate::field) struct Recorder {
    is_human_readable: bool,
    embedding: Embedding,
    /// Whether to drop fields and entries that ask to be omitted, whatever the format.
    omits: bool,
}

impl Recorder {
    /// Records a value for JSON with no options.
    #[cfg(feature = "macros")]
    pub(in crate::field) const PLAIN: Self =
        Self { is_human_readable: true, embedding: Embedding::PLAIN, omits: false };

    pub(in crate::field) fn before<S: Serializer>(serializer: &S) -> Self {
        let embedding = markers::embedding_of(serializer);
        Self { is_human_readable: detect::is_human_readable(serializer), embedding, omits: false }
    }

    pub(in crate::field) fn omitting(self) -> Self {
        Self { omits: true, ..self }
    }

    /// Returns whether the writer keeps the fields of structs in order within a map.
    pub(in crate::field) fn keeps_field_order(self) -> bool {
        self.embedding.keeps_field_order
    }

    /// Returns a recorder for a value that will become JSON text, in any format.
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

    /// Records a member's value. Returns `None` if the member is omitted.
    fn member<T: Serialize + ?Sized>(self, value: &T) -> Result<Option<Node>> {
        let is_left_out = |node: &Node| is_skipped(node) || self.omits && node.is_omitted();
        Ok(Some(self.record(value)?).filter(|node| !is_left_out(node)))
    }

    /// Turns the `error` of a member's value into a value if the writer masks `key`, since the error
    /// may quote the data.
    #[cold]
    fn unless_masked(self, key: &str, error: Error) -> Result<Node> {
        if self.masks(key) { Ok(Node::String(MASK.into())) } else { Err(error) }
    }

    /// Returns whether the writer that will replay the recording masks `key`.
    fn masks(self, key: &str) -> bool {
        Options::within(self.embedding).masks(key)
    }

    fn open<C>(self, name: Name) -> Result<RecordedContainer<C>> {
        Ok(RecordedContainer { recorder: self, name, children: Vec::new() })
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

/// The name of a type, variant or field.
type StaticStr = &'static str;

impl Serializer for Recorder {
    type Ok = Node;
    type Error = Error;
    type SerializeSeq = RecordedContainer<Node>;
    type SerializeTuple = RecordedContainer<Node>;
    type SerializeTupleStruct = RecordedContainer<Node>;
    type SerializeTupleVariant = RecordedContainer<Node>;
    type SerializeMap = RecordedMap;
    type SerializeStruct = RecordedContainer<(StaticStr, Option<Node>)>;
    type SerializeStructVariant = RecordedContainer<(StaticStr, Option<Node>)>;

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

    fn serialize_unit_struct(self, name: StaticStr) -> Result<Node> {
        Ok(Node::Unit(Name::Struct(name)))
    }

    fn serialize_unit_variant(
        self,
        name: StaticStr,
        index: u32,
        variant: StaticStr,
    ) -> Result<Node> {
        Ok(Node::Unit(Name::Variant(name, index, variant)))
    }

    fn serialize_newtype_struct<T>(self, name: StaticStr, value: &T) -> Result<Node>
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
        name: StaticStr,
        index: u32,
        variant: StaticStr,
        value: &T,
    ) -> Result<Node> {
        let failed = |error: Error| self.unless_masked(variant, error.in_field(variant));
        let content = self.record(value).or_else(failed)?;
        Ok(Node::Newtype(Name::Variant(name, index, variant), content.into()))
    }

    fn serialize_seq(self, _length: Option<usize>) -> Result<RecordedContainer<Node>> {
        self.open(Name::Anonymous)
    }

    fn serialize_tuple(self, _length: usize) -> Result<RecordedContainer<Node>> {
        self.open(Name::Anonymous)
    }

    fn serialize_tuple_struct(
        self,
        name: StaticStr,
        _length: usize,
    ) -> Result<RecordedContainer<Node>> {
        self.open(Name::Struct(name))
    }

    fn serialize_tuple_variant(
        self,
        name: StaticStr,
        at: u32,
        of: StaticStr,
        _: usize,
    ) -> Result<RecordedContainer<Node>> {
        self.open(Name::Variant(name, at, of))
    }

    fn serialize_map(self, _length: Option<usize>) -> Result<RecordedMap> {
        Ok(RecordedMap { recorder: self, entries: Vec::new(), key: None })
    }

    fn serialize_struct(self, name: StaticStr, _length: usize) -> Result<Self::SerializeStruct> {
        self.open(Name::Struct(name))
    }

    fn serialize_struct_variant(
        self,
        name: StaticStr,
        index: u32,
        variant: StaticStr,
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
pub(in crate::field) struct RecordedContainer<C> {
    recorder: Recorder,
    name: Name,
    children: Vec<C>,
}

impl<C> RecordedContainer<C> {
    /// Adds the variant, if this is one, to the path of a child's error. If the writer masks the
    /// variant's name, the child becomes the mask instead.
    fn failed(&self, error: Error) -> Result<Node> {
        match self.name {
            Name::Variant(.., variant) => {
                self.recorder.unless_masked(variant, error.in_field(variant))
            }
            _ => Err(error),
        }
    }
}

macro_rules! sequences {
    ($($trait:ident::$method:ident => $node:expr;)*) => {$(
        impl ser::$trait for RecordedContainer<Node> {
            type Ok = Node;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                let failed = |error: Error| self.failed(error.in_element(self.children.len()));
                let element = self.recorder.record(value).or_else(failed)?;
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
        impl ser::$trait for RecordedContainer<(StaticStr, Option<Node>)> {
            type Ok = Node;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: StaticStr, value: &T) -> Result<()> {
                let failed = |error: Error| {
                    let value = self.recorder.unless_masked(key, error.in_field(key));
                    value.or_else(|error| self.failed(error)).map(Some)
                };
                self.children.push((key, self.recorder.member(value).or_else(failed)?));
                Ok(())
            }

            fn skip_field(&mut self, key: StaticStr) -> Result<()> {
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
pub(in crate::field) struct RecordedMap {
    recorder: Recorder,
    entries: Vec<(Node, Node)>,
    key: Option<(Node, Awaiting)>,
}

impl ser::SerializeMap for RecordedMap {
    type Ok = Node;
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        if self.key.is_some() {
            return Err(key_value_order_error());
        }
        self.key = Some((self.recorder.record(key)?, Awaiting::new(self.recorder.embedding)));
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        let key = self.key.take().map(|(key, _)| key).ok_or_else(key_value_order_error)?;
        let value = self.recorder.member(value).map_err(|error| {
            // A masked entry still fails, because its value may come from a transcoder, which cannot
            // go on after an error.
            let is_masked = leaf::text_of(&key).is_ok_and(|key| self.recorder.masks(key.as_str()));
            leaf::in_entry(if is_masked { masked_error() } else { error }, &key)
        })?;
        self.entries.extend(value.map(|value| (key, value)));
        Ok(())
    }

    fn end(self) -> Result<Node> {
        if self.key.is_some() { Err(key_value_order_error()) } else { Ok(Node::Map(self.entries)) }
    }
}
