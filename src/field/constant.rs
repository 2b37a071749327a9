//! Fields that always have the same value.

use super::empty::write_unless_empty_error;
use crate::markers::{Action, is_our_writer};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Declares a marker type that implements [`Constant`], for use in a [`Const`].
///
/// ```
/// use usher_json::{Constant, constant};
///
/// constant!(pub Link: &str = "Link");
/// constant!(Version: u8 = 3);
/// assert_eq!((Link::VALUE, Version::VALUE), ("Link", 3));
/// ```
#[macro_export]
macro_rules! constant {
    ($(#[$attribute:meta])* $visibility:vis $name:ident: &str = $value:expr $(;)?) => {
        $crate::constant!($(#[$attribute])* $visibility $name: &'static str = $value);
    };
    ($(#[$attribute:meta])* $visibility:vis $name:ident: $type:ty = $value:expr $(;)?) => {
        $(#[$attribute])*
        #[doc = ""]
        #[doc = ::core::concat!("The constant `", ::core::stringify!($value), "`.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name;

        impl $crate::Constant for $name {
            type Value = $type;
            const VALUE: $type = $value;
        }
    };
}

/// A type that stands for one value. [`constant!`] declares one.
#[diagnostic::on_unimplemented(
    message = "`Const<{Self}>` has no value",
    note = "declare a marker with `constant!`, or give the field `#[usher(value = ...)]`"
)]
pub trait Constant {
    /// `&'static str`, `bool`, an integer or a float.
    type Value: Literal;
    /// The value that is written, and the only one that is accepted.
    const VALUE: Self::Value;
}

/// A field that takes no space, is written as the value of `T`, and reads no other.
///
/// ```
/// use usher_json::{Const, constant, from_str, to_string};
///
/// constant!(Link: &str = "Link");
///
/// assert_eq!(to_string(&Const::<Link>::new())?, r#""Link""#);
/// assert_eq!(
///     from_str::<Const<Link>>(r#""Note""#).unwrap_err().to_string(),
///     r#"invalid value: string "Note", expected the constant "Link" at line 1 column 6"#
/// );
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// A `Const` of a plain type takes its value from `#[usher(value = ...)]`, and is an error without:
///
/// ```compile_fail,E0277
/// #[derive(serde::Serialize)]
/// struct Post { r#type: usher_json::Const<String> }
/// ```
pub struct Const<T: ?Sized>(PhantomData<fn() -> T>);

impl<T: ?Sized> Const<T> {
    /// Returns the only value of this type.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: Constant> Const<T> {
    /// Returns the constant.
    pub const fn get(self) -> T::Value {
        T::VALUE
    }
}

// These impls are written out because a derive would require each trait of `T`.
impl<T: ?Sized> Default for Const<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: ?Sized> Clone for Const<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Const<T> {}

impl<T: ?Sized> PartialEq for Const<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> Eq for Const<T> {}

impl<T: ?Sized> PartialOrd for Const<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: ?Sized> Ord for Const<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T: ?Sized> Hash for Const<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T: ?Sized> Debug for Const<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Const<{}>", core::any::type_name::<T>())
    }
}

impl<T: Constant> Serialize for Const<T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_constant(T::VALUE, serializer)
    }
}

impl<'de, T: Constant> Deserialize<'de> for Const<T> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::VALUE.expect(deserializer).map(|()| Self::new())
    }
}

/// Writes `value` so that it never counts as empty, even if it is `false`, zero or `""`.
#[inline]
fn write_constant<S: Serializer>(value: impl Literal, to: S) -> Result<S::Ok, S::Error> {
    let empties = [Found::Bool(false), Found::Unsigned(0), Found::Text("")];
    match empties.into_iter().any(|empty| value.is(empty)) && is_our_writer(&to) {
        true => write_unless_empty_error(&value, Action::Omit, to),
        false => value.serialize(to),
    }
}

/// The type of a field whose value is given by `#[usher(value = ...)]`.
#[diagnostic::on_unimplemented(
    message = "`value` needs a `Const` of a string, bool, integer or float, not `{Self}`"
)]
pub trait ValueField: Default {
    /// The type of the tag's value.
    type Value: Literal;
}

/// Serializes this constant, or deserializes a field of type `F` that must equal it.
#[derive(Debug)]
pub struct Exactly<F: ValueField>(pub F::Value);

impl<F: ValueField> Serialize for Exactly<F> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_constant(self.0, serializer)
    }
}

impl<'de, F: ValueField> DeserializeSeed<'de> for Exactly<F> {
    type Value = F;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<F, D::Error> {
        self.0.expect(deserializer).map(|()| F::default())
    }
}

/// The value of a constant. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a constant is a `&str`, bool, integer or float, not `{Self}`"
)]
pub trait Literal: Copy + Debug + Serialize {
    /// Deserializes a value, and fails unless it equals `self`.
    fn expect<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error>;
    fn is(self, found: Found<'_>) -> bool;
}

/// A value from the input.
#[derive(Clone, Copy, Debug)]
pub enum Found<'a> {
    Text(&'a str),
    Bool(bool),
    Unsigned(u128),
    Signed(i128),
    Float(f64),
}

macro_rules! literals {
    ($($type:ty: $method:ident),* => |$this:ident, $found:ident| $is:expr) => {$(
        impl Literal for $type {
            #[inline]
            fn expect<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
                deserializer.$method(Expect(self))
            }

            #[inline]
            fn is(self, $found: Found<'_>) -> bool {
                let $this = self;
                $is
            }
        }
    )*};
}

literals!(bool: deserialize_bool => |this, found| matches!(found, Found::Bool(it) if it == this));
literals!(&str: deserialize_string => |this, found| matches!(found, Found::Text(it) if it == this));
literals! {
    i8: deserialize_i8, i16: deserialize_i16, i32: deserialize_i32, i64: deserialize_i64,
    u8: deserialize_u8, u16: deserialize_u16, u32: deserialize_u32, u64: deserialize_u64,
    i128: deserialize_i128, u128: deserialize_u128, isize: deserialize_i64, usize: deserialize_u64
    => |this, found| match found {
        Found::Unsigned(it) => is_same_integer(it, this),
        Found::Signed(it) => is_same_integer(it, this),
        _ => false,
    }
}
literals! {
    f32: deserialize_f32, f64: deserialize_f64 => |this, found| match found {
        // Many writers give a whole float no fraction.
        Found::Unsigned(it) => it as Self == this,
        Found::Signed(it) => it as Self == this,
        Found::Float(it) => it as Self == this || (it.is_nan() && this.is_nan()),
        _ => false,
    }
}

fn is_same_integer<T: PartialEq>(wide: impl TryInto<T>, value: T) -> bool {
    wide.try_into().is_ok_and(|narrow| narrow == value)
}

impl<L: Literal> ValueField for Const<L> {
    type Value = L;
}

macro_rules! string_fields {
    ($($type:ty),*) => {$(
        impl ValueField for Const<$type> {
            type Value = &'static str;
        }
    )*};
}

string_fields!(str, String, Box<str>, Cow<'_, str>);

/// The visitor that accepts only one constant.
struct Expect<L>(L);

impl<L: Literal> Expect<L> {
    #[inline]
    fn check<E: de::Error>(self, found: Found<'_>) -> Result<(), E> {
        if self.0.is(found) { Ok(()) } else { Err(mismatch(found, &self)) }
    }
}

#[cold]
fn mismatch<E: de::Error>(found: Found<'_>, expected: &dyn de::Expected) -> E {
    let refuse = |found: Unexpected<'_>| E::invalid_value(found, expected);
    let integer = |narrow: Option<Unexpected<'_>>, wide: &dyn fmt::Display| {
        refuse(narrow.unwrap_or(Unexpected::Other(&alloc::format!("integer `{wide}`"))))
    };
    match found {
        Found::Text(it) => refuse(Unexpected::Str(it)),
        Found::Bool(it) => refuse(Unexpected::Bool(it)),
        Found::Float(it) => refuse(Unexpected::Float(it)),
        Found::Unsigned(it) => integer(it.try_into().ok().map(Unexpected::Unsigned), &it),
        Found::Signed(it) => integer(it.try_into().ok().map(Unexpected::Signed), &it),
    }
}

macro_rules! visits {
    ($($method:ident($type:ty) => $variant:ident;)*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.check(Found::$variant(value.into()))
        }
    )*};
}

impl<L: Literal> Visitor<'_> for Expect<L> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the constant {:?}", self.0)
    }

    visits! {
        visit_str(&str) => Text;
        visit_bool(bool) => Bool;
        visit_u64(u64) => Unsigned;
        visit_u128(u128) => Unsigned;
        visit_i64(i64) => Signed;
        visit_i128(i128) => Signed;
        visit_f64(f64) => Float;
    }
}
