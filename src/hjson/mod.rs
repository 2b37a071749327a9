//! Reading and writing [Hjson](https://hjson.github.io), the JSON that people edit: it has comments,
//! and needs few quotes, commas or braces.
//!
//! ```
//! use usher_json::hjson;
//!
//! #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
//! struct Config { name: String, version: String, ports: Vec<u16> }
//!
//! let config: Config = hjson::from_str("
//!     // The target type settles what a quoteless value is.
//!     name: my server
//!     version: 1.10
//!     ports: [80, 443]
//! ")?;
//! assert_eq!(config.version, "1.10");
//! assert_eq!(
//!     hjson::to_string(&config)?,
//!     "{\n  name: my server\n  version: \"1.10\"\n  ports:\n  [\n    80\n    443\n  ]\n}"
//! );
//! # Ok::<(), usher_json::Error>(())
//! ```

mod de;
mod lint;
pub(crate) mod ser;
pub(crate) mod syntax;

pub(crate) use de::read_at;

#[doc(no_inline)]
pub use crate::{Error, ReadOptions, Result};
pub use de::{Deserializer, from_slice, from_slice_with_options, from_str, from_str_with_options};
#[cfg(feature = "std")]
pub use de::{from_reader, from_reader_with_options};
pub use lint::lint;
pub use ser::{Options, to_string, to_string_with_options, to_vec, to_vec_with_options};
#[cfg(feature = "std")]
pub use ser::{Serializer, to_writer, to_writer_with_options};
pub use syntax::walk::has_comments;
