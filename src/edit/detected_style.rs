//! Detecting the formatting conventions of a text, so that new text can follow them.

use super::print::{Fit, Style, Trailing};
use super::spell::{Quotes, Spelling, can_be_quoteless};
use super::tree::{Kind, Node, Syntax, Tree};
use super::trivia::{self, Gap};
use crate::hjson::ser::quoting::key_needs_quotes;

/// The longest line that a new array may produce by staying on one line.
pub(super) const LINE: usize = 100;

/// The most common choice for each convention, in some containers. A convention that they never
/// show has no leader.
#[derive(Clone, Copy, Default)]
pub(super) struct DetectedStyle<'a> {
    indent: Majority<&'a str>,
    colon: Majority<&'a str>,
    spaced_commas: Majority<bool>,
    pads: [Majority<bool>; 2],
    commas: Majority<bool>,
    trailing_commas: Majority<bool>,
    braces_same_line: Majority<bool>,
    /// Whether an array of scalars is on one line.
    short_arrays: Majority<bool>,
    keys: Majority<Quotes>,
    strings: Majority<Quotes>,
    /// The quotes of strings whose position forced them to have some.
    forced_strings: Majority<Quotes>,
}

/// Finds the majority choice, if there is one, in one pass (the Boyer-Moore vote).
#[derive(Clone, Copy)]
struct Majority<T> {
    leader: Option<T>,
    lead: usize,
}

impl<T> Default for Majority<T> {
    fn default() -> Self {
        Self { leader: None, lead: 0 }
    }
}

impl<T: Copy + PartialEq> Majority<T> {
    fn vote(&mut self, choice: T) {
        let gains = self.lead == 0 || self.leader == Some(choice);
        self.lead = if gains { self.lead + 1 } else { self.lead - 1 };
        // A tie goes to the later vote, as new text goes at the end.
        if gains || self.lead == 0 {
            self.leader = Some(choice);
        }
    }

    fn or(self, other: Self) -> Self {
        if self.leader.is_some() { self } else { other }
    }
}

impl<'a> DetectedStyle<'a> {
    pub(super) fn of_text(tree: &'a Tree) -> Self {
        let mut detected = Self::default();
        tree.nodes().filter(|node| node.has_children()).for_each(|node| detected.observe(node));
        detected
    }

    /// Returns the conventions of `container` itself, with `self` for those that it does not show.
    pub(super) fn within(&self, container: Node<'a>) -> Self {
        let mut own = Self::default();
        own.observe(container);
        Self {
            indent: own.indent.or(self.indent),
            colon: own.colon.or(self.colon),
            spaced_commas: own.spaced_commas.or(self.spaced_commas),
            commas: own.commas.or(self.commas),
            braces_same_line: own.braces_same_line.or(self.braces_same_line),
            keys: own.keys.or(self.keys),
            strings: own.strings.or(self.strings),
            ..*self
        }
    }

    /// Returns the style for a value that is added to `tree`.
    pub(super) fn style(&self, tree: &Tree) -> Style<'a> {
        let is_json = tree.syntax == Syntax::Json;
        let keys = self.keys.leader.unwrap_or(Quotes::None);
        let strings = self.strings.or(self.forced_strings).leader.unwrap_or(keys);
        let blocks = strings == Quotes::None || keys == Quotes::None || !tree.blocks.is_empty();
        let writer = crate::hjson::Options::new().style;
        let spaced = self.spaced_commas.leader.or(self.colon.leader.map(|it| it.ends_with(' ')));
        let is_spaced = spaced.unwrap_or(true);
        let holds = |votes: Majority<bool>| votes.leader == Some(true);
        Style {
            spelling: match is_json {
                true => Spelling::Kept,
                false => Spelling::Hjson { keys, strings, blocks, writer },
            },
            indent: self.indent.leader.unwrap_or("  "),
            fit: if holds(self.short_arrays) { Fit::ScalarsWithin(LINE) } else { Fit::None },
            colon: self.colon.leader.unwrap_or(if is_spaced { ": " } else { ":" }),
            comma: if is_spaced { ", " } else { "," },
            pads: self.pads.map(holds),
            commas: is_json || self.commas.leader.unwrap_or(keys == Quotes::Double),
            trailing_comma: match holds(self.trailing_commas) {
                true => Trailing::Always,
                false => Trailing::Never,
            },
            braces_same_line: self.braces_same_line.leader.unwrap_or(true),
            ..Style::PRETTY
        }
    }

    fn observe(&mut self, container: Node<'a>) {
        let mut gaps = trivia::gaps(container);
        let Some(opening) = gaps.next() else { return };
        let (text, mut rest) = (&*container.tree.text, container.children().zip(gaps).peekable());
        let mut holds_scalars = container.kind() == Kind::Array;
        while let Some((child, after)) = rest.next() {
            let is_last = rest.peek().is_none();
            let ends_line = after.breaks || is_last && container.is_braceless();
            holds_scalars &= !child.is_container();
            self.observe_colon(child);
            if container.tree.syntax == Syntax::Hjson {
                self.observe_quotes(
                    child,
                    ends_line && !trivia::has_comment(text, after.tail.clone()),
                );
            }
            if ends_line && child.kind() != Kind::Quoteless {
                if !is_last || after.comma.is_some() {
                    self.commas.vote(after.comma.is_some());
                }
                if is_last {
                    self.trailing_commas.vote(after.comma.is_some());
                }
            } else if !ends_line && !is_last {
                self.spaced_commas.vote(!after.prefix.is_empty());
            }
            if is_last && !container.is_braceless() {
                self.observe_brackets(container, &opening, &after);
                if holds_scalars {
                    self.short_arrays.vote(!opening.breaks && !after.breaks);
                }
            }
        }
    }

    fn observe_brackets(&mut self, container: Node<'a>, opening: &Gap, closing: &Gap) {
        let prefix = |gap: &Gap| &container.tree.text[gap.prefix.clone()];
        if !opening.breaks && !closing.breaks {
            let pad = &mut self.pads[usize::from(container.kind() == Kind::Object)];
            pad.vote(!closing.prefix.is_empty());
        } else if opening.breaks
            && closing.breaks
            && let Some(indent) = prefix(opening).strip_prefix(prefix(closing))
        {
            self.indent.vote(indent);
        }
    }

    fn observe_colon(&mut self, child: Node<'a>) {
        let text = &*child.tree.text;
        if !child.has_key() || trivia::has_comment(text, child.after_key()) {
            return;
        }
        let colon = &text[child.after_key()];
        let is_same_line = !colon.contains(['\n', '\r']);
        if child.is_container() && !child.is_on_one_line() {
            self.braces_same_line.vote(is_same_line);
        }
        if is_same_line {
            self.colon.vote(match colon {
                ":" | " : " | " :" => colon,
                _ => ": ",
            });
        }
    }

    /// Counts the quotes of a key or a string, but only if it could have been written another way.
    fn observe_quotes(&mut self, child: Node<'a>, could_be_quoteless: bool) {
        let quotes = Quotes::of(child.key_source());
        if child.has_key() && (quotes == Quotes::None || !key_needs_quotes(&child.key())) {
            self.keys.vote(quotes);
        }
        match child.kind() {
            Kind::Quoteless => self.strings.vote(Quotes::None),
            Kind::Quoted if can_be_quoteless(&child.content()) => {
                let votes = match could_be_quoteless {
                    true => &mut self.strings,
                    false => &mut self.forced_strings,
                };
                votes.vote(Quotes::of(child.source()));
            }
            _ => {}
        }
    }
}
