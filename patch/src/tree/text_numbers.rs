//! Reading from a tree whose numbers are all text, as the patch's are under `arbitrary_precision`.

use crate::error::{Code, Error, Result};
use crate::print::Shortest;
use crate::token::give_number;
use crate::value::tree::{Reader, Tree, View};
use core::str::FromStr;
use serde::de::Visitor;

impl<'de, T: Tree<'de>> Reader<T> {
    /// Parses a number's text as an `N`. Any other node is visited as what it is.
    pub(crate) fn parse<N: FromStr, V: Visitor<'de>>(
        self,
        visitor: V,
        visit: impl FnOnce(V, N) -> Result<V::Value>,
    ) -> Result<V::Value> {
        match self.0.view() {
            View::Numeral(text) => {
                visit(visitor, text.parse().map_err(|_| Error::code(Code::InvalidNumber))?)
            }
            other => Self::visit(other, visitor),
        }
    }

    /// Visits a number as the first type that keeps its text, or else as that text.
    pub(crate) fn visit_number_text<V: Visitor<'de>>(text: &str, visitor: V) -> Result<V::Value> {
        let keeps_text = |float: &f64| float.is_finite() && float.with_text(|form| form == text);
        if let Ok(value) = text.parse() {
            visitor.visit_u64(value)
        } else if let Ok(value) = text.parse() {
            visitor.visit_i64(value)
        } else if let Ok(value) = text.parse() {
            visitor.visit_u128(value)
        } else if let Ok(value) = text.parse() {
            visitor.visit_i128(value)
        } else if let Some(value) = text.parse().ok().filter(keeps_text) {
            visitor.visit_f64(value)
        } else {
            give_number(text, visitor)
        }
    }
}
