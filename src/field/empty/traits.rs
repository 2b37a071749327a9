//! The traits by which a type says that it is empty.

use crate::value::{Map, Value};
use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::string::String;
use alloc::vec::Vec;

/// A type that has an empty value: `false`, zero, `None`, `()`, or a string or collection with
/// nothing in it. `Some(0)` is not empty.
pub trait IsEmpty {
    /// Returns whether this is the empty value.
    fn is_empty(&self) -> bool;
}

/// A type that may hold no value: an `Option`, a [`Value`] (null), or a [blank
/// node](crate::blank_node).
pub trait IsNothing {
    /// Returns whether it holds no value.
    fn is_nothing(&self) -> bool;
}

/// [`IsEmpty`] as a function, for `skip_serializing_if`.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Page {
///     #[serde(skip_serializing_if = "usher_json::is_empty")]
///     offset: u32,
///     #[serde(skip_serializing_if = "usher_json::is_empty")]
///     limit: Option<u32>,
/// }
///
/// assert_eq!(usher_json::to_string(&Page { offset: 0, limit: Some(0) })?, r#"{"limit":0}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[inline]
pub fn is_empty<T: IsEmpty + ?Sized>(value: &T) -> bool {
    value.is_empty()
}

/// [`IsNothing`] as a function, for `skip_serializing_if`.
///
/// ```
/// use usher_json::{blank_node::Identifier, is_nothing};
///
/// assert!(is_nothing(&Identifier::default()));
/// assert!(!is_nothing(&Some("")));
/// ```
#[inline]
pub fn is_nothing<T: IsNothing + ?Sized>(value: &T) -> bool {
    value.is_nothing()
}

macro_rules! empty_when {
    (|$this:pat_param| $test:expr; $([$($generics:tt)*] $type:ty),* $(,)?) => {$(
        impl<$($generics)*> IsEmpty for $type {
            #[inline]
            fn is_empty(&self) -> bool {
                let $this = self;
                $test
            }
        }
    )*};
}

empty_when!(|_| true; [] (), [T: ?Sized] core::marker::PhantomData<T>);
empty_when!(|this| !this; [] bool);
empty_when!(|this| *this == 0; [] i8, [] i16, [] i32, [] i64, [] i128, [] isize);
empty_when!(|this| *this == 0; [] u8, [] u16, [] u32, [] u64, [] u128, [] usize);
empty_when!(|this| *this == 0.0; [] f32, [] f64);
empty_when!(|this| this.is_none(); [T] Option<T>);
empty_when!(|_| N == 0; [T, const N: usize] [T; N]);
empty_when!(|this| this.as_bytes().is_empty(); [] alloc::ffi::CString);
empty_when! {
    // Each of these types has an inherent `is_empty`.
    |this| Self::is_empty(this);
    [] str, [] String, [] core::ffi::CStr, [T] [T], [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>,
    [T] BinaryHeap<T>, [T] BTreeSet<T>, [K, V] BTreeMap<K, V>, [] Map<String, Value>,
}
#[cfg(feature = "std")]
empty_when! {
    |this| Self::is_empty(this);
    [K, V, S] std::collections::HashMap<K, V, S>, [T, S] std::collections::HashSet<T, S>,
}
#[cfg(feature = "std")]
empty_when! {
    |this| std::ffi::OsStr::new(this).is_empty();
    [] std::ffi::OsStr, [] std::ffi::OsString, [] std::path::Path, [] std::path::PathBuf,
}

impl<T> IsNothing for Option<T> {
    #[inline]
    fn is_nothing(&self) -> bool {
        self.is_none()
    }
}

impl IsNothing for Value {
    #[inline]
    fn is_nothing(&self) -> bool {
        self.is_null()
    }
}

macro_rules! through_pointers {
    ($($type:ty $(: $bound:ident)?),*) => {$(
        impl<T: IsEmpty $(+ $bound)? + ?Sized> IsEmpty for $type {
            #[inline]
            fn is_empty(&self) -> bool {
                T::is_empty(self)
            }
        }

        impl<T: IsNothing $(+ $bound)? + ?Sized> IsNothing for $type {
            #[inline]
            fn is_nothing(&self) -> bool {
                T::is_nothing(self)
            }
        }
    )*};
}

through_pointers!(&T, &mut T, Box<T>, alloc::rc::Rc<T>, Cow<'_, T>: ToOwned);
#[cfg(target_has_atomic = "ptr")]
through_pointers!(alloc::sync::Arc<T>);
