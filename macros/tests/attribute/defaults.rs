//! A value that is omitted, or written as null, reads back as itself whatever the defaults are.

use crate::{generated, round_trip};
use serde::{Deserialize, Serialize};
use usher_json::{OmitAlways, usher};

#[test]
fn random_values_read_back_equal_in_every_format() {
    let mut random = fastrand::Rng::with_seed(19);
    (0..1500).for_each(|_| generated::check(&mut |bound| random.usize(..bound)));
}

#[test]
fn an_empty_value_is_written_if_its_default_is_not_empty() {
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Tls {
        #[serde(default = "generated::yes")]
        #[usher(omitempty)]
        verify: bool,
    }

    round_trip(Tls { verify: false }, r#"{"verify":false}"#);
}

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Limits {
    #[usher(omitempty)]
    retries: u8,
    /// The upgrade step for data in which an empty value was left out.
    #[serde(default)]
    #[usher(omitempty)]
    stored: u8,
}

impl Default for Limits {
    fn default() -> Self {
        Self { retries: 3, stored: 3 }
    }
}

#[test]
fn a_missing_field_takes_the_containers_default_unless_it_has_its_own() {
    assert_eq!(usher_json::from_str::<Limits>("{}").unwrap(), Limits { retries: 3, stored: 0 });
    round_trip(Limits { retries: 0, stored: 0 }, r#"{"retries":0}"#);
}

#[test]
fn the_content_of_a_newtype_variant_is_never_omitted() {
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Say {
        Text(#[usher(omitempty)] String),
    }

    round_trip(Say::Text(String::new()), r#"{"t":"Text","c":""}"#);
}

#[test]
fn other_formats_leave_out_an_omit_always_field() {
    #[usher]
    #[derive(Serialize)]
    struct Login {
        user: u8,
        password: OmitAlways<&'static str>,
    }

    let login = Login { user: 1, password: OmitAlways("hunter2") };
    assert_eq!(serde_json::to_string(&login).unwrap(), r#"{"user":1}"#);
}
