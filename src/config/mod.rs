//! Reading layers of configuration into any type, with every mistake reported at once.
//!
//! ```
//! use usher_json::{ReadOptions, config::{self, Source}};
//!
//! #[derive(serde::Deserialize)]
//! struct Settings { version: String, port: u16 }
//!
//! let sources = [
//!     Source::hjson("defaults.hjson", "version: 1.10\nport: 80"),
//!     Source::json("local.json", r#"{"port": 8080, "verison": "2"}"#),
//! ];
//! let (settings, report) = config::read::<Settings>(&sources, &ReadOptions::new());
//! assert_eq!(settings.map(|it| (it.version, it.port)), Some(("1.10".into(), 8080)));
//! assert_eq!(report.diagnostics()[0].suggestion(), Some("version"));
//! ```

// How it works:
//
// 1. `layers` merges the sources into one tree, whose nodes point into their own texts.
// 2. `reader` deserializes from that tree. It leaves each scalar to the ordinary reader of its text.
// 3. serde stops at the first error. So `search` records that, hides the node that failed, and reads
//    again. To get past a missing field, it supplies a `stand_in`.
// 4. `survey` collects the warnings, from what the readings did with each node.
// 5. `secrets` decides what the report must not show, and asks `probe` if the type has an `OmitAlways`.

mod children;
mod layers;
mod marks;
mod probe;
mod reader;
mod report;
mod search;
mod secrets;
mod stand_in;
mod survey;
#[cfg(feature = "macros")]
mod unbuffered;

pub use report::{Diagnostic, Report, Severity};

#[cfg(feature = "macros")]
pub(crate) use {probe::Probe, reader::NodeReader};

use crate::de::ReadOptions;
use crate::edit::tree::Syntax;
use layers::Layers;
use serde::de::DeserializeOwned;

/// The most errors, and the most warnings, that [`read`] reports.
const LIMIT: usize = 100;

/// One layer of configuration: a text, and the name by which the report refers to it.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    syntax: Syntax,
}

impl<'a> Source<'a> {
    /// A JSON text. It may have comments and trailing commas if the options allow them.
    pub fn json(name: &'a str, text: &'a str) -> Self {
        Self { name, text, syntax: Syntax::Json }
    }

    /// An Hjson text.
    pub fn hjson(name: &'a str, text: &'a str) -> Self {
        Self { name, text, syntax: Syntax::Hjson }
    }
}

/// Reads a `T` from `sources`, each of which is a merge patch (RFC 7396) on those before it. No
/// sources are an empty object. The [module](self) has an example.
///
/// The value is `Some` exactly when the report has no errors. `T` is deserialized again after each
/// error, sometimes with made-up values, so its `Deserialize` should have no side effects.
pub fn read<'a, T: DeserializeOwned>(
    sources: &[Source<'a>],
    options: &ReadOptions,
) -> (Option<T>, Report<'a>) {
    let mut report = Report::default();
    report.secrets = secrets::Secrets::of::<T>();
    let sources = if sources.is_empty() { &[Source::hjson("", "")] } else { sources };
    let value = match Layers::merge(sources, options) {
        Ok(layers) => {
            report.layers = layers;
            let mut marks = marks::Marks::new(&report.layers);
            let value = search::find_errors(&mut report, &mut marks, options);
            report.secrets.note(&mut marks);
            survey::add_warnings(&mut report, &marks, options);
            value
        }
        Err(failures) => {
            report.layers.sources = sources.into();
            failures.iter().for_each(|(source, error)| report.add_syntax_error(*source, error));
            None
        }
    };
    (value.filter(|_| !report.has_errors()), report)
}
