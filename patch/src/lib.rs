//! usher-json, standing in for serde_json.
//!
//! This is not the serde_json of crates.io. It has that crate's names, features and behaviour on
//! usher-json's engine, so that `[patch.crates-io]` can switch every crate of an application at
//! once. serde_json's documentation describes its API. The examples on these pages are
//! usher-json's, and `docs/patch.md` in its repository says how to use the patch and what differs.
//!
//! ```text
//! [patch.crates-io]
//! serde_json = { path = "../usher-json/patch" }
//! ```

#![no_std]
#![allow(rustdoc::broken_intra_doc_links, rustdoc::private_intra_doc_links)]

extern crate alloc;
extern crate serde_core as serde;
#[cfg(feature = "std")]
extern crate std;

// The engine's sources are usher-json's `src/`. They are reached through the link `shared`, which
// `cargo vendor` follows, or directly if Git has checked the link out as a plain file, as it may on
// Windows. A module with a body lists the engine's files that it uses. In place of the others it
// imports a module of this package, or relies on methods that such a module defines.

#[macro_use]
#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/setters.rs")]
#[cfg_attr(not(has_link), path = "../../src/setters.rs")]
mod setters;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/package.rs")]
#[cfg_attr(not(has_link), path = "../../src/package.rs")]
mod package;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/type_names.rs")]
#[cfg_attr(not(has_link), path = "../../src/type_names.rs")]
mod type_names;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/kernel/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/kernel/mod.rs")]
mod kernel;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/error/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/error/mod.rs")]
pub mod error;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/input/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/input/mod.rs")]
mod input;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/bulk/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/bulk/mod.rs")]
mod bulk;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/print/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/print/mod.rs")]
mod print;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/ser/mod.rs")]
#[cfg_attr(not(has_link), path = "../../src/ser/mod.rs")]
mod writing;

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/binary_text")]
#[cfg_attr(not(has_link), path = "../../src/binary_text")]
mod binary_text {
    mod bytes;

    use crate::codecs;
    pub use bytes::Bytes;
}

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/lex")]
#[cfg_attr(not(has_link), path = "../../src/lex")]
mod lex {
    pub(crate) mod cursor;
    pub(crate) mod decimal;
    pub(crate) mod diagnose;
    pub(crate) mod dialect;
    pub(crate) mod fast_key;
    pub(crate) mod fast_number;
    pub(crate) mod fetch;
    pub(crate) mod float;
    pub(crate) mod mistakes;
    pub(crate) mod number;
    pub(crate) mod recovery;
    pub(crate) mod seen_keys;
    pub(crate) mod string;
    pub(crate) mod tokens;
    pub(crate) mod walk;

    use crate::read::locate;
}

#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/markers")]
#[cfg_attr(not(has_link), path = "../../src/markers")]
mod markers {
    pub(crate) mod failure;
    pub(crate) mod names;
    pub(crate) mod raw_passthrough;
    pub(crate) mod serde_json_token;

    pub(crate) use crate::detect::{self, is_heeded, is_marker, is_our_reader, is_our_writer, is_ours};
    pub(crate) use names::*;
}

/// Reading JSON.
#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/de")]
#[cfg_attr(not(has_link), path = "../../src/de")]
pub mod de {
    pub(crate) mod access;
    pub(crate) mod deserializer;
    pub(crate) mod ending;
    pub(crate) mod keys;
    pub(crate) mod map_key;
    pub(crate) mod options;
    pub(crate) mod typed;
    pub(crate) mod unit_variant;
    pub(crate) mod variant;

    use crate::read::{edge_cases, stream};

    pub use crate::input::{Read, SliceRead, StrRead};
    pub use crate::read::{from_slice, from_str};
    #[cfg(feature = "std")]
    pub use crate::{input::reader::IoRead, read::from_reader};
    pub use deserializer::Deserializer;
    pub use stream::StreamDeserializer;
}

/// JSON of any shape.
#[rustfmt::skip]
#[allow(dead_code, unused_imports, unused_macros)]
#[cfg_attr(has_link, path = "../shared/value")]
#[cfg_attr(not(has_link), path = "../../src/value")]
pub mod value {
    pub(crate) mod access;
    pub(crate) mod append;
    pub(crate) mod build;
    pub(crate) mod compare;
    pub(crate) mod convert;
    pub(crate) mod de;
    pub(crate) mod display;
    pub(crate) mod index;
    pub(crate) mod literal;
    pub(crate) mod map;
    #[cfg(feature = "preserve_order")]
    pub(crate) mod map_store;
    pub(crate) mod numeral;
    pub(crate) mod read;
    pub(crate) mod tree;

    use crate::tree::parts;
    #[cfg(not(feature = "preserve_order"))]
    use crate::tree::sorted_map as map_store;
    use crate::tree::token_maps::FirstKey;

    pub use crate::tree::number::Number;
    #[cfg(feature = "raw_value")]
    pub use crate::tree::raw::{RawValue, to_raw_value};
    pub use build::{Serializer, to_value};
    pub use de::from_value;
    pub use index::Index;
    pub use map::Map;

    use alloc::{string::String, vec::Vec};

    /// Any JSON value. It is declared here so that its type name is serde_json's.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// `null`.
    #[default]
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer or a float.
    Number(Number),
    /// A string.
    String(String),
    /// An array.
    Array(Vec<Value>),
    /// An object.
    Object(Map<String, Value>),
}
}

mod codecs;
mod detect;
mod limits;
mod macros;
mod pointer;
mod read;
mod token;
mod tree;

#[cfg(feature = "std")]
pub use de::from_reader;
pub use de::{Deserializer, StreamDeserializer, from_slice, from_str};
pub use error::{Error, Result};
#[cfg(feature = "std")]
pub use ser::{Serializer, to_writer, to_writer_pretty};
pub use ser::{to_string, to_string_pretty, to_vec, to_vec_pretty};
pub use value::{Map, Number, Value, from_value, to_value};

/// Writing JSON.
#[cfg(feature = "std")]
pub mod ser {
    pub use crate::writing::formatter::serializer::{Compound, Serializer, State};
    #[allow(unused_imports)]
    pub(crate) use crate::writing::*;
    pub use crate::writing::{CharEscape, CompactFormatter, Formatter, PrettyFormatter};
    pub use crate::writing::{to_string, to_string_pretty, to_vec, to_vec_pretty};
    pub use crate::writing::{to_writer, to_writer_pretty};
}

#[cfg(not(feature = "std"))]
use writing as ser;

/// The members of a JSON object: sorted by key, or with `preserve_order` in the order of insertion.
pub mod map {
    pub use crate::value::map::{Entry, Map, OccupiedEntry, VacantEntry};
    pub use crate::value::map::{IntoIter, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};
}

#[doc(hidden)]
pub mod __private {
    pub use alloc::vec;
}

/// serde_json numbers this module by its release.
#[doc(hidden)]
pub mod __private158 {
    #[cfg(feature = "arbitrary_precision")]
    pub use crate::tree::number::NumberTestingExt;
}
