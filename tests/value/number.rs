//! Numbers past 64 bits, and numbers that keep their text.

use serde::Deserialize;
use std::hash::{BuildHasher, RandomState};
use usher_json::{ErrorKind, Number, ReadOptions, Value, from_str, from_value, json, to_value};

const LARGE: &str = "123456789012345678901234567890";

fn exact<'a, T: Deserialize<'a>>(json: &'a str) -> T {
    usher_json::from_str_with_options(json, &ReadOptions::new().exact_numbers(true)).unwrap()
}

#[test]
fn a_large_integer_keeps_its_digits() {
    for json in [LARGE, "18446744073709551616", "-9223372036854775809", &"9".repeat(5000)] {
        let value: Value = from_str(json).unwrap();
        let copies = [to_value(&value), Value::deserialize(&value), from_value(value.clone())];
        assert_eq!(copies.map(|copy| copy.unwrap().to_string()), [json; 3]);
        assert_eq!(format!("{value:?}"), format!("Number({json})"));
        assert_eq!(json.parse::<Number>().unwrap().to_string(), json);
    }
}

#[test]
fn a_large_integer_reads_into_the_types_that_it_fits() {
    let value: Value = from_str(LARGE).unwrap();
    assert_eq!(u128::deserialize(&value).unwrap().to_string(), LARGE);
    assert_eq!(f64::deserialize(&value).unwrap(), LARGE.parse::<f64>().unwrap());
    assert_eq!(u64::deserialize(&value).unwrap_err().kind(), ErrorKind::InvalidType);
    for error in [
        from_value::<u128>(json!(i128::MIN)).unwrap_err(),
        from_value::<i128>(json!(u128::MAX)).unwrap_err(),
        from_value::<f64>(from_str(&"9".repeat(400)).unwrap()).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::NumberOutOfRange);
    }
}

#[test]
fn wide_integers_go_through_a_value() {
    for wide in [i128::MIN, i128::from(i64::MIN) - 1, i64::MIN.into(), -1, 0, 1 << 64, i128::MAX] {
        let value = to_value(wide).unwrap();
        assert_eq!(value, Value::from(wide));
        assert_eq!(value.as_i64(), wide.try_into().ok());
        assert_eq!(value.as_number(), Number::from_i128(wide).as_ref());
        assert_eq!(value.as_number().unwrap().as_u128(), wide.try_into().ok());
        assert_eq!(value.as_number().unwrap().as_i128(), Some(wide));
        assert_eq!(from_value::<i128>(value).unwrap(), wide);
    }
    assert_eq!(from_value::<u128>(json!(u128::MAX)).unwrap(), u128::MAX);
}

#[test]
fn exact_numbers_keep_their_text_everywhere() {
    let json = "[1.10,1E2,-0,0.0,1e999,0.1000000000000000000001,7,-7]";
    let value: Value = exact(json);
    assert_eq!(value.to_string(), json);
    assert_eq!(to_value(&value).unwrap().to_string(), json);
    assert_eq!(usher_json::to_string(&Vec::<Number>::deserialize(&value).unwrap()).unwrap(), json);
    assert_eq!(from_value::<Value>(value).unwrap().to_string(), json);
}

#[test]
fn a_number_with_text_answers_as_one_without() {
    for json in ["1.10", "1E2", "-0", "0.0", "7", "-7", "18446744073709551615", LARGE] {
        let (number, plain): (Number, serde_json::Number) = (exact(json), json.parse().unwrap());
        assert_eq!(
            (number.is_i64(), number.is_u64(), number.is_f64()),
            (plain.is_i64(), plain.is_u64(), plain.is_f64())
        );
        assert_eq!(
            (number.as_i64(), number.as_u64(), number.as_f64()),
            (plain.as_i64(), plain.as_u64(), plain.as_f64())
        );
    }
    let huge: Number = exact("1e999");
    assert_eq!((huge.is_f64(), huge.as_f64(), huge.as_i128()), (false, None, None));
}

#[test]
fn numbers_are_equal_by_value_and_hash_alike() {
    let groups: [&[&str]; 8] = [
        &["1.1", "1.10", "11e-1"],
        &["0.0", "-0.0", "-0", "0e5"],
        &["0"],
        &["1"],
        &["1.0"],
        &["100000000000000000000"],
        &["100000000000000000001"],
        &["1e20", "100000000000000000000.0"],
    ];
    let numbers = groups.iter().enumerate().flat_map(|(group, texts)| {
        let both = |json| [exact::<Number>(json), from_str(json).unwrap()];
        texts.iter().copied().flat_map(both).map(move |number| (group, number))
    });
    let hasher = RandomState::new();
    for (group, a) in numbers.clone() {
        for (other, b) in numbers.clone() {
            assert_eq!(a == b, group == other, "{a} and {b}");
            assert_eq!(hasher.hash_one(&a) == hasher.hash_one(&b), group == other, "{a} and {b}");
        }
    }
    assert_eq!(exact::<Value>("1.10"), 1.1);
}

#[test]
fn text_is_rounded_once_for_an_f32() {
    let value: Value = exact("1.00000017881393432617187499");
    assert_eq!(value, 1.000_000_1_f32);
    assert_eq!(from_value::<f32>(value).unwrap(), 1.000_000_1);
}

#[test]
fn parsing_agrees_with_serde_json() {
    for text in ["1", "-0", "1.50", "", "-", " 1", "1 ", "01", "1.", "1e", "+1", "1e999", "null"] {
        assert_eq!(
            format!("{:?}", text.parse::<Number>()),
            format!("{:?}", text.parse::<serde_json::Number>()),
            "{text}"
        );
    }
}

#[test]
fn a_number_is_a_deserializer() {
    assert_eq!(u8::deserialize(Number::from(7)).unwrap(), 7);
    assert_eq!(f64::deserialize(&exact::<Number>("1.10")).unwrap(), 1.1);
    assert_eq!(Number::from_f64(f64::NAN), None);
}

#[test]
fn parsing_a_number_agrees_with_reading_it() {
    let texts =
        "0 -0 7 -7 1.50 -0.0 1e2 1e400 -1e400 1e-400 9223372036854775808 -9223372036854775809";
    for text in texts.split(' ').chain([LARGE]) {
        let shown = |number: usher_json::Result<Number>| format!("{number:?}");
        assert_eq!(shown(text.parse()), shown(from_str(text)), "{text}");
    }
}
