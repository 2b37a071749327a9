//! The `with`-module that `bech32!` and `modifiers!` declare.

/// Declares a module that writes and reads a field through the wrapper `$form($setting, _)`. The
/// brackets hold the bounds on the field's type for writing and for reading, and the module's `Schema`.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_module {
    (
        $(#[$attribute:meta])* $visibility:vis $name:ident: $form:path, $setting:expr;
        [$write:path] [$de:lifetime: $read:path] [$($schema:tt)*]
    ) => {
        $(#[$attribute])*
        #[allow(dead_code, unreachable_pub, unused_imports)]
        $visibility mod $name {
            // The setting may name a constant of the caller's.
            use super::*;

            $crate::__if_schemars! {
                /// The type to name in `#[schemars(with = "...")]`.
                pub type Schema $($schema)*;
            }

            /// Writes the field.
            pub fn serialize<T, S>(field: &T, to: S) -> $crate::__private::Result<S::Ok, S::Error>
            where
                T: $write + ?::core::marker::Sized,
                S: $crate::__private::Serializer,
            {
                $crate::__private::Serialize::serialize(&$form($setting, field), to)
            }

            /// Reads the field.
            pub fn deserialize<$de, T, D>(from: D) -> $crate::__private::Result<T, D::Error>
            where
                T: $read,
                D: $crate::__private::Deserializer<$de>,
            {
                let seed = $form($setting, $crate::__private::PhantomData::<T>);
                $crate::__private::DeserializeSeed::deserialize(seed, from)
            }
        }
    };
}

/// Declares an item if this library, and not the calling crate, has the feature `schemars`.
#[cfg(feature = "schemars")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_schemars {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "schemars"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_schemars {
    ($($item:tt)*) => {};
}
