//! Replacing serde's derives by ours in the item's `derive` attribute.

use crate::attributes::{self, Listed};
use crate::variant_tags;
use quote::format_ident;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Meta, Path, Result, Token, parse_quote};

/// One of serde's derives, our replacement for it, and the helper attribute that passes serde's
/// path to ours.
pub struct Swap {
    serdes: &'static str,
    ours: &'static str,
    note: &'static str,
}

pub const READING: Swap =
    Swap { serdes: "Deserialize", ours: "UnbufferedDeserialize", note: "usher_derive" };
pub const WRITING: Swap =
    Swap { serdes: "Serialize", ours: "SkippingSerialize", note: "usher_serialize" };

/// The helper attribute that records the argument `skips` of [`swap_serialize`].
pub const SKIPS: &str = "usher_skips";

/// With these, serde's derive does not read the item's own fields, or writes no `Deserialize`.
const LEFT_TO_SERDE: &[&str] =
    &["remote", "from", "try_from", "transparent", "field_identifier", "variant_identifier"];

/// Replaces each derive of serde's `Deserialize`, if that might buffer the input, or a field has a
/// default for Go's null.
pub fn swap(input: &mut DeriveInput, library: &Path) {
    if can_swap_deserialize(input) && (might_buffer(input) || has_defaults(input)) {
        replace(input, library, &READING);
    }
}

/// Returns whether both of serde's derives can be replaced.
pub fn can_swap_both(input: &DeriveInput) -> bool {
    can_swap_serialize(input) && can_swap_deserialize(input)
}

fn can_swap_deserialize(input: &DeriveInput) -> bool {
    !Listed::new(&input.attrs, "serde").has(LEFT_TO_SERDE) && !has_variant(input, "deserialize")
}

/// Returns whether the members that serde's `Serialize` writes may need changes: for a flattened
/// field, for a variant's tags, or for content that has the enum's own tag.
pub fn changes_members(input: &DeriveInput) -> bool {
    let has = |attributes: &[Attribute], names| Listed::new(attributes, "serde").has(names);
    let has_foreign_content = |variant: &syn::Variant| {
        matches!(variant.fields, syn::Fields::Unnamed(_))
            || has(&variant.attrs, &["with", "serialize_with"])
    };
    let is_internally_tagged = has(&input.attrs, &["tag"]) && !has(&input.attrs, &["content"]);
    let shares_tag = matches!(&input.data, Data::Enum(data)
        if is_internally_tagged && data.variants.iter().any(has_foreign_content));
    let flattens = attributes::everywhere(input).any(|it| has(it, &["flatten"]));
    can_swap_serialize(input) && (flattens || shares_tag || variant_tags::has_any(input))
}

fn has_defaults(input: &DeriveInput) -> bool {
    let has_default = |attributes: &Vec<_>| Listed::new(attributes, "serde").has(&["default"]);
    matches!(&input.data, Data::Struct(data) if matches!(data.fields, syn::Fields::Named(_)))
        && attributes::everywhere(input).any(has_default)
}

/// Returns whether [`swap_serialize`] may be used.
pub fn can_swap_serialize(input: &DeriveInput) -> bool {
    !Listed::new(&input.attrs, "serde").has(&["remote", "into"]) && !has_variant(input, "serialize")
}

/// A variant would hide the function of the same name that serde derives for the item's copy.
fn has_variant(input: &DeriveInput, name: &str) -> bool {
    matches!(&input.data, Data::Enum(data) if data.variants.iter().any(|it| it.ident == name))
}

/// Replaces each derive of serde's `Serialize`, if ours is needed. `skips` says that a field may turn
/// out to be left out as it is written.
pub fn swap_serialize(input: &mut DeriveInput, library: &Path, skips: bool) {
    if skips || changes_members(input) {
        replace(input, library, &WRITING);
    }
    if skips && input.attrs.iter().any(|it| it.path().is_ident(WRITING.note)) {
        input.attrs.push(parse_quote!(#[usher_skips]));
    }
}

fn replace(input: &mut DeriveInput, library: &Path, swap: &Swap) {
    let [ours, note] = [swap.ours, swap.note].map(|name| format_ident!("{name}"));
    let is_named_serdes = |path: &Path| is_named_serdes(path, swap.serdes);
    let derives = Listed::new(&input.attrs, "derive");
    let is_named = derives.iter().any(|derive| is_named_serdes(derive.path()));
    let is_serdes = |derive: &Meta| match is_named {
        true => is_named_serdes(derive.path()),
        false => derive.path().is_ident(swap.serdes),
    };
    let mut notes: Vec<Attribute> = Vec::new();
    for attribute in input.attrs.iter_mut().filter(|attribute| attribute.path().is_ident("derive"))
    {
        let (serdes, others): (Vec<_>, Vec<_>) =
            attributes::list(&attribute.meta).into_iter().partition(is_serdes);
        if let Some(serdes) = serdes.first() {
            notes.push(parse_quote!(#[#note(#library, #serdes)]));
            *attribute = parse_quote!(#[derive(#(#others,)* #library::__derive::#ours)]);
        }
    }
    input.attrs.extend(notes);
}

/// Returns the paths that [`swap`] recorded: the library's, and that of serde's derive as the user
/// spelled it.
pub fn paths(input: &DeriveInput, swap: &Swap) -> Result<(Path, Path)> {
    let note = input.attrs.iter().find(|attribute| attribute.path().is_ident(swap.note));
    let note = note.ok_or_else(|| Error::new_spanned(&input.ident, "use `#[usher]` instead"))?;
    note.parse_args_with(|note: ParseStream<'_>| {
        let (library, _, derive) = (note.parse()?, note.parse::<Token![,]>()?, note.parse()?);
        Ok((library, derive))
    })
}

fn might_buffer(input: &DeriveInput) -> bool {
    let has = |attributes: &[Attribute], names| Listed::new(attributes, "serde").has(names);
    let flattens = |fields: &syn::Fields| fields.iter().any(|it| has(&it.attrs, &["flatten"]));
    match &input.data {
        Data::Struct(data) => {
            matches!(data.fields, syn::Fields::Named(_)) && flattens(&data.fields)
        }
        Data::Enum(data) => {
            has(&input.attrs, &["tag", "untagged"])
                || data
                    .variants
                    .iter()
                    .any(|it| has(&it.attrs, &["untagged"]) || flattens(&it.fields))
        }
        Data::Union(_) => false,
    }
}

/// Returns whether `path` says that it is serde's, as other crates have a `Deserialize` too.
fn is_named_serdes(path: &Path, derive: &str) -> bool {
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(|name| name == derive)
        && names.next().is_some_and(|name| name == "serde" || name == "serde_derive")
}
