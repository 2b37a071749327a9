//! Reformatting a whole text, in its own syntax or the other one.

use super::detected_style::DetectedStyle;
use super::output::EditOutput;
use super::print::{Fit, Printer, Style, Trailing};
use super::spell::{Quotes, Spelling};
use super::tree::{Syntax, Tree};
use crate::hjson;
use crate::ser::Options;
use alloc::string::String;

/// Returns the text with new white space, and its tokens and comments unchanged.
#[cfg_attr(unoptimized, inline)]
pub(super) fn format(tree: &Tree, options: &Options) -> String {
    let indent = indent_of(options);
    let mut style = Style {
        trailing_comma: Trailing::Kept,
        root_braces: !tree.root().is_braceless(),
        ..layout(indent.as_deref(), options)
    };
    if tree.syntax == Syntax::Hjson {
        let Style { commas, braces_same_line, .. } = DetectedStyle::of_text(tree).style(tree);
        style = Style { commas, braces_same_line, ..style };
    }
    let mut output = print(tree, style, tree.line_ending());
    if tree.text.ends_with(['\n', '\r']) && output.out.len() > 0 {
        output.break_line();
    }
    output.finish(0, tree.mark())
}

pub(super) fn to_jsonc(tree: &Tree, options: &Options) -> String {
    let indent = indent_of(options);
    let style = Style {
        spelling: Spelling::Json(options.escape),
        sort_keys: options.sort_keys,
        ..layout(indent.as_deref(), options)
    };
    print(tree, style, "\n").finish(0, "")
}

pub(super) fn to_hjson(tree: &Tree, options: &hjson::Options) -> String {
    let (writer, keys, strings) = (options.style, Quotes::None, Quotes::None);
    let style = Style {
        spelling: Spelling::Hjson { keys, strings, blocks: true, writer },
        margin: &blanks(options.base_indentation.as_bytes()),
        indent: &blanks(options.indent_by.as_bytes()),
        commas: false,
        braces_same_line: writer.braces_same_line,
        root_braces: writer.emit_root_braces || !tree.root().has_children(),
        sort_keys: writer.sort_keys,
        ..Style::PRETTY
    };
    print(tree, style, writer.eol.as_str()).finish(0, "")
}

#[cfg_attr(unoptimized, inline)]
fn print(tree: &Tree, style: Style<'_>, eol: &'static str) -> EditOutput {
    let mut output = EditOutput::new(eol, tree.text.len());
    Printer::new(&mut output, style).document(tree.root());
    output
}

fn layout<'a>(indent: Option<&'a str>, options: &Options) -> Style<'a> {
    match indent {
        Some(indent) => {
            Style { indent, fit: options.width.map_or(Fit::None, Fit::Within), ..Style::PRETTY }
        }
        None => Style { indent: "", fit: Fit::All, colon: ":", comma: ",", ..Style::PRETTY },
    }
}

fn indent_of(options: &Options) -> Option<String> {
    options.layout.clone().map(|layout| blanks(&layout.into_parts().1))
}

/// Keeps only the spaces and tabs of `indent`, because anything else would be read as data.
pub(super) fn blanks(indent: &[u8]) -> String {
    indent
        .iter()
        .filter(|byte| matches!(byte, b' ' | b'\t'))
        .map(|&byte| char::from(byte))
        .collect()
}
