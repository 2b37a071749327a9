//! Generates the code that rules out an untagged variant without trying to read it.

use super::model::{Field, Style, Variant};
use proc_macro2::TokenStream;
use quote::quote;

/// An expression that is true only if the value in `__lookahead` does not fit `variant`.
pub fn rules_out(variant: &Variant<'_>) -> TokenStream {
    match (variant.style, &variant.fields[..]) {
        _ if variant.with.is_some() => quote!(false),
        (Style::Unit, _) => quote!(__lookahead.is_not(b'n')),
        (Style::Newtype, [Field { ty, with: None, is_skipped: false, .. }]) => {
            quote!(__usher::refuses::<#ty>(__lookahead))
        }
        (Style::Newtype, _) => quote!(false),
        (Style::Tuple, _) => quote!(__lookahead.is_not(b'[')),
        (Style::Struct, _) => {
            let lacks = needed(variant).map(lacks);
            quote!(__lookahead.is_not(b'{') #(|| #lacks)*)
        }
    }
}

/// Returns the fields of a struct variant that have no default. Their types may still accept a
/// missing value, as `Option` does.
pub fn needed<'v, 'a>(variant: &'v Variant<'a>) -> impl Iterator<Item = &'v Field<'a>> {
    let is_by_keys = variant.style == Style::Struct && variant.with.is_none();
    let is_needed = move |field: &&Field<'_>| {
        is_by_keys && !field.is_skipped && !field.is_flattened && field.default.is_none()
    };
    variant.fields.iter().filter(is_needed)
}

fn lacks(field: &Field<'_>) -> TokenStream {
    let (ty, names, name) = (field.ty, &field.names, &field.names[0]);
    let is_required =
        field.with.is_none().then(|| quote!(&& __usher::is_required::<#ty, __E>(#name)));
    quote!(#(__lookahead.lacks(const { __usher::Lookahead::key(#names) }))&&* #is_required)
}
