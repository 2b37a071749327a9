//! Under any options, output is valid JSON within its budget, and the same by every way of writing.

#![no_main]

use arbitrary::{Result, Unstructured};
use serde::{Serialize, Serializer};
use usher_json::{Escape, Options, Truncation, Urls, Value};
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
    let value = value(source, 5)?;
    let json = value.to_string();
    let write = |truncation: Truncation| {
        let options = options.clone().truncate(truncation);
        let text = usher_json::to_string_with_options(&value, &options).unwrap();
        let mut streamed = Vec::new();
        usher_json::to_writer_with_options(&mut streamed, &Unmeasured(&value), &options).unwrap();
        assert_eq!(text.as_bytes(), streamed);
        // A transcoder's reader can go on only if every child is taken from it.
        let mut reader = usher_json::Deserializer::from_str(&json);
        let transcoder = serde_transcode::Transcoder::new(&mut reader);
        assert_eq!(usher_json::to_string_with_options(&transcoder, &options).unwrap(), text);
        reader.end().unwrap();
        assert!(serde_json::from_str::<serde_json::Value>(&text).is_ok(), "{text}");
        text
    };
    assert!(is_equal(&usher_json::from_str(&write(Truncation::new())).unwrap(), &value));
    let (unfitted, fitted) = (write(truncation), write(truncation.total_bytes(budget)));
    assert!(fitted.len() <= budget, "{fitted}");
    if unfitted.len() <= budget {
        assert_eq!(fitted, unfitted);
    } else if truncation == truncation.statistics(true) {
        assert!(fitted.contains("..."), "{fitted}");
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});
