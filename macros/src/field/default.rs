//! The default that a field reads back as, which decides whether it may be omitted or null.

use super::{Builder, Direction};
use crate::bounds::identifiers_in;
use crate::derive::Fallback;
use crate::tags::Empty;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Type, TypeParamBound, WherePredicate};

/// Code that produces a field's default.
pub(super) struct Default {
    /// An expression of the type `Option<WithDefault<T>>`.
    pub(super) expression: TokenStream,
    /// The bounds that it needs.
    pub(super) bounds: Vec<TokenStream>,
}

impl Builder<'_> {
    pub(super) fn default(&mut self) -> Default {
        let (ty, private) = (&self.field.ty, self.private.clone());
        let [field, _, item] = self.reading_options();
        // Null reads as the default of the type, whatever the field's own is.
        let is_null = self.tags.empty == Some(Empty::Null);
        let is_flattened = self.serde.has(&["flatten"]);
        let own =
            [field.default(), item.default()].map(|it| it.filter(|_| !is_null && !is_flattened));

        let member = &self.place.member;
        // The braces copy the field out of a packed struct, where it cannot be borrowed.
        let is_packed = crate::derive::packed_repr(&self.place.item.attributes).is_some();
        let part = if is_packed { quote!(&{ __item.#member }) } else { quote!(&__item.#member) };
        let traits = quote!(use #private::{ByDefault as _, ByReading as _, NoDefault as _};);
        let (expression, bounds) = match own {
            [Some(Fallback::Function(path)), _] => {
                (quote!(#private::Some(|__visit| __visit(&#path()))), self.bounds_for_function())
            }
            [None, Some(Fallback::Function(path))] => {
                let body = quote!(let __item = #path(); __visit(#part));
                (quote!(#private::Some(|__visit| { #body })), self.bounds_for_function())
            }
            [None, Some(Fallback::Trait)] => {
                let owner = item
                    .text("remote")
                    .and_then(|it| it.parse().ok())
                    .unwrap_or_else(|| self.item_path());
                let whole = quote!((&&#private::DefaultOf::<#owner>::TYPE).find_default());
                let expression = quote!({
                    #traits
                    #whole.map(|_| -> #private::WithDefault<#ty> {
                        |__visit| #whole.into_iter().for_each(|__with| __with(&mut |__item| __visit(#part)))
                    })
                });
                let is_generic = self.place.item.generics.type_params().next().is_some();
                (
                    expression,
                    Vec::from_iter(is_generic.then(|| quote!(#owner: ::core::default::Default))),
                )
            }
            _ => {
                let by_reading = is_flattened.then(|| quote!(&));
                let expression = quote!({ #traits (#by_reading &&#private::DefaultOf::<#ty>::TYPE).find_default() });
                (expression, self.type_default_bound(ty))
            }
        };
        // A type that is only written need not have a default.
        let can_bound =
            self.is_used(Direction::Read) && !self.serde.has_bound(Direction::Write.verb());
        Default { expression, bounds: if can_bound { bounds } else { Vec::new() } }
    }

    fn type_default_bound(&mut self, ty: &Type) -> Vec<TokenStream> {
        self.if_generic(ty, &quote!(::core::default::Default))
    }

    /// A `default = "function"` may rely on the user's bounds for reading. These are the ones that
    /// do not involve the input's lifetime.
    fn bounds_for_function(&self) -> Vec<TokenStream> {
        let is_usable = |bound: &TypeParamBound| {
            !identifiers_in(bound.to_token_stream())
                .iter()
                .any(|name| name == "de" || name == "DeserializeOwned")
        };
        let predicates = self.reading_options().into_iter().filter_map(|it| it.bound()).flatten();
        let usable = predicates.filter_map(|predicate| {
            let WherePredicate::Type(mut predicate) = predicate else { return None };
            predicate.bounds = predicate.bounds.into_iter().filter(is_usable).collect();
            (!predicate.bounds.is_empty()).then(|| quote!(#predicate))
        });
        usable.collect()
    }
}
