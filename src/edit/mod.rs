//! Changing a file that a person wrote, and keeping its comments and its layout.
//!
//! ```
//! use usher_json::edit::Editor;
//!
//! let mut file = Editor::json(r#"{
//!     // Where to listen.
//!     "port": 80, // plain HTTP
//! }"#)?;
//! file.set("/port", &8080)?;
//! file.set("/log/level", "debug")?;
//! assert_eq!(file.as_str(), r#"{
//!     // Where to listen.
//!     "port": 8080, // plain HTTP
//!     "log": {
//!         "level": "debug",
//!     },
//! }"#);
//! # Ok::<(), usher_json::Error>(())
//! ```

mod align;
mod apply;
mod change;
mod comment;
mod compare;
mod detected_style;
mod format;
mod layout;
mod new_value;
mod output;
mod pattern;
mod print;
mod route;
mod spell;
mod splice;
mod tidy;
pub(crate) mod tree;
mod trivia;
mod update;

use crate::error::{Cause, Result};
use crate::hjson;
use crate::lex::dialect::Dialect;
use crate::ser::Options;
use alloc::string::String;
use change::Change;
use core::fmt::{self, Debug, Display};
use route::Route;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tree::{Syntax, Tree};

/// The text of a JSON, JSONC or Hjson file, to be read and changed in place.
///
/// An edit changes as few bytes as it can, and one that fails changes none. New text follows the
/// style of the text around it. The comments on the lines right above a member or an element, and
/// after it on its last line, belong to it: they stay when its value is set, and go when it is
/// removed. A heading, or a setting that is commented out, always stays.
///
/// Values are named by a JSON Pointer (RFC 6901): `""` is the root, `/servers/0/port` a value inside
/// it, and in a key `~1` spells `/` and `~0` spells `~`.
///
/// Each edit takes one pass over the text. To change many values, use one [`merge`](Self::merge) or
/// [`update`](Self::update).
#[derive(Clone)]
pub struct Editor {
    tree: Tree,
}

impl Editor {
    /// Opens JSON, which may have comments and trailing commas. A text that has only comments is an
    /// empty object.
    ///
    /// # Errors
    ///
    /// Fails if `text` is not JSON with those additions.
    #[cfg_attr(unoptimized, inline)]
    pub fn json(text: &str) -> Result<Self> {
        Tree::parse(text.into(), Syntax::Json).map(|tree| Self { tree })
    }

    /// Opens Hjson.
    ///
    /// # Errors
    ///
    /// Fails if `text` is not Hjson.
    #[cfg_attr(unoptimized, inline)]
    pub fn hjson(text: &str) -> Result<Self> {
        Tree::parse(text.into(), Syntax::Hjson).map(|tree| Self { tree })
    }

    /// Returns the text. Before any edit it is the input, byte for byte.
    pub fn as_str(&self) -> &str {
        &self.tree.text
    }

    /// Returns the text, without copying it.
    pub fn into_string(self) -> String {
        self.tree.text
    }

    /// Reads the value at `pointer`, if there is one. Of two equal keys it takes the last.
    ///
    /// ```
    /// let file = usher_json::edit::Editor::hjson("server: {\n  port: 80\n}")?;
    /// assert_eq!(file.get("/server/port")?, Some(80));
    /// assert_eq!(file.get::<String>("/server/name")?, None);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pointer` is malformed, or the value does not match `T`.
    pub fn get<'a, T: Deserialize<'a>>(&'a self, pointer: &str) -> Result<Option<T>> {
        let route = Route::new(&self.tree, pointer)?;
        route.target().map(|node| node.read().map_err(|error| route.add_path(error))).transpose()
    }

    /// Sets the value at `pointer`. Missing objects on the way are created, and the token `-`
    /// appends to an array.
    ///
    /// An array or an object that replaces another changes only the children that differ. A field
    /// that is an `OmitAlways` leaves the old member as it is.
    ///
    /// ```
    /// let mut file = usher_json::edit::Editor::json(r#"{"ratio": 1.50, "tags": ["a"]}"#)?;
    /// file.set("/ratio", &1.5)?;
    /// file.set("/tags/-", "b")?;
    /// assert_eq!(file.as_str(), r#"{"ratio": 1.50, "tags": ["a", "b"]}"#);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pointer` is malformed, leads through a scalar, or names an element that does not
    /// exist. Also fails if `value` cannot be written, has a float that is not finite, or is an
    /// `OmitAlways`.
    pub fn set<T: Serialize + ?Sized>(&mut self, pointer: &str, value: &T) -> Result<()> {
        self.set_tree(pointer, Tree::of(value))
    }

    #[cfg_attr(unoptimized, inline)]
    fn set_tree(&mut self, pointer: &str, value: Result<Tree>) -> Result<()> {
        let route = Route::new(&self.tree, pointer)?;
        let value = value.map_err(|error| route.add_path(error))?;
        let edited = apply::apply(&self.tree, &route.set(value.root())?);
        let edited = edited.map_err(|error| route.add_path(error))?;
        self.keep(edited);
        Ok(())
    }

    /// Removes the value at `pointer` with its comments, and returns whether there was one.
    /// Duplicates of a key are all removed.
    ///
    /// ```
    /// let mut file = usher_json::edit::Editor::hjson("a: 1\n# about b\nb: 2 # and more\n")?;
    /// assert!(file.remove("/b")?);
    /// assert_eq!(file.as_str(), "a: 1\n");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pointer` is malformed, or names the root.
    #[cfg_attr(unoptimized, inline)]
    pub fn remove(&mut self, pointer: &str) -> Result<bool> {
        let route = Route::new(&self.tree, pointer)?;
        if route.target().is_none() {
            return Ok(false);
        }
        self.apply(&route.remove()?).map(|()| true)
    }

    /// Inserts `value` into an array, before the element at `pointer`. The array's length, or `-`, appends.
    ///
    /// ```
    /// let mut file = usher_json::edit::Editor::json(r#"{"colour": ["b"], "z": 0}"#)?;
    /// file.insert("/colour/0", "a")?;
    /// file.insert_after("/colour", "tls", &true)?;
    /// file.rename("/colour", "color")?;
    /// assert_eq!(file.as_str(), r#"{"color": ["a", "b"], "tls": true, "z": 0}"#);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pointer` names no place in an array, or if [`set`](Self::set) would refuse `value`.
    pub fn insert<T: Serialize + ?Sized>(&mut self, pointer: &str, value: &T) -> Result<()> {
        let route = Route::new(&self.tree, pointer)?;
        let value = Tree::of(value).map_err(|error| route.add_path(error))?;
        self.apply(&route.insert(value.root())?)
    }

    /// Adds a member right after the one at `pointer`. [`insert`](Self::insert) has an example.
    ///
    /// # Errors
    ///
    /// Fails if `pointer` names no member, if its object has `key` already, or if [`set`](Self::set) would
    /// refuse `value`.
    pub fn insert_after<T: Serialize + ?Sized>(
        &mut self,
        pointer: &str,
        key: &str,
        value: &T,
    ) -> Result<()> {
        let (route, value) = (Route::to_existing(&self.tree, pointer)?, Tree::of(value)?);
        self.apply(&route.insert_after(key, value.root())?)
    }

    /// Changes the key of the member at `pointer`, which keeps its value, its comments and its position.
    /// [`insert`](Self::insert) has an example.
    ///
    /// # Errors
    ///
    /// Fails if `pointer` names no member, or if its object has `key` already.
    #[cfg_attr(unoptimized, inline)]
    pub fn rename(&mut self, pointer: &str, key: &str) -> Result<()> {
        self.tree = Route::to_existing(&self.tree, pointer)?.rename(key)?;
        Ok(())
    }

    /// Applies a merge patch (RFC 7396): its objects are merged member by member, a null removes a
    /// member, and anything else is set.
    ///
    /// ```
    /// use usher_json::{edit::Editor, json};
    ///
    /// let mut file = Editor::json(r#"{"a": 1 /* one */, "b": 2}"#)?;
    /// file.merge(&json!({"a": 3, "b": null, "c": 4}))?;
    /// assert_eq!(file.as_str(), r#"{"a": 3 /* one */, "c": 4}"#);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `patch` cannot be written, or has a float that is not finite.
    pub fn merge<T: Serialize + ?Sized>(&mut self, patch: &T) -> Result<()> {
        let patch = Tree::of(patch)?;
        self.apply(&change::merge(self.tree.root(), patch.root())?)
    }

    /// Reads a `T`, lets `change` change it, and applies the difference between how it was written
    /// before and after.
    ///
    /// So keys that `T` does not know stay, defaults are not added unless `T` needs them to read
    /// the result, and an element keeps its comments wherever it moves.
    ///
    /// ```
    /// #[derive(serde::Serialize, serde::Deserialize, Default)]
    /// #[serde(default)]
    /// struct Config { retries: u8, verbose: bool }
    ///
    /// let mut file = usher_json::edit::Editor::hjson("retries: 2 # at most\ntheme: dark\n")?;
    /// file.update(|config: &mut Config| config.retries += 1)?;
    /// assert_eq!(file.as_str(), "retries: 3 # at most\ntheme: dark\n");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text does not match `T`, if the result would not read back as the changed
    /// value, or if an element that has unknown keys changed so much that it may have been
    /// replaced.
    pub fn update<T: Serialize + DeserializeOwned>(
        &mut self,
        change: impl FnOnce(&mut T),
    ) -> Result<()> {
        let mut value: T = self.tree.root().read()?;
        let before = Tree::snapshot(&value)?;
        change(&mut value);
        let after = Tree::snapshot(&value)?;
        let reread = |text: &Tree| Tree::snapshot(&text.root().read::<T>()?);
        let edited = update::update(&self.tree, &before, &after, &reread).map_err(|error| {
            // Writing the value again finds the path of a float that is not finite.
            let is_non_finite = error.likely_cause() == Some(Cause::NonFinite);
            is_non_finite.then(|| Tree::of(&value).err()).flatten().unwrap_or(error)
        })?;
        self.keep(edited);
        Ok(())
    }

    /// Reformats the text, with the [`indent`](Options::indent) and the [`width`](Options::width)
    /// of `options`. Only the spaces and tabs of the indent count.
    ///
    /// It keeps every comment, each token's spelling, the order of keys, one blank line where there
    /// were any, trailing commas and the line ending. Formatting twice changes nothing more.
    ///
    /// ```
    /// use usher_json::{Options, edit::Editor};
    ///
    /// let mut file = Editor::json("{\"a\":[1.0,\n2],//two\n\"b\":{}}")?;
    /// file.format(&Options::new().indent("  ").width(80));
    /// assert_eq!(file.as_str(), "{\n  \"a\": [1.0, 2], //two\n  \"b\": {}\n}");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    #[cfg_attr(unoptimized, inline)]
    pub fn format(&mut self, options: &Options) {
        let formatted = Tree::parse(format::format(&self.tree, options), self.tree.syntax);
        debug_assert!(formatted.is_ok(), "formatting keeps the tokens");
        self.keep(formatted.ok());
    }

    /// Corrects the indentation, the line endings and trailing blanks, and changes nothing else.
    ///
    /// Only the spaces and tabs of `indent` count. `line_ending` is `"\r\n"`, `"\r"`, or else `"\n"`.
    ///
    /// ```
    /// let mut file = usher_json::edit::Editor::json("{\n  \"a\": [ 1,2 ], \n     \"b\": 3\n}")?;
    /// file.tidy(&file.indent().to_owned(), file.line_ending());
    /// assert_eq!(file.as_str(), "{\n  \"a\": [ 1,2 ],\n  \"b\": 3\n}");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    #[cfg_attr(unoptimized, inline)]
    pub fn tidy(&mut self, indent: &str, line_ending: &str) {
        let eol = ["\r\n", "\r"].into_iter().find(|it| *it == line_ending).unwrap_or("\n");
        let text = tidy::tidy(&self.tree, &format::blanks(indent.as_bytes()), eol);
        let tidied = Tree::parse(text, self.tree.syntax);
        debug_assert!(tidied.is_ok(), "tidying keeps the tokens");
        self.keep(tidied.ok());
    }

    /// Returns the text's usual indent for one level, or two spaces if it shows none.
    pub fn indent(&self) -> &str {
        detected_style::DetectedStyle::of_text(&self.tree).style(&self.tree).indent
    }

    /// Returns the text's first line ending, or `"\n"` if it has none.
    pub fn line_ending(&self) -> &'static str {
        self.tree.line_ending()
    }

    /// Converts the data and comments to JSON with comments, with the `indent`, `width`,
    /// `sort_keys` and `escape` of `options`. Numbers keep their digits, and `#` becomes `//`.
    /// Nothing is masked or truncated.
    ///
    /// ```
    /// use usher_json::{Options, edit::Editor};
    ///
    /// let file = Editor::hjson("# who\nname: Ada")?;
    /// assert_eq!(file.to_jsonc(&Options::new().indent("  ")), "{\n  // who\n  \"name\": \"Ada\"\n}");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    #[cfg_attr(unoptimized, inline)]
    pub fn to_jsonc(&self, options: &Options) -> String {
        format::to_jsonc(&self.tree, options)
    }

    /// Converts the data and comments to Hjson, laid out as by [the Hjson
    /// writer](hjson::to_string_with_options). Numbers keep their digits, and comments move with
    /// their members when those are sorted.
    ///
    /// ```
    /// use usher_json::{edit::Editor, hjson::Options};
    ///
    /// let file = Editor::json("{\"b\": \"x\", // last\n\"a\": \"y\"}")?;
    /// assert_eq!(file.to_hjson(&Options::new()), "{\n  a: y\n  b: \"x\" // last\n}");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    pub fn to_hjson(&self, options: &hjson::Options) -> String {
        format::to_hjson(&self.tree, options)
    }

    #[cfg_attr(unoptimized, inline)]
    fn apply(&mut self, change: &Change<'_>) -> Result<()> {
        apply::apply(&self.tree, change).map(|edited| self.keep(edited))
    }

    fn keep(&mut self, edited: Option<Tree>) {
        if let Some(tree) = edited {
            self.tree = tree;
        }
    }
}

/// Lays out Hjson as [`Editor::format`] does, but allows nesting up to `max_depth`, which must fit
/// the stack.
///
/// # Errors
///
/// Fails if `text` is not Hjson, or is nested too deeply.
#[cfg_attr(unoptimized, inline)]
pub fn format_hjson(text: String, options: &Options, max_depth: usize) -> Result<String> {
    Ok(format::format(
        &Tree::parse_in(text, Syntax::Hjson, Dialect { max_depth, ..Dialect::JSON })?,
        options,
    ))
}

impl Display for Editor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Debug for Editor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tree { syntax, text, .. } = &self.tree;
        f.debug_struct("Editor").field("syntax", syntax).field("text", text).finish()
    }
}
