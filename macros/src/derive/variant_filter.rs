//! The code that rules out an untagged variant without a try.

use super::model::{Field, Style, Variant};
use proc_macro2::TokenStream;
use quote::quote;

/// An expression that is true only if the value in `__glimpse` does not fit `variant`.
pub fn misfit(variant: &Variant<'_>) -> TokenStream {
    match (variant.style, &variant.fields[..]) {
        _ if variant.with.is_some() => quote!(false),
        (Style::Unit, _) => quote!(__glimpse.is_not(b'n')),
        (Style::Newtype, [Field { ty, with: None, is_skipped: false, .. }]) => {
            quote!(__usher::refuses::<#ty>(__glimpse))
        }
        (Style::Newtype, _) => quote!(false),
        (Style::Tuple, _) => quote!(__glimpse.is_not(b'[')),
        (Style::Struct, _) => {
            let lacks = needed(variant).map(lacks);
            quote!(__glimpse.is_not(b'{') #(|| #lacks)*)
        }
    }
}

/// The fields that a struct variant cannot do without, unless their types can.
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
    quote!(#(__glimpse.lacks(const { __usher::Glimpse::key(#names) }))&&* #is_required)
}
