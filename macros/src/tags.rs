//! The tags of one field.

use proc_macro2::Span;
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Expr, Meta, Result, Token};

/// The parsed `#[usher(...)]` tags of one field.
pub struct Tags {
    /// The span of generated code: errors point at the tag, and names have the macro's own hygiene.
    pub span: Span,
    /// The span of the tag itself, for the macro's own errors.
    pub location: Span,
    pub empty: Option<Empty>,
    pub form: Option<Form>,
    pub steps: Vec<Step>,
}

/// What happens to an empty field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Empty {
    Omit,
    Null,
    /// `double_option`: the outer `None` is left out.
    Absent,
}

/// How the field is written before any modifier.
pub enum Form {
    Value(Expr),
    Text,
    Hex,
    HexPrefixed,
    Base64,
    Bech32(Expr),
    Bech32m(Expr),
}

/// A modifier.
pub enum Step {
    String,
    Bare,
    Named(Expr),
}

impl Tags {
    /// Returns the tags of a field that has none.
    pub fn none() -> Self {
        let span = Span::call_site();
        Self { span, location: span, empty: None, form: None, steps: Vec::new() }
    }

    /// `None` if there are no tags.
    pub fn parse(attributes: &[Meta]) -> Result<Option<Self>> {
        let Some(first) = attributes.first() else { return Ok(None) };
        let mut tags = Self { location: first.span(), ..Self::none() };
        for attribute in attributes {
            attribute.require_list()?.parse_nested_meta(|tag| tags.add(&tag))?;
        }
        tags.span = Span::call_site().located_at(tags.location);
        Ok(Some(tags).filter(|tags| tags.empty.is_some() || tags.changes_form()))
    }

    /// Returns whether a value that is not empty is written in another way than without the tags.
    pub fn changes_form(&self) -> bool {
        self.form.is_some() || !self.steps.is_empty()
    }

    fn add(&mut self, tag: &ParseNestedMeta<'_>) -> Result<()> {
        let name = tag.path.get_ident().map(ToString::to_string).unwrap_or_default();
        let argument = |example: &str| match tag.value() {
            Ok(value) => value.parse::<Expr>(),
            Err(_) => Err(tag.error(format!("`{name}` needs a value: `{name} = \"{example}\"`"))),
        };
        if !self.changes_form() {
            self.location = tag.path.span();
        }
        match name.as_str() {
            "omitempty" | "nullempty" if self.empty == Some(Empty::Absent) => {
                return Err(tag.error(ONE_ABSENT));
            }
            "omitempty" => set(&mut self.empty, Empty::Omit, tag, ONE_EMPTY)?,
            "nullempty" => set(&mut self.empty, Empty::Null, tag, ONE_EMPTY)?,
            "double_option" => set(&mut self.empty, Empty::Absent, tag, ONE_ABSENT)?,
            "value" => set(&mut self.form, Form::Value(argument("Link")?), tag, ONE_FORM)?,
            "text" => set(&mut self.form, Form::Text, tag, ONE_FORM)?,
            "hex" => set(&mut self.form, Form::Hex, tag, ONE_FORM)?,
            "hex_prefixed" => set(&mut self.form, Form::HexPrefixed, tag, ONE_FORM)?,
            "bech32m" => set(&mut self.form, Form::Bech32m(argument("bc")?), tag, ONE_FORM)?,
            "base64" => set(&mut self.form, Form::Base64, tag, ONE_FORM)?,
            "bech32" => set(&mut self.form, Form::Bech32(argument("npub")?), tag, ONE_FORM)?,
            "string" => self.steps.push(Step::String),
            "bare" => self.steps.push(Step::Bare),
            "modifier" => self.steps.push(Step::Named(argument("name")?)),
            _ => return Err(tag.error(UNKNOWN)),
        }
        if !tag.input.is_empty() && !tag.input.peek(Token![,]) {
            return Err(tag.error(format!("expected a comma after this `{name}` tag")));
        }
        Ok(())
    }
}

const ONE_EMPTY: &str = "a field takes only one of `omitempty` and `nullempty`";
const ONE_ABSENT: &str = "a field with `double_option` takes neither `omitempty` nor `nullempty`";
const ONE_FORM: &str = "a field takes only one of `value`, `text`, `hex`, \
    `hex_prefixed`, `base64`, `bech32` and `bech32m`";
const UNKNOWN: &str = "unknown usher tag, expected `value`, `omitempty`, `nullempty`, \
    `double_option`, `string`, `bare`, `modifier`, `text`, `hex`, `hex_prefixed`, `base64`, \
    `bech32` or `bech32m`";

fn set<T>(slot: &mut Option<T>, value: T, tag: &ParseNestedMeta<'_>, clash: &str) -> Result<()> {
    slot.replace(value).map_or(Ok(()), |_| Err(tag.error(clash)))
}
