//! JSON Schemas for our types and field attributes, with the feature `schemars`.
//!
//! This file has the impls for public types. [`forms`] has the types that the `with`-modules export
//! as `Schema`, and [`derived`] has what else the output of `#[usher]` refers to.

#[cfg(feature = "macros")]
pub(crate) mod derived;
pub(crate) mod forms;

use crate::blank_node::{Identifier, Label};
use crate::field::__private::ToBytes;
use crate::field::{Base64, Bech32, Const, Constant, Hex, OmitAlways, base64, hex};
use crate::value::{Map, Number, RawValue, Value};
use forms::{Bech32Codec, EncodedSchema};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;

/// Implements `JsonSchema` with a schema that is written in place, and not as a definition. The
/// braces after the schema hold any further methods.
macro_rules! inline_schemas {
    ($([$($generics:tt)*] $type:ty as $name:literal => |$generator:pat_param| $schema:expr $(, { $($more:item)* })?;)*) => {$(
        impl<$($generics)*> schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> alloc::borrow::Cow<'static, str> {
                $name.into()
            }

            fn schema_id() -> alloc::borrow::Cow<'static, str> {
                core::any::type_name::<Self>().into()
            }

            fn json_schema($generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $schema
            }

            $($($more)*)?
        }
    )*};
}

use inline_schemas;

inline_schemas! {
    [] Value as "AnyValue" => |_| true.into();
    [] RawValue as "AnyValue" => |_| true.into();
    [] Map as "AnyObject" => |_| json_schema!({"type": "object"});
    [] Number as "Number" => |_| json_schema!({"type": "number"});
    [] Identifier as "BlankNodeIdentifier" => |_| json_schema!({"type": "string", "pattern": "^_:."});
    [] Label as "BlankNodeLabel" => |_| json_schema!({"type": "string", "minLength": 1});
    [T: Constant] Const<T> as "Constant" => |_| constant(&T::VALUE);
    [T: ToBytes] Hex<T> as "Hex" => |it| EncodedSchema::<hex::Codec, T>::json_schema(it);
    [T: ToBytes] Base64<T> as "Base64" => |it| EncodedSchema::<base64::Codec, T>::json_schema(it);
    [] Bech32 as "Bech32" => |it| EncodedSchema::<Bech32Codec, [u8]>::json_schema(it);
    [T: JsonSchema] OmitAlways<T> as "Secret" => |generator| secret::<T>(generator), {
        // This hidden method is the only way for a type to say that its field may be missing.
        fn _schemars_private_is_option() -> bool {
            true
        }
    };
}

/// Returns the schema of an `OmitAlways<T>`, which is read as `T` or null, and written as null where
/// it cannot be left out.
fn secret<T: JsonSchema>(generator: &mut SchemaGenerator) -> Schema {
    let mut schema = match generator.contract().is_serialize() {
        true => <()>::json_schema(generator),
        false => Option::<T>::json_schema(generator),
    };
    schema.insert("writeOnly".into(), true.into());
    schema
}

/// Returns the schema that allows only `value`.
fn constant(value: &impl Serialize) -> Schema {
    // Parsing the text gives the number that a validator sees, also for an `f32`.
    constant_of_text(&crate::to_string(value).unwrap_or_default())
}

/// Returns the schema that allows only the scalar whose JSON is `text`.
fn constant_of_text(text: &str) -> Schema {
    let kind = match text.as_bytes() {
        [b'"', ..] => "string",
        b"true" | b"false" => "boolean",
        b"null" => "null",
        _ if text.contains(['.', 'e']) => "number",
        _ => "integer",
    };
    let mut schema = json_schema!({"type": kind});
    schema.insert("const".into(), text.parse().unwrap_or_default());
    schema
}
