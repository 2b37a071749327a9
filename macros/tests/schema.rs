//! The feature `schemars`: what a type writes is valid under its schema, and a wrong form is not.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::net::IpAddr;
use usher_json::blank_node::{Identifier, Label};
use usher_json::{
    Base64, Bech32, Const, Hex, Map, Number, OmitAlways, RawValue, Value, json, usher,
};

/// Checks the schemas for reading and for writing. Each of `wrong` is merged into the first value's
/// object, or else replaces that value, and must make it invalid.
#[track_caller]
fn check<T: Serialize + JsonSchema>(values: &[T], wrong: &[Value]) {
    for settings in [SchemaSettings::default(), SchemaSettings::default().for_serialize()] {
        let schema = settings.into_generator().into_root_schema_for::<T>().to_value();
        assert!(!schema.to_string().contains("x-usher"), "{schema}");
        let validator = jsonschema::validator_for(&schema).unwrap();
        let is_valid = |text: &str| validator.is_valid(&text.parse().unwrap());
        for value in values {
            let text = usher_json::to_string(value).unwrap();
            assert!(is_valid(&text), "{text} under {schema}");
        }
        for change in wrong {
            let mut value = usher_json::to_value(&values[0]).unwrap();
            match (&mut value, change.clone()) {
                (Value::Object(members), Value::Object(change)) => members.extend(change),
                (value, change) => *value = change,
            }
            assert!(!is_valid(&value.to_string()), "{value} under {schema}");
        }
    }
}

/// Returns whether the schema for reading `T` allows `text`.
fn reads<T: JsonSchema>(text: &str) -> bool {
    jsonschema::is_valid(schemars::schema_for!(T).as_value(), &text.parse().unwrap())
}

usher_json::constant!(Link: &str = "Link");
usher_json::constant!(Tenth: f32 = 0.1);
usher_json::bech32!(npub = "npub");
usher_json::modifiers!(twice = "string", "string");

#[test]
fn our_types_have_schemas() {
    check(&[json!(null), json!([1])], &[]);
    check(&[RawValue::from_string("[1]".into()).unwrap()], &[]);
    check(&[Map::new()], &[json!([])]);
    check(&[Number::from(1)], &[json!("1")]);
    check(&[Const::<Link>::new()], &[json!("Note")]);
    check(&[Const::<Tenth>::new()], &[json!(0.2)]);
    check(&[Hex([0xca, 0xfe])], &[json!("ca"), json!("wxyz"), json!(null), json!([1, 2])]);
    check(&[Hex(Some(vec![1])), Hex(None)], &[json!("012")]);
    check(&[Base64(vec![0xfb, 0xff])], &[json!("a b"), json!([1])]);
    check(&[Bech32 { hrp: "a".into(), data: vec![1] }], &[json!("a")]);
    check(&["_:b0".parse::<Identifier>().unwrap()], &[json!("b0")]);
    check(&["b0".parse::<Label>().unwrap()], &[json!(0)]);
    check(&[vec![OmitAlways(5)]], &[json!(["5"])]);
    check(&[BTreeMap::from([(Hex([1]), 2)])], &[json!({"02": "x"})]);
}

#[test]
fn each_module_has_a_type_to_name() {
    #[derive(Serialize, Deserialize, JsonSchema, Default)]
    struct All {
        #[serde(with = "usher_json::hex")]
        #[schemars(with = "usher_json::hex::Schema<[u8; 2]>")]
        hex: [u8; 2],
        #[serde(with = "usher_json::hex_prefixed")]
        #[schemars(with = "usher_json::hex_prefixed::Schema")]
        prefixed: Vec<u8>,
        #[serde(with = "usher_json::base64")]
        #[schemars(with = "usher_json::base64::Schema<Option<Vec<u8>>>")]
        base64: Option<Vec<u8>>,
        #[serde(with = "npub")]
        #[schemars(with = "npub::Schema")]
        key: Vec<u8>,
        #[serde(with = "usher_json::text")]
        #[schemars(with = "usher_json::text::Schema")]
        text: u8,
        #[serde(with = "usher_json::string")]
        #[schemars(with = "usher_json::string::Schema<u64>")]
        id: u64,
        #[serde(with = "usher_json::bare")]
        #[schemars(with = "usher_json::bare::Schema")]
        bare: Option<String>,
        #[serde(with = "twice")]
        #[schemars(with = "twice::Schema")]
        modified: u8,
        #[serde(with = "usher_json::nullempty")]
        #[schemars(with = "usher_json::nullempty::Schema<String>")]
        null: String,
        #[serde(
            default,
            with = "usher_json::omitempty",
            skip_serializing_if = "usher_json::is_empty"
        )]
        #[schemars(with = "usher_json::omitempty::Schema<u8>")]
        omitted: u8,
        #[serde(
            default,
            with = "usher_json::double_option",
            skip_serializing_if = "Option::is_none"
        )]
        #[schemars(with = "usher_json::double_option::Schema<Option<Option<u8>>>")]
        change: Option<Option<u8>>,
    }
    let wrong = [
        json!({"hex": [0, 0]}),
        json!({"prefixed": "00"}),
        json!({"key": ""}),
        json!({"text": 1}),
        json!({"id": 1}),
        json!({"id": "x"}),
        json!({"id": null}),
        json!({"null": 1}),
        json!({"omitted": null}),
    ];
    check(&[All::default(), All { change: Some(None), omitted: 1, ..All::default() }], &wrong);
}

#[test]
fn field_tags_are_described() {
    type MaybeAddress = Option<IpAddr>;

    #[derive(Serialize, Deserialize, JsonSchema, Default, Clone)]
    struct Point {
        x: u8,
    }
    #[usher]
    #[derive(Serialize, Deserialize, JsonSchema, Default)]
    #[serde(deny_unknown_fields)]
    struct Tagged {
        #[usher(value = "Link")]
        kind: Const<String>,
        #[usher(value = 3, string)]
        version: Const<u8>,
        #[usher(omitempty, string)]
        fee: u64,
        #[usher(string)]
        point: Point,
        #[usher(string)]
        maybe: Option<Point>,
        #[usher(nullempty, hex)]
        memo: Vec<u8>,
        #[usher(hex)]
        hash: Option<[u8; 1]>,
        #[usher(double_option, base64)]
        blob: Option<Option<Vec<u8>>>,
        #[usher(text)]
        address: MaybeAddress,
        #[usher(bech32m = "bc")]
        wallet: Vec<u8>,
        #[serde(default = "one_byte")]
        #[usher(hex_prefixed)]
        word: Vec<u8>,
        #[usher(omitempty)]
        id: Identifier,
        #[usher(modifier = "string")]
        modified: u8,
        #[usher(bare)]
        price: Option<String>,
        password: OmitAlways<String>,
    }
    fn one_byte() -> Vec<u8> {
        vec![1]
    }

    let filled = Tagged {
        fee: 1,
        maybe: Some(Point::default()),
        memo: vec![1],
        hash: Some([1]),
        blob: Some(Some(vec![1])),
        address: Some([192, 0, 2, 1].into()),
        id: "_:a".parse().unwrap(),
        price: Some("[1.10]".into()),
        ..Tagged::default()
    };
    let wrong = [
        json!({"kind": "Note"}),
        json!({"version": 3}),
        json!({"fee": 1}),
        json!({"point": {"x": 1}}),
        json!({"point": null}),
        json!({"memo": []}),
        json!({"hash": "0102"}),
        json!({"blob": [1]}),
        json!({"address": 1}),
        json!({"word": "01"}),
        json!({"password": 1}),
        json!({"unknown": 1}),
    ];
    check(&[Tagged::default(), filled, Tagged { blob: Some(None), ..Tagged::default() }], &wrong);

    let schema = schemars::schema_for!(Tagged).to_value();
    let required = ["kind", "version", "point", "memo", "address", "wallet", "modified"];
    assert_eq!(schema["required"], serde_json::json!(required));
    assert_eq!(schema["properties"]["modified"], true);
    assert_eq!(schema["properties"]["word"]["default"], "0x01");
    assert_eq!(schema["properties"]["password"]["writeOnly"], true);
}

#[test]
fn generic_borrowed_and_one_way_types_are_described() {
    #[usher]
    #[derive(Serialize, JsonSchema, Default)]
    #[serde(default, bound = "T: Serialize + Default, B: Default")]
    #[schemars(bound = "T: JsonSchema + Default, B: JsonSchema + Default")]
    struct Page<'a, T, B> {
        #[usher(omitempty)]
        items: Vec<T>,
        #[usher(omitempty, string)]
        name: &'a str,
        #[usher(hex)]
        bytes: B,
    }
    #[usher]
    #[derive(Serialize, JsonSchema)]
    struct Written<T>(u8, #[usher(omitempty)] Vec<T>);
    #[usher]
    #[derive(Deserialize, JsonSchema)]
    #[expect(dead_code)]
    struct Read {
        #[usher(hex)]
        hash: Option<Vec<u8>>,
        #[usher(omitempty)]
        count: u8,
    }

    let pages = [Page::default(), Page { items: vec![1], name: "a", bytes: [1_u8] }];
    check(&pages, &[json!({"items": ["a"]}), json!({"bytes": [1]})]);
    check(&[Written(1, vec![]), Written(1, vec![2])], &[json!([]), json!([1, 2])]);
    assert!(
        reads::<Read>("{}")
            && reads::<Read>(r#"{"hash":"00"}"#)
            && !reads::<Read>(r#"{"hash":[]}"#)
    );
}

#[test]
fn a_field_hides_a_flattened_one_in_the_schema_too() {
    #[derive(Serialize, JsonSchema, Clone, Copy)]
    struct Base {
        id: u8,
        size: u8,
    }
    #[derive(Serialize, JsonSchema)]
    #[serde(tag = "t")]
    enum Part {
        Base(Base),
    }
    #[usher]
    #[derive(Serialize, JsonSchema)]
    struct Outer<T> {
        id: &'static str,
        #[serde(flatten)]
        inner: T,
    }
    let base = Base { id: 1, size: 2 };
    let wrong = [json!({"id": 1}), json!({"size": "2"})];
    check(&[Outer { id: "a", inner: base }], &wrong);
    check(&[Outer { id: "a", inner: Some(base) }, Outer { id: "a", inner: None }], &wrong);
    check(&[Outer { id: "a", inner: Part::Base(base) }], &wrong);
}

#[test]
fn variant_tags_are_described() {
    #[derive(Serialize, Deserialize, JsonSchema)]
    #[serde(deny_unknown_fields)]
    struct Linked {
        op: Const<Link>,
    }
    #[usher]
    #[derive(Serialize, Deserialize, JsonSchema)]
    #[serde(tag = "op")]
    enum Internal {
        #[usher(tag = 10, default)]
        Hello {
            interval: u8,
        },
        #[usher(other)]
        Unknown(Value),
        #[usher(tag = true)]
        Yes,
        Link(Linked),
    }
    #[usher]
    #[derive(Serialize, Deserialize, JsonSchema)]
    #[serde(tag = "op", content = "d", deny_unknown_fields)]
    enum Adjacent {
        #[usher(tag = -1)]
        Pair(u8, #[usher(omitempty)] u8),
        #[usher(other)]
        Unknown(Map),
    }
    #[usher]
    #[derive(Serialize, Deserialize, JsonSchema)]
    #[serde(tag = "op")]
    enum Closed {
        #[usher(tag = 1, default)]
        One { a: u8 },
        #[usher(tag = 2)]
        Two { a: u8 },
    }

    let unknown = json!({"op": 11, "x": []});
    let values = [
        Internal::Hello { interval: 1 },
        Internal::Unknown(unknown.clone()),
        Internal::Yes,
        Internal::Link(Linked { op: Const::new() }),
    ];
    check(&values, &[json!({"interval": "1"}), json!({"op": "Link"}), json!(1)]);
    let values = [
        Adjacent::Pair(1, 0),
        Adjacent::Pair(1, 2),
        Adjacent::Unknown(unknown.as_object().unwrap().clone()),
    ];
    check(&values, &[json!({"d": []}), json!({"x": 1})]);
    check(&[Closed::One { a: 1 }, Closed::Two { a: 1 }], &[json!({"op": "One"}), json!({"op": 3})]);
    assert!(reads::<Closed>(r#"{"a":1}"#));
}

#[test]
fn an_enum_can_be_flattened_under_a_hidden_tag_or_a_closed_struct() {
    #[usher]
    #[derive(Serialize, JsonSchema)]
    #[serde(tag = "kind")]
    enum Pet {
        Cat,
        Dog,
    }
    #[usher]
    #[derive(Serialize, JsonSchema)]
    #[serde(tag = "op")]
    enum Open {
        #[usher(other)]
        Unknown(Value),
    }
    #[usher]
    #[derive(Serialize, JsonSchema)]
    #[serde(deny_unknown_fields)]
    struct Outer<T, Unused> {
        kind: u8,
        #[serde(flatten)]
        inner: T,
        #[serde(skip)]
        _unused: Option<Unused>,
    }
    struct NoSchema;
    fn outer<T>(inner: T) -> Outer<T, NoSchema> {
        Outer { kind: 1, inner, _unused: None }
    }
    check(&[outer(Pet::Cat), outer(Pet::Dog)], &[json!({"kind": "Cat"})]);
    check(&[outer(Open::Unknown(json!({"op": 5, "z": 1})))], &[json!({"kind": "1"})]);
}

#[test]
fn a_secret_is_never_required() {
    type Alias = OmitAlways<String>;

    #[usher]
    #[derive(Serialize, JsonSchema, Default)]
    struct Newtype(OmitAlways<String>);
    #[usher]
    #[derive(Serialize, JsonSchema, Default)]
    #[serde(transparent)]
    struct Transparent(OmitAlways<String>);
    #[usher]
    #[derive(Serialize, JsonSchema, Default)]
    struct Secrets {
        newtype: Newtype,
        transparent: Transparent,
        alias: Alias,
        #[usher(string)]
        quoted: OmitAlways<u8>,
    }
    #[usher]
    #[derive(Serialize, JsonSchema)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Pin(OmitAlways<u8>),
    }
    check(&[Secrets::default()], &[json!({"newtype": 1})]);
    check(&[Adjacent::Pin(OmitAlways(1))], &[json!({"c": "1"})]);
}

#[test]
fn tags_go_with_the_users_own_attributes_and_with_openapi() {
    #[usher]
    #[derive(Serialize, Deserialize, Default)]
    #[cfg_attr(test, derive(JsonSchema))]
    struct Own {
        #[usher(text)]
        #[cfg_attr(test, schemars(with = "String"))]
        text: u8,
        #[usher(omitempty)]
        #[schemars(default, skip_serializing_if = "Vec::is_empty", length(max = 1))]
        list: Vec<u8>,
        #[usher(string)]
        float: f64,
    }
    check(&[Own::default(), Own { float: f64::NAN, ..Own::default() }], &[json!({"list": [1, 2]})]);
    let openapi = SchemaSettings::openapi3().into_generator().into_root_schema_for::<Own>();
    assert_eq!(
        openapi.as_value()["properties"]["float"],
        serde_json::json!({"type": "string", "nullable": true})
    );
}
