//! `backend` gives the same results on either engine.

use crate::generate::{self, Shapes, cases};
use usher_json::backend;
use usher_json::error::Category;

#[test]
fn the_name_follows_the_feature() {
    let expected = if cfg!(feature = "backend-serde-json") { "serde_json" } else { "usher-json" };
    assert_eq!(backend::NAME, expected);
}

#[test]
fn values_are_written_and_read_back() {
    for mut rng in cases(50) {
        let shapes = generate::shapes(&mut rng);
        let text = backend::to_string(&shapes).unwrap();
        assert_eq!(text, serde_json::to_string(&shapes).unwrap());
        assert_eq!(backend::to_vec(&shapes).unwrap(), text.as_bytes());
        assert_eq!(backend::from_str::<Shapes>(&text).unwrap(), shapes);
        assert_eq!(backend::from_slice::<Shapes>(text.as_bytes()).unwrap(), shapes);

        for (prefix, indent) in [("", ""), ("> ", "\t")] {
            let mut expected = Vec::new();
            usher_json::indent(&mut expected, text.as_bytes(), prefix, indent).unwrap();
            assert_eq!(
                backend::to_string_indent(&shapes, prefix, indent).unwrap().as_bytes(),
                expected
            );
        }
    }
}

#[test]
fn an_error_has_a_category_and_a_position() {
    let cases =
        [("[\n1,]", Category::Syntax), ("[\n1, ", Category::Eof), ("[\n256]", Category::Data)];
    for (text, category) in cases {
        let error = backend::from_str::<Vec<u8>>(text).unwrap_err();
        assert_eq!((error.classify(), error.line(), error.column()), (category, 2, 3));
        let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
        assert!(boxed.to_string().ends_with("at line 2 column 3"));
    }
}
