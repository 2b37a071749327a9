//! The types that describe a field with a `with`-module. `T` is the field's type.

use super::inline_schemas;
use crate::field::__private::ToBytes;
use crate::field::{base64, hex, hex_prefixed};
use crate::type_names::is_option;
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::slice;
use schemars::consts::meta_schemas;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

/// Describes bytes in the encoding of the codec `C`.
#[derive(Debug)]
pub struct EncodedSchema<C, T: ?Sized>(PhantomData<C>, PhantomData<T>);

/// Describes a field that is written through `Display`.
#[derive(Debug)]
pub struct TextSchema<T: ?Sized>(PhantomData<T>);

/// Describes JSON text in a string.
#[derive(Debug)]
pub struct QuotedSchema<T: ?Sized>(PhantomData<T>);

/// Describes a value as `T` does, or null. Unlike an `Option`, its field is required.
#[derive(Debug)]
pub struct OrNull<T>(PhantomData<T>);

/// Describes a value as `T` does, in a field that may be missing.
#[derive(Debug)]
pub struct MayBeMissing<T: ?Sized>(PhantomData<T>);

/// Stands for bech32 and bech32m with any prefix.
#[derive(Debug)]
pub struct Bech32Codec;

/// A codec whose strings have a schema.
pub trait Encoding {
    /// Returns the schema for `length` bytes, or for any number of them.
    fn schema(length: Option<usize>) -> Schema;
}

impl Encoding for hex::Codec {
    fn schema(length: Option<usize>) -> Schema {
        json_schema!({"type": "string", "pattern": format!("^{}$", hex_pattern(length))})
    }
}

impl Encoding for hex_prefixed::Codec {
    fn schema(length: Option<usize>) -> Schema {
        json_schema!({"type": "string", "pattern": format!("^0[xX]{}$", hex_pattern(length))})
    }
}

impl Encoding for base64::Codec {
    fn schema(_length: Option<usize>) -> Schema {
        json_schema!({"type": "string", "contentEncoding": "base64", "pattern": "^[A-Za-z0-9+/_-]*={0,2}$"})
    }
}

impl Encoding for Bech32Codec {
    fn schema(_length: Option<usize>) -> Schema {
        json_schema!({"type": "string", "pattern": "^[!-~]+1[02-9ac-hj-np-zAC-HJ-NP-Z]{6,}$"})
    }
}

fn hex_pattern(length: Option<usize>) -> String {
    length.map_or("([0-9a-fA-F]{2})*".into(), |length| format!("[0-9a-fA-F]{{{}}}", 2 * length))
}

inline_schemas! {
    [C: Encoding, T: ToBytes + ?Sized] EncodedSchema<C, T> as "Bytes" => |generator| {
        finish_string(C::schema(T::LENGTH), T::IS_OPTION, generator)
    };
    [T: JsonSchema] OrNull<T> as "Nullable" => |generator| Option::<T>::json_schema(generator);
    [T: ?Sized] TextSchema<T> as "Text" => |generator| {
        finish_string(json_schema!({"type": "string"}), is_option::<T>(), generator)
    };
    [T: JsonSchema + ?Sized] QuotedSchema<T> as "QuotedJson" => |generator| {
        quoted(generator.subschema_for::<T>(), generator)
    };
}

/// Returns the schema of a string that holds the JSON text of `content`. Null is not quoted.
fn quoted(content: Schema, generator: &SchemaGenerator) -> Schema {
    // A schema that names no type may allow null, and a float that is not finite is written as null.
    let kinds = definition(&content, generator).unwrap_or(&content).get("type");
    let kinds = kinds.map(|it| it.as_array().map_or(slice::from_ref(it), Vec::as_slice));
    let is_nullable =
        kinds.is_none_or(|kinds| kinds.iter().any(|it| it == "null" || it == "number"));
    let schema = match kinds
        .is_some_and(|kinds| kinds.iter().all(|it| it == "integer" || it == "null"))
    {
        true => json_schema!({"type": "string", "pattern": "^-?[0-9]+$"}),
        false => {
            json_schema!({"type": "string", "contentMediaType": "application/json", "contentSchema": content})
        }
    };
    finish_string(schema, is_nullable, generator)
}

/// Returns the schema that `schema` refers to, if it is a reference.
pub(super) fn definition<'a>(
    schema: &Schema,
    generator: &'a SchemaGenerator,
) -> Option<&'a Schema> {
    let name = schema.get("$ref")?.as_str()?.rsplit('/').next()?;
    generator.definitions().get(name)?.try_into().ok()
}

/// Allows null in the `schema` of a string if `is_nullable`, and removes what OpenAPI 3.0 lacks if
/// that is being generated.
fn finish_string(mut schema: Schema, is_nullable: bool, generator: &SchemaGenerator) -> Schema {
    if generator.settings().meta_schema.as_deref() == Some(meta_schemas::OPENAPI3) {
        schema.ensure_object().retain(|keyword, _| !keyword.starts_with("content"));
    }
    if is_nullable {
        schema.insert("type".into(), ["string", "null"][..].into());
    }
    schema
}

impl<T: JsonSchema + ?Sized> JsonSchema for MayBeMissing<T> {
    fn inline_schema() -> bool {
        T::inline_schema()
    }

    fn schema_name() -> Cow<'static, str> {
        T::schema_name()
    }

    fn schema_id() -> Cow<'static, str> {
        T::schema_id()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        T::json_schema(generator)
    }

    // These hidden methods are how `Option` tells `required` and `flatten` that it may be missing.
    fn _schemars_private_non_optional_json_schema(generator: &mut SchemaGenerator) -> Schema {
        T::_schemars_private_non_optional_json_schema(generator)
    }

    fn _schemars_private_is_option() -> bool {
        true
    }
}
