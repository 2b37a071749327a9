//! The derive that replaces serde's `Deserialize` where that would buffer the input.
//!
//! It is a separate derive, and not part of the attribute, so that it sees the item with every
//! `cfg` applied. The generated impl asks whether the deserializer supports unbuffered reading. If
//! so, the code from `fields` and `variants` reads the value. Any other deserializer gets serde's
//! own code, through the type from `mirror`. For an enum with variant tags, which serde's code does
//! not know, its value is copied, and our code reads the copy.

mod case;
mod fields;
mod header;
mod members;
pub(crate) mod mirror;
mod model;
mod null;
mod swap;
mod types;
pub(crate) mod variant_filter;
mod variants;
pub mod writing;

pub use members::own_keys;
pub use mirror::{allowed_lints, packed_repr};
pub use model::{Fallback, Options};
pub use swap::{can_swap_both, can_swap_serialize, swap, swap_serialize};
pub use types::borrowing_seed;

use crate::variant_tags;
use header::Header;
use model::{Body, Container};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

pub fn expand(mut input: DeriveInput) -> Result<TokenStream> {
    let (library, serde_derive) = swap::paths(&input, &swap::READING)?;
    mirror::spell_out_self(&mut input)?;
    let mut container = Container::parse(&input);
    let header = Header::new(&input, &container);

    let mut parts = Parts { header: &header, container: &container, impls: Vec::new() };
    let (readers, impls) = (parts.readers_of_null(), parts.impls);
    // serde infers no bounds for a field that has a `deserialize_with`.
    let bounds = (!impls.is_empty()).then_some(&header.predicates);
    let mut mirror_type = input.clone();
    null::use_readers(readers, &mut container, &mut mirror_type, &serde_derive);
    let mirror_type = mirror::declare(mirror_type, &container, &serde_derive, bounds);

    let mut parts = Parts { header: &header, container: &container, impls };
    let unbuffered = container.is_understood.then(|| parts.read()).flatten();
    let Header { parameters, conditions, de, value, mirror_type: mirror_path, .. } = &header;
    let mut mistake = variant_tags::check_unique(&input).err();
    let in_other_formats = match &unbuffered {
        _ if !variant_tags::has_any(&input) => quote!(<#mirror_path>::deserialize(__from)),
        Some(read) => {
            let number = parts.implement_with(&syn::parse_quote!(#value), read);
            // Unless serde's function is named, the mirror type's variants count as dead code.
            quote! {
                let _ = <#mirror_path>::deserialize::<__D>;
                __usher::buffered(__from, __usher::with::<#mirror_path, #number>())
            }
        }
        None => {
            let message = "variant tags need every serde attribute of the enum to be known to \
                           `#[usher]`, and the fields of each variant to have distinct names";
            mistake = mistake.or(Some(Error::new_spanned(&input.ident, message)));
            quote!(<#mirror_path>::deserialize(__from))
        }
    };
    let unbuffered =
        unbuffered.map(|read| quote!(if __usher::supports_unbuffered::<__D>() { return #read; }));
    let (impls, mistake) = (parts.impls, mistake.map(Error::into_compile_error));
    let items = quote! {
        use #library::__derive as __usher;

        #mistake
        #mirror_type
        #(#impls)*

        #[automatically_derived]
        impl #parameters __usher::Deserialize<#de> for #value #conditions {
            fn deserialize<__D>(__from: __D) -> __usher::Result<Self, __D::Error>
            where
                __D: __usher::Deserializer<#de>,
            {
                #unbuffered
                #in_other_formats
            }
        }
    };
    Ok(mirror::in_anonymous_const(&input, &items))
}

/// Collects the impls that the library's generic code calls. They are all on the mirror type, which
/// is private.
struct Parts<'a> {
    header: &'a Header,
    container: &'a Container<'a>,
    impls: Vec<TokenStream>,
}

impl Parts<'_> {
    /// Returns an expression that reads the whole item from `__from`. Returns `None` if serde's
    /// code does not buffer, or has a rule for this item that ours lacks.
    fn read(&mut self) -> Option<TokenStream> {
        match &self.container.body {
            Body::Struct(fields) => self.read_struct(fields),
            Body::Enum(variants) => self.read_enum(variants),
        }
    }

    fn implement(&mut self, name: &TokenStream, value: &TokenStream, items: &TokenStream) {
        let Header { parameters, conditions, mirror_type, .. } = self.header;
        self.impls.push(quote! {
            #[automatically_derived]
            impl #parameters __usher::#name for #mirror_type #conditions {
                type Value = #value;
                #items
            }
        });
    }

    /// Returns what an error says was expected: the item's `expecting`, or else `usual`.
    fn expecting(&self, usual: String) -> String {
        self.container.expecting.clone().unwrap_or(usual)
    }
}
