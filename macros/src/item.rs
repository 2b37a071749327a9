//! Expanding `#[usher]` on a struct or an enum.

use crate::attributes;
use crate::derive::Options;
use crate::field::{Generated, Item, Place};
use crate::tags::Tags;
use crate::{conditions, derive, schema, variant_tags};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, LitStr, Path, Result, parse_quote};

/// After an error the item is still returned, with no tags, so that no other errors follow from it.
pub fn expand(arguments: TokenStream, mut input: DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let library = library_path(arguments, &mut input).unwrap_or_else(|error| {
        errors.push(error);
        default_library()
    });
    if let Some(copies) = conditions::split(&input, &quote!(#[#library::usher(crate = #library)])) {
        return errors.iter().map(Error::to_compile_error).chain([copies]).collect();
    }

    errors.extend(variant_tags::pass_on(&mut input).err());
    let item = Item::new(&input, library);
    let mut expansion =
        Expansion { item: &item, generated: Generated::default(), count: 0, errors };
    match &mut input.data {
        Data::Struct(data) => expansion.fields(&mut data.fields, None),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                expansion.fields(&mut variant.fields, Some(&variant.attrs));
            }
        }
        Data::Union(data) => {
            let message = "`#[usher]` works on structs and enums";
            expansion.errors.push(Error::new_spanned(data.union_token, message));
        }
    }

    if item.has_schema {
        expansion.errors.extend(schema::describe(&mut input, &item).err());
    }

    let Expansion {
        generated: Generated { functions, items, needs_own_derive, changes_schema },
        errors,
        ..
    } = expansion;
    let changes_schema = changes_schema.or(schema::first_variant_tag(&input).map(Spanned::span));
    if let Some(location) = changes_schema {
        schema::refuse_unseen_derive(&mut input, &item.library, location);
    }
    derive::swap_serialize(&mut input, &item.library, needs_own_derive);
    derive::swap(&mut input, &item.library);
    let errors = errors.iter().map(Error::to_compile_error);
    let (name, (parameters, arguments, conditions)) = (&item.name, item.generics.split_for_impl());
    let lints = derive::allowed_lints(&input);
    // Associated functions see the item's generics, and whatever is in scope where it is declared.
    let functions = (!functions.is_empty())
        .then(|| quote!(#lints impl #parameters #name #arguments #conditions { #functions }));
    quote!(#(#errors)* #input #items #functions)
}

/// The state of rewriting an item's fields.
struct Expansion<'a> {
    item: &'a Item,
    generated: Generated,
    /// How many fields have been visited.
    count: usize,
    errors: Vec<Error>,
}

impl Expansion<'_> {
    fn fields(&mut self, fields: &mut Fields, variant: Option<&[syn::Attribute]>) {
        let (length, container) = (fields.len(), Options::for_writing(&self.item.attributes));
        let own_keys = derive::own_keys(fields, variant, &container);
        for (index, field) in fields.iter_mut().enumerate() {
            // Omitting an element would shift those after it, and a newtype has only the one.
            let is_last_of_many = length > 1 && index + 1 == length;
            let place = Place {
                item: self.item,
                variant: variant.unwrap_or_default(),
                own_keys: &own_keys,
                member: field.ident.clone().map_or(index.into(), Into::into),
                number: self.count,
                can_be_left_out: (field.ident.is_some() || is_last_of_many)
                    && !self.item.serde.has(&["transparent"]),
            };
            self.count += 1;
            let rewritten =
                Tags::parse(&attributes::take_usher(&mut field.attrs)).and_then(|tags| {
                    crate::field::rewrite(field, tags.as_ref(), &place, &mut self.generated)
                });
            self.errors.extend(rewritten.err());
        }
    }
}

fn default_library() -> Path {
    parse_quote!(::usher_json)
}

/// `crate = "..."` may be in the attribute itself, or in another `#[usher(...)]` below it.
fn library_path(arguments: TokenStream, input: &mut DeriveInput) -> Result<Path> {
    let mut lists = vec![arguments];
    for attribute in attributes::take_usher(&mut input.attrs) {
        lists.push(attribute.require_list()?.tokens.clone());
    }
    let mut library = default_library();
    for list in lists {
        let parser = syn::meta::parser(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error("expected `crate = \"...\"`; other tags go on fields"));
            }
            let path = option.value()?;
            library =
                if path.peek(LitStr) { path.parse::<LitStr>()?.parse()? } else { path.parse()? };
            Ok(())
        });
        parser.parse2(list)?;
    }
    Ok(library)
}
