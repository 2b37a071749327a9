//! The `#[usher(...)]` tags of an enum's variants: `tag`, `other` and `default`.

use crate::attributes::{self, Listed};
use crate::derive;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::fmt;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, Data, DeriveInput, Error, Expr, Fields, Lit, Result, UnOp, Variant};

/// The helper attribute that passes a variant's tags on to our derives.
const HELPER: &str = "usher_variant";

/// The parsed tags of one variant.
#[derive(Clone, Copy, Default)]
pub struct VariantTags {
    pub tag: Option<Literal>,
    pub is_other: bool,
    pub is_default: bool,
}

/// The value of `tag = ...`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Literal {
    Integer(i128),
    Bool(bool),
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Bool(value) => value.fmt(f),
        }
    }
}

impl ToTokens for Literal {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Integer(value) => quote!(__usher::TagLiteral::Integer(#value)),
            Self::Bool(value) => quote!(__usher::TagLiteral::Bool(#value)),
        });
    }
}

impl VariantTags {
    /// Returns the tags that [`pass_on`] has left in a variant's attributes.
    pub fn of(attributes: &[Attribute]) -> Self {
        let mut tags = Self::default();
        for helper in attributes.iter().filter(|it| is_helper(it)) {
            // `pass_on` has reported any mistake.
            drop(helper.parse_nested_meta(|tag| tags.add(&tag)));
        }
        tags
    }

    pub fn is_empty(self) -> bool {
        self.tag.is_none() && !self.is_other && !self.is_default
    }

    fn add(&mut self, tag: &ParseNestedMeta<'_>) -> Result<()> {
        let name = tag.path.get_ident().map(ToString::to_string).unwrap_or_default();
        let is_repeated = match name.as_str() {
            "tag" => {
                let value = tag.value().map_err(|_| tag.error("`tag` needs a value: `tag = 1`"))?;
                self.tag.replace(literal(&value.parse()?)?).is_some()
            }
            "other" => std::mem::replace(&mut self.is_other, true),
            "default" => std::mem::replace(&mut self.is_default, true),
            _ => {
                let message =
                    "a variant takes `tag`, `other` and `default`; other tags go on fields";
                return Err(tag.error(message));
            }
        };
        if is_repeated { Err(tag.error(format!("`{name}` is given twice"))) } else { Ok(()) }
    }
}

/// Checks the tags of each variant, and replaces them by the helper attribute. After a mistake,
/// none is left.
pub fn pass_on(input: &mut DeriveInput) -> Result<()> {
    let unsupported = why_unsupported(input);
    let Data::Enum(data) = &mut input.data else { return Ok(()) };
    let all =
        Vec::from_iter(data.variants.iter_mut().map(|it| attributes::take_usher(&mut it.attrs)));
    let mut helpers = Vec::new();
    for (variant, metas) in data.variants.iter().zip(&all) {
        let mut tags = VariantTags::default();
        for meta in metas {
            meta.require_list()?.parse_nested_meta(|tag| tags.add(&tag))?;
        }
        let mistake = unsupported.or_else(|| mistake_in(tags, variant, &data.variants));
        if let (Some(mistake), Some(first)) = (mistake, metas.first()) {
            return Err(Error::new_spanned(first, mistake));
        }
        let lists = metas.iter().filter_map(|meta| meta.require_list().ok()).map(|it| &it.tokens);
        helpers.push(Vec::<Attribute>::from_iter(
            lists.map(|tokens| syn::parse_quote!(#[usher_variant(#tokens)])),
        ));
    }
    data.variants.iter_mut().zip(helpers).for_each(|(variant, it)| variant.attrs.extend(it));
    Ok(())
}

/// Returns whether `attribute` is one that [`pass_on`] has left on a variant.
pub fn is_helper(attribute: &Attribute) -> bool {
    attribute.path().is_ident(HELPER)
}

/// Returns whether any variant has tags.
pub fn has_any(input: &DeriveInput) -> bool {
    attributes::everywhere(input).any(|attributes| !VariantTags::of(attributes).is_empty())
}

/// Fails if two variants have the same tag. It must see the enum with every `cfg` applied.
pub fn check_unique(input: &DeriveInput) -> Result<()> {
    let Data::Enum(data) = &input.data else { return Ok(()) };
    let mut seen: Vec<VariantTags> = Vec::new();
    for variant in &data.variants {
        let tags = VariantTags::of(&variant.attrs);
        let clash = seen.iter().find_map(|earlier| match tags.tag {
            Some(tag) if earlier.tag == Some(tag) => Some(format!("`tag = {tag}`")),
            _ if earlier.is_other && tags.is_other => Some("`other`".into()),
            _ => (earlier.is_default && tags.is_default).then(|| "`default`".into()),
        });
        if let Some(clash) = clash {
            let helper = variant.attrs.iter().find(|it| is_helper(it));
            let tokens = helper.and_then(|it| it.meta.require_list().ok()).map(|it| &it.tokens);
            return Err(Error::new_spanned(tokens, format!("another variant has {clash} already")));
        }
        seen.push(tags);
    }
    Ok(())
}

/// Returns why no variant of `input` can have tags, if that is so.
fn why_unsupported(input: &DeriveInput) -> Option<&'static str> {
    if !Listed::new(&input.attrs, "serde").has(&["tag"]) {
        Some("this needs `#[serde(tag = \"...\")]` on the enum")
    } else if !Listed::new(&input.attrs, "derive").has(&["Serialize", "Deserialize"]) {
        Some("`#[usher]` must be above a derive of `Serialize` or `Deserialize`")
    } else if !derive::can_swap_both(input) {
        Some("this cannot go with serde's `remote`, `from`, `try_from` or `into`")
    } else {
        None
    }
}

fn mistake_in<'a>(
    tags: VariantTags,
    variant: &Variant,
    all: impl IntoIterator<Item = &'a Variant>,
) -> Option<&'static str> {
    let has = |variant: &Variant, names| Listed::new(&variant.attrs, "serde").has(names);
    let is_newtype = matches!(&variant.fields, Fields::Unnamed(it) if it.unnamed.len() == 1);
    Some(match tags {
        _ if has(variant, &["untagged"]) => "an `untagged` variant takes no usher tags",
        VariantTags { tag: Some(_), is_other: true, .. } => "the `other` variant has no `tag`",
        VariantTags { tag: Some(_), .. } if has(variant, &["rename", "alias"]) => {
            "`tag` replaces the variant's name, so it cannot go with `rename` or `alias`"
        }
        VariantTags { is_other: true, .. } if !is_newtype => {
            "the `other` variant must hold one value, such as `Unknown(Value)`"
        }
        VariantTags { is_other: true, .. }
            if all.into_iter().any(|it| has(it, &["other", "untagged"])) =>
        {
            "`other` cannot go with a variant that has serde's `other` or `untagged`"
        }
        _ => return None,
    })
}

fn literal(value: &Expr) -> Result<Literal> {
    let literal = match value {
        Expr::Group(group) => return literal(&group.expr),
        Expr::Lit(syn::ExprLit { lit: Lit::Bool(it), .. }) => Some(Literal::Bool(it.value)),
        Expr::Lit(syn::ExprLit { lit: Lit::Int(it), .. }) => {
            it.base10_parse().ok().map(Literal::Integer)
        }
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => match literal(expr)? {
            Literal::Integer(size) => Some(Literal::Integer(-size)),
            Literal::Bool(_) => None,
        },
        _ => None,
    };
    let fits = |it: &Literal| !matches!(it, Literal::Integer(it) if *it < i64::MIN.into() || *it > u64::MAX.into());
    let message = "`tag` takes a 64-bit integer or a bool; for a string, use serde's `rename`";
    literal.filter(fits).ok_or_else(|| Error::new_spanned(value, message))
}
