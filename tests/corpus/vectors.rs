//! Output recorded from the libraries that ours replaces.

use serde_json::Value as Row;
use usher_json::stream::{Token, Tokens};
use usher_json::{
    Deserializer, Options, Truncation, Urls, Value, from_str, to_string_with_options,
};

pub fn rows(name: &str) -> Vec<Row> {
    let text = std::fs::read_to_string(crate::path("vectors").join(name)).unwrap();
    assert!(!text.is_empty());
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn text<'a>(row: &'a Row, key: &str) -> &'a str {
    row[key].as_str().unwrap()
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn text_is_reformatted_as_go_does_it() {
    for row in rows("go-reformat.jsonl") {
        let input = text(&row, "input").as_bytes();
        let [prefix, indent] = ["prefix", "indent"].map(|key| row[key].as_str().unwrap_or(""));
        let (mut indented, mut compact) = (Vec::new(), Vec::new());
        let results = [
            usher_json::indent(&mut indented, input, prefix, indent),
            usher_json::compact(&mut compact, input),
            usher_json::validate(input),
        ];
        let offsets = results.map(|result| result.err().map(|error| error.offset() as u64));
        assert_eq!(offsets, [row["error_offset"].as_u64(); 3], "{row}");
        assert_eq!(indented, row["indented"].as_str().unwrap_or("").as_bytes(), "{row}");
        assert_eq!(compact, row["compact"].as_str().unwrap_or("").as_bytes(), "{row}");
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn values_are_written_as_go_does_it() {
    for row in rows("go-write.jsonl") {
        let value: Value = from_str(text(&row, "input")).unwrap();
        assert_eq!(to_string_with_options(&value, &Options::go()).unwrap(), row["output"]);
        let options = Options::go().prefix(text(&row, "prefix")).indent(text(&row, "indent"));
        assert_eq!(to_string_with_options(&value, &options).unwrap(), row["indented"]);
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn floats_are_written_as_go_does_it() {
    for row in rows("go-floats.jsonl") {
        let bits = u64::from_str_radix(text(&row, "bits"), 16).unwrap();
        let written = match text(&row, "type") {
            "f32" => to_string_with_options(&f32::from_bits(bits as u32), &Options::go()),
            _ => to_string_with_options(&f64::from_bits(bits), &Options::go()),
        };
        assert_eq!(written.unwrap(), row["output"]);
    }
}

fn truncation(settings: &Row) -> Truncation {
    settings.as_object().unwrap().iter().fold(Truncation::new(), |truncation, (name, setting)| {
        let size = || setting.as_u64().unwrap() as usize;
        match name.as_str() {
            "strings" => truncation.strings(size()),
            "bytes" => truncation.bytes(size()),
            "arrays" => truncation.arrays(size()),
            "maps" => truncation.maps(size()),
            "strings_over" => truncation.strings_over(size()),
            "bytes_over" => truncation.bytes_over(size()),
            "arrays_over" => truncation.arrays_over(size()),
            "maps_over" => truncation.maps_over(size()),
            "statistics" => truncation.statistics(setting == true),
            "urls" if setting == "Keep" => truncation.urls(Urls::Keep),
            "urls" if setting == "StripQuery" => truncation.urls(Urls::StripQuery),
            _ => panic!("unknown setting {name}: {setting}"),
        }
    })
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn values_are_truncated_as_prettyjson_does_it() {
    for row in rows("truncate.jsonl") {
        let options = Options::go().truncate(truncation(&row["truncation"]));
        let written = match row["bytes_hex"].as_str().map(|digits| hex::decode(digits).unwrap()) {
            Some(bytes) => to_string_with_options(serde_bytes::Bytes::new(&bytes), &options),
            None => {
                to_string_with_options(&from_str::<Value>(text(&row, "input")).unwrap(), &options)
            }
        };
        assert_eq!(written.unwrap(), row["output"], "{row}");
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn short_containers_stay_on_one_line_as_in_json_stringify_pretty_compact() {
    for row in rows("width.jsonl") {
        let value: Value = from_str(text(&row, "input")).unwrap();
        let width = row["width"].as_u64().unwrap() as usize;
        let options = Options::new().indent(text(&row, "indent")).width(width);
        assert_eq!(to_string_with_options(&value, &options).unwrap(), row["output"], "{row}");
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn canonical_json_is_what_canonicalize_writes() {
    for row in rows("canonical.jsonl") {
        let value: Value = from_str(text(&row, "input")).unwrap();
        let raw: &usher_json::RawValue = from_str(text(&row, "input")).unwrap();
        assert_eq!(usher_json::canonical::to_string(&value).unwrap(), row["output"], "{row}");
        assert_eq!(usher_json::canonical::to_string(raw).unwrap(), row["output"], "{row}");
    }
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn tokens_are_those_of_go() {
    for row in rows("tokens.jsonl") {
        let input = text(&row, "input");
        check_tokens(&row, Deserializer::from_str(input).tokens());
        check_tokens(&row, Deserializer::from_reader(input.as_bytes()).tokens());
    }
}

fn check_tokens<'de>(row: &Row, mut tokens: Tokens<impl usher_json::de::Read<'de>>) {
    let mut found = Vec::new();
    let fails = loop {
        let (variant, text) = match tokens.next_token() {
            Err(_) => break true,
            Ok(None) => break false,
            Ok(Some(token)) => match token {
                Token::BeginObject => ("BeginObject", "{".to_owned()),
                Token::EndObject => ("EndObject", "}".to_owned()),
                Token::BeginArray => ("BeginArray", "[".to_owned()),
                Token::EndArray => ("EndArray", "]".to_owned()),
                Token::Key(text) => ("Key", text.to_owned()),
                Token::String(text) => ("String", text.to_owned()),
                Token::Number(text) => ("Number", text.to_owned()),
                Token::Bool(value) => ("Bool", value.to_string()),
                Token::Null => ("Null", "null".to_owned()),
            },
        };
        found.push(serde_json::json!([variant, text, tokens.pointer(), tokens.byte_offset()]));
    };
    assert_eq!(
        (&Row::from(found), fails),
        (&row["tokens"], row["fails"] == true),
        "{}",
        row["input"]
    );
}
