//! A type that asks a deserializer for random things, and notes each call that it gets back.

use std::cell::RefCell;
use std::fmt::{self, Write};

use fastrand::Rng;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess};
use serde::de::{VariantAccess, Visitor};

pub struct Probe {
    rng: RefCell<Rng>,
    /// One time in this many, it asks for a particular type.
    rarity: u32,
    calls: RefCell<String>,
}

impl Probe {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self { rarity: 1 << rng.u32(..5), rng: rng.into(), calls: RefCell::default() }
    }

    pub fn into_calls(self) -> String {
        self.calls.into_inner()
    }

    fn below(&self, limit: u32) -> u32 {
        self.rng.borrow_mut().u32(..limit)
    }

    fn log(&self, call: impl fmt::Display) {
        write!(self.calls.borrow_mut(), "{call} ").unwrap();
    }

    /// Notes a call, and now and then refuses it.
    fn note<E: de::Error>(&self, call: impl fmt::Display) -> Result<(), E> {
        self.log(call);
        if self.below(self.rarity * 16) == 0 { Err(E::custom("refused")) } else { Ok(()) }
    }

    fn goes_on(&self) -> bool {
        self.below(self.rarity * 16) != 0
    }
}

impl<'de> DeserializeSeed<'de> for &Probe {
    type Value = ();

    /// Reads a value, and now and then swallows its error, as a lenient `deserialize_with` does.
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        match self.read(from) {
            Err(error) if self.below(4) == 0 => self.note(format_args!("swallowed({error})")),
            result => result,
        }
    }
}

impl Probe {
    fn read<'de, D: Deserializer<'de>>(&self, from: D) -> Result<(), D::Error> {
        if self.below(self.rarity) != 0 {
            return from.deserialize_any(self);
        }
        macro_rules! one_of {
            ($($method:ident($($argument:expr),*))*) => {{
                let names = [$(stringify!($method($($argument),*))),*];
                let name = names[self.below(names.len() as u32) as usize];
                self.log(name);
                $(if name == stringify!($method($($argument),*)) {
                    return from.$method($($argument,)* self);
                })*
                unreachable!()
            }};
        }
        one_of! {
            deserialize_bool() deserialize_i8() deserialize_i64() deserialize_i128()
            deserialize_u16() deserialize_u64() deserialize_u128() deserialize_f32()
            deserialize_f64() deserialize_char() deserialize_str() deserialize_string()
            deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
            deserialize_unit_struct("A") deserialize_newtype_struct("A")
            deserialize_newtype_struct("$serde_json::private::RawValue")
            deserialize_newtype_struct("$usher::Raw") deserialize_newtype_struct("$usher::Number")
            deserialize_seq() deserialize_tuple(2) deserialize_tuple_struct("A", 2)
            deserialize_map() deserialize_struct("A", &["a", "id", "name"])
            deserialize_enum("A", &["a", "b"]) deserialize_identifier() deserialize_ignored_any()
        }
    }
}

macro_rules! scalars {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.note(format_args!("{}({value:?})", stringify!($method)))
        }
    )*};
}

impl<'de> Visitor<'de> for &Probe {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a probe")
    }

    scalars! {
        visit_bool(bool) visit_i8(i8) visit_i64(i64) visit_i128(i128) visit_u16(u16) visit_u64(u64)
        visit_u128(u128) visit_f32(f32) visit_f64(f64) visit_str(&str) visit_borrowed_str(&'de str)
        visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8])
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.note("unit")
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.note("none")
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<(), D::Error> {
        self.log("some");
        self.deserialize(content)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<(), D::Error> {
        self.log("newtype");
        self.deserialize(content)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        self.note("[")?;
        while self.goes_on() && access.next_element_seed(self)?.is_some() {}
        self.note("]")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        self.note("{")?;
        while self.goes_on() && access.next_key_seed(self)?.is_some() {
            access.next_value_seed(self)?;
        }
        self.note("}")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        self.note("enum")?;
        let ((), variant) = access.variant_seed(self)?;
        let sort = self.below(4);
        self.note(format_args!("variant({sort})"))?;
        match sort {
            0 => variant.unit_variant(),
            1 => variant.newtype_variant_seed(self),
            2 => variant.tuple_variant(2, self),
            _ => variant.struct_variant(&["a"], self),
        }
    }
}
