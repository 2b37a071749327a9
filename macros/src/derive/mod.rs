//! The derive that replaces serde's `Deserialize` where that would buffer the input.
//!
//! It is a separate derive, and not part of the attribute, so that it sees the item with every
//! `cfg` applied. The generated impl asks whether the deserializer supports unbuffered reading. If
//! so, the code from `fields` and `variants` reads the value. Any other deserializer gets serde's
//! own code, through the type from `mirror`.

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
    let mirror_type = mirror::declare(&input, &container, &serde_derive);

    let mut parts = Parts { header: &header, container: &container, impls: Vec::new() };
    let unbuffered = container.is_understood.then(|| parts.read()).flatten();
    let unbuffered =
        unbuffered.map(|read| quote!(if __usher::supports_unbuffered::<__D>() { return #read; }));
    let Header { parameters, conditions, de, value, mirror_type: mirror_path } = &header;
    let impls = if unbuffered.is_some() { parts.impls } else { Vec::new() };
    let items = quote! {
        use #library::__derive as __usher;

        #mirror_type
        #(#impls)*

        #[automatically_derived]
        impl #parameters __usher::Deserialize<#de> for #value #conditions {
            fn deserialize<__D>(__from: __D) -> __usher::Result<Self, __D::Error>
            where
                __D: __usher::Deserializer<#de>,
            {
                #unbuffered
                <#mirror_path>::deserialize(__from)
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
