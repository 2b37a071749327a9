//! Reading the attributes that are already there. None of them has had its `cfg` applied yet.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token, parse_quote};

/// An attribute, and the predicates of the `cfg_attr`s around it.
pub struct Conditional {
    pub predicates: Vec<TokenStream>,
    pub meta: Meta,
}

/// Takes out the attributes named `usher`.
pub fn take_usher(attributes: &mut Vec<Attribute>) -> Vec<Conditional> {
    let is_usher = |attribute: &Conditional| attribute.meta.path().is_ident("usher");
    let mut taken = Vec::new();
    for attribute in std::mem::take(attributes) {
        let (ours, others): (Vec<_>, _) = unwrap(&attribute.meta).into_iter().partition(is_usher);
        if ours.is_empty() {
            attributes.push(attribute);
        } else {
            attributes.extend(others.iter().map(|other| when(&other.predicates, &other.meta)));
            taken.extend(ours);
        }
    }
    taken
}

/// `meta` as an attribute that applies if all `predicates` hold.
pub fn when(predicates: &[TokenStream], meta: impl ToTokens) -> Attribute {
    match predicates {
        [] => parse_quote!(#[#meta]),
        _ => parse_quote!(#[cfg_attr(all(#(#predicates),*), #meta)]),
    }
}

/// The `cfg` attributes, for code that must exist only when their owner does.
pub fn cfgs(attributes: &[Attribute]) -> TokenStream {
    let cfgs = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#cfgs)*)
}

/// The attributes of the item, and those of each of its variants and fields.
pub fn everywhere(input: &DeriveInput) -> impl Iterator<Item = &Vec<Attribute>> {
    let mut all = vec![&input.attrs];
    match &input.data {
        Data::Struct(data) => all.extend(data.fields.iter().map(|field| &field.attrs)),
        Data::Enum(data) => {
            for variant in &data.variants {
                all.push(&variant.attrs);
                all.extend(variant.fields.iter().map(|field| &field.attrs));
            }
        }
        Data::Union(_) => {}
    }
    all.into_iter()
}

/// What is listed in the attributes called `name`: the options of `serde`, or the traits of `derive`.
#[derive(Clone, Default)]
pub struct Listed(Vec<Meta>);

impl Listed {
    pub fn new(attributes: &[Attribute], name: &str) -> Self {
        let all = attributes.iter().flat_map(|attribute| unwrap(&attribute.meta));
        Self(all.filter(|it| it.meta.path().is_ident(name)).flat_map(|it| list(&it.meta)).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Meta> {
        self.0.iter()
    }

    /// Whether it has any of `names`, as the last segment of a path.
    pub fn has(&self, names: &[&str]) -> bool {
        let mut last_segments = self.0.iter().filter_map(|meta| meta.path().segments.last());
        last_segments.any(|last| names.iter().any(|name| last.ident == name))
    }

    /// Whether it has a `bound` that covers `direction`, which is `serialize` or `deserialize`.
    pub fn has_bound(&self, direction: &str) -> bool {
        self.0
            .iter()
            .filter(|meta| meta.path().is_ident("bound"))
            .any(|bound| matches!(bound, Meta::NameValue(_)) || Self(list(bound)).has(&[direction]))
    }
}

/// What is in the parentheses. If that is malformed, the attribute's owner will say so.
pub fn list(meta: &Meta) -> Vec<Meta> {
    let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
    let parsed = meta.require_list().and_then(|list| list.parse_args_with(parser));
    parsed.map(Vec::from_iter).unwrap_or_default()
}

/// The attributes in `meta`, taken out of any `cfg_attr`.
pub fn unwrap(meta: &Meta) -> Vec<Conditional> {
    if meta.path().is_ident("cfg_attr")
        && let [predicate, inside @ ..] = list(meta).as_slice()
    {
        let mut inside: Vec<_> = inside.iter().flat_map(unwrap).collect();
        inside.iter_mut().for_each(|it| it.predicates.push(predicate.to_token_stream()));
        return inside;
    }
    vec![Conditional { predicates: Vec::new(), meta: meta.clone() }]
}
