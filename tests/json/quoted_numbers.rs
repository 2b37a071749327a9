//! `Options::quote_large_integers` and `ReadOptions::quoted_numbers`.

use std::collections::BTreeMap;
use usher_json::{Number, Options, ReadOptions, Value, from_str_with_options, hjson, json};

#[test]
fn only_integers_that_javascript_would_round_are_quoted() {
    const SAFE: i64 = (1 << 53) - 1;
    let options = Options::new().quote_large_integers(true);
    let value = ([SAFE, -SAFE, SAFE + 1, -SAFE - 1], u128::MAX, 7_i128, 1e300, json!(u64::MAX));
    assert_eq!(
        usher_json::to_string_with_options(&value, &options).unwrap(),
        "[[9007199254740991,-9007199254740991,\"9007199254740992\",\"-9007199254740992\"],\
         \"340282366920938463463374607431768211455\",7,1e+300,\"18446744073709551615\"]"
    );
    let keyed = BTreeMap::from([(u64::MAX, 1)]);
    let text = usher_json::to_string_with_options(&keyed, &options).unwrap();
    assert_eq!(text, r#"{"18446744073709551615":1}"#);
}

#[test]
fn any_number_type_reads_a_quoted_number() {
    type Numbers = (u8, i128, f32, Option<u64>, Number, Value, String);
    let options = ReadOptions::new().quoted_numbers(true);
    let text = r#"["\u0037", "-18446744073709551616", "1.5e1", 3, "2.5", "4", "5"]"#;
    let half = Number::from_f64(2.5).unwrap();
    let expected = (7, -1 << 64, 15.0, Some(3), half, json!("4"), "5".to_owned());
    assert_eq!(from_str_with_options::<Numbers>(text, &options).unwrap(), expected);
    assert_eq!(hjson::from_str_with_options::<Numbers>(text, &options).unwrap(), expected);
    assert!(usher_json::from_str::<u8>(r#""7""#).is_err());
    for bad in ["", " 1", "1 ", "01", "+1", "1.5", "256", "1,2", "NaN"] {
        let error =
            from_str_with_options::<[u8; 1]>(&format!("[\"{bad}\"]"), &options).unwrap_err();
        assert!(error.is_data() && error.pointer() == "/0", "{bad}: {error}");
    }
}
