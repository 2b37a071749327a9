//! The ways in which the patch may differ.

use std::cell::RefCell;
use std::io::{self, Write};

use patched::{Serializer, Value, from_reader, from_str, from_value, json};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Serializer as _};

#[test]
fn a_key_in_the_input_is_never_a_private_marker() {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Buffered {
        Any(Value),
    }

    #[derive(Deserialize)]
    struct Flattened {
        #[serde(flatten)]
        rest: Value,
    }

    for key in ["$serde_json::private::RawValue", "$serde_json::private::Number"] {
        let object = json!({key: "1"});
        for text in [object.to_string(), object.to_string().replace('$', "\\u0024")] {
            assert_eq!(from_str::<Value>(&text).unwrap(), object);
            assert_eq!(from_reader::<_, Value>(text.as_bytes()).unwrap(), object);
            assert_eq!(from_str::<Flattened>(&text).unwrap().rest, object);
            let Buffered::Any(buffered) = from_reader(text.as_bytes()).unwrap();
            assert_eq!(buffered, object);
            assert!(from_str::<patched::Number>(&text).is_err());
        }
        assert_eq!(from_value::<Value>(object.clone()).unwrap(), object);
        assert_eq!(Value::deserialize(&object).unwrap(), object);
        assert_eq!(patched::to_value(&object).unwrap(), object);
    }
}

#[test]
fn a_serializer_passes_on_each_child_of_the_root_in_one_write() {
    struct Writes<'a>(&'a RefCell<Vec<String>>);

    impl Write for Writes<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.borrow_mut().push(String::from_utf8(bytes.into()).unwrap());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            unreachable!("serde_json never flushes")
        }
    }

    let writes = RefCell::default();
    let mut serializer = Serializer::new(Writes(&writes));
    let mut rows = serializer.serialize_seq(None).unwrap();
    assert_eq!(writes.take(), ["["]);
    rows.serialize_element(&json!({"a": [1, 2]})).unwrap();
    assert_eq!(writes.take(), [r#"{"a":[1,2]}"#]);
    rows.serialize_element("b").unwrap();
    assert_eq!(writes.take(), [r#","b""#]);
    rows.end().unwrap();
    assert_eq!(writes.take(), ["]"]);
}
