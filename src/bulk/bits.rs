//! Operations on bit masks that continue from one block into the next.
//!
//! The pictures show the lowest bit on the left, as in the text. Adding a bit to a run of ones
//! carries through the run, which finds the end of every run at once:
//!
//! ```text
//! run           . 1 1 1 . . 1 1 .
//! starts        . . 1 . . . 1 . .
//! run + starts  . 1 . . 1 . . . 1
//! run_end       . . . . 1 . . . 1
//! rest_of_run   . . 1 1 . . 1 1 .
//! ```

/// The bit that one operation carries from a block into the next. Each use needs its own `Carry`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Carry(u64);

impl Carry {
    /// Returns the position right after each bit of `bits`.
    #[inline(always)]
    pub(crate) fn shift_in(&mut self, bits: u64) -> u64 {
        bits << 1 | core::mem::replace(&mut self.0, bits >> 63)
    }

    /// For each bit of `starts`, the first position from there on that is not in `run`.
    #[inline(always)]
    pub(crate) fn run_end(&mut self, starts: u64, run: u64) -> u64 {
        self.add(starts, run) & !run
    }

    /// Returns the bits of `run` from each bit of `starts` to the end of its run.
    #[inline(always)]
    pub(crate) fn rest_of_run(&mut self, starts: u64, run: u64) -> u64 {
        !self.add(starts, run) & run
    }

    /// The carry clears a run from a start on, and sets the position after it. No two
    /// starts may share a run.
    #[inline(always)]
    fn add(&mut self, starts: u64, run: u64) -> u64 {
        let (sum, overflowed) = run.overflowing_add(starts | self.0);
        self.0 = u64::from(overflowed);
        sum
    }

    /// For each bit of `bits`, the next position that is not in `run`. With white space as `run`,
    /// that is the start of the next token. `bits` must not overlap `run`.
    #[inline(always)]
    pub(crate) fn next_token(&mut self, bits: u64, run: u64) -> u64 {
        let (sum, overflowed) = run.overflowing_add(bits << 1 | self.0);
        self.0 = bits >> 63 | u64::from(overflowed);
        sum & !run
    }

    #[inline(always)]
    pub(crate) fn of(bit: bool) -> Self {
        Self(bit.into())
    }

    #[inline(always)]
    pub(crate) fn bit(self) -> u64 {
        self.0
    }
}

/// The index of each bit that is set, lowest first.
pub(crate) struct Ones(pub(crate) u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let index = core::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(index as usize)
    }
}
