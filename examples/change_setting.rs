//! Changes one setting in a user's file, and keeps the comments and the layout:
//! `cargo run --example change_setting [FILE]`. With no file, it prints a changed sample.

use atomic_write_file::AtomicWriteFile;
use serde::{Deserialize, Serialize};
use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::Path;
use usher_json::edit::Editor;

const SAMPLE: &str = r#"// My settings.
{
    "editor": {
        "fontSize": 12, // small, but I can read it
        // "fontFamily": "Iosevka",
    },
    "plugins": ["spelling", "git"],
}
"#;

/// Only what this program cares about. The file may hold much more.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Settings {
    editor: EditorSettings,
}

#[derive(Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
struct EditorSettings {
    font_size: u16,
    wrap_lines: bool,
}

impl Default for EditorSettings {
    fn default() -> Self {
        Self { font_size: 14, wrap_lines: true }
    }
}

fn zoom_in(text: &str, is_hjson: bool) -> Result<String, String> {
    let explain = |error: usher_json::Error| error.render(text).to_string();
    let mut file =
        if is_hjson { Editor::hjson(text) } else { Editor::json(text) }.map_err(explain)?;
    file.update(|settings: &mut Settings| {
        settings.editor.font_size = settings.editor.font_size.saturating_add(2);
    })
    .map_err(explain)?;
    Ok(file.into_string())
}

fn run(path: Option<&Path>) -> Result<(), Box<dyn Error>> {
    let Some(path) = path else {
        print!("{}", zoom_in(SAMPLE, false)?);
        return Ok(());
    };
    let is_hjson = path.extension().is_some_and(|extension| extension == "hjson");
    let text = zoom_in(&fs::read_to_string(path)?, is_hjson)?;
    // The old file stays whole until the new one is complete, and a symbolic link stays a link.
    let mut file = AtomicWriteFile::open(fs::canonicalize(path)?)?;
    file.write_all(text.as_bytes())?;
    Ok(file.commit()?)
}

fn main() -> std::process::ExitCode {
    let path = std::env::args_os().nth(1);
    let Err(error) = run(path.as_deref().map(Path::new)) else { return 0.into() };
    eprintln!("{error}");
    1.into()
}
