//! `wire`, the binary codecs and blank nodes: what is accepted comes back the same.

#![no_main]

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use usher_json::blank_node::{Identifier, Label};
use usher_json::{Base64, Bech32, Hex, Value, wire};

/// Appends `value` and then `tail`, and decodes the one with the other left over.
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T, tail: &[u8]) {
    let tail = [b" ", tail].concat();
    let mut frame = b"old".to_vec();
    wire::append(&mut frame, value).unwrap();
    frame.extend_from_slice(&tail);
    let (read, rest) = wire::decode::<T>(&frame[3..]).unwrap();
    assert_eq!((&read, rest), (value, &tail[..]));
}

fn decode<T: Serialize + DeserializeOwned + PartialEq + Debug>(bytes: &[u8]) {
    if let Ok((value, rest)) = wire::decode::<T>(bytes) {
        assert!(bytes.ends_with(rest));
        assert_eq!(usher_json::from_slice::<T>(&bytes[..bytes.len() - rest.len()]).unwrap(), value);
        round_trip(&value, rest);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    decode::<Value>(bytes);
    decode::<Hex<Vec<u8>>>(bytes);
    decode::<Hex<[u8; 4]>>(bytes);
    decode::<Base64<Vec<u8>>>(bytes);
    decode::<Bech32>(bytes);
    round_trip(&Hex(bytes.to_vec()), bytes);
    round_trip(&Base64(bytes.to_vec()), bytes);

    if let Ok((key, value, _)) = wire::decode_member::<Value>(bytes) {
        let mut member = Vec::new();
        wire::append_member(&mut member, &key, &value).unwrap();
        assert_eq!(wire::decode_member::<Value>(&member).unwrap(), (key, value, &[][..]));
    }

    let (prefix, data) = bytes.split_at(bytes.len().min(bytes.len() % 7));
    let (prefix, mut frame) = (String::from_utf8_lossy(prefix), b"old".to_vec());
    match wire::append_bech32(&mut frame, &prefix, data) {
        Ok(()) => {
            assert_eq!(wire::decode_bech32(&frame[3..], &prefix).unwrap(), (data.to_vec(), &[][..]))
        }
        Err(_) => assert_eq!(frame, b"old"),
    }

    let identifier = Identifier::try_from(&[b"_:", bytes].concat()[..]);
    assert_eq!(identifier.as_ref().ok().and_then(Identifier::label), Label::try_from(bytes).ok());
    if let Ok(identifier) = identifier {
        assert_eq!(identifier.to_string().as_bytes()[2..], *bytes);
        round_trip(&identifier, b"");
    }
});
