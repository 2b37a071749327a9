//! The generics and bounds of the generated impls, which match those of serde's derive.

use super::model::{Body, Container, Fallback};
use super::types::bounded_in;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Lifetime, LifetimeParam, parse_quote};

/// The pieces of an `impl` header.
pub struct Header {
    pub parameters: TokenStream,
    pub conditions: TokenStream,
    /// The predicates of `conditions`.
    pub predicates: TokenStream,
    /// The lifetime of the input.
    pub de: Lifetime,
    /// The item, with its generic arguments.
    pub value: TokenStream,
    /// The mirror type, with the item's generic arguments.
    pub mirror_type: TokenStream,
}

impl Header {
    pub fn new(input: &DeriveInput, container: &Container<'_>) -> Self {
        let fields = container.fields();
        let read = fields.iter().filter(|(field, _)| !field.is_skipped);
        let borrowed: Vec<_> = read.flat_map(|(field, _)| &field.borrowed).collect();
        let mut generics = input.generics.clone();
        let mut de: Lifetime = parse_quote!('static);
        if !borrowed.contains(&&de) {
            de = parse_quote!('de);
            let mut parameter = LifetimeParam::new(de.clone());
            parameter.bounds.extend(borrowed.into_iter().cloned());
            generics.params.insert(0, parameter.into());
        }

        let (name, (_, arguments, _)) = (&input.ident, input.generics.split_for_impl());
        let predicates = &mut generics.make_where_clause().predicates;
        predicates.extend(fields.iter().flat_map(|(field, _)| field.bound.clone()).flatten());
        if let Body::Enum(variants) = &container.body {
            predicates.extend(variants.iter().flat_map(|variant| variant.bound.clone()).flatten());
        }
        predicates.extend(container.bound.clone().into_iter().flatten());
        if container.bound.is_none() {
            if matches!(container.default, Some(Fallback::Trait)) {
                predicates.push(parse_quote!(#name #arguments: __usher::Default));
            }
            for (field, variant) in fields {
                let is_inferred = !field.is_skipped
                    && field.with.is_none()
                    && field.bound.is_none()
                    && variant
                        .is_none_or(|it| !it.is_skipped && it.with.is_none() && it.bound.is_none());
                for ty in bounded_in(field.ty, &input.generics) {
                    if is_inferred {
                        predicates.push(parse_quote!(#ty: __usher::Deserialize<#de>));
                    }
                    if matches!(field.default, Some(Fallback::Trait)) {
                        predicates.push(parse_quote!(#ty: __usher::Default));
                    }
                }
            }
        }

        let (parameters, _, conditions) = generics.split_for_impl();
        let predicates = conditions.map(|conditions| &conditions.predicates);
        Self {
            predicates: quote!(#predicates),
            parameters: quote!(#parameters),
            conditions: quote!(#conditions),
            de,
            value: quote!(#name #arguments),
            mirror_type: quote!(__Mirror #arguments),
        }
    }
}
