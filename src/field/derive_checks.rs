//! Compile-time checks that the code of `#[usher]` uses.

use core::marker::PhantomData;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Tests whether `T` has an impl that `#[usher]` has not seen, and whose fields ignore the tags.
///
/// The inherent methods apply only if `T` has the trait, and return a type that [`require_tags`]
/// refuses. Otherwise method lookup finds those of [`NotImplemented`].
#[derive(Debug)]
pub struct ImplsOf<T: ?Sized>(pub PhantomData<T>);

/// Stands for an impl that ignores the tags.
#[derive(Debug)]
pub struct Untouched;

impl<T: Serialize + ?Sized> ImplsOf<T> {
    /// Exists if `T` has `Serialize`.
    pub fn writing(&self) -> Untouched {
        Untouched
    }
}

impl<'de, T: Deserialize<'de>> ImplsOf<T> {
    /// Exists if `T` has `Deserialize`.
    pub fn reading(&self) -> Untouched {
        Untouched
    }
}

/// The fallback for the methods of [`ImplsOf`].
pub trait NotImplemented {
    /// Used if the type lacks `Serialize`.
    fn writing(&self) {}
    /// Used if the type lacks `Deserialize`.
    fn reading(&self) {}
}

impl<T: ?Sized> NotImplemented for ImplsOf<T> {}

#[diagnostic::on_unimplemented(
    message = "this tag would apply to only one of `Serialize` and `Deserialize`",
    label = "the type has an impl that `#[usher]` cannot see",
    note = "derive both below `#[usher]`, under their own names",
    note = "if one is written by hand, give the field `#[serde(skip_serializing)]` or `#[serde(skip_deserializing)]` for it"
)]
/// The bound whose failure gives the user's error message.
pub trait AppliesTags {}

impl AppliesTags for () {}

/// Fails to compile if its argument is `Untouched`.
pub fn require_tags(_: impl AppliesTags) {}

/// Stands in for the functions that serde's derive did not generate, because it found a mistake in
/// an attribute. The user then gets serde's error and no second one.
pub trait Underived {
    /// Fails to compile if it is ever instantiated.
    fn serialize<T: ?Sized, S: Serializer>(_: &T, _: S) -> Result<S::Ok, S::Error> {
        const { panic!("`#[usher]` needs serde's derive of `Serialize`") }
    }

    /// Fails to compile if it is ever instantiated.
    fn deserialize<'de, T, D: Deserializer<'de>>(_: D) -> Result<T, D::Error> {
        const { panic!("`#[usher]` needs serde's derive of `Deserialize`") }
    }
}
