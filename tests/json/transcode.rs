//! Writing a value that is read as it is serialized, so that no child of it may be passed over.

use crate::generate;
use serde::Serialize;
use serde_transcode::Transcoder;
use std::cell::Cell;
use usher_json::{Deserializer, Options, Result, Truncation, to_string_with_options};

fn transcode(json: &str, options: &Options) -> Result<String> {
    let mut deserializer = Deserializer::from_str(json);
    let written = to_string_with_options(&Transcoder::new(&mut deserializer), options)?;
    deserializer.end().map(|()| written)
}

#[test]
fn a_transcoder_is_cut_as_its_value_is() {
    let two = Options::new().truncate(Truncation::new().arrays(2));
    assert_eq!(transcode("[1,2,3,4]", &two).unwrap(), r#"[1,2,"...4 elems"]"#);
    for mut rng in generate::cases(400) {
        let value = generate::value(&mut rng, 3);
        let truncation = generate::truncation(&mut rng);
        let truncation =
            if rng.bool() { truncation } else { truncation.total_bytes(rng.usize(64..200)) };
        let options = generate::options(&mut rng).truncate(truncation);
        let expected = to_string_with_options(&value, &options).unwrap();
        assert_eq!(
            transcode(&value.to_string(), &options).unwrap(),
            expected,
            "{value} {options:?}"
        );
    }
}

#[test]
fn bad_syntax_in_what_is_cut_is_still_an_error() {
    let two = Options::new().truncate(Truncation::new().arrays(2));
    assert!(transcode("[1,2,3,[x]]", &two).unwrap_err().to_string().contains("expected value"));
}

#[test]
fn a_skipped_field_is_taken_from_its_source() {
    #[derive(Serialize)]
    struct Holder<T> {
        skipped: T,
    }

    let mut deserializer = Deserializer::from_str("[1,[2]]");
    let holder = [Holder { skipped: Transcoder::new(&mut deserializer) }];
    let shallow = Options::new().truncate(Truncation::new().depth(1));
    assert_eq!(to_string_with_options(&holder, &shallow).unwrap(), r#"["...1 pairs"]"#);
    deserializer.end().unwrap();
}

#[test]
fn a_collection_in_what_is_skipped_is_not_visited() {
    struct Counted<'a>(&'a Cell<u32>);

    impl Serialize for Counted<'_> {
        fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
            self.0.set(self.0.get() + 1);
            to.serialize_unit()
        }
    }

    let visits = Cell::new(0);
    let long = || Vec::from_iter((0..1000).map(|_| Counted(&visits)));
    let one = Options::new().truncate(Truncation::new().arrays(1));
    let json = to_string_with_options(&(long(), long(), long()), &one).unwrap();
    assert_eq!((json.as_str(), visits.get()), (r#"[[null,"...1000 elems"],"...3 elems"]"#, 1));
}
