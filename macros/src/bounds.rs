//! Inspecting a field's type for the bounds that it needs. serde infers none for a field that has a
//! `with`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{GenericArgument, Generics, PathArguments, Type, TypePath};

/// Returns the type parameters in `ty`, and their associated types.
///
/// Bounding these and not `ty` itself keeps a recursive type from requiring itself.
pub fn parameters_in<'a>(ty: &'a Type, generics: &Generics) -> Vec<&'a TypePath> {
    /// Collects the paths that are type parameters, or their associated types.
    struct Finder<'a, 'g>(&'g Generics, Vec<&'a TypePath>);

    impl<'a> Visit<'a> for Finder<'a, '_> {
        fn visit_type_path(&mut self, ty: &'a TypePath) {
            let segments = &ty.path.segments;
            let is_parameter = match &ty.qself {
                Some(owner) => !parameters_in(&owner.ty, self.0).is_empty(),
                None => self.0.type_params().any(|parameter| parameter.ident == segments[0].ident),
            };
            if is_parameter {
                self.1.push(ty);
            } else if segments.last().is_some_and(|last| last.ident != "PhantomData") {
                visit::visit_type_path(self, ty);
            }
        }
    }

    let mut finder = Finder(generics, Vec::new());
    finder.visit_type(ty);
    finder.1
}

/// Returns the `T` of a type that is spelled `Option<T>`.
pub fn inside_option(ty: &Type) -> Option<&Type> {
    let last = match ty {
        Type::Group(group) => return inside_option(&group.elem),
        Type::Path(ty) => ty.path.segments.last().filter(|last| last.ident == "Option")?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inside) = arguments.args.first()? else { return None };
    Some(inside)
}

/// Returns whether `ty` is spelled as one of std's types that have `IsEmpty`.
pub fn is_std_with_is_empty(ty: &Type) -> bool {
    const NAMES: &str = "Option Vec VecDeque String str HashMap HashSet BTreeMap BTreeSet bool \
        f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    match ty {
        Type::Group(group) => is_std_with_is_empty(&group.elem),
        Type::Reference(reference) => is_std_with_is_empty(&reference.elem),
        Type::Array(_) | Type::Slice(_) => true,
        Type::Path(ty) => (ty.path.segments.last())
            .is_some_and(|last| NAMES.split_whitespace().any(|name| last.ident == name)),
        _ => false,
    }
}

/// Returns every identifier in `tokens`, including those of lifetimes.
pub fn identifiers_in(tokens: TokenStream) -> Vec<Ident> {
    let in_token = |token| match token {
        TokenTree::Ident(ident) => vec![ident],
        TokenTree::Group(group) => identifiers_in(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(in_token).collect()
}
