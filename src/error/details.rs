//! The methods of [`Error`] that serde_json's error does not have.

use super::{Cause, Content, Error, ErrorKind, Path, Redacted, Rendered};
use alloc::string::{String, ToString};
use core::fmt::Display;

macro_rules! details {
    ($visibility:vis) => {
        impl Error {
            /// An error that stands for "there is no value here".
            ///
            /// A modifier returns it to have its field left out under `omitempty`, or null under
            /// `nullempty`. Anywhere else it is an ordinary error.
            $visibility fn empty(why: impl Display) -> Self {
                Self::message(ErrorKind::EmptyValue, why, "empty value")
            }

            /// What sort of failure this is, in more detail than [`classify`](Self::classify).
            $visibility fn kind(&self) -> ErrorKind {
                self.0.kind
            }

            /// Whether this is an [empty error](Self::empty) that no `omitempty` or `nullempty` took.
            $visibility fn is_empty_value(&self) -> bool {
                self.0.kind == ErrorKind::EmptyValue
            }

            /// For a syntax error, the index of the first byte that cannot continue the text, or its length
            /// if it ends early; but the start of a comment that is not closed. For a data error, where
            /// reading stopped. 0 if no text was being read.
            $visibility fn offset(&self) -> usize {
                self.0.position.map_or(0, |position| position.offset)
            }

            /// The path from the root to the value that failed. It displays as `servers[2].port`.
            $visibility fn path(&self) -> &Path {
                &self.0.path
            }

            /// The path as a JSON Pointer (RFC 6901): `/servers/2/port`.
            $visibility fn pointer(&self) -> String {
                self.0.path.pointer()
            }

            /// The name of the field that is missing, unknown or repeated, if that is the error.
            ///
            /// ```
            /// #[derive(serde::Deserialize, Debug)]
            /// struct Server { port: u16 }
            ///
            /// let error = usher_json::from_str::<Vec<Server>>("[{}]").unwrap_err();
            /// assert_eq!(error.field(), Some("port"));
            /// assert_eq!(error.reason(), "missing field `port`");
            /// ```
            $visibility fn field(&self) -> Option<&str> {
                match &self.0.content {
                    Content::Missing(field) | Content::Repeated(field) => Some(field),
                    Content::Key { key, .. } | Content::Unknown { name: key, is_variant: false, .. } => Some(key),
                    _ => None,
                }
            }

            /// The message, without the path and the position.
            $visibility fn reason(&self) -> String {
                self.0.content.to_string()
            }

            /// Advice on a common mistake, such as a comment or a trailing comma, if this looks
            /// like one.
            $visibility fn hint(&self) -> Option<&str> {
                self.0.hint.as_deref()
            }

            /// The common mistake that a syntax or encoding error looks like, if any.
            $visibility fn likely_cause(&self) -> Option<Cause> {
                self.0.cause
            }

            /// Displays the message, the line of `source` that it is about, a caret, and the hint.
            ///
            /// Control characters are shown as escapes, so the result is safe to print on a terminal.
            ///
            /// ```
            /// let source = "[1, 2,]";
            /// let error = usher_json::from_str::<Vec<u8>>(source).unwrap_err();
            /// let shown = error.render(source).to_string();
            /// assert!(shown.starts_with("trailing comma at line 1 column 7\n1 | [1, 2,]\n  |       ^\nhint: "));
            /// ```
            $visibility fn render<'a>(&'a self, source: &'a str) -> Rendered<'a> {
                Rendered::new(self, source)
            }

            /// Displays the message with no value from the input in it: no string or number, no map key,
            /// and none of a type's own error text.
            ///
            /// ```
            /// #[derive(serde::Deserialize, Debug)]
            /// struct Login { pin: u32 }
            ///
            /// let error = usher_json::from_str::<Login>(r#"{"pin":"4921"}"#).unwrap_err();
            /// assert_eq!(
            ///     error.redacted().to_string(),
            ///     "pin: invalid type: string, expected u32 at line 1 column 13"
            /// );
            /// ```
            $visibility fn redacted(&self) -> Redacted<'_> {
                Redacted::new(self)
            }
        }
    };
}

crate::package::with_own_visibility!(details);
