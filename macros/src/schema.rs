//! The `#[schemars(...)]` attributes of an item that derives `JsonSchema`, and of its variants.
//! Those of its fields are in `field/schema.rs`.

use crate::attributes::{self, Listed};
use crate::bounds::identifiers_in;
use crate::derive::Options;
use crate::field::Item;
use crate::variant_tags::{self, VariantTags};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Path, Result, parse_quote};

/// Whether the library has the types that the attributes refer to.
pub const IS_SUPPORTED: bool = cfg!(feature = "schemars");

pub const UNSUPPORTED: &str =
    "`JsonSchema` cannot describe this tag without the feature `schemars` of usher-json";

/// Returns whether schemars derives the item's schema from its fields or variants.
pub fn is_derived(input: &DeriveInput) -> bool {
    Listed::new(&input.attrs, "derive").has(&["JsonSchema"]) && !has_own_schema(&input.attrs)
}

/// Returns whether schemars must not see the item's `default`, because it cannot serialize a field
/// of a generic item through a `serialize_with`. Each field is then described as optional.
pub fn hides_default(input: &DeriveInput) -> bool {
    let needs_with = |name: &Ident| name == "usher" || name == "OmitAlways";
    IS_SUPPORTED
        && !input.generics.params.is_empty()
        && Listed::new(&input.attrs, "serde").has(&["default"])
        && identifiers_in(input.to_token_stream()).iter().any(needs_with)
}

/// Returns whether the attributes of an item, a variant or a field tell schemars what to use for it.
pub fn has_own_schema(attributes: &[Attribute]) -> bool {
    has_option(attributes, &["with", "schema_with", "skip"])
        || Listed::new(attributes, "serde").has(&["with"])
}

/// Returns whether a `#[schemars(...)]` attribute sets or unsets any of `names`.
pub fn has_option(attributes: &[Attribute], names: &[&str]) -> bool {
    // An option such as `!default` is not a `Meta`, so the tokens are searched.
    let lists = attributes.iter().filter(|it| it.path().is_ident("schemars"));
    let mut tokens =
        lists.filter_map(|it| it.meta.require_list().ok()).flat_map(|it| it.tokens.clone());
    tokens.any(|it| matches!(it, TokenTree::Ident(name) if names.iter().any(|it| name == it)))
}

/// Makes it a compile error for the item to have a derive of `JsonSchema` that is above `#[usher]`, or
/// has another name. Such a derive ignores the tag at `location`. An impl by hand is allowed.
///
/// The generated code is a `compile_error!` under the attribute `#[schemars()]`, placed below all the
/// derives. If one of them is schemars', that name is its inert helper attribute, and the error stays.
/// Otherwise it is the imported macro `discard`, which removes the error.
pub fn refuse_unseen_derive(input: &mut DeriveInput, library: &Path, location: Span) {
    if Listed::new(&input.attrs, "derive").has(&["JsonSchema"]) || has_own_schema(&input.attrs) {
        return;
    }
    let message =
        "`JsonSchema` would ignore this tag; derive it below `#[usher]`, under its own name";
    let error = Error::new(location, message).into_compile_error();
    input.attrs.push(parse_quote! {
        #[#library::__private::append(const _: () = {
            use #library::__private::discard as schemars;
            #[schemars()]
            const _: () = { #error };
        };)]
    });
}

/// Adds the transforms of the variants that have tags, and then that of the item. It must run after
/// the fields have been rewritten.
pub fn describe(input: &mut DeriveInput, item: &Item) -> Result<()> {
    if !IS_SUPPORTED {
        return first_variant_tag(input)
            .map_or(Ok(()), |tokens| Err(Error::new_spanned(tokens, UNSUPPORTED)));
    }
    let container = Options::for_writing(&input.attrs);
    let library = &item.library;
    let private = quote!(#library::__private);
    input.attrs.extend(item.hides_default_from_schema.then(|| parse_quote!(#[schemars(!default)])));
    if let (Data::Enum(data), Some(key)) = (&mut input.data, container.text("tag")) {
        let option = |text: Option<String>| {
            text.map_or(quote!(#private::None), |it| quote!(#private::Some(#it)))
        };
        let content = option(container.text("content"));
        for variant in &mut data.variants {
            let tags @ VariantTags { is_other, is_default, .. } = VariantTags::of(&variant.attrs);
            let literal = option(tags.tag.map(|literal| literal.to_string()));
            if !tags.is_empty() {
                variant.attrs.push(parse_quote!(#[schemars(transform = #private::schema::TaggedVariant {
                    key: #key, content: #content, literal: #literal, is_other: #is_other, is_default: #is_default
                })]));
            }
        }
    }
    // A newtype around an `OmitAlways` is left out of the struct that holds it. `finish_item` makes
    // that field optional, but cannot look through a `$ref`, so the newtype's schema is inlined.
    if let Data::Struct(data) = &input.data
        && let [field] = Vec::from_iter(&data.fields)[..]
        && (field.ident.is_none() || container.has("transparent"))
        && identifiers_in(field.ty.to_token_stream()).iter().any(|it| it == "OmitAlways")
        && !has_option(&input.attrs, &["inline"])
    {
        input.attrs.push(parse_quote!(#[schemars(inline)]));
    }
    // A transform would stop schemars from treating the item as its one field.
    if !container.has("transparent") {
        input.attrs.push(parse_quote!(#[schemars(transform = #private::schema::finish_item)]));
    }
    Ok(())
}

/// Returns the tags of the first variant that has any.
pub fn first_variant_tag(input: &DeriveInput) -> Option<&TokenStream> {
    let tagged = attributes::everywhere(input).flatten().find(|it| variant_tags::is_helper(it))?;
    tagged.meta.require_list().ok().map(|list| &list.tokens)
}
