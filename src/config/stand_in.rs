//! A made-up value of any type.
//!
//! serde reports only the first field that a struct lacks. A stand-in for that one reveals the next.
//! No value that has a stand-in in it is ever returned.

use core::iter;
use serde::de::value::{Error, MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

type Result<T> = core::result::Result<T, Error>;

/// The string of each stand-in in turn, for types that parse one.
const TEXTS: [&str; 6] = ["a://a", "1970-01-01T00:00:00Z", "1.0.0", "1", "", "0.0.0.0:1"];

/// The number for a type that does not say what it wants. It fits any type, and is an unlikely tag.
const ANY_NUMBER: u64 = 113;

/// How many different stand-ins there are.
pub(super) const COUNT: u8 = TEXTS.len() as u8;

/// Stands for the name of every enum.
pub(super) const ANY_ENUM: &str = "*";

/// The depth at which a recursive type is given up.
const MAX_DEPTH: usize = 16;

/// The deserializer of a made-up value.
#[derive(Clone, Copy)]
pub(super) struct StandIn {
    number: usize,
    depth: usize,
    /// The name of an enum whose tag this may be. A tag is never made up, because the other members
    /// would be judged as the wrong variant.
    tag_of: &'static str,
}

impl StandIn {
    pub(super) fn new(number: u8, tag_of: &'static str) -> Self {
        Self { number: number.into(), depth: 0, tag_of }
    }

    fn child(self) -> Result<Self> {
        match self.depth < MAX_DEPTH {
            true => Ok(Self { depth: self.depth + 1, tag_of: "", ..self }),
            false => Err(Error::custom("the type is recursive")),
        }
    }
}

/// Declares methods that call the visitor in a fixed way.
macro_rules! answers {
    ($($($method:ident($($type:ty),*))+ => |$this:pat_param, $visitor:pat_param| $answer:expr;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, $(_: $type,)* visitor: V) -> Result<V::Value> {
            let ($this, $visitor) = (self, visitor);
            $answer
        }
    )+)*};
}

impl<'de> de::Deserializer<'de> for StandIn {
    type Error = Error;

    answers! {
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            => |_, visitor| visitor.visit_u64(1);
        deserialize_f32() deserialize_f64() => |_, visitor| visitor.visit_f64(1.0);
        deserialize_bool() => |_, visitor| visitor.visit_bool(false);
        deserialize_char() => |_, visitor| visitor.visit_char('a');
        deserialize_str() deserialize_string() => |this, visitor| visitor.visit_str(TEXTS[this.number]);
        deserialize_bytes() deserialize_byte_buf() => |_, visitor| visitor.visit_bytes(&[0; 16]);
        deserialize_option() => |_, visitor| visitor.visit_none();
        deserialize_unit() deserialize_unit_struct(&'static str) deserialize_ignored_any()
            => |_, visitor| visitor.visit_unit();
        deserialize_any() => |this, visitor| match this.number {
            0 => visitor.visit_unit(),
            1 => visitor.visit_u64(ANY_NUMBER),
            2 => this.deserialize_map(visitor),
            number => visitor.visit_str(TEXTS[number]),
        };
        deserialize_newtype_struct(&'static str) => |this, visitor| visitor.visit_newtype_struct(this.child()?);
        deserialize_seq() => |_, visitor| visitor.visit_seq(SeqDeserializer::new(iter::empty::<()>()));
        deserialize_map() => |_, visitor| visitor.visit_map(MapDeserializer::new(iter::empty::<((), ())>()));
        deserialize_identifier() => |_, _visitor| Err(Error::custom("a tag is never made up"));
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(SeqDeserializer::new(iter::repeat_n(self.child()?, length)))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match variants.first() {
            Some(first) if ![name, ANY_ENUM].contains(&self.tag_of) => {
                visitor.visit_enum(Variant(first, self.child()?))
            }
            _ => self.deserialize_identifier(visitor),
        }
    }

    /// A type such as `IpAddr` then asks for numbers, and any will do.
    fn is_human_readable(&self) -> bool {
        false
    }
}

impl IntoDeserializer<'_> for StandIn {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// An enum's first variant, and the stand-in for its content.
struct Variant(&'static str, StandIn);

impl<'de> de::EnumAccess<'de> for Variant {
    type Error = Error;
    type Variant = StandIn;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, StandIn)> {
        Ok((seed.deserialize(IntoDeserializer::<Error>::into_deserializer(self.0))?, self.1))
    }
}

impl<'de> de::VariantAccess<'de> for StandIn {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_tuple(self, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.tuple_variant(fields.len(), visitor)
    }
}
