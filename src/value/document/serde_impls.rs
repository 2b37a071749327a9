//! `Serialize` and `Deserializer` for a node.

use super::children::{Elements, Members};
use super::node::Node;
use super::tape::Kind;
use crate::lex::number::{self, Num};
use crate::ser::members::serialize_members;
use crate::value::number::serialize_numeral;
use crate::value::numeral::serialize_plain;
use crate::value::tree::{Reader, Tree, View, forward_deserializer};
use core::fmt;
use serde::{Serialize, Serializer};

impl<'de> Tree<'de> for Node<'de> {
    type Child = Self;
    type Key = &'de str;
    type Elements = Elements<'de>;
    type Members = Members<'de>;

    #[inline]
    fn view(self) -> View<'de, Elements<'de>, Members<'de>> {
        let slot = self.slot();
        match slot.kind() {
            Kind::Bool => View::Bool(slot.body != 0),
            Kind::NumberText => View::Numeral(self.text(slot).into()),
            Kind::String | Kind::Unescaped => View::String(self.text(slot).into()),
            Kind::Array => View::Array(Elements::of(self, slot)),
            Kind::Object => View::Object(Members::of(self, slot)),
            _ => self.number().map_or(View::Null, View::Number),
        }
    }

    #[inline]
    fn is_null(&self) -> bool {
        Node::is_null(*self)
    }

    #[inline]
    fn try_integer_fast(&self) -> Option<i64> {
        self.as_i64()
    }

    #[inline]
    fn try_float_fast(&self) -> Option<f64> {
        if let Num::Float(value) = self.number()? { Some(value) } else { None }
    }

    fn float_text(&self) -> Option<&'de str> {
        let (slot, source) = (self.slot(), self.document.source.as_bytes());
        (slot.kind() == Kind::Float)
            .then(|| number::scan(source, slot.size()).ok())?
            .map(|it| it.text(source))
    }
}

forward_deserializer! {
    ['de] Node<'de>,
    |node, read| match node.text_deserializer() {
        // The error's position would be relative to the node, so it is dropped.
        Some(mut text) => read!(&mut text).map_err(crate::Error::unlocated),
        None => read!(Reader(node)),
    },
    |node| match node.document.options.as_deref() {
        Some(typed) => crate::markers::detect::answer_as_reader(typed.options.dialect, typed.options.typing),
        None => crate::markers::detect::answer_plainly(),
    }
}

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.view() {
            View::Null => serializer.serialize_unit(),
            View::Bool(value) => serializer.serialize_bool(value),
            View::Number(value) => serialize_plain(value, serializer),
            View::Numeral(text) => serialize_numeral(&text, serializer),
            View::String(text) => serializer.serialize_str(&text),
            View::Array(elements) => serializer.collect_seq(elements),
            View::Object(members) => serialize_members(members, serializer),
        }
    }
}

/// Compact JSON; with `{:#}`, indented.
impl fmt::Display for Node<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::value::display::write_json(self, f)
    }
}

impl fmt::Debug for Node<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Node({self})")
    }
}
