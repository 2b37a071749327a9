//! The mirror type: a private copy of the item, on which serde's own derive generates the code for
//! every other format.
//!
//! The copy has `#[serde(remote = "Item")]`, so serde gives it inherent functions that read and
//! write the item itself.

use super::model::{self, Container, Fallback};
use crate::attributes;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Attribute, Data, DeriveInput, Fields, LitStr, Meta, Path, Result, Visibility, parse_quote,
};

/// The serde options whose strings are Rust code.
const CODE: &[&str] =
    &["bound", "default", "deserialize_with", "serialize_with", "skip_serializing_if", "with"];

/// Returns the declaration of the mirror type, with a function that deserializes the item.
/// `mirror_type` is a copy of the item. With `bounds`, serde infers none.
pub fn declare(
    mut mirror_type: DeriveInput,
    container: &Container<'_>,
    derive: &Path,
    bounds: Option<&TokenStream>,
) -> TokenStream {
    let (input, mut options) = (mirror_type.clone(), Vec::new());
    if let Some(bounds) = bounds.filter(|_| container.bound.is_none()) {
        let bounds = code_string(bounds, derive);
        options.push(quote!(bound(deserialize = #bounds)));
    }
    if container.renamed.is_none() {
        let name = syn::ext::IdentExt::unraw(&input.ident).to_string();
        options.push(quote!(rename(deserialize = #name)));
    }
    for option in attributes::Listed::new(&input.attrs, "serde").iter() {
        // A bare `default` would require `Default` of the mirror type.
        options.push(match option {
            Meta::Path(it) if it.is_ident("default") => {
                let path = code_string(&quote!(__usher::Default::default), derive);
                quote!(default = #path)
            }
            _ => quote!(#option),
        });
    }
    if matches!(container.default, Some(Fallback::Trait)) && container.bound.is_none() {
        let (name, (_, arguments, _)) = (&input.ident, input.generics.split_for_impl());
        let bound = quote!(#name #arguments: __usher::Default);
        mirror_type.generics.make_where_clause().predicates.push(parse_quote!(#bound));
    }
    with_derive(mirror_type, derive, &options)
}

/// Returns the declaration of the mirror type, with a function that serializes the item.
pub fn declare_for_writing(input: &DeriveInput, derive: &Path) -> TokenStream {
    let listed = attributes::Listed::new(&input.attrs, "serde");
    let mut options = Vec::from_iter(listed.iter().map(ToTokens::to_token_stream));
    if model::Options::for_writing(&input.attrs).text("rename").is_none() {
        let name = syn::ext::IdentExt::unraw(&input.ident).to_string();
        options.push(quote!(rename(serialize = #name)));
    }
    with_derive(input.clone(), derive, &options)
}

/// Turns a copy of the item into the mirror type, with these serde options.
fn with_derive(
    mut mirror_type: DeriveInput,
    derive: &Path,
    options: &[TokenStream],
) -> TokenStream {
    let name = LitStr::new(&mirror_type.ident.to_string(), mirror_type.ident.span());
    let repr = packed_repr(&mirror_type.attrs).cloned();
    (mirror_type.ident, mirror_type.vis) = (parse_quote!(__Mirror), Visibility::Inherited);
    mirror_type.attrs =
        parse_quote!(#[derive(#derive)] #repr #[serde(remote = #name, #(#options),*)]);
    match &mut mirror_type.data {
        Data::Struct(data) => strip_fields(&mut data.fields),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                variant.discriminant = None;
                strip(&mut variant.attrs);
                strip_fields(&mut variant.fields);
            }
        }
        Data::Union(_) => {}
    }
    let (parameters, arguments, conditions) = mirror_type.generics.split_for_impl();
    quote! {
        #mirror_type
        use __usher::Underived as _;
        impl #parameters __usher::Underived for __Mirror #arguments #conditions {}
    }
}

/// Returns `code` as the string of a serde option. serde declares some variables with the hygiene
/// of that string and uses them with the hygiene of its derive, so the two must match.
fn code_string(code: &TokenStream, derive: &Path) -> LitStr {
    let span = derive.segments.last().map_or_else(Span::call_site, |last| last.ident.span());
    LitStr::new(&code.to_string(), span)
}

/// Makes `function` the `option` of a field of the mirror type: its `serialize_with` or its
/// `deserialize_with`. It replaces any that the field has.
pub fn set_with(field: &mut syn::Field, option: &str, function: &TokenStream, derive: &Path) {
    let is_replaced = |it: &&Meta| it.path().is_ident("with") || it.path().is_ident(option);
    let listed = attributes::Listed::new(&field.attrs, "serde");
    let kept = listed.iter().filter(|it| !is_replaced(it));
    let (option, function) = (quote::format_ident!("{option}"), code_string(function, derive));
    field.attrs.retain(|attribute| !attribute.path().is_ident("serde"));
    field.attrs.push(parse_quote!(#[serde(#(#kept,)* #option = #function)]));
}

/// Returns the `repr` attribute that makes a struct packed. serde must then copy its fields.
pub fn packed_repr(attributes: &[Attribute]) -> Option<&Attribute> {
    let is_packed = |it: &&Attribute| {
        attributes::Listed::new(std::slice::from_ref(it), "repr").has(&["packed"])
    };
    attributes.iter().find(is_packed)
}

/// Puts `items` in an anonymous constant, where their names clash with none.
pub fn in_anonymous_const(input: &DeriveInput, items: &TokenStream) -> TokenStream {
    let lints = allowed_lints(input);
    quote! {
        #[doc(hidden)]
        #lints
        const _: () = { #items };
    }
}

/// Returns the `allow` attributes for code that is generated for `input`. A lint that the crate forbids
/// cannot be allowed, so they name only what serde's derive or the item itself allows.
pub fn allowed_lints(input: &DeriveInput) -> TokenStream {
    let own = allowed_by(&input.attrs);
    let mentions_deprecated = |attribute: &Attribute| {
        attribute.path().is_ident("deprecated")
            || attributes::Listed::new(std::slice::from_ref(attribute), "allow")
                .has(&["deprecated"])
    };
    let deprecated = attributes::everywhere(input).flatten().any(mentions_deprecated);
    let deprecated = deprecated.then(|| quote!(#[allow(deprecated)]));
    quote!(#[allow(unused_qualifications)] #deprecated #own)
}

/// Returns the lints that `attributes` allow or expect, as attributes that allow them.
fn allowed_by(attributes: &[Attribute]) -> TokenStream {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    let lints = lists.filter(|list| list.path.is_ident("allow") || list.path.is_ident("expect"));
    let lints = lints.map(|list| &list.tokens);
    quote!(#(#[allow(#lints)])*)
}

/// Replaces `Self` by the item's name, because in the copy it would mean the mirror type.
pub fn spell_out_self(input: &mut DeriveInput) -> Result<()> {
    let (name, (_, arguments, _)) = (&input.ident, input.generics.split_for_impl());
    let arguments = arguments.as_turbofish();
    let path = quote!(#name #arguments);
    *input = syn::parse2(replace_self(input.to_token_stream(), &path, false))?;
    Ok(())
}

/// Replaces `Self` in `tokens`. With `in_code`, string literals are treated as code too.
fn replace_self(tokens: TokenStream, path: &TokenStream, in_code: bool) -> TokenStream {
    let (mut replaced, mut is_code) = (TokenStream::new(), in_code);
    for token in tokens {
        match &token {
            TokenTree::Ident(ident) if ident == "Self" => replaced.extend(path.clone()),
            TokenTree::Group(group) if group.to_string().contains("Self") => {
                let mut copy =
                    Group::new(group.delimiter(), replace_self(group.stream(), path, is_code));
                copy.set_span(group.span());
                replaced.extend([TokenTree::Group(copy)]);
            }
            TokenTree::Literal(literal) if is_code && literal.to_string().contains("Self") => {
                replaced.extend(replace_in_string(&token, path).unwrap_or(token.into()));
            }
            _ => {
                is_code = match &token {
                    TokenTree::Ident(ident) => in_code || CODE.iter().any(|name| ident == name),
                    TokenTree::Punct(mark) if mark.as_char() == '=' => is_code,
                    _ => in_code,
                };
                replaced.extend([token]);
            }
        }
    }
    replaced
}

fn replace_in_string(token: &TokenTree, path: &TokenStream) -> Option<TokenStream> {
    let literal = model::string(&syn::parse2(token.clone().into()).ok()?)?;
    let code = replace_self(literal.parse().ok()?, path, false);
    Some(LitStr::new(&code.to_string(), literal.span()).into_token_stream())
}

fn strip_fields(fields: &mut Fields) {
    for field in fields {
        field.vis = Visibility::Inherited;
        strip(&mut field.attrs);
    }
}

/// Keeps only serde's attributes and allowed lints. Other derives' attributes would be unknown on
/// the mirror type.
fn strip(attributes: &mut Vec<Attribute>) {
    let lints = allowed_by(attributes);
    attributes.retain(|attribute| attribute.path().is_ident("serde"));
    let lints: Vec<Attribute> = parse_quote!(#lints);
    attributes.extend(lints);
}
