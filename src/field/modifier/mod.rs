//! Modifiers: functions that transform a field's JSON text as it is written, and their inverses.

pub mod bare;
mod embedded;
mod quoting;
#[cfg(feature = "std")]
mod registry;
pub mod string;
mod unquoting;

pub use bare::bare_modifier;
#[cfg(feature = "std")]
pub(crate) use registry::UsherInForce;
#[cfg(feature = "std")]
pub use registry::{Usher, implant_modifier, implant_modifier_pair};
pub use string::string_modifier;

use crate::de::ReadOptions;
use crate::error::{Error, ErrorKind, Result};
use crate::markers::detect::options_of;
use crate::markers::embedding_of;
use crate::markers::failure::fail;
use crate::ser::output::Embedding;
use crate::ser::{Escape, Options};
use crate::value::{Digits, JsonText, read_json_text};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use serde::de::DeserializeSeed;
use serde::{Deserializer, Serialize, Serializer};

/// Declares a `with`-module that runs named modifiers, left to right. Reading runs their inverses,
/// right to left.
///
/// The names are looked up at each use: in the `Usher` whose scope the thread is in, or else in the
/// default one. Without the feature `std`, only `"string"` and `"bare"` are known.
///
/// ```
/// usher_json::modifiers!(pub shout = "upper", "string");
///
/// #[derive(serde::Serialize)]
/// struct Title(#[serde(with = "shout")] &'static str);
///
/// usher_json::implant_modifier("upper", |json| Ok(json.to_ascii_uppercase()));
/// assert_eq!(usher_json::to_string(&Title("hi"))?, r#""\"HI\"""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[macro_export]
macro_rules! modifiers {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $($modifier:expr),+ $(,)? $(;)?) => {
        $crate::__with_module! {
            $(#[$attribute])*
            #[doc = ""]
            #[doc = ::core::concat!("The modifiers `", ::core::stringify!($($modifier),+), "`.")]
            $visibility $name:
                $crate::__private::Modified, &[$($crate::__private::Step::Named($modifier)),+];
            [$crate::__private::Serialize] ['de: $crate::__private::Deserialize<'de>] [= $crate::Value]
        }
    };
}

/// One modifier of a chain.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The built-in `string`, even if an `Usher` has replaced that name.
    String,
    /// The built-in `bare`, even if an `Usher` has replaced that name.
    Bare,
    /// The modifier that the `Usher` in force has under this name.
    Named(&'static str),
}

/// Serializes a reference, or deserializes with a seed, through a chain of modifiers.
#[derive(Debug)]
pub struct Modified<X>(pub &'static [Step], pub X);

impl<T: Serialize + ?Sized> Serialize for Modified<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        // A modifier receives unescaped characters. Its result is escaped when it is written.
        let embedding = Embedding { escape: Escape::Minimal, ..embedding_of(&serializer) };
        let options = Options::within(embedding);
        let json = crate::to_string_with_options(self.1, &options);
        match json.and_then(|json| run_forwards(self.0, json, &options)) {
            Ok(json) => JsonText(&json).serialize(serializer),
            Err(error) => fail(serializer, &error),
        }
    }
}

impl<'de, X: DeserializeSeed<'de>> DeserializeSeed<'de> for Modified<X> {
    type Value = X::Value;

    fn deserialize<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> core::result::Result<X::Value, D::Error> {
        let options = options_of(&deserializer);
        let has_bare = self.0.iter().any(|step| step.name() == "bare");
        let json =
            read_json_text(deserializer, if has_bare { Digits::Exact } else { Digits::Nearest })?;
        let value = match run_backwards(self.0, json, &options) {
            Ok(Undone::Json(json)) => {
                embedded::read(&*json, &options, |json| self.1.deserialize(json))
            }
            Ok(Undone::Content(content)) => self.1.deserialize(bare::BareText(content)),
            Err(error) => Err(error),
        };
        value.map_err(Error::into_de)
    }
}

/// A field's text after its modifiers have been undone.
enum Undone<'de> {
    Json(Cow<'de, str>),
    /// The chain starts with `bare`. Only the field's type can decide whether `null` means `None`
    /// or the string `"null"`.
    Content(Cow<'de, str>),
}

#[cfg_attr(unoptimized, inline)]
fn run_forwards(steps: &[Step], json: String, options: &Options) -> Result<String> {
    steps.iter().try_fold(json, |json, step| {
        let json = match step.resolve()? {
            Modifier::String => string::quote(&json),
            Modifier::Bare => bare::unquote(json.as_bytes())?,
            #[cfg(feature = "std")]
            Modifier::Own { write, .. } => accept(step.name(), write(json.as_bytes()))?,
        };
        // `bare` or a modifier may turn a string into an object with masked keys. Those are masked
        // now, because a later step such as `string` would make the object a string again.
        Ok(match options.masked_text(&json)? {
            Cow::Owned(masked) => masked,
            Cow::Borrowed(_) => json,
        })
    })
}

#[cfg_attr(unoptimized, inline)]
fn run_backwards<'de>(
    steps: &[Step],
    mut json: Cow<'de, str>,
    options: &ReadOptions,
) -> Result<Undone<'de>> {
    for (index, step) in steps.iter().enumerate().rev() {
        let output = match step.resolve()? {
            Modifier::Bare if index == 0 => {
                let number = options.typing.as_go.then(|| bare::quoted_number(&json)).flatten();
                return Ok(Undone::Content(number.map_or(json, Cow::Owned)));
            }
            Modifier::Bare => crate::to_vec(&json),
            Modifier::String => {
                unquoting::unquote(&json, options).map(|json| json.as_bytes().into())
            }
            #[cfg(feature = "std")]
            Modifier::Own { read, .. } => match read {
                Some(read) => read(json.as_bytes()),
                None => return Err(fault(step.name(), "has no inverse, so it cannot be read")),
            },
        };
        json = accept(step.name(), output)?.into();
    }
    Ok(Undone::Json(json))
}

/// Checks that the output of the modifier `name` is one JSON value, so that it cannot add members
/// to the enclosing object.
#[cfg_attr(unoptimized, inline)]
fn accept(name: &str, output: Result<Vec<u8>>) -> Result<String> {
    let output = output.map_err(|error| match error.is_empty_value() {
        true => error,
        false => failure(name, "failed", error),
    })?;
    let checked = embedded::check(&output);
    checked.map(String::from).map_err(|why| failure(name, "did not give one JSON value", why))
}

#[cold]
fn fault(name: &str, what: &str) -> Error {
    let text = format!("modifier `{name}` {what}");
    Error::plain(ErrorKind::Modifier, text)
}

/// Like [`fault`], with a cause that may quote the data and so is left out of the redacted message.
#[cold]
fn failure(name: &str, what: &str, cause: impl Display) -> Error {
    let redacted = format!("modifier `{name}` {what}");
    Error::message(ErrorKind::Modifier, format!("{redacted}: {cause}"), redacted)
}

/// A modifier whose name has been resolved.
#[derive(Clone)]
enum Modifier {
    String,
    Bare,
    #[cfg(feature = "std")]
    Own {
        write: registry::Function,
        read: Option<registry::Function>,
    },
}

impl Step {
    fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Bare => "bare",
            Self::Named(name) => name,
        }
    }

    fn resolve(self) -> Result<Modifier> {
        #[cfg(feature = "std")]
        if let Self::Named(name) = self
            && let Some(modifier) = registry::find(name)
        {
            return Ok(modifier);
        }
        match self.name() {
            "string" => Ok(Modifier::String),
            "bare" => Ok(Modifier::Bare),
            name => Err(fault(name, "is unknown")),
        }
    }
}
