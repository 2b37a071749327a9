//! Rewriting one field's tags as serde attributes, and generating the functions that those name.

mod default;
mod reading;
mod schema;
mod writing;

use crate::attributes::{self, Listed};
use crate::bounds::{identifiers_in, inside_option, parameters_in};
use crate::derive::{self, Options};
use crate::tags::{Empty, Form, Step, Tags};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Attribute, DeriveInput, Error, Field, GenericParam, Generics, LitStr, Member};
use syn::{Path, Result, Type, parse_quote};

/// What a field must know of its struct or enum.
pub struct Item {
    pub library: Path,
    pub name: Ident,
    pub generics: Generics,
    pub serde: Listed,
    pub attributes: Vec<Attribute>,
    /// Whether schemars derives a schema from its fields.
    pub has_schema: bool,
    /// See [`schema::hides_default`](crate::schema::hides_default).
    pub hides_default_from_schema: bool,
    derives: Listed,
    /// Whether our derive can take the place of serde's `Serialize`.
    can_swap_serialize: bool,
}

impl Item {
    pub fn new(input: &DeriveInput, library: Path) -> Self {
        Self {
            library,
            name: input.ident.clone(),
            generics: input.generics.clone(),
            serde: Listed::new(&input.attrs, "serde"),
            attributes: input.attrs.clone(),
            has_schema: crate::schema::is_derived(input),
            hides_default_from_schema: crate::schema::hides_default(input),
            derives: Listed::new(&input.attrs, "derive"),
            can_swap_serialize: derive::can_swap_serialize(input),
        }
    }
}

/// The context of a field within its item.
pub struct Place<'a> {
    pub item: &'a Item,
    /// The attributes of its variant.
    pub variant: &'a [Attribute],
    /// The keys of the fields beside it that are not flattened.
    pub own_keys: &'a [String],
    pub member: Member,
    /// A number that makes the names of this field's functions unique.
    pub number: usize,
    pub can_be_left_out: bool,
}

/// The code that the fields of an item need beside it.
#[derive(Default)]
pub struct Generated {
    /// Associated functions of the item.
    pub functions: TokenStream,
    /// Type aliases, for field types that cannot be spelled in a string, and impls for the schema.
    pub items: TokenStream,
    /// Whether the item's `Serialize` must be the one in `derive::writing`.
    pub needs_own_derive: bool,
    /// The first tag that a derived schema must describe.
    pub changes_schema: Option<Span>,
}

/// Adds to `field` the serde attribute that stands for its `tags`.
pub fn rewrite(
    field: &mut Field,
    tags: Option<&Tags>,
    place: &Place<'_>,
    out: &mut Generated,
) -> Result<()> {
    if let Some(tags) = tags
        && !place.item.derives.has(&["Serialize", "Deserialize"])
    {
        let message = "`#[usher]` must be above a derive of `Serialize` or `Deserialize`";
        return Err(Error::new(tags.location, message));
    }
    let no_tags = Tags::none();
    let (library, declared) = (&place.item.library, &field.ty);
    let projected = parse_quote!(<#declared as ::core::iter::IntoIterator>::Item);
    let mut builder = Builder {
        field,
        ty: match tags.and_then(|tags| tags.empty) {
            Some(Empty::Absent) => inside_option(declared).unwrap_or(&projected),
            _ => declared,
        },
        tags: tags.unwrap_or(&no_tags),
        place,
        serde: Listed::new(&field.attrs, "serde"),
        variant: Listed::new(place.variant, "serde"),
        private: quote!(#library::__private),
        options: Vec::new(),
        bounds: Vec::new(),
        functions: Vec::new(),
        items: Vec::new(),
        needs_own_derive: false,
        adds_default: false,
    };
    if tags.is_some() {
        builder.apply(Direction::Write, Builder::writing)?;
        builder.apply(Direction::Read, Builder::reading)?;
    } else if builder.is_used(Direction::Write) && builder.is_omit_always() {
        builder.writing()?;
    }

    let schema = builder.schema_options()?;
    let changes_schema = tags.filter(|_| builder.has_derived_schema()).map(|it| it.location);
    out.changes_schema = out.changes_schema.or(changes_schema);
    let Builder { mut options, bounds, functions, items, needs_own_derive, .. } = builder;
    let cfgs = [attributes::cfgs(place.variant), attributes::cfgs(&field.attrs)];
    let cfgs = quote!(#(#cfgs)*);
    out.functions.extend(quote!(#(#cfgs #[inline] #functions)*));
    out.items.extend(quote!(#(#cfgs #items)*));
    out.needs_own_derive |= needs_own_derive;
    options.extend((!bounds.is_empty()).then(|| quote!(bound(#(#bounds),*))));
    field.attrs.extend((!options.is_empty()).then(|| parse_quote!(#[serde(#(#options),*)])));
    field.attrs.extend((!schema.is_empty()).then(|| parse_quote!(#[schemars(#(#schema),*)])));
    Ok(())
}

/// Serializing or deserializing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Write,
    Read,
}

impl Direction {
    fn derive(self) -> &'static str {
        if self == Self::Write { "Serialize" } else { "Deserialize" }
    }

    /// Returns the direction's name in `bound(...)`.
    fn verb(self) -> &'static str {
        if self == Self::Write { "serialize" } else { "deserialize" }
    }

    fn skip_option(self) -> &'static str {
        if self == Self::Write { "skip_serializing" } else { "skip_deserializing" }
    }
}

/// Collects the serde options and the functions of one field.
struct Builder<'a> {
    field: &'a Field,
    /// The type that the tags apply to: under `double_option`, the inner `Option`.
    ty: &'a Type,
    tags: &'a Tags,
    place: &'a Place<'a>,
    /// The user's own serde options on the field, and on its variant.
    serde: Listed,
    variant: Listed,
    /// The path of the library's module for generated code.
    private: TokenStream,
    options: Vec<TokenStream>,
    bounds: Vec<TokenStream>,
    functions: Vec<TokenStream>,
    items: Vec<TokenStream>,
    needs_own_derive: bool,
    /// Whether `options` has a `default`.
    adds_default: bool,
}

impl Builder<'_> {
    /// Applies the tags in one direction. If that trait is not derived here, generates a check that
    /// the item does not have it from elsewhere, as such an impl would ignore the tags.
    fn apply(&mut self, direction: Direction, build: fn(&mut Self) -> Result<()>) -> Result<()> {
        if self.is_used(direction) {
            return build(self);
        }
        let only_omits = self.tags.empty == Some(Empty::Omit) && !self.tags.changes_form();
        if only_omits || self.is_skipped(direction) {
            return Ok(());
        }
        let (private, parameters) = (&self.private, self.place.item.generics.type_params());
        let parameters = parameters.map(|parameter| &parameter.ident);
        let (method, bound) = match direction {
            Direction::Write => (quote!(writing), quote!(#private::Serialize)),
            Direction::Read => (quote!(reading), quote!(for<'__de> #private::Deserialize<'__de>)),
        };
        let name = format_ident!("__usher_check_{}_{}", direction.verb(), self.place.number);
        let check = quote_spanned!(self.tags.span=> #private::require_tags(__impls.#method()));
        self.functions.push(quote! {
            fn #name() where #(#parameters: #bound),* {
                use #private::NotImplemented as _;
                let __impls = #private::ImplsOf::<Self>(#private::PhantomData);
                #check;
            }
        });
        Ok(())
    }

    /// Wraps `field`, a reference to write or a seed to read, in the form and then the modifiers.
    fn form(&self, field: TokenStream, borrow: &TokenStream) -> TokenStream {
        let (span, private) = (self.tags.span, &self.private);
        let form = self.unmodified_form(&field).map_or(field, |form| quote!(#borrow #form));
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

    /// Wraps `field` in the form alone, if the tags give one.
    fn unmodified_form(&self, field: &TokenStream) -> Option<TokenStream> {
        let (ty, span, private) = (self.ty, self.tags.span, &self.private);
        let library = &self.place.item.library;
        let encoded = |codec| quote_spanned!(span=> #private::Encoded(#codec, #field));
        Some(match self.tags.form.as_ref()? {
            Form::Value(value) => quote_spanned!(span=> #private::Exactly::<#ty>(#value)),
            Form::Text => quote_spanned!(span=> #private::Text::new(#field)),
            Form::Hex => encoded(quote!(#library::hex::Codec)),
            Form::Base64 => encoded(quote!(#library::base64::Codec)),
            Form::HexPrefixed => encoded(quote!(#library::hex_prefixed::Codec)),
            Form::Bech32(prefix) => {
                encoded(quote!(#private::Prefixed(#prefix, #private::Bech32Checksum::Bech32)))
            }
            Form::Bech32m(prefix) => {
                encoded(quote!(#private::Prefixed(#prefix, #private::Bech32Checksum::Bech32m)))
            }
        })
    }

    /// Returns whether the trait of this direction is derived and covers the field.
    fn is_used(&self, direction: Direction) -> bool {
        self.place.item.derives.has(&[direction.derive()]) && !self.is_skipped(direction)
    }

    fn is_skipped(&self, direction: Direction) -> bool {
        [&self.serde, &self.variant]
            .iter()
            .any(|serde| serde.has(&["skip", direction.skip_option()]))
    }

    fn has_own_with(&self, option: &str) -> Result<bool> {
        let has_own = self.serde.has(&["with", option]);
        if has_own && (self.tags.changes_form() || self.tags.empty != Some(Empty::Omit)) {
            let message = "of usher's tags, only `omitempty` can go with serde's `with`";
            return Err(Error::new(self.tags.location, message));
        }
        Ok(has_own)
    }

    /// Returns the serde options of the field, of its variant and of its item, for reading.
    fn reading_options(&self) -> [Options; 3] {
        [&self.field.attrs[..], self.place.variant, &self.place.item.attributes]
            .map(Options::for_reading)
    }

    /// Sets serde's `option` to a new function, and returns that function's name.
    fn function(&mut self, option: &str) -> Ident {
        // The derive recognizes `nullempty` by the function's name, as it does the module.
        let mark = if self.tags.empty == Some(Empty::Null) { "_nullempty" } else { "" };
        let name = format_ident!("__usher_{option}{mark}_{}", self.place.number);
        let (option, path) = (format_ident!("{option}"), self.item_path());
        let path = self.string(&quote!(#path::#name));
        self.options.push(quote!(#option = #path));
        name
    }

    /// Returns the item with its generic arguments, as a type or the start of a path.
    fn item_path(&self) -> TokenStream {
        let Item { name, generics, .. } = self.place.item;
        let (_, arguments, _) = generics.split_for_impl();
        let arguments = arguments.as_turbofish();
        quote!(#name #arguments)
    }

    /// `code` as the string of a serde option. serde names its variables with the hygiene of such a
    /// string, so that must be the hygiene of its derive.
    fn string(&self, code: &TokenStream) -> LitStr {
        let derives = self.place.item.derives.iter().filter_map(|it| it.path().segments.last());
        let mut serdes =
            derives.filter(|last| last.ident == "Serialize" || last.ident == "Deserialize");
        let span = serdes.next().map_or(self.tags.span, |last| last.ident.span());
        LitStr::new(&code.to_string(), span.located_at(self.tags.span))
    }

    fn is_generic(&self) -> bool {
        !parameters_in(self.ty, &self.place.item.generics).is_empty()
    }

    /// `ty: bound`, if the field's type has a type parameter.
    fn if_generic(&mut self, ty: &Type, bound: &TokenStream) -> Vec<TokenStream> {
        if !self.is_generic() {
            return Vec::new();
        }
        let ty = self.spelled(ty);
        vec![quote!(#ty: #bound)]
    }

    /// `ty` in a form that survives being put in a string, which `$crate` does not.
    fn spelled(&mut self, ty: &Type) -> TokenStream {
        let (item, used) = (self.place.item, identifiers_in(ty.to_token_stream()));
        if !used.iter().any(|name| name == "$crate") {
            return quote!(#ty);
        }
        let mut generics = item.generics.clone();
        let is_used = |parameter: &GenericParam| !matches!(parameter, GenericParam::Type(it) if !used.contains(&it.ident));
        generics.params = generics.params.into_iter().filter(is_used).collect();
        generics.type_params_mut().for_each(|parameter| parameter.bounds.clear());
        generics.lifetimes_mut().for_each(|parameter| parameter.bounds.clear());
        let (parameters, arguments, _) = generics.split_for_impl();
        let name = format_ident!("__Usher{}{}x{}", item.name, self.place.number, self.items.len());
        self.items.push(quote!(type #name #parameters = #ty;));
        quote!(#name #arguments)
    }

    /// The bounds that serde would infer for a field with no `with`.
    fn inferred(&self, direction: Direction, bound: &TokenStream) -> Vec<TokenStream> {
        if self.place.item.serde.has_bound(direction.verb())
            || self.variant.has_bound(direction.verb())
        {
            return Vec::new();
        }
        let parameters = parameters_in(self.ty, &self.place.item.generics);
        parameters.iter().map(|parameter| quote!(#parameter: #bound)).collect()
    }

    fn bound(&mut self, direction: Direction, predicates: &[TokenStream]) {
        if !predicates.is_empty() && !self.serde.has_bound(direction.verb()) {
            let (verb, text) =
                (format_ident!("{}", direction.verb()), self.string(&quote!(#(#predicates),*)));
            self.bounds.push(quote!(#verb = #text));
        }
    }
}
