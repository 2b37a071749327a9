//! A field's `deserialize_with` and `default`.

use super::{Builder, Direction};
use crate::bounds::inside_option;
use crate::derive::borrowing_seed;
use crate::tags::{Empty, Form};
use quote::{quote, quote_spanned};
use syn::Result;

impl Builder<'_> {
    pub(super) fn reading(&mut self) -> Result<()> {
        let (ty, tags, private) = (self.ty, self.tags, self.private.clone());
        let has_own_with = self.has_own_with("deserialize_with")?;
        let is_null = tags.empty == Some(Empty::Null);
        let is_doubled = tags.empty == Some(Empty::Absent);
        let needs_with = is_null || is_doubled || tags.changes_form();

        // A `with` would make an `Option` a required field.
        let may_be_missing =
            tags.empty == Some(Empty::Omit) || needs_with && inside_option(ty).is_some();
        // A missing `double_option` is `None`, whatever the item's default has there.
        let adds_default = (is_doubled
            || may_be_missing && !self.place.item.serde.has(&["default"]))
            && self.place.can_be_left_out
            && !self.serde.has(&["default"]);
        if adds_default {
            // A bare `default` would ask `Default` of the `T` in a `Vec<T>`.
            let path = self.string(&quote!(::core::default::Default::default));
            self.options.push(quote!(default = #path));
            self.adds_default = true;
        }

        let mut needs = match &tags.form {
            None | Some(Form::Value(_)) => Vec::new(),
            Some(Form::Text) => {
                let parses = quote!(::core::str::FromStr<Err: ::core::fmt::Display>);
                self.if_generic(inside_option(ty).unwrap_or(ty), &parses)
            }
            Some(_) => self.if_generic(ty, &quote!(#private::FromBytes)),
        };
        if adds_default && !is_doubled || is_null {
            needs.extend(self.if_generic(ty, &quote!(::core::default::Default)));
        }
        let mut bounds = needs.clone();
        let mut seed = quote!(#private::PhantomData::<#ty>);
        if tags.form.is_none() && !has_own_with {
            bounds.extend(self.inferred(Direction::Read, &quote!(#private::Deserialize<'de>)));
            needs.push(quote!(#ty: #private::Deserialize<'de>));
            let borrows = self.serde.has(&["borrow"]) || self.variant.has(&["borrow"]);
            if let Some((borrowing, lifetime)) = borrowing_seed(ty, &private).filter(|_| borrows) {
                seed = quote!(#borrowing::SEED);
                needs.push(quote!('de: #lifetime));
            }
        }
        self.bound(Direction::Read, &bounds);
        if !needs_with {
            return Ok(());
        }

        let mut seed = self.form(seed, &quote!());
        if is_null {
            seed = quote_spanned!(tags.span=> #private::OrDefault(#seed));
        }
        let (name, declared) = (self.function("deserialize_with"), &self.field.ty);
        let present = is_doubled.then(|| quote!(.map(#private::Some)));
        self.functions.push(quote_spanned! {tags.span=>
            fn #name<'de, __D: #private::Deserializer<'de>>(__from: __D)
                -> #private::Result<#declared, __D::Error>
            where #(#needs),*
            { #private::DeserializeSeed::deserialize(#seed, __from) #present }
        });
        Ok(())
    }
}
