//! Checking that the tokens in a block come in an order that the grammar allows.

use super::bits::{Carry, Ones};
use super::strings::Quoted;
use super::{Marks, StartState};

pub(super) struct Structure {
    /// A 1, and below it for each open container whether it is an object.
    pub(super) nesting: u64,
    /// The least `nesting` that is too deep, for the caller or for one word.
    too_deep: u64,
    open: Carry,
    comma: Carry,
    colon: Carry,
    key: Carry,
    key_end: Carry,
    /// How far into the block the outermost container has ended.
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
            // The first bracket is where a value is due, as after a colon.
            colon: Carry::of(start == StartState::Bracket),
            key: Carry::default(),
            key_end: Carry::default(),
            end: None,
        }
    }

    /// The tokens that are out of place; nothing if the brackets are wrong.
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

        let after_open = self.open.next(open, whitespace);
        let after_comma = self.comma.next(comma, whitespace);
        let after_colon = self.colon.next(colon, whitespace);
        // A value starts exactly where one is due, unless a container closes there empty.
        let due = after_open & !close | after_comma;
        let mut faults = (due | after_colon) ^ (strings | scalars | open);

        // In an object that value is a key, and a colon comes exactly after each key.
        let keys = due & in_object;
        faults |= keys & !strings;
        let key_ends = self.key.past(keys, quoted.inside);
        Some(faults | self.key_end.next(key_ends, whitespace) ^ colon)
    }

    /// The places whose innermost container is an object.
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

/// The nesting after `bracket`, and 1 if that closes a container of the other kind.
#[inline(always)]
pub(super) fn after_bracket(nesting: u64, bracket: u8) -> (u64, u64) {
    // `{` and `}` have bit 5, `[` and `{` bit 1.
    let (is_brace, opens) = (u64::from(bracket >> 5 & 1), bracket & 2 != 0);
    let next = core::hint::select_unpredictable(opens, nesting << 1 | is_brace, nesting >> 1);
    (next, (nesting ^ is_brace) & u64::from(!opens))
}

impl StartState {
    /// Whether the token before is an opening bracket, and whether it is a comma.
    #[inline(always)]
    pub(super) fn carries(self) -> (Carry, Carry) {
        match self {
            Self::Bracket => Default::default(),
            Self::Within { after_comma, .. } => (Carry::of(!after_comma), Carry::of(after_comma)),
        }
    }
}
