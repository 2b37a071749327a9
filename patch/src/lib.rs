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

#[macro_use]
#[path = "../../src/setters.rs"]
mod setters;

/// The sources that both packages are built from. What only usher-json calls is unused here.
macro_rules! shared {
    ($($visibility:vis mod $name:ident = $path:literal;)*) => {$(
        #[allow(dead_code, unused_imports, unused_macros)]
        #[path = $path]
        $visibility mod $name;
    )*};
}

shared! {
    mod package = "../../src/package.rs";
    mod kernel = "../../src/kernel/mod.rs";
    pub mod error = "../../src/error/mod.rs";
    mod input = "../../src/input/mod.rs";
    mod lex = "../../src/lex/mod.rs";
    mod bulk = "../../src/bulk/mod.rs";
    mod pointer = "../../src/pointer.rs";
    mod print = "../../src/print/mod.rs";
    mod binary_text = "../../src/binary_text/mod.rs";
    mod markers = "../../src/markers/mod.rs";
    mod writing = "../../src/ser/mod.rs";
    mod reading = "../../src/de/mod.rs";
}

// Not in the list above, as a macro cannot be called by its path if a macro's output exports it.
#[allow(dead_code, unused_imports)]
#[path = "../../src/value/mod.rs"]
pub mod value;

mod fused;
mod macros;
#[cfg(any(feature = "arbitrary_precision", feature = "raw_value"))]
mod pose;

#[cfg(feature = "std")]
pub use de::from_reader;
pub use de::{Deserializer, StreamDeserializer, from_slice, from_str};
pub use error::{Error, Result};
#[cfg(feature = "std")]
pub use ser::{Serializer, to_writer, to_writer_pretty};
pub use ser::{to_string, to_string_pretty, to_vec, to_vec_pretty};
pub use value::{Map, Number, Value, from_value, to_value};

/// Reading JSON.
pub mod de {
    #[allow(unused_imports)]
    pub(crate) use crate::reading::*;
    pub use crate::reading::{Deserializer, Read, SliceRead, StrRead, StreamDeserializer};
    #[cfg(feature = "std")]
    pub use crate::reading::{IoRead, from_reader};
    pub use crate::reading::{from_slice, from_str};
}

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
    pub use crate::value::number::NumberTestingExt;
}
