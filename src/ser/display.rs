//! JSON as a formatting argument.

use super::options::Options;
#[cfg(feature = "std")]
use crate::field::UsherInForce;
use alloc::string::ToString;
use core::fmt;
use serde::Serialize;

/// Returns a wrapper that displays `value` as JSON. No work is done unless it is formatted.
///
/// The wrapper uses the modifiers of the `Usher` that is in force at this call, wherever it is
/// formatted.
///
/// A value that cannot be written is displayed as the JSON string `"error: …"`, with the
/// [redacted](crate::Error::redacted) message: a failure there would make `format!` and most
/// loggers panic.
///
/// ```
/// use usher_json::{Options, Truncation, display};
///
/// let options = Options::new().truncate(Truncation::new().arrays(2));
/// assert_eq!(format!("got {}", display(&vec![0; 99], &options)), r#"got [0,0,"...99 elems"]"#);
/// ```
pub fn display<'a, T: Serialize + ?Sized>(value: &'a T, options: &'a Options) -> Displayed<'a, T> {
    Displayed {
        value,
        options,
        #[cfg(feature = "std")]
        usher: UsherInForce::capture(),
    }
}

/// A value that displays as JSON. Made by [`display`].
pub struct Displayed<'a, T: ?Sized> {
    value: &'a T,
    options: &'a Options,
    #[cfg(feature = "std")]
    usher: UsherInForce,
}

impl<T: Serialize + ?Sized> fmt::Display for Displayed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = || super::to_string_with_options(self.value, self.options);
        #[cfg(feature = "std")]
        let write = || self.usher.scope(write);
        let json = write().or_else(|error| {
            super::to_string_with_options(
                &["error: ", &error.redacted().to_string()].concat(),
                self.options,
            )
        });
        f.write_str(&json.map_err(|_| fmt::Error)?)
    }
}

impl<T: Serialize + ?Sized> fmt::Debug for Displayed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
