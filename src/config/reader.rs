//! The `Deserializer` of a node of the merged tree.
//!
//! It opens arrays and objects itself, because their children may be hidden or come from several
//! sources. Everything else goes to the ordinary reader of the node's text.

use super::children::Children;
use super::layers::{Id, Layers, Node};
use super::marks::{Marks, Status, Usage};
use crate::de::options::TypeOptions;
use crate::de::{Deserializer, ReadOptions};
use crate::edit::tree::{Kind, Syntax};
use crate::error::{Error, Position, Result};
use crate::hjson;
use crate::input::StrRead;
use crate::kernel::Buffer;
use crate::lex::string::Text;
use crate::markers::{self, detect, raw_passthrough};
use crate::value::RawValue;
use alloc::boxed::Box;
use serde::de::{self, Deserialize, Visitor};

/// What all the nodes of one reading share.
pub(super) struct Reading<'de> {
    pub(super) layers: &'de Layers<'de>,
    pub(super) marks: &'de Marks,
    pub(super) options: &'de ReadOptions,
    /// False in the first reading, in which no node is hidden.
    pub(super) follows_error: bool,
    #[cfg(feature = "macros")]
    pub(super) backtracking: core::cell::Cell<crate::unbuffered::backtracking::Backtracking>,
}

/// The part of the tree that an error is about.
///
/// An error carries it through the type's own code as a [`Position`] in line 0, which is not displayed.
/// The innermost container sets it, since an error keeps its first position.
#[derive(Clone, Copy)]
pub(super) struct Culprit {
    pub(super) id: Id,
    pub(super) part: Part,
}

/// A part of a member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Value,
    Key,
    /// A value that is an enum's tag. Without it, the other members cannot be judged.
    Tag,
}

impl Culprit {
    pub(super) fn of(error: &Error) -> Option<Self> {
        let parts = [Part::Value, Part::Key, Part::Tag];
        let is_ours = error.is_located() && error.line() == 0;
        is_ours.then(|| Self { id: error.offset(), part: parts[error.column()] })
    }

    #[cold]
    pub(super) fn blame(self, error: Error) -> Error {
        match Self::of(&error) {
            Some(_) => error,
            None => error.unlocated().located(Position {
                offset: self.id,
                line: 0,
                column: self.part as usize,
                mark: 0,
            }),
        }
    }
}

/// The deserializer of one node.
#[derive(Clone, Copy)]
pub(crate) struct NodeReader<'r, 'de> {
    pub(super) reading: &'r Reading<'de>,
    pub(super) id: Id,
}

/// Evaluates `$call` with `$from` as the ordinary deserializer of the node's text.
macro_rules! ordinarily {
    ($reader:ident, |$from:ident| $call:expr) => {
        match $reader.reading.layers.sources[$reader.node().source()].syntax {
            Syntax::Json => {
                let $from = &mut $reader.json();
                $call
            }
            Syntax::Hjson => {
                let $from = &mut $reader.hjson();
                $call
            }
        }
    };
}

impl<'r, 'de> NodeReader<'r, 'de> {
    #[inline]
    pub(super) fn node(self) -> &'de Node<'de> {
        &self.reading.layers.nodes[self.id]
    }

    #[inline]
    pub(super) fn children(self) -> &'de [Id] {
        self.reading.layers.children(self.id)
    }

    #[inline]
    pub(super) fn typing(self) -> TypeOptions {
        self.reading.options.typing
    }

    #[inline]
    fn text(self) -> &'de str {
        self.reading.layers.sources[self.node().source()].text
    }

    /// The reader's text starts at the node, so that the cost of an error does not grow with the
    /// node's offset.
    #[inline]
    fn json(self) -> Deserializer<StrRead<'de>> {
        let rest = &self.text()[self.node().span().start..];
        let de = Deserializer::from_str(rest).with_options(self.reading.options);
        #[cfg(feature = "macros")]
        let de = self.with_backtracking(de, |de| (&mut de.unbuffered, &mut de.typing));
        de
    }

    fn hjson(self) -> hjson::Deserializer<'de> {
        let (text, node, options) = (self.text(), self.node(), self.reading.options);
        let own = &text[node.span()];
        // The content of a `'''` string depends on its column. Searching for one quote first is
        // much cheaper than setting up a search for three.
        let start = match own.contains('\'') && own.contains("'''") {
            true => text[..node.span().start].rfind(['\n', '\r']).map_or(0, |end| end + 1),
            false => node.span().start,
        };
        let de = match node.parent() {
            None => hjson::Deserializer::from_str(text).with_options(options),
            Some(_) => {
                hjson::Deserializer::within(&text[start..], node.span().start - start, options)
            }
        };
        #[cfg(feature = "macros")]
        let de = self.with_backtracking(de, |de| (&mut de.unbuffered, &mut de.options.typing));
        de
    }

    /// Forgets what an earlier reading did with the children. What a hidden one has in it stays known.
    #[inline]
    pub(super) fn forget_usage(self) {
        let Marks { status, usage, .. } = self.reading.marks;
        for &child in self.children().iter().filter(|&&it| status[it] == Status::Shown) {
            usage[child].set(Usage::Unseen);
        }
    }

    /// Appends the node as JSON, with the spelling that its scalars have in their texts.
    fn write_json(self, out: &mut Buffer) -> Result<()> {
        if !self.node().is_patched {
            let raw = ordinarily!(self, |from| Box::<RawValue>::deserialize(from))?;
            out.push_str(raw.get());
            return Ok(());
        }
        out.push(b'{');
        for (index, &id) in self.children().iter().enumerate() {
            out.push_str(if index > 0 { "," } else { "" });
            out.push_quoted(self.reading.layers.key(id));
            out.push(b':');
            Self { id, ..self }.write_json(out)?;
        }
        out.push(b'}');
        Ok(())
    }

    /// Returns the node's value if it is an `i64`. `-0` is left to the ordinary reader.
    #[inline]
    fn integer(self) -> Option<i64> {
        let text = &self.text()[self.node().span()];
        if self.node().kind == Kind::Word && text != "-0" { text.parse().ok() } else { None }
    }

    /// Reads a tuple, or a struct of this `length` from an array.
    pub(super) fn read_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        match self.node().kind {
            Kind::Array => Children::new(self).of_tuple(length).visit(|it| visitor.visit_seq(it)),
            _ => {
                ordinarily!(self, |from| de::Deserializer::deserialize_tuple(from, length, visitor))
            }
        }
    }

    /// Passes a request under `#[usher]` on to the ordinary reader.
    #[cfg(feature = "macros")]
    pub(super) fn forward_request<V: Visitor<'de>>(
        self,
        (name, length): (&'static str, usize),
        visitor: V,
    ) -> Result<V::Value> {
        use de::Deserializer as _;
        ordinarily!(self, |from| from.deserialize_tuple_struct(name, length, visitor))
    }
}

/// Declares methods that the ordinary reader serves, unless the node is of a listed kind.
macro_rules! methods {
    ($($($method:ident($($name:ident: $type:ty),*))+ => |$this:ident, $visitor:ident| $arms:tt)*) => {
        $($(methods!(@one $method($($name: $type),*) $this $visitor $arms);)+)*
    };
    (@one $method:ident($($name:ident: $type:ty),*) $this:ident $visitor:ident
     { $($kind:pat $(if $guard:expr)? => $read:expr,)* }) => {
        fn $method<V: Visitor<'de>>(self, $($name: $type,)* $visitor: V) -> Result<V::Value> {
            let $this = self;
            match $this.node().kind {
                $($kind $(if $guard)? => $read,)*
                _ => ordinarily!($this, |from| from.$method($($name,)* $visitor)),
            }
        }
    };
}

/// Declares the methods for integers. Setting up the ordinary reader takes longer than reading one.
macro_rules! integers {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.integer() {
                Some(value @ 0..) => visitor.visit_u64(value.unsigned_abs()),
                Some(value) => visitor.visit_i64(value),
                None => ordinarily!(self, |from| from.$method(visitor)),
            }
        }
    )*};
}

impl<'de> de::Deserializer<'de> for NodeReader<'_, 'de> {
    type Error = Error;

    integers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    methods! {
        deserialize_bool() deserialize_char() deserialize_str() deserialize_string()
        deserialize_i128() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_bytes() deserialize_byte_buf()
        deserialize_identifier() deserialize_unit() deserialize_unit_struct(name: &'static str)
            => |this, visitor| {}
        deserialize_any() => |this, visitor| {
            Kind::Array => this.deserialize_seq(visitor),
            Kind::Object => this.deserialize_map(visitor),
        }
        deserialize_option() => |this, visitor| {
            Kind::Array | Kind::Object => visitor.visit_some(this),
        }
        deserialize_seq() => |this, visitor| {
            Kind::Array => Children::new(this).visit(|it| visitor.visit_seq(it)),
        }
        deserialize_map() => |this, visitor| {
            Kind::Object => Children::new(this).visit(|it| visitor.visit_map(it)),
        }
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) => |this, visitor| {
            Kind::Object => Children::new(this).of_struct(name, fields).visit(|it| visitor.visit_map(it)),
            Kind::Array if !this.typing().deny_array_for_struct => this.read_tuple(0, visitor),
        }
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) => |this, visitor| {
            Kind::Object if this.children().len() != 1 => Err(Error::not_one_variant()),
            Kind::Object => Children::new(this).visit(|it| visitor.visit_enum(it)),
        }
        deserialize_newtype_struct(name: &'static str) => |this, visitor| {
            Kind::Object if raw_passthrough::asks_for_text(name) && this.node().is_patched => {
                let mut json = Buffer::default();
                this.write_json(&mut json)?;
                raw_passthrough::give(name, Text::Copied(json.into_string().as_str()), visitor)
            },
            Kind::Array | Kind::Object if name == markers::NUMBER => this.deserialize_any(visitor),
            Kind::Array | Kind::Object if !raw_passthrough::asks_for_text(name) => {
                visitor.visit_newtype_struct(this)
            },
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.read_tuple(length, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        #[cfg(feature = "macros")]
        crate::unbuffered::protocol::decode::answer_request!(
            _name,
            length,
            V,
            |shape| self.answer_fields(shape, visitor),
            self.answer_variants(shape, visitor)
        );
        self.read_tuple(length, visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.reading.marks.usage[self.id].set(Usage::Ignored);
        visitor.visit_unit()
    }

    fn is_human_readable(&self) -> bool {
        detect::answer_as_reader(self.reading.options.dialect, self.typing())
    }
}
