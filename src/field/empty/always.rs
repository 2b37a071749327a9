//! Values that are read and never written.

use super::IsEmpty;
use crate::error::conceal;
use crate::markers::{self, is_our_writer};
use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A value that is read, and appears in no output, `Debug` text or error message.
///
/// A field or a map entry that holds one is left out, and anywhere else it is null. Other formats
/// leave it out of a struct that has `#[usher]`, and get null otherwise. It reads as `T`, and null
/// as `T`'s default.
///
/// ```
/// use usher_json::OmitAlways;
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Login { user: String, password: OmitAlways<String> }
///
/// let login: Login = usher_json::from_str(r#"{"user":"ann","password":"hunter2"}"#)?;
/// assert_eq!(login.password.0, "hunter2");
/// assert_eq!(usher_json::to_string(&login)?, r#"{"user":"ann"}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OmitAlways<T>(pub T);

/// Returns the body of a `Serialize` impl for a type that is to be written as [`OmitAlways`] is.
///
/// ```
/// struct Token;
///
/// impl serde::Serialize for Token {
///     fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
///         usher_json::omit_always(serializer)
///     }
/// }
///
/// let headers = std::collections::BTreeMap::from([("authorization", Token)]);
/// assert_eq!(usher_json::to_string(&headers)?, "{}");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[inline]
pub fn omit_always<S: Serializer>(serializer: S) -> Result<S::Ok, S::Error> {
    if is_our_writer(&serializer) {
        serializer.serialize_newtype_struct(markers::OMIT, &())
    } else {
        serializer.serialize_none()
    }
}

impl<T> Serialize for OmitAlways<T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        omit_always(serializer)
    }
}

impl<'de, T: Deserialize<'de> + Default> Deserialize<'de> for OmitAlways<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Of all visitors, serde lets only `Option`'s stand for a flattened value.
        let value = Option::deserialize(deserializer);
        #[cfg(feature = "config")]
        if !matches!(value, Ok(None)) {
            crate::field::HAS_READ_SECRET.set(true);
        }
        Ok(Self(value.map_err(conceal)?.unwrap_or_default()))
    }
}

impl<T> Debug for OmitAlways<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("OmitAlways(..)")
    }
}

/// Always, so that `skip_serializing_if = "usher_json::is_empty"` drops it in any format.
impl<T> IsEmpty for OmitAlways<T> {
    fn is_empty(&self) -> bool {
        true
    }
}

impl<T> From<T> for OmitAlways<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for OmitAlways<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for OmitAlways<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
