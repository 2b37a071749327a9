//! A parsed text: the source, and the byte range of each key and value in it.

use crate::de::{Deserializer, ReadOptions};
use crate::error::{Error, ErrorKind, Result};
use crate::hjson::{self, syntax::extent, syntax::scanner::Scanner};
use crate::input::{Source, StrRead};
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::string::Text;
use crate::ser::{NonFinite, Options};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use serde::{Deserialize, Serialize};

/// The placeholder for an `OmitAlways` in a new value, which cannot have a real NaN.
const HIDDEN: &str = "NaN";

/// The grammar of a text. `Json` allows comments and trailing commas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Json,
    Hjson,
}

/// The syntactic form of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Array,
    Object,
    /// A number or a literal.
    Word,
    Quoted,
    Quoteless,
    /// A string between `'''`, on one line.
    Fenced,
    /// A string between `'''` on several lines. Its content depends on the column in which it
    /// starts.
    Block,
}

/// A text, and the ranges of its values. Comments and white space are whatever lies between those
/// ranges.
#[derive(Clone)]
pub(crate) struct Tree {
    pub(crate) text: String,
    pub(crate) syntax: Syntax,
    /// The values in pre-order: each comes before its children.
    spans: Vec<Span>,
    /// Where the values of the kind `Block` are, in order.
    pub(crate) blocks: Vec<Range<usize>>,
    is_braceless: bool,
    /// Whether [`HIDDEN`] stands for an `OmitAlways`.
    has_placeholders: bool,
    /// For a new value: whether its type reads `1` as it reads `1.0`. An untagged enum may not.
    pub(crate) accepts_integers: bool,
}

/// The byte ranges of one value and its key.
#[derive(Clone)]
struct Span {
    kind: Kind,
    /// For a value with no key, the empty range at its start.
    key: Range<usize>,
    value: Range<usize>,
    /// The index of the first span that is not inside this one.
    next: usize,
}

/// A value in a [`Tree`], with its key if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) index: usize,
}

impl Tree {
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn parse(text: String, syntax: Syntax) -> Result<Self> {
        Self::parse_in(text, syntax, Dialect::JSON)
    }

    /// Parses `text` with the depth limit and the non-finite numbers that `dialect` allows.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn parse_in(text: String, syntax: Syntax, dialect: Dialect) -> Result<Self> {
        Self::parse_exactly(
            text,
            syntax,
            Dialect { comments: true, trailing_commas: true, ..dialect },
        )
    }

    /// Like [`parse_in`](Self::parse_in), but JSON has comments and trailing commas only if `dialect`
    /// allows them.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn parse_exactly(text: String, syntax: Syntax, dialect: Dialect) -> Result<Self> {
        let (mut spans, mut blocks) = (Vec::new(), Vec::new());
        let whole = StrRead::new(&text).start()..text.len();
        let is_braceless = match syntax {
            Syntax::Json if is_only_comments(&text[whole.clone()]) => {
                spans.push(Span { kind: Kind::Object, key: 0..0, value: 0..0, next: 1 });
                true
            }
            Syntax::Json => {
                let mut cursor = Cursor::new(StrRead::new(&text), dialect);
                read_value(&mut cursor, None, &mut spans)?;
                cursor.end().map(|()| false)?
            }
            Syntax::Hjson => {
                let mut scanner = Scanner::new(text.as_str().into(), None, dialect);
                let is_braceless = scanner.is_braceless;
                read_value(&mut scanner, None, &mut spans)?;
                scanner.end()?;
                let is_block = |span: &&Span| span.kind == Kind::Block;
                blocks.extend(spans.iter().filter(is_block).map(|span| span.value.clone()));
                is_braceless
            }
        };
        if is_braceless {
            (spans[0].key, spans[0].value) = (whole.start..whole.start, whole);
        }
        Ok(Self {
            text,
            syntax,
            spans,
            blocks,
            is_braceless,
            has_placeholders: false,
            accepts_integers: false,
        })
    }

    /// Returns the tree of a new `value`, as compact JSON. A member that is an `OmitAlways` is
    /// [hidden](Node::is_hidden). One that is not a member, and a float that is not finite, are errors.
    pub(crate) fn of<T: Serialize + ?Sized>(value: &T) -> Result<Self> {
        let mut options = Options::new().non_finite(NonFinite::Error);
        options.hidden_placeholder = Some(HIDDEN);
        let accepts_integers =
            [typeid::of::<f64>(), typeid::of::<f32>(), typeid::of::<crate::Value>()]
                .contains(&typeid::of::<T>());
        let tree = Self {
            has_placeholders: true,
            accepts_integers,
            ..Self::written_with(value, &options)?
        };
        let stray = tree.nodes().find(|node| node.is_hidden() && !node.has_key());
        let why = "an `OmitAlways` is never written, so it can only be a field of the value to set";
        match stray {
            Some(node) => Err(node.with_path(Error::plain(ErrorKind::InvalidValue, why.into()))),
            None => Ok(tree),
        }
    }

    /// Returns the tree of `value` as it is written, for comparison. It may hold NaN and infinities.
    pub(crate) fn snapshot<T: Serialize + ?Sized>(value: &T) -> Result<Self> {
        Self::written_with(value, &Options::new().non_finite(NonFinite::Literal))
    }

    fn written_with<T: Serialize + ?Sized>(value: &T, options: &Options) -> Result<Self> {
        let dialect = Dialect { non_finite: NonFinite::Literal, ..Dialect::JSON };
        Self::parse_in(crate::to_string_with_options(value, options)?, Syntax::Json, dialect)
    }

    pub(crate) fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.spans.len()).map(|index| Node { tree: self, index })
    }

    /// Returns the byte-order mark, or an empty string.
    pub(crate) fn mark(&self) -> &str {
        &self.text[..StrRead::new(&self.text).start()]
    }

    /// Returns the text's line ending: the first one outside strings and comments, or else the
    /// first of all.
    pub(crate) fn line_ending(&self) -> &'static str {
        let (text, bytes) = (&*self.text, self.text.as_bytes());
        let tokens = self.nodes().flat_map(|node| {
            let value = if node.is_container() { node.start()..node.start() } else { node.value() };
            [node.span().key.clone(), value]
        });
        let mut at = 0;
        let between_tokens = tokens.chain(Some(text.len()..text.len())).find_map(|token| {
            while at < token.start {
                match bytes[at] {
                    b'\r' | b'\n' => return Some(at),
                    b'/' | b'#' => at = extent::comment_end(text, at)?,
                    _ => at += 1,
                }
            }
            at = at.max(token.end);
            None
        });
        match bytes[between_tokens.unwrap_or_else(|| extent::line_end(bytes, 0))..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        }
    }

    /// Returns the content of the key or string `token`. A JSON string is an Hjson string too.
    fn decode<'a>(
        &'a self,
        token: Range<usize>,
        read: impl for<'s> FnOnce(&'s mut Scanner<'a>) -> Result<Text<'a, 's>>,
    ) -> Cow<'a, str> {
        let (at, token) = (token.start, &self.text[token]);
        match token.as_bytes() {
            [b'"', content @ .., _] if !content.contains(&b'\\') => {
                return token[1..token.len() - 1].into();
            }
            [b'"' | b'\'', ..] => {}
            _ => return token.into(),
        }
        let dialect = Dialect { replace_invalid_unicode: true, ..Dialect::JSON };
        match read(&mut Scanner::within(self.text.as_str().into(), at, dialect)) {
            Ok(Text::Borrowed(text)) => text.into(),
            Ok(Text::Copied(text)) => String::from(text).into(),
            // Unreachable: the token was validated during parsing.
            Err(_) => Cow::default(),
        }
    }
}

impl<'a> Node<'a> {
    fn span(self) -> &'a Span {
        &self.tree.spans[self.index]
    }

    pub(crate) fn kind(self) -> Kind {
        self.span().kind
    }

    pub(crate) fn is_container(self) -> bool {
        matches!(self.kind(), Kind::Array | Kind::Object)
    }

    pub(crate) fn is_string(self) -> bool {
        !self.is_container() && self.kind() != Kind::Word
    }

    /// Returns whether it is a root object with no braces, which spans the whole text.
    pub(crate) fn is_braceless(self) -> bool {
        self.index == 0 && self.tree.is_braceless
    }

    /// Returns whether it stands for an `OmitAlways` in a tree from [`Tree::of`].
    pub(crate) fn is_hidden(self) -> bool {
        self.tree.has_placeholders && self.kind() == Kind::Word && self.source() == HIDDEN
    }

    /// Returns the indices of this node and of all that are inside it.
    pub(crate) fn indices(self) -> Range<usize> {
        self.index..self.span().next
    }

    /// This node and all that are inside it.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        self.indices().map(move |index| Node { index, ..self })
    }

    /// Prepends the path from the root to this node to the path of `error`.
    pub(crate) fn with_path(self, error: Error) -> Error {
        let (mut steps, mut parent) = (Vec::new(), self.tree.root());
        let holds_self = |(_, child): &(usize, Node<'_>)| child.indices().contains(&self.index);
        while let Some(step) = parent.children().enumerate().find(holds_self) {
            parent = step.1;
            steps.push(step);
        }
        steps.into_iter().rev().fold(error, |error, (position, node)| match node.has_key() {
            true => error.in_member(&node.key(), &[]),
            false => error.in_element(position),
        })
    }

    pub(crate) fn has_key(self) -> bool {
        !self.span().key.is_empty()
    }

    pub(crate) fn has_children(self) -> bool {
        self.span().next > self.index + 1
    }

    /// Returns where its key starts, or else its value.
    pub(crate) fn start(self) -> usize {
        self.span().key.start
    }

    pub(crate) fn value(self) -> Range<usize> {
        self.span().value.clone()
    }

    /// Returns what is between a container's brackets.
    pub(crate) fn inside(self) -> Range<usize> {
        let bracket = usize::from(!self.is_braceless());
        self.value().start + bracket..self.value().end - bracket
    }

    /// Returns the range between the key and the value: the colon, and any white space and comments.
    pub(crate) fn after_key(self) -> Range<usize> {
        self.span().key.end..self.value().start
    }

    pub(crate) fn key_source(self) -> &'a str {
        &self.tree.text[self.span().key.clone()]
    }

    pub(crate) fn source(self) -> &'a str {
        &self.tree.text[self.value()]
    }

    pub(crate) fn is_on_one_line(self) -> bool {
        extent::line_end(self.source().as_bytes(), 0) == self.value().len()
    }

    pub(crate) fn key(self) -> Cow<'a, str> {
        self.tree.decode(self.span().key.clone(), Scanner::key)
    }

    /// Returns the decoded content of a string, or the text of another scalar.
    pub(crate) fn content(self) -> Cow<'a, str> {
        self.tree.decode(self.value(), Scanner::string)
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let child = move |index| (index < self.span().next).then_some(Node { index, ..self });
        core::iter::successors(child(self.index + 1), move |node| child(node.span().next))
    }

    /// Deserializes the value from within the whole text, so that an error has the right line and
    /// column.
    pub(crate) fn read<T: Deserialize<'a>>(self) -> Result<T> {
        let (text, at) = (&*self.tree.text, self.value().start);
        match self.tree.syntax {
            Syntax::Hjson if self.index == 0 => hjson::from_str(text),
            Syntax::Hjson => hjson::read_at(text, at),
            Syntax::Json if self.is_braceless() => crate::from_str("{}"),
            Syntax::Json => {
                let mut parser = Deserializer::from_str(text).with_options(&ReadOptions::lenient());
                parser.cursor.seek(at);
                parser.read()
            }
        }
    }
}

#[cfg_attr(unoptimized, inline)]
fn is_only_comments(text: &str) -> bool {
    let mut cursor = Cursor::new(StrRead::new(text), ReadOptions::lenient().dialect);
    text.trim_ascii_start().starts_with('/') && cursor.end().is_ok()
}

/// The parsing steps that JSON's cursor and Hjson's scanner both provide.
trait SpanParser {
    /// Moves to the next value, and returns its index and its first byte.
    fn find_value(&mut self) -> (usize, u8);
    fn at(&self) -> usize;
    fn scalar(&mut self) -> Result<Kind>;
    /// Enters a container, and returns its closing bracket.
    fn enter(&mut self, opener: u8) -> Result<u8>;
    /// Moves to the next child, or else out of the container.
    fn next_child(&mut self, closer: u8, first: bool) -> Result<bool>;
    /// Steps over a key and its colon.
    fn member_key(&mut self) -> Result<Range<usize>>;
}

/// Parses one value into `spans`. The reader's depth limit bounds this recursion, and so every
/// other recursion over a tree.
fn read_value(
    parser: &mut impl SpanParser,
    key: Option<Range<usize>>,
    spans: &mut Vec<Span>,
) -> Result<()> {
    let ((start, first), index) = (parser.find_value(), spans.len());
    let kind = match first {
        b'[' => Kind::Array,
        b'{' => Kind::Object,
        _ => parser.scalar()?,
    };
    let key = key.unwrap_or(start..start);
    spans.push(Span { kind, key, value: start..parser.at(), next: index + 1 });
    if matches!(kind, Kind::Array | Kind::Object) {
        let closer = parser.enter(first)?;
        while parser.next_child(closer, spans.len() == index + 1)? {
            let key = (kind == Kind::Object).then(|| parser.member_key()).transpose()?;
            read_value(parser, key, spans)?;
        }
        (spans[index].value.end, spans[index].next) = (parser.at(), spans.len());
    }
    Ok(())
}

impl SpanParser for Cursor<StrRead<'_>> {
    fn find_value(&mut self) -> (usize, u8) {
        let first = self.peek();
        (self.at, first)
    }

    fn at(&self) -> usize {
        self.at
    }

    fn scalar(&mut self) -> Result<Kind> {
        let kind = if self.byte() == b'"' { Kind::Quoted } else { Kind::Word };
        self.skip_value().map(|()| kind)
    }

    fn enter(&mut self, opener: u8) -> Result<u8> {
        self.open().map(|()| if opener == b'[' { b']' } else { b'}' })
    }

    fn next_child(&mut self, closer: u8, first: bool) -> Result<bool> {
        let found = if closer == b']' { self.has_element(first)? } else { self.has_member(first)? };
        if !found {
            self.close();
        }
        Ok(found)
    }

    fn member_key(&mut self) -> Result<Range<usize>> {
        let start = self.at;
        self.skip_string()?;
        let key = start..self.at;
        self.colon().map(|()| key)
    }
}

impl SpanParser for Scanner<'_> {
    fn find_value(&mut self) -> (usize, u8) {
        (self.at, self.peek())
    }

    fn at(&self) -> usize {
        self.at
    }

    fn scalar(&mut self) -> Result<Kind> {
        if let Some((_, end)) = self.word() {
            self.at = end;
            return Ok(Kind::Word);
        }
        let start = self.at;
        self.string()?;
        Ok(match &self.bytes()[start..self.at] {
            [b'\'', b'\'', b'\'', rest @ ..] if extent::line_end(rest, 0) < rest.len() => {
                Kind::Block
            }
            [b'\'', b'\'', b'\'', ..] => Kind::Fenced,
            [b'"' | b'\'', ..] => Kind::Quoted,
            _ => Kind::Quoteless,
        })
    }

    fn enter(&mut self, _opener: u8) -> Result<u8> {
        self.open()
    }

    fn next_child(&mut self, closer: u8, first: bool) -> Result<bool> {
        let found = self.has_child(closer, first)?;
        if !found {
            self.close(closer);
        }
        Ok(found)
    }

    fn member_key(&mut self) -> Result<Range<usize>> {
        let start = self.at;
        self.key()?;
        let key = start..self.at;
        self.colon(start).map(|()| key)
    }
}
