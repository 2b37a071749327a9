//! The derive that takes the place of serde's `Deserialize` where that would copy the input.
//!
//! It is a derive of its own, and not the attribute's work, so that it sees the item with every
//! `cfg` applied. What it writes asks whether the deserializer is one of the library's. If it is,
//! the code of `fields` and `variants` reads the value; any other gets serde's, by way of `twin`.

mod case;
mod fields;
mod header;
pub(crate) mod mirror;
mod model;
mod swap;
mod types;
pub(crate) mod variant_filter;
mod variants;
pub mod writing;

pub use mirror::{allowed_lints, packed_repr};
pub use model::{Fallback, Options};
pub use swap::{can_swap_serialize, swap, swap_serialize};
pub use types::borrowing_seed;

use header::Header;
use model::{Body, Container};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Result};

pub fn expand(mut input: DeriveInput) -> Result<TokenStream> {
    let (library, serde_derive) = swap::paths(&input, &swap::READING)?;
    mirror::spell_out_self(&mut input)?;
    let container = Container::parse(&input);
    let header = Header::new(&input, &container);
    let twin = mirror::declare(&input, &container, &serde_derive);

    let mut parts = Parts { header: &header, container: &container, impls: Vec::new() };
    let direct = container.is_understood.then(|| parts.read()).flatten();
    let direct =
        direct.map(|read| quote!(if __usher::supports_unbuffered::<__D>() { return #read; }));
    let Header { parameters, conditions, de, value, twin: twin_type } = &header;
    let impls = if direct.is_some() { parts.impls } else { Vec::new() };
    let items = quote! {
        use #library::__derive as __usher;

        #twin
        #(#impls)*

        #[automatically_derived]
        impl #parameters __usher::Deserialize<#de> for #value #conditions {
            fn deserialize<__D>(__from: __D) -> __usher::Result<Self, __D::Error>
            where
                __D: __usher::Deserializer<#de>,
            {
                #direct
                <#twin_type>::deserialize(__from)
            }
        }
    };
    Ok(mirror::out_of_sight(&input, &items))
}

/// The impls that the library's generic code calls back. They are all for the twin, which is private.
struct Parts<'a> {
    header: &'a Header,
    container: &'a Container<'a>,
    impls: Vec<TokenStream>,
}

impl Parts<'_> {
    /// An expression that reads the whole item from `__from`. Nothing if serde's code copies no
    /// input, or has a rule for the item that ours lacks.
    fn read(&mut self) -> Option<TokenStream> {
        match &self.container.body {
            Body::Struct(fields) => self.read_struct(fields),
            Body::Enum(variants) => self.read_enum(variants),
        }
    }

    fn implement(&mut self, name: &TokenStream, value: &TokenStream, items: &TokenStream) {
        let Header { parameters, conditions, twin, .. } = self.header;
        self.impls.push(quote! {
            #[automatically_derived]
            impl #parameters __usher::#name for #twin #conditions {
                type Value = #value;
                #items
            }
        });
    }

    /// What an error says was expected: `usual`, unless the item has words of its own.
    fn expecting(&self, usual: String) -> String {
        self.container.expecting.clone().unwrap_or(usual)
    }
}
