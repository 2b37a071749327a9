//! A fast JSON library for serde, with serde_json's API and much that is otherwise pieced together
//! from other crates: omit-empty, constant fields, hex, base64 and bech32, truncation for logs, Go's
//! semantics, and Hjson.
//!
//! ```
//! use serde::{Deserialize, Serialize};
//! use usher_json::{Options, Truncation};
//!
//! #[derive(Serialize, Deserialize)]
//! struct Event {
//!     #[serde(with = "usher_json::hex")]
//!     id: [u8; 4],
//!     #[serde(default, skip_serializing_if = "usher_json::is_empty")]
//!     note: String,
//!     readings: Vec<u32>,
//! }
//!
//! let event: Event = usher_json::from_str(r#"{"id": "DEADBEEF", "readings": [1, 2, 3, 4]}"#)?;
//! assert_eq!(usher_json::to_string(&event)?, r#"{"id":"deadbeef","readings":[1,2,3,4]}"#);
//!
//! let for_logs = Options::new().truncate(Truncation::new().arrays(2));
//! assert_eq!(
//!     usher_json::to_string_with_options(&event, &for_logs)?,
//!     r#"{"id":"deadbeef","readings":[1,2,"...4 elems"]}"#
//! );
//! # Ok::<(), usher_json::Error>(())
//! ```
//!
//! # Where things are
//!
//! | To | Use |
//! |---|---|
//! | Read into a type | [`from_str`], [`from_slice`], `from_reader`; [`ReadOptions`]; [`StreamDeserializer`] |
//! | Read a part at a time | [`stream`]: [`Deserializer::select`], [`Deserializer::lines`], [`from_str_at`], [`Feed`], [`complete`] |
//! | Write a type | [`to_string`], [`to_vec`], `to_writer`; [`Options`] |
//! | Log a value | [`display`], `Options::mask_keys`, [`Truncation`], [`Error::redacted`] |
//! | Write one text for each value, to hash or sign | [`canonical`] |
//! | Hold JSON of any shape | [`Value`] and [`json!`] to change it, [`Document`] to read it fast, [`RawValue`] to pass it on |
//! | Check or re-indent text | [`validate`], [`compact`], [`indent`] |
//! | Append or decode one value | [`wire`] |
//! | Shape a field | [`is_empty`], [`omitempty`], [`Const`], [`string`], [`hex`](mod@hex), [`base64`](mod@base64), [`blank_node`] |
//! | Read and write Hjson | [`hjson`] |
//! | Change a file and keep its comments | [`edit::Editor`] |
//! | Report a failure | [`Error`] |
//!
//! # Features
//!
//! `fast` changes no result. Without `std`, field attributes cannot see the options of the reader or
//! writer, as docs/fields.md explains. With `backend-serde-json`, [`backend`] has serde_json's results.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | on | Readers, writers, `mask_keys` and `Usher`. Without it the crate is `no_std` with `alloc` |
//! | `fast` | on | Vector kernels. Without it, the only `unsafe` is three casts for `RawValue` |
//! | `config` | off | The module `config`: layers of configuration, with every mistake at once |
//! | `macros` | off | The `#[usher]` attribute: tags on fields, and enums and `flatten` with no buffer |
//! | `schemars` | off | `JsonSchema` for our types, field attributes and tags; see docs/services.md |
//! | `backend-serde-json` | off | Runs [`backend`] on serde_json |
//!
//! # Buffered values
//!
//! Under `#[serde(flatten)]`, in internally tagged and untagged enums, and in adjacently tagged ones
//! whose content comes first, serde's derive copies the input into a buffer of its own, which no
//! format can see into. With `#[usher]` above the derive there is no buffer, and none of these limits;
//! docs/enums.md shows how. Without it, or behind an adapter around our `Deserializer`:
//!
//! - Numbers are 64-bit, so a [`Value`] gets the nearest value. `bare` and [`RawValue`] get compact
//!   JSON, and fail on a float that may have been rounded.
//! - `&RawValue`, 128-bit fields and integer keys are errors.
//! - An error's path stops at the buffer.
//! - What depends on the target type does not apply: `case_insensitive`, `null_as_default`,
//!   `quoted_numbers` and `bytes` of [`ReadOptions`], and Hjson's typing of a quoteless value.
//! - [`ReadOptions::deny_unknown_fields`] cannot be checked, so under it an object is an error.

#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate serde as serde_itself;
extern crate serde_core as serde;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod setters;

mod binary_text;
mod bulk;
mod field;
mod input;
mod kernel;
mod lex;
mod limits;
mod markers;
mod package;
mod pointer;
mod print;
#[cfg(feature = "schemars")]
mod schema;
mod type_names;
#[cfg(feature = "macros")]
mod unbuffered;

pub mod backend;
pub mod blank_node;
pub mod canonical;
#[cfg(feature = "config")]
pub mod config;
pub mod de;
pub mod edit;
pub mod error;
pub mod hjson;
pub mod ser;
pub mod stream;
pub mod value;
pub mod wire;

pub use bulk::reformat::{compact, indent, is_valid, validate};
pub use de::{Deserializer, ReadOptions, StreamDeserializer};
#[cfg(feature = "std")]
pub use de::{from_reader, from_reader_with_options};
pub use de::{from_slice, from_slice_with_options, from_str, from_str_with_options};
pub use error::{Error, ErrorKind, Result};
pub use field::*;
pub use ser::{Bytes, Escape, Floats, NonFinite, Options, Truncation, Urls, display};
#[cfg(feature = "std")]
pub use ser::{Encoder, PrettySerializer, Serializer};
pub use ser::{to_string, to_string_pretty, to_string_with_options};
pub use ser::{to_vec, to_vec_pretty, to_vec_with_options};
#[cfg(feature = "std")]
pub use ser::{to_writer, to_writer_pretty, to_writer_with_options};
pub use stream::{Feed, complete};
pub use stream::{
    from_slice_at, from_slice_at_with_options, from_str_at, from_str_at_with_options,
};
pub use value::{Document, Map, Number, RawValue, Value, document, from_value, map, to_value};

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use unbuffered::derive as __derive;

/// Runs the examples in the README and in docs/ as doc tests.
#[cfg(all(doctest, feature = "std"))]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal)*) => {$(
            #[doc = include_str!($path)]
            mod $name {}
        )*};
    }

    pages! {
        readme: "../README.md"
        editing: "../docs/editing.md"
        go: "../docs/go.md"
        go_libraries: "../docs/go-libraries.md"
        hjson: "../docs/hjson.md"
        limits: "../docs/limits.md"
        logging: "../docs/logging.md"
        migrating: "../docs/migrating.md"
        patch: "../docs/patch.md"
        reading: "../docs/reading.md"
        streams: "../docs/streams.md"
        writing: "../docs/writing.md"
    }

    #[cfg(feature = "config")]
    pages!(config: "../docs/config.md");

    #[cfg(feature = "macros")]
    pages! {
        enums: "../docs/enums.md"
        fields: "../docs/fields.md"
    }
}
