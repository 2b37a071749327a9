//! Generates the code that reads the variants of an enum.

use super::Parts;
use super::fields::Accepts;
use super::header::Header;
use super::model::{Style, Variant};
use super::variant_filter::{needed, rules_out};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// serde's four representations of an enum.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tagging {
    External,
    Internal,
    Adjacent,
    Untagged,
}

impl Parts<'_> {
    pub(super) fn read_enum(&mut self, variants: &[Variant<'_>]) -> Option<TokenStream> {
        let tagging = match (&self.container.tag, &self.container.content) {
            (None, _) => Tagging::External,
            (Some(_), None) => Tagging::Internal,
            (Some(_), Some(_)) => Tagging::Adjacent,
        };
        let read = variants.iter().filter(|variant| !variant.is_skipped);
        let (untagged, tagged): (Vec<_>, Vec<_>) = read.partition(|variant| variant.is_untagged);
        if untagged.is_empty() {
            let flattens = self.container.fields().iter().any(|(field, _)| field.is_flattened);
            let buffers = tagging != Tagging::External || flattens;
            return (buffers && !tagged.is_empty()).then(|| self.read_tagged(&tagged, tagging))?;
        }

        let (mut names, mut arms) = (Vec::new(), Vec::new());
        let has_tagged = !tagged.is_empty();
        if has_tagged {
            names.push("the tagged variants".to_owned());
            arms.push(self.read_tagged(&tagged, tagging)?);
        }
        // The last variant is tried in any case.
        let others = &untagged[..untagged.len() - 1];
        let minds_keys = others.iter().any(|variant| needed(variant).next().is_some());
        let numbers = (arms.len()..arms.len() + others.len()).map(Literal::usize_unsuffixed);
        let tests = others.iter().map(|variant| rules_out(variant));
        for variant in &untagged {
            names.push(variant.ident.to_string());
            arms.push(self.read_variant(variant, Tagging::Untagged)?);
        }
        let name = self.container.ident;
        let message =
            self.expecting(format!("data did not match any variant of untagged enum {name}"));
        let read = self.read_by_number(&arms);
        let Header { de, value, mirror_type, .. } = self.header;
        let items = quote! {
            const MESSAGE: &'static __usher::str = #message;
            const NAMES: &'static [&'static __usher::str] = &[#(#names),*];
            const FIRST_IS_TAGGED: __usher::bool = #has_tagged;
            const MINDS_KEYS: __usher::bool = #minds_keys;

            #[inline]
            fn rules_out<__E: __usher::Error>(
                __number: __usher::usize,
                __lookahead: __usher::Lookahead,
            ) -> __usher::bool {
                match __number { #(#numbers => #tests,)* _ => false }
            }

            #read
        };
        self.implement(&quote!(Untagged<#de>), value, &items);
        Some(quote!(__usher::untagged::<#mirror_type, __D>(__from)))
    }

    fn read_tagged(&mut self, variants: &[&Variant<'_>], tagging: Tagging) -> Option<TokenStream> {
        let (catch_all, variants): (Vec<&Variant<'_>>, Vec<_>) =
            variants.iter().partition(|it| it.tags.is_other);
        let arms: Option<Vec<_>> =
            variants.iter().map(|it| self.read_variant(it, tagging)).collect();
        let read = self.read_by_number(&arms?);
        let read_other = match catch_all.first() {
            Some(variant) => Some(self.read_variant(variant, Tagging::Untagged)?),
            None => None,
        };

        let (mut names, mut numbers, mut bare) = (Vec::new(), Vec::new(), Vec::new());
        let (mut literals, mut literal_texts) = (Vec::new(), Vec::new());
        for (number, variant) in variants.iter().enumerate() {
            let number = Literal::usize_unsuffixed(number);
            // Names are in the order in which serde lists them. The first variant with a name keeps
            // it.
            let is_own = |name: &&String| variant.tags.tag.is_none() && !names.contains(name);
            let mut own: Vec<_> = variant.names.iter().filter(is_own).collect();
            // After a mistake that is reported elsewhere, a literal may be repeated.
            if let Some(tag) =
                variant.tags.tag.filter(|it| !literal_texts.contains(&it.to_string()))
            {
                literals.push(quote!(#tag => __usher::Some(#number)));
                literal_texts.push(tag.to_string());
            }
            own.sort();
            numbers.extend(own.iter().map(|name| quote!(#name => __usher::Some(#number))));
            names.extend(own);
            bare.extend(self.without_content(variant, tagging).map(|it| quote!(#number => #it)));
        }
        let number_of = |is_it: fn(&Variant<'_>) -> bool| match variants
            .iter()
            .chain(&catch_all)
            .position(|variant| is_it(variant))
        {
            Some(number) => quote!(__usher::Some(#number)),
            None => quote!(__usher::None),
        };
        let (other, default) = (number_of(|it| it.is_other), number_of(|it| it.tags.is_default));
        let shares_tag = variants.iter().any(|variant| {
            variant.style == Style::Newtype
                || variant.with.is_some()
                || variant.fields.iter().any(|field| field.is_flattened)
        });
        let (container, count) = (self.container, variants.len());
        let (keys, denies) =
            (container.tag.iter().chain(&container.content), container.denies_unknown);
        let (function, representation) = match tagging {
            Tagging::Internal => (quote!(internally_tagged), "internally tagged enum"),
            Tagging::Adjacent => (quote!(adjacently_tagged), "adjacently tagged enum"),
            _ => (quote!(externally_tagged), "enum"),
        };
        let function = if read_other.is_some() { quote!(tagged_or_other) } else { function };
        let expecting = self.expecting(format!("{representation} {}", container.ident));
        let name = container.renamed.clone().unwrap_or_else(|| container.ident.to_string());
        let Header { de, value, mirror_type, .. } = self.header;
        let without_content = (!bare.is_empty()).then(|| {
            quote! {
                fn without_content<__E: __usher::Error>(
                    __number: __usher::usize,
                ) -> __usher::Option<__usher::Result<#value, __E>> {
                    __usher::Some(match __number { #(#bare,)* _ => return __usher::None })
                }
            }
        });
        let takes_any_tag = !literals.is_empty();
        let number_of_literal = takes_any_tag.then(|| {
            quote! {
                #[inline]
                fn number_of_literal(__tag: __usher::TagLiteral) -> __usher::Option<__usher::usize> {
                    match __tag { #(#literals,)* _ => __usher::None }
                }
            }
        });
        let read_other = read_other.map(|read| {
            quote! {
                fn read_other<__D: __usher::Deserializer<#de>>(
                    __from: __D,
                ) -> __usher::Result<#value, __D::Error> {
                    #read
                }
            }
        });
        let items = quote! {
            const NAME: &'static __usher::str = #name;
            const EXPECTING: &'static __usher::str = #expecting;
            const KEYS: &'static [&'static __usher::str] = &[#(#keys),*];
            const NAMES: &'static [&'static __usher::str] = &[#(#literal_texts,)* #(#names),*];
            const COUNT: __usher::usize = #count;
            const OTHER: __usher::Option<__usher::usize> = #other;
            const DENIES_UNKNOWN: __usher::bool = #denies;
            const DEFAULT: __usher::Option<__usher::usize> = #default;
            const TAKES_ANY_TAG: __usher::bool = #takes_any_tag;
            const SHARES_TAG: __usher::bool = #shares_tag;

            #[inline]
            fn number_of(__name: &__usher::str) -> __usher::Option<__usher::usize> {
                match __name { #(#numbers,)* _ => __usher::None }
            }

            #number_of_literal
            #read
            #read_other
            #without_content
        };
        self.implement(&quote!(Tagged<#de>), value, &items);
        Some(quote!(__usher::#function::<#mirror_type, __D>(__from)))
    }

    /// Returns the method that runs the arm with a given number.
    fn read_by_number(&self, arms: &[TokenStream]) -> TokenStream {
        let numbers = (1..arms.len()).map(|next| Literal::usize_unsuffixed(next - 1));
        let body = match arms.split_last() {
            Some((last, numbered)) => {
                quote!(match __number { #(#numbers => #numbered,)* _ => #last })
            }
            // The only variant is the one for unknown tags.
            None => quote!(<Self as __usher::Tagged<'_>>::read_other(__from)),
        };
        self.reader(&quote!(__number: __usher::usize,), &self.header.value, &body)
    }

    /// Returns an expression that reads the variant's content from `__from`.
    fn read_variant(&mut self, variant: &Variant<'_>, tagging: Tagging) -> Option<TokenStream> {
        let (owner, name) = (self.container.ident, variant.ident);
        let path = quote!(#owner::#name);
        if let Some(with) = &variant.with {
            let slots: Vec<_> =
                (0..variant.fields.len()).map(|it| format_ident!("__field{it}")).collect();
            let members = variant.fields.iter().map(|field| &field.member);
            let types = variant.fields.iter().map(|field| field.ty);
            let (pattern, ty) = match slots.len() {
                1 => (quote!(#(#slots)*), quote!(#(#types)*)),
                _ => (quote!((#(#slots),*)), quote!((#(#types),*))),
            };
            let make = quote!(|#pattern: #ty| #path { #(#members: #slots),* });
            return Some(quote!(__usher::Result::map(#with(__from), #make)));
        }
        if let Some(unit) = self.unit(variant) {
            let expecting = format!("unit variant {owner}::{name}");
            let read = match tagging {
                Tagging::Internal => quote!(__usher::no_fields(__from)),
                _ => quote!(__usher::null(__from, #expecting)),
            };
            return Some(quote!(__usher::Result::map(#read, |()| #unit)));
        }
        let (accepts, style) = match (variant.style, tagging) {
            (Style::Newtype, _) => {
                let (ty, with) = (variant.fields[0].ty, variant.fields[0].with.clone());
                let read = with.unwrap_or(quote!(<#ty as __usher::Deserialize>::deserialize));
                return Some(quote!(__usher::Result::<#ty, _>::map(#read(__from), #path)));
            }
            (Style::Struct, Tagging::External | Tagging::Internal) => (Accepts::Either, "struct"),
            (Style::Struct, _) => (Accepts::Object, "struct"),
            _ => (Accepts::Array, "tuple"),
        };
        self.read_fields(
            &path,
            &variant.fields,
            accepts,
            format!("{style} variant {owner}::{name}"),
        )
    }

    /// Returns the variant's value, if it is a unit or its one field is skipped.
    fn unit(&self, variant: &Variant<'_>) -> Option<TokenStream> {
        let (owner, name) = (self.container.ident, variant.ident);
        match (variant.style, &variant.fields[..]) {
            (Style::Unit, _) => Some(quote!(#owner::#name)),
            (Style::Newtype, [field]) if field.is_skipped => {
                let default = self.missing(field);
                Some(quote!(#owner::#name(#default)))
            }
            _ => None,
        }
    }

    /// Returns the result of reading the variant from its name alone, if that is enough.
    fn without_content(&self, variant: &Variant<'_>, tagging: Tagging) -> Option<TokenStream> {
        let (owner, name, content) = (self.container.ident, variant.ident, &self.container.content);
        let unit = || self.unit(variant).map(|unit| quote!(__usher::Ok(#unit)));
        match (tagging, variant.style, &variant.with) {
            (Tagging::External, _, None) | (Tagging::Adjacent, Style::Unit, _) => unit(),
            (Tagging::Adjacent, Style::Newtype, None) => {
                Some(quote!(__usher::Result::map(__usher::missing(#content), #owner::#name)))
            }
            _ => None,
        }
    }
}
