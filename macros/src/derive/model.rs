//! What an item's serde attributes say about reading it.
//!
//! Nothing is rejected here: serde's derive sees the same attributes on the mirror type, and
//! reports any mistake in them.

use super::case::Case;
use super::types;
use crate::attributes::{self, Listed};
use crate::variant_tags::VariantTags;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Expr, ExprPath, Ident, Lifetime, Lit, LitStr, Member};
use syn::{Meta, Token, Type, WherePredicate};

/// Every option that serde is known to have. An item with any other is left to serde.
const KNOWN: &str = "alias borrow bound content crate default deny_unknown_fields deserialize_with \
    expecting flatten into other rename rename_all rename_all_fields serialize_with skip \
    skip_deserializing skip_serializing skip_serializing_if tag untagged with";

/// A struct or an enum, with the container options that affect reading.
pub struct Container<'a> {
    pub ident: &'a Ident,
    pub renamed: Option<String>,
    pub expecting: Option<String>,
    pub tag: Option<String>,
    pub content: Option<String>,
    pub denies_unknown: bool,
    pub default: Option<Fallback>,
    pub bound: Option<Vec<WherePredicate>>,
    pub body: Body<'a>,
    pub is_understood: bool,
}

/// The fields of a struct, or the variants of an enum.
pub enum Body<'a> {
    Struct(Vec<Field<'a>>),
    Enum(Vec<Variant<'a>>),
}

/// A variant, with the options that affect reading.
pub struct Variant<'a> {
    pub ident: &'a Ident,
    /// The name, and then the aliases.
    pub names: Vec<String>,
    pub style: Style,
    pub fields: Vec<Field<'a>>,
    pub with: Option<TokenStream>,
    pub bound: Option<Vec<WherePredicate>>,
    pub is_skipped: bool,
    pub is_other: bool,
    pub is_untagged: bool,
    pub tags: VariantTags,
}

/// The form of a variant's fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Unit,
    Newtype,
    Tuple,
    Struct,
}

/// A field, with the options that affect reading.
pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
    /// The name, and then the aliases.
    pub names: Vec<String>,
    pub with: Option<TokenStream>,
    pub default: Option<Fallback>,
    pub bound: Option<Vec<WherePredicate>>,
    pub borrowed: Vec<Lifetime>,
    pub is_skipped: bool,
    pub is_flattened: bool,
}

/// Where the value of something that is missing comes from.
pub enum Fallback {
    Trait,
    Function(ExprPath),
}

impl ToTokens for Fallback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Trait => quote!(__usher::Default::default()),
            Self::Function(path) => quote!(#path()),
        });
    }
}

impl<'a> Container<'a> {
    pub fn parse(input: &'a DeriveInput) -> Self {
        let options = Options::for_reading(&input.attrs);
        let default = options.default();
        let body = match &input.data {
            Data::Enum(data) => {
                Body::Enum(data.variants.iter().map(|it| Variant::parse(it, &options)).collect())
            }
            Data::Struct(data) => {
                let owner = Owner { case: options.case("rename_all"), options: &options };
                Body::Struct(Field::parse_all(&data.fields, &owner))
            }
            Data::Union(_) => Body::Struct(Vec::new()),
        };
        let is_understood = attributes::everywhere(input)
            .all(|attributes| Listed::new(attributes, "serde").iter().all(is_known));
        Self {
            ident: &input.ident,
            renamed: options.text("rename"),
            expecting: options.text("expecting"),
            tag: options.text("tag"),
            content: options.text("content"),
            denies_unknown: options.has("deny_unknown_fields"),
            default,
            bound: options.bound(),
            body,
            is_understood,
        }
    }

    /// Returns each field, with its variant if it has one.
    pub fn fields(&self) -> Vec<(&Field<'a>, Option<&Variant<'a>>)> {
        match &self.body {
            Body::Struct(fields) => fields.iter().map(|field| (field, None)).collect(),
            Body::Enum(variants) => (variants.iter())
                .flat_map(|variant| variant.fields.iter().map(move |field| (field, Some(variant))))
                .collect(),
        }
    }
}

impl<'a> Variant<'a> {
    fn parse(variant: &'a syn::Variant, container: &Options) -> Self {
        let options = Options::for_reading(&variant.attrs);
        let case = options.case_of_fields(container);
        Self {
            ident: &variant.ident,
            names: options.variant_names(variant, container),
            style: match &variant.fields {
                syn::Fields::Unit => Style::Unit,
                syn::Fields::Named(_) => Style::Struct,
                fields if fields.len() == 1 => Style::Newtype,
                _ => Style::Tuple,
            },
            fields: Field::parse_all(&variant.fields, &Owner { case, options: &options }),
            with: options.with(),
            bound: options.bound(),
            is_skipped: options.skips(),
            is_other: options.has("other"),
            is_untagged: options.has("untagged") || container.has("untagged"),
            tags: VariantTags::of(&variant.attrs),
        }
    }
}

/// The struct or the variant that a field is in.
struct Owner<'a> {
    case: Option<Case>,
    options: &'a Options,
}

impl<'a> Field<'a> {
    fn parse_all(fields: &'a syn::Fields, owner: &Owner<'_>) -> Vec<Self> {
        fields
            .iter()
            .zip(fields.members())
            .map(|(it, member)| Self::parse(it, member, owner))
            .collect()
    }

    fn parse(field: &'a syn::Field, member: Member, owner: &Owner<'_>) -> Self {
        let (options, ty) = (Options::for_reading(&field.attrs), &field.ty);
        let is_skipped = options.skips();
        let needs_default = is_skipped && !owner.options.has("default");
        let borrower = [&options, owner.options].into_iter().find(|it| it.has("borrow"));
        let borrowed = match borrower.and_then(|it| it.literals("borrow").pop()) {
            Some(listed) => separated::<Lifetime, Token![+]>(&listed),
            None if borrower.is_some() || types::always_borrows(ty) => types::lifetimes_in(ty),
            None => Vec::new(),
        };
        Self {
            member,
            ty,
            names: options.field_names(field, owner.case),
            with: options.with().or_else(|| {
                let (seed, _) = borrower.and(types::borrowing_seed(ty, &quote!(__usher)))?;
                Some(quote!(#seed::read))
            }),
            default: options.default().or(needs_default.then_some(Fallback::Trait)),
            bound: options.bound(),
            borrowed,
            is_skipped,
            is_flattened: options.has("flatten") && !is_skipped,
        }
    }
}

/// The options in the `serde` attributes of one item, variant or field.
pub struct Options(
    Listed,
    /// The direction in which they are read: `serialize` or `deserialize`.
    &'static str,
);

impl Options {
    pub fn for_reading(attributes: &[Attribute]) -> Self {
        Self(Listed::new(attributes, "serde"), "deserialize")
    }

    pub fn for_writing(attributes: &[Attribute]) -> Self {
        Self(Listed::new(attributes, "serde"), "serialize")
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.has(&[name])
    }

    pub fn skips(&self) -> bool {
        self.0.has(&[
            "skip",
            if self.1 == "serialize" { "skip_serializing" } else { "skip_deserializing" },
        ])
    }

    /// Returns the name and the aliases of the variant that has these options.
    pub fn variant_names(&self, variant: &syn::Variant, container: &Self) -> Vec<String> {
        let name = variant.ident.unraw().to_string();
        self.names(container.case("rename_all").map_or(name.clone(), |case| case.of_variant(&name)))
    }

    /// Returns the name and the aliases of the field that has these options.
    pub fn field_names(&self, field: &syn::Field, case: Option<Case>) -> Vec<String> {
        let name = field.ident.as_ref().map(|ident| ident.unraw().to_string()).unwrap_or_default();
        self.names(case.map_or(name.clone(), |case| case.of_field(&name)))
    }

    /// Returns the case of the fields of the struct or the variant that has these options.
    pub fn case_of_fields(&self, container: &Self) -> Option<Case> {
        self.case("rename_all").or(container.case("rename_all_fields"))
    }

    /// Returns the strings of `name = "..."` and of `name(direction = "...")`.
    fn literals(&self, name: &str) -> Vec<LitStr> {
        let named = self.0.iter().filter(|option| option.path().is_ident(name));
        let for_direction = |option: &Meta| match option {
            Meta::List(_) => (attributes::list(option).into_iter())
                .filter(|inner| inner.path().is_ident(self.1))
                .collect(),
            _ => vec![option.clone()],
        };
        named
            .flat_map(for_direction)
            .filter_map(|it| string(&it.require_name_value().ok()?.value))
            .collect()
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.literals(name).first().map(LitStr::value)
    }

    fn path(&self, name: &str) -> Option<ExprPath> {
        self.literals(name).first()?.parse().ok()
    }

    fn case(&self, name: &str) -> Option<Case> {
        Case::named(&self.text(name)?)
    }

    fn names(&self, usual: String) -> Vec<String> {
        let mut names = vec![self.text("rename").unwrap_or(usual)];
        for alias in self.literals("rename").iter().chain(&self.literals("alias")) {
            if !names.contains(&alias.value()) {
                names.push(alias.value());
            }
        }
        names
    }

    /// Returns the function that `with` or its form for this direction names.
    pub fn with(&self) -> Option<TokenStream> {
        let in_module = || self.literals("with").pop().zip(self.path("with"));
        self.path(&format!("{}_with", self.1)).map(|path| quote!(#path)).or_else(|| {
            let (literal, module) = in_module()?;
            let function = Ident::new(self.1, literal.span());
            Some(quote!(#module::#function))
        })
    }

    pub fn default(&self) -> Option<Fallback> {
        self.has("default")
            .then(|| self.path("default").map_or(Fallback::Trait, Fallback::Function))
    }

    pub fn bound(&self) -> Option<Vec<WherePredicate>> {
        self.literals("bound").first().map(separated::<_, Token![,]>)
    }
}

/// Returns whether `option` has a known name, and only values of a known form.
fn is_known(option: &Meta) -> bool {
    let is_style =
        option.path().is_ident("rename_all") || option.path().is_ident("rename_all_fields");
    let is_known_value = |meta: &Meta| {
        let value = meta.require_name_value().ok().and_then(|meta| string(&meta.value));
        value.is_some_and(|value| !is_style || Case::named(&value.value()).is_some())
    };
    KNOWN.split(' ').any(|name| option.path().is_ident(name))
        && match option {
            Meta::Path(_) => true,
            Meta::NameValue(_) => is_known_value(option),
            Meta::List(_) => {
                let inside = attributes::list(option);
                !inside.is_empty() && inside.iter().all(is_known_value)
            }
        }
}

/// Returns the string that `value` is, also when a macro's parameter has put it in a group.
pub fn string(value: &Expr) -> Option<LitStr> {
    match value {
        Expr::Group(group) => string(&group.expr),
        Expr::Lit(syn::ExprLit { lit: Lit::Str(literal), .. }) => Some(literal.clone()),
        _ => None,
    }
}

fn separated<T: Parse, Separator: Parse>(literal: &LitStr) -> Vec<T> {
    let parsed = literal.parse_with(Punctuated::<T, Separator>::parse_terminated);
    parsed.map(Vec::from_iter).unwrap_or_default()
}
