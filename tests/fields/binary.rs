//! Hex, base64 and bech32.

use crate::fails_with;
use std::collections::BTreeMap;
use usher_json::{Base64, Bech32, Bytes, Hex, Options, ReadOptions, Truncation};
use usher_json::{from_str, to_string, wire};

fn bytes(hex: &str) -> Vec<u8> {
    hex.parse::<Hex>().unwrap().0
}

#[test]
fn check_values_hold() {
    assert_eq!(Base64(bytes("deadbeefcafe0123456789abcdef00")).to_string(), "3q2+78r+ASNFZ4mrze8A");
    let data = bytes("00deadbeefcafe0123456789abcdef00deadbeefcafe0123456789abcdef");
    let mut out = Vec::new();
    wire::append_bech32(&mut out, "herp", &data).unwrap();
    assert_eq!(out, br#""herp1qr02m0h0etlqzg69v7y6hn00qr02m0h0etlqzg69v7y6hn00jujvlj""#);
    assert_eq!(wire::decode_bech32(&out.to_ascii_uppercase(), "herp").unwrap().0, data);
}

#[test]
fn hex_takes_every_digit_and_nothing_else() {
    for byte in 0..=255_u8 {
        assert_eq!(Hex([byte; 40]).to_string(), format!("{byte:02x}").repeat(40));
        let digit = char::from(byte);
        let read = format!("{}{digit}", "0".repeat(63)).parse::<Hex<[u8; 32]>>();
        assert_eq!(read.ok().map(|hex| u32::from(hex[31])), digit.to_digit(16));
    }
}

#[test]
fn bad_text_is_an_error_that_names_the_cause() {
    fails_with(from_str::<Hex>(r#""abc""#), "invalid hex: Odd number");
    fails_with(from_str::<Hex<[u8; 1]>>(r#""0g""#), "invalid hex: Invalid character 'g'");
    fails_with(from_str::<Hex<[u8; 2]>>(r#""00""#), "invalid length 1, expected 2 bytes");
    fails_with(from_str::<Base64>(r#""a!""#), "invalid base64");
    fails_with(from_str::<Bech32>(r#""a12uel5m""#), "checksum");
    fails_with(from_str::<Bech32>(r#""a1lqfn3a""#), "checksum");
    fails_with(wire::decode_bech32(br#""a12uel5l""#, "b"), r#"prefix "a", expected "b""#);
    fails_with(wire::append_bech32(&mut Vec::new(), "", &[]), "invalid bech32 prefix");
}

#[test]
fn bech32_takes_5000_characters_and_no_more() {
    let of_prefix = |hrp: &str| Bech32 { hrp: hrp.into(), data: vec![7; 3120] };
    let text = of_prefix("a").encode().unwrap();
    assert_eq!((text.len(), text.parse::<Bech32>().unwrap()), (5000, of_prefix("a")));
    fails_with(of_prefix("ab").encode(), "5000 characters");
    fails_with((text + "q").parse::<Bech32>(), "5000 characters");
}

#[test]
fn wrappers_are_map_keys_whatever_the_bytes_option_is() {
    let map = BTreeMap::from([(Hex([0xff]), Base64(Some(vec![1])))]);
    let json = to_string(&map).unwrap();
    assert_eq!(json, r#"{"ff":"AQ=="}"#);
    let options = ReadOptions::new().bytes(Bytes::Base64);
    assert_eq!(map, usher_json::from_str_with_options(&json, &options).unwrap());
}

#[test]
fn truncation_counts_bytes() {
    let options = Options::new().truncate(Truncation::new().bytes(2));
    let json = usher_json::to_string_with_options(&Hex([1; 40]), &options).unwrap();
    assert_eq!(json, r#""0101...40 bytes""#);
}

#[test]
fn prefixed_hex_needs_its_prefix() {
    #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    struct Hash(#[serde(with = "usher_json::hex_prefixed")] Option<[u8; 2]>);

    let read = usher_json::from_str::<Hash>;
    assert_eq!(usher_json::to_string(&Hash(Some([0xca, 0xfe]))).unwrap(), r#""0xcafe""#);
    for text in [r#""0xCAfe""#, r#""0XCAFE""#] {
        assert_eq!(read(text).unwrap(), Hash(Some([0xca, 0xfe])));
    }
    assert_eq!(read("null").unwrap(), Hash(None));
    assert!(read(r#""cafe""#).unwrap_err().to_string().contains("0x"));
    assert!(read(r#""0xcaf""#).is_err() && read(r#""0x""#).is_err());
}

#[test]
fn each_bech32_checksum_refuses_the_other_by_name() {
    usher_json::bech32!(old = "a");
    usher_json::bech32m!(new = "a");
    #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    struct Both(#[serde(with = "old")] Vec<u8>, #[serde(with = "new")] Vec<u8>);

    // The shortest valid strings of BIP-173 and BIP-350.
    let text = r#"["a12uel5l","a1lqfn3a"]"#;
    assert_eq!(usher_json::to_string(&Both(vec![], vec![])).unwrap(), text);
    assert_eq!(usher_json::from_str::<Both>(text).unwrap(), Both(vec![], vec![]));
    for swapped in [r#"["a1lqfn3a","a1lqfn3a"]"#, r#"["a12uel5l","a12uel5l"]"#] {
        let error = usher_json::from_str::<Both>(swapped).unwrap_err().to_string();
        assert!(error.contains("bech32m") && error.contains("checksum"), "{error}");
    }
}
