//! The derive that replaces serde's `Serialize` where `omitempty` may have to serialize a field to
//! know whether it is empty, and where [`members`] changes what is written.
//!
//! `skip_serializing_if` does not know the format, and a value may be serializable only once. So
//! serde's derive generates its code on the mirror type, and the library's `write_skipping` runs
//! that code as the format needs.

use super::model::Options;
use super::types::bounded_in;
use super::{members, mirror, swap};
use crate::variant_tags;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Field, Generics, Result, parse_quote};

pub fn expand(mut input: DeriveInput) -> Result<TokenStream> {
    let (library, serde_derive) = swap::paths(&input, &swap::WRITING)?;
    mirror::spell_out_self(&mut input)?;
    let (name, generics) = (&input.ident, bounded(&input));
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let (mut copy, mut to, mut functions) = (input.clone(), quote!(__to), quote!());
    if swap::changes_members(&input) {
        // serde infers no bounds for a field that has a `serialize_with`.
        copy.generics = generics.clone();
        let (rules, flatteners) =
            (members::rules(&input), members::prepare(&mut copy, &serde_derive));
        to = quote!(#rules.apply(__to));
        functions = quote!(impl #parameters __Mirror #arguments #conditions { #flatteners });
    }
    let mirror_type = mirror::declare_for_writing(&copy, &serde_derive);
    // If the other derive is there, it reports this.
    let is_read = input.attrs.iter().any(|it| it.path().is_ident("usher_derive"));
    let mistake = variant_tags::check_unique(&input).err().filter(|_| !is_read);
    let mistake = mistake.map(syn::Error::into_compile_error);
    let skips_an_element = fields(&input).iter().any(|(field, _)| {
        field.ident.is_none() && Options::for_writing(&field.attrs).has("skip_serializing_if")
    });
    // Another format gets a recording only if a field may have to be dropped from it.
    let write = match input.attrs.iter().any(|it| it.path().is_ident(swap::SKIPS)) {
        true => quote!(__usher::write_skipping::<__Mirror #arguments, Self, __S>),
        false => quote!(<__Mirror #arguments as __usher::Derived<Self>>::write),
    };
    let items = quote! {
        use #library::__private as __usher;

        #mistake
        #mirror_type
        #functions

        #[automatically_derived]
        impl #parameters __usher::Derived<#name #arguments> for __Mirror #arguments #conditions {
            const SKIPS_AN_ELEMENT: ::core::primitive::bool = #skips_an_element;

            #[inline]
            fn write<__S: __usher::Serializer>(__value: &#name #arguments, __to: __S)
                -> __usher::Result<__S::Ok, __S::Error>
            {
                Self::serialize(__value, #to)
            }
        }

        #[automatically_derived]
        impl #parameters __usher::Serialize for #name #arguments #conditions {
            #[inline]
            fn serialize<__S: __usher::Serializer>(&self, __to: __S)
                -> __usher::Result<__S::Ok, __S::Error>
            {
                #write(self, __to)
            }
        }
    };
    Ok(mirror::in_anonymous_const(&input, &items))
}

/// Returns each field, with the options of its variant.
fn fields(input: &DeriveInput) -> Vec<(&Field, Options)> {
    let groups: Vec<_> = match &input.data {
        Data::Struct(data) => vec![(&data.fields, &[][..])],
        Data::Enum(data) => data.variants.iter().map(|it| (&it.fields, &it.attrs[..])).collect(),
        Data::Union(_) => Vec::new(),
    };
    let groups = groups.into_iter();
    groups.flat_map(|(all, owner)| all.iter().map(|it| (it, Options::for_writing(owner)))).collect()
}

/// Returns the item's generics, with the bounds that serde's derive gives them.
fn bounded(input: &DeriveInput) -> Generics {
    let mut generics = input.generics.clone();
    let predicates = &mut generics.make_where_clause().predicates;
    let written =
        crate::attributes::everywhere(input).filter_map(|it| Options::for_writing(it).bound());
    predicates.extend(written.flatten());
    if Options::for_writing(&input.attrs).bound().is_some() {
        return generics;
    }
    let is_plain = |options: &Options| {
        let overrides = ["skip", "skip_serializing", "with", "serialize_with"];
        options.bound().is_none() && !overrides.iter().any(|name| options.has(name))
    };
    for (field, variant) in fields(input) {
        if is_plain(&Options::for_writing(&field.attrs)) && is_plain(&variant) {
            for ty in bounded_in(&field.ty, &input.generics) {
                predicates.push(parse_quote!(#ty: __usher::Serialize));
            }
        }
    }
    generics
}
