//! How output is laid out, and which of the library's writers does that.

use super::spelling;
use crate::failure::Result;
use crate::input::TREE_DEPTH;
use crate::input::format::Format;
use crate::input::record::Record;
use crate::mask;
use clap::Args;
use std::io::{self, Write};
use usher_json::edit::{self, Editor};
use usher_json::ser::Reflow;
use usher_json::{Escape, Options, canonical, hjson};

/// The flags that format the output.
#[derive(Clone, Copy, Debug, Args)]
pub(super) struct Style {
    /// Write JSON on one line, with no spaces
    #[arg(short, long, conflicts_with_all = ["indent", "tab", "width"])]
    compact: bool,

    /// Indent by N spaces [default: 2]
    #[arg(long, value_name = "N", conflicts_with = "tab")]
    indent: Option<u8>,

    /// Indent by tabs
    #[arg(long)]
    tab: bool,

    /// Put an array or an object on one line, if that line is at most N characters
    #[arg(long, value_name = "N")]
    pub(super) width: Option<usize>,

    /// Sort each object's keys by their bytes
    #[arg(short = 'S', long)]
    sort_keys: bool,

    /// Write JSON with every character past ASCII as an escape
    #[arg(long)]
    ascii: bool,

    /// Write the one form that RFC 8785 gives the data, for hashing and signing
    #[arg(long, conflicts_with_all = ["indent", "tab", "width", "ascii"])]
    pub(super) canonical: bool,
}

impl Style {
    /// Returns this style for a line of NDJSON.
    pub(super) fn on_one_line(self) -> Self {
        Self { compact: true, ..self }
    }

    /// Returns the indent that `--indent` or `--tab` asks for.
    pub(super) fn named_indent(self) -> Option<String> {
        if self.tab { Some("\t".into()) } else { self.indent.map(|size| " ".repeat(size.into())) }
    }

    pub(super) fn names_a_layout(self) -> bool {
        self.tab || self.indent.is_some() || self.width.is_some()
    }

    /// Returns about how many bytes of JSON this style reads before it writes them, or `None` if it
    /// holds whole values.
    pub(super) fn most_held(self) -> Option<usize> {
        (!self.sort_keys && !self.canonical).then(|| self.width.unwrap_or(0).saturating_mul(8))
    }

    /// Returns whether it has lines for comments to stand on.
    pub(super) fn has_lines(self) -> bool {
        !self.compact && !self.canonical
    }

    /// Returns whether output that is asked for as Hjson is written as such. In any other style it
    /// is written as JSON, which is Hjson too.
    pub(super) fn suits_hjson(self) -> bool {
        self.has_lines() && !self.ascii
    }

    /// Writes the value at the cursor, and a line break.
    pub(super) fn write_json(self, out: &mut dyn Write, record: &mut Record<'_>) -> Result {
        if self.canonical || self.sort_keys {
            record.with_tree(|record, json, tree| {
                let text = match self.canonical {
                    true => canonical::to_vec(json),
                    false => usher_json::to_vec_with_options(tree, &self.json_options()),
                };
                Ok(out.write_all(&text.map_err(|error| record.unwritable(error))?)?)
            })?;
        } else if self.compact {
            self.write_compact(out, record)?;
        } else if self.ascii || self.width.is_some() || mask::is_on() {
            let mut laid_out = LaidOut::new(self, out);
            self.write_compact(&mut laid_out, record)?;
            laid_out.finish()?;
        } else {
            record.copy(Some(&self.indentation()), out)?;
        }
        Ok(out.write_all(b"\n")?)
    }

    fn write_compact(self, out: &mut dyn Write, record: &mut Record<'_>) -> Result {
        match self.ascii || mask::is_on() {
            true => spelling::write_compact(out, record, self.escape()),
            false => record.copy(None, out),
        }
    }

    fn escape(self) -> Escape {
        if self.ascii { Escape::Ascii } else { Escape::Minimal }
    }

    /// Writes the value at the cursor as Hjson, and a line break.
    pub(super) fn write_hjson(self, out: &mut dyn Write, record: &mut Record<'_>) -> Result {
        if !self.suits_hjson() {
            return self.write_json(out, record);
        }
        record.with_tree(|record, _, tree| {
            let text = hjson::to_string_with_options(tree, &self.hjson_options())?;
            let text = self.within_width(text).map_err(|error| record.unwritable(error))?;
            Ok(writeln!(out, "{text}")?)
        })
    }

    /// `text`, in the format `from`, as Hjson or else JSONC with all its comments, and a line break.
    /// Within a format it keeps each token's spelling too, unless the style changes that or the order.
    pub(super) fn with_comments(
        self,
        text: &str,
        from: Format,
        as_hjson: bool,
    ) -> usher_json::Result<String> {
        let text = text.replace("\r\n", "\n");
        let is_hjson = from == Format::Hjson;
        let mut editor = if is_hjson { Editor::hjson(&text)? } else { Editor::json(&text)? };
        let text = if is_hjson == as_hjson && !self.sort_keys && !self.ascii {
            editor.format(&self.json_options());
            editor.into_string()
        } else if as_hjson && self.suits_hjson() {
            self.within_width(editor.to_hjson(&self.hjson_options()))?
        } else {
            editor.to_jsonc(&self.json_options())
        };
        Ok(format!("{}\n", text.trim_end_matches(['\r', '\n'])))
    }

    /// `text` with LF, if it is Hjson that is in this style but for the quotes that it has or lacks.
    pub(super) fn already_laid_out(self, text: &str) -> Option<String> {
        let (text, unsorted) = (text.replace("\r\n", "\n"), Self { sort_keys: false, ..self });
        let editor = Editor::hjson(&text).ok().filter(|_| self.suits_hjson())?;
        let [wanted, given] = [self, unsorted].map(|style| editor.to_hjson(&style.hjson_options()));
        let laid_out = unsorted.with_comments(&text, Format::Hjson, true).ok()?;
        (wanted == given && laid_out == text).then_some(text)
    }

    pub(super) fn within_width(self, hjson: String) -> usher_json::Result<String> {
        // One level more, for the array that is made of the lines of NDJSON.
        match self.width {
            Some(_) => edit::format_hjson(hjson, &self.json_options(), TREE_DEPTH + 1),
            None => Ok(hjson),
        }
    }

    fn indentation(self) -> String {
        if self.tab { "\t".into() } else { " ".repeat(self.indent.unwrap_or(2).into()) }
    }

    pub(super) fn json_options(self) -> Options {
        let options = Options::new().sort_keys(self.sort_keys).escape(self.escape());
        match self.compact {
            true => options,
            false => {
                self.width.into_iter().fold(options.indent(&self.indentation()), Options::width)
            }
        }
    }

    pub(super) fn hjson_options(self) -> hjson::Options {
        let options = hjson::Options::new().sort_keys(self.sort_keys).allow_minus_zero(true);
        options.indent_by(&self.indentation())
    }
}

/// Lays out the compact JSON that is written to it.
pub(super) struct LaidOut<'a> {
    reflow: Reflow,
    text: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> LaidOut<'a> {
    pub(super) fn new(style: Style, out: &'a mut dyn Write) -> Self {
        Self { reflow: Reflow::new(&style.json_options()), text: Vec::new(), out }
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.reflow.finish(&mut self.text);
        self.out.write_all(&self.text)
    }
}

impl Write for LaidOut<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Deep nesting can make the text thousands of times longer.
        let bytes = &bytes[..bytes.len().min(512)];
        self.reflow.push(bytes, &mut self.text);
        if self.text.len() >= 16 << 10 {
            self.out.write_all(&self.text)?;
            self.text.clear();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
