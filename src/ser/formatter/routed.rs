//! The public `Serializer`. With a built-in formatter it passes whole values to the fast
//! [`Writer`]. With any other, it calls the formatter for each token.

use super::Formatter;
use super::serializer::methods::{containers_are, with_methods};
use super::serializer::{self, Styled};
use crate::error::{Error, Result};
use crate::markers::detect::{self, Answer};
use crate::ser::compound::{Container, Entries, Fields, Variant};
use crate::ser::json::{Json, Root};
use crate::ser::layout::style::{CompactFormatter, PrettyFormatter};
use crate::ser::output::Embedding;
use crate::ser::serializer::RootHandle;
use crate::ser::writer::Writer;
use core::fmt::{self, Debug, Display};
use serde::ser::{self, Serialize};
use std::io::Write;

/// Writes JSON to a writer, as serde_json's `Serializer` does.
///
/// With a built-in [`Formatter`] it buffers its output, and sends the rest to the writer at the end
/// of each value.
///
/// ```
/// use serde::Serialize;
/// use usher_json::ser::{PrettyFormatter, Serializer};
///
/// let mut out = Vec::new();
/// [1].serialize(&mut Serializer::with_formatter(&mut out, PrettyFormatter::with_indent(b"\t")))?;
/// assert_eq!(out, b"[\n\t1\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer<W, F = CompactFormatter>(serializer::Serializer<W, F>);

impl<W: Write> Serializer<W> {
    /// Writes compact JSON.
    pub fn new(writer: W) -> Self {
        Self(serializer::Serializer::new(writer))
    }
}

impl<W: Write> Serializer<W, PrettyFormatter<'_>> {
    /// Writes one element a line, indented by two spaces.
    pub fn pretty(writer: W) -> Self {
        Self(serializer::Serializer::pretty(writer))
    }
}

impl<W: Write, F: Formatter> Serializer<W, F> {
    /// Writes in the style of `formatter`.
    pub fn with_formatter(writer: W, formatter: F) -> Self {
        Self(serializer::Serializer::with_formatter(writer, formatter))
    }

    /// Returns the writer.
    pub fn into_inner(self) -> W {
        self.0.into_inner()
    }

    #[inline]
    fn writer(&mut self) -> Writer<Engine<'_, W, F>> {
        self.0.json.reset();
        Writer(RootHandle(self.0.engine()))
    }
}

/// The handle through which the fast [`Writer`] writes a root value.
type Engine<'a, W, F> = RootHandle<'a, Json<W, Styled<F>>>;

/// An array or object that a [`Serializer`] is writing. It implements all of serde's `Serialize*`
/// traits.
pub struct Compound<'a, W: Write, F: Formatter>(Route<'a, W, F>);

/// Which implementation is writing the container: one of the fast writer's four, or the one that
/// calls the formatter.
enum Route<'a, W: Write, F: Formatter> {
    Container(Container<Engine<'a, W, F>>),
    Entries(Entries<Engine<'a, W, F>>),
    Fields(Fields<Engine<'a, W, F>>),
    Variant(Variant<Engine<'a, W, F>>),
    Formatted(serializer::Compound<'a, W, F>),
}

impl<W: Write, F: Formatter> Debug for Compound<'_, W, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compound").finish_non_exhaustive()
    }
}

macro_rules! routes {
    ($($route:ident)*) => {$(
        impl<'a, W: Write, F: Formatter> From<$route<Engine<'a, W, F>>> for Route<'a, W, F> {
            #[inline]
            fn from(open: $route<Engine<'a, W, F>>) -> Self {
                Self::$route(open)
            }
        }
    )*};
}

routes!(Container Entries Fields Variant);

/// Declares `Serializer` methods that choose between the fast writer and the formatter.
macro_rules! routed {
    ($($scalar:ident $arguments:tt)*; $($container:ident($($argument:ident: $type:ty),*))*) => {
        $(routed!(@value $scalar[] $arguments);)*
        $(
            #[inline]
            fn $container(self, $($argument: $type),*) -> Result<Compound<'a, W, F>> {
                Ok(Compound(match serializer::Serializer::<W, F>::IS_BUILT_IN {
                    true => self.writer().$container($($argument),*)?.into(),
                    false => Route::Formatted(self.0.$container($($argument),*)?),
                }))
            }
        )*
    };
    (@value $method:ident[$($generics:tt)*]($($argument:ident: $type:ty),*)) => {
        #[inline]
        fn $method<$($generics)*>(self, $($argument: $type),*) -> Result<()> {
            match serializer::Serializer::<W, F>::IS_BUILT_IN {
                true => self.writer().$method($($argument),*),
                false => self.0.$method($($argument),*),
            }
        }
    };
}

impl<'a, W: Write, F: Formatter> serde::Serializer for &'a mut Serializer<W, F> {
    containers_are!(Compound<'a, W, F>);
    with_methods!(routed);

    routed!(@value serialize_some[T: Serialize + ?Sized](value: &T));
    routed!(@value serialize_newtype_struct[T: Serialize + ?Sized](name: &'static str, value: &T));
    routed!(@value serialize_newtype_variant[T: Serialize + ?Sized]
        (name: &'static str, index: u32, variant: &'static str, value: &T));
    routed!(@value collect_str[T: Display + ?Sized](value: &T));
    routed!(@value collect_seq[I: IntoIterator<Item: Serialize>](items: I));
    routed!(@value collect_map[K: Serialize, V: Serialize, I: IntoIterator<Item = (K, V)>](entries: I));

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Writer(Embedding::PLAIN))
    }
}

/// Calls a method of `$trait` on the container in `$open`.
macro_rules! pass {
    ($open:expr, $route:ident, $trait:ident::$method:ident($($argument:ident),*)) => {
        match ($open, serializer::Serializer::<W, F>::IS_BUILT_IN) {
            (Route::$route(open), true) => ser::$trait::$method(open, $($argument),*),
            (Route::Formatted(open), false) => ser::$trait::$method(open, $($argument),*),
            _ => Err(ser::Error::custom("a container was used as one of another kind")),
        }
    };
}

macro_rules! containers {
    ($($trait:ident as $route:ident: $($method:ident<$($T:ident),*>($($argument:ident: $type:ty),*))*;)*) => {$(
        impl<W: Write, F: Formatter> ser::$trait for Compound<'_, W, F> {
            type Ok = ();
            type Error = Error;

            $(
                #[cfg_attr(optimized, inline(always))]
                fn $method<$($T: Serialize + ?Sized),*>(&mut self, $($argument: $type),*) -> Result<()> {
                    pass!(&mut self.0, $route, $trait::$method($($argument),*))
                }
            )*

            #[inline]
            fn end(self) -> Result<()> {
                pass!(self.0, $route, $trait::end())
            }
        }
    )*};
}

containers! {
    SerializeSeq as Container: serialize_element<T>(value: &T);
    SerializeTuple as Container: serialize_element<T>(value: &T);
    SerializeTupleStruct as Container: serialize_field<T>(value: &T);
    SerializeTupleVariant as Variant: serialize_field<T>(value: &T);
    SerializeStruct as Fields: serialize_field<T>(key: &'static str, value: &T);
    SerializeStructVariant as Variant: serialize_field<T>(key: &'static str, value: &T);
    SerializeMap as Entries:
        serialize_key<K>(key: &K) serialize_value<V>(value: &V)
        serialize_entry<K, V>(key: &K, value: &V);
}
