//! Reading the attributes of an item, once `conditions` has evaluated their `cfg_attr`s.

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token};

/// Removes the attributes named `usher`, and returns them.
pub fn take_usher(attributes: &mut Vec<Attribute>) -> Vec<Meta> {
    let taken = attributes.extract_if(.., |attribute| attribute.path().is_ident("usher"));
    taken.map(|attribute| attribute.meta).collect()
}

/// Returns the `cfg` attributes, for generated code that must exist only when their owner does.
pub fn cfgs(attributes: &[Attribute]) -> TokenStream {
    let cfgs = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#cfgs)*)
}

/// Returns the attributes of the item, and those of each of its variants and fields.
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

/// The entries of all attributes with one name: the options of `serde`, or the traits of `derive`.
#[derive(Clone, Default)]
pub struct Listed(Vec<Meta>);

impl Listed {
    pub fn new(attributes: &[Attribute], name: &str) -> Self {
        Self(
            attributes
                .iter()
                .filter(|it| it.path().is_ident(name))
                .flat_map(|it| list(&it.meta))
                .collect(),
        )
    }

    pub fn iter(&self) -> impl Iterator<Item = &Meta> {
        self.0.iter()
    }

    /// Returns whether it has any of `names`, as the last segment of a path.
    pub fn has(&self, names: &[&str]) -> bool {
        let mut last_segments = self.0.iter().filter_map(|meta| meta.path().segments.last());
        last_segments.any(|last| names.iter().any(|name| last.ident == name))
    }

    /// Returns whether it has a `bound` that covers `direction`, which is `serialize` or `deserialize`.
    pub fn has_bound(&self, direction: &str) -> bool {
        self.0
            .iter()
            .filter(|meta| meta.path().is_ident("bound"))
            .any(|bound| matches!(bound, Meta::NameValue(_)) || Self(list(bound)).has(&[direction]))
    }
}

/// Parses the comma-separated list in an attribute. A malformed one is empty here, because the
/// macro that owns the attribute reports the error.
pub fn list(meta: &Meta) -> Vec<Meta> {
    let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
    let parsed = meta.require_list().and_then(|list| list.parse_args_with(parser));
    parsed.map(Vec::from_iter).unwrap_or_default()
}
