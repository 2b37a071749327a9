//! The struct or enum that the attribute is on.

use crate::attributes::{self, Listed};
use crate::field::{Item, Place, Rewrite};
use crate::tags::Tags;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::{Data, DeriveInput, Error, Fields, LitStr, Path, Result, parse_quote};

/// After an error the item is still given back, with no tags, so that no other errors follow from it.
pub fn expand(arguments: TokenStream, mut input: DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let library = library_path(arguments, &mut input).unwrap_or_else(|error| {
        errors.push(error);
        default_library()
    });
    let item = Item {
        library,
        name: input.ident.clone(),
        generics: input.generics.clone(),
        derives: Listed::new(&input.attrs, "derive"),
        serde: Listed::new(&input.attrs, "serde"),
    };
    let mut expansion = Expansion { item: &item, functions: Vec::new(), errors, needs_twin: false };
    match &mut input.data {
        Data::Struct(data) => expansion.fields(&mut data.fields, &Listed::default(), &quote!()),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                if let Some(tag) = attributes::take_usher(&mut variant.attrs).first() {
                    let message = "usher tags go on a variant's fields, not on the variant";
                    expansion.errors.push(Error::new_spanned(&tag.meta, message));
                }
                let serde = Listed::new(&variant.attrs, "serde");
                expansion.fields(&mut variant.fields, &serde, &attributes::cfgs(&variant.attrs));
            }
        }
        Data::Union(data) => {
            let message = "`#[usher]` works on structs and enums";
            expansion.errors.push(Error::new_spanned(data.union_token, message));
        }
    }

    let Expansion { functions, errors, needs_twin, .. } = expansion;
    if needs_twin {
        crate::derive::swap_serialize(&mut input, &item.library);
    }
    if cfg!(feature = "derive") {
        crate::derive::swap(&mut input, &item.library);
    }
    let errors = errors.iter().map(Error::to_compile_error);
    let (name, (parameters, arguments, conditions)) = (&item.name, item.generics.split_for_impl());
    // Associated functions see the item's generics, and whatever is in scope where it is declared.
    quote! {
        #(#errors)*
        #input

        #[allow(dead_code, deprecated, unused_imports, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic)]
        impl #parameters #name #arguments #conditions {
            #(#functions)*
        }
    }
}

struct Expansion<'a> {
    item: &'a Item,
    /// Those of each tagged field.
    functions: Vec<TokenStream>,
    errors: Vec<Error>,
    /// Whether any field does.
    needs_twin: bool,
}

impl Expansion<'_> {
    fn fields(&mut self, fields: &mut Fields, variant: &Listed, variant_cfgs: &TokenStream) {
        let count = fields.len();
        for (index, field) in fields.iter_mut().enumerate() {
            // Leaving out an element would move those after it, and a newtype has nothing else.
            let is_last_of_many = count > 1 && index + 1 == count;
            let can_be_left_out = (field.ident.is_some() || is_last_of_many)
                && !self.item.serde.has(&["transparent"]);
            let number = self.functions.len();
            let place = Place { item: self.item, variant, variant_cfgs, number, can_be_left_out };
            let rewrite = Tags::parse(&attributes::take_usher(&mut field.attrs))
                .and_then(|tags| tags.map(|tags| Rewrite::new(field, &tags, &place)).transpose());
            match rewrite {
                Ok(None) => {}
                Ok(Some(Rewrite { attribute, functions, needs_twin })) => {
                    self.needs_twin |= needs_twin;
                    field.attrs.push(attribute);
                    self.functions.push(functions);
                }
                Err(error) => self.errors.push(error),
            }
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
        lists.push(attribute.meta.require_list()?.tokens.clone());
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
