//! Under any options, output is valid JSON within its budget, and the same by every way of writing.
//! A secret that is planted under a masked key never appears.

#![no_main]

use arbitrary::{Result, Unstructured};
use serde::{Serialize, Serializer};
use usher_json::{Escape, Options, Truncation, Urls, Value, json};
use usher_json_fuzz::{is_equal, value};

/// Serializes with no length given ahead, and with keys apart from their values.
struct Unmeasured<'a>(&'a Value);

impl Serialize for Unmeasured<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        match self.0 {
            Value::Array(elements) => {
                serializer.collect_seq(elements.iter().filter(|_| true).map(Unmeasured))
            }
            Value::Object(members) => {
                let mut map = serializer.serialize_map(None)?;
                for (key, value) in members {
                    map.serialize_key(key)?;
                    map.serialize_value(&Unmeasured(value))?;
                }
                map.end()
            }
            scalar => scalar.serialize(serializer),
        }
    }
}

/// A character that the generated values are unlikely to have, and that no escape option changes.
const SECRET: char = '`';

/// Adds masked members to the objects of `value`. Returns `value` as it is to be written.
fn plant(value: &mut Value, source: &mut Unstructured<'_>) -> Result<Value> {
    Ok(match value {
        Value::Array(elements) => {
            Value::Array(elements.iter_mut().map(|it| plant(it, source)).collect::<Result<_>>()?)
        }
        Value::Object(members) => {
            let mut masked = members.clone();
            for (key, value) in members.iter_mut() {
                masked[key] = plant(value, source)?;
            }
            if source.arbitrary()? {
                let key = *source.choose(&["api_key", "apiKey", "API-KEY", "_a-pi_key_"])?;
                let text = SECRET.to_string().repeat(*source.choose(&[1, 30, 40_000])?);
                let secrets = [json!(text), json!([text, 1, 2, 3]), json!({text: [{}]})];
                let index = source.int_in_range(0..=members.len())?;
                if !members.contains_key(key) {
                    members.shift_insert(index, key.into(), source.choose(&secrets)?.clone());
                    masked.shift_insert(index, key.into(), "***".into());
                }
            }
            Value::Object(masked)
        }
        scalar => scalar.clone(),
    })
}

/// Checks that `value` with planted secrets is written as if it had the masks in their place.
fn check_masking(mut value: Value, options: &Options, source: &mut Unstructured<'_>) -> Result<()> {
    let masking = options.clone().mask_keys(["api_key"]);
    let plain = value.to_string();
    // The value's own keys may match too.
    if usher_json::to_string_with_options(&value, &Options::new().mask_keys(["api_key"])).unwrap()
        != plain
    {
        return Ok(());
    }
    let masked = plant(&mut value, source)?;
    let text = write_every_way(&value, &masking);
    assert!(plain.contains(SECRET) || !text.contains(SECRET), "{text}");
    assert_eq!(text, usher_json::to_string_with_options(&masked, options).unwrap());
    let [raw, masked_raw] =
        [&value, &masked].map(|it| usher_json::value::to_raw_value(it).unwrap());
    assert_eq!(
        usher_json::to_string_with_options(&raw, &masking).unwrap(),
        usher_json::to_string_with_options(&masked_raw, options).unwrap()
    );
    let [quoted, masked_quoted] = [&value, &masked].map(Quoted);
    assert_eq!(
        usher_json::to_string_with_options(&quoted, &masking).unwrap(),
        usher_json::to_string_with_options(&masked_quoted, options).unwrap()
    );
    Ok(())
}

#[derive(Serialize)]
struct Quoted<'a>(#[serde(with = "usher_json::string")] &'a Value);

fn write_every_way(value: &Value, options: &Options) -> String {
    let text = usher_json::to_string_with_options(value, options).unwrap();
    let mut streamed = Vec::new();
    usher_json::to_writer_with_options(&mut streamed, &Unmeasured(value), options).unwrap();
    assert_eq!(text.as_bytes(), streamed);
    // A transcoder's reader can go on only if every child is taken from it.
    let json = value.to_string();
    let mut reader = usher_json::Deserializer::from_str(&json);
    let transcoder = serde_transcode::Transcoder::new(&mut reader);
    assert_eq!(usher_json::to_string_with_options(&transcoder, options).unwrap(), text);
    reader.end().unwrap();
    assert!(serde_json::from_str::<serde_json::Value>(&text).is_ok(), "{text}");
    text
}

fn truncation(source: &mut Unstructured<'_>) -> Result<Truncation> {
    let limits = [
        Truncation::strings,
        Truncation::strings_over,
        Truncation::arrays,
        Truncation::arrays_over,
        Truncation::maps,
        Truncation::maps_over,
        Truncation::depth,
    ];
    let urls = *source.choose(&[Urls::Cut, Urls::Keep, Urls::StripQuery])?;
    let mut truncation = Truncation::new().urls(urls).statistics(source.arbitrary()?);
    for limit in limits {
        if source.ratio(1, 3)? {
            truncation = limit(truncation, *source.choose(&[0, 1, 2, 3, 5, 20, usize::MAX])?);
        }
    }
    Ok(truncation)
}

fn check(source: &mut Unstructured<'_>) -> Result<()> {
    let escape =
        *source.choose(&[Escape::Minimal, Escape::JavaScript, Escape::Html, Escape::Ascii])?;
    let mut options = Options::new().escape(escape).sort_keys(source.arbitrary()?);
    if source.arbitrary()? {
        options = options
            .indent(source.choose(&["", " ", "\t", "          "])?)
            .prefix(source.choose(&["", "  "])?);
    }
    if source.arbitrary()? {
        options = options.width(source.int_in_range(0..=100)?);
    }
    let (truncation, budget) = (truncation(source)?, source.int_in_range(64..=400)?);
    // The value uses up its source, so the choices for masking are taken first.
    let choices: [u8; 24] = source.arbitrary()?;
    let value = value(source, 5)?;
    let write = |truncation| write_every_way(&value, &options.clone().truncate(truncation));
    assert!(is_equal(&usher_json::from_str(&write(Truncation::new())).unwrap(), &value));
    let (unfitted, fitted) = (write(truncation), write(truncation.total_bytes(budget)));
    assert!(fitted.len() <= budget, "{fitted}");
    if unfitted.len() <= budget {
        assert_eq!(fitted, unfitted);
    } else if truncation == truncation.statistics(true) {
        assert!(fitted.contains("..."), "{fitted}");
    }
    let source = &mut Unstructured::new(&choices);
    let truncation =
        *source.choose(&[Truncation::new(), truncation, truncation.total_bytes(budget)])?;
    check_masking(value, &options.truncate(truncation), source)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});
