//! The conclusions that serde's derive draws from the spelling of a field's type.

use crate::bounds::inside_option;
use proc_macro2::TokenStream;
use quote::quote;
use syn::visit::{self, Visit};
use syn::{GenericArgument, Generics, Lifetime, PathArguments, Type};

/// Returns the types that serde bounds for a field of the type `ty`: the type parameters in it, and
/// `ty` itself if it is an associated type of one.
pub fn bounded_in(ty: &Type, generics: &Generics) -> Vec<TokenStream> {
    /// Collects the type parameters in a type.
    struct Finder<'a>(&'a Generics, Vec<TokenStream>);

    impl Visit<'_> for Finder<'_> {
        fn visit_path(&mut self, path: &syn::Path) {
            if self.0.type_params().any(|parameter| path.is_ident(&parameter.ident)) {
                self.1.push(quote!(#path));
            } else if path.segments.last().is_none_or(|last| last.ident != "PhantomData") {
                visit::visit_path(self, path);
            }
        }

        fn visit_expr(&mut self, _: &syn::Expr) {}

        fn visit_macro(&mut self, _: &syn::Macro) {}
    }

    let mut finder = Finder(generics, Vec::new());
    if let Type::Path(path) = ungrouped(ty)
        && let segments = &path.path.segments
        && segments.len() > 1
        && generics.type_params().any(|parameter| parameter.ident == segments[0].ident)
    {
        finder.1.push(quote!(#path));
    }
    finder.visit_type(ty);
    finder.1
}

/// Returns the lifetimes that a bare `borrow` takes from `ty`.
pub fn lifetimes_in(ty: &Type) -> Vec<Lifetime> {
    /// Collects the lifetimes in a type.
    struct Finder(Vec<Lifetime>);

    impl Finder {
        fn search(&mut self, tokens: TokenStream) {
            let mut follows_apostrophe = false;
            for token in tokens {
                use proc_macro2::TokenTree::{Group, Ident, Punct};
                match &token {
                    Group(group) => self.search(group.stream()),
                    Ident(ident) if follows_apostrophe => {
                        self.0.push(Lifetime { apostrophe: ident.span(), ident: ident.clone() });
                    }
                    _ => {}
                }
                follows_apostrophe = matches!(token, Punct(mark) if mark.as_char() == '\'');
            }
        }
    }

    impl Visit<'_> for Finder {
        fn visit_lifetime(&mut self, lifetime: &Lifetime) {
            self.0.push(lifetime.clone());
        }

        fn visit_type(&mut self, ty: &Type) {
            match ty {
                Type::Macro(call) => self.search(call.mac.tokens.clone()),
                Type::BareFn(_) | Type::TraitObject(_) => {}
                _ => visit::visit_type(self, ty),
            }
        }

        fn visit_expr(&mut self, _: &syn::Expr) {}
    }

    let mut finder = Finder(Vec::new());
    finder.visit_type(ty);
    finder.0
}

/// Returns whether `ty` borrows with no attribute: `&str`, `&[u8]`, or an `Option` of one.
pub fn always_borrows(ty: &Type) -> bool {
    matches!(ungrouped(inside_option(ty).unwrap_or(ty)), Type::Reference(it)
        if it.mutability.is_none() && (is_named(&it.elem, "str") || is_bytes(&it.elem)))
}

/// If `ty` is a `Cow` that can borrow: the type of the seed that reads it under `borrow`, and its
/// lifetime. `module` is where the library has that seed.
pub fn borrowing_seed<'a>(
    ty: &'a Type,
    module: &TokenStream,
) -> Option<(TokenStream, &'a Lifetime)> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Cow")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match Vec::from_iter(&arguments.args)[..] {
        [GenericArgument::Lifetime(lifetime), GenericArgument::Type(inner)]
            if is_named(inner, "str") || is_bytes(inner) =>
        {
            Some((quote!(#module::Borrowed::<#lifetime, #inner, #ty>), lifetime))
        }
        _ => None,
    }
}

fn is_bytes(ty: &Type) -> bool {
    matches!(ungrouped(ty), Type::Slice(slice) if is_named(&slice.elem, "u8"))
}

fn is_named(ty: &Type, name: &str) -> bool {
    matches!(ungrouped(ty), Type::Path(it) if it.qself.is_none() && it.path.is_ident(name))
}

fn ungrouped(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { ungrouped(&group.elem) } else { ty }
}
