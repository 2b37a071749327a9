//! Every type that we recognize by name, because it is private to another crate, is not in a
//! dependency, or has unknown type arguments.
//!
//! An optimized build folds each test to a constant. A unit test fails if a name changes.

use core::any::type_name;

/// Returns whether `V` is serde's visitor for a signed integer. It accepts any value from `visit_i64`,
/// which saves a branch on the sign that is hard to predict.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_signed_visitor<V>() -> bool {
    starts_with::<V>("serde_core::de::impls::<impl serde_core::de::Deserialize<'_> for i")
}

/// Returns whether `V` is the visitor with which serde buffers an internally tagged enum.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_tagged_enum_visitor<V>() -> bool {
    starts_with::<V>("serde::private::de::content::TaggedContentVisitor<")
}

/// Returns whether `V` is our visitor of a tag that may be an integer. The deserializer then tries
/// a short integer first, which makes it as fast as a string tag.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_any_tag_visitor<V>() -> bool {
    starts_with::<V>("usher_json::unbuffered::derive::tag::AnyTag<")
}

/// Returns whether `T` is the buffer into which serde copies input for `flatten` and for tagged and
/// untagged enums, or the one that `#[usher]` uses in its place.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_serde_read_buffer<T>() -> bool {
    starts_with::<T>("serde_core::private::content::Content")
        || starts_with::<T>("usher_json::unbuffered::derive::buffered::Buffered")
}

/// Returns whether `S` is the serializer with which serde buffers a variant's fields, under
/// `flatten` or an internal tag. It keeps newtype names, but does not forward `is_human_readable`.
#[inline]
pub(crate) fn is_serde_write_buffer<S>() -> bool {
    starts_with::<S>("serde::private::ser::content::ContentSerializer<")
}

/// Returns whether `E` is the error type of serde_json, or of our patch for it.
#[inline]
pub(crate) fn is_serde_json_error<E>() -> bool {
    type_name::<E>() == "serde_json::error::Error"
}

/// Returns whether `T` is serde_test's serializer or deserializer, whose `is_human_readable` panics.
#[inline]
pub(crate) fn is_serde_test<T>() -> bool {
    starts_with::<T>("&mut serde_test::ser::") || starts_with::<T>("&mut serde_test::de::")
}

/// Returns whether `T` is an `Option`.
#[cfg(feature = "schemars")]
pub(crate) fn is_option<T: ?Sized>() -> bool {
    type_name::<T>().split('<').next() == type_name::<Option<()>>().split('<').next()
}

/// Returns whether `T` is an `OmitAlways`, or has one among its type arguments.
#[cfg(feature = "config")]
pub(crate) fn names_omit_always<T>() -> bool {
    type_name::<T>().contains("::OmitAlways<")
}

/// Returns whether `R` is a `BufReader` of any reader.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn is_buf_reader<R>() -> bool {
    is_like::<R, std::io::BufReader<()>>("()>")
}

/// Returns whether the caller is likely to read on from what is behind `R`: it is standard input,
/// or has a reference in it other than a slice of bytes.
pub(crate) fn is_borrowed_reader<R>() -> bool {
    let mut parts = type_name::<R>().split("&[u8]");
    parts.any(|part| part.contains(['&', '\'']) || part.contains("::Stdin"))
}

/// Returns whether `T` is the same generic type as `Sample`, whose name ends in `arguments`.
///
/// Only the type's name can show that for all type arguments. If a compiler spelled names
/// differently, the result would be false, and callers would take their general path.
#[cfg(any(feature = "macros", feature = "std"))]
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_like<T, Sample>(arguments: &str) -> bool {
    let stem = type_name::<Sample>().as_bytes().strip_suffix(arguments.as_bytes());
    matches!(stem, Some(stem) if type_name::<T>().as_bytes().starts_with(stem))
}

#[cfg_attr(optimized, inline(always))]
fn starts_with<T>(prefix: &str) -> bool {
    type_name::<T>().as_bytes().starts_with(prefix.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;
    use alloc::string::{String, ToString};
    use serde::de::value::Error;
    use serde::de::{DeserializeOwned, Deserializer, Error as _, Visitor};
    use serde::{Serialize, Serializer};

    /// Fails with the tests that its visitor passes.
    struct Reporter;

    impl<'de> Deserializer<'de> for Reporter {
        type Error = Error;

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
            let (signed, tagged) = (is_signed_visitor::<V>(), is_tagged_enum_visitor::<V>());
            Err(Error::custom(format!("{signed} {tagged} {}", is_serde_read_buffer::<V::Value>())))
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
            unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
        }
    }

    fn report<T: DeserializeOwned>() -> String {
        T::deserialize(Reporter).err().unwrap().to_string()
    }

    #[test]
    fn serdes_visitors_are_recognized() {
        #[derive(serde_itself::Deserialize)]
        #[serde(crate = "serde_itself", tag = "t")]
        enum Tagged {
            A,
        }

        #[derive(serde_itself::Deserialize)]
        #[serde(crate = "serde_itself", untagged)]
        enum Untagged {
            A,
        }

        assert_eq!([report::<i8>(), report::<isize>()], ["true false false"; 2]);
        assert_eq!([report::<u64>(), report::<core::num::NonZeroI32>()], ["false false false"; 2]);
        assert_eq!(report::<Tagged>(), "false true false");
        assert_eq!(report::<Untagged>(), "false false true");
    }

    #[test]
    #[cfg(feature = "macros")]
    fn generic_types_are_recognized_with_any_arguments() {
        type Json<R> = &'static mut crate::Deserializer<R>;
        assert!(is_like::<Json<crate::de::StrRead<'_>>, Json<()>>("()>"));
        assert!(!is_like::<Option<Json<()>>, Json<()>>("()>"));
    }

    #[test]
    #[cfg(feature = "std")]
    fn readers_are_recognized() {
        use std::{fs::File, io};
        assert!(
            is_buf_reader::<io::BufReader<File>>() && !is_buf_reader::<&mut io::BufReader<File>>()
        );
        assert!(is_borrowed_reader::<io::Take<&File>>() && is_borrowed_reader::<io::Stdin>());
        assert!(!is_borrowed_reader::<io::Chain<&[u8], File>>());
    }

    /// Serializes as whether its serializer is serde's buffer, and whether it is serde_test's.
    struct Asking;

    impl Serialize for Asking {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            to.serialize_str(&format!("{} {}", is_serde_write_buffer::<S>(), is_serde_test::<S>()))
        }
    }

    #[test]
    fn serializers_are_recognized_by_their_whole_path() {
        #[derive(serde_itself::Serialize)]
        #[serde(crate = "serde_itself")]
        enum Variant {
            A { x: Asking },
        }

        #[derive(serde_itself::Serialize)]
        #[serde(crate = "serde_itself")]
        struct Outer {
            #[serde(flatten)]
            variant: Variant,
        }

        struct ContentSerializer<E>(E);

        let json = serde_json::to_string(&Outer { variant: Variant::A { x: Asking } }).unwrap();
        assert_eq!(json, r#"{"A":{"x":"true false"}}"#);
        assert!(!is_serde_write_buffer::<ContentSerializer<Error>>());
        serde_test::assert_ser_tokens(&Asking, &[serde_test::Token::Str("false true")]);
        assert!(is_serde_json_error::<serde_json::Error>() && !is_serde_json_error::<Error>());
    }
}
