//! A recording of serde's calls for one value, which can be inspected and then replayed.
//!
//! A value may be serialized only once, but `omitempty` in another format, and `Merge`, must look
//! at it before writing it. JSON text or a `Value` would decide too early what the final serializer
//! should: the form of floats, bytes and variants, and what is sorted, truncated or omitted.

mod recorder;

pub(super) use recorder::Recorder;

use crate::binary_text::Bytes;
use crate::field::empty::{apply_rule_to_recorded, double_option, omit_always};
use crate::field::{base64, hex};
use crate::markers::{Action, ENTRY, FIELD, IfEmpty, Test};
use crate::ser::trace::Trace;
use crate::value::JsonText;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use serde::ser::{Serialize, SerializeMap, SerializeSeq, SerializeStruct, Serializer};
use serde::ser::{SerializeStructVariant, SerializeTuple};
use serde::ser::{SerializeTupleStruct, SerializeTupleVariant};

/// The name of a newtype around a field that a recording may omit, whatever the format. To a writer
/// it is an ordinary name.
pub(super) const SKIPPABLE: &str = "$usher::Skippable";

/// One recorded value. The variants follow serde's data model, and then our markers.
#[derive(Debug)]
pub(super) enum Node {
    Scalar(Scalar),
    String(String),
    Bytes(Vec<u8>),
    None,
    Some(Box<Node>),
    Unit(Name),
    /// A newtype. With [`Name::Anonymous`], it is a [`SKIPPABLE`].
    Newtype(Name, Box<Node>),
    Seq(Vec<Node>),
    Tuple(Name, Vec<Node>),
    Map(Vec<(Node, Node)>),
    /// A struct. A field whose value is `None` was skipped.
    Struct(Name, Vec<(&'static str, Option<Node>)>),
    // The markers.
    Json(String),
    Encoded(Vec<u8>, Bytes),
    Omit,
    Absent,
    /// A value under `omitempty` or `nullempty`, or `None` if it failed with an empty error. The
    /// test is never [`Test::Default`].
    IfEmpty(IfEmpty, Option<Box<Node>>),
}

impl Node {
    /// Returns whether a field that holds this node asks to be left out.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn is_omitted(&self) -> bool {
        match self {
            Self::IfEmpty(IfEmpty(Action::Omit, _), None) => true,
            Self::IfEmpty(IfEmpty(Action::Omit, Test::Written), Some(value)) => {
                Trace::of(value).is_some()
            }
            Self::IfEmpty(_, Some(value))
            | Self::Newtype(Name::Anonymous | Name::Struct(FIELD | ENTRY), value) => {
                value.is_omitted()
            }
            _ => self.is_always_omitted(),
        }
    }

    fn is_always_omitted(&self) -> bool {
        match self {
            Self::Omit | Self::Absent => true,
            Self::Some(value) | Self::Newtype(Name::Struct(_), value) => value.is_always_omitted(),
            _ => false,
        }
    }
}

/// The name that serde passed for a unit, newtype, tuple or struct.
#[derive(Clone, Copy, Debug)]
pub(super) enum Name {
    Anonymous,
    Struct(&'static str),
    /// The enum, and the variant's index and name.
    Variant(&'static str, u32, &'static str),
}

/// Calls `$then!` with serde's scalar types.
macro_rules! with_scalars {
    ($then:ident) => {
        $then! {
            Bool(bool) serialize_bool, Char(char) serialize_char,
            F32(f32) serialize_f32, F64(f64) serialize_f64,
            I8(i8) serialize_i8, I16(i16) serialize_i16, I32(i32) serialize_i32,
            I64(i64) serialize_i64, I128(i128) serialize_i128,
            U8(u8) serialize_u8, U16(u16) serialize_u16, U32(u32) serialize_u32,
            U64(u64) serialize_u64, U128(u128) serialize_u128,
        }
    };
}

use with_scalars;

macro_rules! scalar {
    ($($variant:ident($type:ty) $method:ident,)*) => {
        /// A recorded number, bool or char.
        #[derive(Clone, Copy, Debug)]
        pub(super) enum Scalar {
            $($variant($type),)*
        }

        impl Serialize for Scalar {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match *self {
                    $(Self::$variant(value) => serializer.$method(value),)*
                }
            }
        }
    };
}

with_scalars!(scalar);

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Scalar(scalar) => scalar.serialize(to),
            Self::String(ref text) => to.serialize_str(text),
            Self::Bytes(ref bytes) => to.serialize_bytes(bytes),
            Self::None => to.serialize_none(),
            Self::Some(ref value) => to.serialize_some(value),
            Self::Unit(Name::Anonymous) => to.serialize_unit(),
            Self::Unit(Name::Struct(name)) => to.serialize_unit_struct(name),
            Self::Unit(Name::Variant(name, index, variant)) => {
                to.serialize_unit_variant(name, index, variant)
            }
            Self::Newtype(Name::Anonymous, ref value) => value.serialize(to),
            Self::Newtype(Name::Struct(name), ref value) => {
                to.serialize_newtype_struct(name, value)
            }
            Self::Newtype(Name::Variant(name, index, variant), ref value) => {
                to.serialize_newtype_variant(name, index, variant, value)
            }
            Self::Seq(ref elements) => replay_seq(elements, to),
            Self::Tuple(name, ref elements) => replay_tuple(name, elements, to),
            Self::Map(ref entries) => replay_map(entries, to),
            Self::Struct(name, ref fields) => replay_struct(name, fields, to),
            Self::Json(ref json) => JsonText(json).serialize(to),
            Self::Encoded(ref bytes, Bytes::Hex) => hex::serialize(bytes, to),
            Self::Encoded(ref bytes, _) => base64::serialize(bytes, to),
            Self::Omit => omit_always(to),
            Self::Absent => double_option::serialize_absent(to),
            Self::IfEmpty(rule, ref value) => apply_rule_to_recorded(value.as_deref(), rule, to),
        }
    }
}

/// Opens a container, adds each child with `$add`, and ends it.
macro_rules! fill {
    ($open:expr, $children:expr, |$container:ident, $child:pat_param| $add:expr) => {{
        let mut $container = $open?;
        $children.iter().try_for_each(|$child| $add)?;
        $container.end()
    }};
}

fn replay_seq<S: Serializer>(elements: &[Node], to: S) -> Result<S::Ok, S::Error> {
    fill!(to.serialize_seq(Some(elements.len())), elements, |seq, it| seq.serialize_element(it))
}

fn replay_map<S: Serializer>(entries: &[(Node, Node)], to: S) -> Result<S::Ok, S::Error> {
    let open = to.serialize_map(Some(entries.len()));
    fill!(open, entries, |map, (key, value)| map.serialize_entry(key, value))
}

fn replay_tuple<S: Serializer>(name: Name, elements: &[Node], to: S) -> Result<S::Ok, S::Error> {
    let length = elements.len();
    match name {
        Name::Anonymous => {
            fill!(to.serialize_tuple(length), elements, |tuple, it| tuple.serialize_element(it))
        }
        Name::Struct(name) => {
            let open = to.serialize_tuple_struct(name, length);
            fill!(open, elements, |tuple, it| tuple.serialize_field(it))
        }
        Name::Variant(name, index, variant) => {
            let open = to.serialize_tuple_variant(name, index, variant, length);
            fill!(open, elements, |tuple, it| tuple.serialize_field(it))
        }
    }
}

fn replay_struct<S: Serializer>(
    name: Name,
    fields: &[(&'static str, Option<Node>)],
    to: S,
) -> Result<S::Ok, S::Error> {
    macro_rules! fields {
        ($open:expr) => {
            fill!($open, fields, |object, (key, value)| match value {
                Some(value) => object.serialize_field(key, value),
                None => object.skip_field(key),
            })
        };
    }

    let length = fields.iter().filter(|(_, value)| value.is_some()).count();
    match name {
        Name::Anonymous => fields!(to.serialize_struct("", length)),
        Name::Struct(name) => fields!(to.serialize_struct(name, length)),
        Name::Variant(name, index, variant) => {
            fields!(to.serialize_struct_variant(name, index, variant, length))
        }
    }
}
