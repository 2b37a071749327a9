//! Reading every token of a document, against struson's reader.

use anyhow::Result;
use struson::reader::{JsonReader, JsonStreamReader, ValueType};
use usher_json::Deserializer;
use usher_json::stream::Token;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::Contender;

use crate::bench::Bench;

const OURS: &str = "Tokens";
const STRUSON: &str = "struson";

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| {
        let (text, expected) = (&sample.text[..], with_struson(&sample.text)?);
        let contenders = [
            Contender::new(OURS, text, with_tokens, |length| length == expected),
            Contender::new(STRUSON, text, with_struson, |length| length == expected),
        ];
        timer.race(sample.name, Some(text.len()), &contenders)
    })?;
    let (against, targets) = (&[STRUSON], &[Target::Mean(3.0)]);
    let ratio = Ratio { heading: "× struson", subject: OURS, against, targets };
    bench.report("Read every token", [ratio], rows);
    Ok(())
}

/// Returns the total length of the keys, strings and numbers.
fn with_tokens(text: &[u8]) -> usher_json::Result<usize> {
    let (mut tokens, mut length) = (Deserializer::from_slice(text).tokens(), 0);
    while let Some(token) = tokens.next_token()? {
        if let Token::Key(text) | Token::String(text) | Token::Number(text) = token {
            length += text.len();
        }
    }
    Ok(length)
}

fn with_struson(text: &[u8]) -> Result<usize> {
    length_of_value(&mut JsonStreamReader::new(text))
}

fn length_of_value(reader: &mut JsonStreamReader<&[u8]>) -> Result<usize> {
    let mut length = 0;
    match reader.peek()? {
        ValueType::Array => {
            reader.begin_array()?;
            while reader.has_next()? {
                length += length_of_value(reader)?;
            }
            reader.end_array()?;
        }
        ValueType::Object => {
            reader.begin_object()?;
            while reader.has_next()? {
                length += reader.next_name()?.len();
                length += length_of_value(reader)?;
            }
            reader.end_object()?;
        }
        ValueType::String => length = reader.next_str()?.len(),
        ValueType::Number => length = reader.next_number_as_str()?.len(),
        ValueType::Boolean => _ = reader.next_bool()?,
        ValueType::Null => reader.next_null()?,
    }
    Ok(length)
}
