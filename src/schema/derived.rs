//! What the `#[schemars(...)]` attributes that `#[usher]` adds refer to.
//!
//! schemars' derive knows only serde's attributes. So a field or a variant gets a transform that
//! corrects its own schema. Where the correction is to the schema around it, the transform leaves a
//! keyword there for [`finish_item`], which runs last.

pub use super::forms::{
    Bech32Codec, EncodedSchema, MayBeMissing, OrNull, QuotedSchema, TextSchema,
};

use super::inline_schemas;
use crate::field::__private::ValueField;
use alloc::collections::BTreeSet;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::marker::PhantomData;
use schemars::transform::{Transform, transform_subschemas};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

/// Marks the last element of a tuple as one that may be left out.
const OPTIONAL_ELEMENT: &str = "x-usher-optional";

/// Marks the variant with `other`, and holds the key of its tag.
const OTHER_VARIANT: &str = "x-usher-other";

/// As a field's `skip_serializing_if` for schemars, this makes the field optional, and keeps the
/// derive from serializing its default.
pub fn always<T: ?Sized>(_field: &T) -> bool {
    true
}

/// Returns the transform for a field with the tag `value`.
pub fn constant_field<F: ValueField>(value: F::Value) -> impl Transform {
    move |schema: &mut Schema| {
        schema.ensure_object().append(super::constant(&value).ensure_object())
    }
}

/// The transform for the last element of a tuple, if that may be left out.
pub fn optional_element(schema: &mut Schema) {
    schema.insert(OPTIONAL_ELEMENT.into(), true.into());
}

/// The keys of the fields beside a flattened field.
pub trait OwnKeys {
    /// The keys, which hide those of the flattened field.
    const KEYS: &[&str];
}

/// Describes a flattened field of type `T`, without the members that the keys `K` hide.
#[derive(Debug)]
pub struct Flattened<T, K>(PhantomData<(T, K)>);

inline_schemas! {
    [T: JsonSchema, K: OwnKeys] Flattened<T, K> as "Flattened" => |generator| {
        let mut schema = T::_schemars_private_non_optional_json_schema(generator);
        hide(&mut schema, K::KEYS, generator);
        schema
    }, {
        fn _schemars_private_is_option() -> bool {
            T::_schemars_private_is_option()
        }
    };
}

/// Removes the members with `keys` from the schema of an object, and from its alternatives.
fn hide(schema: &mut Schema, keys: &[&str], generator: &SchemaGenerator) {
    // The content of a variant is a reference. Others may use its definition, so it is copied.
    if let Some(defined) = super::forms::definition(schema, generator)
        && keys.iter().any(|key| defined.get("properties").is_some_and(|it| it.get(key).is_some()))
    {
        schema.remove("$ref");
        schema.insert("allOf".into(), [defined.as_value().clone()][..].into());
    }
    if let Some(properties) = schema.get_mut("properties").and_then(|it| it.as_object_mut()) {
        properties.retain(|key, _| !keys.contains(&key.as_str()));
    }
    retain_required(schema, |key| !keys.contains(&key));
    // Without their tag, the variants of an enum may overlap.
    let variants = schema.get("oneOf").and_then(|it| it.as_array());
    if variants.is_some_and(|all| {
        all.iter().any(|it| keys.iter().any(|key| it["properties"].get(key).is_some()))
    }) {
        allow_overlap(schema);
    }
    for keyword in ["oneOf", "anyOf", "allOf"] {
        let parts = schema.get_mut(keyword).and_then(|it| it.as_array_mut()).into_iter().flatten();
        parts.filter_map(|it| it.try_into().ok()).for_each(|part| hide(part, keys, generator));
    }
}

/// The transform for a variant that has tags.
#[derive(Clone, Copy, Debug)]
pub struct TaggedVariant {
    /// The key of the enum's tag.
    pub key: &'static str,
    /// The key of the content, if the enum is adjacently tagged.
    pub content: Option<&'static str>,
    /// The variant's `tag`, as JSON.
    pub literal: Option<&'static str>,
    /// Whether the variant has `other`.
    pub is_other: bool,
    /// Whether the variant has `default`.
    pub is_default: bool,
}

impl Transform for TaggedVariant {
    fn transform(&mut self, schema: &mut Schema) {
        if self.is_other {
            // The content is the whole object.
            if let Some(content) = self.content.and_then(|key| schema.get("properties")?.get(key)) {
                *schema = json_schema!({"type": "object", "properties": {}, "allOf": [content]});
            }
            // An enclosing struct that denies unknown fields must count these as known.
            schema.ensure_object().entry("additionalProperties").or_insert(true.into());
            schema.insert(OTHER_VARIANT.into(), self.key.into());
        }
        if let Some(literal) = self.literal {
            set_property(schema, self.key, super::constant_of_text(literal));
        }
        if self.is_default || self.is_other {
            retain_required(schema, |key| key != self.key);
        }
    }
}

/// The transform for a whole struct or enum.
pub fn finish_item(schema: &mut Schema) {
    exclude_known_tags(schema);
    // Content that has its enum's tag as a field makes schemars require the key twice.
    let mut seen = BTreeSet::new();
    retain_required(schema, |key| seen.insert(key.to_string()));
    let properties = schema.get("properties").cloned().unwrap_or_default();
    retain_required(schema, |key| {
        !properties.get(key).and_then(|it| it.try_into().ok()).is_some_and(is_secret)
    });
    let last = schema.get_mut("prefixItems").and_then(|it| it.as_array_mut()?.last_mut());
    if last.and_then(|it| it.as_object_mut()?.remove(OPTIONAL_ELEMENT)).is_some() {
        let least = schema.get("minItems").and_then(|it| it.as_u64()).unwrap_or(1);
        schema.insert("minItems".into(), (least - 1).into());
    }
    transform_subschemas(&mut finish_item, schema);
}

/// Returns whether `schema` is that of an `OmitAlways`, whose member is never written. Unlike a field
/// with `skip_serializing`, that may always be null.
fn is_secret(schema: &Schema) -> bool {
    let alternatives = schema.get("anyOf").and_then(|it| it.as_array()).into_iter().flatten();
    let is_nullable = alternatives.chain([schema.as_value()]).any(|it| {
        it["type"] == "null"
            || it["type"].as_array().is_some_and(|all| all.iter().any(|it| it == "null"))
    });
    is_nullable && schema.get("writeOnly").is_some_and(|it| it == true)
}

/// Lets the variant with `other` have any tag but those of the other variants.
fn exclude_known_tags(schema: &mut Schema) {
    let Some(variants) = schema.get_mut("oneOf").and_then(|it| it.as_array_mut()) else { return };
    let Some(index) = variants.iter().position(|it| it.get(OTHER_VARIANT).is_some()) else {
        return;
    };
    let Ok(mut other) = Schema::try_from(variants.remove(index)) else { return };
    let key = other.remove(OTHER_VARIANT).unwrap_or_default();
    let key = key.as_str().unwrap_or_default();
    let known = Vec::from_iter(variants.iter().map(|it| &it["properties"][key]["const"]));
    set_property(&mut other, key, json_schema!({"not": {"enum": known}}));
    variants.push(other.into());
    // An object with no tag may fit both this variant and the one with `default`.
    allow_overlap(schema);
}

/// Lets a value fit more than one variant of an enum.
fn allow_overlap(schema: &mut Schema) {
    let variants = schema.remove("oneOf").unwrap_or_default();
    schema.insert("anyOf".into(), variants);
}

fn set_property(object: &mut Schema, key: &str, schema: Schema) {
    if let Some(properties) = object.get_mut("properties").and_then(|it| it.as_object_mut()) {
        properties.insert(key.into(), schema.into());
    }
}

fn retain_required(object: &mut Schema, mut keep: impl FnMut(&str) -> bool) {
    if let Some(required) = object.get_mut("required").and_then(|it| it.as_array_mut()) {
        required.retain(|key| key.as_str().is_none_or(&mut keep));
    }
}
