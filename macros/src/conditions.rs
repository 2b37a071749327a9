//! Evaluating the `cfg_attr`s inside an item, which an attribute macro receives unevaluated.
//!
//! Only the compiler knows whether a predicate holds. So the macro emits the item twice, once under
//! `#[cfg(predicate)]` and once under its negation, each with that predicate applied and `#[usher]`
//! above it again. The compiler drops one copy and expands the other, until no predicate is left.

use crate::attributes;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Meta, parse_quote};

/// Returns the two copies of `input`, if it has a predicate that the macro must know the value of.
/// `usher` is the attribute to put above each.
pub fn split(input: &DeriveInput, usher: &TokenStream) -> Option<TokenStream> {
    let predicate = attributes::everywhere(input).flatten().find_map(|attribute| {
        let (predicate, inside) = parse_cfg_attr(&attribute.meta)?;
        inside.iter().any(matters).then_some(predicate)
    })?;
    let [when_true, when_false] = [true, false].map(|holds| {
        let mut input = input.clone();
        for_each_attribute_list(&mut input, |list| apply(list, &predicate.to_string(), holds));
        input
    });
    Some(quote! {
        #[cfg(#predicate)] #usher #when_true
        #[cfg(not(#predicate))] #usher #when_false
    })
}

fn matters(meta: &Meta) -> bool {
    ["serde", "usher", "derive", "schemars"].iter().any(|name| meta.path().is_ident(name))
        || parse_cfg_attr(meta).is_some_and(|(_, inside)| inside.iter().any(matters))
}

/// Returns the predicate and the attributes of a `cfg_attr`. The predicate may be `true` or `false`,
/// which is not a `Meta`.
fn parse_cfg_attr(meta: &Meta) -> Option<(TokenStream, Vec<Meta>)> {
    let list = meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"))?;
    let mut tokens = list.tokens.clone().into_iter();
    let is_comma =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
    let predicate = tokens.by_ref().take_while(|token| !is_comma(token)).collect();
    Some((predicate, attributes::list(&parse_quote!(inside(#(#tokens)*)))))
}

/// Replaces each `cfg_attr` that has this `predicate` by its attributes, or by nothing.
fn apply(list: &mut Vec<Attribute>, predicate: &str, holds: bool) {
    for attribute in std::mem::take(list) {
        match parse_cfg_attr(&attribute.meta).filter(|(own, _)| own.to_string() == predicate) {
            Some((_, inside)) if holds => {
                list.extend(inside.into_iter().map(|meta| Attribute { meta, ..attribute.clone() }));
            }
            Some(_) => {}
            None => list.push(attribute),
        }
    }
}

fn for_each_attribute_list(input: &mut DeriveInput, mut change: impl FnMut(&mut Vec<Attribute>)) {
    change(&mut input.attrs);
    match &mut input.data {
        Data::Struct(data) => data.fields.iter_mut().for_each(|field| change(&mut field.attrs)),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                change(&mut variant.attrs);
                variant.fields.iter_mut().for_each(|field| change(&mut field.attrs));
            }
        }
        Data::Union(_) => {}
    }
}
