//! Generates the library's `Rules` for the members that an item writes: its variant's tag, and what
//! its own fields hide of the flattened ones.

use super::mirror;
use super::model::Options;
use crate::variant_tags::VariantTags;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Fields, Path, Variant, parse_quote};

/// Returns an expression for the rules of `__value`.
pub fn rules(input: &DeriveInput) -> TokenStream {
    let Data::Enum(data) = &input.data else {
        return quote!(__usher::Rules::flattening(__usher::None));
    };
    let name = &input.ident;
    let arms = data.variants.iter().map(|variant| {
        let flattens = variant.fields.iter().any(|field| is_flattened(&field.attrs));
        let role = if flattens { quote!(flattening) } else { quote!(variant) };
        let tag =
            tag_of(variant, input).map_or(quote!(__usher::None), |it| quote!(__usher::Some(#it)));
        let variant = &variant.ident;
        quote!(#name::#variant { .. } => __usher::Rules::#role(#tag))
    });
    quote!(match *__value { #(#arms,)* })
}

fn tag_of(variant: &Variant, input: &DeriveInput) -> Option<TokenStream> {
    let (container, tags) = (Options::for_writing(&input.attrs), VariantTags::of(&variant.attrs));
    let options = Options::for_writing(&variant.attrs);
    let key = container.text("tag").filter(|_| !tags.is_other && !options.has("untagged"))?;
    let mut names = options.variant_names(variant, &container);
    let for_reading = Options::for_reading(&input.attrs);
    names.extend(Options::for_reading(&variant.attrs).variant_names(variant, &for_reading));
    let literal = tags.tag.map_or(quote!(__usher::None), |it| quote!(__usher::Some(#it)));
    Some(quote!(__usher::VariantTag { key: #key, literal: #literal, names: &[#(#names),*] }))
}

/// Changes the copy of the item that becomes the mirror type. The variant with `other` becomes
/// untagged, and each flattened field is written through its rules. Returns the mirror type's
/// functions for those fields.
pub fn prepare(copy: &mut DeriveInput, derive: &Path) -> TokenStream {
    let container = Options::for_writing(&copy.attrs);
    let (_, arguments, _) = copy.generics.split_for_impl();
    let arguments = arguments.as_turbofish();
    let mut flattener =
        Flattener { mirror_type: quote!(__Mirror #arguments), derive, functions: Vec::new() };
    match &mut copy.data {
        Data::Struct(data) => {
            let own = own_keys(&data.fields, None, &container);
            flattener.apply(&mut data.fields, &own);
        }
        Data::Enum(data) => {
            let is_other = |variant: &Variant| VariantTags::of(&variant.attrs).is_other;
            let mut variants = Vec::from_iter(std::mem::take(&mut data.variants));
            // serde wants untagged variants last.
            variants.sort_by_key(is_other);
            for variant in &mut variants {
                let own = own_keys(&variant.fields, Some(&variant.attrs), &container);
                flattener.apply(&mut variant.fields, &own);
                if is_other(variant) {
                    variant.attrs.push(parse_quote!(#[serde(untagged)]));
                }
            }
            data.variants.extend(variants);
        }
        Data::Union(_) => {}
    }
    TokenStream::from_iter(flattener.functions)
}

/// Returns the keys of the fields that are written and not flattened, and that of a struct's tag.
/// `variant` has the attributes of their variant.
pub fn own_keys(
    fields: &Fields,
    variant: Option<&[Attribute]>,
    container: &Options,
) -> Vec<String> {
    let variant = variant.map(Options::for_writing);
    let owner = variant.as_ref().unwrap_or(container);
    let key = |field: &syn::Field| {
        let options = Options::for_writing(&field.attrs);
        let is_own = !options.skips() && !options.has("flatten");
        is_own.then(|| options.field_names(field, owner.case_of_fields(container)).swap_remove(0))
    };
    let tag = container.text("tag").filter(|_| variant.is_none());
    fields.iter().filter_map(key).chain(tag).collect()
}

fn is_flattened(attributes: &[Attribute]) -> bool {
    let options = Options::for_writing(attributes);
    options.has("flatten") && !options.skips()
}

/// Collects the functions that write flattened fields.
struct Flattener<'a> {
    mirror_type: TokenStream,
    derive: &'a Path,
    functions: Vec<TokenStream>,
}

impl Flattener<'_> {
    fn apply(&mut self, fields: &mut Fields, own: &[String]) {
        for field in fields.iter_mut().filter(|field| is_flattened(&field.attrs)) {
            let (name, ty) = (format_ident!("__flatten_{}", self.functions.len()), &field.ty);
            let write = Options::for_writing(&field.attrs).with();
            let write = write.unwrap_or(quote!(__usher::Serialize::serialize));
            self.functions.push(quote! {
                #[inline]
                fn #name<__S: __usher::Serializer>(__field: &#ty, __to: __S)
                    -> __usher::Result<__S::Ok, __S::Error>
                {
                    #write(__field, __usher::Rules::flattened(&[#(#own),*]).apply(__to))
                }
            });
            let mirror_type = &self.mirror_type;
            mirror::set_with(field, "serialize_with", &quote!(#mirror_type::#name), self.derive);
        }
    }
}
