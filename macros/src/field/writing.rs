//! A field's `serialize_with` and `skip_serializing_if`.

use super::{Builder, Direction};
use crate::bounds::{identifiers_in, inside_option, is_std_with_is_empty};
use crate::derive::Fallback;
use crate::tags::{Empty, Form};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Result;

impl Builder<'_> {
    /// Returns whether the field's type is spelled with `OmitAlways`, so that other formats must
    /// drop it too.
    pub(super) fn is_omit_always(&self) -> bool {
        let overrides = ["with", "serialize_with", "flatten"];
        identifiers_in(self.field.ty.to_token_stream()).iter().any(|name| name == "OmitAlways")
            && self.field.ident.is_some()
            && self.place.can_be_left_out
            && self.place.item.can_swap_serialize
            && !self.serde.has(&overrides)
            && !self.variant.has(&overrides)
    }

    pub(super) fn writing(&mut self) -> Result<()> {
        let (ty, tags, private) = (self.ty, self.tags, self.private.clone());
        let has_own_with = self.has_own_with("serialize_with")?;
        let (mut needs, mut bounds) = match &tags.form {
            _ if has_own_with => (Vec::new(), Vec::new()),
            None => {
                let bound = quote!(#private::Serialize);
                (vec![quote!(#ty: #bound)], self.inferred(Direction::Write, &bound))
            }
            Some(form) => {
                let needs = match form {
                    Form::Value(_) => Vec::new(),
                    Form::Text => self
                        .if_generic(inside_option(ty).unwrap_or(ty), &quote!(::core::fmt::Display)),
                    _ => self.if_generic(ty, &quote!(#private::ToBytes)),
                };
                (needs.clone(), needs)
            }
        };
        // A field that cannot be left out is written whole: a reader needs it, whatever is around it.
        let empty = tags.empty.filter(|&empty| empty != Empty::Omit || self.place.can_be_left_out);
        // `skip_serializing_if` would hide from the editor that a secret is there to be kept.
        let is_secret = self.is_omit_always()
            && matches!(ty, syn::Type::Path(it) if it.path.segments.last().is_some_and(|last| last.ident == "OmitAlways"));
        let empty = empty.filter(|_| !is_secret);
        let has_default_function =
            matches!(self.reading_options()[0].default(), Some(Fallback::Function(_)));
        let mut field = quote!();
        if empty.is_some_and(|empty| empty != Empty::Absent || has_default_function) {
            let default = self.default();
            let (declared, expression) = (&self.field.ty, default.expression);
            field = quote!(#private::Field::<#declared>::new(__field, #expression));
            needs.extend(default.bounds.clone());
            bounds.extend(default.bounds);
        }
        let emptiness = quote!({
            use #private::{ByIsEmpty as _, ByIsNothing as _, ByNoRule as _, ByWriting as _};
            (&&&&#field).emptiness()
        });

        let is_absent = match (self.place.can_be_left_out, has_default_function) {
            (false, _) => quote!(false),
            (true, false) => quote!(__field.is_none()),
            (true, true) => quote!((#emptiness).skips()),
        };
        if self.place.can_be_left_out && !self.serde.has(&["skip_serializing_if"]) {
            let skips = match empty {
                Some(Empty::Absent) => Some(is_absent.clone()),
                Some(Empty::Omit) => Some(self.skips_when_empty(&emptiness, has_own_with)),
                _ => None,
            };
            if let Some(skips) = skips {
                let (name, declared) = (self.function("skip_serializing_if"), &self.field.ty);
                self.functions.push(quote! {
                    fn #name(__field: &#declared) -> #private::bool where #(#needs),* { #skips }
                });
            }
        }
        if has_own_with {
            self.bound(Direction::Write, &bounds);
            return Ok(());
        }

        let (library, form) = (&self.place.item.library, self.form(quote!(__field), &quote!(&)));
        let decided = |method: TokenStream| match self.unmodified_form(&quote!(__field)) {
            Some(unmodified) => quote_spanned! {tags.span=>
                let __by_form = || #field.verdict(|__field| #private::Trace::of(&#unmodified));
                (#emptiness).before_form(__by_form).#method(&#form, __to)
            },
            None if tags.steps.is_empty() => {
                quote_spanned!(tags.span=> (#emptiness).#method(&#form, __to))
            }
            None => quote_spanned! {tags.span=>
                let (__emptiness, __field) = &(#emptiness).before_modifiers(__field, &__to);
                __emptiness.#method(&#form, __to)
            },
        };
        let is_skippable =
            is_secret || empty.is_none() && !tags.changes_form() && self.is_omit_always();
        let body = match empty {
            None if is_skippable => quote!(#private::write_skippable(__field, __to)),
            None => quote_spanned!(tags.span=> #private::Serialize::serialize(&#form, __to)),
            Some(Empty::Null) => decided(quote!(null)),
            Some(Empty::Omit) if self.serde.has(&["flatten"]) => decided(quote!(omit_flat)),
            Some(Empty::Omit) => decided(quote!(omit)),
            Some(Empty::Absent) => quote_spanned! {tags.span=>
                match __field {
                    #private::Some(__field) => #library::double_option::serialize_present(&#form, __to),
                    #private::None if #is_absent => #library::double_option::serialize_absent(__to),
                    #private::None => #library::double_option::refuse_absent(__to),
                }
            },
        };
        self.needs_own_derive |= is_skippable;
        let (name, declared) = (self.function("serialize_with"), &self.field.ty);
        self.functions.push(quote! {
            fn #name<__S: #private::Serializer>(__field: &#declared, __to: __S)
                -> #private::Result<__S::Ok, __S::Error>
            where #(#needs),*
            { #body }
        });
        self.bound(Direction::Write, &bounds);
        Ok(())
    }

    /// Returns the body of `skip_serializing_if` under `omitempty`.
    fn skips_when_empty(&mut self, emptiness: &TokenStream, has_own_with: bool) -> TokenStream {
        if has_own_with || !self.place.item.can_swap_serialize || is_std_with_is_empty(self.ty) {
            return quote!((#emptiness).skips_unwritten());
        }
        self.needs_own_derive = !self.serde.has(&["flatten"]);
        quote!((#emptiness).skips())
    }
}
