//! The Hjson reader and writer, through the public API.

mod corpus;
mod errors;
mod fields;
mod lint;
mod read;
mod read_options;
mod round_trip;
mod types;
mod write;

use usher_json::Value;

/// The value of a JSON text.
fn json(text: &str) -> Value {
    usher_json::from_str(text).unwrap()
}

/// Equality as Hjson keeps it: an integer is exact, and a float may come back as an integer.
fn is_equal(read: &Value, expected: &Value) -> bool {
    match (read, expected) {
        (Value::Number(a), Value::Number(b)) if a.is_f64() || b.is_f64() => {
            a.as_f64() == b.as_f64()
        }
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_equal(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_equal(a, b)))
        }
        _ => read == expected,
    }
}
