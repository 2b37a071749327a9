//! Looking up modifiers by name: in an [`Usher`], or in the default one of the process.

use super::Modifier;
use crate::error::Result;
use crate::field::context::{self, USHER};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::panic::AssertUnwindSafe;
use serde::{Deserialize, Serialize};
use std::sync::{LazyLock, PoisonError, RwLock, RwLockWriteGuard};

/// A set of named modifiers, for the fields that use [`modifiers!`](crate::modifiers).
///
/// A modifier receives a field's compact JSON and returns the JSON to write instead. An unknown
/// name, output that is not one JSON value, and reading through a modifier with no inverse are
/// errors that name the modifier. A clone is cheap, and independent of the original.
///
/// ```
/// usher_json::modifiers!(listed = "list");
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Mail {
///     #[serde(with = "listed")]
///     to: String,
/// }
///
/// let mut usher = usher_json::Usher::new();
/// usher.implant_modifier_pair(
///     "list",
///     |json| Ok([b"[", json, b"]"].concat()),
///     |json| usher_json::to_vec(&usher_json::from_slice::<[String; 1]>(json)?[0]),
/// );
///
/// let mail: Mail = usher.from_str(r#"{"to":["ann"]}"#)?;
/// assert_eq!(mail.to, "ann");
/// assert_eq!(usher.to_string(&mail)?, r#"{"to":["ann"]}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Usher {
    implanted: Arc<BTreeMap<String, Modifier>>,
}

impl Usher {
    /// Creates an usher that has only `"string"` and `"bare"`. It does not inherit from the default
    /// usher.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a modifier that can only write. It replaces any other of that name.
    pub fn implant_modifier<W>(&mut self, name: impl Into<String>, write: W)
    where
        W: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
    {
        self.implant(name.into(), Arc::new(write), None);
    }

    /// Adds a modifier and its inverse, which reading runs. It replaces any other of that name.
    pub fn implant_modifier_pair<W, R>(&mut self, name: impl Into<String>, write: W, read: R)
    where
        W: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
        R: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
    {
        self.implant(name.into(), Arc::new(write), Some(Arc::new(read)));
    }

    /// Calls `run` with this usher in force on this thread, for any function of any serde format.
    ///
    /// Scopes nest, and the outer one is restored even after a panic.
    pub fn scope<T>(&self, run: impl FnOnce() -> T) -> T {
        context::with(&USHER, Some(self.clone()), run)
    }

    /// Calls [`to_vec`](crate::to_vec) with these modifiers.
    ///
    /// # Errors
    ///
    /// Fails if that function or a modifier does.
    pub fn to_vec<T: Serialize + ?Sized>(&self, value: &T) -> Result<Vec<u8>> {
        self.scope(|| crate::to_vec(value))
    }

    /// Calls [`to_string`](crate::to_string) with these modifiers.
    ///
    /// # Errors
    ///
    /// Fails if that function or a modifier does.
    pub fn to_string<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        self.scope(|| crate::to_string(value))
    }

    /// Calls [`from_slice`](crate::from_slice) with these modifiers.
    ///
    /// # Errors
    ///
    /// Fails if that function or a modifier does.
    pub fn from_slice<'a, T: Deserialize<'a>>(&self, input: &'a [u8]) -> Result<T> {
        self.scope(|| crate::from_slice(input))
    }

    /// Calls [`from_str`](crate::from_str) with these modifiers.
    ///
    /// # Errors
    ///
    /// Fails if that function or a modifier does.
    pub fn from_str<'a, T: Deserialize<'a>>(&self, input: &'a str) -> Result<T> {
        self.scope(|| crate::from_str(input))
    }

    #[cfg_attr(unoptimized, inline)]
    fn implant(&mut self, name: String, write: Function, read: Option<Function>) {
        Arc::make_mut(&mut self.implanted).insert(name, Modifier::Own { write, read });
    }
}

impl Debug for Usher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Usher").field("implanted", &self.implanted.keys()).finish()
    }
}

/// Adds a modifier to the default usher, which is in force on every thread outside a
/// [scope](Usher::scope). See [`modifiers!`](crate::modifiers) for an example.
pub fn implant_modifier<W>(name: impl Into<String>, write: W)
where
    W: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
{
    default_usher().implant_modifier(name, write);
}

/// Like [`implant_modifier`], with an inverse for reading.
pub fn implant_modifier_pair<W, R>(name: impl Into<String>, write: W, read: R)
where
    W: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
    R: Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync + 'static,
{
    default_usher().implant_modifier_pair(name, write, read);
}

/// The usher of a scope, or `None` for the default one, saved for work that runs after the scope ends.
pub(crate) struct UsherInForce(AssertUnwindSafe<Option<Usher>>);

impl UsherInForce {
    pub(crate) fn capture() -> Self {
        let usher = USHER.take();
        let copy = Option::clone(&usher);
        USHER.set(usher);
        Self(AssertUnwindSafe(copy))
    }

    pub(crate) fn scope<T>(&self, run: impl FnOnce() -> T) -> T {
        context::with(&USHER, self.0.clone(), run)
    }
}

/// One direction of a user's modifier.
pub(super) type Function = Arc<dyn Fn(&[u8]) -> Result<Vec<u8>> + Send + Sync>;

static DEFAULT: LazyLock<RwLock<Usher>> = LazyLock::new(RwLock::default);

fn default_usher() -> RwLockWriteGuard<'static, Usher> {
    DEFAULT.write().unwrap_or_else(PoisonError::into_inner)
}

/// Returns the modifier that the usher in force has as `name`. No lock is held while a modifier
/// runs, so it may itself serialize, or implant another.
pub(super) fn find(name: &str) -> Option<Modifier> {
    let get = |usher: &Usher| usher.implanted.get(name).cloned();
    let usher = USHER.take();
    let in_scope = usher.as_ref().map(get);
    USHER.set(usher);
    in_scope.unwrap_or_else(|| get(&DEFAULT.read().unwrap_or_else(PoisonError::into_inner)))
}
