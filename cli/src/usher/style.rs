//! How output is laid out, and which of the library's writers does that.

use crate::failure::Result;
use crate::input::{Input, Record};
use clap::Args;
use serde::Serializer;
use serde::ser::SerializeSeq;
use std::io::Write;
use usher_json::value::RawValue;
use usher_json::{Escape, Options, PrettySerializer, hjson};

#[derive(Clone, Copy, Debug, Args)]
pub(super) struct Style {
    /// Write one line of JSON with no spaces
    #[arg(short, long, conflicts_with_all = ["indent", "tab"])]
    compact: bool,

    /// Indent by N spaces [default: 2]
    #[arg(long, value_name = "N", conflicts_with = "tab")]
    indent: Option<u8>,

    /// Indent by tabs
    #[arg(long)]
    tab: bool,

    /// Sort each object's keys by their bytes
    #[arg(short = 'S', long)]
    sort_keys: bool,

    /// Write JSON with every character past ASCII as an escape
    #[arg(long)]
    ascii: bool,
}

impl Style {
    /// The same, for a line of NDJSON.
    pub(super) fn on_one_line(self) -> Self {
        Self { compact: true, ..self }
    }

    pub(super) fn names_an_indent(self) -> bool {
        self.tab || self.indent.is_some()
    }

    /// Writes `json`, which is `record` or a part of it, and a line break.
    pub(super) fn write_json(
        self,
        out: &mut dyn Write,
        record: &Record<'_>,
        json: &RawValue,
    ) -> Result {
        let (source, mut text) = (json.get().as_bytes(), Vec::new());
        if self.sort_keys || self.ascii {
            text = usher_json::to_vec_with_options(&record.tree(json)?, &self.json_options())?;
        } else if self.compact {
            usher_json::compact(&mut text, source)?;
        } else {
            usher_json::indent(&mut text, source, "", &self.indentation())?;
        }
        out.write_all(&text)?;
        out.write_all(b"\n")?;
        if record.pauses {
            out.flush()?;
        }
        Ok(())
    }

    /// Writes `record` as Hjson, and a line break.
    pub(super) fn write_hjson(self, out: &mut dyn Write, record: &Record<'_>) -> Result {
        let json = record.json()?;
        let Some(options) = self.hjson_options() else {
            return self.write_json(out, record, &json);
        };
        hjson::to_writer_with_options(&mut *out, &record.tree(&json)?, &options)?;
        Ok(out.write_all(b"\n")?)
    }

    /// Writes the records of `input` as one array, in Hjson or else JSON, and a line break.
    pub(super) fn write_array(self, out: &mut dyn Write, input: &Input, as_hjson: bool) -> Result {
        match self.hjson_options().filter(|_| as_hjson) {
            Some(options) => {
                collect(&mut hjson::Serializer::with_options(&mut *out, &options), input)
            }
            None => collect(&mut PrettySerializer::new(&mut *out, &self.json_options()), input),
        }?;
        Ok(out.write_all(b"\n")?)
    }

    fn indentation(self) -> String {
        if self.tab { "\t".into() } else { " ".repeat(self.indent.unwrap_or(2).into()) }
    }

    fn json_options(self) -> Options {
        let escape = if self.ascii { Escape::Ascii } else { Escape::Minimal };
        let options = Options::new().sort_keys(self.sort_keys).escape(escape);
        if self.compact { options } else { options.indent(&self.indentation()) }
    }

    /// Nothing if only JSON, which is Hjson too, can be written in this style.
    fn hjson_options(self) -> Option<hjson::Options> {
        let options = hjson::Options::new().sort_keys(self.sort_keys).allow_minus_zero(true);
        (!self.compact && !self.ascii).then(|| options.indent_by(&self.indentation()))
    }
}

/// Holds one record at a time.
fn collect(
    serializer: impl Serializer<Ok = (), Error = usher_json::Error>,
    input: &Input,
) -> Result {
    let mut array = serializer.serialize_seq(None)?;
    input.for_each(|record| Ok(array.serialize_element(&record.tree(&record.json()?)?)?))?;
    Ok(array.end()?)
}
