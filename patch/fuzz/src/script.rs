//! A value that makes random calls of a serializer, the same ones each time.

use fastrand::Rng;
use serde::ser::{self, Serialize, SerializeMap, SerializeSeq, SerializeStruct, Serializer};
use serde::ser::{SerializeStructVariant, SerializeTuple, SerializeTupleVariant};

#[derive(Clone, Copy)]
pub struct Script<'a> {
    pub seed: u64,
    /// Its strings are cut from this.
    pub text: &'a str,
    /// How many more levels it may have.
    pub depth: u32,
}

const NAMES: [&str; 6] = ["a", "b", "é\n", "", "$usher::Omit", "$usher::Raw"];
const TOKENS: [&str; 2] = ["$serde_json::private::RawValue", "$serde_json::private::Number"];
const SCALARS: u32 = 18;

impl Script<'_> {
    fn child(&self, rng: &mut Rng) -> Self {
        Self { seed: rng.u64(..), depth: self.depth.saturating_sub(1), ..*self }
    }

    fn key(&self, rng: &mut Rng) -> Self {
        Self { depth: u32::from(rng.u8(..8) == 0), ..self.child(rng) }
    }

    fn piece(&self, rng: &mut Rng) -> &str {
        let start = rng.usize(..=self.text.len());
        self.text.get(start..rng.usize(start..=self.text.len())).unwrap_or(self.text)
    }
}

impl Serialize for Script<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let rng = &mut Rng::with_seed(self.seed);
        let (name, length) = (NAMES[rng.usize(..NAMES.len())], rng.usize(..4));
        let (wide, told) = (rng.u128(..) >> rng.u32(..128), rng.bool().then_some(length));
        let signed = if rng.bool() { wide as i128 } else { (wide as i128).wrapping_neg() };
        let float =
            [f64::from_bits(rng.u64(..)), signed as f64 / 8.0, 0.1, -0.0, f64::NAN][rng.usize(..5)];

        macro_rules! filled {
            ($open:expr, |$container:ident| $add:expr) => {{
                let mut $container = $open?;
                (0..length).try_for_each(|_| $add)?;
                $container.end()
            }};
        }

        let first = if self.depth > 1 && rng.bool() { SCALARS } else { 0 };
        match rng.u32(first..if self.depth == 0 { SCALARS } else { SCALARS + 14 }) {
            0 => to.serialize_bool(rng.bool()),
            1 => to.serialize_i8(signed as i8),
            2 => to.serialize_i16(signed as i16),
            3 => to.serialize_i32(signed as i32),
            4 => to.serialize_i64(signed as i64),
            5 => to.serialize_i128(signed),
            6 => to.serialize_u8(wide as u8),
            7 => to.serialize_u16(wide as u16),
            8 => to.serialize_u32(wide as u32),
            9 => to.serialize_u64(wide as u64),
            10 => to.serialize_u128(wide),
            11 => to.serialize_f32(float as f32),
            12 => to.serialize_f64(float),
            13 => to.serialize_char(rng.char('\0'..'\u{90}')),
            14 | 15 => to.serialize_str(self.piece(rng)),
            16 => to.collect_str(&format_args!("{}{wide}{name}", self.piece(rng))),
            17 => to.serialize_unit_variant("A", 0, name),
            18 => to.serialize_bytes(self.piece(rng).as_bytes()),
            19 => match rng.u8(..4) {
                0 => to.serialize_none(),
                1 => to.serialize_unit(),
                2 => to.serialize_unit_struct(name),
                _ => Err(ser::Error::custom("refused")),
            },
            20 => to.serialize_some(&self.child(rng)),
            21 => to.serialize_newtype_struct(name, &self.child(rng)),
            22 => to.serialize_newtype_variant("A", 0, name, &self.child(rng)),
            23 => filled!(to.serialize_seq(told), |seq| seq.serialize_element(&self.child(rng))),
            24 => {
                filled!(to.serialize_tuple(length), |all| all.serialize_element(&self.child(rng)))
            }
            25 => filled!(to.serialize_tuple_variant("A", 0, name, length), |all| {
                all.serialize_field(&self.child(rng))
            }),
            26 => filled!(to.serialize_map(told), |map| match rng.bool() {
                true => map.serialize_entry(&self.key(rng), &self.child(rng)),
                false => map
                    .serialize_key(&self.key(rng))
                    .and_then(|()| map.serialize_value(&self.child(rng))),
            }),
            27 => filled!(to.serialize_struct("A", length), |fields| {
                fields.serialize_field(NAMES[rng.usize(..NAMES.len())], &self.child(rng))
            }),
            28 => filled!(to.serialize_struct_variant("A", 0, name, length), |fields| {
                fields.serialize_field(NAMES[rng.usize(..NAMES.len())], &self.child(rng))
            }),
            29 => to.collect_seq((0..length).map(|_| self.child(rng))),
            30 => to.collect_map((0..length).map(|_| (self.key(rng), self.child(rng)))),
            _ => {
                let token = TOKENS[rng.usize(..2)];
                let mut fields = to.serialize_struct(token, 1)?;
                let key = if rng.u8(..8) == 0 { name } else { token };
                match rng.u8(..8) {
                    0..4 => fields.serialize_field(key, self.text),
                    _ => fields.serialize_field(key, self.piece(rng)),
                }?;
                fields.end()
            }
        }
    }
}
