//! Two of serde's own visitors, known by their names, which can be served with less work.
//!
//! Each gives the same value either way, so were serde to rename one, reading would only be slower.
//! An optimized build folds each answer to a constant.

use core::any::type_name;

/// Whether `V` reads one of Rust's signed integers. It takes any from `visit_i64`, which spares a
/// test of the sign that is hard to predict.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_signed<V>() -> bool {
    is_serdes::<V>("serde_core::de::impls::<impl serde_core::de::Deserialize<'_> for i")
}

/// Whether `V` buffers an internally tagged enum, and so takes a `size_hint` only for a capacity.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_tagged_buffer<V>() -> bool {
    is_serdes::<V>("serde::private::de::content::TaggedContentVisitor<")
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_serdes<V>(start: &str) -> bool {
    type_name::<V>().as_bytes().starts_with(start.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde::de::value::Error;
    use serde::de::{Deserialize, Deserializer, Error as _, Visitor};

    /// Fails with what is known of the visitor.
    struct Asking;

    impl<'de> Deserializer<'de> for Asking {
        type Error = Error;

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
            Err(Error::custom(is_signed::<V>()))
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
            unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
        }
    }

    fn has_signed_visitor<T: for<'de> Deserialize<'de>>() -> bool {
        T::deserialize(Asking).err() == Some(Error::custom(true))
    }

    #[test]
    fn only_the_signed_integers_are_known_as_such() {
        assert!(has_signed_visitor::<i8>() && has_signed_visitor::<isize>());
        assert!(!has_signed_visitor::<u64>() && !has_signed_visitor::<f64>());
        assert!(!has_signed_visitor::<core::num::NonZeroI32>());
    }
}
