//! One tagged field: its serde attribute, and the functions which that attribute names.

use crate::attributes::{self, Listed};
use crate::bounds::{inside_option, is_std_with_is_empty, parameters_in};
use crate::tags::{Empty, Form, Step, Tags};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Attribute, Error, Field, Generics, LitStr, Path, Result, Type, parse_quote};

/// What a field must know of its struct or enum.
pub struct Item {
    pub library: Path,
    pub name: Ident,
    pub generics: Generics,
    pub derives: Listed,
    pub serde: Listed,
}

/// Where a field is.
pub struct Place<'a> {
    pub item: &'a Item,
    /// The serde options of its variant.
    pub variant: &'a Listed,
    pub variant_cfgs: &'a TokenStream,
    /// Tells its functions from those of the other fields.
    pub number: usize,
    pub can_be_left_out: bool,
}

pub struct Rewrite {
    pub attribute: Attribute,
    pub functions: TokenStream,
    /// Whether the item's `Serialize` must be the one in `derive::writing`.
    pub needs_twin: bool,
}

impl Rewrite {
    pub fn new(field: &Field, tags: &Tags, place: &Place<'_>) -> Result<Self> {
        if !place.item.derives.has(&["Serialize", "Deserialize"]) {
            let message = "`#[usher]` must be above a derive of `Serialize` or `Deserialize`";
            return Err(Error::new(tags.span, message));
        }
        let library = &place.item.library;
        let declared = &field.ty;
        let projected = parse_quote!(<#declared as ::core::iter::IntoIterator>::Item);
        let mut builder = Builder {
            declared,
            ty: match tags.empty {
                Some(Empty::Absent) => inside_option(declared).unwrap_or(&projected),
                _ => declared,
            },
            needs_twin: false,
            tags,
            place,
            serde: Listed::new(&field.attrs, "serde"),
            private: quote!(#library::__private),
            options: Vec::new(),
            bounds: Vec::new(),
            functions: Vec::new(),
        };
        if builder.is_used("Serialize", "skip_serializing") {
            builder.writing()?;
        }
        if builder.is_used("Deserialize", "skip_deserializing") {
            builder.reading()?;
        }

        let Builder { mut options, bounds, functions, needs_twin, .. } = builder;
        if !bounds.is_empty() {
            options.push(quote!(bound(#(#bounds),*)));
        }
        let (predicates, variant_cfgs) = (&tags.predicates, place.variant_cfgs);
        let cfgs = attributes::cfgs(&field.attrs);
        let gate = quote!(#variant_cfgs #cfgs #(#[cfg(#predicates)])*);
        Ok(Self {
            attribute: attributes::when(predicates, quote!(serde(#(#options),*))),
            functions: quote!(#(#gate #[inline] #functions)*),
            needs_twin,
        })
    }
}

struct Builder<'a> {
    declared: &'a Type,
    /// What the form applies to: under `double_option`, the inner `Option`.
    ty: &'a Type,
    needs_twin: bool,
    tags: &'a Tags,
    place: &'a Place<'a>,
    /// The user's own options on the field.
    serde: Listed,
    /// The path of the library's module for generated code.
    private: TokenStream,
    options: Vec<TokenStream>,
    bounds: Vec<TokenStream>,
    functions: Vec<TokenStream>,
}

impl Builder<'_> {
    fn writing(&mut self) -> Result<()> {
        let (ty, tags, private) = (self.ty, self.tags, self.private.clone());
        let has_own_with = self.has_own_with("serialize_with")?;
        let needs = match &tags.form {
            _ if has_own_with => Vec::new(),
            None => vec![quote!(#ty: #private::Serialize)],
            Some(Form::Value(_)) => Vec::new(),
            Some(Form::Text) => {
                let shown = inside_option(ty).unwrap_or(ty);
                self.if_generic(quote!(#shown: ::core::fmt::Display))
            }
            Some(_) => self.if_generic(quote!(#ty: #private::ToBytes)),
        };
        let emptiness = quote!({
            use #private::{ByIsEmpty as _, ByIsNothing as _, ByNoRule as _, ByWriting as _};
            (&&&&#private::Ask(__field)).emptiness()
        });

        if self.place.can_be_left_out && !self.serde.has(&["skip_serializing_if"]) {
            self.skipping(&emptiness, &needs, has_own_with);
        }
        if has_own_with {
            return Ok(());
        }

        let (library, form) = (&self.place.item.library, self.form(quote!(__field), &quote!(&)));
        let decided = |method: TokenStream| match (&tags.form, tags.steps.is_empty()) {
            (None, true) => quote_spanned!(tags.span=> (#emptiness).#method(&#form, __to)),
            (None, false) => {
                let field = quote!(__field);
                quote_spanned! {tags.span=>
                    let (__emptiness, #field) = &(#emptiness).before_modifiers(#field, &__to);
                    __emptiness.#method(&#form, __to)
                }
            }
            _ => quote_spanned!(tags.span=> (#emptiness).before_form().#method(&#form, __to)),
        };
        let body = match tags.empty {
            None => quote_spanned!(tags.span=> #private::Serialize::serialize(&#form, __to)),
            Some(Empty::Null) => decided(quote!(null)),
            Some(Empty::Omit) if self.serde.has(&["flatten"]) => decided(quote!(omit_flat)),
            Some(Empty::Omit) if self.place.can_be_left_out => decided(quote!(omit)),
            Some(Empty::Omit) => {
                quote_spanned!(tags.span=> #library::omitempty::serialize(&#form, __to))
            }
            Some(Empty::Absent) => {
                let field = quote!(__field);
                quote_spanned! {tags.span=>
                    match #field {
                        ::core::option::Option::Some(#field) => {
                            #library::double_option::serialize_present(&#form, __to)
                        }
                        ::core::option::Option::None => #library::omit_always(__to),
                    }
                }
            }
        };
        let declared = self.declared;
        let name = self.function("serialize_with");
        // The parameter must have the hygiene of the body, which has the tag's.
        let to = Ident::new("__to", tags.span);
        self.functions.push(quote! {
            fn #name<__S: #private::Serializer>(__field: &#declared, #to: __S)
                -> #private::Result<__S::Ok, __S::Error>
            where #(#needs),*
            { #body }
        });
        let inferred = self.inferred("serialize", &quote!(#private::Serialize));
        self.bound("serialize", if tags.form.is_none() { inferred } else { needs });
        Ok(())
    }

    /// Sets `skip_serializing_if`, if a tag may leave the field out.
    fn skipping(&mut self, emptiness: &TokenStream, needs: &[TokenStream], has_own_with: bool) {
        let ty = self.ty;
        match self.tags.empty {
            Some(Empty::Absent) => {
                self.options.push(quote!(skip_serializing_if = "::core::option::Option::is_none"));
            }
            Some(Empty::Omit) => {
                let is_left_to_serde =
                    !cfg!(feature = "derive") || self.place.item.serde.has(&["remote", "into"]);
                let skips = match has_own_with || is_left_to_serde || is_std_with_is_empty(ty) {
                    true => quote!(skips_unwritten),
                    false => {
                        self.needs_twin = !self.serde.has(&["flatten"]);
                        quote!(skips)
                    }
                };
                let name = self.function("skip_serializing_if");
                self.functions.push(quote! {
                    fn #name(__field: &#ty) -> bool where #(#needs),* { (#emptiness).#skips() }
                });
            }
            _ => {}
        }
    }

    fn reading(&mut self) -> Result<()> {
        let (ty, tags, private) = (self.ty, self.tags, self.private.clone());
        let has_own_with = self.has_own_with("deserialize_with")?;
        let is_null = tags.empty == Some(Empty::Null);
        let is_doubled = tags.empty == Some(Empty::Absent);
        let needs_with = is_null || is_doubled || tags.changes_form();

        // A `with` would make an `Option` a required field.
        let stays_optional =
            needs_with && inside_option(ty).is_some() && !self.place.item.serde.has(&["default"]);
        let adds_default = (tags.empty == Some(Empty::Omit) || is_doubled || stays_optional)
            && self.place.can_be_left_out
            && !self.serde.has(&["default"]);
        if adds_default {
            // A bare `default` would ask `Default` of the `T` in a `Vec<T>`.
            let path = LitStr::new("::core::default::Default::default", tags.span);
            self.options.push(quote!(default = #path));
        }

        let mut needs = match &tags.form {
            None | Some(Form::Value(_)) => Vec::new(),
            Some(Form::Text) => {
                let parsed = inside_option(ty).unwrap_or(ty);
                self.if_generic(quote! {
                    #parsed: ::core::str::FromStr,
                    <#parsed as ::core::str::FromStr>::Err: ::core::fmt::Display
                })
            }
            Some(_) => self.if_generic(quote!(#ty: #private::FromBytes)),
        };
        if adds_default && !is_doubled || is_null {
            needs.extend(self.if_generic(quote!(#ty: ::core::default::Default)));
        }
        let mut bounds = needs.clone();
        if tags.form.is_none() && !has_own_with {
            bounds.extend(self.inferred("deserialize", &quote!(#private::Deserialize<'de>)));
            needs.push(quote!(#ty: #private::Deserialize<'de>));
        }
        self.bound("deserialize", bounds);
        if !needs_with {
            return Ok(());
        }

        let mut seed = self.form(quote!(#private::PhantomData::<#ty>), &quote!());
        if is_null {
            seed = quote_spanned!(tags.span=> #private::OrDefault(#seed));
        }
        let (name, declared) = (self.function("deserialize_with"), self.declared);
        let present = is_doubled.then(|| quote!(.map(::core::option::Option::Some)));
        self.functions.push(quote_spanned! {tags.span=>
            fn #name<'de, __D: #private::Deserializer<'de>>(__from: __D)
                -> #private::Result<#declared, __D::Error>
            where #(#needs),*
            { #private::DeserializeSeed::deserialize(#seed, __from) #present }
        });
        Ok(())
    }

    /// Wraps `field`, a reference to write or a seed to read, in the form and then the modifiers.
    fn form(&self, field: TokenStream, borrow: &TokenStream) -> TokenStream {
        let (ty, span, private) = (self.ty, self.tags.span, &self.private);
        let library = &self.place.item.library;
        let encoded = |codec| quote_spanned!(span=> #private::Encoded(#codec, #field));
        let form = self.tags.form.as_ref().map(|form| match form {
            Form::Value(value) => quote_spanned!(span=> #private::Exactly::<#ty>(#value)),
            Form::Text => quote_spanned!(span=> #private::Text::new(#field)),
            Form::Hex => encoded(quote!(#library::hex::Codec)),
            Form::Base64 => encoded(quote!(#library::base64::Codec)),
            Form::Bech32(prefix) => encoded(quote!(#private::Prefixed(#prefix))),
        });
        let form = form.map_or(field, |form| quote!(#borrow #form));
        match self.tags.steps.as_slice() {
            [] => form,
            [Step::String] => quote_spanned!(span=> #private::Quoted(#form)),
            steps => {
                let steps = steps.iter().map(|step| match step {
                    Step::String => quote!(#private::Step::String),
                    Step::Bare => quote!(#private::Step::Bare),
                    Step::Named(name) => quote!(#private::Step::Named(#name)),
                });
                quote_spanned!(span=> #private::Modified(&[#(#steps),*], #form))
            }
        }
    }

    /// Whether the trait `derive` is derived and covers this field.
    fn is_used(&self, derive: &str, skip: &str) -> bool {
        let skips = |serde: &Listed| serde.has(&["skip", skip]);
        self.place.item.derives.has(&[derive]) && !skips(&self.serde) && !skips(self.place.variant)
    }

    fn has_own_with(&self, option: &str) -> Result<bool> {
        let has_own = self.serde.has(&["with", option]);
        if has_own && (self.tags.changes_form() || self.tags.empty != Some(Empty::Omit)) {
            let message = "of usher's tags, only `omitempty` can go with serde's `with`";
            return Err(Error::new(self.tags.span, message));
        }
        Ok(has_own)
    }

    /// Sets serde's `option` to a new function, and gives that function's name.
    fn function(&mut self, option: &str) -> Ident {
        let Item { name: item, generics, .. } = self.place.item;
        let name = format_ident!("__usher_{option}_{}", self.place.number);
        let (_, arguments, _) = generics.split_for_impl();
        let arguments = arguments.as_turbofish();
        let (option, path) =
            (format_ident!("{option}"), quote!(#item #arguments::#name).to_string());
        self.options.push(quote!(#option = #path));
        name
    }

    fn if_generic(&self, predicate: TokenStream) -> Vec<TokenStream> {
        let is_generic = !parameters_in(self.ty, &self.place.item.generics).is_empty();
        Vec::from_iter(is_generic.then_some(predicate))
    }

    /// The bounds that serde would infer for a field with no `with`.
    fn inferred(&self, direction: &str, bound: &TokenStream) -> Vec<TokenStream> {
        if self.place.item.serde.has_bound(direction) || self.place.variant.has_bound(direction) {
            return Vec::new();
        }
        let parameters = parameters_in(self.ty, &self.place.item.generics);
        parameters.iter().map(|parameter| quote!(#parameter: #bound)).collect()
    }

    fn bound(&mut self, direction: &str, predicates: Vec<TokenStream>) {
        if !predicates.is_empty() && !self.serde.has_bound(direction) {
            let (direction, text) =
                (format_ident!("{direction}"), quote!(#(#predicates),*).to_string());
            self.bounds.push(quote!(#direction = #text));
        }
    }
}
