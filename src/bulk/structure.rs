//! Checking that the tokens in a block come in an order that the grammar allows.
//!
//! Brackets are matched one by one. Everything else follows from two equalities of masks: a value
//! or key starts exactly after each opening bracket, comma and colon, and a colon comes exactly
//! after each key.
//!
//! ```text
//! input         { " a " : 1 , 2 }
//! after_open    . 1 . . . . . . .
//! after_colon   . . . . . 1 . . .
//! after_comma   . . . . . . . 1 .
//! token starts  1 1 . . . 1 . 1 .
//! keys          . 1 . . . . . 1 .    expected in an object, other than after a colon
//! errors        . . . . . . . 1 .    a key that is not a string
//! ```

use super::bits::{Carry, Ones};
use super::strings::Quoted;
use super::{Marks, StartState};

/// The open containers, and what the last block's final token expects.
pub(super) struct Structure {
    /// The stack of open containers: a leading 1, and then one bit each, set for an object. The
    /// innermost is the lowest bit.
    pub(super) nesting: u64,
    /// The least `nesting` that is too deep, for the caller or for one word.
    too_deep: u64,
    open: Carry,
    comma: Carry,
    colon: Carry,
    key: Carry,
    key_end: Carry,
    /// The index in the block after the outermost container's closing bracket, once that is found.
    pub(super) end: Option<usize>,
}

impl Structure {
    #[inline(always)]
    pub(super) fn new(start: StartState, max_depth: usize) -> Self {
        let (open, comma) = start.carries();
        Self {
            nesting: match start {
                StartState::Bracket => 1,
                StartState::Within { is_object, .. } => 2 | u64::from(is_object),
            },
            too_deep: 2 << max_depth.min(62),
            open,
            comma,
            // A value is expected at the first bracket, as after a colon.
            colon: Carry::of(start == StartState::Bracket),
            key: Carry::default(),
            key_end: Carry::default(),
            end: None,
        }
    }

    /// Returns the mask of misplaced tokens, or `None` if the brackets do not match or are too
    /// deep. `scalars` are the first bytes of numbers and literals.
    #[inline(always)]
    pub(super) fn check(
        &mut self,
        chunk: &[u8; 64],
        marks: &Marks,
        quoted: Quoted,
        scalars: u64,
    ) -> Option<u64> {
        let Marks { whitespace, open, close, comma, colon } = *marks;
        let in_object = self.follow_brackets(chunk, open | close)?;
        let strings = quoted.quotes & quoted.inside;

        let after_open = self.open.next_token(open, whitespace);
        let after_comma = self.comma.next_token(comma, whitespace);
        let after_colon = self.colon.next_token(colon, whitespace);
        // A token starts exactly where one is expected, unless an empty container closes there.
        let due = after_open & !close | after_comma;
        let mut errors = (due | after_colon) ^ (strings | scalars | open);

        // In an object that value is a key, and a colon comes exactly after each key.
        let keys = due & in_object;
        errors |= keys & !strings;
        let key_ends = self.key.run_end(keys, quoted.inside);
        Some(errors | self.key_end.next_token(key_ends, whitespace) ^ colon)
    }

    /// Matches the brackets, and returns the positions whose innermost container is an object.
    #[inline(always)]
    fn follow_brackets(&mut self, chunk: &[u8; 64], brackets: u64) -> Option<u64> {
        let mut nesting = self.nesting;
        let (mut in_object, mut mismatched) = ((nesting & 1).wrapping_neg(), 0);
        for index in Ones(brackets) {
            let (next, is_mismatched) = after_bracket(nesting, chunk[index]);
            mismatched |= is_mismatched;
            in_object ^= ((nesting ^ next) & 1).wrapping_neg() << 1 << index;
            nesting = next;
            if nesting.wrapping_sub(2) >= self.too_deep - 2 {
                self.end = Some(index + 1);
                return (nesting == 1 && mismatched == 0).then_some(in_object);
            }
        }
        self.nesting = nesting;
        (mismatched == 0).then_some(in_object)
    }
}

/// Returns the nesting after `bracket`, and 1 if that closes a container of the other kind.
#[inline(always)]
pub(super) fn after_bracket(nesting: u64, bracket: u8) -> (u64, u64) {
    // `{` and `}` have bit 5, `[` and `{` bit 1.
    let (is_brace, opens) = (u64::from(bracket >> 5 & 1), bracket & 2 != 0);
    let next = core::hint::select_unpredictable(opens, nesting << 1 | is_brace, nesting >> 1);
    (next, (nesting ^ is_brace) & u64::from(!opens))
}

impl StartState {
    /// Returns whether the token before is an opening bracket, and whether it is a comma.
    #[inline(always)]
    pub(super) fn carries(self) -> (Carry, Carry) {
        match self {
            Self::Bracket => Default::default(),
            Self::Within { after_comma, .. } => (Carry::of(!after_comma), Carry::of(after_comma)),
        }
    }
}
