//! Which of several flattened structs reads a key, where serde's "the first" is not the rule.
//!
//! - Under Go's options, the least deeply flattened struct that declares the key reads it, and none
//!   does on a tie.
//! - Under `case_insensitive`, a struct that declares the exact key comes before one that declares it
//!   in another letter case.
//!
//! Both need the keys of all the structs before the first is read, and [`key_probe`] finds those.

use super::fields::Fields;
use super::key_probe::{self, Key, KeyProbe};
use crate::de::equal_in_any_case;
use crate::unbuffered::Names;
use crate::unbuffered::protocol::FieldSource;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};
use serde::de::DeserializeSeed;

/// The keys that a struct's flattened fields must not read, each with the index of that field.
#[derive(Debug, Default)]
pub struct HiddenKeys(Vec<(usize, &'static str)>);

impl HiddenKeys {
    /// Prepares `from` for the struct or the variant that `T` and `N` stand for, and returns its hidden
    /// keys. With the default options this is one test.
    #[cfg_attr(optimized, inline(always))]
    pub fn prepare<'de, T: Fields<'de, N>, const N: usize, A: FieldSource<'de>>(
        from: &mut A,
    ) -> Result<Self, A::Error> {
        if !from.compares_flattened_keys() {
            return Ok(Self::default());
        }
        Self::prepare_for(from, |probe| {
            drop(probe.map(T::read));
            T::NAMES
        })
    }

    #[cold]
    #[inline(never)]
    fn prepare_for<'de, A: FieldSource<'de>>(
        from: &mut A,
        inspect: Inspect,
    ) -> Result<Self, A::Error> {
        let Conflicts { hidden, exact } = Conflicts::of(inspect);
        exact.into_iter().try_for_each(|name| from.match_exactly(name))?;
        Ok(Self(hidden))
    }

    /// Reads the flattened field with this `index`, without the keys that are hidden from it.
    #[cfg_attr(optimized, inline(always))]
    pub fn flattened<'de, A: FieldSource<'de>, S: DeserializeSeed<'de> + Copy>(
        &self,
        (from, index): (&mut A, usize),
        seed: S,
        is_last: bool,
    ) -> Result<S::Value, A::Error> {
        if !self.0.is_empty() {
            self.hide(from, index)?;
        }
        let value = from.flattened(seed, is_last);
        if !self.0.is_empty() {
            from.unhide();
        }
        value
    }

    #[cold]
    #[inline(never)]
    fn hide<'de, A: FieldSource<'de>>(&self, from: &mut A, index: usize) -> Result<(), A::Error> {
        self.0.iter().filter(|(field, _)| *field == index).try_for_each(|(_, key)| from.hide(key))
    }
}

/// Reads a struct from the probe, if there is one, and returns the struct's own keys.
type Inspect = fn(Option<KeyProbe<'_>>) -> Names;

/// The keys of one struct that need either rule.
#[derive(Default)]
struct Conflicts {
    /// See [`HiddenKeys`].
    hidden: Vec<(usize, &'static str)>,
    /// The names that are also declared in another letter case.
    exact: Vec<&'static str>,
}

impl Conflicts {
    /// Compares the keys of a struct and of all that it flattens.
    fn of(inspect: Inspect) -> Self {
        /// The addresses of `Inspect` functions whose structs are known to have no conflict, so that the
        /// usual struct is probed only once. Two functions share an address only if they do the same.
        static HAS_NONE: [AtomicUsize; 61] = [const { AtomicUsize::new(0) }; 61];
        let identity = inspect as usize;
        let cached = &HAS_NONE[identity % HAS_NONE.len()];
        if cached.load(Ordering::Relaxed) == identity {
            return Self::default();
        }

        let (own, keys) =
            (inspect(None), key_probe::flattened_keys(|probe| _ = inspect(Some(probe))));
        let hidden = keys.iter().filter(|key| is_hidden(key, &keys)).map(|it| (it.field, it.name));
        let names = own.iter().copied().chain(keys.iter().map(|key| key.name));
        let has_other_case =
            |name: &&str| names.clone().any(|it| it != *name && equal_in_any_case(it, name));
        let (hidden, exact) = (hidden.collect(), names.clone().filter(has_other_case).collect());
        let conflicts = Self { hidden, exact };
        if conflicts.hidden.is_empty() && conflicts.exact.is_empty() {
            cached.store(identity, Ordering::Relaxed);
        }
        conflicts
    }
}

/// Returns whether another flattened field has the name of `key`, at no greater depth than its own
/// field has it. A conflict within one field is settled when that field is read.
fn is_hidden(key: &Key, all: &[Key]) -> bool {
    let least_depth = |is_same_field: bool| {
        let named = all.iter().filter(|it| it.name == key.name);
        named.filter(|it| (it.field == key.field) == is_same_field).map(|it| it.depth).min()
    };
    least_depth(false).is_some_and(|other| Some(other) <= least_depth(true))
}
