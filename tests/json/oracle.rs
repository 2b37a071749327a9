//! The same results as serde_json.

use crate::generate::{self, External, Shapes, Side, cases};
use crate::routes::{read, write};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::Value;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::ErrorKind::{InvalidLength, InvalidType, InvalidValue};
use usher_json::ser::{PrettyFormatter, Serializer};
use usher_json::{Error, ErrorKind, Options};

fn assert_written_alike(value: &impl Serialize) {
    let compact = serde_json::to_string(value).unwrap();
    let pretty = serde_json::to_string_pretty(value).unwrap();
    assert_eq!(usher_json::to_string(value).unwrap(), compact);
    assert_eq!(usher_json::to_string_pretty(value).unwrap(), pretty);
    assert_eq!(write(value, &Options::new()), compact);
    assert_eq!(write(value, &Options::new().indent("  ")), pretty);

    let mut out = usher_json::to_vec(value).unwrap();
    out.extend(usher_json::to_vec_pretty(value).unwrap());
    usher_json::to_writer(&mut out, value).unwrap();
    usher_json::to_writer_pretty(&mut out, value).unwrap();
    value.serialize(&mut Serializer::new(&mut out)).unwrap();
    value.serialize(&mut Serializer::pretty(&mut out)).unwrap();
    assert_eq!(String::from_utf8(out).unwrap(), (compact + &pretty).repeat(3));
}

/// serde_json's message: ours without the path, and without a position where it has none.
fn their_wording(ours: &Error, theirs: &serde_json::Error) -> String {
    let message = ours.to_string();
    let message = message.strip_prefix(&format!("{}: ", ours.path())).unwrap_or(&message);
    let position = format!(" at line {} column {}", ours.line(), ours.column());
    message.strip_suffix(&position).filter(|_| theirs.line() == 0).unwrap_or(message).to_owned()
}

/// serde_json has a grammar of its own for 128-bit integers, and for keys that are numbers or bools.
/// We read the whole token first, so the verdict is the same and the message need not be.
fn is_worded_apart<T>(ours: &Error) -> bool {
    let path = ours.pointer();
    std::any::type_name::<T>().ends_with("128")
        || path.starts_with("/wide/")
        || ["/by_number", "/by_bool"].contains(&path.as_str())
}

/// serde_json has these for an enum, a tuple or a key of the wrong shape, however valid the text.
fn may_be_about_shape(theirs: &serde_json::Error) -> bool {
    let words = ["expected value", "trailing characters", "invalid number", "expected `\"`"];
    let message = theirs.to_string();
    words.iter().any(|words| message.starts_with(words)) || message.contains("number in quotes")
}

fn has_long_exponent(number: &[u8]) -> bool {
    let exponent = number.iter().skip_while(|byte| **byte != b'e');
    exponent.skip(2).take_while(|byte| byte.is_ascii_digit()).count() >= 9
}

/// How the two libraries differ on `input`, if they do in a way that is not intended.
fn difference<T: DeserializeOwned + Debug>(input: &[u8]) -> Option<String> {
    let (ours, theirs) = (read::<T>(input), serde_json::from_slice::<T>(input));
    let agree = match (&ours, &theirs) {
        (Ok(ours), Ok(theirs)) => format!("{ours:?}") == format!("{theirs:?}"),
        // Ignored fields are checked too, and the first bad byte is reported.
        (Err(ours), _) if ours.to_string().contains("not UTF-8") => {
            ours.kind() == ErrorKind::Encoding && str::from_utf8(input).is_err()
        }
        // Only a number or a surrogate that no type can hold makes valid JSON bad syntax.
        (Err(ours), _) if ours.kind() == ErrorKind::Syntax && usher_json::is_valid(input) => false,
        (Err(ours), Err(_)) if is_worded_apart::<T>(ours) => true,
        // There we give a data error, or else the fault that the text has whatever its type.
        (Err(ours), Err(theirs))
            if may_be_about_shape(theirs) && their_wording(ours, theirs) != theirs.to_string() =>
        {
            let untyped = serde_json::from_slice::<Value>(input).map_err(|it| it.to_string());
            let is_mismatch = [InvalidType, InvalidValue, InvalidLength].contains(&ours.kind());
            let is_after_variant = theirs.to_string().starts_with("expected value")
                && (ours.line(), ours.column()) == (theirs.line(), theirs.column() + 1);
            is_mismatch || is_after_variant || untyped == Err(ours.to_string())
        }
        // serde_json stops within an exponent that overflows.
        (Err(ours), Err(theirs)) if ours.kind() == ErrorKind::NumberOutOfRange => {
            theirs.to_string().starts_with("number out of range")
                && ours.line() == theirs.line()
                && (ours.column() == theirs.column() || has_long_exponent(&input[ours.offset()..]))
        }
        (Err(ours), Err(theirs)) => {
            their_wording(ours, theirs) == theirs.to_string()
                && format!("{:?}", ours.classify()) == format!("{:?}", theirs.classify())
        }
        _ => false,
    };
    let name = std::any::type_name::<T>();
    (!agree).then(|| format!("{} as {name}\n  {ours:?}\n  {theirs:?}", input.escape_ascii()))
}

#[track_caller]
fn assert_none(differences: impl Iterator<Item = String>) {
    let mut differences: Vec<_> = differences.collect();
    differences.sort_by_key(String::len);
    let shortest = differences[..differences.len().min(20)].join("\n");
    assert!(differences.is_empty(), "{} differences:\n{shortest}", differences.len());
}

#[test]
fn generated_values_are_written_and_read_alike() {
    for mut rng in cases(400) {
        let value = generate::value(&mut rng, 3);
        assert_written_alike(&value);
        assert_eq!(read::<Value>(generate::text(&mut rng, &value)).unwrap(), value);
    }
}

#[test]
fn every_shape_is_written_and_read_alike() {
    for mut rng in cases(200) {
        let shapes = generate::shapes(&mut rng);
        assert_written_alike(&shapes);
        assert_eq!(read::<Shapes>(generate::text(&mut rng, &shapes)).unwrap(), shapes);
    }
}

#[test]
fn integers_of_every_length_are_written_and_read_alike() {
    let edges = (0..39).map(|power| 10_i128.pow(power)).chain((0..127).map(|power| 1 << power));
    // Twenty digits that wrap to twenty digits again.
    let edges =
        edges.chain([2 * 10_i128.pow(19), 3 * 10_i128.pow(19), (1 << 64) + 10_i128.pow(19)]);
    for number in edges.flat_map(|edge| [edge - 1, edge, edge + 1, 1 - edge, -edge, -edge - 1]) {
        assert_written_alike(&(number, number as u64, number as i64, number as i32));
        let all = [difference::<u64>, difference::<i64>, difference::<i128>, difference::<Value>];
        // A number that is not near the end of the input is read by other code.
        for text in [number.to_string(), format!("{number}{:40}", "")] {
            assert_none(all.iter().filter_map(|difference| difference(text.as_bytes())));
            assert_none(difference::<f64>(text.as_bytes()).into_iter());
        }
    }
}

#[test]
fn a_special_character_is_found_at_every_place_in_a_string() {
    for special in ["\"", "\\", "\n", "\u{1}", "é", "😀"] {
        for (before, after) in
            (0..140).flat_map(|before| [0, 1, 5, 17, 40, 70].map(|it| (before, it)))
        {
            let text = format!("{}{special}{}", "a".repeat(before), "b".repeat(after));
            let map = BTreeMap::from([(text.clone(), text)]);
            let json = usher_json::to_string(&map).unwrap();
            assert_eq!(json, serde_json::to_string(&map).unwrap());
            assert_eq!(read::<BTreeMap<String, String>>(json).unwrap(), map);
        }
    }
}

#[test]
fn mutated_text_gets_the_same_verdict_as_a_value() {
    assert_none(cases(6000).filter_map(|mut rng| {
        let value = generate::value(&mut rng, 2);
        let mut text = generate::text(&mut rng, &value);
        generate::mutate(&mut rng, &mut text);
        let valid = serde_json::from_slice::<IgnoredAny>(&text).is_ok();
        let valid = valid && str::from_utf8(&text).is_ok();
        assert_eq!(usher_json::is_valid(&text), valid, "{}", text.escape_ascii());
        assert_eq!(read::<IgnoredAny>(&text).is_ok(), valid, "{}", text.escape_ascii());
        difference::<Value>(&text)
    }));
}

#[test]
fn mutated_text_gets_the_same_verdict_as_every_shape() {
    assert_none(cases(2500).filter_map(|mut rng| {
        let shapes = generate::shapes(&mut rng);
        let mut text = generate::text(&mut rng, &shapes);
        generate::mutate(&mut rng, &mut text);
        difference::<Shapes>(&text)
    }));
}

#[derive(Deserialize, Debug)]
#[expect(dead_code, reason = "compared through Debug")]
struct Point {
    x: u8,
    y: Option<u8>,
}

#[test]
fn every_type_meets_every_sort_of_text_alike() {
    let texts = r#"| |null|nul|nulL|true|tru|false|0|-0|-|-x|1|-1|01|256|1.5|1.|1e2|1e|1e39|1e999|-1e999
        |1 2|340282366920938463463374607431768211456|""|"a"|"ab"|"a|"\ud800"|"\u00e9"|"\x"|"Unit"
        |"Tuple"|"Newtype"|"Struct"|"Left"|[|[]|[1|[1]|[1,|[1,]|[1,2]|[1,2|[1,2,|[1,2,]|[1,2,3]|[1,2 3]
        |[,]|[1,"a"]|[ ]|{|{}|{ }|{,}|{1:2}|{"x"|{"x":|{"x":1|{"x":1}|{"x":1,|{"x":1,}|{"x":1,"x":2}
        |{"y":1}|{"y":1 }|{"1":1}|{"-1":1}|{"01":1}|{"1x":1}|{" 1":1}|{"":1}|{"-":1}|{"256":1}
        |{"true":1}|{"Left":1}|{"Unit":null}|{"Unit":1}|{"Unit"}|{"Newtype":"a","b":1}|{"Newtype":"a"
        |{"Tuple":[1]}|{"Tuple":[1,2]}|{"Struct":{}}|{"Struct":[1,null]}|{"Other":1}|x|]|}"#;
    let all = [
        difference::<bool>,
        difference::<u8>,
        difference::<i64>,
        difference::<i128>,
        difference::<u128>,
        difference::<f32>,
        difference::<f64>,
        difference::<char>,
        difference::<String>,
        difference::<ByteBuf>,
        difference::<()>,
        difference::<Option<u8>>,
        difference::<Vec<u8>>,
        difference::<(u8, u8)>,
        difference::<Point>,
        difference::<External>,
        difference::<Value>,
        difference::<BTreeMap<u8, u8>>,
        difference::<BTreeMap<i128, u8>>,
        difference::<BTreeMap<bool, u8>>,
        difference::<BTreeMap<Side, u8>>,
    ];
    let texts = texts.split('|').map(|text| text.split('\n').next().unwrap().as_bytes());
    assert_none(texts.flat_map(|text| all.iter().filter_map(|difference| difference(text))));
}

#[test]
fn fields_are_found_alike_in_any_order_and_spelling() {
    #[derive(Deserialize, Default, Debug)]
    #[serde(default)]
    struct Similar {
        id: u8,
        id_str: u8,
        #[serde(rename = "")]
        empty: u8,
        #[serde(rename = "a\":1,\"b")]
        quoted: u8,
        #[serde(rename = "a\\n", alias = "é")]
        escaped: u8,
        a_name_that_is_longer_than_any_vector_is: u8,
    }

    let keys = r#"id|id_str||a":1,"b|a\":1,\"b|a\n|a\\n|é|\u0069d|i|id_st|a_name_that_is_longer_than_any_vector_is|a_name_that_is_longer_than_any_vector_it"#;
    let keys: Vec<_> = keys.split('|').collect();
    assert_none(cases(3000).filter_map(|mut rng| {
        let is_ordered = rng.bool();
        let mut chosen: Vec<_> = keys.iter().filter(|_| rng.u8(..3) == 0).collect();
        if !is_ordered {
            rng.shuffle(&mut chosen);
        }
        let colon = generate::pick(&mut rng, &[":", ":", ": ", " :", ":\n "]);
        let comma = generate::pick(&mut rng, &[",", ",", ", ", " ,", ",\n    "]);
        let members: Vec<_> =
            chosen.iter().map(|key| format!("\"{key}\"{colon}{}", rng.u16(..270))).collect();
        difference::<Similar>(format!("{{{}}}", members.join(comma)).as_bytes())
    }));
}

#[test]
fn a_float_is_no_integer_key() {
    let error = read::<BTreeMap<u8, u8>>(r#"{"1.5":1}"#).unwrap_err();
    assert!(error.to_string().starts_with("invalid type: floating point `1.5`, expected u8"));
    assert!(read::<BTreeMap<i128, u8>>(r#"{"1.5":1}"#).unwrap_err().is_data());
}

#[test]
fn strings_and_bytes_are_borrowed_unless_they_have_escapes() {
    #[derive(Deserialize)]
    struct Borrowed<'a>(&'a str, &'a [u8], #[serde(borrow)] Cow<'a, str>);

    let Borrowed(text, bytes, cow) = usher_json::from_str(r#"["é","b","c"]"#).unwrap();
    assert!(matches!((text, bytes, cow), ("é", b"b", Cow::Borrowed("c"))));
    let error = usher_json::from_str::<&str>(r#""\n""#).unwrap_err();
    assert_eq!(error.to_string(), serde_json::from_str::<&str>(r#""\n""#).unwrap_err().to_string());
}

#[test]
fn keys_of_other_types_are_written_alike() {
    struct Keyed<K>(K);

    impl<K: Serialize> Serialize for Keyed<K> {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_map([(&self.0, 1)])
        }
    }

    fn check(key: impl Serialize) {
        let ours = usher_json::to_string(&Keyed(&key)).map_err(|error| error.to_string());
        assert_eq!(ours, serde_json::to_string(&Keyed(&key)).map_err(|error| error.to_string()));
    }

    check(i128::MIN);
    check('"');
    check(1e20);
    check(0.1_f32);
    check(f64::NAN);
    check(Some("a"));
    check(None::<u8>);
    check(());
    check([1]);
    check(ByteBuf::from([1]));
    check(External::Newtype("a".into()));
    check(std::net::Ipv4Addr::LOCALHOST);
}

#[test]
fn a_formatter_indents_by_any_bytes() {
    let value = serde_json::json!({"a": [[], {}, [1]]});
    for indent in [&b""[..], b"\t", b"-+", b"\xff", &[b' '; 40]] {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        let formatter = PrettyFormatter::with_indent(indent);
        value.serialize(&mut Serializer::with_formatter(&mut ours, formatter)).unwrap();
        let formatter = serde_json::ser::PrettyFormatter::with_indent(indent);
        let mut serializer = serde_json::Serializer::with_formatter(&mut theirs, formatter);
        value.serialize(&mut serializer).unwrap();
        assert_eq!(ours, theirs);
    }
}

#[test]
fn an_integer_past_64_bits_keeps_its_digits() {
    let digits = "123456789012345678901234567890";
    assert_eq!(read::<usher_json::Value>(digits).unwrap().to_string(), digits);
    assert_eq!(read::<u128>(digits).unwrap().to_string(), digits);
    assert!(read::<u64>(digits).is_err());
}
