//! Files that people wrote, and the recorded output of the width rule.

use crate::json;
use crate::model::{Model, pointer};
use std::fs;
use std::path::PathBuf;
use usher_json::edit::Editor;
use usher_json::{Options, RawValue, Value, hjson};

fn shared(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("USHER_CORPUS").expect("USHER_CORPUS is not set")).join(path)
}

/// The text of each valid file, and whether it is Hjson.
fn texts() -> Vec<(String, bool)> {
    let mut texts = Vec::new();
    for folder in ["configs", "hjson", "hjson/extra", "hjson/sorted", "hjson/stringify"] {
        for entry in fs::read_dir(shared("corpus").join(folder)).unwrap().map(Result::unwrap) {
            let name = entry.file_name().into_string().unwrap();
            if name.ends_with("json") && !name.starts_with("fail") {
                let text = fs::read_to_string(entry.path()).unwrap().replace("\r\n", "\n");
                texts.push((text, folder != "configs"));
            }
        }
    }
    assert!(texts.len() > 100);
    texts
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn every_value_of_every_file_can_be_set_and_removed() {
    for (text, is_hjson) in texts() {
        let model = Model::open(&text, is_hjson).unwrap();
        for path in model.paths().into_iter().take(40) {
            let (mut same, pointer) = (model.file.clone(), pointer(&path));
            same.set(&pointer, model.value.pointer(&pointer).unwrap()).unwrap();
            assert_eq!(same.as_str(), text);
            model.clone().set(&path, &"new value".into());
            if !path.is_empty() {
                model.clone().remove(&path);
            }
        }
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn every_file_survives_edits_and_format_as_people_save_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut choose = |count| random.usize(..count);
    for (text, is_hjson) in texts() {
        let tabs = text.replace("\n    ", "\n\t").replace("\n  ", "\n\t");
        for text in [text.replace('\n', "\r\n"), tabs, format!("\u{feff}{text}"), text] {
            let mut model = Model::open(&text, is_hjson).unwrap();
            model.convert(&mut choose);
            model.clone().format(&Options::new().indent("  ").width(80));
            (0..2).for_each(|_| model.step(&mut choose));
            model.format(&Options::new().indent("\t"));
            let edited = model.file.as_str();
            assert_eq!(edited.starts_with('\u{feff}'), text.starts_with('\u{feff}'));
        }
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn a_member_that_is_added_and_removed_leaves_no_trace() {
    for (text, is_hjson) in texts() {
        let Model { mut file, value, .. } = Model::open(&text, is_hjson).unwrap();
        if value.as_object().is_some_and(|members| !members.is_empty()) {
            file.set("/added/list", &["a", "b"]).unwrap();
            assert!(file.remove("/added").unwrap());
            assert_eq!(file.as_str(), text);
        }
    }
}

fn rows(name: &str) -> Vec<Value> {
    fs::read_to_string(shared("vectors").join(name)).unwrap().lines().map(json).collect()
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn format_follows_the_recorded_width_rule() {
    for row in rows("width.jsonl") {
        let options = Options::new().indent(row["indent"].as_str().unwrap());
        let mut file = Editor::json(row["input"].as_str().unwrap()).unwrap();
        file.format(&options.width(row["width"].as_u64().unwrap() as usize));
        assert_eq!(file.as_str(), row["output"]);
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn text_with_no_comments_converts_as_the_hjson_writer_writes_it() {
    let options = hjson::Options::new().sort_keys(false).allow_minus_zero(true);
    for row in rows("hjson-write.jsonl") {
        let input: &RawValue = usher_json::from_str(row["input"].as_str().unwrap()).unwrap();
        for options in [options.clone(), options.clone().emit_root_braces(false).quote_always(true)]
        {
            let written = hjson::to_string_with_options(input, &options).unwrap();
            // The writer puts a line of blanks before an element of several lines.
            if !written.contains(" \n") {
                assert_eq!(Editor::json(input.get()).unwrap().to_hjson(&options), written);
                let mut file = Editor::hjson(&written).unwrap();
                file.format(&Options::new().indent("  "));
                assert_eq!(file.as_str(), written);
            }
        }
    }
}
