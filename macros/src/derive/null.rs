//! Generates the code that gives a field its default for null, under `ReadOptions::go`.

use super::model::{Body, Container, Field};
use super::{Parts, mirror};
use crate::bounds::inside_option;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Path};

impl Parts<'_> {
    /// Returns the function that reads each field of a struct, or `None` for a field that needs
    /// none.
    pub(super) fn readers_of_null(&mut self) -> Vec<Option<TokenStream>> {
        let Body::Struct(fields) = &self.container.body else { return Vec::new() };
        fields.iter().map(|field| self.reader_of_null(field)).collect()
    }

    fn reader_of_null(&mut self, field: &Field<'_>) -> Option<TokenStream> {
        // Null is how these are written when they are empty, so it must read back as that.
        let is_nullable = inside_option(field.ty).is_some()
            || field.with.as_ref().is_some_and(|with| with.to_string().contains("nullempty"));
        if is_nullable || field.is_skipped || field.is_flattened {
            return None;
        }
        let (member, value) = (&field.member, &self.header.value);
        let mut default = match (&field.default, &self.container.default) {
            (Some(default), _) => quote!(|| #default),
            (None, Some(default)) => quote!(|| { let __item: #value = #default; __item.#member }),
            (None, None) => return None,
        };
        if field.with.is_none() {
            default = quote!(|| __usher::none_or(#default));
        }
        let seed = self.seed(field);
        let number =
            self.implement_with(field.ty, &quote!(__usher::unless_null(__from, #seed, #default)));
        let mirror_type = &self.header.mirror_type;
        Some(quote!(<#mirror_type as __usher::With<'_, #number>>::read))
    }
}

/// Makes the fields of the struct use `readers`, both in our code and in serde's on `mirror_type`.
pub(super) fn use_readers(
    readers: Vec<Option<TokenStream>>,
    container: &mut Container<'_>,
    mirror_type: &mut DeriveInput,
    derive: &Path,
) {
    let (Body::Struct(fields), Data::Struct(data)) = (&mut container.body, &mut mirror_type.data)
    else {
        return;
    };
    for ((field, copy), reader) in fields.iter_mut().zip(&mut data.fields).zip(readers) {
        if let Some(reader) = reader {
            mirror::set_with(copy, "deserialize_with", &reader, derive);
            field.with = Some(reader);
        }
    }
}
