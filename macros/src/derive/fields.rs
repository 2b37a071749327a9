//! Generates the code that reads the fields of a struct or of a variant.

use super::Parts;
use super::header::Header;
use super::model::Field;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The library's `Shape` stores the number of fields in eleven bits.
const MOST_FIELDS: usize = (1 << 11) - 1;

/// The kinds of JSON value that the fields may be read from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Accepts {
    Object,
    Array,
    Either,
}

impl Parts<'_> {
    pub(super) fn read_struct(&mut self, fields: &[Field<'_>]) -> Option<TokenStream> {
        fields.iter().find(|field| field.is_flattened)?;
        let name = self.container.ident;
        self.read_fields(&quote!(#name), fields, Accepts::Object, format!("struct {name}"))
    }

    /// Returns an expression that reads `fields` from `__from` and constructs `path` with them, or
    /// `None` if serde's derive must do it.
    pub(super) fn read_fields(
        &mut self,
        path: &TokenStream,
        fields: &[Field<'_>],
        accepts: Accepts,
        expecting: String,
    ) -> Option<TokenStream> {
        let slots: Vec<_> =
            (0..fields.len()).map(|index| format_ident!("__field{index}")).collect();
        let read = || fields.iter().zip(&slots).filter(|(field, _)| !field.is_skipped);
        let (flattened, own): (Vec<_>, Vec<_>) = read().partition(|(field, _)| field.is_flattened);

        // A field's number is the index of its name in `NAMES`. Aliases come after all the names.
        let mut names: Vec<_> = own.iter().map(|(field, _)| &field.names[0]).collect();
        let (mut arms, mut finals) = (Vec::new(), Vec::new());
        for (index, (field, slot)) in own.iter().enumerate() {
            let aliases = names.len()..names.len() + field.names.len() - 1;
            names.extend(&field.names[1..]);
            let numbers = [index].into_iter().chain(aliases).map(Literal::usize_unsuffixed);
            let (name, seed, missing) = (&field.names[0], self.seed(field), self.missing(field));
            arms.push(quote!(#(#numbers)|* => __from.fill(&mut #slot, #name, #seed)?));
            finals.push(or_else(slot, &missing));
        }
        if accepts == Accepts::Array {
            names.clear();
        }
        let is_repeated = |(index, name)| names[..index].contains(name);
        if own.len() > MOST_FIELDS || names.iter().enumerate().any(is_repeated) {
            return None;
        }

        // The reader may request flattened fields early, in their order. The rest are read at the
        // end.
        let mut other = quote!({});
        for (index, (field, slot)) in flattened.iter().enumerate() {
            let (seed, is_last) = (self.seed(field), index + 1 == flattened.len());
            let read = match flattened.len() {
                1 => quote!(__from.flattened(#seed, true)?),
                _ => quote!(__hidden.flattened((&mut __from, #index), #seed, #is_last)?),
            };
            other = quote!(#slot = __usher::Some(#read));
            let is_asked = quote!(#slot.is_none() && __usher::FLATTENED - __number <= #index);
            arms.extend((!is_last).then(|| quote!(_ if #is_asked => #other)));
            finals.push(or_else(slot, &read));
        }
        let guesses = names.iter().zip(&own).enumerate().map(|(number, (name, (_, slot)))| {
            let number = Literal::usize_unsuffixed(number);
            quote!(#number if #slot.is_none() && __from.is_next(#number, #name) => #number)
        });
        let filled = read().map(|(_, slot)| slot);
        let types = read().map(|(field, _)| field.ty);
        let before = read().take_while(|(field, _)| !field.is_flattened).count();
        let members = fields.iter().zip(&slots).map(|(field, slot)| {
            let member = &field.member;
            let value = if field.is_skipped { self.missing(field) } else { quote!(#slot) };
            quote!(#member: #value)
        });

        let Header { de, value, .. } = self.header;
        let default =
            self.container.default.as_ref().map(|it| quote!(let __default: #value = #it;));
        let count = own.len();
        let least =
            own.iter().rposition(|(field, _)| field.default.is_none()).map_or(0, |it| it + 1);
        let takes_object = accepts != Accepts::Array;
        let takes_array = accepts != Accepts::Object && flattened.is_empty();
        let traits = [
            takes_object.then(|| quote!(.object())),
            takes_array.then(|| quote!(.array(#least))),
            self.container.denies_unknown.then(|| quote!(.denying())),
            (!flattened.is_empty()).then(|| quote!(.flattening(#before))),
        ];
        let (expecting, number) = (self.expecting(expecting), self.impls.len());
        let hidden = (!flattened.is_empty()).then(|| {
            // Keys are hidden only between flattened fields, so one such field needs no list of them.
            let name = if flattened.len() > 1 { quote!(__hidden) } else { quote!(_) };
            quote!(let #name = __usher::HiddenKeys::prepare::<Self, #number, __A>(&mut __from)?;)
        });
        let items = quote! {
            const EXPECTING: &'static __usher::str = #expecting;
            const NAMES: &'static [&'static __usher::str] = &[#(#names),*];
            const SHAPE: __usher::Shape = __usher::Shape::of(#count) #(#traits)*;

            #[inline]
            fn read<__A: __usher::FieldSource<#de>>(
                mut __from: __A,
            ) -> __usher::Result<#value, __A::Error> {
                #(let mut #filled: __usher::Option<#types> = __usher::None;)*
                #hidden
                let mut __guess: __usher::usize = 0;
                loop {
                    let __number: __usher::usize = match __guess {
                        #(#guesses,)*
                        _ => match __from.next_field()? {
                            __usher::Some(__number) => __number,
                            __usher::None => break,
                        },
                    };
                    __guess = __number.checked_add(1).unwrap_or(__guess);
                    match __number { #(#arms,)* _ => #other }
                }
                #default
                #(#finals)*
                __usher::Ok(#path { #(#members),* })
            }
        };
        self.implement(&quote!(Fields<#de, #number>), value, &items);
        let mirror_type = &self.header.mirror_type;
        Some(quote!(__usher::fields::<#mirror_type, #number, __D>(__from)))
    }

    /// An expression for the value of a field that is skipped, or is not in the input.
    pub(super) fn missing(&self, field: &Field<'_>) -> TokenStream {
        let (member, name) = (&field.member, &field.names[0]);
        match &field.default {
            Some(default) => quote!(#default),
            None if self.container.default.is_some() => quote!(__default.#member),
            None if field.with.is_some() => quote!(__usher::required::<_, __A::Error>(#name)?),
            None => quote!(__usher::missing::<_, __A::Error>(#name)?),
        }
    }

    /// Returns the seed that reads `field`.
    pub(super) fn seed(&mut self, field: &Field<'_>) -> TokenStream {
        let (ty, mirror_type) = (field.ty, &self.header.mirror_type);
        let Some(with) = &field.with else { return quote!(__usher::PhantomData::<#ty>) };
        let body = quote!(let __value = #with(__from)?; __usher::Ok(__value));
        let number = self.implement_with(ty, &body);
        quote!(__usher::with::<#mirror_type, #number>())
    }

    /// Implements `With` for a `ty` that `body` reads from `__from`, and returns the impl's number.
    pub(super) fn implement_with(&mut self, ty: &syn::Type, body: &TokenStream) -> usize {
        let (number, de) = (self.impls.len(), &self.header.de);
        let read = self.reader(&quote!(), &quote!(#ty), body);
        self.implement(&quote!(With<#de, #number>), &quote!(#ty), &read);
        number
    }

    /// Returns the method `read`, which takes the parameters `before` and then the deserializer
    /// `__from`.
    pub(super) fn reader(
        &self,
        before: &TokenStream,
        value: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let de = &self.header.de;
        quote! {
            #[inline]
            fn read<__D: __usher::Deserializer<#de>>(
                #before __from: __D,
            ) -> __usher::Result<#value, __D::Error> {
                #body
            }
        }
    }
}

fn or_else(slot: &syn::Ident, otherwise: &TokenStream) -> TokenStream {
    quote! {
        let #slot = match #slot { __usher::Some(__value) => __value, __usher::None => #otherwise };
    }
}
