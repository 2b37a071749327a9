//! `usher fmt --keep-layout`: correcting white space, by `.editorconfig` or else by the file itself.

use crate::failure::{Failure, Result};
use crate::input::Input;
use ec4rs::Properties;
use ec4rs::property::{EndOfLine, IndentSize, IndentStyle, TabWidth};
use usher_json::edit::Editor;

/// The widest indent that is believed.
const MAX_INDENT: usize = 255;

/// Tidies `editor`, which has the text of `input`. `indent` is from the command line, and overrides all.
pub(super) fn tidy(editor: &mut Editor, input: &Input, indent: Option<String>) -> Result {
    let mut settings = Properties::new();
    if let Some(path) = &input.path {
        let unreadable = |cause: &dyn std::fmt::Display| {
            Failure::file(&input.name, format_args!("cannot read its .editorconfig: {cause}"))
        };
        // `..` in a path would lead the search through the wrong folders.
        let folder = std::path::absolute(path).and_then(|it| it.with_file_name("").canonicalize());
        let path = folder.map_err(|it| unreadable(&it))?.join(path.file_name().unwrap_or_default());
        settings = ec4rs::properties_of(path).map_err(|it| unreadable(&it))?;
    }
    let indent = indent.unwrap_or_else(|| indent_of(&settings, editor.indent()));
    let line_ending = match settings.get::<EndOfLine>() {
        Ok(EndOfLine::Lf) => "\n",
        Ok(EndOfLine::CrLf) => "\r\n",
        Ok(EndOfLine::Cr) => "\r",
        Err(_) => editor.line_ending(),
    };
    editor.tidy(&indent, line_ending);
    Ok(())
}

/// Returns one level of indent. Whatever `settings` leave open follows `own`, which is the file's.
fn indent_of(settings: &Properties, own: &str) -> String {
    let size = match (settings.get::<IndentSize>(), settings.get::<TabWidth>()) {
        (Ok(IndentSize::Value(size)), _)
        | (Ok(IndentSize::UseTabWidth), Ok(TabWidth::Value(size))) => Some(size),
        _ => None,
    };
    match (settings.get::<IndentStyle>(), size, own.contains('\t')) {
        (Ok(IndentStyle::Tabs), ..) => "\t".into(),
        (Ok(IndentStyle::Spaces), Some(size), _) | (_, Some(size), false) => {
            " ".repeat(size.min(MAX_INDENT))
        }
        (Ok(IndentStyle::Spaces), None, true) => "  ".into(),
        _ => own.into(),
    }
}
