//! The `#[usher]` attribute. Use it through the feature `macros` of `usher-json`.

mod attributes;
mod bounds;
mod conditions;
mod derive;
mod field;
mod item;
mod schema;
mod tags;
mod variant_tags;

use proc_macro::TokenStream;

/// Goes above the derive of a struct or an enum, and does two things.
///
/// It makes tagged and untagged enums and `flatten` read straight from the input, where serde's
/// derive would copy that into a buffer. The page docs/enums.md has the details.
///
/// It also rewrites the `#[usher(...)]` tags of fields to serde attributes:
///
/// | Tag | The field is |
/// |---|---|
/// | `value = "Link"` | A `Const` of that string, bool, integer or float |
/// | `omitempty` | Left out if it and its default are empty. Adds `serde(default)` unless the struct has that |
/// | `nullempty` | Null if it and its default are empty, and reads null as its default |
/// | `double_option` | An `Option<Option<T>>` that is left out for `None` and null for `Some(None)`. Adds `serde(default)` |
/// | `text`, `hex`, `hex_prefixed`, `base64`, `bech32 = "npub"`, `bech32m = "bc"` | A string in that form |
/// | `string`, `bare`, `modifier = "name"` | Passed through these modifiers, left to right |
///
/// To tell whether a field is empty, the tags ask `IsEmpty`, else `IsNothing`, else whether it is
/// written empty. They go by its declared type and the declared bounds, before any modifier.
///
/// In an enum with `#[serde(tag = "...")]`, a variant can have these tags:
///
/// | Tag | The variant |
/// |---|---|
/// | `tag = 10`, `tag = true` | Has this integer or bool as its tag, in place of its name |
/// | `other` | Holds the whole object when the tag is unknown |
/// | `default` | Is read when the tag is missing |
///
/// With the feature `schemars`, a derive of `JsonSchema` below it describes all these tags.
///
/// If the library has another name in your manifest, say `#[usher(crate = "that_name")]`.
///
/// ```
/// use serde::{Deserialize, Serialize};
/// use usher_json::Const;
///
/// #[usher_json::usher]
/// #[derive(Default, Serialize, Deserialize)]
/// struct Post {
///     #[usher(value = "Link")] r#type: Const<String>,
///     #[usher(value = 3)] version: Const<u8>,
///     #[usher(omitempty)] tags: Vec<String>,
///     #[usher(omitempty, string)] count: u64,
///     #[usher(modifier = "upper", string)] title: String,
/// }
///
/// usher_json::implant_modifier("upper", |json| Ok(json.to_ascii_uppercase()));
/// let post = Post { title: "hi".into(), ..Post::default() };
/// assert_eq!(usher_json::to_string(&post)?, r#"{"type":"Link","version":3,"title":"\"HI\""}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[proc_macro_attribute]
pub fn usher(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let item = syn::parse_macro_input!(item as syn::DeriveInput);
    item::expand(arguments.into(), item).into()
}

/// The derive that `#[usher]` substitutes for serde's `Deserialize`. Not for use on its own.
#[doc(hidden)]
#[proc_macro_derive(UnbufferedDeserialize, attributes(serde, usher_derive, usher_variant))]
pub fn unbuffered_deserialize(item: TokenStream) -> TokenStream {
    let item = syn::parse_macro_input!(item as syn::DeriveInput);
    derive::expand(item).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The derive that `#[usher]` substitutes for serde's `Serialize`. Not for use on its own.
#[doc(hidden)]
#[proc_macro_derive(
    SkippingSerialize,
    attributes(serde, usher_serialize, usher_skips, usher_variant)
)]
pub fn skipping_serialize(item: TokenStream) -> TokenStream {
    let item = syn::parse_macro_input!(item as syn::DeriveInput);
    derive::writing::expand(item).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Puts its arguments after the item. Not for use on its own.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn append(arguments: TokenStream, item: TokenStream) -> TokenStream {
    item.into_iter().chain(arguments).collect()
}

/// Removes the item. Not for use on its own.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn discard(_arguments: TokenStream, _item: TokenStream) -> TokenStream {
    TokenStream::new()
}
