//! Bit masks that run on from one block into the next.

/// What one block's mask passes to the next block's.
#[derive(Clone, Copy, Default)]
pub(crate) struct Carry(u64);

impl Carry {
    /// The place right after each bit of `bits`.
    #[inline(always)]
    pub(crate) fn after(&mut self, bits: u64) -> u64 {
        bits << 1 | core::mem::replace(&mut self.0, bits >> 63)
    }

    /// For each bit of `starts`, the first place from it on that is not in `run`.
    #[inline(always)]
    pub(crate) fn past(&mut self, starts: u64, run: u64) -> u64 {
        self.add(starts, run) & !run
    }

    /// The bits of `run` from each bit of `starts` to the end of its run.
    #[inline(always)]
    pub(crate) fn through(&mut self, starts: u64, run: u64) -> u64 {
        !self.add(starts, run) & run
    }

    /// An addition's carry clears a run from a start on, and sets the place after it. No two starts
    /// may share a run.
    #[inline(always)]
    fn add(&mut self, starts: u64, run: u64) -> u64 {
        let (sum, overflowed) = run.overflowing_add(starts | self.0);
        self.0 = u64::from(overflowed);
        sum
    }

    /// For each bit of `bits`, which are not in `run`, the next place that is not in `run`.
    #[inline(always)]
    pub(crate) fn next(&mut self, bits: u64, run: u64) -> u64 {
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
