//! A field's `#[schemars(...)]` attribute, if its item derives `JsonSchema`.

use super::{Builder, Direction};
use crate::schema::{self, has_option, has_own_schema};
use crate::tags::{Empty, Form, Step};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Error, Result};

impl Builder<'_> {
    /// Returns whether a derive of `JsonSchema` would describe the field by its type.
    pub(super) fn has_derived_schema(&self) -> bool {
        let is_skipped = self.is_skipped(Direction::Write) && self.is_skipped(Direction::Read);
        !is_skipped && !has_own_schema(&self.field.attrs) && !has_own_schema(self.place.variant)
    }

    /// Returns the options that make schemars describe the field as it is written. It must run
    /// after the serde options have been added.
    pub(super) fn schema_options(&mut self) -> Result<Vec<TokenStream>> {
        let (tags, private) = (self.tags, self.private.clone());
        if !self.place.item.has_schema || !self.has_derived_schema() {
            return Ok(Vec::new());
        }
        if !schema::IS_SUPPORTED {
            let is_wrong = tags.changes_form() || tags.empty == Some(Empty::Null);
            return if is_wrong {
                Err(Error::new(tags.location, schema::UNSUPPORTED))
            } else {
                Ok(Vec::new())
            };
        }
        let (item, is_secret) = (self.place.item, self.is_omit_always());
        let is_omitted =
            self.place.can_be_left_out && matches!(tags.empty, Some(Empty::Omit | Empty::Absent));
        let is_flattened = self.serde.has(&["flatten"]);
        let lacks_item_default = item.hides_default_from_schema && !is_flattened;
        if tags.empty.is_none()
            && !tags.changes_form()
            && !is_secret
            && !is_flattened
            && !lacks_item_default
        {
            return Ok(Vec::new());
        }

        // schemars serializes a field's default. That does not compile for a default that we add, or
        // through a `serialize_with` in a generic item.
        let has_default = self.serde.has(&["default"]);
        let hides_default = (self.adds_default || has_default && !item.generics.params.is_empty())
            && !has_option(&self.field.attrs, &["default"]);
        let mut options = Vec::from_iter(hides_default.then(|| quote!(!default)));
        let cannot_write_default = tags.changes_form() && !self.is_used(Direction::Write);
        if (is_omitted || is_secret || cannot_write_default)
            && !has_option(&self.field.attrs, &["skip_serializing_if"])
        {
            let declared = self.spelled(&self.field.ty);
            let always = self.string(&quote!(#private::schema::always::<#declared>));
            options.push(quote!(skip_serializing_if = #always));
        }

        let mut described = self.described_form(&mut options);
        if tags.empty == Some(Empty::Null) {
            described = quote!(#private::schema::OrNull<#described>);
        }
        if is_omitted || hides_default || lacks_item_default || is_secret && tags.changes_form() {
            described = quote!(#private::schema::MayBeMissing<#described>);
        }
        if is_omitted && self.field.ident.is_none() {
            options.push(quote!(transform = #private::schema::optional_element));
        }
        if is_flattened {
            described = self.without_hidden_keys(described);
        }
        let described = self.string(&described);
        options.push(quote!(with = #described));
        Ok(options)
    }

    /// Returns the type that describes the field's form and modifiers, and adds what that needs to
    /// `options`.
    fn described_form(&mut self, options: &mut Vec<TokenStream>) -> TokenStream {
        let (library, private) = (&self.place.item.library, self.private.clone());
        let (ty, steps) = (self.spelled(self.ty), &self.tags.steps);
        let any = quote!(#library::Value);
        if steps.iter().any(|step| matches!(step, Step::Named(_))) {
            return any;
        }
        let form = match &self.tags.form {
            None => ty,
            Some(Form::Text) => quote!(#private::schema::TextSchema<#ty>),
            Some(Form::Value(value)) if steps.is_empty() => {
                options.push(quote!(transform = #private::schema::constant_field::<#ty>(#value)));
                any.clone()
            }
            Some(Form::Value(_)) => quote!(<#ty as #private::ValueField>::Value),
            Some(encoding) => {
                let codec = match encoding {
                    Form::Hex => quote!(#library::hex::Codec),
                    Form::HexPrefixed => quote!(#library::hex_prefixed::Codec),
                    Form::Base64 => quote!(#library::base64::Codec),
                    _ => quote!(#private::schema::Bech32Codec),
                };
                if self.is_generic() {
                    let bound = self.string(&quote!(#ty: #private::ToBytes));
                    options.push(quote!(bound = #bound));
                }
                quote!(#private::schema::EncodedSchema<#codec, #ty>)
            }
        };
        steps.iter().fold(form, |inner, step| match step {
            Step::String => quote!(#private::schema::QuotedSchema<#inner>),
            _ => any.clone(),
        })
    }

    /// Wraps the type that describes a flattened field, so that the item's own keys hide its keys.
    fn without_hidden_keys(&mut self, described: TokenStream) -> TokenStream {
        let (private, keys) = (&self.private, self.place.own_keys);
        let name = format_ident!("__Usher{}{}Keys", self.place.item.name, self.place.number);
        self.items.push(quote!(struct #name;));
        self.items.push(quote! {
            impl #private::schema::OwnKeys for #name {
                const KEYS: &'static [&'static #private::str] = &[#(#keys),*];
            }
        });
        quote!(#private::schema::Flattened<#described, #name>)
    }
}
